//! A problem for each seed.

use std::time::Duration;

use pwpoly::{Mag, Options, Poly, Real, Region};
use rug::Rational;

use crate::exact::{Exact, parts, plus, poly, with_root};

/// A run that takes this long counts as a hang.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Case {
    pub seed: u64,
    pub f: Poly,
    /// Its monomials, or those of a member of its balls.
    pub terms: Vec<Exact>,
    /// Their roots, each as often as it counts, if they are known.
    pub roots: Option<Vec<Exact>>,
    pub options: Options,
    pub bits: Option<u64>,
    pub isolates: bool,
    pub selection: Selection,
}

pub enum Selection {
    All,
    Real,
    /// A centre and a radius.
    Disc(Exact, Rational),
}

/// SplitMix64, and whether the numbers that it makes are real.
struct Random(u64, bool);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (x ^ x >> 31) % limit
    }

    fn signed(&mut self, limit: u64) -> i64 {
        self.below(2 * limit + 1) as i64 - limit as i64
    }

    /// With integer parts up to `size`, times a power of two up to `2^±spread`.
    fn number(&mut self, size: u64, spread: u64) -> Exact {
        let shift = self.signed(spread) as i32;
        let [re, im] = [true, !self.1]
            .map(|is_used| Rational::from(self.signed(size) * i64::from(is_used)) << shift);
        Exact { re, im }
    }

    fn terms(&mut self, degree: u64, size: u64, spread: u64) -> Vec<Exact> {
        let mut terms: Vec<_> = (0..=degree).map(|_| self.number(size, spread)).collect();
        terms
            .last_mut()
            .filter(|last| last.re == 0)
            .into_iter()
            .for_each(|last| last.re += 1);
        terms
    }

    /// Fractions on one scale, each repeated or in a cluster up to `most` times.
    fn roots(&mut self, groups: u64, most: u64, spread: u64) -> Vec<Exact> {
        let scale = Exact::real(Rational::from(1) << self.signed(spread) as i32);
        let (is_real, mut roots) = (self.1, Vec::new());
        for _ in 0..groups {
            self.1 = is_real && self.below(3) > 0;
            let centre = self.number(20, 2) * &Exact::real((1, 1 + self.below(7)));
            let gap = [0, 0, 10, 40, 60, 200][self.below(6) as usize];
            for _ in 0..=self.below(most) {
                let offset = self.number(3, 0) * &Exact::real(Rational::from(gap.min(1)) >> gap);
                let root = (offset + &centre) * &scale;
                roots.extend((is_real && !self.1).then(|| Exact {
                    re: root.re.clone(),
                    im: -root.im.clone(),
                }));
                roots.push(root);
            }
        }
        roots
    }
}

fn product(roots: &[Exact]) -> Vec<Exact> {
    roots.iter().fold(vec![Exact::real(1)], with_root)
}

fn chebyshev(series: &[Exact]) -> (Poly, Vec<Exact>) {
    let mut terms = vec![Exact::default(); series.len()];
    let (mut before, mut member) = (vec![Exact::default(), Exact::real(1)], vec![Exact::real(1)]);
    for coefficient in series {
        terms = plus(terms, coefficient, &member);
        let shifted = with_root(member.clone(), &Exact::default());
        let next = plus(
            plus(shifted.clone(), &Exact::real(1), &shifted),
            &Exact::real(-1),
            &before,
        );
        before = std::mem::replace(&mut member, next);
    }
    let (re, im) = parts(series);
    (Poly::from_chebyshev(re, im).unwrap(), terms)
}

fn secular(weights: &[Exact], poles: &[Exact]) -> (Poly, Vec<Exact>) {
    let mut terms = product(poles);
    for (index, weight) in weights.iter().enumerate() {
        let others = [&poles[..index], &poles[index + 1..]].concat();
        terms = plus(terms, &(Exact::default() - weight), &product(&others));
    }
    let [weights, poles] = [weights, poles].map(|list| list.iter().map(Exact::to_input).collect());
    (Poly::from_secular(weights, poles).unwrap(), terms)
}

/// Balls around the nearest doubles, which hold the true terms.
fn balls(terms: &[Exact]) -> Poly {
    let round = |x: &Rational| Rational::from_f64(x.to_f64()).unwrap();
    let centres: Vec<_> = terms
        .iter()
        .map(|z| Exact {
            re: round(&z.re),
            im: round(&z.im),
        })
        .collect();
    poly(&centres)
        .widened(Mag::ZERO, Mag::from_f64(2.0 * f64::EPSILON))
        .unwrap()
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let mut random = Random(
            seed.wrapping_mul(0x2545_f491_4f6c_dd1d),
            !seed.is_multiple_of(3),
        );
        let (size, mut selection) = (1 + random.below(12), Selection::All);
        let plain = |terms: Vec<Exact>| (poly(&terms), terms);
        let mut roots = None;
        let mut known = |list: Vec<Exact>| product(roots.insert(list));
        let (f, terms) = match random.below(10_000) {
            // Small integers often have multiple roots, and the root 0.
            ..2000 => plain(random.terms(size, 2, 0)),
            2000..4000 => plain(random.terms(size + size / 2, 1 << 52, 4)),
            4000..5500 => plain(random.terms(size / 2 + 1, 1000, 40 << (size % 7))),
            5500..6200 => {
                let gaps = vec![Exact::default(); 1 + random.below(4) as usize];
                let terms = random.terms(size / 4 + 1, 9, 30);
                plain(
                    terms
                        .into_iter()
                        .flat_map(|z| [&gaps[..], &[z]].concat())
                        .skip(size as usize % 2 * gaps.len())
                        .collect(),
                )
            }
            6200..7200 => plain(known(random.roots(size / 2 + 1, 1, 3000))),
            7200..8200 => plain(known(random.roots(size / 5 + 1, 3, 100))),
            8200..8300 => plain(known(
                (1..=size + 12).map(|k| Exact::real((k, size))).collect(),
            )),
            8300..8700 => chebyshev(&random.terms(size, 100, 3)),
            8700..9100 => secular(
                &random.terms(size / 2, 50, 8),
                &random.terms(size / 2, 50, 2),
            ),
            9100..9400 => {
                let terms = known(random.roots(size / 3 + 1, 1, 20));
                (balls(&terms), terms)
            }
            9400..9950 => {
                selection = match random.below(2) {
                    0 => Selection::Real,
                    _ => Selection::Disc(random.number(4, 1), random.below(20).into()),
                };
                plain(known(random.roots(size / 4 + 1, 2, 0)))
            }
            9950..9995 => plain(random.terms(20 * size, 256, size)),
            _ => plain(random.terms(1200 + 200 * size, 256, size)),
        };

        let most = if terms.len() > 1000 { 5 } else { 8 };
        let bits = [
            None,
            None,
            Some(53),
            Some(53),
            Some(24),
            Some(53),
            Some(70),
            Some(200),
        ][random.below(most) as usize];
        let (isolates, mut options) = (bits.is_none() || random.below(3) == 0, Options::default());
        bits.inspect(|&bits| options.set_bits(bits).unwrap());
        options.set_isolate(isolates);
        options.set_time_limit(Some(PATIENCE));
        options.set_real(matches!(selection, Selection::Real));
        if let Selection::Disc(centre, radius) = &selection {
            let radius = Real::from_scaled(radius.clone(), 0, 0).unwrap();
            options.set_region(Some(Region::disc(centre.to_input(), radius).unwrap()));
        }
        Self {
            seed,
            f,
            terms,
            roots,
            options,
            bits,
            isolates,
            selection,
        }
    }
}
