//! Algorithm 1 with the paper's own widths: a window of degree `δ` grows by about `c m` bits across
//! its ring. Like the other sweep, it is no part of a proof.

use std::f64::consts::{LN_2, TAU};
use std::ops::RangeInclusive;

use super::Ring;
use super::sweep::level;
use crate::Mag;
use crate::poly::Polygon;

/// The number of sectors grows as the inverse square of the growth, so less than this is never used.
const LEAST_GROWTH: f64 = 4.0;

/// One step of the sweep: the ring `R_n` and its window `ℓ_n..=u_n`.
#[derive(Debug, Clone)]
pub struct Step {
    pub inner: Mag,
    pub outer: Mag,
    pub window: RangeInclusive<usize>,
}

/// Algorithm 1. Outside a window, the polygon is at least `depth` bits below its top throughout the
/// ring. The paper has `depth = m` and `growth = c m`.
///
/// Its slopes `S⁰_j < s < S¹_j` say that `j` is within `depth` of the top at `|z| = 2^s`, which the
/// polygon tells without a table.
pub fn steps(polygon: &Polygon, depth: f64, growth: f64) -> Vec<Step> {
    let support = polygon.support();
    let (mut steps, mut inner) = (Vec::new(), Mag::ZERO);
    let (mut low, mut high) = (*support.start(), *support.start());
    loop {
        let outer = if low < high {
            inner * Mag::exp2(growth / (high - low + 1) as f64)
        } else {
            // A lone monomial is a vertex, and stays alone until the next power comes near.
            polygon
                .tie_after(low)
                .map_or(Mag::INFINITY, |tie| Mag::exp2(tie - depth))
        };
        steps.push(Step {
            inner,
            outer,
            window: low..=high,
        });
        if !outer.is_finite() {
            return steps;
        }
        inner = outer;

        // The window ends at the last power that comes near before the ring it would give ends.
        let s = inner.log2();
        low = *polygon.within(depth, s).start();
        let comes_near = |power: usize| {
            *polygon
                .within(depth, s + growth / (power - low) as f64)
                .end()
                >= power
        };
        let mut beyond = support.end() + 1;
        high = low;
        while high + 1 < beyond {
            let middle = high.midpoint(beyond);
            if comes_near(middle) {
                high = middle;
            } else {
                beyond = middle;
            }
        }
    }
}

/// Rings that cover the plane, for values to `bits`, and their windows in [`steps`].
pub fn whole_plane(
    polygon: &Polygon,
    growth: f64,
    bits: u64,
) -> (Vec<Ring>, Vec<RangeInclusive<usize>>) {
    let depth = Ring::depth(polygon, bits) + 1.0;
    steps(polygon, depth, growth.max(LEAST_GROWTH))
        .into_iter()
        .map(|step| (ring_of(polygon, &step), step.window))
        .unzip()
}

/// The discs of Algorithm 2, if they are narrow enough for a series. If not, the window has fewer
/// than `2 growth` powers, and is summed directly.
fn ring_of(polygon: &Polygon, step: &Step) -> Ring {
    let (inner, outer) = (step.inner, step.outer);
    if step.window.start() == step.window.end() {
        let gamma = Mag::ONE.clamp(inner, outer);
        return Ring::uncut(inner, gamma, outer, *step.window.start());
    }
    let reach = (outer / inner).log2() / 2.0;
    let middle = inner * Mag::exp2(reach);
    let (pivot, _) = level(polygon, middle.log2(), reach);
    let rho = 1.5 * (reach * LN_2).tanh();
    if rho > Ring::MAX_RHO {
        return Ring::uncut(inner, middle, outer, pivot);
    }
    Ring {
        inner,
        outer,
        gamma: (inner + outer).scale(-1),
        pivot,
        sectors: ((TAU / rho).ceil() as usize).next_power_of_two(),
        rho,
    }
}
