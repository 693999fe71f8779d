//! Evaluation where each point needs its own accuracy.

use std::cell::RefCell;

use super::piece::BITS_IN_DOUBLE_DOUBLES;
use super::short::{self, KeptTerms, Query};
use super::{Evaluator, exact_points};
use crate::arith::Wide;
use crate::arith::carry_save::ShortPoint;
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Error, Mag, Real};

/// With both more terms and more points, expansions in multiprecision cost less than short points.
const MANY: usize = 1 << 15;

impl Evaluator {
    /// About `Σ |f_j| modulus^j`, and no less.
    fn size_at(&self, modulus: Mag) -> Mag {
        self.profile.as_ref().map_or(Mag::ZERO, |profile| {
            let top = profile.polygon.dominant(modulus.log2());
            modulus.pow(top.power as i64).scale(top.height) * Mag::from_count(profile.degree() + 1)
        })
    }

    /// The bits that keep the radius of a value at `modulus` within `tolerance`. It is at least 1.
    pub fn bits_for(&self, modulus: Mag, tolerance: Mag) -> u64 {
        (self.size_at(modulus) / tolerance)
            .exponent()
            .saturating_add(1)
            .clamp(1, 1 << 40) as u64
    }

    /// Like [`Evaluator::values`], with at least `bits[i]` at point `i`. Points that need about the
    /// same are evaluated together, so that they can share expansions.
    pub fn values_each(&self, points: &[Complex<Real>], bits: &[u64]) -> Result<Vec<Disc>, Error> {
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(|&index| bits[index]);
        let (mut discs, mut rest) = (vec![Disc::ZERO; points.len()], &order[..]);
        while let Some(&first) = rest.first() {
            let least = bits[first];
            let most = if least <= BITS_IN_DOUBLE_DOUBLES {
                BITS_IN_DOUBLE_DOUBLES
            } else {
                least + least / 4 + 64
            };
            let (class, later) = rest.split_at(rest.partition_point(|&index| bits[index] <= most));
            let points: Vec<_> = class.iter().map(|&index| points[index].clone()).collect();
            for (&index, disc) in class
                .iter()
                .zip(self.values(&points, bits[class[class.len() - 1]])?)
            {
                discs[index] = disc;
            }
            rest = later;
        }
        Ok(discs)
    }
}

/// Values within absolute tolerances, for a search that asks again and again.
pub struct Sampler<'a> {
    pub f: &'a Evaluator,
    /// No value has more bits than this.
    pub cap: u64,
    kept: RefCell<KeptTerms>,
}

impl<'a> Sampler<'a> {
    pub fn new(f: &'a Evaluator, cap: u64) -> Self {
        Self {
            f,
            cap,
            kept: RefCell::default(),
        }
    }

    fn short_values(&self, profile: &Profile, queries: &[Query]) -> Vec<Disc> {
        let kept = &mut self.kept.borrow_mut();
        short::values(profile, queries, kept, self.f.threads, self.f.instructions)
    }

    /// Discs around the values at `points`, each within its tolerance plus `2^-70` of itself, or as
    /// small as the cap allows. A large tolerance gets what is cheap to have.
    pub fn values_within(
        &self,
        points: &[Complex<Dyadic>],
        tolerances: &[Mag],
    ) -> Result<Vec<Disc>, Error> {
        let degree = self.f.profile.as_ref().map_or(0, |f| f.degree());
        let pays = degree.min(points.len()) <= MANY;
        let (mut short, mut long) = ((Vec::new(), Vec::new()), (Vec::new(), Vec::new()));
        for (index, (z, &tolerance)) in points.iter().zip(tolerances).enumerate() {
            let needed = tolerance
                .is_finite()
                .then(|| self.f.bits_for(z.mag(), tolerance));
            let bits = needed
                .unwrap_or(0)
                .max(BITS_IN_DOUBLE_DOUBLES)
                .min(self.cap);
            let size = self.f.size_at(z.mag());
            let query = ShortPoint::exactly(z).map(|point| Query {
                point,
                size,
                tolerance: size.scale(-(bits as i64)),
                whole: false,
            });
            match query.filter(|query| pays && query.is_in_range(degree)) {
                Some(query) => short.extend([(index, query)]),
                None => long.extend([(index, bits)]),
            }
        }
        let mut discs = vec![Disc::ZERO; points.len()];
        let exact = exact_points(long.0.iter().map(|&index| &points[index]))?;
        let mut values = self.f.values_each(&exact, &long.1)?;
        if let Some(profile) = &self.f.profile {
            values.extend(self.short_values(profile, &short.1));
        }
        for (index, disc) in long.0.into_iter().chain(short.0).zip(values) {
            discs[index] = disc;
        }
        Ok(discs)
    }

    /// Discs of radius about `tolerance` around the values at `points`, if those are in range.
    pub fn whole_values(&self, points: &[ShortPoint], tolerance: Mag) -> Option<Vec<Disc>> {
        let profile = self.f.profile.as_ref()?;
        let query = |&point: &ShortPoint| {
            let size = self.f.size_at(point.to_wide().mag());
            Some(Query {
                point,
                size,
                tolerance,
                whole: true,
            })
            .filter(|query| query.is_in_range(profile.degree()))
        };
        let queries: Vec<Query> = points.iter().map(query).collect::<Option<_>>()?;
        Some(self.short_values(profile, &queries))
    }
}
