//! A polynomial as bytes, and its fingerprint.

use twox_hash::XxHash3_128;

use crate::arith::RealList;
use crate::arith::wire::{Wire, take_length};
use crate::poly::forms::Form;
use crate::{Mag, Poly, Real};

const REAL: u8 = 0;
const COMPLEX: u8 = 1;
const CHEBYSHEV: u8 = 2;
const SECULAR: u8 = 3;
const MANDELBROT: u8 = 4;
/// Bytes are handed on in pieces of about this length.
const PIECE: usize = 1 << 16;

/// The hash of its bytes, which are appended to `out` if that is given.
pub fn fingerprint(f: &Poly, mut out: Option<&mut Vec<u8>>) -> u128 {
    let (mut hasher, mut piece) = (XxHash3_128::new(), Vec::new());
    let mut flush = |piece: &mut Vec<u8>| {
        hasher.write(piece);
        if let Some(out) = &mut out {
            out.extend_from_slice(piece);
        }
        piece.clear();
    };
    put(f, &mut piece, &mut flush);
    flush(&mut piece);
    hasher.finish_128()
}

fn put(f: &Poly, out: &mut Vec<u8>, flush: &mut dyn FnMut(&mut Vec<u8>)) {
    match f.form() {
        None => {
            out.push(if f.is_real() { REAL } else { COMPLEX });
            f.centre_length().encode(out);
            let is_complex = !f.is_real();
            for power in 0..f.centre_length() {
                let z = f.coeff(power);
                z.re.encode(out);
                if is_complex {
                    z.im.encode(out);
                }
                if out.len() >= PIECE {
                    flush(out);
                }
            }
            f.radii().to_vec().encode(out);
        }
        Some(Form::Chebyshev(series)) => {
            out.push(CHEBYSHEV);
            put(series, out, flush);
        }
        Some(Form::Secular { weights, poles }) => {
            out.push(SECULAR);
            weights.encode(out);
            poles.encode(out);
        }
        Some(Form::Mandelbrot { .. }) => {
            out.push(MANDELBROT);
            (f.centre_length() - 1).encode(out);
        }
    }
}

pub fn take(bytes: &mut &[u8]) -> Option<Poly> {
    match *bytes.split_off_first()? {
        CHEBYSHEV => {
            let series = take_monomials(*bytes.split_off_first()?, bytes);
            series.filter(Poly::is_exact).map(Poly::into_chebyshev)
        }
        SECULAR => Poly::from_secular(Vec::decode(bytes)?, Vec::decode(bytes)?).ok(),
        MANDELBROT => Poly::mandelbrot(usize::decode(bytes)?).ok(),
        kind => take_monomials(kind, bytes),
    }
}

fn take_monomials(kind: u8, bytes: &mut &[u8]) -> Option<Poly> {
    let parts = [REAL, COMPLEX].iter().position(|&known| known == kind)? + 1;
    let (length, mut lists) = (take_length(bytes)?, [RealList::EMPTY; 2]);
    lists[..parts].fill_with(|| RealList::with_capacity(length));
    for _ in 0..length {
        for list in &mut lists[..parts] {
            list.push(Real::decode(bytes)?);
        }
    }
    let [re, im] = lists;
    let mut f = Poly::from_lists(re, im).ok()?;
    for (power, radius) in Vec::<Mag>::decode(bytes)?.into_iter().enumerate().rev() {
        f.set_radius(power, radius).ok()?;
    }
    Some(f)
}

/// For programs of this project that send a polynomial to their other processes.
pub fn poly_to_bytes(f: &Poly) -> Vec<u8> {
    let mut bytes = Vec::new();
    fingerprint(f, Some(&mut bytes));
    bytes
}

/// Undoes [`poly_to_bytes`].
pub fn poly_from_bytes(mut bytes: &[u8]) -> Option<Poly> {
    take(&mut bytes)
}
