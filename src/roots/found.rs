//! The nonzero roots that are proved so far.

use std::mem;

use super::Root;
use super::merge::{in_upper_half, remove_repeats};
use super::order::sorted_with_images;
use crate::arith::{WideDd, parallel};
use crate::{Complex, Disc, Dyadic, Options, Poly};

/// One disc for each root or cluster, or for each pair of mirror images.
pub struct Found {
    /// Whether the polynomial is real, so that only discs in the upper half-plane are kept.
    mirrored: bool,
    /// The number of roots to find.
    total: usize,
    threads: usize,
    pub roots: Vec<Root>,
}

impl Found {
    pub fn new(total: usize, mirrored: bool) -> Self {
        Self {
            mirrored,
            total,
            threads: 1,
            roots: Vec::new(),
        }
    }

    /// For the centre of `f`, in monomials.
    pub fn of(f: &Poly, options: &Options) -> Self {
        let total = f.centre_length().saturating_sub(1) - f.zero_roots();
        Self::new(total, f.is_real()).with_threads(options.threads())
    }

    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// For the same polynomial, with no root yet.
    pub fn emptied(&self) -> Self {
        Self::new(self.total, self.mirrored).with_threads(self.threads)
    }

    /// Takes in proved roots, which may repeat those that it has.
    pub fn add(&mut self, mut roots: Vec<Root>) {
        if roots.is_empty() {
            return;
        }
        if self.mirrored {
            parallel::map_parts(self.threads, &mut roots, |_, part| {
                for Root { disc, .. } in part {
                    *disc = in_upper_half(mem::replace(disc, Disc::ZERO));
                }
            });
        }
        if self.roots.is_empty() {
            self.roots = roots;
        } else {
            self.roots.append(&mut roots);
        }
        let mirrored = self.mirrored;
        remove_repeats(&mut self.roots, self.threads, &|root| {
            weight(root, mirrored)
        });
    }

    fn count(&self, chosen: impl Fn(&Root) -> bool + Sync) -> usize {
        parallel::sum(self.threads, &self.roots, |root| {
            usize::from(chosen(root)) * weight(root, self.mirrored)
        })
    }

    /// The number of roots in the discs.
    pub fn proved(&self) -> usize {
        self.count(|_| true)
    }

    pub fn total(&self) -> usize {
        self.total
    }

    pub fn missing(&self) -> usize {
        self.total
            .checked_sub(self.proved())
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

    /// Call it before work whose roundings depend on the order, which depends on how roots were shared.
    pub fn sort(&mut self) {
        self.roots = sorted_with_images(&self.roots, false, self.threads);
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

    /// The roots in order, with `zeros` more at zero.
    pub fn into_roots(mut self, zeros: usize) -> Vec<Root> {
        self.roots.extend((zeros > 0).then_some(Root {
            disc: Disc::ZERO,
            count: zeros,
        }));
        sorted_with_images(&self.roots, self.mirrored, self.threads)
    }
}

fn has_image(root: &Root, mirrored: bool) -> bool {
    mirrored && !root.disc.centre.im.is_zero()
}

/// The number of roots that a disc stands for.
fn weight(root: &Root, mirrored: bool) -> usize {
    root.count << usize::from(has_image(root, mirrored))
}
