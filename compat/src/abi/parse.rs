//! Polynomials from `.pol` files and from expressions.

use std::ffi::{OsStr, c_char, c_void};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use libc::FILE;
use pwpoly::Poly;
use pwpoly::format::read_pol_with_warnings;

use super::callbacks::Base;
use super::context::Handle;
use super::memory::given_text;
use super::polynomial::{Polynomial, hand_over};
use super::stream::Stream;
use super::{Outcome, refuse};
use crate::text::parse_expression;

fn parse(ctx: Handle, read: impl FnOnce() -> Outcome<(Poly, Vec<String>)>) -> *mut Base {
    hand_over(ctx, || {
        let (f, warnings) = read()?;
        if let Some(mut state) = ctx.map(|ctx| ctx.state()) {
            warnings.iter().for_each(|warning| state.say(warning));
            state.problem.announce_degree(f.degree().unwrap_or(0));
        }
        Polynomial::of(f)
    })
}

/// Null stands for standard input.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_parse_stream(ctx: Handle, file: *mut FILE) -> *mut Base {
    let mut stream = unsafe { Stream::new(file) }.unwrap_or_else(Stream::stdin);
    parse(ctx, || {
        let mut bytes = Vec::new();
        match stream.read_to_end(&mut bytes) {
            Ok(_) => read_pol_with_warnings(&bytes),
            Err(error) => refuse(format!("cannot read the stream: {error}")),
        }
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_parse_file(ctx: Handle, path: *const c_char) -> *mut Base {
    parse(ctx, || {
        let path = unsafe { given_text(path, "the path") }?;
        let path = Path::new(OsStr::from_bytes(path.to_bytes()));
        match std::fs::read(path) {
            Ok(bytes) => read_pol_with_warnings(&bytes),
            Err(error) => refuse(format!("cannot read {}: {error}", path.display())),
        }
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_parse_string(ctx: Handle, text: *const c_char) -> *mut Base {
    parse(ctx, || {
        read_pol_with_warnings(unsafe { given_text(text, "the text") }?.to_bytes())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_parse_inline_poly_from_string(
    ctx: Handle,
    text: *const c_char,
) -> *mut Base {
    parse(ctx, || {
        let text = unsafe { given_text(text, "the expression") }?;
        Ok((parse_expression(&text.to_string_lossy())?, Vec::new()))
    })
}

/// `mps::Polynomial::fromString`, which xmpsolve calls. It only converts the result to its base
/// class, which comes after the pointer to the virtual functions. Those are not there.
#[unsafe(export_name = "_ZN3mps10Polynomial10fromStringEP11mps_contextPKc")]
unsafe extern "C" fn from_string(ctx: Handle, text: *const c_char) -> *mut c_void {
    match unsafe { mps_parse_inline_poly_from_string(ctx, text) } {
        f if f.is_null() => f.cast(),
        f => f.wrapping_byte_sub(size_of::<usize>()).cast(),
    }
}
