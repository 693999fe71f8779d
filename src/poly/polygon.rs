//! The Newton polygon: which monomials matter at which modulus.
//!
//! The paper draws the lower hull of `-log₂ |f_j|`. This is its mirror image: the least concave
//! function `H` with `H(j) ≥ h_j`, for integers with `2^(h_j - 1) ≲ |f_j| ≤ 2^(h_j)`. At `|z| = 2^s`,
//! monomial `j` is at most `2^(H(j) + js)`.

use std::ops::RangeInclusive;

use crate::Mag;
use crate::arith::parallel;

/// Coefficients that a thread takes at a time.
const STRETCH: usize = 1 << 16;

/// A corner of the polygon.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Vertex {
    pub power: usize,
    pub height: i64,
}

impl Vertex {
    /// How many bits this monomial is above `other` at `|z| = 2^s`.
    pub fn lead_over(self, other: Self, s: f64) -> f64 {
        (self.height - other.height) as f64 + offset(self.power, other.power) as f64 * s
    }
}

/// `power - origin`.
#[inline(always)]
pub fn offset(power: usize, origin: usize) -> i64 {
    power as i64 - origin as i64
}

/// One for each power whose size is not zero.
fn points(sizes: impl Iterator<Item = (usize, Mag)>) -> impl Iterator<Item = Vertex> {
    let nonzero = sizes.filter(|(_, size)| !size.is_zero());
    nonzero.map(|(power, size)| Vertex {
        power,
        height: size.exponent() + 1,
    })
}

/// The corners among points in the order of their powers.
fn hull(points: impl Iterator<Item = Vertex>) -> Vec<Vertex> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for next in points {
        while let [.., a, b] = vertices[..] {
            let rise = |to: Vertex, run: Vertex| {
                i128::from(to.height - a.height) * (run.power - a.power) as i128
            };
            if rise(b, next) > rise(next, b) {
                break;
            }
            vertices.pop();
        }
        vertices.push(next);
    }
    vertices
}

/// The polygon of a nonzero polynomial.
#[derive(Debug, Clone)]
pub struct Polygon {
    vertices: Vec<Vertex>,
    /// For each edge, the `s` at which its ends weigh the same. They increase.
    ties: Vec<f64>,
}

impl Polygon {
    /// The polygon of coefficients with these upper bounds, which are not all zero.
    pub fn new(sizes: impl Iterator<Item = Mag>) -> Self {
        Self::with_vertices(hull(points(sizes.enumerate())))
    }

    /// The same for `length` coefficients. Threads first take the hulls of long stretches.
    pub fn shared(threads: usize, length: usize, size: impl Fn(usize) -> Mag + Sync) -> Self {
        if threads == 1 || length <= STRETCH {
            return Self::new((0..length).map(size));
        }
        let starts = Vec::from_iter((0..length).step_by(STRETCH));
        let hulls = parallel::map(threads, &starts, |(), &start| {
            let powers = start..length.min(start + STRETCH);
            hull(points(powers.map(|power| (power, size(power)))))
        });
        Self::with_vertices(hull(hulls.into_iter().flatten()))
    }

    fn with_vertices(vertices: Vec<Vertex>) -> Self {
        let tie = |edge: &[Vertex]| {
            (edge[0].height - edge[1].height) as f64 / (edge[1].power - edge[0].power) as f64
        };
        Self {
            ties: vertices.windows(2).map(tie).collect(),
            vertices,
        }
    }

    /// From the lowest to the highest power with a nonzero coefficient.
    pub fn support(&self) -> RangeInclusive<usize> {
        self.vertices[0].power..=self.vertices[self.vertices.len() - 1].power
    }

    /// The values of `log₂ |z|` at which the dominant vertex changes, in increasing order.
    pub fn ties(&self) -> &[f64] {
        &self.ties
    }

    /// The tie of the edge that leads from `power` to the next power, if there is one.
    pub fn tie_after(&self, power: usize) -> Option<f64> {
        let right = self
            .vertices
            .partition_point(|vertex| vertex.power <= power);
        self.ties.get(right.checked_sub(1)?).copied()
    }

    /// The width and the tie of each edge: about so many roots have about that `log₂ |z|`.
    pub fn edges(&self) -> impl Iterator<Item = (usize, f64)> {
        self.vertices
            .windows(2)
            .map(|edge| edge[1].power - edge[0].power)
            .zip(self.ties.iter().copied())
    }

    fn dominant_index(&self, s: f64) -> usize {
        self.ties.partition_point(|&tie| tie < s)
    }

    /// The vertex of the largest monomial at `|z| = 2^s`.
    pub fn dominant(&self, s: f64) -> Vertex {
        self.vertices[self.dominant_index(s)]
    }

    /// The powers at which the polygon is within `bits` of its top, at `|z| = 2^s`.
    pub fn within(&self, bits: f64, s: f64) -> RangeInclusive<usize> {
        let index = self.dominant_index(s);
        let top = self.vertices[index];
        let room = |vertex: &Vertex| vertex.lead_over(top, s) + bits;
        // How many powers of the edge from `inside` to `outside` come before the room runs out.
        let steps = |inside: &Vertex, outside: Option<&Vertex>| {
            outside.map_or(0, |outside| {
                let length = inside.power.abs_diff(outside.power);
                let share = room(inside) / (room(inside) - room(outside));
                ((share * length as f64) as usize).min(length - 1)
            })
        };
        let first = self.vertices[..index].partition_point(|vertex| room(vertex) < 0.0);
        let last = index + self.vertices[index + 1..].partition_point(|vertex| room(vertex) >= 0.0);
        let (low, high) = (&self.vertices[first], &self.vertices[last]);
        low.power - steps(low, self.vertices[..first].last())
            ..=high.power + steps(high, self.vertices.get(last + 1))
    }

    /// A bound on `Σ |f_j| r^(j - pivot)` over the powers outside `window`, for every `r` in
    /// `moduli`. The pivot is in the window, and the window in the support.
    pub fn outside(
        &self,
        window: &RangeInclusive<usize>,
        pivot: usize,
        moduli: &RangeInclusive<Mag>,
    ) -> Mag {
        let (low, high) = (*window.start(), *window.end());
        let support = self.support();
        let mut sum = Mag::ZERO;
        if low > *support.start() {
            let right = self.vertices.partition_point(|vertex| vertex.power < low);
            let (near, far) = (self.vertices[right], self.vertices[right - 1]);
            sum += largest_beyond(near, far, low - 1, pivot, *moduli.start())
                * Mag::from_count(low - support.start());
        }
        if high < *support.end() {
            let right = self.vertices.partition_point(|vertex| vertex.power <= high);
            let (near, far) = (self.vertices[right - 1], self.vertices[right]);
            sum += largest_beyond(near, far, high + 1, pivot, *moduli.end())
                * Mag::from_count(support.end() - high);
        }
        sum
    }
}

/// A bound on `|f_j| r^(j - pivot)` from `j = power` onwards, in the direction from `near` to `far`.
/// The line through an edge lies above every coefficient, so if monomials fall along it, the first
/// is the largest.
fn largest_beyond(near: Vertex, far: Vertex, power: usize, pivot: usize, r: Mag) -> Mag {
    let rise = far.height - near.height;
    if r.pow(offset(far.power, near.power)).scale(rise) > Mag::ONE {
        return Mag::INFINITY;
    }
    let (run, length) = (
        power.abs_diff(near.power) as i128,
        far.power.abs_diff(near.power) as i128,
    );
    let rounded_up = -(-i128::from(rise) * run).div_euclid(length);
    r.pow(offset(power, pivot))
        .scale(near.height + rounded_up as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_find_the_same_corners() {
        let length = 3 * STRETCH + 5;
        for curvature in [0, 1, -1] {
            // The second stretch has no coefficient at all.
            let size = |power: usize| match power / STRETCH {
                1 => Mag::ZERO,
                _ => Mag::pow2(curvature * (power * power / 999) as i64 + (power % 17) as i64),
            };
            assert_eq!(
                Polygon::shared(3, length, size).vertices,
                Polygon::new((0..length).map(size)).vertices
            );
        }
    }
}
