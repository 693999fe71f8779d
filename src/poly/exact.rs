//! The polynomial as the user gave it.

use crate::{Complex, Error, Real};

static ZERO: Real = Real::ZERO;

/// A polynomial with exact complex coefficients. The default is the zero polynomial.
#[derive(Debug, Clone, Default)]
pub struct Poly {
    // Neither list ends in a zero, so a real polynomial stores no imaginary parts.
    re: Vec<Real>,
    im: Vec<Real>,
}

impl Poly {
    /// The highest degree.
    pub const MAX_DEGREE: usize = (1 << 31) - 1;

    /// The polynomial with these real and imaginary parts, constant term first. The shorter list
    /// continues with zeros.
    pub fn new(mut re: Vec<Real>, mut im: Vec<Real>) -> Result<Self, Error> {
        trim(&mut re);
        trim(&mut im);
        check_degree(re.len().max(im.len()).saturating_sub(1))?;
        im.shrink_to_fit();
        Ok(Self { re, im })
    }

    /// The degree, which the zero polynomial lacks.
    pub fn degree(&self) -> Option<usize> {
        self.re.len().max(self.im.len()).checked_sub(1)
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.im.is_empty()
    }

    /// The coefficient of `z^power`, which is zero above the degree.
    pub fn coeff(&self, power: usize) -> Complex<&Real> {
        Complex::new(
            self.re.get(power).unwrap_or(&ZERO),
            self.im.get(power).unwrap_or(&ZERO),
        )
    }

    /// Sets the coefficient of `z^power`. After an error the polynomial is as it was.
    pub fn set_coeff(&mut self, power: usize, value: Complex<Real>) -> Result<(), Error> {
        let parts = [(&mut self.re, value.re), (&mut self.im, value.im)];
        let mut changes =
            parts.map(|(list, x)| (power < list.len() || !x.is_zero()).then_some((list, x)));
        for (list, _) in changes.iter_mut().flatten() {
            check_degree(power)?;
            list.try_reserve((power + 1).saturating_sub(list.len()))
                .map_err(|_| {
                    Error::Memory(format!("no memory for a polynomial of degree {power}"))
                })?;
        }
        for (list, x) in changes.into_iter().flatten() {
            list.resize(list.len().max(power + 1), Real::ZERO);
            list[power] = x;
            trim(list);
        }
        Ok(())
    }
}

fn trim(list: &mut Vec<Real>) {
    list.truncate(
        list.iter()
            .rposition(|x| !x.is_zero())
            .map_or(0, |last| last + 1),
    );
}

fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > Poly::MAX_DEGREE {
        let limit = Poly::MAX_DEGREE;
        return Err(Error::Range(format!(
            "degree {degree} is above the limit of {limit}"
        )));
    }
    Ok(())
}
