//! Arithmetic modulo a prime of one word, in Montgomery's form, which needs no division.

/// `x 2^64` modulo the prime, standing for `x`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Residue(u64);

impl Residue {
    pub const ZERO: Self = Self(0);
}

#[derive(Clone, Copy)]
pub struct Field {
    prime: u64,
    /// The inverse of the prime modulo `2^64`.
    inverse: u64,
    one: Residue,
}

impl Field {
    /// Takes an odd prime below `2^63`, so that a sum of two products can be reduced at once.
    pub fn new(prime: u64) -> Self {
        // An odd number is its own inverse to 3 bits, and each Newton step doubles that.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        Self {
            prime,
            inverse: (0..5).fold(prime, step),
            one: Residue(prime.wrapping_neg() % prime),
        }
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    pub fn one(self) -> Residue {
        self.one
    }

    pub fn residue(self, x: i64) -> Residue {
        Residue((i128::from(x) << 64).rem_euclid(self.prime.into()) as u64)
    }

    /// The least natural number that `x` stands for.
    pub fn lift(self, x: Residue) -> u64 {
        self.reduce(x.0.into()).0
    }

    pub fn add(self, a: Residue, b: Residue) -> Residue {
        let sum = a.0 + b.0;
        Residue(sum.min(sum.wrapping_sub(self.prime)))
    }

    pub fn sub(self, a: Residue, b: Residue) -> Residue {
        let difference = a.0.wrapping_sub(b.0);
        Residue(difference.min(difference.wrapping_add(self.prime)))
    }

    pub fn neg(self, a: Residue) -> Residue {
        self.sub(Residue::ZERO, a)
    }

    pub fn mul(self, a: Residue, b: Residue) -> Residue {
        self.reduce(product(a.0, b.0))
    }

    /// `a b + c d`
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

    pub fn div(self, a: Residue, b: Residue) -> Residue {
        self.mul(a, self.pow(b, self.prime - 2))
    }

    /// A square root of -1. The prime must be 1 modulo 4.
    pub fn imaginary_unit(self) -> Residue {
        (2..self.prime as i64)
            .map(|x| self.pow(self.residue(x), self.prime / 4))
            .find(|&root| self.mul(root, root) == self.neg(self.one))
            .expect("every non-square gives one")
    }

    /// `x / 2^64`, for `x` below `prime 2^64`.
    fn reduce(self, x: u128) -> Residue {
        // This multiple of the prime has the same low word as `x`.
        let multiple = product((x as u64).wrapping_mul(self.inverse), self.prime);
        self.sub(Residue((x >> 64) as u64), Residue((multiple >> 64) as u64))
    }
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
