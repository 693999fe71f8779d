//! Guesses at the roots that the sectors left: Aberth's iteration on those alone, with the known
//! roots divided out, and each point at the precision that it needs.

use std::collections::BTreeMap;

use super::newton::Guess;
use crate::arith::{Arithmetic, Multi, MultiComplex, Wide, WideDd, horner, parallel};
use crate::poly::{Profile, offset};
use crate::{Complex, Dyadic, Mag};

/// A point rests when its root is this many bits nearer than any other point.
const RESTING_BITS: i64 = 16;
/// A value within this many bits of its rounding errors says nothing.
const NOISE_BITS: i64 = 4;
/// Points that agree to more bits than this are subtracted in full.
const SHORT_DIFFERENCE_BITS: i64 = 70;

/// A point, in full and as a double-double.
struct Point {
    long: Complex<Dyadic>,
    short: WideDd,
}

impl Point {
    fn new(long: Complex<Dyadic>) -> Self {
        Self {
            short: WideDd::from_dyadic(&long),
            long,
        }
    }

    fn minus(&self, other: &Self, ar: Multi) -> WideDd {
        let difference = self.short.add(&other.short.neg());
        if difference.exponent() > self.short.exponent() - SHORT_DIFFERENCE_BITS {
            return difference;
        }
        shorten(
            &ar.wide_from_dyadic(&self.long)
                .add(&ar.wide_from_dyadic(&other.long).neg()),
        )
    }
}

fn shorten(z: &MultiComplex) -> WideDd {
    WideDd::from_dyadic(&z.to_dyadic(0))
}

/// Guesses at the nonzero roots other than `known`, from one start for each. A point that needs
/// more than `cap` bits is given up.
pub fn search(
    profile: &Profile,
    known: Vec<Complex<Dyadic>>,
    starts: Vec<Complex<Dyadic>>,
    cap: u64,
    threads: usize,
) -> Vec<Guess> {
    let mut moving: Vec<(usize, Multi)> = (0..starts.len())
        .map(|index| (index, Multi::with_unit(0)))
        .collect();
    let iterations = cap as usize + 8 * starts.len();
    let mut points: Vec<Point> = starts.into_iter().chain(known).map(Point::new).collect();
    let (mut tables, mut guesses) = (BTreeMap::new(), Vec::new());
    for _ in 0..iterations {
        if moving.is_empty() {
            break;
        }
        tables.retain(|&bits, _| moving.iter().any(|(_, ar)| ar.bits() == bits));
        for &(_, ar) in &moving {
            let round = || {
                (0..=profile.degree())
                    .map(|power| profile.coeff(ar, power).into_owned())
                    .collect::<Vec<_>>()
            };
            tables.entry(ar.bits()).or_insert_with(round);
        }
        let probes = parallel::tabulate(threads, moving.len(), 8, |position| {
            let (index, ar) = moving[position];
            Probe::new(ar, profile, &tables[&ar.bits()], &points[index])
        });
        let mut probes = probes.into_iter();
        moving.retain_mut(|(index, ar)| {
            let probe = probes.next().expect("each point has a probe");
            let (repulsion, nearest) = repulsion(&points, *index, *ar);
            let point = &points[*index];
            if probe.reach.scale(RESTING_BITS) < nearest {
                let bits = (point.short.mag() / probe.reach)
                    .exponent()
                    .clamp(0, ar.bits() as i64) as u64;
                guesses.push(Guess {
                    point: point.long.clone(),
                    bits,
                });
                return false;
            }
            if probe.is_noise {
                *ar = Multi::with_unit(ar.bits() * 3 / 2);
                return ar.bits() <= cap;
            }
            let step = probe.log_derivative.add(&repulsion.neg()).recip();
            let moved = ar
                .wide_from_dyadic(&point.long)
                .add(&ar.wide_from_dyadic(&step.neg().to_dyadic(0)));
            if step.mag().is_finite() && !moved.mag().is_zero() {
                points[*index] = Point::new(moved.to_dyadic(0));
            }
            true
        });
    }
    guesses
}

/// `Σ 1 / (z - other)` over the other points, and the distance to the nearest of them and zero.
fn repulsion(points: &[Point], index: usize, ar: Multi) -> (WideDd, Mag) {
    let point = &points[index];
    let (mut sum, mut nearest) = (
        WideDd::from_doubles(Complex::default(), 0),
        point.short.exponent(),
    );
    for other in points[..index].iter().chain(&points[index + 1..]) {
        let gap = point.minus(other, ar);
        nearest = nearest.min(gap.exponent());
        if !gap.mag().is_zero() {
            let one = Complex::new(1.0, 0.0);
            sum = sum.add(&WideDd::from_doubles(one / gap.mantissa(), -gap.exponent()));
        }
    }
    (sum, Mag::ONE.scale(nearest))
}

/// What one evaluation says about a point.
struct Probe {
    /// `f'/f`, without the roots at zero.
    log_derivative: WideDd,
    /// About how far the nearest root is, rounding errors included.
    reach: Mag,
    is_noise: bool,
}

impl Probe {
    fn new(ar: Multi, profile: &Profile, coeffs: &[MultiComplex], point: &Point) -> Self {
        let (polygon, modulus) = (&profile.polygon, point.short.mag());
        let window = polygon.within((ar.bits() + 32) as f64, modulus.log2());
        let (lowest, length) = (*window.start(), window.clone().count());
        let mut pair = [ar.zero(), ar.zero()];
        horner::value_and_slope(
            ar,
            &coeffs[window],
            &ar.wide_from_dyadic(&point.long),
            &mut pair,
        );
        let [value, slope] = pair.each_ref().map(shorten);

        // The sum lacks a factor z^lowest.
        let powers = WideDd::from_doubles(
            Complex::new((lowest - polygon.support().start()) as f64, 0.0),
            0,
        );
        let slope = slope.add(&value.mul(&powers).mul(&point.short.recip()));
        let top = polygon.dominant(modulus.log2());
        let noise =
            modulus.pow(offset(top.power, lowest)).scale(top.height) * ar.unit() * length as f64;
        Self {
            log_derivative: slope.mul(&value.recip()),
            reach: (value.mag() + noise) / slope.mag_lower(),
            is_noise: value.mag() <= noise.scale(NOISE_BITS),
        }
    }
}
