//! GMP's `mpf_t`, which MPSolve's multiprecision numbers are made of.
#![allow(unsafe_code)]

use std::cmp::Ordering;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::ops::{Add, Div, Mul, Neg, Sub};

use gmp_mpfr_sys::gmp;
use rug::Integer;
use rug::integer::Order;

use super::Rdpe;

const LIMB_BITS: i64 = gmp::LIMB_BITS as i64;

/// An initialised `mpf_t`. GMP allocates, resizes and frees its limbs, so the host may too.
///
/// Where GMP would raise a signal or let the exponent wrap, the result saturates at about the range
/// of [`Rdpe`]. Infinity and a quotient by zero count as overflow, and NaN and 0/0 as zero.
#[derive(Debug)]
#[repr(transparent)]
pub struct Mpf(gmp::mpf_t);

// SAFETY: the value owns its limbs, and shared references only read them.
unsafe impl Send for Mpf {}
unsafe impl Sync for Mpf {}

// SAFETY, for every call to GMP in this file: an `Mpf` is initialised, and no divisor is zero.
impl Mpf {
    /// Requests for more precision get this much. GMP aborts if it cannot allocate, and a negative
    /// `long` from C looks like a vast request.
    pub const MAX_BITS: u64 = 1 << 31;
    /// The largest exponent, in limbs.
    const MAX_EXPONENT: i64 = i64::MAX / LIMB_BITS + 1;
    /// Intermediate results have more room, so that a complex product saturates only as a whole.
    const MAX_INTERMEDIATE_EXPONENT: i64 = 16 * Self::MAX_EXPONENT;

    /// Zero, with a precision of at least `bits`.
    pub fn new(bits: u64) -> Self {
        let mut raw = MaybeUninit::uninit();
        unsafe {
            gmp::mpf_init2(raw.as_mut_ptr(), bits.min(Self::MAX_BITS));
            Self(raw.assume_init())
        }
    }

    /// `mantissa 2^exponent`, exactly.
    pub fn from_integer_exp(mantissa: &Integer, exponent: i128) -> Self {
        let mut x = Self::new(mantissa.significant_digits::<u8>() as u64 * 8);
        unsafe { gmp::mpf_set_z(&mut x.0, mantissa.as_raw()) };
        x.scale(exponent)
    }

    /// An integer `m` and an exponent `e` such that the number is `m 2^e`. `m` is odd or zero.
    pub fn to_integer_exp(&self) -> (Integer, i128) {
        let size = Integer::from_digits(self.limbs(), Order::Lsf);
        let zeros = size.find_one(0).unwrap_or(0);
        let exponent = self.unit_of_leading(self.limbs().len()) + i128::from(zeros);
        ((size >> zeros) * self.0.size.signum(), exponent)
    }

    /// The number rounded to nearest.
    pub fn to_rdpe(&self) -> Rdpe {
        let (head, length) = match *self.limbs() {
            [] => return Rdpe::ZERO,
            [only] => (u128::from(only), 1),
            [ref rest @ .., low, high] => {
                // The head has over 64 bits, so its last can stand for the rest in breaking a tie.
                let sticky = rest.iter().any(|&limb| limb != 0);
                (
                    u128::from(high) << LIMB_BITS | u128::from(low) | u128::from(sticky),
                    2,
                )
            }
        };
        Rdpe::new(
            (head as f64).copysign(self.0.size.into()),
            self.unit_of_leading(length),
        )
    }

    /// From the least significant.
    fn limbs(&self) -> &[gmp::limb_t] {
        unsafe {
            std::slice::from_raw_parts(self.0.d.as_ptr(), self.0.size.unsigned_abs() as usize)
        }
    }

    /// The binary exponent of the last bit of the `count` leading limbs.
    fn unit_of_leading(&self, count: usize) -> i128 {
        (i128::from(self.0.exp) - count as i128) * i128::from(LIMB_BITS)
    }

    /// The precision, as GMP reports it.
    pub fn precision(&self) -> u64 {
        unsafe { gmp::mpf_get_prec(&self.0) }
    }

    /// Changes the precision, which may cut the value.
    pub fn set_precision(&mut self, bits: u64) {
        unsafe { gmp::mpf_set_prec(&mut self.0, bits.min(Self::MAX_BITS)) }
    }

    /// Takes the value of `x`, cut to the precision of `self`.
    pub fn assign(&mut self, x: &Self) {
        unsafe { gmp::mpf_set(&mut self.0, &x.0) };
        self.0.exp = x.0.exp.clamp(-Self::MAX_EXPONENT, Self::MAX_EXPONENT);
    }

    /// A copy with a precision of at least `bits`.
    pub fn with_precision(&self, bits: u64) -> Self {
        let mut copy = Self::new(bits);
        unsafe { gmp::mpf_set(&mut copy.0, &self.0) };
        copy.shifted_by_limbs(0)
    }

    /// A copy with its own precision or with `bits`, whichever is more.
    pub(super) fn widened(&self, bits: u64) -> Self {
        self.with_precision(bits.max(self.precision()))
    }

    pub(super) fn as_raw(&self) -> *const gmp::mpf_t {
        &self.0
    }

    /// Reads GMP's notation, in which a negative `base` has a decimal exponent.
    pub(super) fn parse(text: &CStr, base: i32, bits: u64) -> Option<Self> {
        let mut x = Self::new(bits);
        let is_read = exponent_fits(text.to_bytes(), base)
            && unsafe { gmp::mpf_set_str(&mut x.0, text.as_ptr(), base) } == 0;
        is_read.then_some(x)
    }

    /// Whether the number is zero.
    pub fn is_zero(&self) -> bool {
        self.0.size == 0
    }

    /// `self 2^shift`, exactly.
    pub fn scale(&self, shift: i128) -> Self {
        let limb = i128::from(LIMB_BITS);
        let mut x = Self::new(
            self.precision()
                .max(self.limbs().len() as u64 * limb as u64),
        );
        unsafe { gmp::mpf_mul_2exp(&mut x.0, &self.0, shift.rem_euclid(limb) as u64) };
        x.shifted_by_limbs(shift.div_euclid(limb))
    }

    fn shifted_by_limbs(mut self, limbs: i128) -> Self {
        if !self.is_zero() {
            let limit = i128::from(Self::MAX_INTERMEDIATE_EXPONENT);
            self.0.exp = (i128::from(self.0.exp) + limbs).clamp(-limit, limit) as i64;
        }
        self
    }

    /// The square root of the absolute value.
    pub fn sqrt(&self) -> Self {
        let mut x = self.clone();
        x.0.size = x.0.size.abs();
        let raw = &raw mut x.0;
        unsafe { gmp::mpf_sqrt(raw, raw) };
        x
    }

    /// The result has the larger of the two precisions.
    fn combine(&self, other: &Self, operation: Operation) -> Self {
        let mut x = Self::new(self.precision().max(other.precision()));
        unsafe { operation(&mut x.0, &self.0, &other.0) };
        x.shifted_by_limbs(0)
    }

    fn overflow(sign: i32) -> Self {
        Self::from_integer_exp(&sign.into(), Rdpe::MAX.exponent() - 1)
    }
}

/// GMP reads an exponent into a `long`, and lets it wrap.
fn exponent_fits(text: &[u8], base: i32) -> bool {
    let is_marker = |c: &u8| *c == b'@' || (base.unsigned_abs() <= 10 && b"eE".contains(c));
    let exponent = text.iter().skip_while(|c| !is_marker(c)).skip(1);
    let digits = exponent.skip_while(|c| b"+-0".contains(c)).count();
    let radix = if base > 0 { base } else { 10 };
    i64::from(radix)
        .checked_pow(digits.try_into().unwrap_or(u32::MAX))
        .is_some()
}

type Operation = unsafe extern "C" fn(*mut gmp::mpf_t, *const gmp::mpf_t, *const gmp::mpf_t);

impl Drop for Mpf {
    fn drop(&mut self) {
        unsafe { gmp::mpf_clear(&mut self.0) }
    }
}

impl Clone for Mpf {
    fn clone(&self) -> Self {
        self.with_precision(self.precision())
    }
}

impl From<Rdpe> for Mpf {
    fn from(x: Rdpe) -> Self {
        let x = x.scale(0);
        if x.m.is_infinite() {
            return Self::overflow(x.m.signum() as i32);
        }
        let mantissa = (x.m * (1u64 << f64::MANTISSA_DIGITS) as f64) as i64;
        Self::from_integer_exp(
            &mantissa.into(),
            x.exponent() - i128::from(f64::MANTISSA_DIGITS),
        )
    }
}

impl From<f64> for Mpf {
    fn from(x: f64) -> Self {
        Rdpe::from(x).into()
    }
}

impl From<Integer> for Mpf {
    fn from(n: Integer) -> Self {
        Self::from_integer_exp(&n, 0)
    }
}

impl Neg for Mpf {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.0.size = -self.0.size;
        self
    }
}

impl Add for &Mpf {
    type Output = Mpf;

    fn add(self, other: Self) -> Mpf {
        self.combine(other, gmp::mpf_add)
    }
}

impl Sub for &Mpf {
    type Output = Mpf;

    fn sub(self, other: Self) -> Mpf {
        self.combine(other, gmp::mpf_sub)
    }
}

impl Mul for &Mpf {
    type Output = Mpf;

    fn mul(self, other: Self) -> Mpf {
        self.combine(other, gmp::mpf_mul)
    }
}

impl Div for &Mpf {
    type Output = Mpf;

    fn div(self, other: Self) -> Mpf {
        if other.is_zero() {
            return Mpf::overflow(self.0.size.signum());
        }
        self.combine(other, gmp::mpf_div)
    }
}

impl Mul for Mpf {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl Div for Mpf {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        &self / &other
    }
}

impl PartialOrd for Mpf {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(unsafe { gmp::mpf_cmp(&self.0, &other.0) }.cmp(&0))
    }
}

impl PartialEq for Mpf {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}
