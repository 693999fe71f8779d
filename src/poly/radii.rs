//! Radii as users give them.

use crate::arith::{Wide, WideDd, with_standard_environment};
use crate::{Error, Mag, Poly, Real};

impl Real {
    /// This number as a radius, rounded up. It is an error if it is negative.
    pub fn to_radius(&self) -> Result<Mag, Error> {
        if self.to_disc(8).centre.re.sign().is_lt() {
            return Err(Error::Argument("a radius cannot be negative".into()));
        }
        Ok(self.to_mag())
    }
}

impl Poly {
    /// Whether every polynomial in the balls is sure to have the full degree.
    pub(crate) fn keeps_degree(&self) -> bool {
        let least = |power| {
            WideDd::from_exact(self.coeff(power).as_deref())
                .mag_lower()
                .mul_lower(Mag::ONE)
        };
        self.degree().is_some_and(|degree| {
            self.is_exact() || with_standard_environment(|| least(degree) > self.radius(degree))
        })
    }

    /// A copy with `absolute + relative |f_j|` added to each radius up to the degree, where the
    /// zero polynomial counts as a constant.
    pub fn widened(&self, absolute: Mag, relative: Mag) -> Result<Self, Error> {
        with_standard_environment(|| {
            let mut wider = self.to_monomial()?;
            for power in 0..=self.degree().unwrap_or(0) {
                let parts = self.coeff(power).map(|part| part.to_mag());
                let growth = absolute + relative * parts.re.hypot(parts.im);
                wider.set_radius(power, self.radius(power) + growth)?;
            }
            Ok(wider)
        })
    }
}
