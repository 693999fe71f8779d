//! The polynomial as the user gave it.

use std::sync::Arc;

use crate::arith::with_standard_environment;
use crate::{Complex, Error, Mag, Real};

static ZERO: Real = Real::ZERO;

/// A polynomial with exact complex coefficients. The default is the zero polynomial.
///
/// A coefficient may have a radius. Results then hold for every polynomial in the balls.
/// Clones share their memory until one changes.
#[derive(Debug, Clone, Default)]
pub struct Poly(Arc<Lists>);

/// No list ends in a zero, so a real polynomial stores no imaginary parts and an exact one no radii.
#[derive(Debug, Clone, Default)]
struct Lists {
    re: Vec<Real>,
    im: Vec<Real>,
    radii: Vec<Mag>,
}

impl Poly {
    /// The highest degree.
    pub const MAX_DEGREE: usize = (1 << 31) - 1;

    /// The polynomial with these real and imaginary parts, constant term first. The shorter list
    /// continues with zeros.
    pub fn new(mut re: Vec<Real>, mut im: Vec<Real>) -> Result<Self, Error> {
        trim(&mut re, Real::is_zero);
        trim(&mut im, Real::is_zero);
        check_degree(re.len().max(im.len()).saturating_sub(1))?;
        im.shrink_to_fit();
        Ok(Self(Arc::new(Lists {
            re,
            im,
            radii: Vec::new(),
        })))
    }

    /// The polynomial with these positive coefficients.
    pub(crate) fn of_sizes(sizes: &[Mag]) -> Result<Self, Error> {
        Self::new(
            sizes
                .iter()
                .map(|&size| Real::from_mag(size))
                .collect::<Result<_, _>>()?,
            Vec::new(),
        )
    }

    /// The highest power whose coefficient or radius is not zero. The zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.centre_length().max(self.0.radii.len()).checked_sub(1)
    }

    /// The number of coefficients up to the last whose centre is not zero.
    pub(crate) fn centre_length(&self) -> usize {
        self.0.re.len().max(self.0.im.len())
    }

    /// Whether the centre of every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.0.im.is_empty()
    }

    /// Whether no coefficient has a radius.
    pub fn is_exact(&self) -> bool {
        self.0.radii.is_empty()
    }

    /// The coefficient of `z^power`, or the centre of its ball. It is zero above the degree.
    #[inline]
    pub fn coeff(&self, power: usize) -> Complex<&Real> {
        Complex::new(
            self.0.re.get(power).unwrap_or(&ZERO),
            self.0.im.get(power).unwrap_or(&ZERO),
        )
    }

    /// The radius of the coefficient of `z^power`.
    pub fn radius(&self, power: usize) -> Mag {
        self.0.radii.get(power).copied().unwrap_or(Mag::ZERO)
    }

    /// The radii, up to the last that is not zero.
    pub(crate) fn radii(&self) -> &[Mag] {
        &self.0.radii
    }

    /// Sets the coefficient of `z^power`, with no radius. After an error the polynomial is as it was.
    pub fn set_coeff(&mut self, power: usize, value: Complex<Real>) -> Result<(), Error> {
        let Lists { re, im, radii } = Arc::make_mut(&mut self.0);
        reserve(re, power, value.re.is_zero())?;
        reserve(im, power, value.im.is_zero())?;
        set(re, power, value.re, Real::ZERO, Real::is_zero);
        set(im, power, value.im, Real::ZERO, Real::is_zero);
        set(radii, power, Mag::ZERO, Mag::ZERO, |radius| {
            radius.is_zero()
        });
        Ok(())
    }

    /// Lets the coefficient of `z^power` be any complex number within `radius` of its centre. The
    /// radius has the range of a [`Real`]. After an error the polynomial is as it was.
    pub fn set_radius(&mut self, power: usize, radius: Mag) -> Result<(), Error> {
        Real::from_mag(radius)?;
        let radii = &mut Arc::make_mut(&mut self.0).radii;
        reserve(radii, power, radius.is_zero())?;
        set(radii, power, radius, Mag::ZERO, |radius| radius.is_zero());
        Ok(())
    }

    /// The derivative, exactly. Radii are rounded up.
    pub fn derivative(&self) -> Result<Self, Error> {
        let differentiate = |list: &[Real]| -> Result<Vec<Real>, Error> {
            list.iter()
                .enumerate()
                .skip(1)
                .map(|(power, x)| x.times(power as i64))
                .collect()
        };
        let (re, im) = (differentiate(&self.0.re)?, differentiate(&self.0.im)?);
        let radii = with_standard_environment(|| differentiate_sizes(&self.0.radii));
        radii
            .iter()
            .try_for_each(|&radius| Real::from_mag(radius).map(drop))?;
        Ok(Self(Arc::new(Lists { re, im, radii })))
    }
}

/// Upper bounds on the coefficients of a derivative, from those of the polynomial.
pub fn differentiate_sizes(sizes: &[Mag]) -> Vec<Mag> {
    sizes
        .iter()
        .enumerate()
        .skip(1)
        .map(|(power, &size)| size * power as f64)
        .collect()
}

fn trim<T>(list: &mut Vec<T>, is_zero: impl Fn(&T) -> bool) {
    list.truncate(
        list.iter()
            .rposition(|x| !is_zero(x))
            .map_or(0, |last| last + 1),
    );
}

/// Makes room for an entry, unless it is zero.
fn reserve<T>(list: &mut Vec<T>, power: usize, is_zero: bool) -> Result<(), Error> {
    if is_zero {
        return Ok(());
    }
    check_degree(power)?;
    list.try_reserve((power + 1).saturating_sub(list.len()))
        .map_err(|_| Error::Memory(format!("no memory for a polynomial of degree {power}")))
}

fn set<T: Clone>(list: &mut Vec<T>, power: usize, x: T, zero: T, is_zero: impl Fn(&T) -> bool) {
    if power < list.len() || !is_zero(&x) {
        list.resize(list.len().max(power + 1), zero);
        list[power] = x;
        trim(list, is_zero);
    }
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
