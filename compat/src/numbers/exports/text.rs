//! The helpers that read and write numbers. They use C's streams, so their output stays in order
//! with the host's. A null stream is the standard one.

use std::ffi::{CStr, CString, c_char, c_int};
use std::ptr;

use gmp_mpfr_sys::gmp;
use libc::FILE;

use super::store;
use crate::numbers::{Cdpe, Cplx, Mpc, Mpf, Rdpe};

unsafe extern "C" {
    static mut stdin: *mut FILE;
    static mut stdout: *mut FILE;
}

unsafe fn or_stdout(stream: *mut FILE) -> *mut FILE {
    if stream.is_null() { stdout } else { stream }
}

/// Such as ` 0.60000000000000x-002`, with `marker` for the `x`.
fn rdpe_text(x: Rdpe, marker: char) -> String {
    let (mantissa, exponent) = match x.to_decimal() {
        // A second digit before the point would not fit the caller's buffer.
        (m, e) if (9.999999999999995..f64::INFINITY).contains(&m.abs()) => (m / 10.0, e + 1),
        decimal => decimal,
    };
    let sign = if mantissa < 0.0 { '-' } else { ' ' };
    format!("{sign}{:.14}{marker}{exponent:+04}", mantissa.abs())
}

/// The number of bytes written, or -1.
unsafe fn put(stream: *mut FILE, text: Option<String>) -> c_int {
    let is_written = |text: &String| {
        libc::fwrite(text.as_ptr().cast(), 1, text.len(), or_stdout(stream)) == text.len()
    };
    text.filter(is_written)
        .map_or(-1, |text| text.len() as c_int)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cplx_out_str(stream: *mut FILE, z: *const Cplx) -> c_int {
    let format = c"(% 18.14e, % 18.14e)";
    z.as_ref().map_or(-1, |z| {
        libc::fprintf(or_stdout(stream), format.as_ptr(), z.r, z.i)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_out_str(stream: *mut FILE, x: *const Rdpe) -> c_int {
    put(stream, x.as_ref().map(|&x| rdpe_text(x, 'x')))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_out_str_u(stream: *mut FILE, x: *const Rdpe) -> c_int {
    put(stream, x.as_ref().map(|&x| rdpe_text(x, 'e')))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cdpe_out_str(stream: *mut FILE, z: *const Cdpe) -> c_int {
    let text = |z: &Cdpe| format!("({}, {})", rdpe_text(z.r, 'x'), rdpe_text(z.i, 'x'));
    put(stream, z.as_ref().map(text))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_get_str(buffer: *mut c_char, x: *const Rdpe) -> *mut c_char {
    match x
        .as_ref()
        .and_then(|&x| CString::new(rdpe_text(x, 'x')).ok())
    {
        None => ptr::null_mut(),
        Some(text) if buffer.is_null() => libc::strdup(text.as_ptr()),
        Some(text) => libc::strcpy(buffer, text.as_ptr()),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_out_str_2(
    stream: *mut FILE,
    base: c_int,
    re_digits: usize,
    im_digits: usize,
    z: *const Mpc,
) -> usize {
    let (Some(z), -36..=-2 | 0 | 2..=62) = (z.as_ref(), base) else {
        return 0;
    };
    let stream = or_stdout(stream);
    let text = |text: &CStr| libc::fputs(text.as_ptr(), stream) >= 0;
    let part = |x: &Mpf, digits: usize| {
        // GMP allocates for all the digits that are asked for, though it prints no more than these.
        let digits = digits.min(x.precision() as usize + 2);
        gmp::mpf_out_str(stream, base, digits, x.as_raw()) > 0
    };
    (text(c"(") && part(&z.r, re_digits) && text(c", ") && part(&z.i, im_digits) && text(c")"))
        .into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_set_str(
    out: *mut Mpc,
    re: *const c_char,
    im: *const c_char,
    base: c_int,
) -> c_int {
    let is_read =
        !re.is_null() && !im.is_null() && parse(out, CStr::from_ptr(re), CStr::from_ptr(im), base);
    if is_read { 0 } else { -1 }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_inp_str(out: *mut Mpc, stream: *mut FILE, base: c_int) -> usize {
    let stream = if stream.is_null() { stdin } else { stream };
    let mut bytes = std::iter::from_fn(|| u8::try_from(libc::fgetc(stream)).ok());
    read_pair(&mut bytes)
        .is_some_and(|(re, im)| parse(out, &re, &im, base))
        .into()
}

/// The two words of `(re, im)`. Reading stops at the first byte that is out of place.
fn read_pair(bytes: &mut impl Iterator<Item = u8>) -> Option<(CString, CString)> {
    read_word(bytes, b'(').filter(|word| word.is_empty())?;
    Some((read_word(bytes, b',')?, read_word(bytes, b')')?))
}

/// One word, with any space around it, and then `end`.
fn read_word(bytes: &mut impl Iterator<Item = u8>, end: u8) -> Option<CString> {
    let is_in_number = |c: u8| c.is_ascii_alphanumeric() || b"+-.@".contains(&c);
    let mut word = Vec::new();
    let mut next = bytes.find(|c| !c.is_ascii_whitespace())?;
    while is_in_number(next) {
        word.push(next);
        next = bytes.next()?;
    }
    while next.is_ascii_whitespace() {
        next = bytes.next()?;
    }
    CString::new(word).ok().filter(|_| next == end)
}

/// Whether both parts were read. If not, `out` is unchanged.
unsafe fn parse(out: *mut Mpc, re: &CStr, im: &CStr, base: c_int) -> bool {
    let mut is_read = false;
    store(out, |bits| {
        let z = Mpc::from_parts(Mpf::parse(re, base, bits)?, Mpf::parse(im, base, bits)?);
        is_read = true;
        Some(z)
    });
    is_read
}
