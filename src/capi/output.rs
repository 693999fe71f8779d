//! From results to the caller's pointers.
//!
//! An export first checks all its outputs, then computes, then writes, so a failure writes nothing.

use std::ffi::{CString, c_char};
use std::ptr::NonNull;

use super::input::{collect, required};
use super::pw_d_2exp;
use super::status::{Notice, Outcome, completeness};
use crate::format::{self, DiscText};
use crate::{Disc, Error, Mag, Values};

/// A checked place for one output. It may be uninitialised, and may be where an input was.
pub struct Out<T>(NonNull<T>);

impl<T> Out<T> {
    pub unsafe fn new(place: *mut T, name: &str) -> Outcome<Self> {
        required(NonNull::new(place), name).map(Self)
    }

    pub fn as_ptr(&self) -> *mut T {
        self.0.as_ptr()
    }

    pub fn write(self, value: T) {
        // SAFETY: the caller of `new` vouched for the place.
        unsafe { self.0.write(value) }
    }
}

impl<T> Out<*mut T> {
    /// Gives the caller a new handle.
    pub fn hand_over(self, handle: T) {
        self.write(Box::into_raw(Box::new(handle)));
    }
}

impl Out<*mut c_char> {
    /// Gives the caller a string for `pw_string_free`.
    pub fn write_text(self, text: String) {
        self.write(CString::new(text).expect("numerals have no NUL").into_raw());
    }
}

/// Checks places for the parts of one result, where one overwriting another would falsify it.
pub unsafe fn distinct<T, const N: usize>(places: [(*mut T, &str); N]) -> Outcome<[Out<T>; N]> {
    for (i, &(place, name)) in places.iter().enumerate() {
        Out::new(place, name)?;
        if let Some((_, other)) = places[..i].iter().find(|earlier| earlier.0 == place) {
            return Err(Error::Argument(format!("{other} and {name} are the same output")).into());
        }
    }
    Ok(places.map(|(place, _)| Out(NonNull::new_unchecked(place))))
}

/// Checked places for a centre and a radius.
pub struct DiscOut<T>(pub [Out<T>; 3]);

impl<T> DiscOut<T> {
    pub unsafe fn new(re: *mut T, im: *mut T, radius: *mut T) -> Outcome<Self> {
        distinct([(re, "re"), (im, "im"), (radius, "radius")]).map(Self)
    }

    fn write_parts(self, parts: [T; 3]) {
        for (place, part) in self.0.into_iter().zip(parts) {
            place.write(part);
        }
    }
}

impl DiscOut<f64> {
    pub fn write(self, disc: &Disc) -> Outcome {
        self.write_parts(format::to_f64(disc)?);
        Ok(())
    }
}

impl DiscOut<pw_d_2exp> {
    pub fn write(self, disc: &Disc) {
        let parts = format::to_f64_2exp(disc);
        self.write_parts(parts.map(|(mantissa, exponent)| pw_d_2exp { mantissa, exponent }));
    }
}

impl DiscOut<*mut c_char> {
    pub fn write(self, text: DiscText) {
        for (place, part) in self.0.into_iter().zip([text.re, text.im, text.radius]) {
            place.write_text(part);
        }
    }
}

/// Checked arrays for the centres and radii of `len` values.
pub struct ValuesOut {
    arrays: [*mut f64; 3],
    len: usize,
}

impl ValuesOut {
    pub unsafe fn new(re: *mut f64, im: *mut f64, radius: *mut f64, len: usize) -> Outcome<Self> {
        if len > 0 {
            distinct([(re, "value_re"), (im, "value_im"), (radius, "radius")])?;
        }
        let arrays = [re, im, radius];
        Ok(Self { arrays, len })
    }

    pub fn write(self, values: &Values) -> Outcome {
        let discs = collect(self.len, |i| {
            format::to_f64(&values.as_slice()[i])
                .map_err(|error| Notice::from(error).at(format_args!("value {i}")))
        })?;
        for (i, parts) in discs.into_iter().enumerate() {
            for (array, part) in self.arrays.into_iter().zip(parts) {
                // SAFETY: the caller of `new` vouched for `len` places in each array.
                unsafe { array.add(i).write(part) };
            }
        }
        completeness(values.shortfall())
    }
}

impl From<Mag> for pw_d_2exp {
    fn from(size: Mag) -> Self {
        let (mantissa, exponent) = if size.is_zero() {
            (0.0, 0)
        } else if size.is_finite() {
            (size.mantissa() / 2.0, size.exponent() + 1)
        } else {
            (f64::INFINITY, 0)
        };
        Self { mantissa, exponent }
    }
}
