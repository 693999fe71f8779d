//! Divides tight clusters out of a long polynomial, before its sectors are solved.
//!
//! A cluster of `k` roots costs every root at a relative distance `δ` about `k log₂ 1/δ` bits, and so
//! can make thousands of them ill-conditioned. In the quotient they are easy again.

mod descent;
mod quotient;
mod survey;
#[cfg(test)]
mod tests;

use std::iter::repeat_n;

use super::Root;
use super::chart::Chart;
use super::cluster::Enough;
use super::derivatives::Derivatives;
use super::found::Found;
use super::passes::{Passes, demand};
use super::stragglers::Stragglers;
use crate::arith::{Multi, WideDd};
use crate::eval::{Evaluator, Sampler};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag, Options, memory, watch};
use descent::{Landscape, dip};
use quotient::Quotient;

/// Below this degree, no root costs much.
const LEAST_DEGREE: usize = 4096;
/// So many roots are divided out at most.
const MOST_ROOTS: usize = 64;
/// The quotient is right to so many bits, and to `SPARE_BITS` more than are asked of a root.
const LEAST_BITS: u64 = 76;
const SPARE_BITS: u64 = 23;
/// That should hold down to a distance from a cluster of `2^-NEAR_BITS` over the degree.
const NEAR_BITS: u64 = 8;
/// A quotient is of no use unless it is right where `(|z| + |ζ|) / |z - ζ|` is this.
const TYPICAL_GROWTH: Mag = Mag::pow2(4);
/// The memory for a term of the quotient.
const TERM_BYTES: f64 = 400.0;

/// Proved clusters of a polynomial, and its quotient by them.
pub struct Deflation<'a> {
    clusters: Vec<Root>,
    quotient: Quotient,
    profile: Profile,
    is_real: bool,
    options: &'a Options,
    cap: u64,
}

/// The bits that a deflation at some degree takes.
struct Demands {
    /// For the quotient.
    bits: u64,
    /// More for each root that is divided out.
    per_root: u64,
}

impl Demands {
    /// There are none if the degree is too low for a deflation.
    fn new(f: &Profile, options: &Options) -> Option<Self> {
        let (first, last) = f.polygon.support().into_inner();
        (last - first >= LEAST_DEGREE).then(|| Self {
            bits: LEAST_BITS.max(demand(options) + SPARE_BITS),
            per_root: u64::from(last.ilog2()) + NEAR_BITS,
        })
    }

    fn for_roots(&self, count: usize) -> u64 {
        self.bits + count as u64 * self.per_root
    }

    /// Near a cluster, rounding errors grow by the dips of all the roots that are divided out.
    fn for_division(&self, clusters: &[Zetas]) -> u64 {
        let all = Vec::from_iter(clusters.iter().flatten().map(WideDd::from_dyadic));
        let growth = |z| {
            all.iter()
                .map(|zeta| dip(z, zeta).min(self.per_root as f64))
                .sum()
        };
        self.for_roots(1) + all.iter().map(growth).fold(0.0, f64::max) as u64
    }
}

/// Whether `f` seems to have a cluster to divide out. If not, there is no [`Deflation`].
pub fn is_likely(f: &Evaluator, options: &Options, cap: u64) -> bool {
    let sampler = Sampler::new(f, cap);
    let cluster = || {
        let demands = Demands::new(f.profile.as_ref()?, options)?;
        Landscape::new(&sampler, demands.for_roots(MOST_ROOTS))?.descend()
    };
    cluster().is_some()
}

impl<'a> Deflation<'a> {
    /// There is none if `f` shows no tight cluster, or if that is out of reach. No number has more
    /// than `cap` bits.
    pub fn new(f: &Evaluator, options: &'a Options, cap: u64) -> Option<Self> {
        let whole = f.profile.as_ref()?;
        let demands = Demands::new(whole, options)?;
        let (clusters, zetas) = find_clusters(f, &demands, options, cap)?;
        let bits = demands.for_division(&zetas);
        let bytes = TERM_BYTES * whole.degree() as f64;
        if clusters.is_empty() || bits > cap || bytes > memory::room() / 2.0 {
            return None;
        }
        memory::claim(bytes);
        let quotient = Quotient::new(whole, &zetas, Multi::with_unit(bits)).ok()?;
        let doubt = Mag::pow2(-(demands.bits as i64));
        if quotient.doubt(|_| TYPICAL_GROWTH) > doubt {
            return None;
        }
        let mut profile = Profile::new(&quotient.poly, options.threads())?;
        profile.doubt = doubt;
        Some(Self {
            clusters,
            quotient,
            profile,
            is_real: whole.exact.is_real(),
            options,
            cap,
        })
    }

    /// Takes the place of the passes in hardware, and returns what is left unsettled.
    pub fn solve(self, found: &mut Found) -> Chart {
        let mut passes = Passes::new(&self.profile, self.options);
        // The roots of the quotient have no exact mirror images, but those that it proves for `f` do.
        passes.chart.mirrored = self.is_real;
        let mut new = Found::new(self.profile.degree(), false).with_threads(self.options.threads());
        watch::attempt(|| passes.in_hardware(&passes.whole_rings(), &mut new, self.cap));
        let is_too_near =
            |root: &mut Root| self.quotient.doubt_near(&root.disc) > self.profile.doubt;
        let too_near = Vec::from_iter(new.roots.extract_if(.., is_too_near));
        (passes.chart).unsettle(
            too_near
                .iter()
                .map(|root| WideDd::from_dyadic(&root.disc.centre)),
        );
        new.roots.extend(self.clusters);
        found.add(new.roots);
        watch::checkpoint();
        passes.chart
    }
}

/// A point for each root of a cluster.
type Zetas = Vec<Complex<Dyadic>>;

/// The discs of some clusters, and the points of each. Mirror images have points but no discs.
fn find_clusters(
    f: &Evaluator,
    demands: &Demands,
    options: &Options,
    cap: u64,
) -> Option<(Vec<Root>, Vec<Zetas>)> {
    let (profile, derivatives) = (f.profile.as_ref()?, Derivatives::new(f, options, cap));
    let mut landscape = Landscape::new(&derivatives.sampler, demands.for_roots(MOST_ROOTS))?;
    let enough = Enough::for_goal(profile.degree(), options);
    let (mut roots, mut zetas, mut room) = (Vec::new(), Vec::new(), MOST_ROOTS);
    while let Some(cluster) = landscape.descend() {
        let copies = 1 + usize::from(profile.exact.is_real() && !cluster.centre.im.is_zero());
        let Some(left) = room.checked_sub(copies * cluster.count) else {
            break;
        };
        let stragglers = Stragglers::new(&derivatives, profile, options, Some(enough));
        let Ok(Some(discs)) = stragglers.resolve(cluster, demands.for_roots(1)) else {
            break;
        };
        for side in [|disc| disc, Disc::conjugate].into_iter().take(copies) {
            let centres = |root: &Root| repeat_n(trimmed(side(root.disc.clone())), root.count);
            let points = Vec::from_iter(discs.iter().flat_map(centres));
            (points.iter()).for_each(|zeta| landscape.fill(WideDd::from_dyadic(zeta)));
            zetas.push(points);
        }
        roots.extend(discs);
        room = left;
    }
    Some((roots, zetas))
}

/// The centre of a disc, made real if that is as good. Real numbers are cheaper to divide by.
fn trimmed(Disc { mut centre, radius }: Disc) -> Complex<Dyadic> {
    if centre.im.mag() <= radius {
        centre.im = Dyadic::ZERO;
    }
    centre
}
