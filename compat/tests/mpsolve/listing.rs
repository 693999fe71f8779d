//! Reads the output formats exactly, and insists on their layout.

use pwpoly::{Complex, Real};
use rug::Rational;

pub const FORMATS: [&str; 7] = ["c", "b", "v", "f", "g", "gf", "gp"];

pub type Point = Complex<Rational>;

#[derive(Debug, Clone)]
pub struct Listed {
    pub centre: Point,
    /// Which parts are a plain `0`, and so claimed to be exactly zero.
    pub proved_zero: [bool; 2],
    pub radius: Option<Rational>,
    /// The fields of the status line.
    pub status: Vec<String>,
}

pub fn number(text: &str) -> Rational {
    let number: Real = text.parse().unwrap_or_else(|error| panic!("{error}"));
    number.to_rational().unwrap()
}

pub fn norm(z: &Point) -> Rational {
    z.re.clone().square() + z.im.clone().square()
}

pub fn is_within(a: &Point, b: &Point, distance: &Rational) -> bool {
    let difference = Point::new(a.re.clone() - &b.re, a.im.clone() - &b.im);
    norm(&difference) <= distance.clone().square()
}

/// Whether `a` is within `10^-digits |b|` of `b`.
pub fn has_digits(a: &Point, b: &Point, digits: u32) -> bool {
    let difference = Point::new(a.re.clone() - &b.re, a.im.clone() - &b.im);
    norm(&difference) <= norm(b) * number(&format!("1e-{}", 2 * digits))
}

/// Asserts that the two lists can be paired off.
pub fn assert_paired<A, B>(left: &[A], right: &[B], fits: impl Fn(&A, &B) -> bool, context: &str) {
    assert_eq!(left.len(), right.len(), "{context}");
    let mut unused: Vec<&B> = right.iter().collect();
    for (index, a) in left.iter().enumerate() {
        let partner = unused.iter().position(|b| fits(a, b));
        unused.remove(partner.unwrap_or_else(|| panic!("root {index} has no partner: {context}")));
    }
}

pub fn read_roots(format: &str, output: &str) -> Vec<Listed> {
    let lines = output.lines();
    match format {
        "c" => lines.map(compact).collect(),
        "b" => lines
            .map(|line| listed(line.split_once(' ').unwrap(), scientific))
            .collect(),
        "v" => lines.enumerate().map(verbose).collect(),
        "f" => output.split_terminator("\n\n").map(full).collect(),
        "g" => lines
            .map(|line| listed(line.split_once('\t').unwrap(), fixed))
            .collect(),
        "gf" => script(lines.collect(), "xyerrorbars"),
        "gp" => script(lines.collect(), "points"),
        _ => panic!("{format} is not a format"),
    }
}

/// The roots inside, outside and uncertain.
pub fn read_counts(output: &str) -> [usize; 3] {
    let lines: [&str; 3] = output.lines().collect::<Vec<_>>().try_into().unwrap();
    let endings = [
        " roots are inside;",
        " roots are outside;",
        " roots are uncertain.",
    ];
    [0, 1, 2].map(|k| lines[k].strip_suffix(endings[k]).unwrap().parse().unwrap())
}

fn listed((re, im): (&str, &str), read: fn(&str) -> Rational) -> Listed {
    let part = |text| {
        if text == "0" {
            Rational::new()
        } else {
            read(text)
        }
    };
    Listed {
        centre: Point::new(part(re), part(im)),
        proved_zero: [re == "0", im == "0"],
        radius: None,
        status: Vec::new(),
    }
}

/// `-0.125e3`.
fn scientific(text: &str) -> Rational {
    let rest = text.trim_start_matches('-').strip_prefix("0.");
    let (digits, _) = rest.and_then(|rest| rest.split_once('e')).expect(text);
    assert!(!digits.starts_with('0') && !digits.ends_with('0'), "{text}");
    number(text)
}

/// ` 1.25000000000000e+002`.
fn fixed(text: &str) -> Rational {
    let shape = text
        .replace(char::is_numeric, "9")
        .replace(['-', '+', ' '], "s");
    assert!(shape.starts_with("s9.99999999999999es999"), "{text}");
    number(text)
}

fn compact(line: &str) -> Listed {
    let parts = line
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    listed(
        parts.and_then(|parts| parts.split_once(", ")).expect(line),
        scientific,
    )
}

fn verbose((index, line): (usize, &str)) -> Listed {
    let sum = line.strip_prefix(&format!("Root({index}) = ")).expect(line);
    let [re, sign @ ("+" | "-"), "I", "*", im] = sum.split(' ').collect::<Vec<_>>()[..] else {
        panic!("{line}");
    };
    assert!(!im.starts_with('-'), "{line}");
    let mut root = listed((re, im), scientific);
    root.centre.im *= if sign == "-" { -1 } else { 1 };
    root
}

fn full(block: &str) -> Listed {
    let (centre, radius, status) = match block.lines().collect::<Vec<_>>()[..] {
        [centre @ "(0, 0)", " 0", " ---"] => (centre, Rational::new(), Vec::new()),
        [centre, radius, status] if radius.contains('x') => {
            let fields = status.strip_prefix("Status: ").expect(block).split(", ");
            (
                centre,
                fixed(&radius.replace('x', "e")),
                fields.map(String::from).collect(),
            )
        }
        _ => panic!("{block}"),
    };
    Listed {
        radius: Some(radius),
        status,
        ..compact(centre)
    }
}

fn script(lines: Vec<&str>, style: &str) -> Vec<Listed> {
    let [
        a,
        b,
        c,
        "set pointsize 0.3",
        plot,
        ref rows @ ..,
        "e",
        "pause mouse close",
        d,
        e,
    ] = lines[..]
    else {
        panic!("{lines:?}");
    };
    assert!([a, b, c, d, e].iter().all(|line| line.starts_with('#')));
    assert_eq!(
        plot,
        format!("plot '-' title 'Computed roots' with {style}")
    );
    let row = |row: &&str| match row.split('\t').collect::<Vec<_>>()[..] {
        [re, im, radius, again] if radius == again => Listed {
            radius: Some(if radius == "0" {
                Rational::new()
            } else {
                fixed(radius)
            }),
            ..listed((re, im), fixed)
        },
        _ => panic!("{row}"),
    };
    rows.iter().map(row).collect()
}
