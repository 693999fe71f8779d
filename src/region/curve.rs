//! On which side of a line or a circle a disc lies. See "Selection" in `docs/bounds.md`.

use std::cmp::Ordering;

use rug::Rational;

use crate::arith::{Arithmetic, Multi, Wide, WideDd, with_standard_environment};
use crate::{Complex, Disc, Mag, Real};

/// A disc is on one side if it would be so after growing by this factor, as it may in print.
const PRINTED_GROWTH: f64 = 1.5;
/// Above 1, so that some precision tells any position. Times the growth, it is below 2.
const NEAR: f64 = 1.25;
/// The precision that is tried beyond that of a disc, for a curve whose numbers cancel.
const CANCELLATION_BITS: u64 = 1 << 13;

/// The kinds of curve. Each has an equation in a `point` and a `size`, whose sign tells the sides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// `Re(conj(point) z) - size`.
    Line,
    /// `|z - point|² - size²`.
    Circle,
}

#[derive(Debug, Clone)]
pub struct Curve {
    pub shape: Shape,
    pub point: Complex<Real>,
    pub size: Real,
    /// Those two after one rounding.
    short: [WideDd; 2],
}

/// Where a disc is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// The equation has this sign throughout it.
    Sign(Ordering),
    /// Its centre is within `NEAR` radii of the curve.
    Near,
    /// The precision was too low to tell.
    Unknown,
}

impl Curve {
    pub fn line(normal: Complex<Real>, offset: Real) -> Self {
        Self::new(Shape::Line, normal, offset)
    }

    pub fn circle(centre: Complex<Real>, radius: Real) -> Self {
        Self::new(Shape::Circle, centre, radius)
    }

    fn new(shape: Shape, point: Complex<Real>, size: Real) -> Self {
        let short = with_standard_environment(|| numbers(&point, &size).map(WideDd::from_exact));
        Self {
            shape,
            point,
            size,
            short,
        }
    }

    /// Where a disc is as printed, in the precision that this takes.
    pub fn locate(&self, disc: &Disc) -> Position {
        let (centre, radius) = (
            WideDd::from_dyadic(&disc.centre),
            disc.radius * PRINTED_GROWTH,
        );
        let mut position = self.locate_roughly(&centre, radius);
        let mut bits = 190;
        while position == Position::Unknown && bits < 2 * (disc.bits() + CANCELLATION_BITS) {
            let (ar, [point, size]) = (Multi::with_unit(bits), numbers(&self.point, &self.size));
            let (point, size) = (
                ar.round(point, &self.short[0]),
                ar.round(size, &self.short[1]),
            );
            let z = ar.wide_from_dyadic(&disc.centre);
            position = self.shape.locate(&*point, &*size, &z, radius);
            bits *= 2;
        }
        position
    }

    /// In double-doubles, for a centre that may have had one rounding.
    pub fn locate_roughly(&self, centre: &WideDd, radius: Mag) -> Position {
        let [point, size] = &self.short;
        self.shape.locate(point, size, centre, radius)
    }

    /// The sign of the equation at `z`, unless the curve's numbers are too long as fractions.
    pub fn sign_at(&self, z: &Complex<Rational>) -> Option<Ordering> {
        let [a, b, size] =
            [&self.point.re, &self.point.im, &self.size].map(Real::to_short_fraction);
        let (a, b, size) = (a?, b?, size?);
        Some(match self.shape {
            Shape::Line => (a * &z.re + b * &z.im).cmp(&size),
            Shape::Circle => ((a - &z.re).square() + (b - &z.im).square()).cmp(&size.square()),
        })
    }

    /// The sign of the equation on the real axis, if it has only one there.
    pub fn sign_on_real_axis(&self) -> Option<Ordering> {
        (self.shape == Shape::Line && self.point.re.is_zero()).then(|| self.size.sign().reverse())
    }
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        let pairs = [
            (&self.point.re, &other.point.re),
            (&self.point.im, &other.point.im),
            (&self.size, &other.size),
        ];
        self.shape == other.shape && pairs.iter().all(|(a, b)| a.compare(b).is_eq())
    }
}

fn numbers<'a>(point: &'a Complex<Real>, size: &'a Real) -> [Complex<&'a Real>; 2] {
    static ZERO: Real = Real::ZERO;
    [
        Complex::new(&point.re, &point.im),
        Complex::new(size, &ZERO),
    ]
}

impl Shape {
    /// Each number has had one rounding.
    fn locate<W: Wide>(self, point: &W, size: &W, z: &W, radius: Mag) -> Position {
        let unit = z.unit();
        // The distance to the curve is |value| / scale.
        let (value, error, [least_scale, most_scale]) = match self {
            Self::Line => {
                let half = point.conj().mul(z).add(&size.neg());
                let error = unit * 12.0 * (point.mag() * z.mag() + size.mag());
                let scale = [point.mag_lower().scale(1), point.mag().scale(1)];
                (half.add(&half.conj()), error, scale)
            }
            Self::Circle => {
                let w = z.add(&point.neg());
                let (length, shift) = (w.mag(), unit * 3.0 * (z.mag() + point.mag()));
                let error = shift * (length.scale(1) + shift)
                    + unit * 5.0 * (length * length + size.mag() * size.mag());
                let scale = [
                    size.mag_lower().add_lower(w.mag_lower().sub_lower(shift)),
                    size.mag() + length + shift,
                ];
                (w.mul(&w.conj()).add(&size.mul(size).neg()), error, scale)
            }
        };
        // One more outward step covers the rounding of the curve's numbers in the scale.
        let nearest =
            (value.mag_lower().sub_lower(error.scale(1))).div_lower(most_scale * Mag::ONE);
        let furthest = (value.mag() + error) / least_scale.mul_lower(Mag::ONE);
        if nearest > radius {
            Position::Sign(value.mantissa().re.total_cmp(&0.0))
        } else if furthest.is_zero() && radius.is_zero() {
            Position::Sign(Ordering::Equal)
        } else if furthest <= radius * NEAR {
            Position::Near
        } else {
            Position::Unknown
        }
    }
}
