//! Powers of two that bring the coefficients and the roots into the range of a double.
//!
//! The inner loops here run over the polynomials of a group, for the compiler to vectorise.

use super::search::Search;
use super::vector::List;
use crate::Complex;
use crate::arith::power_of_two;

/// Exponents, where the largest coefficient is about 1: the proof needs the first and the last above
/// `2^LEAST_END`, and lets those below `2^NEGLIGIBLE` count as zero.
const LEAST_END: i64 = -800;
const NEGLIGIBLE: i64 = -1000;

/// A coefficient `(head + tail) 2^exponent`. The larger part of its head is from 1 to 2, and each part
/// of its tail is at most `2^-53` of that of its head.
#[derive(Clone, Copy)]
pub struct Term {
    pub head: Complex<f64>,
    pub tail: Complex<f64>,
    pub exponent: i64,
}

impl Term {
    /// Its exponent is far below that of any number, and far from overflow.
    pub const ZERO: Self = Self {
        head: Complex::new(0.0, 0.0),
        tail: Complex::new(0.0, 0.0),
        exponent: -(1 << 60),
    };
    /// The exponent of a number that is not finite, or is at either end of the range of doubles.
    const UNFIT: i64 = 1 << 60;

    #[inline(always)]
    pub fn of_double(z: Complex<f64>) -> Self {
        let larger = z.re.abs().to_bits().max(z.im.abs().to_bits()) as i64;
        let exponent = (larger >> 52) - 1023;
        let bounded = exponent.clamp(-1022, 1022);
        let special = if larger == 0 {
            Self::ZERO.exponent
        } else {
            Self::UNFIT
        };
        Self {
            head: z.times(power_of_two(-bounded)),
            tail: Self::ZERO.tail,
            exponent: if exponent == bounded {
                exponent
            } else {
                special
            },
        }
    }
}

/// What is known of each polynomial in a group.
pub struct Scaling<const WIDTH: usize> {
    /// Whether the proof can take it. If not, the other fields mean nothing.
    pub fits: [bool; WIDTH],
    /// Its roots are those of the scaled polynomial times `2^shift`.
    pub shift: [i64; WIDTH],
    /// The lesser exponent of the first and last scaled coefficients.
    pub least_end: [i64; WIDTH],
    pub is_real: [bool; WIDTH],
}

impl<const WIDTH: usize> Scaling<WIDTH> {
    pub const NONE: Self = Self {
        fits: [false; WIDTH],
        shift: [0; WIDTH],
        least_end: [0; WIDTH],
        is_real: [false; WIDTH],
    };

    /// From the heads, tails and exponents of [`Term`]s to plain numbers and their sizes. The geometric
    /// mean of the roots comes near 1, and so does the largest coefficient.
    #[inline(always)]
    pub fn apply(search: &mut Search<f64>, tails: &mut List<f64>, exponents: &mut [i64]) -> Self {
        let (degree, length) = (search.degree, (search.degree + 1) * WIDTH);
        let exponents = &mut exponents[..length];
        let entries = exponents.as_chunks_mut::<WIDTH>().0;
        let mut scaling = Self::NONE;
        for (place, (&first, &last)) in entries[0].iter().zip(&entries[degree]).enumerate() {
            let are_numbers = first.abs().max(last.abs()) < Term::UNFIT;
            let fall = if are_numbers { first - last } else { 0 };
            scaling.shift[place] = (fall as f64 / degree as f64).round_ties_even() as i64;
            scaling.fits[place] = are_numbers;
        }

        let (mut tilt, mut top) = ([0; WIDTH], [i64::MIN; WIDTH]);
        for entry in entries.iter_mut() {
            for place in 0..WIDTH {
                entry[place] += tilt[place];
                top[place] = top[place].max(entry[place]);
                tilt[place] += scaling.shift[place];
            }
        }
        let mut imaginary_bits = [0; WIDTH];
        for (entry, im) in entries
            .iter_mut()
            .zip(search.coeffs.im.as_chunks::<WIDTH>().0)
        {
            for place in 0..WIDTH {
                entry[place] -= top[place];
                imaginary_bits[place] |= im[place].abs().to_bits();
            }
        }
        // An unfit term is the top, and leaves the ends far below it.
        for place in 0..WIDTH {
            scaling.least_end[place] = entries[0][place].min(entries[degree][place]);
            scaling.fits[place] &= scaling.least_end[place] >= LEAST_END;
            scaling.is_real[place] = imaginary_bits[place] == 0;
        }

        let Search { coeffs, sizes, .. } = search;
        scale(coeffs.re, exponents);
        scale(coeffs.im, exponents);
        if WIDTH == 1 {
            scale(tails.re, exponents);
            scale(tails.im, exponents);
        }
        for (size, (re, im)) in sizes.iter_mut().zip(coeffs.re.iter().zip(coeffs.im.iter())) {
            *size = re.abs() + im.abs();
        }
        scaling
    }
}

#[inline(always)]
fn scale(list: &mut [f64], exponents: &[i64]) {
    for (x, &exponent) in list.iter_mut().zip(exponents) {
        *x *= if exponent < NEGLIGIBLE {
            0.0
        } else {
            power_of_two(exponent)
        };
    }
}
