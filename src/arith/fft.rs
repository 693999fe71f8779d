//! The fast Fourier transform, with a proved error.

use super::summation::{Floating, Summation};
use super::{Arithmetic, Mag, Rounded};
use crate::watch;

/// Rows of so many bytes stay in the first-level cache, and in the second.
const CACHES: [usize; 2] = [1 << 15, 1 << 19];
/// Beyond those, so many neighbouring rows go through four levels together.
const STRIP: usize = 4;

/// `exp(2πi k / 2^level)`, for `k < 2^level`.
#[inline(always)]
pub fn turn<A: Arithmetic>(ar: A, k: usize, level: u32) -> Rounded<A::Wide> {
    let mut product = Rounded::exact(ar.real(1.0));
    for bit in (0..level).filter(|bit| k >> bit & 1 == 1) {
        product = product.mul(&ar.root_of_unity(level - bit));
    }
    product
}

/// A transform whose length is a power of two.
pub struct Fft<A: Arithmetic> {
    ar: A,
    /// `exp(2πi k / length)` at the position of frequency `k`.
    points: Vec<Rounded<A::Wide>>,
}

impl<A: Arithmetic> Fft<A> {
    pub fn new(ar: A, length: usize) -> Self {
        assert!(length.is_power_of_two());
        let mut points = Vec::with_capacity(length);
        points.push(Rounded::exact(ar.real(1.0)));
        ar.vectorize(
            #[inline(always)]
            || {
                for level in 1..=length.ilog2() {
                    let root = ar.root_of_unity(level);
                    for position in 0..points.len() {
                        points.push(points[position].mul(&root));
                    }
                }
            },
        );
        Self { ar, points }
    }

    /// Where the transform leaves frequency `k`: its bits are reversed.
    #[inline(always)]
    pub fn position(&self, k: usize) -> usize {
        k.reverse_bits()
            .checked_shr(usize::BITS - self.levels())
            .unwrap_or(0)
    }

    /// `exp(2πi k / length)`.
    #[inline(always)]
    pub fn point(&self, k: usize) -> &Rounded<A::Wide> {
        &self.points[self.position(k)]
    }

    /// The point with the most roundings.
    pub fn least_accurate_point(&self) -> &Rounded<A::Wide> {
        &self.points[self.points.len() - 1]
    }

    #[inline(always)]
    fn levels(&self) -> u32 {
        self.points.len().ilog2()
    }

    /// Apart from underflow, each output is within `compound(drift) Σ |x_j|` of the true one. A
    /// level rounds a twiddle into a pack, then does a butterfly.
    pub fn drift(&self) -> Mag {
        (self.least_accurate_point().drift() + self.ar.unit().scale(1)) * f64::from(self.levels())
    }

    /// Takes `rows` as `length` rows `x_j` of equal width, and replaces them by the rows
    /// `Σ_j x_j exp(2πi jk / length)`, each at the `position` of its `k`.
    pub fn transform(&self, rows: &mut [A::Pack]) {
        self.transform_by(Floating(self.ar), rows, &|_| ());
    }

    /// Like [`Fft::transform`]. Rows go to `finish` as they are done, while they are in cache.
    pub fn transform_by(
        &self,
        summation: impl Summation<A>,
        rows: &mut [A::Pack],
        finish: &dyn Fn(&mut [A::Pack]),
    ) {
        self.reduce(summation, rows, self.levels(), 0, finish);
    }

    /// The rows are a polynomial modulo `x^(2^levels) - points[block]`. Reduces it modulo some
    /// factors of that, and so on down. Going depth first keeps the work in cache.
    fn reduce(
        &self,
        summation: impl Summation<A>,
        rows: &mut [A::Pack],
        levels: u32,
        block: usize,
        finish: &dyn Fn(&mut [A::Pack]),
    ) {
        let (width, bytes) = (rows.len() >> levels, size_of_val(rows));
        watch::spend(bytes / 8);
        let (depth, strip) = if bytes <= CACHES[0] || levels <= 2 {
            (levels, 1)
        } else if bytes <= CACHES[1] || levels < 6 {
            (2 - levels % 2, usize::MAX)
        } else {
            (4 - levels % 2, STRIP)
        };
        let part = rows.len() >> depth;
        let strip = part.min(strip.saturating_mul(width));
        self.ar.vectorize(
            #[inline(always)]
            || {
                for start in (0..part).step_by(strip) {
                    self.split(summation, rows, (depth, block), start..start + strip, width);
                }
            },
        );
        if depth == levels {
            return finish(rows);
        }
        for (index, rows) in rows.chunks_exact_mut(part).enumerate() {
            let block = (block << depth) + index;
            self.reduce(summation, rows, levels - depth, block, finish);
        }
    }

    /// Does `depth` levels, two at a time, on one `strip` of each of the `2^depth` parts of `rows`.
    #[inline(always)]
    fn split(
        &self,
        summation: impl Summation<A>,
        rows: &mut [A::Pack],
        (depth, block): (u32, usize),
        strip: std::ops::Range<usize>,
        width: usize,
    ) {
        let (ar, part) = (self.ar, rows.len() >> depth);
        let (mut w, mut w_low, mut w_high) = (ar.zero(), ar.zero(), ar.zero());
        let mut done = 0;
        while done < depth {
            let (levels, length) = (2 - (depth - done) % 2, rows.len() >> done);
            for index in 0..1 << done {
                let block = (block << done) + index;
                let (low, high) = rows[index * length..][..length].split_at_mut(length / 2);
                ar.splat(&mut w, &self.points[2 * block].value, 0);
                if levels == 2 {
                    ar.splat(&mut w_low, &self.points[4 * block].value, 0);
                    ar.splat(&mut w_high, &self.points[4 * block + 2].value, 0);
                }
                for parts in 0..1 << (depth - done - levels) {
                    let mut row = parts * part + strip.start;
                    while row < parts * part + strip.end {
                        let (low, high) = (&mut low[row..], &mut high[row..]);
                        row += width;
                        if levels == 1 {
                            for (column, (a, b)) in low[..width].iter_mut().zip(high).enumerate() {
                                summation.butterfly(a, b, &w, column);
                            }
                            continue;
                        }
                        let ((a, b), (c, d)) =
                            (low.split_at_mut(length / 4), high.split_at_mut(length / 4));
                        four_way(summation, &mut a[..width], b, c, d, [&w, &w_low, &w_high]);
                    }
                }
            }
            done += levels;
        }
    }
}

/// Two levels in one pass over four rows, which end where the first does.
#[inline(always)]
fn four_way<A: Arithmetic>(
    summation: impl Summation<A>,
    a: &mut [A::Pack],
    b: &mut [A::Pack],
    c: &mut [A::Pack],
    d: &mut [A::Pack],
    [w, w_low, w_high]: [&A::Pack; 3],
) {
    let packs = a.iter_mut().zip(b).zip(c.iter_mut().zip(d));
    for (column, ((a, b), (c, d))) in packs.enumerate() {
        summation.butterfly(a, c, w, column);
        summation.butterfly(b, d, w, column);
        summation.butterfly(a, b, w_low, column);
        summation.butterfly(c, d, w_high, column);
    }
}
