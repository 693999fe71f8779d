//! Wide numbers side by side, one in each lane.

use super::{
    Arithmetic, Complex, ComplexDd, ComplexLanes, Exponents, Lanes, Mag, MultiComplex, Simd, Wide,
    WideDd, power_of_two, prefetch,
};

/// A [`Wide`] number in each lane. Each operation errs as that of a single number does.
pub trait WideLanes: Clone + Send + Sync {
    type Wide: Wide;

    fn lane(&self, lane: usize) -> Self::Wide;
    fn mul(&self, other: &Self) -> Self;
    /// `self - 1`, for moduli between 1/2 and 2.
    fn minus_one(&self) -> Self;
}

/// Sets each of `powers` to its base to the power `n ≥ 1`. If a base has had `r` roundings, its power
/// has fewer than `n (r + 1)`. The products of one base wait for each other, so several go together.
#[inline(always)]
pub fn raise<W: WideLanes>(bases: &[W], n: usize, powers: &mut Vec<W>) {
    powers.clear();
    powers.extend_from_slice(bases);
    for step in (0..2 * n.ilog2()).rev() {
        let squares = step % 2 == 1;
        if squares || n >> (step / 2) & 1 == 1 {
            for (power, base) in powers.iter_mut().zip(bases) {
                *power = power.mul(if squares { power } else { base });
            }
        }
    }
}

impl WideLanes for MultiComplex {
    type Wide = Self;

    fn lane(&self, _lane: usize) -> Self {
        self.clone()
    }

    fn mul(&self, other: &Self) -> Self {
        Wide::mul(self, other)
    }

    fn minus_one(&self) -> Self {
        self.add(&self.arithmetic().real(-1.0))
    }
}

/// A [`WideDd`] in each lane.
#[derive(Debug, Clone, Copy)]
pub struct WideDdLanes<S: Simd> {
    simd: S,
    /// As in a `WideDd`, except that a zero may have any exponent.
    pub mantissa: ComplexDd<Lanes<S>>,
    pub exponent: Exponents<S>,
}

impl<S: Simd> WideDdLanes<S> {
    /// Like [`WideDd::new`].
    #[inline(always)]
    pub fn new(simd: S, mantissa: ComplexDd<Lanes<S>>, exponent: Exponents<S>) -> Self {
        let shift = Exponents::of(mantissa.re.hi).max(Exponents::of(mantissa.im.hi));
        let factor = (Exponents::splat(simd, 0) - shift).power_of_two(-1022);
        // A mantissa below the normal range becomes zero, and one that has overflowed NaN.
        let (zero, nan) = (factor.constant(0.0), factor.constant(f64::NAN));
        let finite = factor.if_below(factor.constant(power_of_two(1023)), factor, zero);
        let factor = zero.if_below(factor, finite, nan);
        Self {
            simd,
            mantissa: mantissa.scale(factor),
            exponent: exponent + shift,
        }
    }

    #[inline(always)]
    pub fn splat(simd: S, z: &WideDd) -> Self {
        let (mantissa, exponent) = z.parts();
        Self {
            simd,
            mantissa: ComplexDd::from_parts(
                ComplexLanes::splat(simd, mantissa.hi()),
                ComplexLanes::splat(simd, mantissa.lo()),
            ),
            exponent: Exponents::splat(simd, exponent),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, z: &WideDd) {
        let (mantissa, exponent) = z.parts();
        self.mantissa.set(lane, mantissa);
        self.exponent.set(lane, exponent);
    }

    /// Like [`WideDd::to_plain`].
    #[inline(always)]
    pub fn to_plain(self, shift: Exponents<S>) -> ComplexDd<Lanes<S>> {
        let factor = (self.exponent + shift).power_of_two(WideDd::FLUSH_EXPONENT);
        self.mantissa.scale(factor)
    }
}

impl<S: Simd> WideLanes for WideDdLanes<S> {
    type Wide = WideDd;

    #[inline(always)]
    fn lane(&self, lane: usize) -> WideDd {
        WideDd::new(self.mantissa.get(lane), self.exponent.get(lane))
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let product = self.mantissa.mul(other.mantissa);
        Self::new(self.simd, product, self.exponent + other.exponent)
    }

    #[inline(always)]
    fn minus_one(&self) -> Self {
        let (zero, minus_one) = (
            Exponents::splat(self.simd, 0),
            Self::splat(self.simd, &WideDd::real(-1.0)),
        );
        Self::new(self.simd, self.to_plain(zero).add(minus_one.mantissa), zero)
    }
}

/// A list of [`WideDd`] numbers, from which neighbours are read into lanes.
#[derive(Debug, Default)]
pub struct WideDdList {
    /// The high and low words of the real and imaginary parts. Each list is empty while all its
    /// entries would be zero, so short or real numbers take less memory.
    words: [Vec<f64>; 4],
    exponents: Vec<i64>,
}

impl WideDdList {
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            words: Default::default(),
            exponents: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    pub fn push(&mut self, z: &WideDd) {
        let (ComplexDd { re, im }, exponent) = z.parts();
        for (list, word) in self.words.iter_mut().zip([re.hi, re.lo, im.hi, im.lo]) {
            if !list.is_empty() {
                list.push(word);
            } else if word != 0.0 {
                list.reserve_exact(self.exponents.capacity());
                list.resize(self.exponents.len(), 0.0);
                list.push(word);
            }
        }
        self.exponents.push(exponent);
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> WideDd {
        let word = |k: usize| self.words[k].get(index).copied().unwrap_or(0.0);
        let (hi, lo) = (
            Complex::new(word(0), word(2)),
            Complex::new(word(1), word(3)),
        );
        WideDd::new(ComplexDd::from_parts(hi, lo), self.exponents[index])
    }

    pub fn len(&self) -> usize {
        self.exponents.len()
    }

    /// An upper bound on the modulus of an entry, and of any number that is one rounding from it,
    /// within `2^-48` of those. The modulus of the high words errs by less than `4u`.
    #[inline(always)]
    pub fn mag(&self, index: usize) -> Mag {
        let [re, im] = [0, 2].map(|k| self.words[k].get(index).copied().unwrap_or(0.0));
        let modulus = match self.words[2].is_empty() {
            true => re,
            false => (re * re + im * im).sqrt(),
        };
        Mag::from_f64(modulus * (1.0 + 5.0 * f64::EPSILON)).scale(self.exponents[index])
    }

    /// The bytes that it takes.
    pub fn footprint(&self) -> usize {
        let words = self.words.iter().map(|list| size_of_val(&list[..]));
        words.sum::<usize>() + size_of_val(&self.exponents[..])
    }

    /// The numbers from `first` on.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, first: usize) -> WideDdLanes<S> {
        // A fold walks along more places at once than the processor can follow.
        const AHEAD: usize = 16;
        let mut words = [Lanes::splat(simd, 0.0); 4];
        for (lanes, list) in words.iter_mut().zip(&self.words) {
            if !list.is_empty() {
                *lanes = Lanes::load(simd, &list[first..]);
                prefetch(list, first + AHEAD);
            }
        }
        prefetch(&self.exponents, first + AHEAD);
        let [re_hi, re_lo, im_hi, im_lo] = words;
        WideDdLanes {
            simd,
            mantissa: ComplexDd::from_parts(Complex::new(re_hi, im_hi), Complex::new(re_lo, im_lo)),
            exponent: Exponents::load(simd, &self.exponents[first..]),
        }
    }
}
