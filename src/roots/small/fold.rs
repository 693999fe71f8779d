//! Evaluation without overflow: outside the unit circle, the reversed polynomial is taken at `1/z`.

use super::vector::{List, Vector, View, if_below};
use crate::Complex;

/// A row of points `z`, and the points `w` in the unit disc that stand for them.
#[derive(Clone, Copy)]
pub struct Folded<V> {
    pub z: Complex<V>,
    pub w: Complex<V>,
    /// `|z|²`, and its reciprocal.
    pub norm: V,
    pub inverse_norm: V,
}

impl<V: Vector> Folded<V> {
    #[inline(always)]
    pub fn new(z: Complex<V>) -> Self {
        let (norm, one) = (z.norm(), z.re.constant(1.0));
        let inverse_norm = one / norm;
        let w = if_below(norm, one, z, z.conj().times(inverse_norm));
        Self {
            z,
            w,
            norm,
            inverse_norm,
        }
    }

    /// `inside` where `w` is `z`, and `outside` where it is about `1/z`.
    #[inline(always)]
    pub fn choose(self, inside: V, outside: V) -> V {
        self.norm.if_below(self.norm.constant(1.0), inside, outside)
    }

    #[inline(always)]
    pub fn choose_complex(self, inside: Complex<V>, outside: Complex<V>) -> Complex<V> {
        if_below(self.norm, self.norm.constant(1.0), inside, outside)
    }

    /// `|w|`, within `8u`.
    #[inline(always)]
    pub fn modulus(self) -> V {
        self.choose(self.norm, self.inverse_norm).sqrt()
    }

    /// The coefficient that Horner's rule takes at a `step` from 0 to the degree.
    #[inline(always)]
    pub fn coeff<const WIDTH: usize>(
        self,
        view: View<V, WIDTH>,
        list: &[V::Number],
        degree: usize,
        step: usize,
    ) -> V {
        let entries = view.entries(list, degree + 1);
        self.choose(entries.at(degree - step), entries.at(step))
    }

    #[inline(always)]
    pub fn complex_coeff<const WIDTH: usize>(
        self,
        view: View<V, WIDTH>,
        list: &List<V::Number>,
        degree: usize,
        step: usize,
    ) -> Complex<V> {
        Complex::new(
            self.coeff(view, list.re, degree, step),
            self.coeff(view, list.im, degree, step),
        )
    }
}
