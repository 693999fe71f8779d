//! A polynomial rewritten with Gaussian integers, as short as a change of scale and unit allows.

use rug::{Complete, Integer};

use super::field::{Field, Residue};
use super::gaussian::{Gaussian, MAX_PACKED_BITS, primitive};
use crate::arith::tens::bit_length;
use crate::{Complex, Poly, Real, memory};

/// The most bits that powers of two and ten may add to a coefficient. The time of the lifting
/// grows as the square of the length.
const MAX_GROWTH: i64 = 1 << 21;

/// A constant times `f(unit w)`, where the unit is `2^-twos.slope 5^-fives.slope`.
pub struct Expansion {
    pub terms: Vec<Gaussian>,
    twos: Line,
    fives: Line,
}

/// A line under the exponents of a prime in the coefficients, which is divided out of them.
#[derive(Clone, Copy)]
struct Line {
    intercept: i64,
    slope: i64,
    /// The height of the highest exponent above the line.
    spread: i64,
}

impl Line {
    /// The points are pairs of a power of the variable and an exponent, from the constant term to
    /// the leading one.
    fn with_slope(points: &[(i64, i64)], slope: i64) -> Self {
        let heights = points.iter().map(|&(power, y)| y - slope * power);
        let (low, high) = heights.fold((i64::MAX, i64::MIN), |(low, high), y| {
            (low.min(y), high.max(y))
        });
        Self {
            intercept: low,
            slope,
            spread: high - low,
        }
    }

    /// The level line or the one along the chord, whichever is closer.
    fn under(points: &[(i64, i64)]) -> Self {
        let ((_, first), (degree, last)) = (points[0], points[points.len() - 1]);
        let chord = Self::with_slope(points, (last - first + degree / 2).div_euclid(degree));
        std::cmp::min_by_key(Self::with_slope(points, 0), chord, |line| line.spread)
    }

    /// What remains of an exponent, once the spread is known to be small.
    fn excess(self, power: usize, exponent: i64) -> u32 {
        (exponent - self.intercept - self.slope * power as i64) as u32
    }
}

impl Expansion {
    /// For a positive degree and a nonzero constant term. `None` if the integers are too long.
    pub fn new(terms: &[Complex<&Real>]) -> Option<Self> {
        Self::above(terms, Line::under)
    }

    /// The same with a unit of 1, so that the roots stay where they are.
    pub fn level(terms: &[Complex<&Real>]) -> Option<Self> {
        Self::above(terms, |points| Line::with_slope(points, 0))
    }

    fn above(terms: &[Complex<&Real>], line: fn(&[(i64, i64)]) -> Line) -> Option<Self> {
        let room = MAX_PACKED_BITS / terms.len() as i64;
        let (mut twos, mut fives) = (Vec::new(), Vec::new());
        let (mut denominator, mut longest) = (Integer::from(1), 0);
        for (power, z) in (0..).zip(terms) {
            for x in [z.re, z.im].into_iter().filter(|x| !x.is_zero()) {
                let (ratio, binary, decimal) = x.to_scaled();
                twos.push((power, binary + decimal));
                fives.push((power, decimal));
                longest = longest.max(bit_length(ratio.numer()) - bit_length(ratio.denom()));
                denominator.lcm_mut(ratio.denom());
                if bit_length(&denominator) > room {
                    return None;
                }
            }
        }
        let (twos, fives) = (line(&twos), line(&fives));
        let growth = twos.spread + fives.spread * 7 / 3;
        if growth > MAX_GROWTH || longest + bit_length(&denominator) + growth > room {
            return None;
        }

        let bits = (longest + bit_length(&denominator) + growth).max(0);
        memory::claim(memory::numbers(2 * terms.len(), bits as u64));
        let expand = |power: usize, x: &Real| {
            if x.is_zero() {
                return Integer::new();
            }
            let (ratio, binary, decimal) = x.to_scaled();
            let whole = denominator.div_exact_ref(ratio.denom()).complete() * ratio.numer();
            let odd = Integer::u_pow_u(5, fives.excess(power, decimal)).complete();
            (whole * odd) << twos.excess(power, binary + decimal)
        };
        let terms = terms
            .iter()
            .enumerate()
            .map(|(power, z)| Complex::new(expand(power, z.re), expand(power, z.im)));
        let terms = primitive(terms.collect());
        Some(Self { terms, twos, fives })
    }

    pub fn unit_modulo(&self, field: Field) -> Residue {
        field.mul(
            field.power_of(2, -self.twos.slope),
            field.power_of(5, -self.fives.slope),
        )
    }

    /// A factor in the original variable, or `None` if it is beyond the range of a [`Real`].
    pub fn restore(&self, factor: Vec<Gaussian>) -> Option<Poly> {
        let (twos, tens) = (self.twos.slope - self.fives.slope, self.fives.slope);
        // Powers are counted from the middle, to use both halves of the range.
        let middle = factor.len() as i64 / 2;
        let (mut re, mut im) = (Vec::new(), Vec::new());
        for (power, z) in (-middle..).zip(factor) {
            let scaled = |x: Integer| Real::from_scaled(x.into(), twos * power, tens * power).ok();
            re.push(scaled(z.re)?);
            im.push(scaled(z.im)?);
        }
        Poly::new(re, im).ok()
    }
}
