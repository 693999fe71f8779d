//! The exact numbers that define a polynomial, which a caller sets one at a time.

use std::borrow::Cow;

use pwpoly::{Complex, Error, Poly, Real};

use super::{Outcome, refuse};

const ZERO: Complex<Real> = Complex::new(Real::ZERO, Real::ZERO);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Monomial,
    Chebyshev,
    Secular,
}

enum Terms {
    Monomial(Poly),
    /// The coefficient of `x^k` stands for that of `T_k`.
    Chebyshev(Poly),
    Secular {
        weights: Vec<Complex<Real>>,
        poles: Vec<Complex<Real>>,
    },
}

pub struct Definition {
    /// The degree that was declared. Its coefficient may be zero.
    degree: usize,
    terms: Terms,
    /// Kept until a term changes, since it remembers its expansion.
    assembled: Option<Poly>,
}

/// Reads a degree from any of C's integers.
pub fn checked_degree(degree: impl Into<i128>) -> Outcome<usize> {
    let (degree, limit) = (degree.into(), Poly::MAX_DEGREE);
    match usize::try_from(degree) {
        Ok(degree) if degree <= limit => Ok(degree),
        _ => refuse(format!(
            "the degree must be from 0 to {limit}, not {degree}"
        )),
    }
}

impl Definition {
    /// With every term zero.
    pub fn new(kind: Kind, degree: usize) -> Outcome<Self> {
        let terms = match kind {
            Kind::Monomial => Terms::Monomial(Poly::default()),
            Kind::Chebyshev => Terms::Chebyshev(Poly::default()),
            Kind::Secular => Terms::Secular {
                weights: zeros(degree)?,
                poles: zeros(degree)?,
            },
        };
        Ok(Self {
            degree,
            terms,
            assembled: None,
        })
    }

    pub fn of(f: Poly) -> Outcome<Self> {
        let terms = if let Some(series) = f.chebyshev_series() {
            Terms::Chebyshev(series.clone())
        } else if let Some([weights, poles]) = f.secular_terms() {
            let (weights, poles) = (weights.to_vec(), poles.to_vec());
            Terms::Secular { weights, poles }
        } else {
            Terms::Monomial(f.to_monomial()?)
        };
        Ok(Self {
            degree: f.degree().unwrap_or(0),
            terms,
            assembled: Some(f),
        })
    }

    pub fn kind(&self) -> Kind {
        match self.terms {
            Terms::Monomial(_) => Kind::Monomial,
            Terms::Chebyshev(_) => Kind::Chebyshev,
            Terms::Secular { .. } => Kind::Secular,
        }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Every coefficient, or every weight and pole.
    pub fn numbers(&self) -> Box<dyn Iterator<Item = Complex<Cow<'_, Real>>> + '_> {
        match &self.terms {
            Terms::Monomial(f) | Terms::Chebyshev(f) => {
                Box::new((0..=self.degree).map(|power| f.coeff(power)))
            }
            Terms::Secular { weights, poles } => Box::new(
                (weights.iter().chain(poles))
                    .map(|z| Complex::new(Cow::Borrowed(&z.re), Cow::Borrowed(&z.im))),
            ),
        }
    }

    pub fn coeff(&self, index: i64) -> Outcome<Complex<Cow<'_, Real>>> {
        let (Terms::Monomial(f) | Terms::Chebyshev(f)) = &self.terms else {
            return refuse("a secular equation has no coefficients");
        };
        Ok(f.coeff(position(index, self.degree + 1, self.degree)?))
    }

    pub fn set_coeff(&mut self, index: i64, value: Complex<Real>) -> Outcome {
        let (Terms::Monomial(f) | Terms::Chebyshev(f)) = &mut self.terms else {
            return refuse("a secular equation has no coefficients");
        };
        self.assembled = None;
        f.set_coeff(position(index, self.degree + 1, self.degree)?, value)
    }

    pub fn set_term(&mut self, index: i64, weight: Complex<Real>, pole: Complex<Real>) -> Outcome {
        let Terms::Secular { weights, poles } = &mut self.terms else {
            return refuse("only a secular equation has weights and poles");
        };
        let index = position(index, self.degree, self.degree)?;
        (weights[index], poles[index], self.assembled) = (weight, pole, None);
        Ok(())
    }

    /// Divides nonzero monomials by the highest power of `x` that they hold, and returns it.
    pub fn deflate(&mut self) -> Outcome<usize> {
        let Terms::Monomial(f) = &mut self.terms else {
            return Ok(0);
        };
        let length = f.degree().map_or(0, |degree| degree + 1);
        let lowest = (0..length).find(|&power| !is_zero(&f.coeff(power)));
        let Some(lowest @ 1..) = lowest else {
            return Ok(0);
        };
        let (re, im) = parts(f, lowest);
        (*f, self.assembled) = (Poly::new(re, im)?, None);
        self.degree -= lowest;
        Ok(lowest)
    }

    /// Lowers the declared degree to the true one.
    pub fn drop_leading_zeros(&mut self) {
        if let Terms::Monomial(f) | Terms::Chebyshev(f) = &self.terms {
            self.degree = f.degree().unwrap_or(self.degree);
        }
    }

    pub fn assemble(&mut self) -> Outcome<Poly> {
        let f = match (self.assembled.take(), &self.terms) {
            (Some(f), _) => f,
            (None, Terms::Monomial(f)) => f.clone(),
            (None, Terms::Chebyshev(series)) => {
                let (re, im) = parts(series, 0);
                Poly::from_chebyshev(re, im)?
            }
            (None, Terms::Secular { weights, poles }) => {
                Poly::from_secular(weights.clone(), poles.clone())?
            }
        };
        Ok(self.assembled.insert(f).clone())
    }
}

pub fn is_zero(z: &Complex<Cow<Real>>) -> bool {
    z.re.is_zero() && z.im.is_zero()
}

/// The real and the imaginary parts of the coefficients, from a power upwards.
fn parts(f: &Poly, lowest: usize) -> (Vec<Real>, Vec<Real>) {
    let coeffs = (lowest..=f.degree().unwrap_or(0)).map(|power| f.coeff(power));
    coeffs
        .map(|c| (c.re.into_owned(), c.im.into_owned()))
        .unzip()
}

fn position(index: i64, length: usize, degree: usize) -> Outcome<usize> {
    match usize::try_from(index) {
        Ok(index) if index < length => Ok(index),
        _ => refuse(format!("index {index} is out of range for degree {degree}")),
    }
}

fn zeros(length: usize) -> Outcome<Vec<Complex<Real>>> {
    let mut list = Vec::new();
    (list.try_reserve_exact(length))
        .map_err(|_| Error::Memory(format!("no memory for {length} terms")))?;
    list.resize(length, ZERO);
    Ok(list)
}
