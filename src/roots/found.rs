//! The nonzero roots that are proved so far.

use super::Root;
use super::merge::{in_upper_half, remove_repeats};
use crate::arith::WideDd;
use crate::{Complex, Disc, Dyadic};

/// One disc for each root or cluster, or for each pair of mirror images.
pub struct Found {
    /// Whether the polynomial is real, so that only discs in the upper half-plane are kept.
    mirrored: bool,
    /// The number of roots to find.
    total: usize,
    pub roots: Vec<Root>,
}

impl Found {
    pub fn new(total: usize, mirrored: bool) -> Self {
        Self {
            mirrored,
            total,
            roots: Vec::new(),
        }
    }

    /// For the same polynomial, with no root yet.
    pub fn emptied(&self) -> Self {
        Self::new(self.total, self.mirrored)
    }

    /// Takes in proved roots, which may repeat those that it has.
    pub fn add(&mut self, mut roots: Vec<Root>) {
        if roots.is_empty() {
            return;
        }
        if self.mirrored {
            roots = roots
                .into_iter()
                .map(|root| Root {
                    disc: in_upper_half(root.disc),
                    ..root
                })
                .collect();
        }
        if self.roots.is_empty() {
            self.roots = roots;
        } else {
            self.roots.append(&mut roots);
        }
        let mirrored = self.mirrored;
        remove_repeats(&mut self.roots, &|root| weight(root, mirrored));
    }

    fn count(&self, chosen: impl Fn(&Root) -> bool) -> usize {
        self.roots
            .iter()
            .filter(|root| chosen(root))
            .map(|root| weight(root, self.mirrored))
            .sum()
    }

    pub fn missing(&self) -> usize {
        self.total
            .checked_sub(self.count(|_| true))
            .expect("proved roots are no more than the degree")
    }

    /// The number of roots that are known to fewer than `bits`.
    pub fn too_wide(&self, bits: u64) -> usize {
        self.count(|root| !root.disc.is_accurate(bits))
    }

    /// The number of roots that share a disc.
    pub fn clustered(&self) -> usize {
        self.count(|root| root.count > 1)
    }

    /// Every disc, mirror images included.
    pub fn all(&self) -> impl Iterator<Item = Root> {
        self.roots.iter().flat_map(|root| {
            let image = has_image(root, self.mirrored).then(|| Root {
                disc: root.disc.clone().conjugate(),
                count: root.count,
            });
            image.into_iter().chain([root.clone()])
        })
    }

    /// The centre of every root, as often as its count.
    pub fn centres(&self) -> Vec<Complex<Dyadic>> {
        self.all()
            .flat_map(|root| std::iter::repeat_n(root.disc.centre, root.count))
            .collect()
    }

    /// The same, rounded.
    pub fn places(&self) -> Vec<WideDd> {
        self.all()
            .flat_map(|root| {
                std::iter::repeat_n(WideDd::from_dyadic(&root.disc.centre), root.count)
            })
            .collect()
    }

    /// The roots, after `zeros` of them at zero.
    pub fn into_roots(self, zeros: usize) -> Vec<Root> {
        let mut roots = Vec::with_capacity(self.total - self.missing() + 1);
        roots.extend((zeros > 0).then_some(Root {
            disc: Disc::ZERO,
            count: zeros,
        }));
        roots.extend(self.all());
        roots
    }
}

fn has_image(root: &Root, mirrored: bool) -> bool {
    mirrored && !root.disc.centre.im.is_zero()
}

/// The number of roots that a disc stands for.
fn weight(root: &Root, mirrored: bool) -> usize {
    root.count << usize::from(has_image(root, mirrored))
}
