//! Very high degrees: roots through a function, and `pw_share`.

use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::guard::{guard, release};
use super::input::{array, collect, required};
use super::options::{or_default, pw_options};
use super::output::Out;
use super::poly::pw_poly;
use super::roots::{hand_over, pw_roots};
use super::status::{Notice, Outcome, completeness, pw_status};
use crate::{Share, memory, merge_share_files, merge_shares, solve_share, stream_roots};

/// The discs that one share of a search proved.
pub struct pw_share(Share);

/// Receives some discs, which last until it returns. Read them with the getters of `pw_roots`, and do
/// not free them. Return 0 to go on, or anything else to cancel the call.
pub type pw_roots_function =
    Option<unsafe extern "C" fn(user: *mut c_void, batch: *const pw_roots) -> c_int>;

/// Like `pw_poly_find_roots`, but gives the discs to `take` in batches instead of holding them. Each
/// batch is in order, and no disc meets one of any batch. After `PW_OK` the counts of all add up to
/// the degree. Whatever the status, every disc that was given is true.
///
/// `take` runs on the calling thread, under the rules for a progress function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_stream_roots(
    f: Option<&pw_poly>,
    options: Option<&pw_options>,
    take: pw_roots_function,
    user: *mut c_void,
) -> pw_status {
    guard(|| {
        let (f, take) = (required(f, "f")?, required(take, "take")?);
        let count = stream_roots(&f.0, &or_default(options), |roots| {
            match take(user, &pw_roots(roots)) {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        })?;
        completeness(count.shortfall())
    })
}

/// Solves share `index` of `count` shares of about equal cost, counted from 1, with no communication.
/// All need the same polynomial and goal. A selection is left to the merge. After a stop the status is
/// `PW_PARTIAL`, and `*out` must be freed too: it can be merged, but only into a partial answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_solve_share(
    f: Option<&pw_poly>,
    index: usize,
    count: usize,
    options: Option<&pw_options>,
    out: *mut *mut pw_share,
) -> pw_status {
    guard(|| {
        let (f, out) = (required(f, "f")?, Out::new(out, "out")?);
        let share = solve_share(&f.0, index, count, &or_default(options))?;
        let outcome = completeness(share.shortfall().as_deref());
        out.hand_over(pw_share(share));
        outcome
    })
}

/// Frees a share.
#[unsafe(no_mangle)]
pub extern "C" fn pw_share_free(share: Option<Box<pw_share>>) {
    release(share);
}

/// Writes the file of a share, as `pwpoly roots --share` does. It appears only when it is whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_save(share: Option<&pw_share>, path: *const c_char) -> pw_status {
    guard(|| Ok(required(share, "share")?.0.save(to_path(path, "path")?)?))
}

/// Reads the file of a share. The status is `PW_ERROR_SHARES` if it is cut short or damaged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_load(path: *const c_char, out: *mut *mut pw_share) -> pw_status {
    guard(|| {
        let (path, out) = (to_path(path, "path")?, Out::new(out, "out")?);
        out.hand_over(pw_share(Share::load(path)?));
        Ok(())
    })
}

/// The content of the file of a share, to send elsewhere. It lasts as long as the share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_get_bytes(
    share: Option<&pw_share>,
    bytes: *mut *const u8,
    len: *mut usize,
) -> pw_status {
    guard(|| {
        let content = required(share, "share")?.0.as_bytes();
        let (bytes, len) = (Out::new(bytes, "bytes")?, Out::new(len, "len")?);
        bytes.write(content.as_ptr());
        len.write(content.len());
        Ok(())
    })
}

/// Like `pw_share_load`, from a copy of those bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_from_bytes(
    bytes: *const u8,
    len: usize,
    out: *mut *mut pw_share,
) -> pw_status {
    guard(|| {
        let (bytes, out) = (array(bytes, len, "bytes")?, Out::new(out, "out")?);
        memory::require(len as f64, || "a copy of the share".into())?;
        out.hand_over(pw_share(Share::from_bytes(bytes.to_vec())?));
        Ok(())
    })
}

/// Gives what `pw_poly_find_roots` would, from every share of a search in any order. The shares are
/// unchanged. The goal is theirs, and all else comes from `options`. The roots that no share could find
/// are found here. The status is `PW_ERROR_SHARES` if any is missing, repeated or from another search,
/// and the message then has a line for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_merge(
    shares: *const *mut pw_share,
    len: usize,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (shares, out) = (array(shares, len, "shares")?, Out::new(out, "out")?);
        let share = |i: usize| {
            shares[i]
                .as_ref()
                .ok_or_else(|| Notice::null(&format!("shares[{i}]")))
        };
        let shares = collect(len, |i| Ok(&share(i)?.0))?;
        hand_over(out, merge_shares(shares, &or_default(options))?)
    })
}

/// Like `pw_share_merge`, from files, in less memory. The message also names those that are cut short
/// or damaged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_share_merge_files(
    paths: *const *const c_char,
    len: usize,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (paths, out) = (array(paths, len, "paths")?, Out::new(out, "out")?);
        let paths = collect(len, |i| to_path(paths[i], &format!("paths[{i}]")))?;
        hand_over(out, merge_share_files(&paths, &or_default(options))?)
    })
}

unsafe fn to_path<'a>(path: *const c_char, name: &str) -> Outcome<&'a Path> {
    let text = CStr::from_ptr(required(path.as_ref(), name)?);
    Ok(OsStr::from_bytes(text.to_bytes()).as_ref())
}
