//! Closed parts of the plane, with exact boundaries.

mod curve;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use crate::{Complex, Error, Real};
pub(crate) use curve::{Curve, Position, Shape};

/// A closed part of the complex plane, bounded by exact lines and circles. The default is the whole
/// plane.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Region {
    constraints: Vec<Constraint>,
}

/// A curve, with or without one of its sides.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Constraint {
    pub curve: Curve,
    /// The side that is kept, as the sign of the curve's equation. `Equal` keeps neither.
    side: Ordering,
}

impl Constraint {
    /// Whether it holds where the curve's equation has this sign.
    pub fn admits(&self, sign: Ordering) -> bool {
        sign.is_eq() || sign == self.side
    }

    /// Whether it holds on the curve only.
    pub fn is_thin(&self) -> bool {
        self.side.is_eq()
    }

    pub fn is_real_axis(&self) -> bool {
        self.is_thin() && self.curve.sign_on_real_axis() == Some(Ordering::Equal)
    }
}

impl Region {
    /// `|z - centre| ≤ radius`.
    pub fn disc(centre: Complex<Real>, radius: Real) -> Result<Self, Error> {
        Self::beside_circle(centre, radius, Ordering::Less)
    }

    /// `|z - centre| ≥ radius`.
    pub fn outside_disc(centre: Complex<Real>, radius: Real) -> Result<Self, Error> {
        Self::beside_circle(centre, radius, Ordering::Greater)
    }

    /// `a Re z + b Im z ≤ c`, where `a` and `b` are not both zero.
    pub fn half_plane(a: Real, b: Real, c: Real) -> Result<Self, Error> {
        if a.is_zero() && b.is_zero() {
            let message = "in the half-plane a re + b im <= c, a and b cannot both be zero";
            return Err(Error::Argument(message.into()));
        }
        Ok(Self::of(Curve::line(Complex::new(a, b), c), Ordering::Less))
    }

    /// The box whose real and imaginary parts lie in these ranges, each `[least, greatest]`. `None`
    /// leaves that side open. Equal ends give a line, or a piece of one.
    pub fn rectangle(re: [Option<Real>; 2], im: [Option<Real>; 2]) -> Result<Self, Error> {
        let mut region = Self::default();
        for (name, normal, ends) in [("real", [1, 0], re), ("imaginary", [0, 1], im)] {
            let sides = match &ends {
                [Some(least), Some(greatest)] => match least.compare(greatest) {
                    Ordering::Less => &[Ordering::Greater, Ordering::Less][..],
                    Ordering::Equal => &[Ordering::Equal],
                    Ordering::Greater => {
                        return Err(Error::Argument(format!(
                            "the least {name} part of the box is above the greatest"
                        )));
                    }
                },
                _ => &[Ordering::Greater, Ordering::Less],
            };
            for (end, &side) in ends.into_iter().zip(sides) {
                let normal = Complex::new(normal[0].into(), normal[1].into());
                let curve = end.map(|end| Curve::line(normal, end));
                (region.constraints).extend(curve.map(|curve| Constraint { curve, side }));
            }
        }
        Ok(region)
    }

    /// The points that are in both regions.
    pub fn intersection(mut self, other: Self) -> Self {
        self.constraints.extend(other.constraints);
        self
    }

    pub(crate) fn real_axis() -> Self {
        let normal = Complex::new(Real::ZERO, 1.into());
        Self::of(Curve::line(normal, Real::ZERO), Ordering::Equal)
    }

    pub(crate) fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    fn beside_circle(centre: Complex<Real>, radius: Real, side: Ordering) -> Result<Self, Error> {
        radius.to_radius()?;
        Ok(Self::of(Curve::circle(centre, radius), side))
    }

    fn of(curve: Curve, side: Ordering) -> Self {
        Self {
            constraints: vec![Constraint { curve, side }],
        }
    }
}
