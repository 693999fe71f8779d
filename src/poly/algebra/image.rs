//! The square-free decomposition modulo one prime.

use super::Factors;
use super::field::{Field, Residue};
use super::gaussian::Gaussian;
use super::ring::Ring;
use crate::{Complex, Real};

/// The monic factors of a polynomial under both embeddings of the Gaussian rationals.
pub struct Image {
    pub field: Field,
    /// With the field's imaginary unit for `i`.
    factors: Factors<Residue>,
    /// With its negative. The degrees and multiplicities are the same.
    conjugates: Factors<Residue>,
}

impl Image {
    /// `None` if the prime divides a denominator, lowers the degree, or is plainly unlucky.
    pub fn new(field: Field, terms: &[Complex<&Real>], is_real: bool) -> Option<Self> {
        let parts: Vec<_> = terms
            .iter()
            .map(|z| Some((field.of_real(z.re)?, field.of_real(z.im)?)))
            .collect::<Option<_>>()?;
        let ring = Ring::new(field, terms.len());
        let decompose_with = |i| {
            let embed = |&(re, im)| field.add(re, field.mul(i, im));
            let f: Vec<_> = parts.iter().map(embed).collect();
            (f.last() != Some(&Residue::ZERO)).then(|| decompose(&ring, &f))
        };
        let factors = decompose_with(field.imaginary_unit())?;
        // A square-free image ends the search and is never lifted, so it needs no conjugate.
        let conjugates = if is_real || matches!(factors[..], [(_, 1)]) {
            factors.clone()
        } else {
            decompose_with(field.neg(field.imaginary_unit()))?
        };
        Self::of_factors(field, factors, conjugates)
    }

    /// `None` if the two embeddings disagree.
    pub fn of_factors(
        field: Field,
        factors: Factors<Residue>,
        conjugates: Factors<Residue>,
    ) -> Option<Self> {
        shape(&factors).eq(shape(&conjugates)).then_some(Self {
            field,
            factors,
            conjugates,
        })
    }

    pub fn is_square_free(&self) -> bool {
        matches!(self.factors[..], [(_, 1)])
    }

    pub fn shape(&self) -> impl Iterator<Item = (usize, usize)> {
        shape(&self.factors)
    }

    /// Divides every root by `unit`.
    pub fn rescale(&mut self, unit: Residue) {
        let (field, ratio) = (self.field, self.field.inverse(unit));
        for (factor, _) in self.factors.iter_mut().chain(&mut self.conjugates) {
            let mut power = field.one;
            for x in factor.iter_mut().rev() {
                *x = field.mul(*x, power);
                power = field.mul(power, ratio);
            }
        }
    }

    /// The real and imaginary parts of the coefficients, one factor after another.
    pub fn parts(&self) -> impl Iterator<Item = Complex<Residue>> {
        let field = self.field;
        let half = field.power_of(2, -1);
        let half_over_i = field.neg(field.mul(half, field.imaginary_unit()));
        let pairs = self.factors.iter().zip(&self.conjugates);
        pairs
            .flat_map(|((a, _), (b, _))| a.iter().zip(b))
            .map(move |(&x, &y)| {
                let (sum, difference) = (field.add(x, y), field.sub(x, y));
                Complex::new(field.mul(sum, half), field.mul(difference, half_over_i))
            })
    }

    /// Whether these polynomials keep their degrees, and are multiples of the factors.
    pub fn is_image_of(&self, lifted: &Factors<Gaussian>) -> bool {
        let field = self.field;
        shape(lifted).eq(self.shape())
            && lifted
                .iter()
                .zip(&self.factors)
                .all(|((h, _), (monic, _))| {
                    let image = field.of_gaussians(h, field.imaginary_unit());
                    let leading = image[image.len() - 1];
                    let multiple = monic.iter().map(|&x| field.mul(x, leading));
                    leading != Residue::ZERO && multiple.eq(image)
                })
    }
}

/// The degree and multiplicity of each factor.
pub fn shape<T>(factors: &Factors<T>) -> impl Iterator<Item = (usize, usize)> {
    factors.iter().map(|(h, m)| (h.len() - 1, *m))
}

/// Yun's algorithm, which holds because the prime exceeds the degree.
fn decompose(ring: &Ring, f: &[Residue]) -> Factors<Residue> {
    let derivative = ring.derivative(f);
    let repeated = ring.gcd(f, &derivative);
    // At multiplicity m, `rest` is the product of the h_k with k ≥ m, and `weighted / rest` is the
    // sum of (k - m + 1) h_k' / h_k over them.
    let mut rest = ring.quotient(f, &repeated);
    let mut weighted = ring.quotient(&derivative, &repeated);
    let (mut factors, mut multiplicity) = (Vec::new(), 1);
    while rest.len() > 1 {
        weighted = ring.sub(weighted, &ring.derivative(&rest));
        let factor = ring.gcd(&rest, &weighted);
        if factor.len() > 1 {
            rest = ring.quotient(&rest, &factor);
            weighted = ring.quotient(&weighted, &factor);
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    factors
}
