//! Proves roots from the values of `f` at one node for each: no derivative, and no more precision
//! than the search took. The discs are Gerschgorin's, sharpened by Rouché's theorem; see "From
//! values alone" in `docs/hard-input.md`.

use super::Root;
use super::certify::{CLEARANCE, LocalBounds, Tangent};
use super::found::Found;
use super::frame::{Node, Target};
use super::pairs;
use crate::arith::{Rounded, Wide, WideDd, compound};
use crate::{Complex, Disc, Dyadic, Mag};

/// A product of differences errs by less than this for each of its factors.
const FACTOR_ERROR: Mag = Mag::pow2(-50);
/// Below this share of a point, a difference could underflow in a product.
const LEAST_GAP: Mag = Mag::pow2(-80);
/// Each of the sums that the proof bounds must be at most this.
const SMALL: Mag = Mag::pow2(-4);

/// A simple root, and the only one within `reach` of a node.
pub struct Basin {
    pub disc: Disc,
    pub node: Node,
    pub reach: Mag,
    /// Within reach, `|f(x)|` is at least `slope |x - root|`.
    pub slope: Mag,
}

impl Basin {
    /// A smaller disc for the root, if `distance` is at least `|f(x)| / slope`.
    pub fn disc_around(&self, x: &Complex<Dyadic>, distance: Mag) -> Option<Disc> {
        // The root must be strictly inside.
        let radius = distance * 1.125;
        let from_node = Dyadic::complex_sum(x, &self.node.offset.neg().to_dyadic(0)).mag();
        (from_node + radius * CLEARANCE <= self.reach && radius.scale(1) < self.disc.radius)
            .then(|| Disc::around(x.clone(), radius))
    }
}

/// The divisor that turns a node's value into its weight, as computed, and its relative error.
struct Divisor {
    value: WideDd,
    error: Mag,
}

/// The basin of each node, if it can be proved. That takes a node, which is a double, for each
/// nonzero root that is not `known`. The leading coefficient `lead` is rounded at most once.
pub fn prove(target: &Target, lead: WideDd, nodes: &[Node], known: &Found) -> Vec<Option<Basin>> {
    let (count, options) = (nodes.len(), target.options);
    if count != known.missing() || nodes.iter().any(|node| node.moved) {
        return nodes.iter().map(|_| None).collect();
    }
    let mut points: Vec<WideDd> = nodes.iter().map(|node| node.offset).collect();
    let mut slacks = vec![Mag::ZERO; count];
    for Root { disc, count } in known.all() {
        // Its centre is used as a double.
        let slack = disc.radius + disc.modulus().scale(-52);
        points.extend(std::iter::repeat_n(
            WideDd::from_dyadic(&disc.centre),
            count,
        ));
        slacks.extend(std::iter::repeat_n(slack, count));
    }

    let products = pairs::products(&points, count, options);
    let sums = pairs::sums(&points, &slacks, count, options);
    let rounding = FACTOR_ERROR * Mag::from_count(points.len() + 16);
    let divisor = |((node, (product, nearest)), [slack, _]): ((&Node, (_, Mag)), &[Mag; 2])| {
        let z = Rounded::exact(node.offset);
        let divisor = z
            .power_times(target.zeros, &Rounded::once(lead))
            .mul(&Rounded::exact(product));
        let is_safe = nearest >= LEAST_GAP * z.value.mag();
        Divisor {
            error: if is_safe {
                compound(rounding + divisor.drift() + *slack)
            } else {
                Mag::INFINITY
            },
            value: divisor.value,
        }
    };
    let divisors: Vec<Divisor> = nodes.iter().zip(products).zip(&sums).map(divisor).collect();

    let weight = |(node, divisor): (&Node, &Divisor)| {
        let least = divisor
            .value
            .mag_lower()
            .mul_lower(Mag::ONE.sub_lower(divisor.error));
        (node.value.mag() + node.error) / least
    };
    let weights: Vec<Mag> = nodes.iter().zip(&divisors).map(weight).collect();
    let pulls = pairs::sums(&points[..count], &weights, count, options);

    let basin = |index: usize| {
        let (node, divisor) = (&nodes[index], &divisors[index]);
        // The root at zero is always kept out of reach.
        let crowding = sums[index][1] + Mag::from_count(target.zeros) / node.offset.mag_lower();
        let reach = SMALL.div_lower(crowding).min(node.offset.mag_lower());
        let pull = pulls[index][0] * (Mag::ONE + compound(SMALL));
        if divisor.error > SMALL || pull > SMALL {
            return None;
        }
        // Near the node, the divisor times (x - node) S(x) is within these of a line.
        let size = divisor.value.mag();
        let bounds = LocalBounds {
            value_error: node.error + weights[index] * size * divisor.error,
            slope_error: pull * size,
            curvature: Mag::ZERO,
        };
        let tangent = Tangent::new(
            bounds,
            reach,
            &node.offset,
            Mag::ZERO,
            node.value,
            &divisor.value,
        );
        Some(Basin {
            disc: tangent.prove_in_plane()?,
            node: node.clone(),
            reach,
            slope: divisor.value.mag_lower().scale(-1),
        })
    };
    (0..count).map(basin).collect()
}
