//! Long fixed-point numbers in SIMD doubles, for Horner's rule at points of one digit.
//!
//! A number is `Σ digit_k 2^(48k)`, with one point in each lane. A product of two digits is split
//! exactly by two fused multiply-adds, and its low half goes to the next digit down. No carry ever
//! goes up, since a factor of modulus at most 1/2 keeps every digit below `2^51`. See "At short
//! points" in `docs/hard-input.md`.

use rug::Integer;

use super::{
    Complex, ComplexLanes, Disc, Doubles, Dyadic, Lanes, Mag, Simd, Wide, WideDd, power_of_two,
};

/// The bits from one digit to the next.
pub const DIGIT_BITS: i64 = 48;
const BASE: f64 = (1u64 << DIGIT_BITS) as f64;
/// A sum with this has no fraction, if the other term is below `2^51`.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Both parts of a digit may be this large.
const FULL: f64 = (1u64 << 50) as f64;

/// The point `factor 2^exponent`. The factor has a modulus of at most 1/2, and 48 binary places.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShortPoint {
    pub factor: Complex<f64>,
    pub exponent: i64,
}

impl ShortPoint {
    /// The nearest to a nonzero `z`. It has about 47 bits.
    pub fn near(z: &WideDd) -> Self {
        let mut exponent = z.exponent() + 1;
        loop {
            let scale = power_of_two(DIGIT_BITS + z.exponent() - exponent);
            let factor = (z.mantissa()).map(|x| (x * scale).round() / BASE + 0.0);
            if factor.norm() <= 0.25 || factor.norm().is_nan() {
                return Self { factor, exponent };
            }
            exponent += 1;
        }
    }

    /// `z`, if it is short and not zero.
    pub fn exactly(z: &Complex<Dyadic>) -> Option<Self> {
        let point = (!z.mag().is_zero()).then(|| Self::near(&WideDd::from_dyadic(z)))?;
        (point.to_wide().to_dyadic(0) == *z).then_some(point)
    }

    pub fn to_wide(self) -> WideDd {
        WideDd::from_doubles(self.factor, self.exponent)
    }
}

/// Appends the digits of `z 2^shift`, cut towards zero to an integer. Each has the sign of its part.
/// They go from the lowest up, after some zeros, whose number is returned.
pub fn push_digits(z: &Complex<Dyadic>, shift: i64, digits: &mut Vec<Complex<f64>>) -> i64 {
    let (mut low, mut high) = (i64::MAX, 0);
    for part in [&z.re, &z.im].into_iter().filter(|part| !part.is_zero()) {
        low = low.min(part.with_limbs(|_, exponent| exponent) + shift);
        high = high.max(part.mag_lower().exponent() + 1 + shift);
    }
    let skipped = low.clamp(0, high) / DIGIT_BITS;
    let digit = |part: &Dyadic, start: i64| {
        let size = part.with_limbs(|limbs, exponent| digit_of(limbs, start - shift - exponent));
        (size * part.sign() as i64) as f64
    };
    let starts = (skipped * DIGIT_BITS..high).step_by(DIGIT_BITS as usize);
    digits.extend(starts.map(|start| z.map(|part| digit(part, start))));
    skipped
}

/// The digit that begins at this bit, which may be outside the `limbs`.
#[inline]
fn digit_of(limbs: &[u64], start: i64) -> i64 {
    let limb = |index: i64| {
        let limb = usize::try_from(index).ok().and_then(|i| limbs.get(i));
        u128::from(limb.copied().unwrap_or(0))
    };
    let pair = limb(start >> 6) | limb((start >> 6) + 1) << 64;
    (pair >> (start & 63)) as i64 & ((1 << DIGIT_BITS) - 1)
}

/// A partial sum of Horner's rule in each lane. Digits outside `low..high` are zero.
pub struct Sum<S: Simd> {
    simd: S,
    factor: ComplexLanes<S>,
    digits: Vec<ComplexLanes<S>>,
    high: usize,
}

impl<S: Simd> Sum<S> {
    /// Zero, with room for so many digits.
    #[inline(always)]
    pub fn new(simd: S, factor: ComplexLanes<S>, length: usize) -> Self {
        Self {
            simd,
            factor,
            digits: vec![ComplexLanes::splat(simd, Complex::default()); length],
            high: 0,
        }
    }

    /// Multiplies by the factor, and adds the `term` whose digits start at `first`. Digits below
    /// `low`, which must never rise, are dropped. That errs by less than 2 of its units in each part.
    #[inline(always)]
    pub fn step(&mut self, low: usize, first: usize, term: &[Complex<f64>]) {
        let Self { simd, factor, .. } = *self;
        let term = term.get(low.saturating_sub(first)..).unwrap_or_default();
        let first = if term.is_empty() { low } else { first.max(low) };
        self.high = self.high.max(first + term.len());

        let (below, rest) = self.digits[low..self.high].split_at_mut(first - low);
        let (beside, above) = rest.split_at_mut(term.len());
        let nothing = ComplexLanes::splat(simd, Complex::new(ROUNDER, ROUNDER));
        let mut carry = ComplexLanes::splat(simd, Complex::default());
        for digit in above.iter_mut().rev() {
            multiply_digit(digit, factor, nothing, &mut carry);
        }
        for (digit, &added) in beside.iter_mut().zip(term).rev() {
            let added = ComplexLanes::splat(simd, added) + nothing;
            multiply_digit(digit, factor, added, &mut carry);
        }
        for digit in below.iter_mut().rev() {
            multiply_digit(digit, factor, nothing, &mut carry);
        }
    }

    /// Moves the top digits into the next ones down to `low`, exactly, for as long as they fit.
    #[inline(always)]
    pub fn shorten(&mut self, low: usize) {
        let [base, full] = [BASE, FULL].map(|x| Lanes::splat(self.simd, x));
        while let Some([.., next, top]) = self.digits.get_mut(low..self.high) {
            let joined = Complex::new(top.re.fma(base, next.re), top.im.fma(base, next.im));
            if full.any_below(joined.re.abs()) || full.any_below(joined.im.abs()) {
                return;
            }
            (*next, *top) = (joined, ComplexLanes::splat(self.simd, Complex::default()));
            self.high -= 1;
        }
    }

    /// One lane, to at least 70 bits, if digit 0 has the unit `2^exponent`.
    pub fn read(&self, lane: usize, exponent: i64) -> Disc {
        let (mut leading, mut unread) = (Complex::<i128>::default(), self.high);
        while unread > 0 && leading.re.abs().max(leading.im.abs()) >> 75 == 0 {
            unread -= 1;
            let digit = self.digits[unread].get(lane);
            leading.re = (leading.re << DIGIT_BITS) + digit.re as i128;
            leading.im = (leading.im << DIGIT_BITS) + digit.im as i128;
        }
        let unit = exponent + DIGIT_BITS * unread as i64;
        Disc {
            centre: leading.map(|&part| Dyadic::new(part, unit)),
            // Digits below 2^51 add up to less than 9 units of the one above them.
            radius: Mag::from_count(if unread > 0 { 9 } else { 0 }).scale(unit),
        }
    }

    /// The same with all its digits.
    pub fn read_whole(&self, lane: usize, exponent: i64) -> Disc {
        let part = |of: fn(Complex<f64>) -> f64| {
            let digits = self.digits[..self.high].iter().rev();
            let join = |sum: Integer, digit: &ComplexLanes<S>| {
                (sum << DIGIT_BITS as u32) + of(digit.get(lane)) as i64
            };
            Dyadic::from_integer(digits.fold(Integer::new(), join), exponent)
        };
        Disc {
            centre: Complex::new(part(|z| z.re), part(|z| z.im)),
            radius: Mag::ZERO,
        }
    }
}

/// Sets `digit` to the whole part of `digit factor + added - ROUNDER`, plus the `carry` from above,
/// and the carry to the fraction that is left. Nothing is lost.
#[inline(always)]
fn multiply_digit<S: Simd>(
    digit: &mut ComplexLanes<S>,
    factor: ComplexLanes<S>,
    added: ComplexLanes<S>,
    carry: &mut ComplexLanes<S>,
) {
    let (re, im) = (digit.re, digit.im);
    digit.re = add_products([re, im], [factor.re, -factor.im], added.re, &mut carry.re);
    digit.im = add_products([re, im], [factor.im, factor.re], added.im, &mut carry.im);
}

#[inline(always)]
fn add_products<S: Simd>(
    [a, b]: [Lanes<S>; 2],
    [x, y]: [Lanes<S>; 2],
    start: Lanes<S>,
    carry: &mut Lanes<S>,
) -> Lanes<S> {
    let first = a.fma(x, start);
    let second = b.fma(y, first);
    let whole = carry.fma(a.constant(BASE), second - a.constant(ROUNDER));
    *carry = a.fma(x, start - first) + b.fma(y, first - second);
    whole
}
