//! The fast Fourier transform, with a proved error.

use super::{Arithmetic, Mag, Rounded};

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
        let zero = self.ar.zero();
        let mut twiddles = [zero.clone(), zero.clone(), zero];
        self.reduce(rows, self.levels(), 0, &mut twiddles);
    }

    /// The rows are a polynomial modulo `x^(2^levels) - points[block]`. Reduces it modulo the two
    /// or four factors of that, and so on down. Going depth first keeps the work in cache.
    fn reduce(&self, rows: &mut [A::Pack], levels: u32, block: usize, twiddles: &mut [A::Pack; 3]) {
        if levels == 0 {
            return;
        }
        let done = 2 - levels % 2;
        let ar = self.ar;
        ar.vectorize(
            #[inline(always)]
            || {
                let [w, w_low, w_high] = &mut *twiddles;
                ar.splat(w, &self.points[2 * block].value, 0);
                let (low, high) = rows.split_at_mut(rows.len() / 2);
                if done == 1 {
                    for (a, b) in low.iter_mut().zip(high) {
                        ar.butterfly(a, b, w);
                    }
                    return;
                }
                ar.splat(w_low, &self.points[4 * block].value, 0);
                ar.splat(w_high, &self.points[4 * block + 2].value, 0);
                let quarter = low.len() / 2;
                let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
                four_way(ar, a, b, c, d, twiddles);
            },
        );
        for (index, rows) in rows.chunks_exact_mut(rows.len() >> done).enumerate() {
            self.reduce(rows, levels - done, (block << done) + index, twiddles);
        }
    }
}

/// Two levels in one pass over memory.
#[inline(always)]
fn four_way<A: Arithmetic>(
    ar: A,
    a: &mut [A::Pack],
    b: &mut [A::Pack],
    c: &mut [A::Pack],
    d: &mut [A::Pack],
    [w, w_low, w_high]: &[A::Pack; 3],
) {
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        ar.butterfly(a, c, w);
        ar.butterfly(b, d, w);
        ar.butterfly(a, b, w_low);
        ar.butterfly(c, d, w_high);
    }
}
