//! The two arithmetics that run in SIMD registers: doubles and double-doubles.

use std::borrow::Cow;
use std::marker::PhantomData;

use pulp::Simd;

use super::{
    Arithmetic, Complex, ComplexDd, ComplexLanes, Dyadic, Lanes, Mag, Real, Rounded, WideDd,
};

/// What differs between a pack of complex doubles and one of complex double-doubles.
pub trait Registers<S: Simd>: Copy + Send + Sync + 'static {
    /// The `η` of [`Arithmetic`].
    const UNIT: f64;

    fn from_parts(hi: ComplexLanes<S>, lo: ComplexLanes<S>) -> Self;
    fn hi(&self) -> ComplexLanes<S>;
    fn get(&self, lane: usize) -> ComplexDd<f64>;
    fn set(&mut self, lane: usize, z: ComplexDd<f64>);
    fn add(self, z: Self) -> Self;
    fn mul(self, y: Self) -> Self;
    fn mul_doubles(self, y: Lanes<S>) -> Self;
    fn mul_add(self, y: Self, z: Self) -> Self;
    /// `(z + self y, z - self y)`.
    fn butterfly(self, y: Self, z: Self) -> (Self, Self);
}

impl<S: Simd> Registers<S> for ComplexLanes<S> {
    const UNIT: f64 = f64::EPSILON * (1.0 + f64::EPSILON);

    #[inline(always)]
    fn from_parts(hi: Self, _lo: Self) -> Self {
        hi
    }

    #[inline(always)]
    fn hi(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> ComplexDd<f64> {
        ComplexDd::from_parts(self.get(lane), Complex::default())
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, z: ComplexDd<f64>) {
        self.set(lane, z.hi());
    }

    #[inline(always)]
    fn add(self, z: Self) -> Self {
        self + z
    }

    #[inline(always)]
    fn mul(self, y: Self) -> Self {
        self * y
    }

    #[inline(always)]
    fn mul_doubles(self, y: Lanes<S>) -> Self {
        self.times(y)
    }

    #[inline(always)]
    fn mul_add(self, y: Self, z: Self) -> Self {
        self.mul_add(y, z)
    }

    #[inline(always)]
    fn butterfly(self, y: Self, z: Self) -> (Self, Self) {
        (self.mul_add(y, z), self.mul_add(-y, z))
    }
}

impl<S: Simd> Registers<S> for ComplexDd<Lanes<S>> {
    const UNIT: f64 = 8.0 * f64::EPSILON * f64::EPSILON;

    #[inline(always)]
    fn from_parts(hi: ComplexLanes<S>, lo: ComplexLanes<S>) -> Self {
        Self::from_parts(hi, lo)
    }

    #[inline(always)]
    fn hi(&self) -> ComplexLanes<S> {
        self.hi()
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> ComplexDd<f64> {
        let hi = Complex::new(self.re.hi.get(lane), self.im.hi.get(lane));
        ComplexDd::from_parts(hi, Complex::new(self.re.lo.get(lane), self.im.lo.get(lane)))
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, z: ComplexDd<f64>) {
        self.re.hi.set(lane, z.re.hi);
        self.re.lo.set(lane, z.re.lo);
        self.im.hi.set(lane, z.im.hi);
        self.im.lo.set(lane, z.im.lo);
    }

    #[inline(always)]
    fn add(self, z: Self) -> Self {
        self.add(z)
    }

    #[inline(always)]
    fn mul(self, y: Self) -> Self {
        self.mul(y)
    }

    #[inline(always)]
    fn mul_doubles(self, y: Lanes<S>) -> Self {
        self.mul_double(y)
    }

    #[inline(always)]
    fn mul_add(self, y: Self, z: Self) -> Self {
        self.mul_add(y, z)
    }

    #[inline(always)]
    fn butterfly(self, y: Self, z: Self) -> (Self, Self) {
        self.butterfly(y, z)
    }
}

/// The arithmetic of packs `R` on the instruction set `S`.
#[derive(Clone, Copy)]
pub struct Hardware<S, R>(S, PhantomData<R>);

impl<S: Simd, R: Registers<S>> Hardware<S, R> {
    pub fn new(simd: S) -> Self {
        Self(simd, PhantomData)
    }
}

impl<S: Simd, R: Registers<S>> Arithmetic for Hardware<S, R> {
    type Simd = S;
    type Pack = R;
    type Wide = WideDd;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    #[inline(always)]
    fn unit(self) -> Mag {
        Mag::from_f64(R::UNIT)
    }

    /// A flushed number is the largest loss: its mantissa is below 3.
    #[inline(always)]
    fn floor(self) -> Mag {
        Mag::pow2(WideDd::FLUSH_EXPONENT + 2)
    }

    #[inline(always)]
    fn wide(self, z: Complex<f64>, exponent: i64) -> WideDd {
        WideDd::from_doubles(z, exponent)
    }

    #[inline(always)]
    fn wide_from_dyadic(self, z: &Complex<Dyadic>) -> WideDd {
        WideDd::from_dyadic(z)
    }

    #[inline(always)]
    fn round<'a>(self, _exact: Complex<&Real>, short: &'a WideDd) -> Cow<'a, WideDd> {
        Cow::Borrowed(short)
    }

    #[inline(always)]
    fn root_of_unity(self, level: u32) -> Rounded<WideDd> {
        Rounded::once(WideDd::root_of_unity(level))
    }

    #[inline(always)]
    fn zero(self) -> R {
        let zero = ComplexLanes::splat(self.0, Complex::default());
        R::from_parts(zero, zero)
    }

    #[inline(always)]
    fn set_lane(self, x: &mut R, lane: usize, z: &WideDd, shift: i64) {
        x.set(lane, z.to_plain(shift));
    }

    #[inline(always)]
    fn splat(self, x: &mut R, z: &WideDd, shift: i64) {
        let z = z.to_plain(shift);
        *x = R::from_parts(
            ComplexLanes::splat(self.0, z.hi()),
            ComplexLanes::splat(self.0, z.lo()),
        );
    }

    #[inline(always)]
    fn lane(self, x: &R, lane: usize) -> WideDd {
        WideDd::new(x.get(lane), 0)
    }

    #[inline(always)]
    fn copy_lane(self, x: &mut R, lane: usize, source: &R, source_lane: usize) {
        x.set(lane, source.get(source_lane));
    }

    #[inline(always)]
    fn set_doubles(self, x: &mut R, z: ComplexLanes<S>) {
        *x = R::from_parts(z, self.zero().hi());
    }

    #[inline(always)]
    fn common_exponent(self, _packs: &[R]) -> i64 {
        0
    }

    #[inline(always)]
    fn to_doubles(self, x: &R, _exponent: i64) -> ComplexLanes<S> {
        x.hi()
    }

    #[inline(always)]
    fn add(self, x: &mut R, z: &R) {
        *x = x.add(*z);
    }

    #[inline(always)]
    fn mul(self, x: &mut R, y: &R) {
        *x = x.mul(*y);
    }

    #[inline(always)]
    fn mul_doubles(self, x: &mut R, y: Lanes<S>) {
        *x = x.mul_doubles(y);
    }

    #[inline(always)]
    fn mul_add(self, x: &mut R, y: &R, z: &R) {
        *x = x.mul_add(*y, *z);
    }

    #[inline(always)]
    fn butterfly(self, a: &mut R, b: &mut R, w: &R) {
        (*a, *b) = b.butterfly(*w, *a);
    }
}
