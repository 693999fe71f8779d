//! An `rdpe_t` as a double times a power of ten.

use std::f64::consts::LOG10_2;

use super::power::power;
use super::{Mpf, Rdpe};

/// A power of ten loses up to 64 bits to its squarings, and a double's worth must be left.
const WORKING_BITS: u64 = 192;

impl Rdpe {
    /// `x 10^exponent`.
    pub(super) fn from_decimal(x: f64, exponent: i64) -> Self {
        if !x.is_finite() {
            return x.into();
        }
        times_power_of_ten(&x.into(), exponent).to_rdpe()
    }

    /// The `x` and `exponent` of `x 10^exponent`, where the exponent is `log10 |self|` truncated
    /// toward zero. So `|x|` is in `[1, 10)` for a large number, and in `(0.1, 1]` for a small one.
    pub(super) fn to_decimal(self) -> (f64, i64) {
        if self.is_zero() || !self.m.is_finite() {
            return (self.m, 0);
        }
        // A double cannot hold every digit of a vast exponent, so a second step finds the rest.
        let coarse = (self.e as f64 * LOG10_2) as i64;
        let rest = times_power_of_ten(&self.into(), -coarse).to_rdpe();
        let is_large = self.abs() >= Self::ONE;
        let fine = rest.abs().log10();
        // The logarithm's rounding lets a power of ten, or a neighbour, count as that power.
        let exponent = coarse + if is_large { fine.floor() } else { fine.ceil() } as i64;
        let x = times_power_of_ten(&self.into(), -exponent);
        (x.to_rdpe().to_f64(), exponent)
    }
}

fn times_power_of_ten(x: &Mpf, exponent: i64) -> Mpf {
    let wide = |x: f64| Mpf::from(x).with_precision(WORKING_BITS);
    x * &power(wide(10.0), exponent, wide(1.0))
}
