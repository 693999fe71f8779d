//! SIMD vectors of either precision, and the two ways to fill their lanes.

use std::ops::{Add, Div, Mul, Neg, Sub};

use pulp::Simd;

use crate::Complex;
use crate::arith::Doubles;

/// No vector has more lanes.
pub const MOST_LANES: usize = 16;

/// A register of single or double precision numbers.
pub trait Vector: Doubles {
    type Number: Copy;
    const LANES: usize;

    /// `x` in every lane.
    fn splat(self, x: Self::Number) -> Self;
    fn constant(self, x: f64) -> Self;
    /// The first of `numbers`, one for each lane.
    fn load(self, numbers: &[Self::Number]) -> Self;
    fn store(self, numbers: &mut [Self::Number]);
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// `yes` where `self < limit`, and `no` elsewhere, which includes NaN.
    fn if_below(self, limit: Self, yes: Self, no: Self) -> Self;
    fn any_below(self, limit: Self) -> bool;
}

// Signs are changed by masks, since pulp's `abs` and `neg` are not always inlined.
macro_rules! vector {
    ($name:ident, $number:ty, $register:ident, $lanes:ident, $splat:ident, $and:ident, $sqrt:ident,
     $less:ident, $select:ident, $xor:ident, $fma:ident, $($op:ident $method:ident $by:ident),*) => {
        #[derive(Clone, Copy)]
        pub struct $name<S: Simd>(S, S::$register);

        impl<S: Simd> $name<S> {
            #[inline(always)]
            pub fn zero(simd: S) -> Self {
                Self(simd, simd.$splat(0.0))
            }
        }

        impl<S: Simd> Vector for $name<S> {
            type Number = $number;
            const LANES: usize = S::$lanes;

            #[inline(always)]
            fn splat(self, x: $number) -> Self {
                Self(self.0, self.0.$splat(x))
            }

            #[inline(always)]
            fn constant(self, x: f64) -> Self {
                self.splat(x as $number)
            }

            #[inline(always)]
            fn load(self, numbers: &[$number]) -> Self {
                let bytes = bytemuck::cast_slice(&numbers[..Self::LANES]);
                Self(self.0, bytemuck::pod_read_unaligned(bytes))
            }

            #[inline(always)]
            fn store(self, numbers: &mut [$number]) {
                numbers[..Self::LANES].copy_from_slice(bytemuck::cast_slice(&[self.1]));
            }

            #[inline(always)]
            fn abs(self) -> Self {
                let all_but_sign = self.splat(<$number>::from_bits(!0 >> 1));
                Self(self.0, self.0.$and(self.1, all_but_sign.1))
            }

            #[inline(always)]
            fn sqrt(self) -> Self {
                Self(self.0, self.0.$sqrt(self.1))
            }

            #[inline(always)]
            fn if_below(self, limit: Self, yes: Self, no: Self) -> Self {
                Self(self.0, self.0.$select(self.0.$less(self.1, limit.1), yes.1, no.1))
            }

            #[inline(always)]
            fn any_below(self, limit: Self) -> bool {
                let ones = [self.if_below(limit, self.splat(1.0), self.splat(0.0)).1];
                let lanes: &[$number] = bytemuck::cast_slice(&ones);
                lanes.iter().fold(0, |any, lane| any | lane.to_bits()) != 0
            }
        }

        impl<S: Simd> Doubles for $name<S> {
            #[inline(always)]
            fn fma(self, b: Self, c: Self) -> Self {
                Self(self.0, self.0.$fma(self.1, b.1, c.1))
            }
        }

        impl<S: Simd> Neg for $name<S> {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                Self(self.0, self.0.$xor(self.1, self.splat(-0.0).1))
            }
        }

        $(impl<S: Simd> $op for $name<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$by(self.1, other.1))
            }
        })*
    };
}
vector! {
    F32s, f32, f32s, F32_LANES, splat_f32s, and_f32s, sqrt_f32s, less_than_f32s, select_f32s,
    xor_f32s, mul_add_f32s, Add add add_f32s, Sub sub sub_f32s, Mul mul mul_f32s, Div div div_f32s
}
vector! {
    F64s, f64, f64s, F64_LANES, splat_f64s, and_f64s, sqrt_f64s, less_than_f64s, select_f64s,
    xor_f64s, mul_add_f64s, Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s
}

/// `yes` where `x < limit`, and `no` elsewhere.
#[inline(always)]
pub fn if_below<V: Vector>(x: V, limit: V, yes: Complex<V>, no: Complex<V>) -> Complex<V> {
    Complex::new(
        x.if_below(limit, yes.re, no.re),
        x.if_below(limit, yes.im, no.im),
    )
}

/// `|re| + |im|`, which is at least the modulus.
#[inline(always)]
pub fn size<V: Vector>(z: Complex<V>) -> V {
    z.re.abs() + z.im.abs()
}

/// A list of complex numbers, by parts.
pub type List<'a, T> = Complex<&'a mut [T]>;

/// How a kernel sees lists that hold entry `j` of polynomial `m` at `j WIDTH + m`.
///
/// A kernel takes a *row* of points, and passes over the *entries* of their polynomials. If `WIDTH`
/// is 1, a row has consecutive points, and an entry is the same in every lane. Otherwise each lane
/// has a polynomial of its own, and no lane ever affects another.
#[derive(Clone, Copy)]
pub struct View<V, const WIDTH: usize> {
    pub zero: V,
    /// The polynomial in the first lane.
    first: usize,
}

impl<V: Vector, const WIDTH: usize> View<V, WIDTH> {
    /// The views that cover all polynomials.
    pub const COUNT: usize = WIDTH.div_ceil(V::LANES);
    const ROW_STEP: usize = if WIDTH == 1 { V::LANES } else { WIDTH };

    #[inline(always)]
    pub fn new(zero: V, index: usize) -> Self {
        let first = index % Self::COUNT * V::LANES;
        Self { zero, first }
    }

    /// Where each row starts, for so many `points` in each polynomial.
    #[inline(always)]
    pub fn rows(self, points: usize) -> impl Iterator<Item = usize> {
        (0..(points * WIDTH).div_ceil(Self::ROW_STEP))
            .map(move |row| row * Self::ROW_STEP + self.first)
    }

    #[inline(always)]
    pub fn row(self, list: &List<V::Number>, start: usize) -> Complex<V> {
        Complex::new(
            self.zero.load(&list.re[start..]),
            self.zero.load(&list.im[start..]),
        )
    }

    #[inline(always)]
    pub fn set_row(self, list: &mut List<V::Number>, start: usize, z: Complex<V>) {
        z.re.store(&mut list.re[start..]);
        z.im.store(&mut list.im[start..]);
    }

    /// The first `count` entries of a list.
    #[inline(always)]
    pub fn entries(self, list: &[V::Number], count: usize) -> Entries<'_, V, WIDTH> {
        Entries(self, &list.as_chunks().0[..count])
    }
}

#[derive(Clone, Copy)]
pub struct Entries<'a, V: Vector, const WIDTH: usize>(View<V, WIDTH>, &'a [[V::Number; WIDTH]]);

impl<V: Vector, const WIDTH: usize> Entries<'_, V, WIDTH> {
    #[inline(always)]
    pub fn at(self, index: usize) -> V {
        let Self(View { zero, first }, entries) = self;
        if WIDTH == 1 {
            zero.splat(entries[index][0])
        } else {
            zero.load(&entries[index][first..])
        }
    }
}
