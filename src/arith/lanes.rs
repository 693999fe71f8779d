//! SIMD vectors of doubles, generic over the instruction set.
//!
//! Everything here must be inlined into a function that `Simd::vectorize` compiled for that
//! instruction set, hence the `#[inline(always)]` here and on every kernel.

mod exponents;
mod transpose;

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Complex;

pub use exponents::Exponents;

/// The most lanes of any instruction set.
pub const MOST_LANES: usize = 8;

/// An instruction set.
pub trait Simd: pulp::Simd {
    /// A type that is aligned as a register. `pulp`'s vectors are not, and would straddle cache lines.
    type Alignment: Copy + Debug + Send + Sync;
}

impl Simd for pulp::Scalar {
    type Alignment = f64;
}

#[cfg(target_arch = "x86_64")]
impl Simd for pulp::x86::V3 {
    type Alignment = std::arch::x86_64::__m256d;
}

#[cfg(target_arch = "x86_64")]
impl Simd for pulp::x86::V4 {
    type Alignment = std::arch::x86_64::__m512d;
}

#[cfg(target_arch = "aarch64")]
impl Simd for pulp::aarch64::Neon {
    type Alignment = std::arch::aarch64::float64x2_t;
}

/// One double or a vector of them, with IEEE arithmetic and a fused multiply-add.
pub trait Doubles:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// `self b + c`, rounded once.
    fn fma(self, b: Self, c: Self) -> Self;
}

impl Doubles for f64 {
    #[inline(always)]
    fn fma(self, b: Self, c: Self) -> Self {
        self.mul_add(b, c)
    }
}

/// As many doubles as a register of `S` holds.
#[derive(Debug, Clone, Copy)]
pub struct Lanes<S: Simd> {
    simd: S,
    values: S::f64s,
    _alignment: [S::Alignment; 0],
}

impl<S: Simd> Lanes<S> {
    pub const COUNT: usize = S::F64_LANES;

    #[inline(always)]
    fn new(simd: S, values: S::f64s) -> Self {
        Self {
            simd,
            values,
            _alignment: [],
        }
    }

    #[inline(always)]
    pub fn splat(simd: S, x: f64) -> Self {
        Self::new(simd, simd.splat_f64s(x))
    }

    #[inline(always)]
    pub fn from_fn(simd: S, value: impl Fn(usize) -> f64) -> Self {
        let mut lanes = Self::splat(simd, 0.0);
        for lane in 0..Self::COUNT {
            lanes.set(lane, value(lane));
        }
        lanes
    }

    /// The first entries of `values`.
    #[inline(always)]
    pub fn load(simd: S, values: &[f64]) -> Self {
        let bytes = bytemuck::cast_slice(&values[..Self::COUNT]);
        Self::new(simd, bytemuck::pod_read_unaligned(bytes))
    }

    /// `x` in every lane.
    #[inline(always)]
    pub fn constant(self, x: f64) -> Self {
        Self::splat(self.simd, x)
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> f64 {
        bytemuck::cast_slice(std::slice::from_ref(&self.values))[lane]
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, x: f64) {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.values))[lane] = x;
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self {
            values: self.simd.abs_f64s(self.values),
            ..self
        }
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self {
            values: self.simd.sqrt_f64s(self.values),
            ..self
        }
    }

    /// `yes` where `self < limit`, and `no` elsewhere, which includes NaN.
    #[inline(always)]
    pub fn if_below(self, limit: Self, yes: Self, no: Self) -> Self {
        let below = self.simd.less_than_f64s(self.values, limit.values);
        Self {
            values: self.simd.select_f64s(below, yes.values, no.values),
            ..self
        }
    }

    /// 1 where `self < limit`, and 0 elsewhere.
    #[inline(always)]
    pub fn is_below(self, limit: Self) -> Self {
        self.if_below(limit, self.constant(1.0), self.constant(0.0))
    }

    #[inline(always)]
    pub fn any_below(self, limit: Self) -> bool {
        self.simd.reduce_max_f64s(self.is_below(limit).values) > 0.0
    }
}

macro_rules! operator {
    ($($name:ident $method:ident $instruction:ident),*) => {$(
        impl<S: Simd> $name for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self { values: self.simd.$instruction(self.values, other.values), ..self }
            }
        }
    )*};
}
operator!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self {
            values: self.simd.neg_f64s(self.values),
            ..self
        }
    }
}

impl<S: Simd> Doubles for Lanes<S> {
    #[inline(always)]
    fn fma(self, b: Self, c: Self) -> Self {
        Self {
            values: self.simd.mul_add_f64s(self.values, b.values, c.values),
            ..self
        }
    }
}

/// A complex double in each lane.
pub type ComplexLanes<S> = Complex<Lanes<S>>;

impl<S: Simd> ComplexLanes<S> {
    #[inline(always)]
    pub(crate) fn splat(simd: S, z: Complex<f64>) -> Self {
        Self::new(Lanes::splat(simd, z.re), Lanes::splat(simd, z.im))
    }

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> Complex<f64> {
        Complex::new(self.re.get(lane), self.im.get(lane))
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, z: Complex<f64>) {
        self.re.set(lane, z.re);
        self.im.set(lane, z.im);
    }

    /// `|re| + |im|`, which is at least the modulus.
    #[inline(always)]
    pub(crate) fn size(self) -> Lanes<S> {
        self.re.abs() + self.im.abs()
    }
}
