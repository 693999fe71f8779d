//! The two arithmetics that run in SIMD registers: doubles and double-doubles.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::{
    Arithmetic, Complex, ComplexDd, ComplexLanes, Dyadic, Exponents, Lanes, MOST_LANES, Mag, Real,
    Rounded, Simd, WideDd, WideDdLanes,
};

/// What differs between a pack of complex doubles and one of complex double-doubles.
pub trait Registers<S: Simd>: Copy + Send + Sync + 'static {
    /// The `η` of [`Arithmetic`].
    const UNIT: f64;
    const DOUBLE_DOUBLES: bool;

    fn from_parts(hi: ComplexLanes<S>, lo: ComplexLanes<S>) -> Self;
    fn hi(&self) -> ComplexLanes<S>;
    fn lo(&self) -> ComplexLanes<S>;
    /// One of its two or four registers.
    fn word(&mut self, index: usize) -> &mut Lanes<S>;
    fn get(&self, lane: usize) -> ComplexDd<f64>;
    fn set(&mut self, lane: usize, z: ComplexDd<f64>);
    fn add(self, z: Self) -> Self;
    fn mul(self, y: Self) -> Self;
    fn mul_real(self, y: Self) -> Self;
    fn mul_doubles(self, y: Lanes<S>) -> Self;
    fn mul_add(self, y: Self, z: Self) -> Self;
    /// `(z + self y, z - self y)`.
    fn butterfly(self, y: Self, z: Self) -> (Self, Self);
}

impl<S: Simd> Registers<S> for ComplexLanes<S> {
    const UNIT: f64 = f64::EPSILON * (1.0 + f64::EPSILON);
    const DOUBLE_DOUBLES: bool = false;

    #[inline(always)]
    fn from_parts(hi: Self, _lo: Self) -> Self {
        hi
    }

    #[inline(always)]
    fn hi(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn lo(&self) -> Self {
        Self::new(self.re.constant(0.0), self.re.constant(0.0))
    }

    #[inline(always)]
    fn word(&mut self, index: usize) -> &mut Lanes<S> {
        if index == 0 {
            &mut self.re
        } else {
            &mut self.im
        }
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
    fn mul_real(self, y: Self) -> Self {
        self.times(y.re)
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
    const DOUBLE_DOUBLES: bool = true;

    #[inline(always)]
    fn from_parts(hi: ComplexLanes<S>, lo: ComplexLanes<S>) -> Self {
        Self::from_parts(hi, lo)
    }

    #[inline(always)]
    fn hi(&self) -> ComplexLanes<S> {
        self.hi()
    }

    #[inline(always)]
    fn lo(&self) -> ComplexLanes<S> {
        self.lo()
    }

    #[inline(always)]
    fn word(&mut self, index: usize) -> &mut Lanes<S> {
        match index {
            0 => &mut self.re.hi,
            1 => &mut self.re.lo,
            2 => &mut self.im.hi,
            _ => &mut self.im.lo,
        }
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> ComplexDd<f64> {
        self.get(lane)
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, z: ComplexDd<f64>) {
        self.set(lane, z);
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
    fn mul_real(self, y: Self) -> Self {
        self.mul_real(y.re)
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

/// Transposes one register of each of the first packs.
#[inline(always)]
fn transpose_word<S: Simd, R: Registers<S>, const WORD: usize>(packs: &mut [R; MOST_LANES]) {
    let mut square = [*packs[0].word(WORD); MOST_LANES];
    for (row, pack) in square.iter_mut().zip(&mut *packs) {
        *row = *pack.word(WORD);
    }
    Lanes::transpose(&mut square);
    for (row, pack) in square.iter().zip(packs) {
        *pack.word(WORD) = *row;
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
    type Wides = WideDdLanes<S>;
    const DOUBLE_DOUBLES: bool = R::DOUBLE_DOUBLES;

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
    fn transpose<'a>(self, source: impl Fn(usize) -> &'a R, target: &mut [R], stride: usize) {
        let mut packs = [self.zero(); MOST_LANES];
        for (lane, pack) in packs[..Self::LANES].iter_mut().enumerate() {
            *pack = *source(lane);
        }
        transpose_word::<S, R, 0>(&mut packs);
        transpose_word::<S, R, 1>(&mut packs);
        if Self::DOUBLE_DOUBLES {
            transpose_word::<S, R, 2>(&mut packs);
            transpose_word::<S, R, 3>(&mut packs);
        }
        for (lane, pack) in packs[..Self::LANES].iter().enumerate() {
            if let Some(place) = target.get_mut(lane * stride) {
                *place = *pack;
            }
        }
    }

    #[inline(always)]
    fn wides(self, number: impl Fn(usize) -> WideDd) -> WideDdLanes<S> {
        let mut wides = WideDdLanes::splat(self.0, &number(0));
        for lane in 1..Self::LANES {
            wides.set(lane, &number(lane));
        }
        wides
    }

    #[inline(always)]
    fn to_wides(self, x: &R) -> WideDdLanes<S> {
        let exponent = Exponents::splat(self.0, 0);
        WideDdLanes::new(self.0, self.to_double_doubles(x), exponent)
    }

    #[inline(always)]
    fn set_wides(self, x: &mut R, z: &WideDdLanes<S>) {
        self.set_double_doubles(x, z.to_plain(Exponents::splat(self.0, 0)));
    }

    #[inline(always)]
    fn to_double_doubles(self, x: &R) -> ComplexDd<Lanes<S>> {
        ComplexDd::from_parts(x.hi(), x.lo())
    }

    #[inline(always)]
    fn set_double_doubles(self, x: &mut R, z: ComplexDd<Lanes<S>>) {
        *x = R::from_parts(z.hi(), z.lo());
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
    fn mul_real(self, x: &mut R, y: &R) {
        *x = x.mul_real(*y);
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
