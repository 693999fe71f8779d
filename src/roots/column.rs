//! Points with an exponent as SIMD doubles, on the scale of a few of them.

use crate::arith::{Complex, ComplexLanes, Lanes, Simd, Wide, WideDd, power_of_two};

/// The exponents of the points that share a scale differ by less than this.
const BAND: i64 = 64;
/// A point more than this many bits above the scale is as good as constant, and is brought closer.
const FAR: i64 = 118;
/// Stands for a point that must have no effect.
pub const ABSENT: Complex<f64> = Complex::new(1e60, 0.0);

/// Splits `rows` into bands of `points` of about one size. Gives each with its scale.
pub fn bands<'a>(rows: &'a mut [usize], points: &[WideDd]) -> Vec<(i64, &'a [usize])> {
    rows.sort_by_key(|&row| points[row].exponent());
    let (mut bands, mut rest) = (Vec::new(), &*rows);
    while let Some(&first) = rest.first() {
        let low = points[first].exponent();
        let (band, later) =
            rest.split_at(rest.partition_point(|&row| points[row].exponent() < low + BAND));
        bands.push(((low + points[band[band.len() - 1]].exponent()) / 2, band));
        rest = later;
    }
    bands
}

/// By how many bits a point is brought closer on a scale.
pub fn excess(z: &WideDd, scale: i64) -> i64 {
    (z.exponent() - scale - FAR).max(0)
}

/// `z / 2^scale`, which must not be huge.
pub fn scaled(z: &WideDd, scale: i64) -> Complex<f64> {
    let shift = z.exponent() - scale;
    z.mantissa().times(if shift < -600 {
        0.0
    } else {
        power_of_two(shift)
    })
}

pub fn placed(z: &WideDd, scale: i64) -> Complex<f64> {
    scaled(z, scale + excess(z, scale))
}

/// Complex numbers in whole vectors.
#[derive(Clone)]
pub struct Column<S: Simd>(pub Vec<ComplexLanes<S>>);

impl<S: Simd> Column<S> {
    #[inline(always)]
    pub fn new(simd: S, entries: Vec<Complex<f64>>, padding: Complex<f64>) -> Self {
        let mut column = Self(vec![
            ComplexLanes::splat(simd, padding);
            entries.len().div_ceil(Lanes::<S>::COUNT)
        ]);
        for (index, entry) in entries.into_iter().enumerate() {
            column.replace(index, entry);
        }
        column
    }

    #[inline(always)]
    pub fn replace(&mut self, index: usize, z: Complex<f64>) -> Complex<f64> {
        let (vector, lane) = (
            &mut self.0[index / Lanes::<S>::COUNT],
            index % Lanes::<S>::COUNT,
        );
        let old = vector.get(lane);
        vector.set(lane, z);
        old
    }
}

#[inline(always)]
pub fn total<S: Simd>(z: ComplexLanes<S>) -> Complex<f64> {
    (0..Lanes::<S>::COUNT).fold(Complex::default(), |sum, lane| sum + z.get(lane))
}
