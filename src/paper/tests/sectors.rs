//! Algorithm 2, the sector lemma and Theorem 1, on the paper's rings and on the default ones.

use rug::Float;
use rug::ops::Pow;

use super::polys;
use crate::arith::with_standard_environment;
use crate::oracle::{Precise, Random, Reference, Shape, float_of_mag, goal, offset_in_radii};
use crate::{Approx, Mag, Options, Poly, SectorExpansion};

const BITS: u32 = 900;
/// Accuracies and ring widths.
const CASES: [(u64, Option<f64>); 7] = [
    (1, Some(8.0)),
    (12, Some(0.125)),
    (20, Some(3.5)),
    (24, None),
    (53, Some(0.4)),
    (53, None),
    (90, Some(1.0)),
];

fn approximate(f: &Poly, bits: u64, width: Option<f64>) -> Approx {
    let mut options = goal(Some(bits));
    options.set_ring_width(width).unwrap();
    Approx::new(f, &options).unwrap()
}

/// The centre of sector `k` of `count`.
fn centre(g: &SectorExpansion, k: usize, count: usize) -> Precise {
    Precise::turn(2 * k + 1, 2 * count, BITS).times(&float_of_mag(g.gamma))
}

/// `|f(z) / (2^scale z^pivot) - g(t)|`, and `f̃(|z|)` on the same scale.
fn error_at(f: &Reference, g: &SectorExpansion, centre: &Precise, t: &Precise) -> (Float, Float) {
    let z = centre * &(&Precise::new(1.0, 0.0) + &(t * &Precise::new(g.rho, 0.0)));
    let factor = z
        .pow(g.pivot)
        .times(&(Float::with_val(2, 1) << g.scale as isize));
    let sum = Reference(g.terms.iter().map(Precise::of_centre).collect()).value(t);
    (
        (&(&f.value(&z) / &factor) - &sum).abs(),
        f.majorant(&z) / factor.abs(),
    )
}

#[test]
fn sector_lemma_discs_cover_their_ring_and_expansions_are_accurate_on_them() {
    with_standard_environment(|| {
        let (mut random, mut checked) = (Random(2), [0; CASES.len()]);
        for f in polys(200, &mut random) {
            let reference = Reference::new(&f, BITS);
            for (checked, (bits, width)) in checked.iter_mut().zip(CASES) {
                let approx = approximate(&f, bits, width);
                let rings = (0..approx.ring_count()).map(|n| (n, approx.ring(n).unwrap()));
                let cut: Vec<_> = rings.filter(|(_, ring)| ring.sectors > 0).collect();
                for (n, ring) in cut.iter().step_by(cut.len() / 5 + 1) {
                    let k = random.below(ring.sectors);
                    let (disc, g) = (
                        approx.sector(*n, k).unwrap(),
                        approx.expansion(*n, k).unwrap(),
                    );
                    for (side, r) in [k, k + 1]
                        .into_iter()
                        .flat_map(|k| [(k, ring.inner), (k, ring.outer)])
                    {
                        let corner =
                            Precise::turn(side, ring.sectors, BITS).times(&float_of_mag(r));
                        assert!(offset_in_radii(&disc, &corner) < 1.0);
                    }
                    assert_eq!(g.terms.len(), ring.terms);
                    assert!(approx.expansion(*n, ring.sectors).is_none());

                    // The error is analytic, so it is largest on the edge of the disc.
                    for step in [0, 500, random.below(1000)] {
                        let t = Precise::turn(step, 1000, BITS);
                        let (error, size) =
                            error_at(&reference, &g, &centre(&g, k, ring.sectors), &t);
                        assert!(error <= float_of_mag(g.error), "{bits} {width:?} {ring:?}");
                        assert!(float_of_mag(g.error) << bits as u32 <= size);
                    }
                    *checked += 1;
                }
            }
        }
        assert!(checked.iter().all(|&count| count > 0), "{checked:?}");
    });
}

#[test]
fn sector_lemma_ii_holds_term_by_term() {
    with_standard_environment(|| {
        let f = Shape::Hyperbolic.poly(100, false, &mut Random(3));
        let (reference, approx) = (Reference::new(&f, BITS), approximate(&f, 30, Some(1.0)));
        let n = (0..approx.ring_count())
            .max_by_key(|&n| approx.ring(n).unwrap().sectors)
            .unwrap();
        let (ring, g) = (approx.ring(n).unwrap(), approx.expansion(n, 5).unwrap());
        let centre = centre(&g, 5, ring.sectors);

        let mut series = vec![Precise::new(0.0, 0.0); 3 * ring.terms];
        for power in ring.window {
            let mut term = &(&reference.0[power] * &centre.pow(power)) / &centre.pow(g.pivot);
            for (p, sum) in series.iter_mut().enumerate() {
                *sum = &*sum + &term;
                let factor = Float::with_val(BITS, power as f64 - (g.pivot + p) as f64);
                term = term.times(&(factor * g.rho / (p + 1) as u32));
            }
        }
        let scale = Float::with_val(BITS, 2).pow(g.scale);
        for (sum, term) in series.iter_mut().zip(&g.terms) {
            *sum = &*sum - &Precise::of_centre(term).times(&scale);
        }
        let norm = series
            .iter()
            .fold(Float::new(64), |norm, term| norm + term.abs());
        assert!(norm <= float_of_mag(g.error) * scale);
    });
}

#[test]
fn theorem_1_values_are_within_m_bits_everywhere() {
    with_standard_environment(|| {
        let mut random = Random(4);
        for f in [5, 160]
            .into_iter()
            .flat_map(|degree| polys(degree, &mut random))
            .collect::<Vec<_>>()
        {
            let reference = Reference::new(&f, BITS);
            for (bits, width) in CASES {
                let approx = approximate(&f, bits, width);
                let mut moduli = vec![Mag::ZERO];
                for n in (1..approx.ring_count()).step_by(approx.ring_count() / 8 + 1) {
                    let inner = approx.ring(n).unwrap().inner;
                    moduli.extend([inner, inner * (1.0 + random.signed() / 2.0)]);
                }
                let points: Vec<Precise> = (moduli.iter())
                    .map(|&r| Precise::turn(random.below(64), 64, BITS).times(&float_of_mag(r)))
                    .collect();
                let exact: Vec<_> = points.iter().map(Precise::to_exact).collect();
                let values = approx.evaluate(&exact, &Options::default()).unwrap();
                for (z, disc) in points.iter().zip(values.as_slice()) {
                    assert!(offset_in_radii(disc, &reference.value(z)) <= 1.0);
                    assert!(float_of_mag(disc.radius) << bits as u32 <= reference.majorant(z));
                }
            }
        }
    });
}

#[test]
fn an_expansion_holds_for_every_polynomial_in_the_balls() {
    with_standard_environment(|| {
        let mut f = Shape::Hyperbolic.poly(100, true, &mut Random(5));
        let mut moved = Reference::new(&f, BITS);
        for power in [0, 100] {
            f.set_radius(power, Mag::pow2(-10)).unwrap();
            moved.0[power] = &moved.0[power] + &Precise::new(0.0, 1.0 / 1024.0);
        }
        let approx = approximate(&f, 40, Some(0.4));
        let n = (0..approx.ring_count())
            .max_by_key(|&n| approx.ring(n).unwrap().sectors)
            .unwrap();
        let g = approx.expansion(n, 1).unwrap();
        let centre = centre(&g, 1, approx.ring(n).unwrap().sectors);
        let errors = [1.0, -1.0].map(|t| error_at(&moved, &g, &centre, &Precise::new(t, 0.0)).0);
        let share = (errors[0].clone().max(&errors[1]) / float_of_mag(g.error)).to_f64();
        assert!((0.25..=1.0).contains(&share), "{share}");
    });
}

#[test]
fn a_ring_width_out_of_range_is_refused() {
    for width in [0.0, -1.0, 0.1, 8.5, f64::NAN, f64::INFINITY] {
        let error = Options::default().set_ring_width(Some(width)).unwrap_err();
        assert!(error.to_string().contains("from 1/8 to 8"));
    }
}
