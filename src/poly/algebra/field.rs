//! The fields of the primes `k 2^32 + 1` below `2^62`, in Montgomery's form.

use rug::{Complete, Integer};

use super::gaussian::Gaussian;
use crate::Real;

/// Every field has roots of unity of order `2^TWO_ADICITY`.
const TWO_ADICITY: u32 = 32;

/// `x 2^64` modulo the prime, standing for `x`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Residue(u64);

impl Residue {
    pub const ZERO: Self = Self(0);
}

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub prime: u64,
    pub one: Residue,
    /// The residue of `2^64`.
    radix: Residue,
    /// Of order `2^TWO_ADICITY`.
    root: Residue,
}

impl Field {
    /// The same fields on every run, by descending prime.
    pub fn sequence() -> impl Iterator<Item = Self> {
        std::iter::successors(Self::below(1 << 30), |field| field.next())
    }

    pub fn next(self) -> Option<Self> {
        Self::below(self.prime >> TWO_ADICITY)
    }

    fn below(k: u64) -> Option<Self> {
        (1..k).rev().find_map(Self::proved)
    }

    /// By Proth's theorem `p = k 2^32 + 1`, with `k < 2^32`, is prime if some `a^((p-1)/2)` is -1.
    /// Then `a^k` has order `2^32`. The few primes with no small witness are passed over.
    fn proved(k: u64) -> Option<Self> {
        let prime = k << TWO_ADICITY | 1;
        let one = prime.wrapping_neg() % prime;
        let field = Self {
            prime,
            one: Residue(one),
            radix: Residue((product(one, one) % u128::from(prime)) as u64),
            root: Residue::ZERO,
        };
        let (root, sign) = [3, 5, 7, 11, 13]
            .into_iter()
            .map(|a| field.pow(field.of_word(a), k))
            .map(|root| (root, field.pow(root, 1 << (TWO_ADICITY - 1))))
            .find(|&(_, sign)| sign != field.one)?;
        (sign == field.neg(field.one)).then_some(Self { root, ..field })
    }

    /// A root of unity of this order, a power of two. It is the square of that of twice the order.
    pub fn root_of_unity(self, order: u64) -> Residue {
        self.pow(self.root, (1 << TWO_ADICITY) / order)
    }

    pub fn imaginary_unit(self) -> Residue {
        self.root_of_unity(4)
    }

    pub fn of_word(self, x: u64) -> Residue {
        self.reduce(product(x, self.radix.0))
    }

    pub fn of_integer(self, x: &Integer) -> Residue {
        let word = x
            .to_i64()
            .unwrap_or_else(|| (x % self.prime).complete().to_i64_wrapping());
        let size = self.of_word(word.unsigned_abs());
        if word < 0 { self.neg(size) } else { size }
    }

    /// The images of Gaussian integers, with `i` for the imaginary unit.
    pub fn of_gaussians(self, list: &[Gaussian], i: Residue) -> Vec<Residue> {
        list.iter()
            .map(|z| self.add(self.of_integer(&z.re), self.mul(i, self.of_integer(&z.im))))
            .collect()
    }

    /// `None` if the prime divides the denominator.
    pub fn of_real(self, x: &Real) -> Option<Residue> {
        if x.is_zero() {
            return Some(Residue::ZERO);
        }
        let (ratio, twos, tens) = x.to_scaled();
        let powers = self.mul(self.power_of(2, twos), self.power_of(10, tens));
        let numerator = self.mul(self.of_integer(ratio.numer()), powers);
        let denominator = self.of_integer(ratio.denom());
        (denominator != Residue::ZERO).then(|| self.mul(numerator, self.inverse(denominator)))
    }

    /// The least natural number that `x` stands for.
    pub fn to_word(self, x: Residue) -> u64 {
        self.reduce(x.0.into()).0
    }

    #[inline]
    pub fn add(self, a: Residue, b: Residue) -> Residue {
        let sum = a.0 + b.0;
        Residue(sum.min(sum.wrapping_sub(self.prime)))
    }

    #[inline]
    pub fn sub(self, a: Residue, b: Residue) -> Residue {
        let difference = a.0.wrapping_sub(b.0);
        Residue(difference.min(difference.wrapping_add(self.prime)))
    }

    #[inline]
    pub fn neg(self, a: Residue) -> Residue {
        self.sub(Residue::ZERO, a)
    }

    #[inline]
    pub fn mul(self, a: Residue, b: Residue) -> Residue {
        self.reduce(product(a.0, b.0))
    }

    /// `a b + c d`, with one reduction.
    #[inline]
    pub fn dot(self, a: Residue, b: Residue, c: Residue, d: Residue) -> Residue {
        self.reduce(product(a.0, b.0) + product(c.0, d.0))
    }

    pub fn pow(self, mut base: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent /= 2;
        }
        power
    }

    /// `base^exponent`, for a base that the prime does not divide.
    pub fn power_of(self, base: u64, exponent: i64) -> Residue {
        let exponent = exponent.rem_euclid(self.prime as i64 - 1);
        self.pow(self.of_word(base), exponent as u64)
    }

    /// For a nonzero `a`.
    pub fn inverse(self, a: Residue) -> Residue {
        if a == self.one {
            return a;
        }
        self.pow(a, self.prime - 2)
    }

    /// `x / 2^64`, for `x` below `prime 2^64`.
    #[inline]
    fn reduce(self, x: u128) -> Residue {
        // Modulo 2^64 the inverse of 1 + k 2^32 is 1 - k 2^32, so `multiple` ends as `x` does.
        let quotient = (x as u64).wrapping_mul(2u64.wrapping_sub(self.prime));
        let multiple = product(quotient, self.prime);
        self.sub(Residue((x >> 64) as u64), Residue((multiple >> 64) as u64))
    }
}

#[inline]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
