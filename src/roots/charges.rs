//! Spreads the starts of a search like the roots, from coarse to fine. It only guesses.
//!
//! A round of the secular iteration moves a front of nodes by a few of their spacings, so a search
//! from bad starts takes rounds in proportion to the degree. Here a few heavy *charges*, each of
//! which stands for many roots, go most of the way instead. Aberth's iteration with multiplicities
//! makes their field match `f'/f`; then each splits in two, and so on.

use super::frame::{Frame, Node, Target, is_as_asked};
use super::pairs;
use crate::arith::carry_save::ShortPoint;
use crate::arith::{Wide, WideDd};
use crate::{Error, Mag};

/// Charges pay only for so many nodes. They move at once if a weight is so many bits above its node's
/// spacing, and otherwise if these first rounds leave one node in so many astray.
const MANY_NODES: usize = 96;
const FAR_BITS: i64 = 150;
const FIRST_ROUNDS: usize = 3;
const ASTRAY: usize = 16;
/// A node whose weight is this many bits below its spacing is not astray.
const NEAR_BITS: i64 = 8;
/// The first level has at least so many charges, and enough sweeps for them to go anywhere.
const FEWEST: usize = 12;
const FIRST_SWEEPS: usize = 30;
/// After a split, charges have only a short way to go.
const SWEEPS: usize = 6;
/// The accuracy of values, and the relative step of the difference quotient that gives `f'/f`.
const VALUE_BITS: i64 = 50;
const STEP: f64 = 1.0 / (1u64 << 32) as f64;
/// A value that is still lost in its error after so many tries is as good as zero.
const TRIES: usize = 7;

#[derive(Clone, Copy)]
struct Charge {
    place: WideDd,
    /// About `|f|` there.
    size: Mag,
}

/// Equal charges that together stand for the missing roots. For a real polynomial each has a mirror
/// image, which is not listed.
struct Cloud<'a> {
    target: &'a Target<'a>,
    known: &'a [WideDd],
    missing: usize,
    charges: Vec<Charge>,
}

/// Moves the nodes of the frame at zero, if they are far from the roots and charges do better.
pub fn spread(frame: &mut Frame, target: &Target) -> Result<(), Error> {
    // Each sweep also pays for every known root.
    if frame.nodes.len() < MANY_NODES.max(2 * frame.others.len().isqrt()) {
        return Ok(());
    }
    let beyond = |frame: &Frame, bits: i64| {
        let is_beyond = |node: &&Node| node.weight.mag() > node.nearest.scale(bits);
        frame.nodes.iter().filter(is_beyond).count()
    };
    for round in 0..=FIRST_ROUNDS {
        if !frame.regenerate(target)? || beyond(frame, -NEAR_BITS) == 0 {
            return Ok(());
        }
        if beyond(frame, FAR_BITS) > 0 {
            break;
        }
        let goes_on = match round {
            FIRST_ROUNDS => beyond(frame, -NEAR_BITS) * ASTRAY > frame.nodes.len(),
            _ => frame.advance(target),
        };
        if !goes_on {
            return Ok(());
        }
    }
    let places = places(target, &frame.offsets(), &frame.others)?;
    let mut other = Frame::at_zero(frame.lead, &places, frame.others.clone());
    if other.regenerate(target)? && energy(&other, target) < energy(frame, target) {
        *frame = other;
    }
    Ok(())
}

/// The electrostatic energy of the nodes and of opposite charges at the roots, less a constant. It
/// is least when they are spread alike.
fn energy(frame: &Frame, target: &Target) -> f64 {
    let products = pairs::products(&frame.offsets(), frame.nodes.len(), target.options);
    let share = |(node, (product, _)): (&Node, (WideDd, Mag))| {
        let weight = node.weight.mag().max(node.nearest.scale(-NEAR_BITS));
        2.0 * weight.log2() + product.mag().log2()
    };
    frame.nodes.iter().zip(products).map(share).sum()
}

/// New places for `starts`, one for each nonzero root that is not `known`.
fn places(target: &Target, starts: &[WideDd], known: &[WideDd]) -> Result<Vec<WideDd>, Error> {
    let listed = starts.len() >> u8::from(target.is_real);
    let levels = (listed / FEWEST).max(1).ilog2();
    let count = |level: u32| listed.div_ceil(1 << level);
    let charge = |index: usize| Charge {
        place: starts[(2 * index + 1) * starts.len() / (2 * count(levels))],
        size: Mag::INFINITY,
    };
    let mut cloud = Cloud {
        target,
        known,
        missing: starts.len(),
        charges: (0..count(levels)).map(charge).collect(),
    };
    for level in (0..levels).rev() {
        let sweeps = match level {
            _ if level + 1 == levels => FIRST_SWEEPS,
            // The secular iteration does the last level for less.
            0 => 0,
            _ => SWEEPS,
        };
        for _ in 0..sweeps {
            cloud.sweep()?;
        }
        cloud.split(count(level));
    }
    let mut places = cloud.points();
    places.truncate(listed << u8::from(target.is_real));
    places.extend(&starts[places.len()..]);
    Ok(places)
}

impl Cloud<'_> {
    /// The charges, their mirror images, and the known roots.
    fn points(&self) -> Vec<WideDd> {
        let places = self.charges.iter().map(|charge| charge.place);
        let images = places
            .clone()
            .filter(|_| self.target.is_real)
            .map(|z| z.conj());
        places
            .chain(images)
            .chain(self.known.iter().copied())
            .collect()
    }

    /// One step of Aberth's iteration for every charge.
    fn sweep(&mut self) -> Result<(), Error> {
        let heavy = self.charges.len() << u8::from(self.target.is_real);
        let weight = self.missing as f64 / heavy as f64;
        let slopes = self.logarithmic_slopes(weight)?;
        let points = self.points();
        let mut weights = vec![weight; heavy];
        weights.resize(points.len(), 1.0);
        let fields = pairs::fields(&points, &weights, self.charges.len(), self.target.options);
        for ((charge, slope), field) in self.charges.iter_mut().zip(slopes).zip(fields) {
            let of_zero = WideDd::real(self.target.zeros as f64).mul(&charge.place.recip());
            let step = |slope: WideDd| {
                field
                    .add(&of_zero)
                    .add(&slope.neg())
                    .recip()
                    .mul(&WideDd::real(weight))
            };
            let next = slope.map(|slope| charge.place.add(&step(slope)));
            if let Some(next) = next.filter(|z| !z.mag_lower().is_zero()) {
                charge.place = next;
            }
        }
        Ok(())
    }

    /// `f'/f` at each charge, where it can be had. A move changes `log₂ |f|` by a few `weight`s.
    fn logarithmic_slopes(&mut self, weight: f64) -> Result<Vec<Option<WideDd>>, Error> {
        let short = |z: &WideDd| ShortPoint::near(z).to_wide();
        let pair =
            |charge: &Charge| [1.0, 1.0 + STEP].map(|x| short(&charge.place.mul(&WideDd::real(x))));
        let points: Vec<WideDd> = self.charges.iter().flat_map(pair).collect();
        let sizes = self
            .charges
            .iter()
            .flat_map(|charge| [charge.size; 2])
            .collect();
        let values = values(
            self.target,
            &points,
            sizes,
            2 * VALUE_BITS + 4 * weight as i64,
        )?;
        let pairs = points.as_chunks().0.iter().zip(values.as_chunks().0);
        let slope = |(charge, ([x, y], [at_x, at_y])): (
            &mut Charge,
            (&[WideDd; 2], &[Option<WideDd>; 2]),
        )| {
            let (at_x, at_y) = at_x.zip(*at_y)?;
            charge.size = at_x.mag();
            // The mean in the divisor makes this exact to second order for an exponential.
            let (rise, mean) = (
                at_y.add(&at_x.neg()),
                at_x.add(&at_y).mul(&WideDd::real(0.5)),
            );
            Some(rise.mul(&mean.mul(&y.add(&x.neg())).recip()))
        };
        Ok(self.charges.iter_mut().zip(pairs).map(slope).collect())
    }

    /// Replaces each charge by two, until there are `count`.
    fn split(&mut self, count: usize) {
        let gaps = pairs::products(&self.points(), self.charges.len(), self.target.options);
        let halves = |(index, (charge, (_, nearest))): (usize, (&Charge, (WideDd, Mag)))| {
            let reach = nearest
                .min(charge.place.mag())
                .max(charge.place.mag().scale(-30))
                .scale(-2);
            let shift = WideDd::polar(reach, index as f64);
            [shift, shift.neg()].map(|shift| Charge {
                place: charge.place.add(&shift),
                ..*charge
            })
        };
        self.charges = (self.charges.iter().zip(gaps).enumerate())
            .flat_map(halves)
            .take(count)
            .collect();
    }
}

/// The values at `points` that can be had to `VALUE_BITS`. Each is thought to be less than `leap`
/// bits below its entry in `sizes`.
fn values(
    target: &Target,
    points: &[WideDd],
    mut sizes: Vec<Mag>,
    leap: i64,
) -> Result<Vec<Option<WideDd>>, Error> {
    let mut values = vec![None; points.len()];
    let mut pending: Vec<usize> = (0..points.len()).collect();
    for attempt in 0..TRIES {
        let query = |&index: &usize| {
            (
                points[index].to_dyadic(0),
                sizes[index].scale(-leap << attempt),
            )
        };
        let (places, tolerances): (Vec<_>, Vec<_>) = pending.iter().map(query).unzip();
        let mut answers = (target.values)(&places, &tolerances)?
            .into_iter()
            .zip(tolerances);
        pending.retain(|&index| {
            let (disc, tolerance) = answers.next().expect("each point has a value");
            sizes[index] = disc.modulus() + disc.radius;
            values[index] = disc
                .is_accurate(VALUE_BITS as u64)
                .then(|| WideDd::from_dyadic(&disc.centre));
            values[index].is_none() && is_as_asked(&disc, tolerance)
        });
    }
    Ok(values)
}
