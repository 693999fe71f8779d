//! Values by Horner's rule on the whole polynomial, one point in each lane. This needs no rings, and
//! so no time to set up. See "Directly" in `docs/bounds.md`.

use super::piece::BITS_IN_DOUBLE_DOUBLES;
use super::plane::value_at_zero;
use crate::arith::{
    Arithmetic, ComplexDd, Doubles, Exponents, InstructionSet, Lanes, MOST_LANES, Simd, Wide,
    WideDd, WideDdLanes, compound, parallel, with_arithmetic,
};
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Dyadic, Mag, Poly, Real, memory};

/// Up to this degree no exponent can overflow, and the error is below `2^-85` of the sum of sizes.
const MAX_DEGREE: usize = 1 << 13;
/// A step multiplies the mantissa of the sum of sizes by less than 6, so these leave it below `2^340`.
const STEPS_PER_RESCALING: usize = 128;
/// A smaller factor becomes zero.
const LEAST_EXPONENT: i64 = -900;
/// The packs that go together, since the steps of one wait for each other.
const PACKS: usize = 2;
/// Points that a thread takes at a time.
const BATCH: usize = 1 << 10;

/// The time of rings, in steps of Horner's rule at one point: to start, for each coefficient, and for
/// each point.
const RINGS_COST: [usize; 3] = [40_000, 24, 200];

/// A coefficient after one rounding, and about the modulus of its mantissa.
type Term = (WideDd, f64);

/// Whether [`values`] reaches `bits` for a polynomial in monomials, faster than rings would.
pub fn pays(f: &Poly, points: usize, bits: u64) -> bool {
    let ([start, per_term, per_point], terms) = (RINGS_COST, f.centre_length());
    bits <= BITS_IN_DOUBLE_DOUBLES
        && (2..=MAX_DEGREE + 1).contains(&terms)
        && terms * points.next_multiple_of(PACKS * MOST_LANES)
            <= start + per_term * terms + per_point * points
}

/// Discs around the values of the centre of `f`, where that [`pays`]. A stop may leave some as the
/// whole plane.
pub fn values(
    f: &Poly,
    points: &[Complex<Real>],
    bits: u64,
    threads: usize,
    instructions: InstructionSet,
) -> Vec<Disc> {
    let term = |power| {
        let coeff = WideDd::from_exact(f.coeff(power).as_deref());
        let Complex { re, im } = coeff.mantissa();
        (coeff, (re * re + im * im).sqrt())
    };
    let terms: Vec<Term> = (0..f.centre_length()).map(term).collect();
    let evaluate = |points: &[Complex<Real>]| {
        let mut discs =
            with_arithmetic!(@packs ComplexDd<_>, instructions, ar, sum(ar.simd(), &terms, points));
        for (z, disc) in points.iter().zip(&mut discs) {
            if z.im.is_zero() && z.re.is_zero() {
                *disc = value_at_zero(f, bits);
            } else if z.im.is_zero() && f.is_real() {
                disc.centre.im = Dyadic::ZERO;
            }
        }
        discs
    };
    if points.len() <= BATCH {
        return evaluate(points);
    }
    memory::claim(2.0 * (points.len() * size_of::<Disc>()) as f64);
    let batches: Vec<_> = points.chunks(BATCH).collect();
    let discs = parallel::map(threads, &batches, |(), batch| {
        if watch::must_stop() {
            return vec![Disc::PLANE; batch.len()];
        }
        watch::advance(Stage::Values, batch.len() as f64 * bits as f64);
        evaluate(batch)
    });
    parallel::concat_with(threads, discs)
}

/// Discs around the values at those of `points` that are not zero.
fn sum<S: Simd>(simd: S, terms: &[Term], points: &[Complex<Real>]) -> Vec<Disc> {
    let steps = terms.len() as f64;
    let drift = WideDd::UNIT * (2.0 * steps + 2.0);
    let error = compound(drift) * (Mag::ONE + compound(Mag::pow2(-49) * steps));
    let mut discs = Vec::with_capacity(points.len());
    simd.vectorize(
        #[inline(always)]
        || {
            let lanes = Lanes::<S>::COUNT;
            let mut sums = Vec::with_capacity(PACKS);
            for points in points.chunks(PACKS * lanes) {
                sums.clear();
                for points in points.chunks(lanes) {
                    sums.push(Horner::new(simd, points));
                }
                for terms in terms.rchunks(STEPS_PER_RESCALING) {
                    for term in terms.iter().rev() {
                        for sum in &mut sums {
                            sum.step(simd, term);
                        }
                    }
                    for sum in &mut sums {
                        sum.rescale(simd);
                    }
                }
                for index in 0..points.len() {
                    discs.push(sums[index / lanes].disc(index % lanes, error));
                }
            }
        },
    );
    discs
}

/// Horner's rule for `f(z)` and for `Σ |f_j| |z|^j`, on one scale.
struct Horner<S: Simd> {
    point: WideDdLanes<S>,
    /// Of the mantissa of the point.
    modulus: Lanes<S>,
    value: ComplexDd<Lanes<S>>,
    /// At least 1, from the first step on.
    size: Lanes<S>,
    exponent: Exponents<S>,
}

impl<S: Simd> Horner<S> {
    /// Spare lanes, and those of the point zero, take the point 1.
    #[inline(always)]
    fn new(simd: S, points: &[Complex<Real>]) -> Self {
        let zero = WideDdLanes::splat(simd, &WideDd::real(0.0));
        let mut point = WideDdLanes::splat(simd, &WideDd::real(1.0));
        for (lane, z) in points.iter().enumerate() {
            if !(z.re.is_zero() && z.im.is_zero()) {
                point.set(lane, &WideDd::from_exact(Complex::new(&z.re, &z.im)));
            }
        }
        Self {
            point,
            modulus: point.mantissa.hi().norm().sqrt(),
            value: zero.mantissa,
            size: Lanes::splat(simd, 0.0),
            exponent: zero.exponent,
        }
    }

    #[inline(always)]
    fn step(&mut self, simd: S, (coeff, modulus): &Term) {
        let coeff = WideDdLanes::splat(simd, coeff);
        let raised = self.exponent + self.point.exponent;
        self.exponent = raised.max(coeff.exponent);
        let old = (raised - self.exponent).power_of_two(LEAST_EXPONENT);
        let new = (coeff.exponent - self.exponent).power_of_two(LEAST_EXPONENT);
        let (point, coeff) = (self.point.mantissa.scale(old), coeff.mantissa.scale(new));
        self.value = self.value.mul_add(point, coeff);
        self.size = (self.size).fma(self.modulus * old, new * new.constant(*modulus));
    }

    #[inline(always)]
    fn rescale(&mut self, simd: S) {
        let shift = Exponents::of(self.size);
        let factor = (Exponents::splat(simd, 0) - shift).power_of_two(LEAST_EXPONENT);
        (self.value, self.size) = (self.value.scale(factor), self.size * factor);
        self.exponent = self.exponent + shift;
    }

    #[inline(always)]
    fn disc(&self, lane: usize, error: Mag) -> Disc {
        let exponent = self.exponent.get(lane);
        Disc::around(
            WideDd::new(self.value.get(lane), exponent).to_dyadic(0),
            (error * self.size.get(lane)).scale(exponent),
        )
    }
}
