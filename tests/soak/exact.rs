//! Complex numbers over GMP's rationals and MPFR's floats, and polynomials of them.

use std::ops::{Add, Mul, Sub};

use pwpoly::{Complex, Dyadic, Poly, Real};
use rug::{Float, Rational};

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Number<T> {
    pub re: T,
    pub im: T,
}

pub type Exact = Number<Rational>;
pub type Rounded = Number<Float>;

macro_rules! arithmetic {
    ($type:ty) => {
        impl Add<&$type> for $type {
            type Output = Self;
            fn add(self, z: &Self) -> Self {
                Self {
                    re: self.re + &z.re,
                    im: self.im + &z.im,
                }
            }
        }

        impl Sub<&$type> for $type {
            type Output = Self;
            fn sub(self, z: &Self) -> Self {
                Self {
                    re: self.re - &z.re,
                    im: self.im - &z.im,
                }
            }
        }

        impl Mul<&$type> for $type {
            type Output = Self;
            fn mul(self, z: &Self) -> Self {
                let re = self.re.clone() * &z.re - self.im.clone() * &z.im;
                Self {
                    re,
                    im: self.re * &z.im + self.im * &z.re,
                }
            }
        }
    };
}
arithmetic!(Exact);
arithmetic!(Rounded);

impl Exact {
    pub fn real(x: impl Into<Rational>) -> Self {
        Self {
            re: x.into(),
            im: Rational::new(),
        }
    }

    pub fn norm(self) -> Rational {
        self.re.square() + self.im.square()
    }

    pub fn rounded(&self, bits: u32) -> Rounded {
        Rounded {
            re: Float::with_val(bits, &self.re),
            im: Float::with_val(bits, &self.im),
        }
    }

    pub fn to_input(&self) -> Complex<Real> {
        let [re, im] = [&self.re, &self.im].map(|x| Real::from_scaled(x.clone(), 0, 0).unwrap());
        Complex::new(re, im)
    }
}

impl Rounded {
    pub fn abs(&self) -> Float {
        Float::with_val(64, &self.re).hypot(&Float::with_val(64, &self.im))
    }

    pub fn over(self, z: &Self) -> Self {
        let norm = z.re.clone().square() + z.im.clone().square();
        self * &Self {
            re: z.re.clone() / &norm,
            im: -z.im.clone() / &norm,
        }
    }
}

pub fn rational(x: &Dyadic) -> Rational {
    let (mantissa, exponent) = x.to_integer_exp();
    Rational::from(mantissa) << exponent as i32
}

/// Times `z - root`.
pub fn with_root(mut terms: Vec<Exact>, root: &Exact) -> Vec<Exact> {
    terms.insert(0, Exact::default());
    for power in 0..terms.len() - 1 {
        terms[power] = terms[power].clone() - &(terms[power + 1].clone() * root);
    }
    terms
}

/// `a + factor b`, where `b` is no longer than `a`.
pub fn plus(mut a: Vec<Exact>, factor: &Exact, b: &[Exact]) -> Vec<Exact> {
    for (x, y) in a.iter_mut().zip(b) {
        *x = y.clone() * factor + x;
    }
    a
}

pub fn parts(terms: &[Exact]) -> (Vec<Real>, Vec<Real>) {
    terms
        .iter()
        .map(Exact::to_input)
        .map(|z| (z.re, z.im))
        .unzip()
}

pub fn poly(terms: &[Exact]) -> Poly {
    let (re, im) = parts(terms);
    Poly::new(re, im).unwrap()
}
