//! The monomials of a window at one point, rounded to the working precision.

use std::ops::RangeInclusive;

use crate::Mag;
use crate::arith::{Arithmetic, Exponents, Rounded, Wide};
use crate::poly::Profile;

/// The numbers `x_i = f_(first + i) start base^i / 2^scale`, in packs of consecutive `i`. Those whose
/// power is outside the window are zero.
///
/// The power is the product of an entry from each of two short tables. Their exponents go to the
/// coefficient, so the packs only see numbers that matter on the common scale.
pub struct Weights<'a, A: Arithmetic> {
    ar: A,
    profile: &'a Profile,
    window: RangeInclusive<usize>,
    first: isize,
    scale: i64,
    /// The mantissas of `base^i` for the first few packs, and their exponents.
    near: Vec<A::Pack>,
    near_exponents: Vec<i64>,
    /// `start` times the powers of `base` at which `near` repeats.
    far: Vec<A::Wide>,
    /// The number of packs.
    pub packs: usize,
    /// Each weight is within `compound(drift) |x_i| + UNDERFLOWS φ` of `x_i`.
    pub drift: Mag,
}

impl<'a, A: Arithmetic> Weights<'a, A> {
    /// The coefficient's `φ` is multiplied by two mantissas below `√8`, the first product's by one.
    pub const UNDERFLOWS: usize = 12;

    pub fn new(
        ar: A,
        profile: &'a Profile,
        window: RangeInclusive<usize>,
        first: isize,
        [start, base]: [Rounded<A::Wide>; 2],
        scale: i64,
    ) -> Self {
        let packs = (window.end().wrapping_add_signed(-first) + 1).div_ceil(A::LANES);
        let period: usize = 1 << (packs / A::LANES).max(1).ilog2().div_ceil(2);
        ar.vectorize(
            #[inline(always)]
            || {
                let mut near = vec![ar.zero(); period];
                let mut near_exponents = Vec::with_capacity(period * A::LANES);
                let mut stride = Rounded::exact(ar.real(1.0));
                for i in 0..period * A::LANES {
                    let exponent = stride.value.exponent();
                    ar.set_lane(
                        &mut near[i / A::LANES],
                        i % A::LANES,
                        &stride.value,
                        -exponent,
                    );
                    near_exponents.push(exponent);
                    stride = stride.mul(&base);
                }
                let (mut far, mut power) = (Vec::new(), start);
                for _ in 0..packs.div_ceil(period) {
                    let next = power.mul(&stride);
                    far.push(std::mem::replace(&mut power, next).value);
                }
                // The last power has the roundings of any two entries. The coefficient has one more;
                // then come three roundings into packs and two products.
                let drift = power.drift() + power.value.unit() + ar.unit() * 5.0;
                Self {
                    ar,
                    profile,
                    window,
                    first,
                    scale,
                    near,
                    near_exponents,
                    far,
                    packs,
                    drift,
                }
            },
        )
    }

    /// Sets `x` to the weights from `index LANES` on.
    #[inline(always)]
    pub fn load(&self, index: usize, x: &mut A::Pack, scratch: &mut A::Pack) {
        let ar = self.ar;
        let (far, near) = (
            &self.far[index >> self.near.len().ilog2()],
            index & (self.near.len() - 1),
        );
        let exponents = &self.near_exponents[near * A::LANES..][..A::LANES];
        let first = (index * A::LANES).wrapping_add_signed(self.first);
        let (shift, window) = (far.exponent() - self.scale, &self.window);
        if ar.as_multi().is_none()
            && window.contains(&first)
            && first + A::LANES - 1 <= *window.end()
        {
            let simd = ar.simd();
            let shifts = Exponents::load(simd, exponents) + Exponents::splat(simd, shift);
            ar.set_double_doubles(x, self.profile.short.load(simd, first).to_plain(shifts));
        } else {
            self.load_each_lane(x, first, exponents, shift);
        }
        ar.splat(scratch, far, -far.exponent());
        ar.mul(x, &self.near[near]);
        ar.mul(x, scratch);
    }

    /// Sets `x` to the coefficients from the power `first` on, times `2^(exponent + shift)`.
    #[inline(never)]
    fn load_each_lane(&self, x: &mut A::Pack, first: usize, exponents: &[i64], shift: i64) {
        let ar = self.ar;
        for (lane, exponent) in exponents.iter().enumerate() {
            let power = first.wrapping_add(lane);
            if self.window.contains(&power) {
                ar.set_lane(x, lane, &self.profile.coeff(ar, power), exponent + shift);
            } else {
                ar.set_lane(x, lane, &ar.real(0.0), 0);
            }
        }
    }
}
