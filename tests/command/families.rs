//! The polynomials of `pwpoly gen`.

use pwpoly::format::read_pol;
use rug::{Integer, Rational};

use crate::support::*;

#[test]
fn a_seed_always_gives_the_same_file() {
    assert_eq!(
        output("gen hyperbolic --degree 2", ""),
        "! pwpoly gen hyperbolic --degree 2 --seed 1\n\
         Degree=2;\nMonomial;\nDense;\nReal;\nInteger;\n\n34\n126\n242\n"
    );
    let elliptic = output("gen elliptic --degree 4 --complex", "");
    assert!(elliptic.contains("\n-7.1035202540712165e1 3.3068111527572904e2\n"));
    let coefficients = |seed| {
        let file = output(&format!("gen flat --degree 9 --seed {seed}"), "");
        file.split_once("\n\n").unwrap().1.to_owned()
    };
    assert_ne!(coefficients(1), coefficients(2));
}

#[test]
fn the_families_weigh_the_same_factors() {
    const DEGREE: u32 = 3000;
    let generate = |family| {
        let file = output(&format!("gen {family} --degree {DEGREE} --complex"), "");
        read_pol(file.as_bytes()).unwrap()
    };
    let [plain, elliptic, flat] = ["hyperbolic", "elliptic", "flat"].map(generate);
    let factors = || (0..=DEGREE as usize).map(|k| plain.coeff(k).re.to_rational().unwrap());
    assert_eq!(factors().min().unwrap(), -256);
    assert_eq!(factors().max().unwrap(), 256);
    for power in (0..=DEGREE).step_by(25) {
        let binomial = Rational::from(Integer::from(DEGREE).binomial(power));
        let reciprocal = Rational::from(Integer::from(Integer::factorial(power))).recip();
        let square = |f: &pwpoly::Poly| f.coeff(power as usize).im.to_rational().unwrap().square();
        for (f, squared_weight) in [(&elliptic, binomial), (&flat, reciprocal)] {
            let expected = square(&plain) * squared_weight;
            assert!(
                (square(f) - &expected).abs() << 53u32 <= expected,
                "z^{power}"
            );
        }
    }
}

#[test]
fn the_end_coefficients_are_never_zero() {
    // The first factor that this seed draws is zero.
    let f = read_pol(output("gen hyperbolic --degree 0 --seed 858", "").as_bytes()).unwrap();
    assert_eq!(f.degree(), Some(0));
}
