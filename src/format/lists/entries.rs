//! The numbers of a list as they are read, and what they amount to.

use super::columns::Role;
use super::number;
use crate::format::Points;
use crate::format::scanner::Scanner;
use crate::poly::check_degree;
use crate::{Complex, Error, Mag, Poly, Real, memory};

/// Each list is empty, or has one entry for each row.
pub struct Entries<'a> {
    scanner: Scanner<'a>,
    values: Vec<Complex<Real>>,
    radii: Vec<Mag>,
    /// Each with its cell.
    powers: Vec<(usize, &'a [u8])>,
    indices: Vec<(usize, &'a [u8])>,
    /// Whether the caller allows decimal commas, and the last cells with one and with a point.
    decimal_comma: Option<bool>,
    marks: [Option<&'a [u8]>; 2],
    /// Whether each comma so far could as well group thousands.
    may_group: bool,
}

impl<'a> Entries<'a> {
    /// Unless `decimal_comma` is given, a comma in a cell is a decimal one where nothing else fits.
    pub fn new(scanner: &Scanner<'a>, decimal_comma: Option<bool>) -> Self {
        Self {
            scanner: scanner.clone(),
            values: Vec::new(),
            radii: Vec::new(),
            powers: Vec::new(),
            indices: Vec::new(),
            decimal_comma,
            marks: [None; 2],
            may_group: true,
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Adds a row, which has a cell for each role.
    pub fn push(&mut self, roles: &[Role], cells: &[&'a [u8]]) -> Result<(), Error> {
        let mut value = Complex::new(Real::ZERO, Real::ZERO);
        for (role, &cell) in roles.iter().zip(cells) {
            match role {
                Role::Re if !roles.contains(&Role::Im) => value = self.number(cell)?,
                Role::Re => value.re = self.real(cell)?,
                Role::Im => value.im = self.real(cell)?,
                Role::Radius => {
                    let radius = self.real(cell)?.to_radius();
                    let refusal = |error| {
                        self.scanner
                            .refuse(cell, format_args!("is no radius: {error}"))
                    };
                    push(&mut self.radii, radius.map_err(refusal)?)?;
                }
                Role::Power => push(&mut self.powers, whole(&self.scanner, cell, "a power")?)?,
                Role::Index => push(&mut self.indices, whole(&self.scanner, cell, "an index")?)?,
                Role::Skip => {}
            }
        }
        push(&mut self.values, value)
    }

    fn number(&mut self, cell: &'a [u8]) -> Result<Complex<Real>, Error> {
        if number::has_decimal_comma(cell) {
            if self.decimal_comma == Some(false) {
                return Err(self
                    .scanner
                    .refuse(cell, "has a comma, against --decimal-point"));
            }
            self.may_group &= groups_thousands(cell, b',');
            self.marks[0] = Some(cell);
        } else if groups_thousands(cell, b'.') {
            self.marks[1] = Some(cell);
        }
        number::read(cell).map_err(|error| self.scanner.at(cell).locate(error))
    }

    fn real(&mut self, cell: &'a [u8]) -> Result<Real, Error> {
        match self.number(cell)? {
            Complex { re, im } if im.is_zero() => Ok(re),
            _ => Err(self
                .scanner
                .refuse(cell, "is complex, in a column of real numbers")),
        }
    }

    /// Refuses a file in which a comma or a point may group thousands.
    pub fn check_marks(&self) -> Result<(), Error> {
        match self.marks {
            [Some(_), Some(cell)] => Err(self.scanner.refuse(
                cell,
                "has a point where others have a decimal comma: remove the marks between thousands",
            )),
            [Some(cell), None] if self.may_group && self.decimal_comma.is_none() => Err(self.scanner.refuse(
                cell,
                "has a comma that may be decimal or between thousands: give --decimal-comma, or \
                 remove the commas",
            )),
            _ => Ok(()),
        }
    }

    /// Whether one part counts as powers or the numbers of rows would, beside other numbers.
    pub fn may_have_powers(&self) -> bool {
        let counts = |parts: &mut dyn Iterator<Item = &Real>, first: u64| {
            (first..)
                .zip(parts)
                .all(|(k, x)| x.to_short_fraction().is_some_and(|x| x == k))
        };
        let (re, im) = (
            self.values.iter().map(|z| &z.re),
            self.values.iter().map(|z| &z.im),
        );
        let is_counted = counts(&mut re.clone(), 0)
            || counts(&mut re.clone(), 1)
            || counts(&mut re.clone().rev(), 0)
            || counts(&mut im.clone(), 0)
            || counts(&mut im.clone().rev(), 0);
        let is_sparse = || rises_with_gaps(re.clone()) || rises_with_gaps(re.clone().rev());
        !im.clone().all(Real::is_zero) && ((self.len() > 2 && is_counted) || is_sparse())
    }

    pub fn into_points(self) -> Points {
        Points {
            centres: self.values,
            radii: self.radii,
        }
    }

    pub fn into_poly(mut self, descending: bool) -> Result<Poly, Error> {
        let (length, mut descending) = (self.len(), descending);
        let counts = |first| {
            self.indices
                .iter()
                .zip(first..)
                .all(|(index, k)| index.0 == k)
        };
        if self.powers.is_empty() && !counts(0) && !counts(1) {
            let mut downwards = self.indices.iter().zip((0..length).rev());
            if let Some(((_, cell), _)) = downwards.find(|(index, k)| index.0 != *k) {
                let advice = "is in a column that does not count the rows: name it 'power' or 'skip' with --columns";
                return Err(self.scanner.refuse(cell, advice));
            }
            descending = true;
        }
        if !self.powers.is_empty() {
            return self.into_sparse();
        }
        if descending {
            self.values.reverse();
            self.radii.reverse();
        }
        memory::require(size_of_val(&self.values[..]) as f64, || {
            "the coefficients".into()
        })?;
        let (re, im) = self.values.into_iter().map(|z| (z.re, z.im)).unzip();
        let mut f = Poly::new(re, im)?;
        for (power, radius) in self.radii.into_iter().enumerate().rev() {
            f.set_radius(power, radius)?;
        }
        Ok(f)
    }

    fn into_sparse(self) -> Result<Poly, Error> {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&row| self.powers[row].0);
        if let Some(pair) = order
            .windows(2)
            .find(|pair| self.powers[pair[0]].0 == self.powers[pair[1]].0)
        {
            return Err(self
                .scanner
                .refuse(self.powers[pair[1]].1, "is a power that comes twice"));
        }
        // The highest power goes first, so that memory is claimed once.
        let mut f = Poly::default();
        for row in order.into_iter().rev() {
            let (power, cell) = self.powers[row];
            check_degree(power).map_err(|error| self.scanner.at(cell).locate(error))?;
            f.set_coeff(power, self.values[row].clone())?;
            f.set_radius(power, self.radii.get(row).copied().unwrap_or(Mag::ZERO))?;
        }
        Ok(f)
    }
}

/// Whether these could be the powers of a sparse polynomial with a constant term.
fn rises_with_gaps<'a>(numbers: impl Iterator<Item = &'a Real>) -> bool {
    let (mut least, mut has_gap) = (0, false);
    for x in numbers {
        let whole = x.to_short_fraction().filter(|x| *x.denom() == 1);
        match whole.and_then(|x| x.numer().to_u32()).map(u64::from) {
            Some(power) if power == least => least += 1,
            Some(power) if least > 0 && power > least => (least, has_gap) = (power + 1, true),
            _ => return false,
        }
    }
    has_gap
}

fn whole<'a>(scanner: &Scanner, cell: &'a [u8], what: &str) -> Result<(usize, &'a [u8]), Error> {
    // NumPy writes whole numbers as it does any others.
    let exact = number::read(cell)
        .ok()
        .filter(|z| z.im.is_zero())
        .and_then(|z| z.re.to_short_fraction());
    match exact.filter(|x| *x.denom() == 1 && *x >= 0) {
        Some(x) => Ok((x.numer().to_usize().unwrap_or(usize::MAX), cell)),
        None => Err(scanner.refuse(
            cell,
            format_args!("is not {what}: it must be a whole number"),
        )),
    }
}

fn push<T>(list: &mut Vec<T>, entry: T) -> Result<(), Error> {
    memory::reserve(list, 1, "the numbers of this list")?;
    list.push(entry);
    Ok(())
}

/// Whether a cell is like `12,345`, with this mark.
fn groups_thousands(cell: &[u8], mark: u8) -> bool {
    let ([b'+' | b'-', digits @ ..] | digits) = number::unquoted(cell);
    let (high, low) = digits.split_at(digits.len().saturating_sub(4));
    matches!(high, [b'1'..=b'9', ..] if high.len() <= 3)
        && low[0] == mark
        && high.iter().chain(&low[1..]).all(u8::is_ascii_digit)
}
