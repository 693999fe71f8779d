//! Finding roots from guesses.

use super::guard::guard;
use super::input::{self, required};
use super::options::{or_default, pw_options};
use super::output::Out;
use super::points::pw_points;
use super::poly::pw_poly;
use super::roots::{hand_over, pw_roots};
use super::status::pw_status;
use crate::find_roots_near;

/// Like `pw_poly_find_roots`, with the same guarantees, where the search for ill-conditioned roots
/// begins at `guesses`. They may be few or many, and of any quality. Their radii are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_find_roots_near(
    f: Option<&pw_poly>,
    guesses: Option<&pw_points>,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (f, guesses) = (&required(f, "f")?.0, &required(guesses, "guesses")?.0);
        let out = Out::new(out, "out")?;
        hand_over(
            out,
            find_roots_near(f, &guesses.centres, &or_default(options))?,
        )
    })
}

/// Like `pw_poly_find_roots_near`, from the `len` guesses `re[j] + i im[j]`. `im` may be NULL for
/// real ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_find_roots_near_d(
    f: Option<&pw_poly>,
    re: *const f64,
    im: *const f64,
    len: usize,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (f, out) = (&required(f, "f")?.0, Out::new(out, "out")?);
        let guesses = input::points(re, im, len)?;
        hand_over(out, find_roots_near(f, &guesses, &or_default(options))?)
    })
}
