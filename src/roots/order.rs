//! The order of an answer: by real part, then by imaginary part.

use std::cmp::Ordering;

use super::Root;
use crate::arith::parallel;
use crate::{Disc, Dyadic, Mag};

const BLANK: Root = Root {
    disc: Disc::ZERO,
    count: 0,
};
/// A key holds the leading bits of a real part above so many bits of the index of its root.
const INDEX_BITS: u32 = 32;

pub fn sorted(roots: Vec<Root>) -> Vec<Root> {
    if roots.is_sorted_by(|a, b| by_centre(a, b).is_le()) {
        return roots;
    }
    sorted_with_images(&roots, false, 1)
}

/// If they are `mirrored`, no disc is below the real axis, and each one above it gains its image.
pub fn sorted_with_images(roots: &[Root], mirrored: bool, threads: usize) -> Vec<Root> {
    let places = places(roots, mirrored, threads);
    let mut sorted = parallel::blanks(threads, places.len(), BLANK);
    parallel::map_parts(threads, &mut sorted, |start, part| {
        for (root, place) in part.iter_mut().zip(&places[start..]) {
            let Root { disc, count } = roots[place.index as usize].clone();
            let disc = if place.is_image {
                disc.conjugate()
            } else {
                disc
            };
            *root = Root { disc, count };
        }
    });
    sorted
}

struct Place {
    index: u32,
    is_image: bool,
}

/// Sorts integer keys, and compares centres only where their leading bits tie.
fn places(roots: &[Root], mirrored: bool, threads: usize) -> Vec<Place> {
    // The lowest bit tells of an image, which spares a visit to the root.
    let mut keys = parallel::blanks(threads, roots.len(), 0);
    parallel::map_parts(threads, &mut keys, |start, part| {
        for (index, key) in (start..).zip(part) {
            let centre = &roots[index].disc.centre;
            let has_image = mirrored && !centre.im.is_zero();
            *key = leading_bits(&centre.re) << INDEX_BITS | (2 * index) as i128;
            *key |= i128::from(has_image);
        }
    });
    parallel::sort_by_key(threads, &mut keys, &|&key| key);

    let index = |key: &i128| *key as u32 / 2;
    let root = |key: &i128| &roots[index(key) as usize];
    let place = |key, is_image| Place {
        index: index(key),
        is_image,
    };
    let mut places = Vec::with_capacity(roots.len() << usize::from(mirrored));
    for tie in keys.chunk_by_mut(|a, b| a >> INDEX_BITS == b >> INDEX_BITS) {
        tie.sort_by(|a, b| by_centre(root(a), root(b)));
        for column in tie.chunk_by(|a, b| share_real_part(root(a), root(b))) {
            let images = column.iter().rev().filter(|&key| key & 1 == 1);
            places.extend(images.map(|key| place(key, true)));
            places.extend(column.iter().map(|key| place(key, false)));
        }
    }
    places
}

#[inline]
fn share_real_part(a: &Root, b: &Root) -> bool {
    compare(&a.disc.centre.re, &b.disc.centre.re).is_eq()
}

#[inline]
fn by_centre(a: &Root, b: &Root) -> Ordering {
    let (a, b) = (&a.disc.centre, &b.disc.centre);
    compare(&a.re, &b.re).then_with(|| compare(&a.im, &b.im))
}

/// Neighbours mostly have short mantissas that fit on one scale.
#[inline]
fn compare(a: &Dyadic, b: &Dyadic) -> Ordering {
    if let (Some((m, e)), Some((n, f))) = (a.as_short(), b.as_short()) {
        let room = (m.unsigned_abs() | n.unsigned_abs()).leading_zeros();
        if e.abs_diff(f) < u64::from(room) {
            return (m << (e - e.min(f))).cmp(&(n << (f - e.min(f))));
        }
    }
    a.cmp(b)
}

/// A nondecreasing function of `x`, below `2^95` in size: its exponent, then 32 bits of fraction.
#[inline]
fn leading_bits(x: &Dyadic) -> i128 {
    let size = x.mag_lower();
    let exponent = size.exponent() - Mag::ZERO.exponent();
    let fraction = (size.mantissa().to_bits() >> 20) as u32;
    (i128::from(exponent) << 32 | i128::from(fraction)) * x.sign() as i128
}

/// [`Roots::real_scale`](super::Roots::real_scale) for each of the sorted `roots`.
pub fn real_scales(roots: &[Root], threads: usize) -> Vec<Mag> {
    let gap_before = |index: usize| match (roots.get(index.wrapping_sub(1)), roots.get(index)) {
        (Some(a), Some(b)) => a.disc.centre.re.distance(&b.disc.centre.re),
        _ => Mag::INFINITY,
    };
    let mut scales = parallel::blanks(threads, roots.len(), Mag::ZERO);
    parallel::map_parts(threads, &mut scales, |start, mut part| {
        let mut first = roots[..start].partition_point(|a| !share_real_part(a, &roots[start]));
        let (mut done, mut gap) = (start, gap_before(first));
        for column in roots[first..].chunk_by(share_real_part) {
            first += column.len();
            let next_gap = gap_before(first);
            let radii = column.iter().map(|root| root.disc.radius);
            let own = part.split_off_mut(..part.len().min(first - done));
            own.unwrap_or_default()
                .fill(radii.fold(gap.min(next_gap), Mag::min));
            (done, gap) = (first, next_gap);
            if part.is_empty() {
                return;
            }
        }
    });
    scales
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Complex;

    #[test]
    fn threads_agree_with_a_plain_sort_across_long_and_short_columns() {
        let root = |k: i128| {
            // A third share the real part 0, and the others differ beyond the leading bits.
            let re = if k % 3 == 0 {
                0
            } else {
                (k % 2 * 2 - 1) * ((1 << 60) + k * 7919 % 9001)
            };
            Root::simple(Disc {
                centre: Complex::new(Dyadic::new(re, 0), Dyadic::new(k, 0)),
                radius: Mag::ONE.scale(-3 - (k % 11) as i64),
            })
        };
        let upper: Vec<_> = (0..30_000).map(root).collect();
        let images = upper[1..]
            .iter()
            .map(|root| Root::simple(root.disc.clone().conjugate()));
        let mut all: Vec<_> = upper.iter().cloned().chain(images).collect();
        all.sort_by_key(|root| (root.disc.centre.re.clone(), root.disc.centre.im.clone()));
        let finest = |column: &[Root]| {
            vec![column.iter().map(|root| root.disc.radius).min().unwrap(); column.len()]
        };
        let columns = all.chunk_by(|a, b| a.disc.centre.re == b.disc.centre.re);
        let scales: Vec<_> = columns.flat_map(finest).collect();
        for threads in [1, 3] {
            assert!(sorted_with_images(&upper, true, threads) == all);
            assert!(real_scales(&all, threads) == scales);
        }
    }
}
