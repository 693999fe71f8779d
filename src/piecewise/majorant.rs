//! The sizes of a ring's monomials, from which every bound on the ring follows.

use std::ops::RangeInclusive;

use super::Ring;
use crate::Mag;
use crate::poly::{Profile, offset};

/// A window is cut into about this many bands.
const BANDS: usize = 32;

/// Neighbouring powers on one side of the pivot, bounded as if all were the furthest of them.
#[derive(Debug, Clone)]
struct Band {
    /// A bound on the sum of their `|a_j|`, less than twice that sum.
    weight: Mag,
    /// The `j - c` that is furthest from zero.
    furthest: i64,
}

/// Bounds for a ring, in terms of `a_j = f_j γ^(j-c) / 2^E` and `w = z / γ`, so that
/// `F(z) = Σ a_j w^(j-c)`. Each holds at all of the ring's `moduli`.
#[derive(Debug, Clone)]
pub struct Majorant {
    /// The powers that are kept.
    pub window: RangeInclusive<usize>,
    /// `E`, such that the `|a_j|` of the window add up to at most 1.
    pub scale: i64,
    /// At least `Σ |a_j| |w|^(j-c)` over the window.
    pub upper: Mag,
    /// At most that sum.
    pub lower: Mag,
    /// At least `Σ |j - c| |a_j| |w|^(j-c)` over the window.
    pub moment: Mag,
    /// At least `Σ |a_j| |w|^(j-c)` outside the window.
    pub dropped: Mag,
    bands: Vec<Band>,
}

/// Where the Taylor series of a ring's sectors are cut.
#[derive(Debug, Clone, Copy)]
pub struct Truncation {
    /// The number of terms kept.
    pub terms: usize,
    /// A bound on the others, for `|t| ≤ 1`.
    pub tail: Mag,
    /// The most that the tail was allowed to be.
    pub target: Mag,
}

impl Majorant {
    /// The bounds for a window that drops at most `2^-bits` times `lower`.
    pub fn new(profile: &Profile, ring: &Ring, bits: u64) -> Self {
        // The polygon nearly always tells the right window. At worst, nothing is dropped.
        let mut spare = 0;
        loop {
            let majorant =
                Self::of_window(profile, ring, ring.window(&profile.polygon, bits + spare));
            if majorant.dropped.scale(bits as i64) <= majorant.lower {
                return majorant;
            }
            spare = 2 * spare + 8;
        }
    }

    /// The bounds for a window that holds the pivot and lies in the support.
    pub fn of_window(profile: &Profile, ring: &Ring, window: RangeInclusive<usize>) -> Self {
        let (low, high, pivot) = (*window.start(), *window.end(), ring.pivot);
        let width = (high - low + 1).div_ceil(BANDS);
        let mut bands = Vec::with_capacity(BANDS + 2);
        for side in [low..pivot, pivot..high + 1] {
            for start in side.clone().step_by(width) {
                let (first, powers) = (offset(start, pivot), start..side.end.min(start + width));
                bands.push(Band {
                    weight: profile.sum_of_sizes(powers.clone(), ring.gamma)
                        * ring.gamma.pow(first),
                    furthest: if first < 0 {
                        first
                    } else {
                        first + powers.len() as i64 - 1
                    },
                });
            }
        }
        bands.retain(|band| !band.weight.is_zero());
        let scale = bands.iter().map(|band| band.weight).sum::<Mag>().exponent() + 1;

        let moduli = ring.moduli();
        let (least, most) = (
            moduli.start().div_lower(ring.gamma),
            *moduli.end() / ring.gamma,
        );
        let (mut upper, mut lower, mut moment) = (Mag::ZERO, Mag::ZERO, Mag::ZERO);
        for Band { weight, furthest } in &mut bands {
            *weight = weight.scale(-scale);
            let (peak, trough) = if *furthest < 0 {
                (least, most)
            } else {
                (most, least)
            };
            let largest = *weight * peak.pow(*furthest);
            upper += largest;
            moment += largest * *furthest as f64;
            lower = lower.add_lower(weight.scale(-1).mul_lower(trough.pow_lower(*furthest)));
        }
        let dropped = profile
            .polygon
            .outside(&window, pivot, &moduli)
            .scale(-scale);
        Self {
            window,
            scale,
            upper,
            lower,
            moment,
            dropped,
            bands,
        }
    }

    /// The number of powers in the window.
    pub fn length(&self) -> usize {
        self.window.end() - self.window.start() + 1
    }

    /// A bound on `Σ p |g_p|` for the window's exact Taylor series `g` on any sector.
    pub fn slope(&self, ring: &Ring) -> Mag {
        self.moment * ring.rho / Mag::ONE.sub_lower(Mag::from_f64(ring.rho))
    }

    /// For each order `p` below `terms`, at most 1024, a bound on `Σ |a_n| |binom(n, p)| ρ^p`.
    pub fn order_sizes(&self, ring: &Ring, terms: usize) -> impl Iterator<Item = Mag> {
        // No step can take a size from here below the normal doubles.
        let least = Mag::pow2(-800).to_f64();
        let start = |band: &Band| (band.weight.to_f64(), band.furthest as f64);
        let (mut bands, rho): (Vec<_>, _) = (self.bands.iter().map(start).collect(), ring.rho);
        (0..terms).map(move |p| {
            let (step, p, mut sum) = (rho / (p + 1) as f64, p as f64, 0.0);
            for (size, n) in &mut bands {
                *size = size.max(least);
                sum += *size;
                *size *= step * if *n < 0.0 { p - *n } else { (*n - p).max(0.0) };
            }
            // An order takes three roundings, and the sum one for each band.
            Mag::from_f64(sum * (1.0 + 1e-9))
        })
    }

    /// The fewest terms whose tail is at most `2^-bits` times `lower`.
    pub fn truncation(&self, ring: &Ring, bits: u64) -> Truncation {
        let target = self.lower.scale(-(bits as i64));
        // Term p of a band is its weight times |binom(n, p)| ρ^p. The ratio of one term to the
        // next never grows, so a geometric series bounds the rest.
        let mut terms: Vec<Mag> = self.bands.iter().map(|band| band.weight).collect();
        let ratio = |band: &Band, p: i64, step: Mag| {
            let n = band.furthest;
            step * (if n < 0 { p - n } else { (n - p).max(0) }) as f64
        };
        let step = |p: i64| Mag::from_f64(ring.rho) / Mag::from_f64((p + 1) as f64);
        let mut p = 0;
        loop {
            let this_step = step(p);
            for (term, band) in terms.iter_mut().zip(&self.bands) {
                *term *= ratio(band, p, this_step);
            }
            p += 1;
            if p >= 2 && terms.iter().all(|term| *term <= target) {
                let rests = terms
                    .iter()
                    .zip(&self.bands)
                    .filter(|(term, _)| !term.is_zero());
                let tail = rests
                    .map(|(term, band)| *term / Mag::ONE.sub_lower(ratio(band, p, step(p))))
                    .sum();
                if tail <= target {
                    return Truncation {
                        terms: p as usize,
                        tail,
                        target,
                    };
                }
            }
        }
    }
}
