//! The arithmetic of any precision, on MPFR. A pack is one number.
//!
//! With `u = 2^-bits`, `x y + z` takes four products and four sums, and errs by less than
//! `4u (|x| |y| + |z|)`: see "Arithmetic" in `docs/bounds.md`. Nothing underflows.
#![allow(unsafe_code)]

use std::borrow::Cow;
use std::cell::RefCell;

use gmp_mpfr_sys::mpfr::{self, rnd_t::RNDN};
use pulp::Scalar;

use rug::ops::NegAssign;
use rug::{Assign, Float, Integer};

use super::{Arithmetic, Complex, ComplexLanes, Dyadic, Lanes, Mag, Real, Rounded, Wide, WideDd};
use crate::watch;

/// Floating-point numbers with a given number of bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Multi {
    bits: u32,
}

/// A complex number whose parts have one precision.
#[derive(Debug)]
pub struct MultiComplex {
    re: Float,
    im: Float,
}

impl Clone for MultiComplex {
    fn clone(&self) -> Self {
        Self {
            re: self.re.clone(),
            im: self.im.clone(),
        }
    }

    /// Keeps the memory of `self`.
    fn clone_from(&mut self, source: &Self) {
        self.re.clone_from(&source.re);
        self.im.clone_from(&source.im);
    }
}

impl Multi {
    /// The least precision, in whole limbs, whose `unit` is at most `2^-bits`. It is above that of
    /// double-doubles.
    pub fn with_unit(bits: u64) -> Self {
        let bits = (bits + 2).max(128).next_multiple_of(64);
        Self {
            bits: bits
                .try_into()
                .expect("the limits on goals keep a precision below 2^32"),
        }
    }

    pub fn bits(self) -> u64 {
        self.bits.into()
    }

    /// `z` after one rounding, with no more limbs than it needs. Products with a short number are
    /// cheap, so it should only be a factor.
    pub fn short_factor(self, z: Complex<&Real>) -> MultiComplex {
        let mut z = self.wide_from_dyadic(&z.map(|x| x.to_dyadic(self.bits())));
        for part in [&mut z.re, &mut z.im] {
            // SAFETY: the part is initialised.
            part.set_prec(unsafe { mpfr::min_prec(part.as_raw()) }.max(2) as u32);
        }
        z
    }

    /// Lends `work` three numbers that the thread keeps, so that no operation allocates.
    #[inline(always)]
    fn with_scratch(self, work: impl FnOnce(&mut [Float; 3])) {
        watch::spend(self.bits as usize);
        SCRATCH.with_borrow_mut(|scratch| {
            if scratch
                .as_ref()
                .is_some_and(|[first, ..]| first.prec() != self.bits)
            {
                *scratch = None;
            }
            work(scratch.get_or_insert_with(|| std::array::from_fn(|_| Float::new(self.bits))));
        });
    }
}

thread_local! {
    static SCRATCH: RefCell<Option<[Float; 3]>> = const { RefCell::new(None) };
}

/// `re + i im ← x y`.
#[inline(always)]
fn multiply(x: &MultiComplex, y: &MultiComplex, re: &mut Float, im: &mut Float, spare: &mut Float) {
    re.assign(&x.re * &y.re);
    im.assign(&x.im * &y.re);
    if !y.im.is_zero() {
        spare.assign(&x.im * &y.im);
        *re -= &*spare;
        spare.assign(&x.re * &y.im);
        *im += &*spare;
    }
}

/// `(m, e)` such that `m 2^e` is `x` rounded to nearest, with `1/2 ≤ |m| ≤ 1` or `m = 0`.
fn split(x: &Float) -> (f64, i64) {
    let mut exponent = 0;
    // SAFETY: both pointers are valid. The safe accessor stops at 32-bit exponents.
    let mantissa = unsafe { mpfr::get_d_2exp(&mut exponent, x.as_raw(), RNDN) };
    (mantissa, exponent)
}

/// The `e` with `2^e ≤ |x| < 2^(e+1)`, for a finite nonzero `x`.
fn exponent_of(x: &Float) -> Option<i64> {
    // SAFETY: the number is regular.
    x.is_normal()
        .then(|| unsafe { mpfr::get_exp(x.as_raw()) } - 1)
}

/// `x`, exactly; zero if it is not finite.
fn dyadic_of(x: &Float, shift: i64) -> Dyadic {
    if !x.is_normal() {
        return Dyadic::ZERO;
    }
    let mut mantissa = Integer::new();
    // SAFETY: both numbers are initialised, and `x` is regular.
    let exponent = unsafe { mpfr::get_z_2exp(mantissa.as_raw_mut(), x.as_raw()) };
    Dyadic::from_integer(mantissa, exponent + shift)
}

/// `exp(2πi / 2^level)`, within `2^-bits`.
pub fn dyadic_root_of_unity(level: u32, bits: u32) -> Complex<Dyadic> {
    // Halving the angle keeps the cosine within 3 roundings, and adds 4 to the sine: under 2^9 in all.
    let (cos, sin) = [(1, 0), (-1, 0), (0, 1)][level.min(2) as usize];
    let (mut cos, mut sin) = (
        Float::with_val(bits + 10, cos),
        Float::with_val(bits + 10, sin),
    );
    for _ in 2..level {
        watch::spend(bits as usize);
        cos = ((cos + 1u32) >> 1u32).sqrt();
        sin = (sin / &cos) >> 1u32;
    }
    Complex::new(dyadic_of(&cos, 0), dyadic_of(&sin, 0))
}

impl MultiComplex {
    /// Sets each part of `fixed` to the floor of that of `self 2^shift`. `self` must be finite.
    pub fn to_fixed(&self, shift: i64, fixed: &mut Complex<Integer>) {
        for (part, fixed) in [(&self.re, &mut fixed.re), (&self.im, &mut fixed.im)] {
            // SAFETY: both numbers are initialised.
            let exponent = unsafe { mpfr::get_z_2exp(fixed.as_raw_mut(), part.as_raw()) };
            if !part.is_zero() {
                *fixed <<= (exponent + shift) as isize;
            }
        }
    }

    /// Sets `self` to `fixed 2^shift`, after one rounding.
    pub fn set_fixed(&mut self, fixed: &Complex<Integer>, shift: i64) {
        for (part, fixed) in [(&mut self.re, &fixed.re), (&mut self.im, &fixed.im)] {
            // SAFETY: both numbers are initialised.
            unsafe { mpfr::set_z_2exp(part.as_raw_mut(), fixed.as_raw(), shift, RNDN) };
        }
    }

    /// `self ← self - z`, after one rounding.
    pub fn subtract(&mut self, z: &Self) {
        self.re -= &z.re;
        self.im -= &z.im;
    }

    pub(super) fn arithmetic(&self) -> Multi {
        Multi {
            bits: self.re.prec(),
        }
    }

    fn map(&self, change: impl Fn(&mut Self)) -> Self {
        let mut z = self.clone();
        change(&mut z);
        z
    }

    fn shift(&mut self, shift: i64) {
        if shift != 0 {
            self.re <<= shift as isize;
            self.im <<= shift as isize;
        }
    }

    /// `|re|` and `|im|`, each within `2^-53` of itself; infinite if not a number.
    fn sizes(&self) -> [Mag; 2] {
        [&self.re, &self.im]
            .map(split)
            .map(|(mantissa, exponent)| Mag::from_f64(mantissa).scale(exponent))
    }
}

impl Wide for MultiComplex {
    fn unit(&self) -> Mag {
        self.arithmetic().unit()
    }

    fn add(&self, other: &Self) -> Self {
        self.map(|z| self.arithmetic().add(z, other))
    }

    fn mul(&self, other: &Self) -> Self {
        self.map(|z| self.arithmetic().mul(z, other))
    }

    fn recip(&self) -> Self {
        watch::spend(self.re.prec() as usize);
        if self.im.is_zero() {
            return self.map(|z| z.re.recip_mut());
        }
        let norm = self.re.clone().square() + self.im.clone().square();
        Self {
            re: self.re.clone() / &norm,
            im: -self.im.clone() / &norm,
        }
    }

    fn neg(&self) -> Self {
        Self {
            re: -self.re.clone(),
            im: -self.im.clone(),
        }
    }

    fn conj(&self) -> Self {
        self.map(|z| z.im.neg_assign())
    }

    fn exponent(&self) -> i64 {
        exponent_of(&self.re)
            .max(exponent_of(&self.im))
            .unwrap_or(-Mag::MAX_EXPONENT)
    }

    fn mag(&self) -> Mag {
        let [re, im] = self.sizes();
        re.hypot(im) * Mag::ONE
    }

    fn mag_lower(&self) -> Mag {
        let [re, im] = self.sizes();
        let modulus = re.hypot_lower(im).mul_lower(Mag::ONE);
        if modulus.is_finite() {
            modulus
        } else {
            Mag::ZERO
        }
    }

    fn mantissa(&self) -> Complex<f64> {
        self.arithmetic().to_doubles(self, self.exponent()).get(0)
    }

    fn to_dyadic(&self, shift: i64) -> Complex<Dyadic> {
        Complex::new(dyadic_of(&self.re, shift), dyadic_of(&self.im, shift))
    }
}

impl Arithmetic for Multi {
    type Simd = Scalar;
    type Pack = MultiComplex;
    type Wide = MultiComplex;
    type Wides = MultiComplex;

    fn simd(self) -> Scalar {
        Scalar::new()
    }

    fn as_multi(self) -> Option<Multi> {
        Some(self)
    }

    fn unit(self) -> Mag {
        Mag::pow2(2 - i64::from(self.bits))
    }

    fn floor(self) -> Mag {
        Mag::ZERO
    }

    fn wide(self, z: Complex<f64>, exponent: i64) -> MultiComplex {
        let mut z = MultiComplex {
            re: Float::with_val(self.bits, z.re),
            im: Float::with_val(self.bits, z.im),
        };
        z.shift(exponent);
        z
    }

    fn wide_from_dyadic(self, z: &Complex<Dyadic>) -> MultiComplex {
        let Complex { re, im } = z.map(|x| {
            let (mantissa, exponent) = x.to_integer_exp();
            Float::with_val(self.bits, mantissa) << exponent as isize
        });
        MultiComplex { re, im }
    }

    fn round<'a>(self, exact: Complex<&Real>, _short: &'a WideDd) -> Cow<'a, MultiComplex> {
        watch::spend(self.bits as usize);
        Cow::Owned(self.wide_from_dyadic(&exact.map(|x| x.to_dyadic(self.bits()))))
    }

    fn root_of_unity(self, level: u32) -> Rounded<MultiComplex> {
        Rounded::once(self.wide_from_dyadic(&dyadic_root_of_unity(level, self.bits)))
    }

    fn zero(self) -> MultiComplex {
        MultiComplex {
            re: Float::new(self.bits),
            im: Float::new(self.bits),
        }
    }

    fn set_lane(self, x: &mut MultiComplex, _lane: usize, z: &MultiComplex, shift: i64) {
        self.splat(x, z, shift);
    }

    fn splat(self, x: &mut MultiComplex, z: &MultiComplex, shift: i64) {
        x.re.assign(&z.re);
        x.im.assign(&z.im);
        x.shift(shift);
    }

    fn lane(self, x: &MultiComplex, _lane: usize) -> MultiComplex {
        x.clone()
    }

    fn copy_lane(
        self,
        x: &mut MultiComplex,
        _lane: usize,
        source: &MultiComplex,
        _source_lane: usize,
    ) {
        x.clone_from(source);
    }

    fn transpose<'a>(
        self,
        source: impl Fn(usize) -> &'a MultiComplex,
        target: &mut [MultiComplex],
        _stride: usize,
    ) {
        target[0].clone_from(source(0));
    }

    fn wides(self, number: impl Fn(usize) -> MultiComplex) -> MultiComplex {
        number(0)
    }

    fn to_wides(self, x: &MultiComplex) -> MultiComplex {
        x.clone()
    }

    fn set_wides(self, x: &mut MultiComplex, z: &MultiComplex) {
        self.splat(x, z, 0);
    }

    fn set_doubles(self, x: &mut MultiComplex, z: ComplexLanes<Scalar>) {
        x.re.assign(z.re.get(0));
        x.im.assign(z.im.get(0));
    }

    fn common_exponent(self, packs: &[MultiComplex]) -> i64 {
        packs.iter().map(Wide::exponent).max().unwrap_or(0)
    }

    fn to_doubles(self, x: &MultiComplex, exponent: i64) -> ComplexLanes<Scalar> {
        let part = |x: &&Float| match split(x) {
            (mantissa, own) if mantissa.is_normal() && own - exponent > -1001 => {
                mantissa * super::power_of_two(own - exponent)
            }
            (mantissa, _) => mantissa * 0.0,
        };
        ComplexLanes::splat(self.simd(), Complex::new(&x.re, &x.im).map(part))
    }

    fn add(self, x: &mut MultiComplex, z: &MultiComplex) {
        x.re += &z.re;
        x.im += &z.im;
    }

    fn mul(self, x: &mut MultiComplex, y: &MultiComplex) {
        self.with_scratch(|[re, im, spare]| {
            multiply(x, y, re, im, spare);
            x.re.assign(&*re);
            x.im.assign(&*im);
        });
    }

    fn mul_doubles(self, x: &mut MultiComplex, y: Lanes<Scalar>) {
        watch::spend(self.bits as usize / 4);
        let y = rug::float::SmallFloat::from(y.get(0));
        x.re *= &*y;
        x.im *= &*y;
    }

    fn mul_add(self, x: &mut MultiComplex, y: &MultiComplex, z: &MultiComplex) {
        self.with_scratch(|[re, im, spare]| {
            multiply(x, y, re, im, spare);
            x.re.assign(&*re + &z.re);
            x.im.assign(&*im + &z.im);
        });
    }

    fn butterfly(self, a: &mut MultiComplex, b: &mut MultiComplex, w: &MultiComplex) {
        self.with_scratch(|[re, im, spare]| {
            multiply(b, w, re, im, spare);
            b.re.assign(&a.re - &*re);
            b.im.assign(&a.im - &*im);
            a.re += &*re;
            a.im += &*im;
        });
    }
}
