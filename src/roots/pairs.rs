//! Products and sums over all pairs of points, in SIMD doubles. Their errors are bounded in "From
//! values alone" in `docs/hard-input.md`.

use super::column::{ABSENT, Column, bands, excess, placed, total};
use crate::arith::{
    Arithmetic, Complex, ComplexLanes, Lanes, Simd, WideDd, parallel, power_of_two, with_arithmetic,
};
use crate::{Mag, Options, watch};

/// So many factors neither overflow nor underflow.
const FACTORS: usize = 8;
/// Rows that a thread takes at a time.
const BATCH: usize = 256;

const ONE: Complex<f64> = Complex::new(1.0, 0.0);

/// For each of the first `rows` points: the product of its differences from all other points, and
/// about the least of their moduli.
pub fn products(points: &[WideDd], rows: usize, options: &Options) -> Vec<(WideDd, Mag)> {
    with_arithmetic!(@packs ComplexLanes<_>, options.instructions, ar, {
        by_rows(ar.simd(), points, rows, options, |scale| {
            let lost: i64 = points.iter().map(|z| excess(z, scale)).sum();
            let exponent = lost + scale * (points.len() as i64 - 1);
            #[inline(always)]
            move |point, column: &_| {
                let (product, nearest) = row_product(ar.simd(), point, column, exponent);
                (product, Mag::from_f64(nearest).scale(scale))
            }
        })
    })
}

/// For each of the first `rows` points: upper bounds on `Σ size_j / distance_j` and on
/// `Σ 1 / distance_j`, over all other points.
pub fn sums(points: &[WideDd], sizes: &[Mag], rows: usize, options: &Options) -> Vec<[Mag; 2]> {
    with_arithmetic!(@packs ComplexLanes<_>, options.instructions, ar, {
        by_rows(ar.simd(), points, rows, options, |scale| {
            let size = |(z, size): (&WideDd, &Mag)| {
                let size = size.scale(-scale - excess(z, scale)).max(Mag::pow2(-500));
                Complex::new(size.to_f64(), 1.0)
            };
            let sizes = points.iter().zip(sizes).map(size).collect();
            let sizes = Column::new(ar.simd(), sizes, Complex::default());
            #[inline(always)]
            move |point, column: &_| {
                // A modulus is at least 1/√2 of what divides here. The rest of 2 covers rounding.
                let sums = row_sums(ar.simd(), point, column, &sizes).map(|&x| Mag::from_f64(x));
                [sums.re.scale(1), sums.im.scale(1 - scale)]
            }
        })
    })
}

/// For each of the first `rows` points: about `Σ charge_j / (point - point_j)` over all others.
pub fn fields(points: &[WideDd], charges: &[f64], rows: usize, options: &Options) -> Vec<WideDd> {
    with_arithmetic!(@packs ComplexLanes<_>, options.instructions, ar, {
        by_rows(ar.simd(), points, rows, options, |scale| {
            let charges = charges.iter().map(|&x| Complex::new(x, 0.0)).collect();
            let charges = Column::new(ar.simd(), charges, Complex::default());
            #[inline(always)]
            move |point, column: &_| {
                WideDd::from_doubles(row_field(ar.simd(), point, column, &charges), -scale)
            }
        })
    })
}

/// Gives the `kernel` of a scale each row's point and the column of all the others, on that scale.
fn by_rows<S: Simd, Out: Clone + Send, Kernel: Fn(Complex<f64>, &Column<S>) -> Out + Sync>(
    simd: S,
    points: &[WideDd],
    rows: usize,
    options: &Options,
    kernel: impl Fn(i64) -> Kernel,
) -> Vec<Out> {
    let mut results = vec![None; rows];
    let mut rows: Vec<usize> = (0..rows).collect();
    for (scale, band) in bands(&mut rows, points) {
        let placed = points.iter().map(|z| placed(z, scale)).collect();
        let (column, kernel) = (Column::new(simd, placed, ABSENT), kernel(scale));
        let batches: Vec<&[usize]> = band.chunks(BATCH).collect();
        let outs = parallel::map(options.threads(), &batches, |(), batch| {
            let (mut column, mut outs) = (column.clone(), Vec::with_capacity(batch.len()));
            simd.vectorize(
                #[inline(always)]
                || {
                    for &row in *batch {
                        watch::spend(points.len());
                        let point = column.replace(row, ABSENT);
                        outs.push(kernel(point, &column));
                        column.replace(row, point);
                    }
                },
            );
            outs
        });
        for (&row, out) in band.iter().zip(outs.into_iter().flatten()) {
            results[row] = Some(out);
        }
    }
    results.into_iter().flatten().collect()
}

#[inline(always)]
fn row_field<S: Simd>(
    simd: S,
    point: Complex<f64>,
    column: &Column<S>,
    charges: &Column<S>,
) -> Complex<f64> {
    let point = ComplexLanes::splat(simd, point);
    let mut field = ComplexLanes::splat(simd, Complex::default());
    for (other, charge) in column.0.iter().zip(&charges.0) {
        let gap = point - *other;
        field = field + gap.conj().times(charge.re / gap.norm());
    }
    total(field)
}

#[inline(always)]
fn row_sums<S: Simd>(
    simd: S,
    point: Complex<f64>,
    column: &Column<S>,
    sizes: &Column<S>,
) -> Complex<f64> {
    let (point, one) = (ComplexLanes::splat(simd, point), Lanes::splat(simd, 1.0));
    let mut sums = ComplexLanes::splat(simd, Complex::default());
    for (other, size) in column.0.iter().zip(&sizes.0) {
        sums = sums + size.times(one / (point - *other).size());
    }
    total(sums)
}

#[inline(always)]
fn row_product<S: Simd>(
    simd: S,
    node: Complex<f64>,
    column: &Column<S>,
    mut exponent: i64,
) -> (WideDd, f64) {
    let (node, one) = (
        ComplexLanes::splat(simd, node),
        ComplexLanes::splat(simd, ONE),
    );
    let absent = Lanes::splat(simd, ABSENT.re);
    let (mut product, mut nearest) = (one, absent);
    for points in column.0.chunks(FACTORS) {
        for point in points {
            let gap = node - *point;
            nearest = gap.size().if_below(nearest, gap.size(), nearest);
            product = product
                * Complex::new(
                    point.re.if_below(absent, gap.re, one.re),
                    point.re.if_below(absent, gap.im, one.im),
                );
        }
        let sizes = product.size();
        let shifts = Lanes::from_fn(
            simd,
            #[inline(always)]
            |lane| {
                power_of_two((1023 - (sizes.get(lane).to_bits() >> 52) as i64).clamp(-1022, 1022))
            },
        );
        for lane in 0..Lanes::<S>::COUNT {
            exponent -= (shifts.get(lane).to_bits() >> 52) as i64 - 1023;
        }
        product = product.times(shifts);
    }
    let (mut whole, mut least) = (ONE, f64::INFINITY);
    for lane in 0..Lanes::<S>::COUNT {
        (whole, least) = (whole * product.get(lane), least.min(nearest.get(lane)));
    }
    (WideDd::from_doubles(whole, exponent), least)
}
