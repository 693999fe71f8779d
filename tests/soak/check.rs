//! Proves an answer again: exactly if the roots are known, and otherwise in far more bits.

use pwpoly::format::{DiscText, root_text};
use pwpoly::{Cause, Real, Root, Roots, evaluate, find_roots};
use rug::ops::Pow;
use rug::{Float, Rational};

use crate::cases::{Case, Selection};
use crate::exact::{Exact, Rounded, rational};

/// Of more discs than this, only about so many are proved again.
const SAMPLE: usize = 32;

pub struct Disc {
    pub centre: Exact,
    pub radius: Rational,
    count: usize,
}

impl Disc {
    fn new(disc: &pwpoly::Disc, count: usize) -> Self {
        Self {
            centre: Exact {
                re: rational(&disc.centre.re),
                im: rational(&disc.centre.im),
            },
            radius: Real::from_mag(disc.radius).unwrap().to_rational().unwrap(),
            count,
        }
    }

    fn is_within(&self, reach: Rational, z: &Exact) -> bool {
        (z.clone() - &self.centre).norm() <= reach.square()
    }

    fn contains(&self, z: &Exact) -> bool {
        self.is_within(self.radius.clone(), z)
    }
}

/// As they were proved, or as they are printed.
pub fn discs(roots: &Roots, are_printed: bool) -> Vec<Disc> {
    let disc = |(index, root): (usize, &Root)| {
        if !are_printed {
            return Disc::new(&root.disc, root.count);
        }
        let DiscText { re, im, radius } = root_text(roots, index);
        let [re, im, radius] =
            [re, im, radius].map(|text| text.parse::<Real>().unwrap().to_rational().unwrap());
        Disc {
            centre: Exact { re, im },
            radius,
            count: root.count,
        }
    };
    roots.as_slice().iter().enumerate().map(disc).collect()
}

/// Returns the number of discs that it proves again. Disjoint discs that each hold at least their
/// count, and whose counts reach the degree, hold exactly that.
pub fn solve_and_check(case: &Case) -> usize {
    let roots = find_roots(&case.f, &case.options).unwrap();
    let discs = discs(&roots, case.seed.is_multiple_of(2));
    let widest = discs.iter().map(|disc| &disc.radius).max();
    for (index, a) in discs.iter().enumerate() {
        let end = a.centre.re.clone() + &a.radius + widest.unwrap();
        for b in discs[index + 1..].iter().take_while(|b| b.centre.re <= end) {
            assert!(
                (&a.centre.re, &a.centre.im) < (&b.centre.re, &b.centre.im),
                "order"
            );
            assert!(
                !a.is_within(a.radius.clone() + &b.radius, &b.centre),
                "overlap"
            );
        }
    }
    if case.f.is_exact() {
        check_completeness(case, &roots, &discs);
    } else {
        assert!(
            matches!(roots.cause(), None | Some(Cause::Radii)),
            "{:?}",
            roots.shortfall()
        );
    }
    if case.seed.is_multiple_of(7) && case.terms.len() < SAMPLE {
        check_value(case);
    }
    let sample = discs.iter().step_by(discs.len() / SAMPLE + 1);
    sample
        .inspect(|disc| assert!(holds(case, disc), "a false disc"))
        .count()
}

fn check_completeness(case: &Case, roots: &Roots, discs: &[Disc]) {
    assert_eq!(roots.shortfall(), None);
    let known = || case.roots.iter().flatten();
    let selected = match &case.selection {
        Selection::All => case.terms.len() - 1,
        Selection::Real => known().filter(|root| root.im == 0).count(),
        Selection::Disc(centre, radius) => known()
            .filter(|&root| (root.clone() - centre).norm() <= radius.clone().square())
            .count(),
    };
    assert_eq!(discs.iter().map(|disc| disc.count).sum::<usize>(), selected);
    for disc in discs {
        let scaled = disc.radius.clone() << case.bits.unwrap_or(0) as u32;
        assert!(
            scaled.square() <= disc.centre.clone().norm(),
            "the goal is missed"
        );
        if case.isolates && disc.count > 1 {
            let inside: Vec<_> = known().filter(|root| disc.contains(root)).collect();
            assert!(
                inside.windows(2).all(|pair| pair[0] == pair[1]),
                "not isolated"
            );
        }
    }
}

fn check_value(case: &Case) {
    let z = Exact {
        re: (case.seed % 31, 17).into(),
        im: (case.seed % 5, 3).into(),
    };
    let values = evaluate(&case.f, &[z.to_input()], &case.options).unwrap();
    let value = case
        .terms
        .iter()
        .rfold(Exact::default(), |sum, term| sum * &z + term);
    assert!(
        Disc::new(&values.as_slice()[0], 0).contains(&value),
        "a false value"
    );
}

/// Whether a disc is proved to hold at least its count of roots.
pub fn holds(case: &Case, disc: &Disc) -> bool {
    if let Some(roots) = &case.roots {
        return roots.iter().filter(|root| disc.contains(root)).count() == disc.count;
    }
    if disc.radius == 0 {
        let taylor = taylor(&case.terms, &disc.centre, disc.count, |a, z, b| a * z + b);
        return taylor.iter().all(|term| *term == Exact::default());
    }
    let own = (disc.centre.rounded(64).abs() / &disc.radius)
        .get_exp()
        .unwrap_or(0)
        .max(0) as u32;
    let bits = (own + 64) * (disc.count as u32 + 1);
    [1, 4, 16]
        .into_iter()
        .any(|factor| is_proved(&case.terms, disc, factor * bits))
}

/// The first `count` Taylor coefficients at `z`.
fn taylor<T: Clone>(terms: &[T], z: &T, count: usize, mul_add: fn(T, &T, &T) -> T) -> Vec<T> {
    let mut terms = terms.to_vec();
    for order in 0..count {
        for power in (order..terms.len() - 1).rev() {
            terms[power] = mul_add(terms[power + 1].clone(), z, &terms[power]);
        }
    }
    terms.truncate(count);
    terms
}

/// Newton's method on a derivative gives a point `z` with Taylor coefficients `a_j`. By Montel's theorem,
/// `k` roots are within `ρ` of it if `Σ binom(d - j, k - j) |a_j| ρ^j ≤ |a_k| ρ^k`, summed over `j < k`.
fn is_proved(terms: &[Exact], disc: &Disc, bits: u32) -> bool {
    let (k, degree) = (disc.count, terms.len() - 1);
    let terms: Vec<Rounded> = terms.iter().map(|term| term.rounded(bits)).collect();
    let at = |z: &Rounded| taylor(&terms, z, k + 1, |a, z, b| a * z + b);
    let (centre, times) = (disc.centre.rounded(bits), Exact::real(k).rounded(bits));
    let mut z = centre.clone();
    let sizes: Vec<Float> = terms.iter().map(Rounded::abs).collect();
    let majorants = taylor(&sizes, &(centre.abs() + &disc.radius), k + 1, |a, z, b| {
        a * z + b
    });
    // Far more than all the roundings of a coefficient.
    let error = |j: usize| (majorants[j].clone() * (64 * (degree + 1))) >> bits;
    for _ in 0..8 {
        let a = at(&z);
        let rho = (Float::with_val(64, &disc.radius) - (z.clone() - &centre).abs()) / 2u32;
        let power = |j: usize| rho.clone().pow(j as u32);
        // The binomials are at most d^(k - j), and the factor 2 covers the roundings here.
        let term = |j: usize| {
            (a[j].abs() + error(j)) * power(j) * Float::with_val(64, degree).pow((k - j) as u32)
        };
        let sum = (0..k).fold(Float::new(64), |sum, j| sum + term(j));
        if rho > Float::with_val(64, &disc.radius) >> 20
            && sum * 2u32 < (a[k].abs() - error(k)) * power(k)
        {
            return true;
        }
        z = z - &a[k - 1].clone().over(&(a[k].clone() * &times));
    }
    false
}
