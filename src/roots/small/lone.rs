//! One polynomial, from exact coefficients to exact discs, with its roots across the lanes.

use std::ops::RangeInclusive;

use pulp::Simd;

use super::group::{Group, Job, RankedDisc, Tolerance, with_group};
use super::scaling::Term;
use crate::arith::{power_of_two, with_standard_doubles};
use crate::roots::{Root, Roots, driver};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real};

/// Above this degree, a polynomial in `z^k` gains from changing its variable first.
const SUBSTITUTION_DEGREE: usize = 256;

/// A disc for every root.
pub struct Isolated {
    pub roots: Vec<Root>,
    /// If not, some are too wide for the goal.
    pub is_final: bool,
}

/// All roots of `f`, if it is within reach and its nonzero roots are simple. The driver refines those
/// that miss the goal.
pub fn solve(f: &Poly, options: &Options) -> Option<Result<Roots, Error>> {
    with_standard_doubles(|| {
        let Isolated { roots, is_final } = isolate(f, options)?;
        Some(if is_final {
            Ok(Roots::new(roots, None).of(f))
        } else {
            driver::solve(f, &roots, options)
        })
    })
}

pub fn isolate(f: &Poly, options: &Options) -> Option<Isolated> {
    if f.form().is_some() || !f.is_exact() {
        return None;
    }
    let is_term = |&power: &usize| f.has_term(power);
    let last = f.degree()?;
    let zeros = (0..last).find(is_term)?;
    let degree = last - zeros;
    let tolerance = super::tolerance(degree, options)?;
    let is_in_power = |k| {
        degree % k == 0
            && (zeros..last)
                .filter(is_term)
                .all(|power| (power - zeros) % k == 0)
    };
    if degree > SUBSTITUTION_DEGREE && (2..=degree).any(is_in_power) {
        return None;
    }
    let powers = zeros..=last;
    with_group(
        options.instructions,
        degree,
        Lone {
            f,
            powers,
            tolerance,
        },
    )
}

struct Lone<'a> {
    f: &'a Poly,
    powers: RangeInclusive<usize>,
    tolerance: Tolerance,
}

impl Job<1> for Lone<'_> {
    type Output = Option<Isolated>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, mut group: Group<1>) -> Option<Isolated> {
        self.read(&mut group);
        group.solve(simd, self.tolerance);
        self.answer(&group)
    }
}

impl Lone<'_> {
    fn read(&self, group: &mut Group<1>) {
        let (zeros, last) = (*self.powers.start(), *self.powers.end());
        for power in zeros..last + 1 {
            group.set_term(power - zeros, term(self.f.coeff(power).as_deref()));
        }
    }

    fn answer(&self, group: &Group<1>) -> Option<Isolated> {
        let shift = group.solved(0)?;
        let (zeros, last) = (*self.powers.start(), *self.powers.end());
        let degree = last - zeros;
        let mut roots = Vec::new();
        roots.resize_with(degree + usize::from(zeros > 0), || Root {
            disc: Disc::ZERO,
            count: zeros,
        });
        let mut is_final = true;
        for index in 0..degree {
            let disc = group.disc(0, index);
            is_final &= self.tolerance.admits(&disc);
            roots[disc.rank] = Root::simple(exact_disc(&disc, shift));
        }
        Some(Isolated { roots, is_final })
    }
}

/// Within `2u²` of the coefficient's size.
#[inline]
pub fn term(coeff: Complex<&Real>) -> Term {
    let (re, im) = (Part::of(coeff.re), Part::of(coeff.im));
    let exponent = re.top().max(im.top());
    let (re, im) = (re.over(exponent), im.over(exponent));
    Term {
        head: Complex::new(re.0, im.0),
        tail: Complex::new(re.1, im.1),
        exponent,
    }
}

/// `(head + tail) 2^unit`, where both are integers below `2^127`.
struct Part {
    head: f64,
    tail: f64,
    unit: i64,
}

impl Part {
    #[inline]
    fn of(x: &Real) -> Self {
        let (mantissa, unit) = x.to_dyadic(120).as_short().expect("120 bits are short");
        if mantissa.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 {
            Self {
                head: mantissa as i64 as f64,
                tail: 0.0,
                unit,
            }
        } else {
            Self::of_long(mantissa, unit)
        }
    }

    // Apart, or the compiler makes these slow conversions for every number.
    #[inline(never)]
    fn of_long(mantissa: i128, unit: i64) -> Self {
        let head = mantissa as f64;
        Self {
            head,
            tail: (mantissa - head as i128) as f64,
            unit,
        }
    }

    /// The exponent of the head's leading bit.
    #[inline]
    fn top(&self) -> i64 {
        if self.head == 0.0 {
            Term::ZERO.exponent
        } else {
            self.unit + exponent_of(self.head)
        }
    }

    /// Head and tail in units of `2^exponent`, which is at least the top. Under `2^-800` is dropped.
    #[inline]
    fn over(&self, exponent: i64) -> (f64, f64) {
        let shift = self.unit - exponent;
        let factor = if (-1000..=0).contains(&shift) {
            power_of_two(shift)
        } else {
            0.0
        };
        (self.head * factor, self.tail * factor)
    }
}

#[inline]
fn exponent_of(x: f64) -> i64 {
    (x.abs().to_bits() >> 52) as i64 - 1023
}

/// The disc times `2^shift`. Its centre is cut to a unit of at most 1/16 of the radius, which moves
/// each part by at most 3/4 of one.
#[inline]
fn exact_disc(disc: &RankedDisc, shift: i64) -> Disc {
    let unit = exponent_of(disc.radius) - 4;
    let part = |head, tail| Dyadic::new(units_in(head, unit) + units_in(tail, unit), unit + shift);
    Disc {
        centre: Complex::new(
            part(disc.head.re, disc.tail.re),
            part(disc.head.im, disc.tail.im),
        ),
        radius: Mag::from_f64(disc.radius).scale(shift),
    }
}

/// The integer nearest to `x / 2^unit`, which is below `2^110`. Ties go away from zero, so mirror
/// images stay so. The unit is far above every subnormal number.
#[inline]
fn units_in(x: f64, unit: i64) -> i128 {
    let mantissa = u128::from(x.to_bits() << 11 | 1 << 63);
    let cut = 126 - (exponent_of(x) - unit);
    let units = ((((mantissa << 63) >> (cut - 1).min(127)) + 1) >> 1) as i128;
    if x < 0.0 { -units } else { units }
}
