//! The wide number that goes with doubles and double-doubles.

use std::sync::OnceLock;

use super::double_double::{ComplexDd, Dd};
use super::multi::dyadic_root_of_unity;
use super::wide::Wide;
use super::{Complex, Dyadic, Mag, Real, power_of_two};

/// A complex double-double times a power of two.
#[derive(Debug, Clone, Copy)]
pub struct WideDd {
    /// Zero, or with its larger leading part in `[1, 2)`.
    mantissa: ComplexDd<f64>,
    exponent: i64,
}

impl WideDd {
    /// `32 u²`.
    pub const UNIT: Mag = Mag::pow2(-101);
    /// Numbers below this power of two become zero when they lose their exponent.
    pub const FLUSH_EXPONENT: i64 = -402;
    /// Below any other exponent, and still far from overflow when two are added.
    const ZERO_EXPONENT: i64 = -Mag::MAX_EXPONENT;

    /// `mantissa 2^exponent`, exactly, unless the mantissa is below `2^-1022`: then zero.
    #[inline(always)]
    pub fn new(mantissa: ComplexDd<f64>, exponent: i64) -> Self {
        let biased = |x: f64| (x.to_bits() >> 52 & 0x7ff) as i64;
        match biased(mantissa.re.hi).max(biased(mantissa.im.hi)) - 1023 {
            -1023 => Self {
                mantissa: ComplexDd::default(),
                exponent: Self::ZERO_EXPONENT,
            },
            // After an overflow, NaN makes every bound infinite.
            1023.. => Self {
                mantissa: mantissa.scale(f64::NAN),
                exponent: 0,
            },
            shift => Self {
                mantissa: mantissa.scale(power_of_two(-shift)),
                exponent: exponent + shift,
            },
        }
    }

    /// `z 2^exponent`.
    #[inline(always)]
    pub fn from_doubles(z: Complex<f64>, exponent: i64) -> Self {
        Self::new(ComplexDd::from_parts(z, Complex::default()), exponent)
    }

    /// `x`, exactly.
    #[inline(always)]
    pub fn real(x: f64) -> Self {
        Self::from_doubles(Complex::new(x, 0.0), 0)
    }

    /// About `modulus exp(i angle)`, for guesses.
    pub fn polar(modulus: Mag, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::from_doubles(
            Complex::new(cos, sin).times(modulus.mantissa()),
            modulus.exponent(),
        )
    }

    /// An exact number, after one rounding.
    #[inline]
    pub fn from_exact(z: Complex<&Real>) -> Self {
        let (parts, unit) = z.to_106_bits().unwrap_or_default();
        Self::from_integers(parts, unit)
    }

    /// Within `2^-103` of `z`.
    #[inline]
    pub fn from_dyadic(z: &Complex<Dyadic>) -> Self {
        let size = z.re.mag_lower().max(z.im.mag_lower());
        if size.is_zero() {
            return Self::from_doubles(Complex::default(), 0);
        }
        let unit = size.exponent() - 105;
        let part = |x: &Dyadic| match x.clone().round_to(unit).as_short() {
            Some((0, _)) => 0,
            Some((mantissa, exponent)) => mantissa << (exponent - unit),
            None => unreachable!("107 bits are short"),
        };
        Self::from_integers(z.map(part), unit)
    }

    /// `parts 2^unit`, exactly, for parts of at most `2^106` in size.
    #[inline(always)]
    fn from_integers(parts: Complex<i128>, unit: i64) -> Self {
        let Complex { re, im } = parts.map(|&fixed| {
            let (hi, lo) = ((fixed >> 53) as i64, fixed as i64 & ((1 << 53) - 1));
            Dd::two_sum(hi as f64 * power_of_two(53), lo as f64)
        });
        Self::new(ComplexDd { re, im }, unit)
    }

    /// `exp(2πi / 2^level)`, after one rounding.
    pub fn root_of_unity(level: u32) -> Self {
        static ROOTS: [OnceLock<WideDd>; 64] = [const { OnceLock::new() }; 64];
        *ROOTS[level as usize].get_or_init(|| Self::from_dyadic(&dyadic_root_of_unity(level, 110)))
    }

    /// The mantissa and the exponent.
    #[inline(always)]
    pub fn parts(&self) -> (ComplexDd<f64>, i64) {
        (self.mantissa, self.exponent)
    }

    /// `self 2^shift` with no exponent of its own: zero if it is tiny, not finite if it is huge.
    #[inline(always)]
    pub fn to_plain(self, shift: i64) -> ComplexDd<f64> {
        let exponent = self.exponent + shift;
        let factor = match exponent {
            ..Self::FLUSH_EXPONENT => 0.0,
            Self::FLUSH_EXPONENT..=1000 => power_of_two(exponent),
            _ => f64::INFINITY,
        };
        self.mantissa.scale(factor)
    }

    /// The modulus of the mantissa, with a relative error below `4u`.
    #[inline(always)]
    fn modulus(&self) -> f64 {
        let z = self.mantissa.hi();
        (z.re * z.re + z.im * z.im).sqrt()
    }
}

impl Wide for WideDd {
    #[inline(always)]
    fn unit(&self) -> Mag {
        Self::UNIT
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(
            self.to_plain(-exponent).add(other.to_plain(-exponent)),
            exponent,
        )
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        Self::new(
            self.mantissa.mul(other.mantissa),
            self.exponent + other.exponent,
        )
    }

    /// One Newton step from the reciprocal in doubles.
    #[inline(always)]
    fn recip(&self) -> Self {
        let (z, zero) = (self.mantissa.hi(), Complex::default());
        let norm = z.norm();
        let guess = ComplexDd::from_parts(Complex::new(z.re / norm, -z.im / norm), zero);
        let one = ComplexDd::from_parts(Complex::new(1.0, 0.0), zero);
        let residual = self.mantissa.neg().mul_add(guess, one);
        Self::new(guess.mul_add(residual, guess), -self.exponent)
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        Self {
            mantissa: self.mantissa.neg(),
            ..*self
        }
    }

    #[inline(always)]
    fn conj(&self) -> Self {
        Self {
            mantissa: ComplexDd {
                im: -self.mantissa.im,
                ..self.mantissa
            },
            ..*self
        }
    }

    #[inline(always)]
    fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline(always)]
    fn mag(&self) -> Mag {
        Mag::from_f64(self.modulus() * (1.0 + 4.0 * f64::EPSILON)).scale(self.exponent)
    }

    #[inline(always)]
    fn mag_lower(&self) -> Mag {
        let modulus = Mag::from_f64(self.modulus() * (1.0 - 4.0 * f64::EPSILON));
        if modulus.is_finite() {
            modulus.scale(self.exponent)
        } else {
            Mag::ZERO
        }
    }

    #[inline(always)]
    fn mantissa(&self) -> Complex<f64> {
        self.mantissa.hi()
    }

    #[inline(always)]
    fn to_dyadic(&self, shift: i64) -> Complex<Dyadic> {
        // Truncating four doubles to multiples of 2^-110 errs by far less than one rounding.
        let fixed = |x: f64| {
            let scaled = x * power_of_two(55);
            let whole = scaled as i64;
            (i128::from(whole) << 55)
                + i128::from(((scaled - whole as f64) * power_of_two(55)) as i64)
        };
        let part =
            |x: &Dd<f64>| Dyadic::new(fixed(x.hi) + fixed(x.lo), self.exponent + shift - 110);
        Complex::new(self.mantissa.re, self.mantissa.im).map(part)
    }
}
