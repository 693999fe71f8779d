//! Rounding discs outward to decimal text. `docs/rounding.md` has the proof.

use rug::Integer;

use crate::arith::numeral::{self, push_exact, push_long, push_short, push_two_digits};
use crate::arith::tens::{Wide, bit_length, decimal_exponent, scaled_quotient};
use crate::{Disc, Dyadic, Mag, Roots};

/// A number is divided by its decimal unit to this many bits after the point, then rounded.
const GUARD_BITS: i64 = 8;
const _: () = assert!(Wide::ACCURACY - GUARD_BITS <= numeral::SHORT_BITS as i64);
/// A number that would need more bits than this is written exactly. No goal asks for so many.
const MAX_ROUNDED_BITS: i64 = 1 << 29;
/// The largest power of two that an exact number spells out in decimal.
const MAX_EXPANDED_TWOS: u32 = 1 << 20;

/// A disc in decimal. Read exactly, it holds the disc that it was made from, and has at most 3/2 of
/// its radius. A radius of zero stays zero, and an infinite one is `inf`.
///
/// An exact part whose binary exponent is beyond `±2^20` is not spelt out, but has a `p` exponent,
/// as [`Real`](crate::Real) reads it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DiscText {
    /// The real part of the centre.
    pub re: String,
    /// The imaginary part of the centre.
    pub im: String,
    /// The radius.
    pub radius: String,
}

/// The disc of a root in decimal. The texts of one answer keep its counts, order, disjointness,
/// accuracy and mirror images.
///
/// # Panics
///
/// If there is no root with this index.
pub fn root_text(roots: &Roots, index: usize) -> DiscText {
    Printer::for_root(roots, index).text()
}

/// Any disc in decimal. The text of a value keeps its accuracy.
pub fn value_text(disc: &Disc) -> DiscText {
    Printer::for_value(disc).text()
}

/// A disc, and how finely each part of its centre must be written.
pub(super) struct Printer<'a> {
    pub disc: &'a Disc,
    /// At most the radius.
    re_scale: Mag,
}

impl<'a> Printer<'a> {
    #[inline]
    pub fn for_root(roots: &'a Roots, index: usize) -> Self {
        Self {
            disc: &roots.as_slice()[index].disc,
            re_scale: roots.real_scale(index),
        }
    }

    #[inline]
    pub fn for_value(disc: &'a Disc) -> Self {
        Self {
            disc,
            re_scale: disc.radius,
        }
    }

    pub fn push_re(&self, out: &mut Vec<u8>) {
        push_part(out, &self.disc.centre.re, self.re_scale);
    }

    pub fn push_im(&self, out: &mut Vec<u8>) {
        push_part(out, &self.disc.centre.im, self.disc.radius);
    }

    /// Appends ` + ` or ` - `, and the size of the imaginary part.
    pub fn push_im_as_term(&self, out: &mut Vec<u8>) {
        let (im, start) = (&self.disc.centre.im, out.len());
        let negative = im.sign().is_lt();
        // The last blank goes where a minus will be, so that no digit has to move.
        out.extend_from_slice(b" + ");
        out.truncate(start + 3 - usize::from(negative));
        self.push_im(out);
        if negative && out[start + 2] == b'0' {
            // A negative part was rounded to zero, which has no sign.
            out.insert(start + 2, b' ');
        } else {
            out[start + 1] = if negative { b'-' } else { b'+' };
            out[start + 2] = b' ';
        }
    }

    /// Appends 19/16 of the radius, rounded up to two digits. The centre moves by under 0.18 of the
    /// radius, so 3/16 covers that and the error of the power of ten as well.
    pub fn push_radius(&self, out: &mut Vec<u8>) {
        let radius = self.disc.radius;
        if radius.is_zero() {
            return out.push(b'0');
        } else if !radius.is_finite() {
            return out.extend_from_slice(b"inf");
        }
        let mantissa = radius.mantissa().to_bits() & ((1 << 52) - 1) | 1 << 52;
        let widened = Wide::new((19 * mantissa).into(), radius.exponent() - 52 - 4);
        let mut tens = decimal_exponent(widened.log2()) - 1;
        let mut units = widened.times_ten_to(-tens).floor_at(0) as u64 + 1;
        if units >= 100 {
            (units, tens) = (units.div_ceil(10), tens + 1);
        }
        push_two_digits(out, units, tens);
    }

    fn text(&self) -> DiscText {
        let field = |push: fn(&Self, &mut Vec<u8>)| {
            let mut text = Vec::with_capacity(80);
            push(self, &mut text);
            String::from_utf8(text).expect("numerals are ASCII")
        };
        DiscText {
            re: field(Self::push_re),
            im: field(Self::push_im),
            radius: field(Self::push_radius),
        }
    }
}

/// Appends a size that proves nothing, such as a condition number, to three or four digits.
pub(super) fn push_estimate(out: &mut Vec<u8>, size: Mag) {
    if size.is_zero() {
        return out.push(b'0');
    } else if !size.is_finite() {
        return out.extend_from_slice(b"inf");
    }
    let mantissa = size.mantissa().to_bits() & ((1 << 52) - 1) | 1 << 52;
    let size = Wide::new(mantissa.into(), size.exponent() - 52);
    let tens = decimal_exponent(size.log2()) - 2;
    let nearest = size.times_ten_to(-tens).floor_at(1).div_ceil(2);
    push_short(out, false, nearest, tens);
}

/// Appends `x` to within `(1/2 + 2^-8) scale / 4`. The digits depend only on `|x|` and `scale`.
#[inline]
fn push_part(out: &mut Vec<u8>, x: &Dyadic, scale: Mag) {
    if x.is_zero() || !scale.is_finite() {
        return out.push(b'0');
    }
    if scale.is_zero() {
        return push_unrounded(out, x);
    }
    let tens = decimal_exponent(scale.exponent() - 2);
    let size = match x.as_short() {
        Some((mantissa, exponent)) => Wide::new(mantissa.unsigned_abs(), exponent),
        None => {
            let (mantissa, exponent) = x.to_integer_exp();
            Wide::from_integer(&mantissa, exponent)
        }
    };
    let units = size.times_ten_to(-tens);
    let length = units.log2() + 1;
    if length + GUARD_BITS < Wide::ACCURACY {
        let nearest = units.floor_at(1).div_ceil(2);
        push_short(out, x.sign().is_lt(), nearest, tens);
    } else {
        push_long_part(out, x, tens, length + 1);
    }
}

/// Appends `x` rounded to a multiple of `10^tens`, given that `|x| / 10^tens < 2^length`.
fn push_long_part(out: &mut Vec<u8>, x: &Dyadic, tens: i64, length: i64) {
    let (mantissa, exponent) = x.to_integer_exp();
    // The expansion of x ends at 10^min(exponent, 0), so further digits would all be zeros.
    let ends_sooner = tens <= exponent.min(0) && exponent.abs() <= i64::from(MAX_EXPANDED_TWOS);
    if ends_sooner || length > MAX_ROUNDED_BITS + bit_length(&mantissa) {
        return push_unrounded(out, x);
    }
    let bits = (length + GUARD_BITS) as u64;
    let units = scaled_quotient(&mantissa, &Integer::from(1), -tens, bits);
    let nearest = Dyadic::from_integer(units.mantissa, units.exponent + exponent).round_to(0);
    let (nearest, zeros) = nearest.to_integer_exp();
    push_long(out, &(nearest << zeros as usize), tens);
}

fn push_unrounded(out: &mut Vec<u8>, x: &Dyadic) {
    let (mantissa, exponent) = x.to_integer_exp();
    push_exact(out, &mantissa, exponent, 0, MAX_EXPANDED_TWOS);
}
