//! Polynomials that are not given by their monomials, and their exact expansion on demand.

mod budget;
mod chebyshev;
mod factored;
mod integers;
mod mandelbrot;
mod secular;
#[cfg(test)]
mod tests;

use std::sync::{Mutex, OnceLock, TryLockError};
use std::thread;
use std::time::Duration;

use super::exact::check_degree;
use crate::{Complex, Error, Poly, Real, watch};

/// How a polynomial was given, if not by its monomials.
#[derive(Debug)]
pub enum Form {
    /// `Σ c_k T_k(x)`, where `c_k` is the coefficient of `x^k` in this exact, nonzero polynomial.
    Chebyshev(Poly),
    /// `Π (x - b_i) (1 - Σ a_i / (x - b_i))`, with a weight `a_i` for each pole `b_i`.
    Secular {
        weights: Vec<Complex<Real>>,
        poles: Vec<Complex<Real>>,
    },
    /// `p_steps`, where `p_0 = 1` and `p_(k+1) = x p_k² + 1`.
    Mandelbrot { steps: u32 },
}

impl Form {
    /// The degree plus one.
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Chebyshev(series) => series.centre_length(),
            Self::Secular { poles, .. } => poles.len() + 1,
            Self::Mandelbrot { steps } => 1 << steps,
        }
    }

    /// Whether the form shows that the monomial coefficients are real.
    fn is_real(&self) -> bool {
        match self {
            Self::Chebyshev(series) => series.is_real(),
            Self::Secular { weights, poles } => secular::is_self_conjugate(weights, poles),
            Self::Mandelbrot { .. } => true,
        }
    }

    fn expand(&self) -> Result<Poly, Error> {
        match self {
            Self::Chebyshev(series) => chebyshev::expand(series),
            Self::Secular { weights, poles } => secular::expand(weights, poles),
            Self::Mandelbrot { steps } => mandelbrot::expand(*steps),
        }
    }
}

/// A form, and its monomials once they have been needed.
#[derive(Debug)]
pub(super) struct Deferred {
    pub form: Form,
    pub is_real: bool,
    expansion: OnceLock<Poly>,
    /// Held while expanding. The cell alone would keep a failure too, but memory may come free.
    turn: Mutex<()>,
}

impl Deferred {
    pub fn new(form: Form) -> Self {
        Self {
            is_real: form.is_real(),
            form,
            expansion: OnceLock::new(),
            turn: Mutex::new(()),
        }
    }

    pub fn expansion(&self) -> Result<&Poly, Error> {
        if let Some(f) = self.expansion.get() {
            return Ok(f);
        }
        let _turn = loop {
            match self.turn.try_lock() {
                Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(1)),
                // A stop poisons it, and leaves nothing half done.
                turn => break turn,
            }
            watch::checkpoint();
        };
        if let Some(f) = self.expansion.get() {
            return Ok(f);
        }
        let f = watch::failures(|| self.form.expand())?;
        Ok(self.expansion.get_or_init(|| f))
    }
}

impl Poly {
    /// The series `Σ c_k T_k(z)` in Chebyshev polynomials of the first kind, from the real and
    /// imaginary parts of `c_0, c_1, ...`. The shorter list continues with zeros.
    pub fn from_chebyshev(re: Vec<Real>, im: Vec<Real>) -> Result<Self, Error> {
        Self::new(re, im).map(Self::into_chebyshev)
    }

    /// Puts `T_k` in the place of each `z^k`, for exact monomials. Zero needs no form.
    pub(crate) fn into_chebyshev(self) -> Self {
        match self.degree() {
            Some(_) => Self::of_form(Form::Chebyshev(self)),
            None => self,
        }
    }

    /// The monic polynomial `Π (z - b_i) (1 - Σ a_i / (z - b_i))` of the secular equation
    /// `Σ a_i / (z - b_i) = 1`, from its weights `a_i` and as many poles `b_i`.
    ///
    /// The degree is the number of poles. They may be equal, and weights may be zero: a pole that
    /// comes `m` times is a root `m - 1` times, or at least `m` times if its weights add up to zero.
    pub fn from_secular(
        weights: Vec<Complex<Real>>,
        poles: Vec<Complex<Real>>,
    ) -> Result<Self, Error> {
        if weights.len() != poles.len() {
            return Err(Error::Argument(format!(
                "there are {} weights for {} poles",
                weights.len(),
                poles.len()
            )));
        }
        check_degree(poles.len())?;
        Ok(Self::of_form(Form::Secular { weights, poles }))
    }

    /// If this is a Chebyshev series, the polynomial whose coefficient of `z^k` is that of `T_k`.
    pub fn chebyshev_series(&self) -> Option<&Self> {
        match self.form()? {
            Form::Chebyshev(series) => Some(series),
            _ => None,
        }
    }

    /// If this is a secular equation, its weights and its poles.
    pub fn secular_terms(&self) -> Option<[&[Complex<Real>]; 2]> {
        match self.form()? {
            Form::Secular { weights, poles } => Some([weights, poles]),
            _ => None,
        }
    }

    /// The Mandelbrot polynomial `p_k` of degree `2^k - 1`, where `p_0 = 1` and
    /// `p_(k+1) = z p_k² + 1`. Any other degree is an error.
    pub fn mandelbrot(degree: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        let steps = (degree + 1).ilog2();
        let below = (1 << steps) - 1;
        if degree != below {
            return Err(Error::Argument(format!(
                "a Mandelbrot polynomial has degree 2^k - 1, such as {below} or {}, not {degree}",
                2 * below + 1
            )));
        }
        Ok(Self::of_form(Form::Mandelbrot { steps }))
    }
}
