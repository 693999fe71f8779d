//! The polynomial as the user gave it.

use std::borrow::Cow;
use std::sync::Arc;

use super::forms::{Deferred, Form};
use crate::arith::{RealList, with_standard_environment};
use crate::{Complex, Error, Mag, Real, memory};

static EMPTY: Lists = Lists {
    re: RealList::EMPTY,
    im: RealList::EMPTY,
    radii: Vec::new(),
};

/// A polynomial with exact complex coefficients. The default is the zero polynomial.
///
/// A coefficient may have a radius. Results then hold for every polynomial in the balls.
/// Clones share their memory until one changes.
///
/// A Chebyshev series, a secular equation or a Mandelbrot polynomial keeps its form. It is expanded
/// when a call first needs its monomials, and that call can fail as [`Poly::to_monomial`] does.
#[derive(Debug, Clone, Default)]
pub struct Poly(Repr);

#[derive(Debug, Clone, Default)]
enum Repr {
    /// The zero polynomial, without an allocation.
    #[default]
    Empty,
    Monomial(Arc<Lists>),
    Deferred(Arc<Deferred>),
}

/// No list ends in a zero, so a real polynomial stores no imaginary parts and an exact one no radii.
#[derive(Debug, Clone, Default)]
struct Lists {
    re: RealList,
    im: RealList,
    radii: Vec<Mag>,
}

impl Lists {
    #[inline(always)]
    fn coeff(&self, power: usize) -> Complex<Cow<'_, Real>> {
        Complex::new(self.re.get(power), self.im.get(power))
    }
}

impl Poly {
    /// The highest degree.
    pub const MAX_DEGREE: usize = (1 << 31) - 1;

    /// The polynomial with these real and imaginary parts, constant term first. The shorter list
    /// continues with zeros.
    pub fn new(re: Vec<Real>, im: Vec<Real>) -> Result<Self, Error> {
        Self::from_lists(re.into(), im.into())
    }

    #[inline]
    pub(crate) fn from_lists(mut re: RealList, mut im: RealList) -> Result<Self, Error> {
        re.trim();
        im.trim();
        check_degree(re.len().max(im.len()).saturating_sub(1))?;
        let radii = Vec::new();
        Ok(Self(Repr::Monomial(Arc::new(Lists { re, im, radii }))))
    }

    pub(super) fn of_form(form: Form) -> Self {
        Self(Repr::Deferred(Arc::new(Deferred::new(form))))
    }

    /// How the polynomial was given, if not by its monomials.
    pub(crate) fn form(&self) -> Option<&Form> {
        match &self.0 {
            Repr::Empty | Repr::Monomial(_) => None,
            Repr::Deferred(deferred) => Some(&deferred.form),
        }
    }

    /// The same polynomial in the monomial basis. Another form is expanded exactly, once for all
    /// its clones.
    ///
    /// The size is estimated first. The error is [`Error::Memory`] if it is above 512 MiB or the
    /// memory is not there, and [`Error::Range`] if exponents are too far apart to be written out.
    pub fn to_monomial(&self) -> Result<Self, Error> {
        match &self.0 {
            Repr::Deferred(deferred) => deferred.expansion().cloned(),
            _ => Ok(self.clone()),
        }
    }

    fn lists(&self) -> Result<&Lists, Error> {
        match &self.0 {
            Repr::Empty => Ok(&EMPTY),
            Repr::Monomial(lists) => Ok(lists),
            Repr::Deferred(deferred) => deferred.expansion()?.lists(),
        }
    }

    /// Changes the monomials. Another form gives way to them only if that succeeds.
    fn edit(&mut self, change: impl FnOnce(&mut Lists) -> Result<(), Error>) -> Result<(), Error> {
        if let Repr::Monomial(lists) = &mut self.0 {
            return change(Arc::make_mut(lists));
        }
        let mut lists = Lists::clone(self.lists()?);
        change(&mut lists)?;
        self.0 = Repr::Monomial(Arc::new(lists));
        Ok(())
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
        self.centre_length().max(self.radii().len()).checked_sub(1)
    }

    /// The number of coefficients up to the last whose centre is not zero.
    pub(crate) fn centre_length(&self) -> usize {
        match &self.0 {
            Repr::Empty => 0,
            Repr::Monomial(lists) => lists.re.len().max(lists.im.len()),
            Repr::Deferred(deferred) => deferred.form.length(),
        }
    }

    /// Whether the centre of every coefficient is real. A secular equation counts as real only if
    /// conjugation permutes its terms, although its expansion may be real in other cases too.
    pub fn is_real(&self) -> bool {
        match &self.0 {
            Repr::Empty => true,
            Repr::Monomial(lists) => lists.im.is_empty(),
            Repr::Deferred(deferred) => deferred.is_real,
        }
    }

    /// Whether no coefficient has a radius.
    pub fn is_exact(&self) -> bool {
        self.radii().is_empty()
    }

    /// The coefficient of `z^power`, or the centre of its ball. It is zero above the degree.
    ///
    /// # Panics
    ///
    /// If the polynomial has another form that cannot be expanded. Call [`Poly::to_monomial`] first
    /// to get an error instead.
    #[inline]
    pub fn coeff(&self, power: usize) -> Complex<Cow<'_, Real>> {
        match &self.0 {
            Repr::Monomial(lists) => lists.coeff(power),
            _ => self.try_coeff(power).expect("the form has no expansion"),
        }
    }

    /// Like [`Poly::coeff`], with an error in place of its panic.
    pub(crate) fn try_coeff(&self, power: usize) -> Result<Complex<Cow<'_, Real>>, Error> {
        if self.form().is_some_and(|form| power >= form.length()) {
            return Ok(EMPTY.coeff(power));
        }
        Ok(self.lists()?.coeff(power))
    }

    /// Whether the centre of the coefficient of `z^power` is not zero.
    #[inline]
    pub(crate) fn has_term(&self, power: usize) -> bool {
        let Complex { re, im } = self.coeff(power);
        !(re.is_zero() && im.is_zero())
    }

    /// The multiplicity of zero as a root of the centre, or 0 if that is the zero polynomial.
    pub(crate) fn zero_roots(&self) -> usize {
        let lowest = (0..self.centre_length()).find(|&power| self.has_term(power));
        lowest.unwrap_or(0)
    }

    /// About the bytes of the monomials. Another form counts for nothing.
    pub(crate) fn footprint(&self) -> usize {
        match &self.0 {
            Repr::Monomial(lists) => {
                lists.re.footprint() + lists.im.footprint() + size_of_val(&lists.radii[..])
            }
            Repr::Empty | Repr::Deferred(_) => 0,
        }
    }

    /// The radius of the coefficient of `z^power`.
    pub fn radius(&self, power: usize) -> Mag {
        self.radii().get(power).copied().unwrap_or(Mag::ZERO)
    }

    /// The radii, up to the last that is not zero.
    pub(crate) fn radii(&self) -> &[Mag] {
        match &self.0 {
            Repr::Monomial(lists) => &lists.radii,
            Repr::Empty | Repr::Deferred(_) => &[],
        }
    }

    /// Sets the coefficient of `z^power`, with no radius, in the expansion of any other form. After
    /// an error the polynomial is as it was.
    pub fn set_coeff(&mut self, power: usize, value: Complex<Real>) -> Result<(), Error> {
        self.edit(|Lists { re, im, radii }| {
            if !(value.re.is_zero() && value.im.is_zero()) {
                check_degree(power)?;
            }
            re.make_room(power, &value.re)?;
            im.make_room(power, &value.im)?;
            re.set(power, value.re);
            im.set(power, value.im);
            set_radius(radii, power, Mag::ZERO);
            Ok(())
        })
    }

    /// Lets the coefficient of `z^power` be any complex number within `radius` of its centre. The
    /// radius has the range of a [`Real`]. Any other form is replaced by its expansion. After an
    /// error the polynomial is as it was.
    pub fn set_radius(&mut self, power: usize, radius: Mag) -> Result<(), Error> {
        Real::from_mag(radius)?;
        self.edit(|Lists { radii, .. }| {
            if !radius.is_zero() {
                check_degree(power)?;
                let extra = (power + 1).saturating_sub(radii.len());
                memory::reserve(radii, extra, "a polynomial of this degree")?;
            }
            set_radius(radii, power, radius);
            Ok(())
        })
    }

    /// The derivative, exactly, in the monomial basis. Radii are rounded up.
    pub fn derivative(&self) -> Result<Self, Error> {
        let differentiate = |list: &RealList| -> Result<RealList, Error> {
            let bytes = list.footprint().max(list.len() * size_of::<Real>());
            memory::require(bytes as f64, || "the derivative".into())?;
            let mut derivative = RealList::with_capacity(list.len());
            for (power, x) in list.iter().enumerate().skip(1) {
                derivative.push(x.times(power as i64)?);
            }
            Ok(derivative)
        };
        let lists = self.lists()?;
        let (re, im) = (differentiate(&lists.re)?, differentiate(&lists.im)?);
        let radii = with_standard_environment(|| differentiate_sizes(&lists.radii));
        radii
            .iter()
            .try_for_each(|&radius| Real::from_mag(radius).map(drop))?;
        Ok(Self(Repr::Monomial(Arc::new(Lists { re, im, radii }))))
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

fn set_radius(radii: &mut Vec<Mag>, power: usize, radius: Mag) {
    if power < radii.len() || !radius.is_zero() {
        radii.resize(radii.len().max(power + 1), Mag::ZERO);
        radii[power] = radius;
        let last = radii.iter().rposition(|radius| !radius.is_zero());
        radii.truncate(last.map_or(0, |last| last + 1));
    }
}

pub fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > Poly::MAX_DEGREE {
        let limit = Poly::MAX_DEGREE;
        return Err(Error::Range(format!(
            "degree {degree} is above the limit of {limit}"
        )));
    }
    Ok(())
}
