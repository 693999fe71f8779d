//! Evaluation where each point needs its own accuracy.

use super::Evaluator;
use super::piece::BITS_IN_DOUBLE_DOUBLES;
use crate::{Complex, Disc, Error, Mag, Real};

impl Evaluator {
    /// The bits that keep the radius of a value at `modulus` within `tolerance`. It is at least 1.
    pub fn bits_for(&self, modulus: Mag, tolerance: Mag) -> u64 {
        let Some(profile) = &self.profile else {
            return 1;
        };
        let top = profile.polygon.dominant(modulus.log2());
        let size =
            modulus.pow(top.power as i64).scale(top.height) * Mag::from_count(profile.sizes.len());
        (size / tolerance)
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
