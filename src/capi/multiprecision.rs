//! The host's GMP and MPFR numbers. Inputs are copied, and never wrapped in a type that would
//! free them.

use std::ops::RangeInclusive;

use gmp_mpfr_sys::{gmp, mpfr};
use rug::{Integer, Rational};

use super::input::Number;
use super::output::{DiscOut, Out};
use super::pw_d_2exp;
use super::status::Outcome;
use crate::{Disc, Error, Real};

// `cbindgen.toml` defines these names for C, where `mpz_t` is an array of one `__mpz_struct`.
pub type pw_mpz_struct = gmp::mpz_t;
pub type pw_mpq_struct = gmp::mpq_t;
pub type pw_mpfr_struct = mpfr::mpfr_t;
pub type pw_mpz_t = pw_mpz_struct;
pub type pw_mpq_t = pw_mpq_struct;
pub type pw_mpfr_t = pw_mpfr_struct;

unsafe fn copy_integer(host: &gmp::mpz_t) -> Integer {
    let mut copy = Integer::new();
    gmp::mpz_set(copy.as_raw_mut(), host);
    copy
}

/// Without its trailing zeros, a short number in a long variable stays cheap.
fn odd_part(mantissa: Integer, exponent: i64) -> (Integer, i64) {
    let zeros = mantissa.find_one(0).unwrap_or(0);
    (mantissa >> zeros, exponent.saturating_add(zeros.into()))
}

impl Number for gmp::mpz_t {
    unsafe fn to_real(&self) -> Outcome<Real> {
        Ok(Real::from_scaled(copy_integer(self).into(), 0, 0)?)
    }
}

impl Number for gmp::mpq_t {
    unsafe fn to_real(&self) -> Outcome<Real> {
        // The host may not have called `mpq_canonicalize`.
        let (numerator, denominator) = (copy_integer(&self.num), copy_integer(&self.den));
        if denominator == 0 {
            return Err(Error::NotFinite("the denominator is zero".into()).into());
        }
        Ok(Real::from_scaled((numerator, denominator).into(), 0, 0)?)
    }
}

impl Number for mpfr::mpfr_t {
    unsafe fn to_real(&self) -> Outcome<Real> {
        if mpfr::regular_p(self) == 0 {
            // Zero, infinity and NaN are all doubles.
            return mpfr::get_d(self, mpfr::rnd_t::RNDN).to_real();
        }
        let mut mantissa = Integer::new();
        let exponent = mpfr::get_z_2exp(mantissa.as_raw_mut(), self);
        let (mantissa, exponent) = odd_part(mantissa, exponent);
        Ok(Real::from_scaled(mantissa.into(), exponent, 0)?)
    }
}

impl Out<gmp::mpq_t> {
    pub unsafe fn write_rational(self, value: &Rational) {
        gmp::mpq_set(self.as_ptr(), value.as_raw());
    }
}

/// The exponents that the host allows its MPFR numbers.
pub struct HostRange(RangeInclusive<mpfr::exp_t>);

impl HostRange {
    /// Call this outside the guard, which widens the range.
    pub fn current() -> Self {
        // SAFETY: both calls only read thread-local state.
        Self(unsafe { mpfr::get_emin()..=mpfr::get_emax() })
    }

    fn check(&self, (mantissa, exponent): &(Integer, i64), name: &str) -> Result<(), Error> {
        let size = exponent + i64::from(mantissa.significant_bits());
        if *mantissa == 0 || self.0.contains(&size) {
            return Ok(());
        }
        let (min, max) = (self.0.start(), self.0.end());
        Err(Error::Range(format!(
            "{name} has the exponent {size}, outside the caller's MPFR range of {min} to {max}"
        )))
    }
}

impl DiscOut<mpfr::mpfr_t> {
    /// The larger of the precisions that the host gave the centre's parts.
    pub unsafe fn centre_precision(&self) -> u64 {
        let [re, im, _] = &self.0;
        (mpfr::get_prec(re.as_ptr()).max(mpfr::get_prec(im.as_ptr()))).unsigned_abs()
    }

    /// Writes the disc with no rounding at all.
    pub unsafe fn write(self, disc: &Disc, range: &HostRange) -> Outcome {
        let radius = pw_d_2exp::from(disc.radius);
        let digits = f64::MANTISSA_DIGITS;
        let whole_radius = Integer::from_f64(radius.mantissa * (1u64 << digits) as f64);
        let parts = [
            disc.centre.re.to_integer_exp(),
            disc.centre.im.to_integer_exp(),
            (
                whole_radius.unwrap_or_default(),
                radius.exponent - i64::from(digits),
            ),
        ]
        .map(|(mantissa, exponent)| odd_part(mantissa, exponent));
        for (part, name) in parts.iter().zip(["re", "im", "radius"]) {
            range.check(part, name)?;
        }
        for (place, (mantissa, exponent)) in self.0.iter().zip(&parts) {
            let (place, bits) = (place.as_ptr(), mantissa.significant_bits().into());
            if mpfr::get_prec(place) < bits {
                mpfr::set_prec(place, bits);
            }
            mpfr::set_z_2exp(place, mantissa.as_raw(), *exponent, mpfr::rnd_t::RNDN);
        }
        if !disc.radius.is_finite() {
            mpfr::set_inf(self.0[2].as_ptr(), 1);
        }
        Ok(())
    }
}
