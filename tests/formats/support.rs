//! Answers as short text, and files as programs save them.

use pwpoly::format::{read_points, read_polynomial};
use pwpoly::{Complex, Error, Options, Poly, Real};

/// A number as `re` or `re|im`, in lowest terms.
fn spelt(z: Complex<&Real>) -> String {
    let [re, im] = [z.re, z.im].map(|x| x.to_rational().unwrap());
    if im == 0 {
        re.to_string()
    } else {
        format!("{re}|{im}")
    }
}

pub fn listed(f: &Poly) -> String {
    let powers = 0..f.degree().map_or(0, |degree| degree + 1);
    powers
        .map(|k| spelt(f.coeff(k).as_deref()))
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn points(file: impl AsRef<[u8]>) -> String {
    let points = read_points(file.as_ref()).unwrap().centres;
    let spell = |z: &Complex<Real>| spelt(Complex::new(&z.re, &z.im));
    points.iter().map(spell).collect::<Vec<_>>().join(" ")
}

/// A text as various editors would save it.
pub fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut files = vec![
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n\t").into(),
        text.to_uppercase().into(),
        text.trim_end().into(),
        format!("{text}\x1a").into(),
        text.chars().map(|c| c as u8).collect(),
    ];
    for text in [text, &marked] {
        files.push(text.into());
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    files
}

pub fn read(file: impl AsRef<[u8]>, flags: &str) -> Result<(Poly, Vec<String>), Error> {
    read_polynomial(file.as_ref(), &flags.parse()?, &Options::default())
}

/// The coefficients, or the error.
pub fn outcome(file: impl AsRef<[u8]>, flags: &str) -> String {
    read(file, flags).map_or_else(|error| error.to_string(), |(f, _)| listed(&f))
}

/// Checks each pair of what was found and what should be, and lists all that fail.
pub fn assert_all<'a>(
    cases: impl IntoIterator<Item = (&'a str, String, &'a str)>,
    agree: fn(&str, &str) -> bool,
) {
    let failures: Vec<_> = cases
        .into_iter()
        .filter(|(_, found, expected)| !agree(found, expected))
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
}
