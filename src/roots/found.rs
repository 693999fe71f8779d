//! The simple nonzero roots that are proved so far.

use super::Root;
use super::merge::{in_upper_half, remove_repeats};
use crate::{Complex, Disc, Dyadic};

/// One disc for each root, or for each pair of mirror images.
pub struct Found {
    /// Whether the polynomial is real, so that only discs in the upper half-plane are kept.
    mirrored: bool,
    /// The number of roots to find.
    total: usize,
    pub discs: Vec<Disc>,
}

impl Found {
    pub fn new(total: usize, mirrored: bool) -> Self {
        Self {
            mirrored,
            total,
            discs: Vec::new(),
        }
    }

    /// Takes in discs that each hold one root and have the clearance.
    pub fn add(&mut self, mut discs: Vec<Disc>) {
        if self.mirrored {
            discs = discs.into_iter().map(in_upper_half).collect();
        }
        if self.discs.is_empty() {
            self.discs = discs;
        } else if discs.is_empty() {
            return;
        } else {
            self.discs.append(&mut discs);
        }
        remove_repeats(&mut self.discs);
    }

    fn has_image(&self, disc: &Disc) -> bool {
        self.mirrored && !disc.centre.im.is_zero()
    }

    fn count(&self, chosen: impl Fn(&Disc) -> bool) -> usize {
        self.discs
            .iter()
            .filter(|disc| chosen(disc))
            .map(|disc| 1 + usize::from(self.has_image(disc)))
            .sum()
    }

    pub fn missing(&self) -> usize {
        self.total
            .checked_sub(self.count(|_| true))
            .expect("proved roots are no more than the degree")
    }

    /// The number of roots that are known to fewer than `bits`.
    pub fn too_wide(&self, bits: u64) -> usize {
        self.count(|disc| !disc.is_accurate(bits))
    }

    /// Every disc, mirror images included.
    fn all(&self) -> impl Iterator<Item = Disc> {
        self.discs
            .iter()
            .flat_map(|disc| {
                [
                    self.has_image(disc).then(|| disc.clone().conjugate()),
                    Some(disc.clone()),
                ]
            })
            .flatten()
    }

    pub fn centres(&self) -> Vec<Complex<Dyadic>> {
        self.all().map(|disc| disc.centre).collect()
    }

    /// The roots, after `zeros` of them at zero.
    pub fn into_roots(self, zeros: usize) -> Vec<Root> {
        let mut roots = Vec::with_capacity(self.total - self.missing() + 1);
        roots.extend((zeros > 0).then_some(Root {
            disc: Disc::ZERO,
            count: zeros,
        }));
        roots.extend(self.all().map(|disc| Root { disc, count: 1 }));
        roots
    }
}
