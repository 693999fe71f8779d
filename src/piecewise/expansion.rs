//! Algorithm 2: the Taylor expansions of a class of sectors, all at once.
//!
//! Let the class have `L` sectors, let `ζ` be the centre of its first, and put `n = j - c` and
//! `x_n = f_j ζ^n / 2^E`. On its sector number `k`,
//!
//! ```text
//! F = Σ_p g_p t^p,    g_p = Σ_n x_n binom(n, p) ρ^p exp(2πi nk / L).
//! ```
//!
//! So for each `p` the weights are multiplied by `(n - p) ρ / (p + 1)`, folded modulo `L`, and
//! transformed. The fold has consecutive `n` in its lanes, and the transform consecutive `p`.

use super::{Class, GiantSteps, Majorant, Ring, Truncation, Weights};
use crate::Mag;
use crate::arith::fft::{Fft, turn};
use crate::arith::{Arithmetic, Lanes, Rounded, Wide, compound};
use crate::poly::Profile;

/// Packs of weights that go through all orders together, from the first-level cache.
const TILE: usize = 16;

/// A bound on `|F - g|` for `|t| ≤ 1`, where `g` is computed from the terms by Horner's rule.
#[derive(Debug, Clone, Copy)]
pub struct ErrorBound {
    /// The monomials outside the window.
    pub dropped: Mag,
    /// The terms of higher order.
    pub tail: Mag,
    /// All rounding and underflow.
    pub rounding: Mag,
}

impl ErrorBound {
    pub fn total(&self) -> Mag {
        self.dropped + self.tail + self.rounding
    }
}

/// The expansions of a class of sectors.
pub struct Expansion<A: Arithmetic> {
    pub ar: A,
    class: Class,
    /// `ζ / γ`.
    first_direction: Rounded<A::Wide>,
    fft: Fft<A>,
    /// The number of terms of each sector.
    pub terms: usize,
    /// For each sector, at its position in the transform, its terms in packs.
    rows: Vec<A::Pack>,
    pub error: ErrorBound,
}

impl<A: Arithmetic> Expansion<A> {
    /// Expands a class of at least `LANES` sectors. Reuses the memory of `storage`.
    pub fn new(
        ar: A,
        profile: &Profile,
        ring: &Ring,
        majorant: &Majorant,
        truncation: Truncation,
        class: Class,
        storage: Vec<A::Pack>,
    ) -> Self {
        let steps = GiantSteps::new(
            ring,
            majorant,
            ring.sectors / class.modulus,
            truncation.terms,
        );
        let steps = ar
            .as_multi()
            .is_some_and(|ar| steps.pays(ar))
            .then_some(steps);
        Self::by(
            steps,
            ar,
            profile,
            (ring, majorant),
            truncation,
            class,
            storage,
        )
    }

    /// By giant `steps`, which need multiprecision, or else by the fold.
    pub fn by(
        steps: Option<GiantSteps>,
        ar: A,
        profile: &Profile,
        (ring, majorant): (&Ring, &Majorant),
        Truncation { terms, tail }: Truncation,
        class: Class,
        storage: Vec<A::Pack>,
    ) -> Self {
        let length = ring.sectors / class.modulus;
        assert!(length >= A::LANES);
        // So that the corrections are below 2 wherever an underflow could meet them.
        assert!(terms < 1 << 18 || ar.floor().is_zero());
        let first_direction = turn(ar, 2 * class.residue + 1, ring.sectors.ilog2() + 1);
        let gamma = ar.magnitude(ring.gamma);
        let zeta = first_direction.mul(&Rounded::exact(gamma.clone()));
        let inverse = first_direction.conj().mul(&Rounded::recip_of(&gamma));

        // The first n is a multiple of LANES, so that a pack folds onto a pack.
        let below = (ring.pivot - majorant.window.start()).next_multiple_of(A::LANES);
        let start = inverse.power_times(below, &Rounded::exact(ar.real(1.0)));
        let first = ring.pivot as isize - below as isize;
        let weights = Weights::new(
            ar,
            profile,
            majorant.window.clone(),
            first,
            [start, zeta],
            majorant.scale,
        );

        let mut rows = storage;
        rows.resize(length * terms.div_ceil(A::LANES), ar.zero());
        let (row_drift, row_error) = if let Some(steps) = steps {
            let budget = ar.unit() * majorant.upper;
            take_steps(ar, &weights, &steps, budget, &mut rows);
            // A weight is rounded on its way in, and a term twice on its way out.
            (ar.unit() * 3.0, budget)
        } else {
            let orders = Orders::new(ar, ring.rho, terms);
            ar.vectorize(
                #[inline(always)]
                || fold(ar, &weights, below, &orders, &mut rows),
            );
            let additions = weights.packs.div_ceil(length / A::LANES);
            (orders.drift + ar.unit() * additions as f64, Mag::ZERO)
        };
        let fft = Fft::new(ar, length);
        fft.transform(&mut rows);

        // Order p takes p products in the fold and p + 1 steps of Horner's rule.
        let common = weights.drift + row_drift + ar.unit() + fft.drift();
        let per_order = ar.unit().scale(1);
        let compounding = Mag::ONE + compound(common + per_order * terms as f64);
        let relative =
            (common * majorant.upper + per_order * majorant.slope(ring) + row_error) * compounding;

        // No underflow is amplified more than a weight at the full width of the window would be.
        let width = weights.packs * A::LANES;
        let underflows = (Weights::<A>::UNDERFLOWS + 2 * terms) * width + terms * (2 * length + 2);
        let amplification = Mag::ONE
            .sub_lower(Mag::from_f64(ring.rho))
            .pow(-(width as i64))
            .scale(1);
        let rounding =
            relative + ar.floor() * Mag::from_count(underflows) * amplification * compounding;

        let error = ErrorBound {
            dropped: majorant.dropped,
            tail,
            rounding,
        };
        Self {
            ar,
            class,
            first_direction,
            fft,
            terms,
            rows,
            error,
        }
    }

    /// The memory, for another expansion.
    pub fn into_storage(self) -> Vec<A::Pack> {
        self.rows
    }

    /// The number within the class of one of its sectors.
    #[inline(always)]
    fn index(&self, sector: usize) -> usize {
        assert!(sector & (self.class.modulus - 1) == self.class.residue);
        sector >> self.class.modulus.ilog2()
    }

    /// The centre of a sector, divided by `γ`.
    #[inline(always)]
    pub fn direction(&self, sector: usize) -> Rounded<A::Wide> {
        self.first_direction.mul(self.fft.point(self.index(sector)))
    }

    /// The greatest drift of a `direction`.
    pub fn direction_drift(&self) -> Mag {
        self.first_direction
            .mul(self.fft.least_accurate_point())
            .drift()
    }

    /// Puts the terms of one sector in one lane of `terms`.
    #[inline(always)]
    pub fn gather(&self, sector: usize, lane: usize, terms: &mut [A::Pack]) {
        let width = self.terms.div_ceil(A::LANES);
        let row = &self.rows[self.fft.position(self.index(sector)) * width..][..width];
        for (terms, pack) in terms.chunks_mut(A::LANES).zip(row) {
            for (source_lane, term) in terms.iter_mut().enumerate() {
                self.ar.copy_lane(term, lane, pack, source_lane);
            }
        }
    }
}

/// Sets the rows that [`fold`] would, within `budget` in all.
fn take_steps<A: Arithmetic>(
    ar: A,
    weights: &Weights<A>,
    steps: &GiantSteps,
    budget: Mag,
    rows: &mut [A::Pack],
) {
    assert!(ar.as_multi().is_some());
    let weight = |index| {
        let mut x = ar.zero();
        weights.load(index, &mut x, &mut ar.zero());
        ar.lane(&x, 0).to_dyadic(0)
    };
    let sums = steps.rows(&weight, budget);
    for (row, sum) in rows.chunks_exact_mut(rows.len() / sums.len()).zip(sums) {
        for (p, term) in row.iter_mut().enumerate() {
            // Reused storage may have another precision.
            *term = ar.zero();
            ar.splat(term, &ar.wide_from_dyadic(&sum.term(p, 0)), 0);
        }
    }
}

/// The factors that take the weights from one order to the next.
///
/// `μ_p` is `ρ / (p + 1)` cut to 20 bits, so that `(n - p) μ_p` is an exact double. What the cuts
/// leave out is put back after the fold, by one factor near 1 for each order.
struct Orders<A: Arithmetic> {
    steps: Vec<f64>,
    corrections: Vec<A::Pack>,
    /// Of the product with a correction.
    drift: Mag,
}

impl<A: Arithmetic> Orders<A> {
    fn new(ar: A, rho: f64, terms: usize) -> Self {
        let cut = |x: f64| f64::from_bits(x.to_bits() & !0 << 33);
        let steps: Vec<f64> = (1..=terms).map(|p| cut(rho / p as f64)).collect();
        let mut corrections = vec![ar.zero(); terms];
        let (rho, mut correction) = (Rounded::exact(ar.real(rho)), Rounded::exact(ar.real(1.0)));
        ar.vectorize(
            #[inline(always)]
            || {
                for (p, (pack, step)) in corrections.iter_mut().zip(&steps).enumerate() {
                    ar.splat(pack, &correction.value, 0);
                    correction = correction
                        .mul(&rho)
                        .mul(&Rounded::recip_of(&ar.real((p + 1) as f64 * step)));
                }
            },
        );
        Self {
            steps,
            corrections,
            drift: correction.drift() + ar.unit().scale(1),
        }
    }
}

/// Sets entry `p` of row `r` to `Σ x_n binom(n, p) ρ^p` over `n ≡ r`. The first `n` is `-below`.
#[inline(always)]
fn fold<A: Arithmetic>(
    ar: A,
    weights: &Weights<A>,
    below: usize,
    orders: &Orders<A>,
    rows: &mut [A::Pack],
) {
    let width = orders.steps.len().div_ceil(A::LANES);
    let slots = rows.len() / (width * A::LANES);
    let zero = ar.zero();
    let lane_numbers = Lanes::from_fn(ar.simd(), |lane| lane as f64);
    let mut tile = vec![(zero.clone(), lane_numbers); TILE];
    let mut sums = vec![zero.clone(); width * A::LANES];
    let mut scratch = zero.clone();

    for (slot, rows) in rows.chunks_exact_mut(width * A::LANES).enumerate() {
        for sum in &mut sums {
            sum.clone_from(&zero);
        }
        let mut index = (slot + below / A::LANES) % slots;
        while index < weights.packs {
            let tile = &mut tile[..(weights.packs - index).div_ceil(slots).min(TILE)];
            for (x, n) in tile.iter_mut() {
                weights.load(index, x, &mut scratch);
                *n = lane_numbers + n.constant((index * A::LANES) as f64 - below as f64);
                index += slots;
            }
            for (p, (sum, &step)) in sums.iter_mut().zip(&orders.steps).enumerate() {
                let (p, step) = (lane_numbers.constant(p as f64), lane_numbers.constant(step));
                for (x, n) in tile.iter_mut() {
                    ar.add(sum, x);
                    ar.mul_doubles(x, (*n - p) * step);
                }
            }
        }
        for (sum, correction) in sums.iter_mut().zip(&orders.corrections) {
            ar.mul(sum, correction);
        }
        for (lane, row) in rows.chunks_exact_mut(width).enumerate() {
            for (pack, sums) in row.iter_mut().zip(sums.chunks_exact(A::LANES)) {
                for (order_lane, sum) in sums.iter().enumerate() {
                    ar.copy_lane(pack, order_lane, sum, lane);
                }
            }
        }
    }
}
