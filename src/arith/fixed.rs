//! Complex polynomials in fixed point, with a bound on the sum of their coefficients' errors.
//!
//! That sum is the `ℓ¹` norm. It bounds values for `|t| ≤ 1`, and the norm of a product is at most
//! the product of the norms. See `docs/quasi-linear.md`.

use std::ops::Range;

use rug::{Complete, Integer};

use super::{Complex, Dyadic, Mag, kronecker};

/// `Σ (re[p] + i im[p]) t^p / 2^bits`, standing for a polynomial of that length within `error`.
#[derive(Debug, Clone)]
pub struct FixedPoly {
    re: Vec<Integer>,
    im: Vec<Integer>,
    bits: u64,
    pub error: Mag,
}

impl FixedPoly {
    /// The polynomial with the coefficients `terms[p] 2^shift`.
    pub fn new(terms: &[Complex<Dyadic>], shift: i64, bits: u64) -> Self {
        let fix = |x: &Dyadic| x.floor(shift + bits as i64);
        let parts = terms.iter().map(|z| (fix(&z.re), fix(&z.im)));
        Self::rounded(parts.unzip(), bits, Mag::ZERO)
    }

    /// From parts that were within `error`, and have each been rounded to an integer since.
    fn rounded((re, im): (Vec<Integer>, Vec<Integer>), bits: u64, error: Mag) -> Self {
        let error = error + Mag::from_count(2 * re.len()).scale(-(bits as i64));
        Self {
            re,
            im,
            bits,
            error,
        }
    }

    /// `(1 + σt)^n mod t^length`, for `σ > 0`.
    pub fn binomial(sigma: f64, n: i64, length: usize, bits: u64) -> Self {
        let length = usize::try_from(n).map_or(length, |n| length.min(n + 1));
        let (mantissa, exponent) = integer_and_exponent(sigma);
        let (mut term, mut term_error) = (Integer::from(1) << bits as usize, Mag::ZERO);
        let (mut re, mut error) = (Vec::with_capacity(length), Mag::ZERO);
        for p in 0..length as i64 {
            let next = (((&term * mantissa).complete() * (n - p)) << exponent) / (p + 1);
            re.push(std::mem::replace(&mut term, next));
            error += term_error;
            let ratio = Mag::from_f64(sigma) * (n - p).abs() as f64 / Mag::from_f64((p + 1) as f64);
            term_error = term_error * ratio + Mag::pow2(1 - bits as i64);
        }
        Self {
            re,
            im: vec![Integer::new(); length],
            bits,
            error,
        }
    }

    pub fn length(&self) -> usize {
        self.re.len()
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// A stored coefficient times `2^shift`, exactly.
    pub fn term(&self, p: usize, shift: i64) -> Complex<Dyadic> {
        Complex::new(self.re.get(p), self.im.get(p)).map(|part| {
            Dyadic::from_integer(part.cloned().unwrap_or_default(), shift - self.bits as i64)
        })
    }

    /// A bound on the norm of the stored polynomial.
    pub fn norm(&self) -> Mag {
        let parts = self.re.iter().zip(&self.im);
        let sum: Mag = parts.map(|(re, im)| size(re).hypot(size(im))).sum();
        sum.scale(-(self.bits as i64))
    }

    /// The stored polynomial, standing for itself.
    pub fn centre(self) -> Self {
        Self {
            error: Mag::ZERO,
            ..self
        }
    }

    pub fn reversed(mut self) -> Self {
        self.re.reverse();
        self.im.reverse();
        self
    }

    /// Cut, or padded with zeros.
    pub fn resized(mut self, length: usize) -> Self {
        self.re.resize(length, Integer::new());
        self.im.resize(length, Integer::new());
        self
    }

    pub fn plus(self, other: &Self) -> Self {
        self.combine(other, 0, |x, y| *x += y)
    }

    /// `self - t^offset other`.
    pub fn minus(self, other: &Self, offset: usize) -> Self {
        self.combine(other, offset, |x, y| *x -= y)
    }

    fn combine(self, other: &Self, offset: usize, step: fn(&mut Integer, &Integer)) -> Self {
        assert_eq!(self.bits, other.bits);
        let length = self.length().max(offset + other.length());
        let mut result = self.resized(length);
        for (xs, ys) in [(&mut result.re, &other.re), (&mut result.im, &other.im)] {
            (xs[offset..].iter_mut().zip(ys)).for_each(|(x, y)| step(x, y));
        }
        result.error += other.error;
        result
    }

    /// The polynomial whose coefficients are those of `self other` at `powers`.
    pub fn product(&self, other: &Self, powers: Range<usize>) -> Self {
        assert_eq!(self.bits, other.bits);
        let times = |a: &[Integer], b: &[Integer]| kronecker::product(a, b, powers.clone());
        let (mut re, mut im);
        if other.im.iter().all(|part| *part == 0) {
            (re, im) = (times(&self.re, &other.re), times(&self.im, &other.re));
        } else {
            // Integers are exact, so three products lose nothing against four.
            re = times(&self.re, &other.re);
            im = times(&self.sums_of_parts(), &other.sums_of_parts());
            for ((re, im), both) in re.iter_mut().zip(&mut im).zip(times(&self.im, &other.im)) {
                *im -= &*re;
                *im -= &both;
                *re -= both;
            }
        }
        for part in re.iter_mut().chain(&mut im) {
            *part >>= self.bits as usize;
        }
        let error = self.error * (other.norm() + other.error) + other.error * self.norm();
        Self::rounded((re, im), self.bits, error)
    }

    fn sums_of_parts(&self) -> Vec<Integer> {
        let parts = self.re.iter().zip(&self.im);
        parts.map(|(re, im)| (re + im).complete()).collect()
    }

    /// `self(1 + σt) mod t^length`, for `σ > 0`, in quadratic time. Nearly all of that is exact sums.
    pub fn shifted(mut self, sigma: f64, length: usize) -> Self {
        let (degree, length) = (self.length().saturating_sub(1), length.min(self.length()));
        for part in [&mut self.re, &mut self.im] {
            for p in 0..length {
                for j in (p..degree).rev() {
                    let (low, high) = part.split_at_mut(j + 1);
                    low[j] += &high[0];
                }
            }
        }
        let error = self.error * (Mag::ONE + Mag::from_f64(sigma)).pow(degree as i64);
        self = self.resized(length);

        // The power of σ is `power 2^places`, cut to `bits + 2` bits after each product.
        let (mantissa, exponent) = integer_and_exponent(sigma);
        let (mut power, mut places) = (Integer::from(1), 0);
        for (re, im) in self.re.iter_mut().zip(&mut self.im) {
            for part in [re, im] {
                *part *= &power;
                *part <<= places;
            }
            power *= mantissa;
            let excess =
                (power.significant_digits::<bool>()).saturating_sub(self.bits as usize + 2);
            power >>= excess;
            places += exponent + excess as isize;
        }
        let cuts = super::compound(Mag::from_count(length).scale(-(self.bits as i64)));
        let mut result = Self::rounded((self.re, self.im), self.bits, Mag::ZERO);
        result.error += error + cuts * (result.norm() + result.error);
        result
    }
}

/// Runs `attempt` with `bits`, then with more until the error that it returns is within `budget`.
/// That error must shrink in proportion to `2^-bits`, once it is small.
pub fn with_enough_bits<T>(budget: Mag, mut bits: u64, attempt: impl Fn(u64) -> (T, Mag)) -> T {
    assert!(!budget.is_zero());
    loop {
        let (result, error) = attempt(bits);
        if error <= budget {
            return result;
        }
        bits += ((error / budget).exponent().unsigned_abs() + 32).min(bits);
    }
}

/// `(m, e)` with `x = m 2^e`, for a positive double.
fn integer_and_exponent(x: f64) -> (u64, isize) {
    let x = Mag::from_f64(x);
    let mantissa = x.mantissa() * super::power_of_two(52);
    (mantissa as u64, x.exponent() as isize - 52)
}

/// A bound on `|x|`.
fn size(x: &Integer) -> Mag {
    if *x == 0 {
        return Mag::ZERO;
    }
    let (cut, exponent) = x.to_f64_exp();
    Mag::from_f64(cut.abs().next_up()).scale(exponent.into())
}
