//! Two ways to do the many sums of an expansion: in floating point, and on a grid.
//!
//! An expansion needs only absolute accuracy. So the high words of double-doubles can be multiples
//! of one power of two, and then add up without error. That takes a third of the operations. See
//! "On a grid" in `docs/bounds.md`.

use super::double_double::Dd;
use super::{Arithmetic, ComplexDd, Doubles, Lanes, MOST_LANES, Mag};

/// The most terms that a sum takes between two carries.
pub const TERMS_PER_CARRY: usize = 16;

/// The operations of a fold and a transform. Sums of one order never mix with those of another. In
/// the fold a pack has one `order`; in the transform it is a `column` of consecutive orders.
pub trait Summation<A: Arithmetic>: Copy {
    /// Makes `sum` empty.
    fn open(self, sum: &mut A::Pack, order: usize);
    /// `sum ← sum + x`, then `x ← x factor`.
    fn add_and_scale(self, sum: &mut A::Pack, x: &mut A::Pack, factor: Lanes<A::Simd>);
    /// Makes room for [`TERMS_PER_CARRY`] more terms.
    fn carry(self, _sum: &mut A::Pack) {}
    /// Readies a sum that has been carried for butterflies.
    fn close(self, _sum: &mut A::Pack, _order: usize) {}
    /// `(a, b) ← (a + b w, a - b w)`.
    fn butterfly(self, a: &mut A::Pack, b: &mut A::Pack, w: &A::Pack, column: usize);
    /// Makes a result an ordinary pack, exactly.
    fn normalise(self, _x: &mut A::Pack) {}
}

/// The arithmetic's own operations.
#[derive(Clone, Copy)]
pub struct Floating<A>(pub A);

impl<A: Arithmetic> Summation<A> for Floating<A> {
    #[inline(always)]
    fn open(self, sum: &mut A::Pack, _order: usize) {
        *sum = self.0.zero();
    }

    #[inline(always)]
    fn add_and_scale(self, sum: &mut A::Pack, x: &mut A::Pack, factor: Lanes<A::Simd>) {
        self.0.add(sum, x);
        self.0.mul_doubles(x, factor);
    }

    #[inline(always)]
    fn butterfly(self, a: &mut A::Pack, b: &mut A::Pack, w: &A::Pack, _column: usize) {
        self.0.butterfly(a, b, w);
    }
}

/// A grid for each order. With a power of two `B` above all its sums, the grid is that of the doubles
/// near the bias `3B`: adding the bias rounds to it.
pub struct Grids {
    biases: Vec<f64>,
    /// What all orders together err by, besides the errors of [`Floating`].
    pub error: Mag,
}

impl Grids {
    /// For `sizes` that are, but for a drift of 1/16, at least the sum of the moduli of each order's
    /// computed terms. There are `count` terms in an order, in a transform of `length` rows.
    pub fn new(sizes: impl Iterator<Item = Mag>, count: usize, length: usize) -> Self {
        let bound = |size: Mag| Mag::ONE.scale((size * 1.125).exponent().max(-400) + 1);
        let bounds: Vec<Mag> = sizes.map(bound).collect();
        let orders = bounds.len();
        let roundings = 52 * count + 36 * length * length.ilog2() as usize + (orders + 26).pow(2);
        let total: Mag = bounds.iter().copied().sum();
        let mut biases: Vec<f64> = bounds.iter().map(|bound| 3.0 * bound.to_f64()).collect();
        biases.resize(orders.next_multiple_of(MOST_LANES), 3.0);
        Self {
            biases,
            error: if orders <= 1024 && total <= Mag::pow2(400) {
                (total * Mag::from_count(roundings)).scale(-106)
            } else {
                Mag::INFINITY
            },
        }
    }

    /// For an arithmetic of double-doubles.
    pub fn summation<A: Arithmetic>(&self, ar: A) -> OnGrid<'_, A> {
        assert!(A::DOUBLE_DOUBLES);
        OnGrid {
            ar,
            biases: &self.biases,
        }
    }
}

/// Sums whose high words are on [`Grids`]. Neither they nor the terms are normalised.
#[derive(Clone, Copy)]
pub struct OnGrid<'a, A> {
    ar: A,
    biases: &'a [f64],
}

/// Adds `x` to a sum whose high word holds the bias, and returns what that word could not take.
#[inline(always)]
fn deposit<T: Doubles>(sum: &mut Dd<T>, x: T) -> T {
    let before = sum.hi;
    sum.hi = before + x;
    x - (sum.hi - before)
}

/// `x v + y w`, with its high word on the grid of `bias`.
#[inline(always)]
fn two_products<T: Doubles>([x, y]: [Dd<T>; 2], [v, w]: [Dd<T>; 2], bias: T) -> Dd<T> {
    let first = x.hi.fma(v.hi, bias);
    let both = y.hi.fma(w.hi, first);
    let rest = x.hi.fma(v.hi, bias - first) + y.hi.fma(w.hi, first - both);
    let rest = x.hi.fma(v.lo, y.hi.fma(w.lo, rest));
    Dd {
        hi: both - bias,
        lo: x.lo.fma(v.hi, y.lo.fma(w.hi, rest)),
    }
}

impl<A: Arithmetic> OnGrid<'_, A> {
    /// Changes the real and the imaginary part.
    #[inline(always)]
    fn each_part(self, x: &mut A::Pack, change: impl Fn(&mut Dd<Lanes<A::Simd>>)) {
        let mut z = self.ar.to_double_doubles(x);
        change(&mut z.re);
        change(&mut z.im);
        self.ar.set_double_doubles(x, z);
    }
}

impl<A: Arithmetic> Summation<A> for OnGrid<'_, A> {
    #[inline(always)]
    fn open(self, sum: &mut A::Pack, order: usize) {
        let hi = Lanes::splat(self.ar.simd(), self.biases[order]);
        let lo = hi.constant(0.0);
        let part = Dd { hi, lo };
        (self.ar).set_double_doubles(sum, ComplexDd { re: part, im: part });
    }

    #[inline(always)]
    fn add_and_scale(self, sum: &mut A::Pack, x: &mut A::Pack, factor: Lanes<A::Simd>) {
        let ar = self.ar;
        let (mut total, mut term) = (ar.to_double_doubles(sum), ar.to_double_doubles(x));
        for (total, term) in [(&mut total.re, &mut term.re), (&mut total.im, &mut term.im)] {
            let rest = deposit(total, term.hi) + term.lo;
            total.lo = total.lo + rest;
            *term = term.times_double(factor);
        }
        ar.set_double_doubles(sum, total);
        ar.set_double_doubles(x, term);
    }

    #[inline(always)]
    fn carry(self, sum: &mut A::Pack) {
        self.each_part(
            sum,
            #[inline(always)]
            |part| part.lo = deposit(part, part.lo),
        );
    }

    #[inline(always)]
    fn close(self, sum: &mut A::Pack, order: usize) {
        let bias = Lanes::splat(self.ar.simd(), self.biases[order]);
        self.each_part(
            sum,
            #[inline(always)]
            |part| part.hi = part.hi - bias,
        );
    }

    #[inline(always)]
    fn butterfly(self, a: &mut A::Pack, b: &mut A::Pack, w: &A::Pack, column: usize) {
        let ar = self.ar;
        let bias = Lanes::load(ar.simd(), &self.biases[column * A::LANES..]);
        let (x, y, w) = (
            ar.to_double_doubles(a),
            ar.to_double_doubles(b),
            ar.to_double_doubles(w),
        );
        let product = ComplexDd {
            re: two_products([y.re, y.im], [w.re, -w.im], bias),
            im: two_products([y.re, y.im], [w.im, w.re], bias),
        };
        let (hi, lo) = (product.hi(), product.lo());
        ar.set_double_doubles(a, ComplexDd::from_parts(x.hi() + hi, x.lo() + lo));
        ar.set_double_doubles(b, ComplexDd::from_parts(x.hi() - hi, x.lo() - lo));
    }

    #[inline(always)]
    fn normalise(self, x: &mut A::Pack) {
        self.each_part(
            x,
            #[inline(always)]
            |part| *part = Dd::two_sum(part.hi, part.lo),
        );
    }
}
