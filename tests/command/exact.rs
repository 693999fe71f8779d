//! Reads printed discs exactly.

use pwpoly::Real;
use rug::Rational;

pub fn exact(text: &str) -> Rational {
    text.parse::<Real>().unwrap().to_rational().unwrap()
}

pub fn rows<const N: usize>(csv: &str, header: [&str; N]) -> Vec<[Rational; N]> {
    let mut lines = csv.lines();
    assert_eq!(lines.next().unwrap(), header.join(","));
    let fields = |line: &str| line.split(',').map(exact).collect::<Vec<_>>();
    lines.map(|line| fields(line).try_into().unwrap()).collect()
}

pub const ROOT_COLUMNS: [&str; 4] = ["re", "im", "radius", "count"];

pub fn holds([re, im, radius]: [&Rational; 3], [x, y]: [&str; 2]) -> bool {
    (exact(x) - re).square() + (exact(y) - im).square() <= radius.clone().square()
}
