//! A polynomial with some approximate roots divided out, and the proof that it still stands for it.
//! See "Deflation" in `docs/hard-input.md`.

use std::cmp::Reverse;

use crate::arith::{Arithmetic, Multi, MultiComplex, Wide, compound};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Error, Mag, Poly, Real, memory};

/// A sector's proof looks no further than so many radii from the centre of its disc.
const REACH: f64 = 16.0;
/// In a division, each term errs by less than so many units, relative to the terms that make it.
const STEP_UNITS: f64 = 8.0;
/// The terms of the quotient are cut to so many bits.
const KEPT_BITS: i64 = 110;

/// The polynomial `q` that is left of `f`.
pub struct Quotient {
    pub poly: Poly,
    /// For each cluster, a disc around all its `ζ`.
    hulls: Vec<Disc>,
    /// For each division `p = (z - ζ) q + e` in turn, the cluster of `ζ`, and an `η` with
    /// `ẽ(r) ≤ η (r + |ζ|) q̃(r)` for all `r`.
    residues: Vec<(usize, Mag)>,
    /// The relative error of one rounding.
    unit: Mag,
}

impl Quotient {
    /// Divides `f` by `z - ζ` for each `ζ` in each of `clusters`. None of those is empty or has a zero,
    /// and together they have fewer points than the degree.
    pub fn new(f: &Profile, clusters: &[Vec<Complex<Dyadic>>], ar: Multi) -> Result<Self, Error> {
        // A remainder is small only while every cluster has as many roots left, so they end together.
        let mut turns = Vec::new();
        for (cluster, zetas) in clusters.iter().enumerate() {
            for (later, zeta) in zetas.iter().enumerate() {
                turns.push((Reverse(later), cluster, Division::new(ar, zeta)?));
            }
        }
        turns.sort_by_key(|&(later, cluster, _)| (later, cluster));
        let (owners, mut divisions): (Vec<_>, Vec<_>) = (turns
            .into_iter()
            .map(|(_, cluster, division)| (cluster, division)))
        .unzip();

        let (poly, residues) = divide(f, &mut divisions, ar)?;
        let hull = |zetas: &Vec<Complex<Dyadic>>| {
            let centre = zetas[0].clone();
            let distance = |zeta| {
                let offset = Dyadic::complex_sum(zeta, &-centre.clone());
                offset.mag() + ar.unit() * zeta.mag()
            };
            let radius = zetas.iter().map(distance).fold(Mag::ZERO, Mag::max);
            Disc { centre, radius }
        };
        Ok(Self {
            poly,
            hulls: clusters.iter().map(hull).collect(),
            residues: owners.into_iter().zip(residues).collect(),
            unit: ar.unit(),
        })
    }

    /// A bound on `|f(z) / Π (z - ζ) - q(z)| / q̃(|z|)`, as far as the proof of `disc` looks.
    pub fn doubt_near(&self, disc: &Disc) -> Mag {
        let growth = |hull: &Disc| {
            let (reach, moduli) = (
                disc.radius * REACH + hull.radius,
                disc.modulus() + hull.modulus(),
            );
            let distance = disc.distance(hull).mul_lower(Mag::from_f64(0.999));
            (moduli + reach) / distance.sub_lower(reach)
        };
        let growths = Vec::from_iter(self.hulls.iter().map(growth));
        self.doubt(|cluster| growths[cluster])
    }

    /// That bound, where the `growth` of each cluster is at least `(|z| + |ζ|) / |z - ζ|`.
    pub fn doubt(&self, growth: impl Fn(usize) -> Mag) -> Mag {
        let step = |doubt: Mag, &(cluster, residue): &(usize, Mag)| {
            (doubt * (Mag::ONE + residue) + residue) * growth(cluster)
        };
        let cut = compound(self.unit + Mag::pow2(-KEPT_BITS));
        self.residues.iter().fold(compound(self.unit), step) * (Mag::ONE + cut) + cut
    }
}

/// The quotient after all `divisions`, and the residue of each.
///
/// Horner's rule is stable from the top down to the monomial that is largest at `|ζ|`, and its
/// reverse from the bottom up. So each division leaves its remainder about there. Terms far from
/// all such junctions pass through every division at once.
fn divide(f: &Profile, divisions: &mut [Division], ar: Multi) -> Result<(Poly, Vec<Mag>), Error> {
    let junctions = || {
        let junction = |division: &Division| f.polygon.dominant(division.log_modulus()).power;
        divisions.iter().map(junction)
    };
    let first = junctions()
        .min()
        .unwrap_or(0)
        .saturating_sub(divisions.len());
    let last = (junctions().max().unwrap_or(0) + divisions.len()).min(f.degree());

    let mut pass =
        |power: usize, step: for<'a> fn(&'a mut Division, &MultiComplex) -> &'a MultiComplex| {
            let term = f.coeff(ar, power);
            cut(divisions
                .iter_mut()
                .fold(&term, |term, division| step(division, term)))
        };
    let low = Result::<Vec<_>, _>::from_iter((0..first).map(|power| pass(power, Division::up)))?;
    let high = (last + 1..=f.degree())
        .rev()
        .map(|power| pass(power, Division::down));
    let high = Result::<Vec<_>, _>::from_iter(high)?;

    memory::require(memory::numbers(last - first, ar.bits()), || {
        "a quotient".into()
    })?;
    let mut middle = Vec::from_iter((first..=last).map(|power| f.coeff(ar, power)));
    let residues = (divisions
        .iter_mut()
        .map(|division| division.join(&mut middle)))
    .collect();
    let middle = Result::<Vec<_>, _>::from_iter(middle.iter().map(cut))?;
    let (re, im) = (low.into_iter().chain(middle).chain(high.into_iter().rev())).unzip();
    Ok((Poly::new(re, im)?, residues))
}

/// The parts of `term`, within `2^-KEPT_BITS` of it after one rounding.
fn cut(term: &MultiComplex) -> Result<(Real, Real), Error> {
    let unit = term.exponent() - KEPT_BITS;
    let Complex { re, im } = term.to_dyadic(0);
    let part = |x: Dyadic| Real::from_dyadic(&x.round_to(unit));
    Ok((part(re)?, part(im)?))
}

/// A division of some `p` by `z - ζ`, from both ends.
struct Division {
    ar: Multi,
    zeta: MultiComplex,
    inverse: MultiComplex,
    /// The last term of the quotient that each end has reached.
    below: MultiComplex,
    above: MultiComplex,
}

impl Division {
    /// Its `ζ` is `zeta` after one rounding.
    fn new(ar: Multi, zeta: &Complex<Dyadic>) -> Result<Self, Error> {
        let [re, im] = [Real::from_dyadic(&zeta.re)?, Real::from_dyadic(&zeta.im)?];
        let zeta = ar.short_factor(Complex::new(&re, &im));
        Ok(Self {
            ar,
            inverse: ar.wide_from_dyadic(&zeta.to_dyadic(0)).recip(),
            zeta,
            below: ar.zero(),
            above: ar.zero(),
        })
    }

    fn log_modulus(&self) -> f64 {
        self.zeta.mag().log2()
    }

    /// `q_j = (q_(j-1) - p_j) / ζ`.
    fn up(&mut self, term: &MultiComplex) -> &MultiComplex {
        self.below.subtract(term);
        self.ar.mul(&mut self.below, &self.inverse);
        &self.below
    }

    /// `q_(j-1) = ζ q_j + p_j`.
    fn down(&mut self, term: &MultiComplex) -> &MultiComplex {
        self.ar.mul_add(&mut self.above, &self.zeta, term);
        &self.above
    }

    /// Replaces the `terms` that neither end has reached by those of the quotient, and returns `η`.
    fn join(&mut self, terms: &mut Vec<MultiComplex>) -> Mag {
        let slope = self.log_modulus();
        let heights = (0..)
            .zip(&*terms)
            .map(|(j, term)| (term.exponent() as f64 + j as f64 * slope, j));
        let junction = heights
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0, |(_, j)| j);
        let joint = terms.remove(junction);
        let (low, high) = terms.split_at_mut(junction);
        for term in low {
            term.clone_from(self.up(term));
        }
        for term in high.iter_mut().rev() {
            term.clone_from(self.down(term));
        }
        let size = (self.above.mag_lower().mul_lower(self.zeta.mag_lower()))
            .add_lower(self.below.mag_lower());
        self.down(&joint);
        self.above.subtract(&self.below);
        (self.above.mag() / size).scale(1) + self.ar.unit() * STEP_UNITS
    }
}
