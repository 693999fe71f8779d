//! A piece of the approximation, at the least precision that is accurate enough.

use super::plane::Point;
use super::sector::SectorPiece;
use super::splitting::SplittingPiece;
use super::window::WindowPiece;
use crate::arith::{
    Arithmetic, InstructionSet, Multi, Precision, Rounded, Wide, WideLanes, compound, raise,
    with_arithmetic,
};
use crate::piecewise::{Class, Majorant, Ring, Truncation};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag};

/// The most that doubles and double-doubles are expected to reach.
const BITS_IN_DOUBLES: u64 = 32;
pub const BITS_IN_DOUBLE_DOUBLES: u64 = 72;

/// The packs of points that go through each step together, so that none waits for its last step.
pub const PACKS: usize = 3;

/// Gives values in a ring, or in a class of its sectors.
pub trait Piece: Send + Sync {
    /// A disc around the value at each point.
    fn evaluate(&self, points: &[Point]) -> Vec<Disc>;
    fn enclosure(&self) -> &Enclosure;
    /// The terms of one of its sectors and their error, if it has sectors.
    fn terms(&self, _sector: usize) -> Option<(Vec<Complex<Dyadic>>, Mag)> {
        None
    }
}

/// How a piece gets its values.
#[derive(Debug, Clone, Copy)]
pub enum Method {
    /// By summing the ring's window.
    Window,
    /// From the Taylor expansions of a class.
    Sectors(Truncation, Class),
}

/// The precision that is likely to be the least that gives `bits` in a ring.
pub fn first_precision(profile: &Profile, majorant: &Majorant, bits: u64) -> Precision {
    let growth = (majorant.upper / majorant.lower).exponent().max(0) as u64;
    match bits {
        ..=BITS_IN_DOUBLES if growth < 20 => Precision::Double,
        ..=BITS_IN_DOUBLE_DOUBLES if growth < 20 => Precision::DoubleDouble,
        // A value takes up to about a hundred roundings for each power.
        _ => Precision::Multi(Multi::with_unit(
            bits + growth + u64::from((profile.degree() + 1).ilog2()) + 12,
        )),
    }
}

/// The piece for `method`, accurate to `bits`. Its window and series must be cut beyond that.
pub fn build(
    instructions: InstructionSet,
    profile: &Profile,
    (ring, majorant): (&Ring, &Majorant),
    method: Method,
    bits: u64,
) -> Box<dyn Piece> {
    let mut precision = first_precision(profile, majorant, bits);
    let limit = 16 * bits.max(precision.useful_bits()) + 4096;
    loop {
        let piece: Box<dyn Piece> = match (method, precision) {
            (Method::Window, Precision::Multi(ar)) => {
                Box::new(SplittingPiece::new(ar, profile, ring, majorant))
            }
            _ => with_arithmetic!(precision, instructions, |ar| match method {
                Method::Window => Box::new(WindowPiece::new(ar, profile, ring, majorant)),
                Method::Sectors(truncation, class) => {
                    Box::new(SectorPiece::new(
                        ar, profile, ring, majorant, truncation, class,
                    ))
                }
            }),
        };
        if piece.enclosure().meets(bits) {
            return piece;
        }
        assert!(
            precision.useful_bits() < limit,
            "more precision shrinks every error but the cuts"
        );
        precision = precision.next();
    }
}

/// Turns the values that a piece computes into discs.
#[derive(Debug, Clone, Copy)]
pub struct Enclosure {
    pivot: usize,
    /// The error of a value, and a lower bound on `Σ |f_j| |z|^j`, each divided by `|z|^pivot`.
    error: Mag,
    lower: Mag,
}

impl Enclosure {
    /// For a piece that computes `F` within `error`, and then multiplies by at most `z^pivot`.
    pub fn new<A: Arithmetic>(ar: A, ring: &Ring, majorant: &Majorant, error: Mag) -> Self {
        // The power doubles the rounding of the point; then the centre is rounded to binary digits.
        let drift = ar.real(1.0).unit() * (2 * ring.pivot + 1) as f64;
        let error = error + compound(drift) * (majorant.upper + majorant.dropped + error);
        // The radius may take `|z|^pivot` from a computed power.
        let error = error * (Mag::ONE + compound(drift.scale(1)));
        Self {
            pivot: ring.pivot,
            error: error.scale(majorant.scale),
            lower: majorant.lower.scale(majorant.scale),
        }
    }

    /// Whether every disc meets the goal of [`Values`](super::Values). The last bit covers the
    /// rounding of `|z|^pivot` and the trimming of the centre.
    pub fn meets(&self, bits: u64) -> bool {
        self.error.scale(bits as i64 + 2) <= self.lower
    }

    /// The disc around `sum z^power 2^scale`.
    #[inline(always)]
    pub fn disc<W: Wide>(&self, z: &Rounded<W>, power: usize, sum: W, scale: i64) -> Disc {
        // The upward step of the product covers the rounding of the point.
        let radius = self.error * (z.value.mag() * Mag::ONE).pow(self.pivot as i64);
        let value = z.power_times(power, &Rounded::exact(sum)).value;
        around(&value, scale, radius)
    }

    /// Like [`Enclosure::disc`] for the first `count` lanes of `points`, which have had one rounding.
    #[inline(always)]
    pub fn push_discs<A: Arithmetic>(
        &self,
        ar: A,
        (points, count): (&[A::Wides], usize),
        power: usize,
        (sums, scale): (&[A::Pack], i64),
        discs: &mut Vec<Disc>,
    ) {
        let mut values: Vec<A::Wides> = Vec::with_capacity(points.len());
        for sum in sums {
            values.push(ar.to_wides(sum));
        }
        // The first round multiplies by z^power, and the second goes on to z^pivot.
        let (mut powers, mut factors) = (Vec::new(), Vec::new());
        for (round, n) in [power, self.pivot - power].into_iter().enumerate() {
            if n > 0 {
                raise(points, n, &mut factors);
                let products = if round == 0 { &mut values } else { &mut powers };
                for (product, factor) in products.iter_mut().zip(&factors) {
                    *product = product.mul(factor);
                }
                if powers.is_empty() {
                    std::mem::swap(&mut powers, &mut factors);
                }
            }
        }
        for index in 0..count {
            let (pack, lane) = (index / A::LANES, index % A::LANES);
            let mut radius = self.error;
            if let Some(power) = powers.get(pack) {
                radius *= power.lane(lane).mag();
            }
            discs.push(around(&values[pack].lane(lane), scale, radius));
        }
    }
}

/// The disc around `value 2^scale`.
#[inline(always)]
fn around(value: &impl Wide, scale: i64, radius: Mag) -> Disc {
    let Complex { re, im } = value.mantissa();
    let radius = if (re + im).is_finite() {
        radius
    } else {
        Mag::INFINITY
    };
    Disc::around(value.to_dyadic(scale), radius)
}
