//! Binary numbers of any length: the centres of discs.

use std::cmp::Ordering;
use std::ops::Neg;

use rug::Integer;

use super::{Complex, Mag};

/// An integer times a power of two, held exactly.
#[derive(Debug, Clone)]
pub struct Dyadic(Repr);

/// A mantissa of at most `SHORT_BITS` bits is always short, and needs no allocation.
#[derive(Debug, Clone)]
enum Repr {
    Short { mantissa: i128, exponent: i64 },
    Long { mantissa: Integer, exponent: i64 },
}

impl Dyadic {
    /// Leaves room for the difference of two short mantissas.
    pub(crate) const SHORT_BITS: u32 = 126;
    /// Zero.
    pub const ZERO: Self = Self(Repr::Short {
        mantissa: 0,
        exponent: 0,
    });

    /// `mantissa 2^exponent`.
    #[inline]
    pub(crate) fn new(mantissa: i128, exponent: i64) -> Self {
        if mantissa.unsigned_abs() >> Self::SHORT_BITS == 0 {
            Self(Repr::Short { mantissa, exponent })
        } else {
            Self(Repr::Long {
                mantissa: mantissa.into(),
                exponent,
            })
        }
    }

    pub(crate) fn from_integer(mantissa: Integer, exponent: i64) -> Self {
        match mantissa.to_i128() {
            Some(short) => Self::new(short, exponent),
            None => Self(Repr::Long { mantissa, exponent }),
        }
    }

    /// The mantissa and exponent, if the mantissa has at most `SHORT_BITS` bits.
    #[inline]
    pub(crate) fn as_short(&self) -> Option<(i128, i64)> {
        match self.0 {
            Repr::Short { mantissa, exponent } => Some((mantissa, exponent)),
            Repr::Long { .. } => None,
        }
    }

    /// An integer `m` and an exponent `e` such that the number is `m 2^e`.
    pub fn to_integer_exp(&self) -> (Integer, i64) {
        match &self.0 {
            Repr::Short { mantissa, exponent } => ((*mantissa).into(), *exponent),
            Repr::Long { mantissa, exponent } => (mantissa.clone(), *exponent),
        }
    }

    /// Lends `read` the limbs of the size of a mantissa, lowest first, and its exponent.
    #[inline]
    pub(crate) fn with_limbs<T>(&self, read: impl FnOnce(&[u64], i64) -> T) -> T {
        match &self.0 {
            Repr::Short { mantissa, exponent } => {
                let size = mantissa.unsigned_abs();
                read(&[size as u64, (size >> 64) as u64], *exponent)
            }
            Repr::Long { mantissa, exponent } => read(mantissa.as_limbs(), *exponent),
        }
    }

    /// The floor of `self 2^shift`.
    pub(crate) fn floor(&self, shift: i64) -> Integer {
        match self.to_integer_exp() {
            (mantissa, _) if mantissa == 0 => mantissa,
            (mantissa, exponent) => mantissa << (exponent + shift) as isize,
        }
    }

    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Short { mantissa, .. } => mantissa.cmp(&0),
            Repr::Long { mantissa, .. } => mantissa.cmp0(),
        }
    }

    /// Whether the number is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// The absolute value cut to 53 bits, and whether any bit may have been cut.
    #[inline]
    fn truncated(&self) -> (Mag, bool) {
        match &self.0 {
            Repr::Short { mantissa, exponent } => {
                let size = mantissa.unsigned_abs();
                let cut = (128 - size.leading_zeros()).saturating_sub(53);
                let head = Mag::from_f64((size >> cut) as i64 as f64);
                (
                    head.scale(exponent + i64::from(cut)),
                    size.trailing_zeros() < cut,
                )
            }
            Repr::Long { mantissa, exponent } => {
                let (head, shift) = mantissa.to_f64_exp();
                (Mag::from_f64(head).scale(exponent + i64::from(shift)), true)
            }
        }
    }

    /// An upper bound on the absolute value, within `2^-50` of it.
    #[inline]
    pub(crate) fn mag(&self) -> Mag {
        let (head, inexact) = self.truncated();
        if inexact { head * Mag::ONE } else { head }
    }

    /// A lower bound on the absolute value, with the same exponent.
    #[inline]
    pub(crate) fn mag_lower(&self) -> Mag {
        self.truncated().0
    }

    /// An upper bound on `|self - other|`, within `2^-48` of it.
    pub(crate) fn distance(&self, other: &Self) -> Mag {
        let (a, b) = (self.mag(), other.mag());
        // Far apart in size, an exact difference could be of any length.
        if a.is_zero() || b.is_zero() || a.exponent().abs_diff(b.exponent()) > 60 {
            return a + b;
        }
        self.exact_difference(other).mag()
    }

    /// `a + b`, exactly. It is as long as the distance between their highest and lowest bits.
    pub(crate) fn complex_sum(a: &Complex<Self>, b: &Complex<Self>) -> Complex<Self> {
        let sum = |x: &Self, y: &Self| match (x.is_zero(), y.is_zero()) {
            (true, _) => y.clone(),
            (_, true) => x.clone(),
            _ => x.exact_difference(&-y.clone()),
        };
        Complex::new(sum(&a.re, &b.re), sum(&a.im, &b.im))
    }

    /// For nonzero numbers of about one size.
    #[inline]
    fn exact_difference(&self, other: &Self) -> Self {
        if let (Some((m, e)), Some((n, f))) = (self.as_short(), other.as_short()) {
            let low = e.min(f);
            let fits = |m: i128, e: i64| e - low + 2 <= i64::from(m.unsigned_abs().leading_zeros());
            if fits(m, e) && fits(n, f) {
                return Self::new((m << (e - low)) - (n << (f - low)), low);
            }
        }
        let ((m, e), (n, f)) = (self.to_integer_exp(), other.to_integer_exp());
        let low = e.min(f);
        Self::from_integer((m << (e - low) as usize) - (n << (f - low) as usize), low)
    }

    /// The nearest multiple of `2^unit`. Ties go away from zero, so mirror images stay so.
    #[inline]
    pub(crate) fn round_to(self, unit: i64) -> Self {
        match self.0 {
            Repr::Short { mantissa, exponent } if exponent < unit => {
                let cut = unit.abs_diff(exponent).min(128);
                let rounded = ((mantissa.abs() >> (cut - 1)) + 1) >> 1;
                Self::new(rounded * mantissa.signum(), unit)
            }
            Repr::Long { mantissa, exponent } if exponent < unit => {
                let sign = mantissa.cmp0() as i32;
                let cut = unit
                    .abs_diff(exponent)
                    .min(u64::from(mantissa.significant_bits()) + 2);
                let rounded = ((mantissa.abs() >> (cut - 1) as usize) + 1u32) >> 1u32;
                Self::from_integer(rounded * sign, unit)
            }
            _ => self,
        }
    }
}

impl Complex<Dyadic> {
    /// An upper bound on the modulus.
    #[inline]
    pub(crate) fn mag(&self) -> Mag {
        self.re.mag().hypot(self.im.mag())
    }

    #[inline]
    pub(crate) fn mag_lower(&self) -> Mag {
        self.re.mag_lower().hypot_lower(self.im.mag_lower())
    }
}

impl Neg for Dyadic {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(match self.0 {
            Repr::Short { mantissa, exponent } => Repr::Short {
                mantissa: -mantissa,
                exponent,
            },
            Repr::Long { mantissa, exponent } => Repr::Long {
                mantissa: -mantissa,
                exponent,
            },
        })
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = self.sign();
        if sign != other.sign() || sign.is_eq() {
            return sign.cmp(&other.sign());
        }
        match self.mag_lower().cmp(&other.mag_lower()) {
            Ordering::Equal => self.exact_difference(other).sign(),
            by_size if sign.is_gt() => by_size,
            by_size => by_size.reverse(),
        }
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}
