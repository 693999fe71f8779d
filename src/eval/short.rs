//! Values at short points, within an absolute tolerance, by Horner's rule in fixed point.
//!
//! A step costs one pass over the digits, however long the coefficient is. The bound is derived in
//! "At short points" in `docs/hard-input.md`.

use std::collections::VecDeque;

use crate::arith::carry_save::{DIGIT_BITS, ShortPoint, Sum, push_digits};
use crate::arith::{
    Arithmetic, ComplexLanes, InstructionSet, Lanes, Simd, Wide, parallel, with_arithmetic,
};
use crate::poly::Profile;
use crate::{Complex, Disc, Mag, memory, watch};

/// Logarithms are integers with this many binary places.
const PLACES: u32 = 14;
/// A step errs by less than `2^3` units of its lowest digit.
const STEP_ERROR_BITS: i64 = 3;
/// A sum is shortened after so many steps.
const STRIDE: usize = 8;
/// So many more bits cost less than to round the coefficients again.
const SPARE_BITS: i64 = 512;
/// Besides the newest, so many sets of terms are kept, with so many digits a power between them.
const MOST_KEPT: usize = 8;
const KEPT_DIGITS: usize = 64;
/// Points that a thread takes at a time: whole vectors on any instruction set.
const BATCH: usize = 16;

/// A value that is asked for.
#[derive(Debug, Clone, Copy)]
pub struct Query {
    pub point: ShortPoint,
    /// About `Σ |f_j| |z|^j`.
    pub size: Mag,
    /// It is neither zero nor infinite.
    pub tolerance: Mag,
    /// Whether more than 70 bits of the value are wanted.
    pub whole: bool,
}

impl Query {
    /// Whether its logarithms fit their integers.
    pub fn is_in_range(&self, degree: usize) -> bool {
        let limit = 1 << 46;
        self.point.exponent.abs() < limit / (degree as i64 + 1)
            && self.tolerance.exponent().abs() < limit
    }
}

/// Discs around the values. Each has its tolerance as its radius, plus `2^-70` of the value
/// unless that is asked for whole.
pub fn values(
    profile: &Profile,
    queries: &[Query],
    kept: &mut KeptTerms,
    threads: usize,
    instructions: InstructionSet,
) -> Vec<Disc> {
    let mut sorted: Vec<(usize, Query)> = queries.iter().copied().enumerate().collect();
    sorted.sort_by_cached_key(|(_, query)| (query.point.exponent, query.point.to_wide().mag()));
    let mut discs = vec![Disc::ZERO; queries.len()];
    let mut rest = &sorted[..];
    while !rest.is_empty() {
        let run;
        (run, rest) = rest.split_at(run_length(rest.iter().map(|(_, query)| query)));
        let queries: Vec<Query> = run.iter().map(|&(_, query)| query).collect();
        let terms = kept.serving(profile, &queries);
        let batches: Vec<&[Query]> = queries.chunks(BATCH).collect();
        let values = parallel::map(
            threads,
            &batches,
            |(), batch| with_arithmetic!(@packs ComplexLanes<_>, instructions, ar, terms.values(ar.simd(), batch)),
        );
        for (&(index, _), disc) in run.iter().zip(values.into_iter().flatten()) {
            discs[index] = disc;
        }
    }
    discs
}

/// The digits of one polynomial from earlier calls. For a few points, making them is most of the work.
#[derive(Default)]
pub struct KeptTerms(VecDeque<Terms>);

impl KeptTerms {
    /// Terms for `queries`, which have one exponent.
    fn serving(&mut self, profile: &Profile, queries: &[Query]) -> &Terms {
        let (exponent, degree) = (queries[0].point.exponent, profile.degree());
        let mut floor = Floor::new(queries, degree + 1);
        let serves =
            |terms: &Terms| terms.exponent == exponent && terms.floor.is_below(floor, degree);
        if let Some(index) = self.0.iter().position(serves) {
            return &self.0[index];
        }
        let room = |terms: &Terms| terms.digits.len() + KEPT_DIGITS / MOST_KEPT * (degree + 1);
        while self.0.iter().map(room).sum::<usize>() > KEPT_DIGITS * (degree + 1) {
            self.0.pop_front();
        }
        let bits = (queries[0].size / queries[0].tolerance).exponent().max(0);
        floor.budget -= SPARE_BITS / 2 + bits / 4;
        self.0.push_back(Terms::new(profile, exponent, floor));
        &self.0[self.0.len() - 1]
    }
}

/// How many of the first `queries`, which grow in modulus, can share their digits. They have one
/// exponent, and together take not many more bits than one of them.
fn run_length<'a>(queries: impl Iterator<Item = &'a Query>) -> usize {
    let (mut exponent, mut finest, mut most_bits) = (None, Mag::INFINITY, 0);
    let fits = |query: &&Query| {
        finest = finest.min(query.tolerance);
        most_bits = most_bits.max((query.size / query.tolerance).exponent());
        *exponent.get_or_insert(query.point.exponent) == query.point.exponent
            && (query.size / finest).exponent() <= 2 * most_bits + SPARE_BITS
    };
    queries.take_while(fits).count()
}

/// The lowest digit that each step of Horner's rule must keep, for some queries. It is the last for
/// which the errors of all steps, times the later factors, stay within every tolerance.
#[derive(Clone, Copy)]
struct Floor {
    /// Each step may add `2^(budget + STEP_ERROR_BITS)` to the error of the value.
    budget: i64,
    /// No factor has a modulus above `2^-(decay / 2^PLACES)`.
    decay: i64,
}

impl Floor {
    fn new(queries: &[Query], terms: usize) -> Self {
        let (mut modulus, mut tolerance) = (Mag::ZERO, Mag::INFINITY);
        for query in queries {
            let point = query.point;
            modulus = modulus.max(point.to_wide().mag().scale(-point.exponent));
            tolerance = tolerance.min(query.tolerance);
        }
        let steps = i64::from(terms.next_power_of_two().ilog2());
        Self {
            budget: tolerance.exponent() - steps - STEP_ERROR_BITS,
            decay: -1 - modulus.pow(1 << PLACES).exponent(),
        }
    }

    /// Whether it is nowhere above `other`, up to this power. Both are straight lines.
    fn is_below(self, other: Self, degree: usize) -> bool {
        let height = |floor: Self, power: usize| {
            (i128::from(floor.budget) << PLACES) + power as i128 * i128::from(floor.decay)
        };
        [0, degree]
            .into_iter()
            .all(|power| height(self, power) <= height(other, power))
    }

    #[inline(always)]
    fn digit(self, power: usize) -> i64 {
        (self.budget + ((power as i64 * self.decay) >> PLACES)).div_euclid(DIGIT_BITS)
    }
}

/// The coefficients of `f(2^exponent w)` in digits, down to a floor. Positions count from `base`.
struct Terms {
    exponent: i64,
    floor: Floor,
    digits: Vec<Complex<f64>>,
    /// For each power, the position of its lowest digit, and where its digits end in the list.
    spans: Vec<(usize, usize)>,
    base: i64,
    /// Above every position that is used.
    length: usize,
}

impl Terms {
    fn new(profile: &Profile, exponent: i64, floor: Floor) -> Self {
        let mut terms = Self {
            exponent,
            floor,
            digits: Vec::new(),
            spans: Vec::with_capacity(profile.degree() + 1),
            base: floor.digit(0),
            length: 1,
        };
        for (power, size) in profile.sizes().iter().enumerate() {
            let (mut first, start) = (floor.digit(power), terms.digits.len());
            let shift = exponent * power as i64 - DIGIT_BITS * first;
            let bits = size.exponent() + 1 + shift;
            if bits > 0 {
                watch::spend(bits as usize);
                let digits = (bits / DIGIT_BITS) as usize + 2;
                memory::reserve(
                    &mut terms.digits,
                    digits,
                    "the coefficients at this precision",
                )
                .unwrap_or_else(|error| watch::fail(error));
                let coeff = profile.exact.coeff(power);
                let coeff = coeff.map(|part| part.to_dyadic(bits as u64));
                first += push_digits(&coeff, shift, &mut terms.digits);
            }
            let (position, end) = ((first - terms.base) as usize, terms.digits.len());
            terms.spans.push((position, end));
            if end > start {
                terms.length = terms.length.max(position + end - start);
            }
        }
        terms
    }

    fn values<S: Simd>(&self, simd: S, queries: &[Query]) -> Vec<Disc> {
        let mut discs = Vec::with_capacity(queries.len());
        for queries in queries.chunks(Lanes::<S>::COUNT) {
            let floor = Floor::new(queries, self.spans.len());
            let sum = simd.vectorize(
                #[inline(always)]
                || self.horner(simd, queries, floor),
            );
            discs.extend(queries.iter().enumerate().map(|(lane, query)| {
                let read = if query.whole {
                    Sum::read_whole
                } else {
                    Sum::read
                };
                let mut disc = read(&sum, lane, DIGIT_BITS * self.base);
                disc.radius += query.tolerance;
                disc
            }));
        }
        discs
    }

    #[inline(always)]
    fn horner<S: Simd>(&self, simd: S, queries: &[Query], floor: Floor) -> Sum<S> {
        let mut factor = ComplexLanes::splat(simd, Complex::default());
        for (lane, query) in queries.iter().enumerate() {
            factor.set(lane, query.point.factor);
        }
        let mut sum = Sum::new(simd, factor, self.length);
        for (power, &(first, end)) in self.spans.iter().enumerate().rev() {
            let low = (floor.digit(power) - self.base) as usize;
            if low < self.length {
                let start = power.checked_sub(1).map_or(0, |below| self.spans[below].1);
                sum.step(low, first, &self.digits[start..end]);
                if power % STRIDE == 0 {
                    sum.shorten(low);
                    watch::spend(STRIDE * (self.length - low));
                }
            }
        }
        sum
    }
}
