//! For tests: arithmetic far more precise than the code under test, and seeded inputs.

use std::ops::{Add, Div, Mul, Sub};

use gmp_mpfr_sys::mpfr;
use rug::ops::Pow;
use rug::{Float, Rational};

use crate::arith::{InstructionSet, Wide};
use crate::{Complex, Disc, Dyadic, Mag, Options, Poly, Real};

/// Enough for every test in doubles and double-doubles.
pub const BITS: u32 = 400;

/// A complex number in MPFR. A result has the precision of its more precise argument.
#[derive(Debug, Clone)]
pub struct Precise {
    pub re: Float,
    pub im: Float,
}

impl Precise {
    pub fn new(re: f64, im: f64) -> Self {
        Self {
            re: Float::with_val(BITS, re),
            im: Float::with_val(BITS, im),
        }
    }

    pub fn of_centre(z: &Complex<Dyadic>) -> Self {
        Self {
            re: float_of_dyadic(&z.re),
            im: float_of_dyadic(&z.im),
        }
    }

    pub fn of_exact(z: Complex<&Real>, bits: u32) -> Self {
        let part = |x: &Real| {
            let (ratio, twos, tens) = x.to_scaled();
            (Float::with_val(bits, 10).pow(tens) * ratio) << twos as isize
        };
        Self {
            re: part(z.re),
            im: part(z.im),
        }
    }

    /// Within one rounding of `z`.
    pub fn of_wide(z: &impl Wide) -> Self {
        Self::of_centre(&z.to_dyadic(0))
    }

    /// `exp(2πi k / n)`.
    pub fn turn(k: usize, n: usize, bits: u32) -> Self {
        let angle = Float::with_val(bits, rug::float::Constant::Pi) * 2u32 * k / n;
        let (im, re) = angle.sin_cos(Float::new(bits));
        Self { re, im }
    }

    pub fn with_bits(&self, bits: u32) -> Self {
        Self {
            re: Float::with_val(bits, &self.re),
            im: Float::with_val(bits, &self.im),
        }
    }

    pub fn bits(&self) -> u32 {
        self.re.prec().max(self.im.prec())
    }

    pub fn abs(&self) -> Float {
        Float::with_val(self.bits(), self.re.hypot_ref(&self.im))
    }

    pub fn times(&self, x: &Float) -> Self {
        self * &Self {
            re: x.clone(),
            im: Float::new(2),
        }
    }

    pub fn pow(&self, n: usize) -> Self {
        (0..usize::BITS - n.leading_zeros())
            .rev()
            .fold(Self::new(1.0, 0.0), |power, bit| {
                let square = &power * &power;
                if n >> bit & 1 == 1 {
                    &square * self
                } else {
                    square
                }
            })
    }

    pub fn to_exact(&self) -> Complex<Real> {
        Complex::new(&self.re, &self.im).map(|x| real_of_float(x))
    }
}

macro_rules! operator {
    ($name:ident $method:ident, |$a:ident, $b:ident| ($re:expr, $im:expr)) => {
        impl $name for &Precise {
            type Output = Precise;

            fn $method(self, $b: Self) -> Precise {
                let ($a, bits) = (self, self.bits().max($b.bits()));
                Precise {
                    re: Float::with_val(bits, $re),
                    im: Float::with_val(bits, $im),
                }
            }
        }
    };
}
operator!(Add add, |a, b| (&a.re + &b.re, &a.im + &b.im));
operator!(Sub sub, |a, b| (&a.re - &b.re, &a.im - &b.im));
operator!(Mul mul, |a, b| (&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re));

impl Div for &Precise {
    type Output = Precise;

    fn div(self, other: Self) -> Precise {
        let other = other.with_bits(self.bits().max(other.bits()));
        let conjugate = Precise {
            re: other.re.clone(),
            im: -other.im.clone(),
        };
        (self * &conjugate).times(&other.abs().square().recip())
    }
}

pub fn float_of_dyadic(x: &Dyadic) -> Float {
    let (mantissa, exponent) = x.to_integer_exp();
    Float::with_val(BITS.max(mantissa.significant_bits() + 200), mantissa) << exponent as isize
}

pub fn float_of_mag(x: Mag) -> Float {
    match x {
        Mag::ZERO => Float::new(BITS),
        Mag::INFINITY => Float::with_val(BITS, f64::INFINITY),
        _ => Float::with_val(BITS, x.mantissa()) << x.exponent() as isize,
    }
}

#[allow(unsafe_code)]
pub fn real_of_float(x: &Float) -> Real {
    if x.is_zero() {
        return Real::ZERO;
    }
    // SAFETY: the number is regular. The safe accessor stops at 32-bit exponents.
    let exponent = unsafe { mpfr::get_exp(x.as_raw()) };
    let mantissa = (x.clone() >> exponent as isize).to_rational().unwrap();
    Real::from_scaled(mantissa, exponent, 0).unwrap()
}

/// A polynomial rounded to MPFR numbers.
pub struct Reference(pub Vec<Precise>);

impl Reference {
    pub fn new(f: &Poly, bits: u32) -> Self {
        Self(
            (0..f.degree().map_or(0, |degree| degree + 1))
                .map(|j| Precise::of_exact(f.coeff(j).as_deref(), bits))
                .collect(),
        )
    }

    pub fn value(&self, z: &Precise) -> Precise {
        self.0
            .iter()
            .rev()
            .fold(Precise::new(0.0, 0.0), |sum, term| &(&sum * z) + term)
    }

    pub fn derivative(&self) -> Self {
        Self(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(j, term)| term.times(&Float::with_val(64, j)))
                .collect(),
        )
    }

    /// `Σ |f_j| |z|^j`.
    pub fn majorant(&self, z: &Precise) -> Float {
        let r = z.with_bits(80).abs();
        self.0.iter().rev().fold(Float::new(80), |sum, term| {
            sum * &r + term.with_bits(80).abs()
        })
    }
}

/// The distance from the centre of `disc` to `z`, in radii.
pub fn offset_in_radii(disc: &Disc, z: &Precise) -> f64 {
    let distance = (&Precise::of_centre(&disc.centre) - z).abs();
    if distance.is_zero() {
        0.0
    } else {
        (distance / float_of_mag(disc.radius)).to_f64()
    }
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((x ^ x >> 31) % limit as u64) as usize
    }

    /// Uniform in `(-1, 1)`, and never zero.
    pub fn signed(&mut self) -> f64 {
        (self.below(1 << 53) as f64 - (1u64 << 52) as f64 + 0.5) / (1u64 << 52) as f64
    }

    pub fn complex(&mut self) -> Complex<f64> {
        Complex::new(self.signed(), self.signed())
    }
}

/// Shapes of Newton polygon.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Hyperbolic,
    Elliptic,
    Flat,
    /// Most coefficients are zero.
    Sparse,
    /// Each root has its own scale.
    Steep,
    /// Hyperbolic, with roots near `2^(10^9)`.
    Distant,
}

impl Shape {
    pub const ALL: [Self; 6] = [
        Self::Hyperbolic,
        Self::Elliptic,
        Self::Flat,
        Self::Sparse,
        Self::Steep,
        Self::Distant,
    ];

    /// A polynomial of this shape with random factors.
    pub fn poly(self, degree: usize, real: bool, random: &mut Random) -> Poly {
        let log_factorials: Vec<f64> = (0..=degree)
            .scan(0.0, |sum, j| {
                *sum += (j.max(1) as f64).log2();
                Some(*sum)
            })
            .collect();
        let mut parts = [Vec::new(), Vec::new()];
        for j in 0..=degree {
            let height = match self {
                Self::Hyperbolic | Self::Sparse => 0.0,
                Self::Elliptic => -(log_factorials[j] + log_factorials[degree - j]) / 2.0,
                Self::Flat => -log_factorials[j] / 2.0,
                Self::Steep => -7.0 * (j * j) as f64,
                Self::Distant => -1e9 * j as f64,
            };
            let present = self != Self::Sparse || j % degree.max(1) == 0 || random.below(16) == 0;
            for part in &mut parts[..2 - usize::from(real)] {
                let factor = if present {
                    random.signed() * height.fract().exp2()
                } else {
                    0.0
                };
                part.push(Real::from_f64_2exp(factor, height as i64).unwrap());
            }
        }
        let [re, im] = parts;
        Poly::new(re, im).unwrap()
    }
}

/// The real polynomial with these rational coefficients.
pub fn rational_poly(terms: impl IntoIterator<Item = Rational>) -> Poly {
    Poly::new(
        terms
            .into_iter()
            .map(|term| Real::from_scaled(term, 0, 0).unwrap())
            .collect(),
        Vec::new(),
    )
    .unwrap()
}

/// Multiplies a polynomial by `z - root`.
pub fn add_root(terms: &mut Vec<Rational>, root: &Rational) {
    terms.insert(0, Rational::new());
    for j in 1..terms.len() {
        let product = terms[j].clone() * root;
        terms[j - 1] -= product;
    }
}

/// Options for `bits`, or for isolation alone. They take the general route at any degree.
pub fn goal(bits: Option<u64>) -> Options {
    let mut options = Options::default();
    options.whole_polynomial = false;
    match bits {
        Some(bits) => options.set_bits(bits).unwrap(),
        None => options.set_isolate(true),
    }
    options
}

/// The options for a goal, once for each instruction set of this processor.
pub fn on_each_instruction_set(bits: Option<u64>) -> impl Iterator<Item = Options> {
    InstructionSet::available().map(move |instructions| {
        let mut options = goal(bits);
        options.instructions = instructions;
        options
    })
}
