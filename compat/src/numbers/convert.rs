//! Exact conversions to the core's numbers, and outward ones from its discs.

use gmp_mpfr_sys::gmp;
use pwpoly::{Complex, Disc, Dyadic, Error, Mag, Real, format};
use rug::Integer;

use super::{Cdpe, Cplx, Mpc, Mpf, Rdpe};

impl Rdpe {
    /// The exact value.
    pub fn to_real(self) -> Result<Real, Error> {
        Real::from_f64_2exp(self.m, self.e)
    }

    /// The same radius, exactly. No bound at all becomes [`Rdpe::MAX`].
    pub fn from_radius(radius: Mag) -> Self {
        match radius {
            Mag::ZERO => Self::ZERO,
            Mag::INFINITY => Self::MAX,
            _ => Self::new(radius.mantissa(), radius.exponent().into()),
        }
    }
}

impl Cplx {
    /// The exact value.
    pub fn to_exact(self) -> Result<Complex<Real>, Error> {
        Ok(Complex::new(
            Real::from_f64(self.r)?,
            Real::from_f64(self.i)?,
        ))
    }

    /// The centre and radius of a disc that holds `disc`. If it is too large for doubles, the
    /// radius is infinite, and so is a part that overflows.
    pub fn enclosing(disc: &Disc) -> (Self, f64) {
        if let Ok([r, i, radius]) = format::to_f64(disc) {
            return (Self::new(r, i), radius);
        }
        let (centre, radius) = Cdpe::enclosing(disc);
        let is_tiny = [centre.r, centre.i, radius].iter().all(|x| x.e <= 0);
        // A tiny disc has its radius and the modulus of its centre below the least normal double.
        // Each part of the rounded centre is at most that, so its distance from any point of the
        // disc is below 2 + √2 times as much.
        let radius = if is_tiny {
            4.0 * f64::MIN_POSITIVE
        } else {
            f64::INFINITY
        };
        (centre.to_cplx(), radius)
    }
}

impl Cdpe {
    /// The exact value.
    pub fn to_exact(self) -> Result<Complex<Real>, Error> {
        Ok(Complex::new(self.r.to_real()?, self.i.to_real()?))
    }

    /// The centre and radius of a disc that holds `disc`.
    pub fn enclosing(disc: &Disc) -> (Self, Rdpe) {
        let [r, i, radius] = format::to_f64_2exp(disc).map(|(m, e)| Rdpe { m, e });
        let radius = if radius.m.is_finite() {
            radius
        } else {
            Rdpe::MAX
        };
        (Self::new(r, i), radius)
    }
}

impl Mpf {
    /// The exact value.
    pub fn to_real(&self) -> Result<Real, Error> {
        let (mantissa, exponent) = self.to_integer_exp();
        let exponent = exponent.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        Real::from_scaled(mantissa.into(), exponent, 0)
    }
}

impl From<&Dyadic> for Mpf {
    fn from(x: &Dyadic) -> Self {
        let (mantissa, exponent) = x.to_integer_exp();
        Self::from_integer_exp(&mantissa, exponent.into())
    }
}

impl Mpc {
    /// The exact value.
    pub fn to_exact(&self) -> Result<Complex<Real>, Error> {
        Ok(Complex::new(self.r.to_real()?, self.i.to_real()?))
    }

    /// Becomes the centre of `disc`, exactly, and returns its radius. The precision is reset to
    /// `bits`, or to more if the centre needs it.
    pub fn set_enclosing(&mut self, disc: &Disc, bits: u64) -> Rdpe {
        let (r, i) = (Mpf::from(&disc.centre.re), Mpf::from(&disc.centre.im));
        self.set_precision(bits.max(r.precision()).max(i.precision()));
        self.assign(&Self { r, i });
        Rdpe::from_radius(disc.radius)
    }
}

/// The exact value of the host's rational, which need not be in lowest terms.
///
/// # Safety
/// `q` must be initialised.
#[allow(unsafe_code)]
pub unsafe fn real_from_mpq(q: &gmp::mpq_t) -> Result<Real, Error> {
    // SAFETY: both integers are initialised.
    let [numerator, denominator] = [&q.num, &q.den].map(|host| unsafe { copy_integer(host) });
    if denominator == 0 {
        return Err(Error::NotFinite("the denominator is zero".into()));
    }
    Real::from_scaled((numerator, denominator).into(), 0, 0)
}

/// The host's integer must be initialised. Wrapping it, rather than copying, would free it.
#[allow(unsafe_code)]
pub(super) unsafe fn copy_integer(host: &gmp::mpz_t) -> Integer {
    let mut copy = Integer::new();
    // SAFETY: both integers are initialised.
    unsafe { gmp::mpz_set(copy.as_raw_mut(), host) };
    copy
}
