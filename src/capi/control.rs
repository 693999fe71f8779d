//! Time limits, cancellation and progress.

use std::ffi::{c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::time::Duration;

use super::guard::{guard, release};
use super::input::required;
use super::options::pw_options;
use super::output::Out;
use super::status::pw_status;
use crate::{Cancel, Error};

/// A request to stop, which can be made while calls are running.
pub struct pw_cancel(Cancel);

/// Receives a few words on what a call is busy with, which last for ever, and an estimate of the
/// share of that stage that is done, from 0 to 1. Stages can come in any order, and more than once.
/// Return 0 to go on, or anything else to cancel the call.
pub type pw_progress_function =
    Option<unsafe extern "C" fn(user: *mut c_void, stage: *const c_char, fraction: f64) -> c_int>;

/// Stops each call that takes these options after so many seconds, with `PW_PARTIAL`, or with
/// `PW_ERROR_STOPPED` if it has no partial answer. The limit must be positive. INFINITY lifts it.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_time_limit(
    options: Option<&mut pw_options>,
    seconds: f64,
) -> pw_status {
    guard(|| {
        let options = required(options, "options")?;
        if seconds.is_nan() || seconds <= 0.0 {
            let message = format!("the time limit must be positive, not {seconds}");
            return Err(Error::Argument(message).into());
        }
        options
            .0
            .set_time_limit(Duration::try_from_secs_f64(seconds).ok());
        Ok(())
    })
}

/// Makes a `pw_cancel` that is not yet requested.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_cancel_new(out: *mut *mut pw_cancel) -> pw_status {
    guard(|| {
        Out::new(out, "out")?.hand_over(pw_cancel(Cancel::default()));
        Ok(())
    })
}

/// Frees a `pw_cancel`. Options that were given it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn pw_cancel_free(cancel: Option<Box<pw_cancel>>) {
    release(cancel);
}

/// Stops every call whose options have `cancel`, now and later, as a time limit would. It is safe in
/// any thread and in a signal handler, and does nothing for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_cancel_request(cancel: Option<&pw_cancel>) {
    cancel.inspect(|cancel| cancel.0.request());
}

/// Withdraws the request, so that later calls can run. It is as safe as `pw_cancel_request`.
#[unsafe(no_mangle)]
pub extern "C" fn pw_cancel_reset(cancel: Option<&pw_cancel>) {
    cancel.inspect(|cancel| cancel.0.reset());
}

/// Lets `cancel` stop the calls that take these options. NULL undoes that.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_cancel(
    options: Option<&mut pw_options>,
    cancel: Option<&pw_cancel>,
) -> pw_status {
    guard(|| {
        let cancel = cancel.map(|cancel| cancel.0.clone());
        required(options, "options")?.0.set_cancel(cancel);
        Ok(())
    })
}

/// Makes each call that takes these options run `progress` with `user`: at its start, and then about
/// ten times a second, always on the calling thread. NULL undoes that.
///
/// `progress` runs with doubles rounded to nearest, and MPFR's widest exponent range. It may call the library,
/// but not with a handle of the running call or a copy of one. It must not throw or jump out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_set_progress(
    options: Option<&mut pw_options>,
    progress: pw_progress_function,
    user: *mut c_void,
) -> pw_status {
    guard(|| {
        let (options, user) = (
            &mut required(options, "options")?.0,
            user.expose_provenance(),
        );
        match progress {
            None => options.clear_progress(),
            Some(report) => options.set_progress(move |now| {
                let user = std::ptr::with_exposed_provenance_mut(user);
                match report(user, now.stage.as_ptr(), now.fraction) {
                    0 => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            }),
        }
        Ok(())
    })
}
