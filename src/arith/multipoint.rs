//! The values of a polynomial at many points of the unit disc, in quasi-linear time.
//!
//! Let `M` be the product of the `t - t_i`. The first coefficients of `A / M` in powers of `1 / t`
//! determine `A mod M`. Multiplying them by one half of `M` gives those for the other half, and so
//! on down to a single point, where the one coefficient left is the value. The division at the top
//! is a guess, which one product then proves. See `docs/quasi-linear.md`.

use super::fixed::{FixedPoly, with_enough_bits};
use super::{Complex, Dyadic, Mag};

/// The values of `Σ terms[p] t^p`, each within `budget`, at points with `|t| ≤ 1`.
pub fn values(
    terms: &[Complex<Dyadic>],
    points: &[Complex<Dyadic>],
    budget: Mag,
) -> Vec<Complex<Dyadic>> {
    let norm: Mag = terms.iter().map(|z| z.re.mag() + z.im.mag()).sum();
    let scale = norm.max(budget).exponent();
    let budget = budget.scale(-scale);
    let evaluate = |points: &[Complex<Dyadic>]| {
        let bits = budget.exponent().unsigned_abs() + guard_bits(points.len());
        with_enough_bits(budget, bits, |bits| {
            Tree::new(points, terms.len(), bits).values(&FixedPoly::new(terms, -scale, bits), scale)
        })
    };
    let batches = points.chunks(batch_size(terms.len(), points.len()));
    batches.flat_map(evaluate).collect()
}

/// Batches are equal, and have no more points than there are terms.
pub fn batch_size(terms: usize, points: usize) -> usize {
    points.div_ceil(points.div_ceil(terms).max(1)).max(1)
}

/// A first guess at the bits that a tree loses. Clustered points lose more.
pub fn guard_bits(points: usize) -> u64 {
    64 + points as u64
}

/// Points with `|t| ≤ 1`, prepared for polynomials of one length.
pub struct Tree {
    root: Node,
    /// A guess at the series of `1 / M` in `1 / t`, from its first term on.
    reciprocal: FixedPoly,
}

struct Node {
    /// The product of the `t - t_i`.
    product: FixedPoly,
    /// Of the points at even and at odd places, which keeps neighbours apart and norms small.
    halves: Option<Box<[Node; 2]>>,
}

impl Tree {
    /// For at least one point, and polynomials with `length` terms.
    pub fn new(points: &[Complex<Dyadic>], length: usize, bits: u64) -> Self {
        let root = Node::new(&points.iter().collect::<Vec<_>>(), bits);
        let reciprocal = reciprocal(&root.product.clone().reversed(), length);
        Self { root, reciprocal }
    }

    /// The values of `2^shift a`, and a bound on the error of each value of `a`.
    pub fn values(&self, a: &FixedPoly, shift: i64) -> (Vec<Complex<Dyadic>>, Mag) {
        let (count, length) = (self.root.count(), a.length());
        // A guess at the polynomial part of t^count A / M.
        let quotient = (a.clone().reversed())
            .product(&self.reciprocal, 0..length)
            .reversed()
            .centre();
        let residual = quotient
            .product(&self.root.product, count..count + length)
            .minus(a, 0);
        let leaves = self.root.descend(quotient.resized(count));
        let worst = leaves
            .iter()
            .map(|leaf| leaf.error)
            .fold(Mag::ZERO, Mag::max);
        (
            leaves.iter().map(|leaf| leaf.term(0, shift)).collect(),
            worst + residual.norm() + residual.error,
        )
    }
}

impl Node {
    fn new(points: &[&Complex<Dyadic>], bits: u64) -> Self {
        if let [point] = points {
            let negated = point.map(|part| -part.clone());
            return Self {
                product: FixedPoly::new(&[negated, one()], 0, bits),
                halves: None,
            };
        }
        let halves = [0, 1].map(|parity| {
            let half: Vec<_> = points[parity..].iter().copied().step_by(2).collect();
            Self::new(&half, bits)
        });
        Self {
            product: (halves[0].product).product(&halves[1].product, 0..points.len() + 1),
            halves: Some(Box::new(halves)),
        }
    }

    fn count(&self) -> usize {
        self.product.length() - 1
    }

    /// The values of `R` as constants, from the polynomial part of `t^count R / M`.
    fn descend(&self, fraction: FixedPoly) -> Vec<FixedPoly> {
        let Some([even, odd]) = self.halves.as_deref() else {
            return vec![fraction];
        };
        let mut halves = [(even, odd), (odd, even)].map(|(half, other)| {
            let fraction = fraction.product(&other.product, other.count()..self.count());
            half.descend(fraction).into_iter()
        });
        (0..self.count())
            .flat_map(|i| halves[i % 2].next())
            .collect()
    }
}

/// A guess at `1 / series mod t^length`, by Newton's method. The series starts with 1.
fn reciprocal(series: &FixedPoly, length: usize) -> FixedPoly {
    if length <= 1 {
        return FixedPoly::new(&[one()], 0, series.bits());
    }
    let known = length.div_ceil(2);
    let guess = reciprocal(series, known);
    let defect = series.product(&guess, known..length);
    let step = guess.product(&defect, 0..length - known);
    guess.minus(&step, known)
}

fn one() -> Complex<Dyadic> {
    Complex::new(Dyadic::new(1, 0), Dyadic::ZERO)
}
