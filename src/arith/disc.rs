//! Closed discs: the form of every result.

use super::{Complex, Dyadic, Mag};

/// A closed disc in the complex plane, with an exact centre.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Disc {
    /// The centre.
    pub centre: Complex<Dyadic>,
    /// The radius.
    pub radius: Mag,
}

impl Disc {
    /// The point 0.
    pub(crate) const ZERO: Self = Self {
        centre: Complex::new(Dyadic::ZERO, Dyadic::ZERO),
        radius: Mag::ZERO,
    };

    /// The whole plane, for a value that was not reached.
    pub(crate) const PLANE: Self = Self {
        centre: Complex::new(Dyadic::ZERO, Dyadic::ZERO),
        radius: Mag::INFINITY,
    };

    /// A disc around the given one, less than 9/8 as wide, whose centre has no meaningless bits.
    #[inline]
    pub(crate) fn around(centre: Complex<Dyadic>, radius: Mag) -> Self {
        if radius.is_zero() || !radius.is_finite() {
            return Self { centre, radius };
        }
        // Each part moves by at most half a unit, so the centre by less than 3/4 of one.
        let unit = radius.exponent() - 3;
        Self {
            centre: Complex::new(centre.re.round_to(unit), centre.im.round_to(unit)),
            radius: radius + Mag::from_f64(0.75).scale(unit),
        }
    }

    /// An upper bound on the modulus of the centre.
    #[inline]
    pub(crate) fn modulus(&self) -> Mag {
        self.centre.mag()
    }

    #[inline]
    pub(crate) fn modulus_lower(&self) -> Mag {
        self.centre.mag_lower()
    }

    /// Whether the radius is at most `2^-bits` of the centre, with the spare bit that rounding the
    /// disc for output takes.
    #[inline]
    pub(crate) fn is_accurate(&self, bits: u64) -> bool {
        let least = self.radius.scale(bits as i64 + 1);
        // One part mostly decides, and costs far less.
        least.scale(1) <= self.centre.re.mag_lower() || least <= self.modulus_lower()
    }

    /// About the bits to which the centre is known, or 0 if that has no meaning.
    pub(crate) fn bits(&self) -> u64 {
        let ratio = self.modulus() / self.radius;
        if ratio.is_finite() {
            ratio.exponent().max(0) as u64
        } else {
            0
        }
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.radius < self.modulus_lower()
    }

    /// An upper bound on the distance between the centres, within `2^-47` of it.
    pub(crate) fn distance(&self, other: &Self) -> Mag {
        let (a, b) = (&self.centre, &other.centre);
        a.re.distance(&b.re).hypot(a.im.distance(&b.im))
    }

    /// The mirror image in the real axis.
    #[inline]
    pub(crate) fn conjugate(self) -> Self {
        Self {
            centre: Complex::new(self.centre.re, -self.centre.im),
            ..self
        }
    }
}
