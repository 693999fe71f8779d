//! A few sectors side by side, one in each lane.

use super::certify::{LocalBounds, curvature_near};
use crate::arith::{Arithmetic, ComplexLanes, Doubles, Lanes, compound, horner};
use crate::piecewise::Expansion;
use crate::{Complex, Mag};

/// The polynomials of up to `LANES` sectors. Spare lanes repeat the last one.
pub struct Group<'a, A: Arithmetic> {
    pub expansion: &'a Expansion<A>,
    pub terms: Vec<A::Pack>,
    /// The terms divided by `2^exponent`, in doubles.
    pub doubles: Vec<ComplexLanes<A::Simd>>,
    exponent: i64,
    error: Mag,
}

impl<'a, A: Arithmetic> Group<'a, A> {
    #[inline(always)]
    pub fn new(expansion: &'a Expansion<A>) -> Self {
        let terms = vec![expansion.ar.zero(); expansion.terms];
        Self {
            expansion,
            terms,
            doubles: Vec::new(),
            exponent: 0,
            error: expansion.error.total(),
        }
    }

    #[inline(always)]
    pub fn load(&mut self, sectors: &[usize]) {
        let ar = self.expansion.ar;
        let sector = |lane: usize| sectors[lane.min(sectors.len() - 1)];
        self.expansion.gather_lanes(sector, &mut self.terms);
        self.exponent = ar.common_exponent(&self.terms);
        self.doubles.clear();
        for term in &self.terms {
            self.doubles.push(ar.to_doubles(term, self.exponent));
        }
    }

    /// The error of the expansion, on the scale of `doubles`.
    #[inline(always)]
    pub fn noise(&self) -> f64 {
        self.error.scale(-self.exponent).to_f64()
    }

    /// The size of each polynomial around the centre of its sector.
    #[inline(always)]
    pub fn central_size(&self) -> Lanes<A::Simd> {
        self.doubles[0].size() + self.doubles[1].size()
    }

    /// The number of terms up to the last that is above `threshold` in some lane. At least 2.
    #[inline(always)]
    pub fn terms_above(&self, threshold: Lanes<A::Simd>) -> usize {
        let mut count = self.doubles.len();
        while count > 2 && !threshold.any_below(self.doubles[count - 1].size()) {
            count -= 1;
        }
        count
    }

    /// The bounds that a proof needs, for each lane.
    #[inline(always)]
    pub fn bounds(&self) -> impl Fn(usize) -> LocalBounds + use<A> {
        let (ar, error, exponent, terms) = (
            self.expansion.ar,
            self.error,
            self.exponent,
            self.terms.len(),
        );
        let mut sum = Lanes::splat(ar.simd(), 0.0);
        for (p, term) in self.doubles.iter().enumerate() {
            sum = term.size().fma(sum.constant((p * (p + 1)) as f64), sum);
        }
        // Each term is converted, has its parts added, and goes through at most all of the sum.
        let rounding = Mag::ONE + compound(Mag::from_count(terms + 3).scale(-52));
        let underflow = Mag::from_count(terms + 1).pow(3).scale(-1000);
        #[inline(always)]
        move |lane| {
            let curvature = (Mag::from_f64(sum.get(lane)) + underflow) * rounding;
            LocalBounds::of_sector(ar, error, terms, curvature.scale(exponent))
        }
    }

    /// [`curvature_near`] for one lane.
    pub fn curvature_near(&self, lane: usize, whole: Mag, t: Complex<f64>, reach: Mag) -> Mag {
        let terms = self.doubles.iter().map(|term| term.get(lane));
        curvature_near(terms, self.exponent, whole, t, reach)
    }

    /// The value and derivative of the first `terms` terms at `t`, computed in the working
    /// precision and rounded to doubles on a common scale.
    #[inline(always)]
    pub fn evaluate_precisely(
        &self,
        terms: usize,
        t: ComplexLanes<A::Simd>,
        (point, pair): &mut (A::Pack, [A::Pack; 2]),
    ) -> [ComplexLanes<A::Simd>; 2] {
        let ar = self.expansion.ar;
        ar.set_doubles(point, t);
        horner::value_and_slope(ar, &self.terms[..terms], point, pair);
        let exponent = ar.common_exponent(pair);
        [
            ar.to_doubles(&pair[0], exponent),
            ar.to_doubles(&pair[1], exponent),
        ]
    }

    /// The value and derivative of the first `terms` terms at `t`, in doubles.
    #[inline(always)]
    pub fn evaluate(&self, terms: usize, t: ComplexLanes<A::Simd>) -> [ComplexLanes<A::Simd>; 2] {
        let mut slope = self.doubles[terms - 1];
        let mut value = slope.mul_add(t, self.doubles[terms - 2]);
        for &term in self.doubles[..terms - 2].iter().rev() {
            slope = slope.mul_add(t, value);
            value = value.mul_add(t, term);
        }
        [value, slope]
    }
}
