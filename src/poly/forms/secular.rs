//! The monomials of a secular equation, by adding its fractions in a tree.
//!
//! Put `x = u y`, for a scale `u` that takes the typical exponents of the poles. With a unit `v_i`
//! for each pole and one unit `t` for all weights,
//!
//! ```text
//! x - b_i = v_i (q_i y - p_i),      a_i = t w_i,      u = t m
//! ```
//!
//! in Gaussian integers. If `Σ w_i q_i / (q_i y - p_i) = N / D`, with nothing cancelled, then the
//! polynomial is `(m D - N) (t / u) Π v_i`.

use rug::Integer;

use super::budget::Budget;
use super::factored::{Factored, Unit};
use super::integers::{difference, product, sum, trimmed};
use crate::{Complex, Error, Poly, Real};

/// A polynomial over the Gaussian integers. A real one has an empty imaginary part.
type Gaussian = Complex<Vec<Integer>>;

/// Whether conjugation permutes the pairs of a weight and its pole.
pub fn is_self_conjugate(weights: &[Complex<Real>], poles: &[Complex<Real>]) -> bool {
    let (mut pairs, mut images): (Vec<_>, Vec<_>) = (weights.iter().zip(poles))
        .filter(|(a, b)| !(a.im.is_zero() && b.im.is_zero()))
        .map(|(a, b)| {
            let pair = [&a.re, &a.im, &b.re, &b.im].map(Factored::new);
            let [a_re, a_im, b_re, b_im] = &pair;
            let image = [a_re.clone(), a_im.negated(), b_re.clone(), b_im.negated()];
            (pair, image)
        })
        .unzip();
    pairs.sort_unstable();
    images.sort_unstable();
    pairs == images
}

pub fn expand(weights: &[Complex<Real>], poles: &[Complex<Real>]) -> Result<Poly, Error> {
    let budget = Budget::new(poles.len() + 1);
    // A factor adds the bits of its integers, and two for the sum of three of them.
    let mut bits = 2 * poles.len() as u64;
    budget.allow(bits)?;

    let [weights, poles] =
        [weights, poles].map(|list| Vec::from_iter(list.iter().map(|z| z.map(Factored::new))));
    let u = typical_scale(&poles)
        .or_else(|| typical_scale(&weights))
        .unwrap_or_else(|| Factored::new(&Real::from(1)));
    let (t, weight_bits) = Unit::common(parts(&weights).chain([&u]), budget)?;
    let mut units = Vec::with_capacity(poles.len());
    for b in &poles {
        let (v, pole_bits) = Unit::common([&b.re, &b.im, &u].into_iter(), budget)?;
        units.push(v);
        bits += pole_bits;
    }
    budget.claim(bits + weight_bits)?;

    let fraction = |i: usize| {
        let (v, q) = (&units[i], units[i].count(&u));
        let p = poles[i].map(|part| v.count(part));
        Fraction {
            numerator: weights[i].map(|part| trimmed(vec![t.count(part) * &q])),
            denominator: Complex::new(vec![-p.re, q], trimmed(vec![-p.im])),
        }
    };
    let Fraction {
        numerator,
        denominator,
    } = Fraction::total((0..poles.len()).map(fraction).collect());

    let m = [t.count(&u)];
    let unit = units.iter().fold(t, Unit::times);
    let restore = |d: Vec<Integer>, n: Vec<Integer>| -> Result<Vec<Real>, Error> {
        (difference(product(&m, &d), n).into_iter().zip(1..))
            .map(|(count, power)| unit.multiple(count, -power * u.twos, -power * u.fives))
            .collect()
    };
    Poly::new(
        restore(denominator.re, numerator.re)?,
        restore(denominator.im, numerator.im)?,
    )
}

fn parts(list: &[Complex<Factored>]) -> impl Iterator<Item = &Factored> + Clone {
    list.iter().flat_map(|z| [&z.re, &z.im])
}

/// The median powers of two and five, which leave the least to write out. `None` if all are zero.
fn typical_scale(list: &[Complex<Factored>]) -> Option<Factored> {
    let median = |exponent: fn(&Factored) -> i64| {
        let nonzero = parts(list).filter(|x| !x.is_zero());
        let mut exponents: Vec<i64> = nonzero.map(exponent).collect();
        let middle = exponents.len().checked_sub(1)? / 2;
        Some(*exponents.select_nth_unstable(middle).1)
    };
    Some(Factored {
        twos: median(|x| x.twos)?,
        fives: median(|x| x.fives)?,
        ratio: 1.into(),
    })
}

struct Fraction {
    numerator: Gaussian,
    denominator: Gaussian,
}

impl Fraction {
    /// The sum, over the product of the denominators.
    fn total(mut terms: Vec<Self>) -> Self {
        if terms.len() <= 1 {
            return terms.pop().unwrap_or_else(|| Self {
                numerator: Gaussian::default(),
                denominator: Complex::new(vec![Integer::from(1)], Vec::new()),
            });
        }
        let b = Self::total(terms.split_off(terms.len() / 2));
        let a = Self::total(terms);
        let left = times(&a.numerator, &b.denominator);
        let right = times(&b.numerator, &a.denominator);
        Self {
            numerator: Complex::new(sum(left.re, right.re), sum(left.im, right.im)),
            denominator: times(&a.denominator, &b.denominator),
        }
    }
}

fn times(a: &Gaussian, b: &Gaussian) -> Gaussian {
    Complex::new(
        difference(product(&a.re, &b.re), product(&a.im, &b.im)),
        sum(product(&a.re, &b.im), product(&a.im, &b.re)),
    )
}
