//! The interface between the algorithms and the number types.

use std::borrow::Cow;

use super::{
    Complex, ComplexDd, ComplexLanes, Dyadic, Lanes, Mag, Multi, Real, Rounded, Simd, Wide, WideDd,
    WideLanes,
};

/// A working precision on an instruction set.
///
/// Inner loops work on packs of complex numbers, one in each SIMD lane. Operations are in place,
/// so that a pack may own memory. Each is a case of `x y + z`, and errs in each lane by at most
/// `η (|x| |y| + |z|) + φ`, where `η` is the `unit` and `φ` the `floor`.
pub trait Arithmetic: Copy + Send + Sync + 'static {
    type Simd: Simd;
    type Pack: Clone + Send + Sync + 'static;
    /// Single numbers, at least as precise as packs.
    type Wide: Wide;
    /// One of those in each lane.
    type Wides: WideLanes<Wide = Self::Wide>;
    const LANES: usize = Lanes::<Self::Simd>::COUNT;
    /// Whether packs hold double-doubles.
    const DOUBLE_DOUBLES: bool = false;

    fn simd(self) -> Self::Simd;
    /// The relative error of one operation.
    fn unit(self) -> Mag;
    /// The absolute error that underflow adds to one operation.
    fn floor(self) -> Mag;

    /// `z 2^exponent`, exactly.
    fn wide(self, z: Complex<f64>, exponent: i64) -> Self::Wide;
    /// `z` after one rounding.
    fn wide_from_dyadic(self, z: &Complex<Dyadic>) -> Self::Wide;
    /// `exact` after one rounding, which may be `short`, its rounding to a double-double.
    fn round<'a>(self, exact: Complex<&Real>, short: &'a WideDd) -> Cow<'a, Self::Wide>;
    /// `exp(2πi / 2^level)`.
    fn root_of_unity(self, level: u32) -> Rounded<Self::Wide>;

    fn zero(self) -> Self::Pack;
    /// Puts `z 2^shift` in one lane. This counts as an operation.
    fn set_lane(self, x: &mut Self::Pack, lane: usize, z: &Self::Wide, shift: i64);
    /// Puts `z 2^shift` in every lane. This counts as an operation.
    fn splat(self, x: &mut Self::Pack, z: &Self::Wide, shift: i64);
    /// One lane, within `φ`.
    fn lane(self, x: &Self::Pack, lane: usize) -> Self::Wide;
    fn copy_lane(self, x: &mut Self::Pack, lane: usize, source: &Self::Pack, source_lane: usize);
    /// Sets lane `j` of `target[i stride]` to lane `i` of `source(j)`, as far as `target` reaches.
    fn transpose<'a>(
        self,
        source: impl Fn(usize) -> &'a Self::Pack,
        target: &mut [Self::Pack],
        stride: usize,
    );
    /// The `number` for each lane.
    fn wides(self, number: impl Fn(usize) -> Self::Wide) -> Self::Wides;
    /// Every lane, within `φ`.
    fn to_wides(self, x: &Self::Pack) -> Self::Wides;
    /// Sets every lane. This counts as an operation.
    fn set_wides(self, x: &mut Self::Pack, z: &Self::Wides);
    /// The words of a pack in hardware.
    fn to_double_doubles(self, _x: &Self::Pack) -> ComplexDd<Lanes<Self::Simd>> {
        unreachable!("only packs in hardware have words")
    }
    /// Sets the words of a pack in hardware. For doubles, this counts as an operation.
    fn set_double_doubles(self, _x: &mut Self::Pack, _z: ComplexDd<Lanes<Self::Simd>>) {
        unreachable!("only packs in hardware have words")
    }
    /// Sets `x` to `z`, exactly.
    fn set_doubles(self, x: &mut Self::Pack, z: ComplexLanes<Self::Simd>);
    /// A power of two by which to divide these packs, so that doubles can hold the largest.
    fn common_exponent(self, packs: &[Self::Pack]) -> i64;
    /// `x / 2^exponent`, for a `common_exponent`. Each part is within `2^-52` of itself, plus
    /// `2^-1000`.
    fn to_doubles(self, x: &Self::Pack, exponent: i64) -> ComplexLanes<Self::Simd>;

    /// `x ← x + z`.
    fn add(self, x: &mut Self::Pack, z: &Self::Pack);
    /// `x ← x y`.
    fn mul(self, x: &mut Self::Pack, y: &Self::Pack);
    /// `x ← x y`, where `y` has no imaginary part.
    fn mul_real(self, x: &mut Self::Pack, y: &Self::Pack) {
        self.mul(x, y);
    }
    /// `x ← x y`, for real `y`.
    fn mul_doubles(self, x: &mut Self::Pack, y: Lanes<Self::Simd>);
    /// `x ← x y + z`.
    fn mul_add(self, x: &mut Self::Pack, y: &Self::Pack, z: &Self::Pack);
    /// `(a, b) ← (a + b w, a - b w)`.
    fn butterfly(self, a: &mut Self::Pack, b: &mut Self::Pack, w: &Self::Pack);

    /// This arithmetic, if it is the one for which there are quasi-linear methods.
    #[inline(always)]
    fn as_multi(self) -> Option<Multi> {
        None
    }

    /// `x`, exactly.
    #[inline(always)]
    fn real(self, x: f64) -> Self::Wide {
        self.wide(Complex::new(x, 0.0), 0)
    }

    /// A finite nonzero `x`, exactly.
    #[inline(always)]
    fn magnitude(self, x: Mag) -> Self::Wide {
        self.wide(Complex::new(x.mantissa(), 0.0), x.exponent())
    }

    /// Runs `kernel`, which must be `#[inline(always)]`, compiled for the instruction set.
    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        pulp::Simd::vectorize(self.simd(), kernel)
    }
}
