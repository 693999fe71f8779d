//! Where each disc's roots are, with respect to the axes and the search set.

use pwpoly::{Complex, Error, Membership, Options, Real, Region, Roots};

use super::{Attributes, Inclusion, SearchSet, Settings};

/// The inclusion and the attributes for each disc of `roots`.
pub fn locate(
    roots: &Roots,
    settings: &Settings,
    options: &Options,
) -> Result<Vec<(Inclusion, Attributes)>, Error> {
    let (set, length) = (settings.search_set, roots.as_slice().len());
    let in_closure = |set: SearchSet| -> Result<Vec<Inclusion>, Error> {
        let mut options = options.clone();
        options.set_region(Some(closure(set)?));
        let inclusion = |membership| match membership {
            Some(Membership::Inside) => Inclusion::In,
            Some(Membership::Undecided) => Inclusion::Unknown,
            None => Inclusion::Out,
        };
        Ok(roots
            .classify(&options)?
            .into_iter()
            .map(inclusion)
            .collect())
    };
    let on_axis = |axis: SearchSet, is_asked: bool| {
        if is_asked || set == axis {
            in_closure(axis)
        } else {
            Ok(vec![Inclusion::Unknown; length])
        }
    };
    let in_open_set = |opposite: SearchSet| -> Result<Vec<Inclusion>, Error> {
        let sides = in_closure(set)?.into_iter().zip(in_closure(opposite)?);
        let inclusion = |sides| match sides {
            (Inclusion::Out, _) => Inclusion::Out,
            (_, Inclusion::Out) => Inclusion::In,
            _ => Inclusion::Unknown,
        };
        Ok(sides.map(inclusion).collect())
    };

    let real = on_axis(SearchSet::RealAxis, settings.detect_real)?;
    let imaginary = on_axis(SearchSet::ImaginaryAxis, settings.detect_imaginary)?;
    let inclusions = match set {
        SearchSet::Plane => vec![Inclusion::In; length],
        SearchSet::RealAxis => real.clone(),
        SearchSet::ImaginaryAxis => imaginary.clone(),
        SearchSet::Right => in_open_set(SearchSet::Left)?,
        SearchSet::Left => in_open_set(SearchSet::Right)?,
        SearchSet::Upper => in_open_set(SearchSet::Lower)?,
        SearchSet::Lower => in_open_set(SearchSet::Upper)?,
        SearchSet::InsideCircle => in_open_set(SearchSet::OutsideCircle)?,
        SearchSet::OutsideCircle => in_open_set(SearchSet::InsideCircle)?,
    };
    let attributes = real.into_iter().zip(imaginary).map(|axes| match axes {
        (Inclusion::In, _) => Attributes::Real,
        (_, Inclusion::In) => Attributes::Imaginary,
        (Inclusion::Out, Inclusion::Out) => Attributes::NotRealNorImaginary,
        (Inclusion::Out, Inclusion::Unknown) => Attributes::NotReal,
        (Inclusion::Unknown, Inclusion::Out) => Attributes::NotImaginary,
        (Inclusion::Unknown, Inclusion::Unknown) => Attributes::None,
    });
    Ok(inclusions.into_iter().zip(attributes).collect())
}

/// The set with its boundary.
fn closure(set: SearchSet) -> Result<Region, Error> {
    let (zero, origin) = (|| Some(Real::ZERO), Complex::new(Real::ZERO, Real::ZERO));
    match set {
        SearchSet::Plane => Ok(Region::default()),
        SearchSet::Right => Region::rectangle([zero(), None], [None, None]),
        SearchSet::Left => Region::rectangle([None, zero()], [None, None]),
        SearchSet::Upper => Region::rectangle([None, None], [zero(), None]),
        SearchSet::Lower => Region::rectangle([None, None], [None, zero()]),
        SearchSet::InsideCircle => Region::disc(origin, 1.into()),
        SearchSet::OutsideCircle => Region::outside_disc(origin, 1.into()),
        SearchSet::RealAxis => Region::rectangle([None, None], [zero(), zero()]),
        SearchSet::ImaginaryAxis => Region::rectangle([zero(), zero()], [None, None]),
    }
}
