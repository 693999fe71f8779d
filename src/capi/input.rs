//! From the caller's pointers to exact numbers that we own.

use std::ffi::{CStr, c_char, c_long};
use std::fmt::Display;

use super::pw_d_2exp;
use super::status::{Notice, Outcome};
use crate::arith::RealList;
use crate::poly::check_degree;
use crate::{Complex, Error, Mag, Poly, Real, memory};

/// A handle, or any other pointer that may not be null.
pub fn required<T>(pointer: Option<T>, name: &str) -> Outcome<T> {
    pointer.ok_or_else(|| Notice::null(name))
}

/// A C type that stands for an exact real number.
pub trait Number {
    unsafe fn to_real(&self) -> Outcome<Real>;
}

impl Number for f64 {
    unsafe fn to_real(&self) -> Outcome<Real> {
        Ok(Real::from_f64(*self)?)
    }
}

impl Number for pw_d_2exp {
    unsafe fn to_real(&self) -> Outcome<Real> {
        Ok(Real::from_f64_2exp(self.mantissa, self.exponent)?)
    }
}

impl Number for c_long {
    unsafe fn to_real(&self) -> Outcome<Real> {
        Ok(Real::from(*self))
    }
}

impl Number for *const c_char {
    unsafe fn to_real(&self) -> Outcome<Real> {
        let text = CStr::from_ptr(required(self.as_ref(), "the string")?);
        Ok(text.to_string_lossy().parse()?)
    }
}

/// One complex number, which is real if `im` is absent.
pub unsafe fn complex<T: Number>(re: Option<&T>, im: Option<&T>) -> Outcome<Complex<Real>> {
    let part = |x: &T, name| x.to_real().map_err(|notice| notice.at(name));
    Ok(Complex::new(
        part(required(re, "re")?, "re")?,
        im.map_or(Ok(Real::ZERO), |im| part(im, "im"))?,
    ))
}

/// A radius, rounded up.
pub unsafe fn radius<T: Number>(x: &T, name: impl Display) -> Outcome<Mag> {
    let radius = x.to_real().and_then(|x| Ok(x.to_radius()?));
    radius.map_err(|notice| notice.at(name))
}

/// Checks that the caller's array has one entry for each of a handle's `items`.
pub fn check_length(len: usize, expected: usize, items: &str) -> Outcome {
    if len != expected {
        let message = format!("len is {len}, but the number of {items} is {expected}");
        return Err(Error::Argument(message).into());
    }
    Ok(())
}

/// The polynomial with `len` coefficients, which is real if `im` is null.
pub unsafe fn polynomial<T: Number>(re: *const T, im: *const T, len: usize) -> Outcome<Poly> {
    check_degree(len.saturating_sub(1))?;
    let part = |entries, len, name| -> Outcome<RealList> {
        let entries = array(entries, len, name)?;
        memory::require((len * size_of::<Real>()) as f64, || {
            format!("{len} numbers")
        })?;
        let mut list = RealList::with_capacity(len);
        for i in 0..len {
            list.push(entry(entries, i, name)?);
        }
        Ok(list)
    };
    let im_len = if im.is_null() { 0 } else { len };
    Ok(Poly::from_lists(
        part(re, len, "re")?,
        part(im, im_len, "im")?,
    )?)
}

/// `len` points, which are real if `im` is null.
pub unsafe fn points<T: Number>(
    re: *const T,
    im: *const T,
    len: usize,
) -> Outcome<Vec<Complex<Real>>> {
    complexes((re, "re"), (im, "im"), len)
}

/// `len` numbers from their parts, each with the name of its argument. `im` may be null.
pub unsafe fn complexes<T: Number>(
    (re, re_name): (*const T, &str),
    (im, im_name): (*const T, &str),
    len: usize,
) -> Outcome<Vec<Complex<Real>>> {
    let re = array(re, len, re_name)?;
    let im = (!im.is_null())
        .then(|| array(im, len, im_name))
        .transpose()?;
    collect(len, |i| {
        Ok(Complex::new(
            entry(re, i, re_name)?,
            im.map_or(Ok(Real::ZERO), |im| entry(im, i, im_name))?,
        ))
    })
}

/// The caller's array, which may be null only if it is empty.
pub unsafe fn array<'a, T>(entries: *const T, len: usize, name: &str) -> Outcome<&'a [T]> {
    if len == 0 {
        Ok(&[])
    } else if entries.is_null() {
        Err(Notice::null(name))
    } else if std::alloc::Layout::array::<T>(len).is_err() {
        Err(Error::Range(format!("{name} cannot have {len} entries")).into())
    } else {
        Ok(std::slice::from_raw_parts(entries, len))
    }
}

unsafe fn entry<T: Number>(entries: &[T], i: usize, name: &str) -> Outcome<Real> {
    (entries[i].to_real()).map_err(|notice| notice.at(format_args!("{name}[{i}]")))
}

/// Like `Iterator::collect`, but a length that memory cannot hold is an error, not an abort.
pub fn collect<T>(len: usize, item: impl Fn(usize) -> Outcome<T>) -> Outcome<Vec<T>> {
    let mut items = Vec::new();
    (items.try_reserve_exact(len))
        .map_err(|_| Error::Memory(format!("no memory for {len} numbers")))?;
    for i in 0..len {
        items.push(item(i)?);
    }
    Ok(items)
}
