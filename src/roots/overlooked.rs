//! Where the few roots are that the sectors overlooked. It only guesses.
//!
//! At a very high degree, the search for stragglers would take several times the memory of all else.
//! This iterates on the same secular equation, but divides the known roots out where they lie.

use std::borrow::Cow;

use super::packed::Packed;
use super::{Root, secular, starts};
use crate::arith::{Rounded, Wide, WideDd, parallel};
use crate::eval::{Evaluator, exact_points};
use crate::{Error, Mag, Options, watch};

/// Enough for a well-conditioned root, and few enough for double-doubles at any degree.
const VALUE_BITS: u64 = 44;
/// This is far inside any cell, and a round gains about half as many.
const PLACE_BITS: i64 = 42;
const ROUNDS: usize = 10;
/// Known roots that a thread divides out at a time.
const BATCH: usize = 1 << 16;
/// So many roots at most are taken for overlooked.
pub const FEW_ROOTS: usize = 32;

/// The discs of all roots but a few. For a real polynomial they stand for their mirror images too.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub held: &'a [Root],
    pub packed: &'a [Packed],
    pub missing: usize,
}

/// A point for each missing root, if they all come to rest.
pub fn places(
    values: &Evaluator,
    known: Known,
    options: &Options,
) -> Result<Option<Vec<WideDd>>, Error> {
    let profile = values.profile.as_ref().expect("f has roots");
    let (polygon, lead) = (&profile.polygon, profile.short.get(profile.degree()));
    let zeros = *polygon.support().start();
    let typical = polygon
        .tie_after(zeros.midpoint(profile.degree()))
        .unwrap_or(0.0);
    let mut nodes = starts::circle(known.missing, Mag::exp2(typical + 0.5), 1.0);
    for _ in 0..ROUNDS {
        let points = Vec::from_iter(nodes.iter().map(|node| node.to_dyadic(0)));
        let discs = values.values(&exact_points(&points)?, VALUE_BITS)?;
        let products = products(&nodes, known, profile.exact.is_real(), options);
        let weight = |(index, node): (usize, &WideDd)| {
            let others = nodes
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != index);
            let start = Rounded::exact(*node)
                .power_times(zeros, &Rounded::exact(lead.mul(&products[index])));
            let divisor = others.fold(start.value, |product, (_, z)| {
                product.mul(&node.add(&z.neg()))
            });
            WideDd::from_dyadic(&discs[index].centre).mul(&divisor.recip())
        };
        let weights = Vec::from_iter(nodes.iter().enumerate().map(weight));
        if weights.iter().any(|weight| !weight.mag().is_finite()) {
            break;
        }
        let rests =
            |(weight, node): (&WideDd, &WideDd)| weight.mag().scale(PLACE_BITS) <= node.mag();
        if weights.iter().zip(&nodes).all(rests) {
            return Ok(Some(nodes));
        }
        nodes = secular::solve(&nodes, &weights, &[], options);
    }
    Ok(None)
}

/// For each node, the product of its differences from all `known` roots.
fn products(nodes: &[WideDd], known: Known, mirrored: bool, options: &Options) -> Vec<WideDd> {
    let ones = || vec![WideDd::real(1.0); nodes.len()];
    let held: Vec<&[Root]> = known.held.chunks(BATCH).collect();
    let partial = parallel::tabulate(
        options.threads(),
        held.len() + known.packed.len(),
        1,
        |index| {
            let batch = match index.checked_sub(held.len()) {
                None => Cow::from(held[index]),
                Some(index) => known.packed[index].unpack().into(),
            };
            watch::checkpoint();
            let mut products = ones();
            for Root { disc, count } in &*batch {
                let z = WideDd::from_dyadic(&disc.centre);
                let image = (mirrored && !disc.centre.im.is_zero()).then(|| z.conj());
                for z in (0..*count).flat_map(|_| image.into_iter().chain([z])) {
                    for (product, node) in products.iter_mut().zip(nodes) {
                        *product = product.mul(&node.add(&z.neg()));
                    }
                }
            }
            products
        },
    );
    let times = |a: Vec<WideDd>, b: Vec<WideDd>| a.iter().zip(b).map(|(a, b)| a.mul(&b)).collect();
    partial.into_iter().fold(ones(), times)
}
