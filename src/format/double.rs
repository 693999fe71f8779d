//! Rounding discs outward to doubles. `docs/rounding.md` has the proof.

use crate::arith::{power_of_two, with_standard_doubles, with_standard_environment};
use crate::{Disc, Dyadic, Error, Mag};

/// The exponents of the smallest double, the smallest normal one and the largest.
const SMALLEST: i64 = -1074;
const SMALLEST_NORMAL: i64 = -1022;
const LARGEST: i64 = 1023;

/// The real part, imaginary part and radius of a disc that holds `disc`. Each part is rounded to
/// nearest, and the radius grows by as much as the centre moves.
///
/// It is a range error if the centre's modulus or the radius is too large for a double, or if both
/// are below the smallest normal double and not both zero. A value that was not reached keeps its
/// infinite radius.
pub fn to_f64(disc: &Disc) -> Result<[f64; 3], Error> {
    with_standard_doubles(|| {
        if let Some(parts) = ordinary_to_f64(disc) {
            return Ok(parts);
        } else if *disc == Disc::PLANE {
            return Ok([0.0, 0.0, f64::INFINITY]);
        }
        let rounded = round_outward(disc, SMALLEST);
        let parts = rounded.centre.map(Dyadic::mag_lower);
        let size = rounded
            .modulus_lower()
            .max(parts.re)
            .max(parts.im)
            .max(rounded.radius);
        if size.exponent() > LARGEST {
            return Err(out_of_range(size, "large"));
        }
        let size = disc.modulus().max(disc.radius);
        if size.exponent() < SMALLEST_NORMAL && !size.is_zero() {
            return Err(out_of_range(size, "small"));
        }
        let [re, im] = [&rounded.centre.re, &rounded.centre.im]
            .map(|part| with_sign_of(part, double_above(part.mag_lower())));
        Ok([re, im, double_above(rounded.radius)])
    })
}

/// [`to_f64`] for a short centre, where nothing below comes near underflow or overflow.
#[inline]
fn ordinary_to_f64(disc: &Disc) -> Option<[f64; 3]> {
    let (re, re_error) = nearest_double(&disc.centre.re)?;
    let (im, im_error) = nearest_double(&disc.centre.im)?;
    if !(-900..=900).contains(&disc.radius.exponent()) {
        return None;
    }
    let moved = (re_error * re_error + im_error * im_error).sqrt();
    // The distance has lost under 5 times 2^-53 with this product, and the sum half a last place.
    let radius = disc.radius.to_f64() + moved * (1.0 + 4.0 * f64::EPSILON);
    Some([
        re,
        im,
        if moved == 0.0 {
            radius
        } else {
            radius.next_up()
        },
    ])
}

/// The nearest double, with ties away from zero, and its distance from `x`, rounded to nearest.
#[inline]
fn nearest_double(x: &Dyadic) -> Option<(f64, f64)> {
    let (mantissa, exponent) = x
        .as_short()
        .filter(|(_, exponent)| (-500..=380).contains(exponent))?;
    let size = mantissa.unsigned_abs();
    let cut = (u128::BITS - size.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS);
    let kept = (size + (1 << cut >> 1)) >> cut;
    let rest = size.abs_diff(kept << cut);
    let error = (rest >> 32) as i64 as f64 * power_of_two(32) + f64::from(rest as u32);
    let signed = kept as i64 * mantissa.signum() as i64;
    Some((
        signed as f64 * power_of_two(exponent + i64::from(cut)),
        error * power_of_two(exponent),
    ))
}

/// Like [`to_f64`], but with no limit on the range: each number is a pair `(m, e)` that stands for
/// `m 2^e`, with `1/2 ≤ |m| < 1`. Zero and an infinite radius have `e = 0`.
pub fn to_f64_2exp(disc: &Disc) -> [(f64, i64); 3] {
    with_standard_environment(|| {
        let rounded = round_outward(disc, i64::MIN);
        let [re, im] = [&rounded.centre.re, &rounded.centre.im].map(|part| {
            let (fraction, exponent) = split(part.mag_lower());
            (with_sign_of(part, fraction), exponent)
        });
        [re, im, split(rounded.radius)]
    })
}

/// A disc around the given one, whose parts have 53 bits and are multiples of `2^finest`.
fn round_outward(disc: &Disc, finest: i64) -> Disc {
    let centre = disc.centre.map(|part| {
        let unit = part.mag_lower().exponent() - 52;
        part.clone().round_to(unit.max(finest))
    });
    let mut rounded = Disc {
        centre,
        radius: disc.radius,
    };
    rounded.radius += rounded.distance(disc);
    rounded
}

/// The least double that is at least `x`.
fn double_above(x: Mag) -> f64 {
    if x.is_zero() || x.exponent() >= SMALLEST_NORMAL {
        return x.to_f64();
    }
    // The bits of a subnormal double count its multiples of the smallest one.
    let multiples = x.mantissa() * power_of_two((x.exponent() - SMALLEST).max(-1));
    f64::from_bits(multiples.ceil() as u64)
}

fn split(x: Mag) -> (f64, i64) {
    if x.is_zero() || !x.is_finite() {
        (x.to_f64(), 0)
    } else {
        (x.mantissa() / 2.0, x.exponent() + 1)
    }
}

fn with_sign_of(x: &Dyadic, size: f64) -> f64 {
    if x.sign().is_lt() { -size } else { size }
}

fn out_of_range(size: Mag, side: &str) -> Error {
    Error::Range(if size.is_finite() {
        let exponent = size.exponent();
        format!("a number near 2^{exponent} is too {side} for a double")
    } else {
        "the radius is infinite".into()
    })
}
