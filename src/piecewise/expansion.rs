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

use super::fold::Orders;
use super::{Class, GiantSteps, Majorant, Ring, Truncation, Weights, storage};
use crate::arith::fft::{Fft, turn};
use crate::arith::summation::{Floating, Grids, Summation};
use crate::arith::{Arithmetic, MOST_LANES, Rounded, Wide, compound};
use crate::poly::Profile;
use crate::{Mag, memory};

/// A bound on `|F - g|` for `|t| ≤ 1`, where `g` is computed from the terms by Horner's rule.
#[derive(Debug, Clone, Copy)]
pub struct ErrorBound {
    /// The monomials outside the window.
    pub dropped: Mag,
    /// The terms of higher order.
    pub tail: Mag,
    /// All rounding and underflow.
    pub rounding: Mag,
    /// The doubt about the polynomial itself.
    pub doubt: Mag,
}

impl ErrorBound {
    pub fn total(&self) -> Mag {
        self.dropped + self.tail + self.rounding + self.doubt
    }
}

/// The expansions of a class of sectors.
pub struct Expansion<A: Arithmetic> {
    pub ar: A,
    class: Class,
    /// `ζ / γ`.
    pub first_direction: Rounded<A::Wide>,
    fft: Fft<A>,
    /// The number of terms of each sector.
    pub terms: usize,
    /// For each sector, at its position in the transform, its terms in packs. More may follow.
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
        Truncation {
            terms,
            tail,
            target,
        }: Truncation,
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

        // No underflow is amplified more than a weight at the full width of the window would be.
        let width = weights.packs * A::LANES;
        let underflows = (Weights::<A>::UNDERFLOWS + 2 * terms) * width + terms * (2 * length + 2);
        let amplification = Mag::ONE
            .sub_lower(Mag::from_f64(ring.rho))
            .pow(-(width as i64))
            .scale(1);
        let underflow = ar.floor() * Mag::from_count(underflows) * amplification;

        let (fft, packs) = (Fft::new(ar, length), length * terms.div_ceil(A::LANES));
        let mut storage = storage;
        if storage.capacity() < packs {
            memory::claim(match ar.as_multi() {
                Some(ar) => memory::numbers(packs, ar.bits()),
                None => (packs * size_of::<A::Pack>()) as f64,
            });
        }
        storage::grow(&mut storage, packs, ar.zero());
        let rows = &mut storage[..packs];
        let (row_drift, row_error) = if let Some(steps) = steps {
            let budget = ar.unit() * majorant.upper;
            take_steps(ar, &weights, &steps, budget, rows);
            fft.transform(rows);
            // A weight is rounded on its way in, and a term twice on its way out.
            (ar.unit() * 3.0, budget)
        } else {
            let orders = Orders::new(ar, ring.rho, terms);
            let additions = weights.packs.div_ceil(length / A::LANES);
            let drift = orders.drift + ar.unit() * additions as f64;
            let grids = A::DOUBLE_DOUBLES.then(|| {
                let sizes = majorant.order_sizes(ring, terms);
                Grids::new(sizes.map(|size| size + underflow), width, length)
            });
            // Grids are used only where their error is lost in that of the truncation.
            match grids.filter(|grids| grids.error.scale(2) <= target) {
                Some(grids) if const { A::DOUBLE_DOUBLES } => {
                    let summation = grids.summation(ar);
                    fold_and_transform(ar, summation, (&weights, below), &orders, &fft, rows);
                    (drift, grids.error)
                }
                _ => {
                    fold_and_transform(ar, Floating(ar), (&weights, below), &orders, &fft, rows);
                    (drift, Mag::ZERO)
                }
            }
        };

        // Order p takes p products in the fold and p + 1 steps of Horner's rule.
        let common = weights.drift + row_drift + ar.unit() + fft.drift();
        let per_order = ar.unit().scale(1);
        let compounding = Mag::ONE + compound(common + per_order * terms as f64);
        let relative =
            (common * majorant.upper + per_order * majorant.slope(ring) + row_error) * compounding;
        let rounding = relative + underflow * compounding;

        let error = ErrorBound {
            dropped: majorant.dropped,
            tail,
            rounding,
            doubt: profile.doubt * (majorant.upper + majorant.dropped),
        };
        Self {
            ar,
            class,
            first_direction,
            fft,
            terms,
            rows: storage,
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

    /// The centre of a sector, divided by that of the first.
    #[inline(always)]
    pub fn turn(&self, sector: usize) -> &Rounded<A::Wide> {
        self.fft.point(self.index(sector))
    }

    /// The centre of a sector, divided by `γ`.
    #[inline(always)]
    pub fn direction(&self, sector: usize) -> Rounded<A::Wide> {
        self.first_direction.mul(self.turn(sector))
    }

    /// The greatest drift of a `direction`.
    pub fn direction_drift(&self) -> Mag {
        self.first_direction
            .mul(self.fft.least_accurate_point())
            .drift()
    }

    /// The terms of one sector, with consecutive orders in each pack.
    #[inline(always)]
    fn row(&self, sector: usize) -> &[A::Pack] {
        let width = self.terms.div_ceil(A::LANES);
        &self.rows[self.fft.position(self.index(sector)) * width..][..width]
    }

    /// Puts the terms of one sector in one lane of `terms`.
    #[inline(always)]
    pub fn gather(&self, sector: usize, lane: usize, terms: &mut [A::Pack]) {
        for (terms, pack) in terms.chunks_mut(A::LANES).zip(self.row(sector)) {
            for (source_lane, term) in terms.iter_mut().enumerate() {
                self.ar.copy_lane(term, lane, pack, source_lane);
            }
        }
    }

    /// Fills `terms` with the first terms of the `sector` for each lane.
    #[inline(always)]
    pub fn gather_lanes(&self, sector: impl Fn(usize) -> usize, terms: &mut [A::Pack]) {
        let mut rows: [&[A::Pack]; MOST_LANES] = [&[]; MOST_LANES];
        for (lane, row) in rows[..A::LANES].iter_mut().enumerate() {
            *row = self.row(sector(lane));
        }
        for (column, terms) in terms.chunks_mut(A::LANES).enumerate() {
            self.ar.transpose(|lane| &rows[lane][column], terms, 1);
        }
    }
}

/// Sets the rows to the terms of the sectors. The first weight has `n = -below`.
fn fold_and_transform<A: Arithmetic>(
    ar: A,
    summation: impl Summation<A>,
    (weights, below): (&Weights<A>, usize),
    orders: &Orders<A>,
    fft: &Fft<A>,
    rows: &mut [A::Pack],
) {
    ar.vectorize(
        #[inline(always)]
        || orders.fold(ar, summation, weights, below, rows),
    );
    fft.transform_by(summation, rows, &|rows| {
        ar.vectorize(
            #[inline(always)]
            || orders.correct(ar, summation, rows),
        );
    });
}

/// Sets the rows that the fold and its corrections would, within `budget` in all.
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
