//! `mps_context`: its life, its state and its error.

use std::ffi::c_char;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::null_mut;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pwpoly::Cancel;

use super::memory::malloc_array;
use super::solve::Problem;
use super::stream::Stream;
use super::{Boolean, Outcome, refuse};
use crate::solver::Settings;
use crate::text::Format;

/// Clones share their state, so a solve in the background may outlive the caller's handle.
#[derive(Clone, Default)]
pub struct Context(Arc<Mutex<State>>);

/// An `mps_context *`.
pub type Handle<'a> = Option<&'a Context>;

#[derive(Default)]
pub struct State {
    pub settings: Settings,
    pub format: Format,
    pub problem: Problem,
    pub log: Option<Stream>,
    /// Stops the solve that is running or about to.
    pub abort: Cancel,
    /// The first error. It is never cleared.
    pub error: Option<String>,
}

impl State {
    pub fn say(&self, message: &str) {
        self.log.unwrap_or_else(Stream::stderr).say(message);
    }
}

impl Context {
    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs the body of an export. An error or a panic becomes the error of the context.
pub fn guard<T>(ctx: Handle, body: impl FnOnce() -> Outcome<T>) -> Option<T> {
    let message = match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(value)) => return Some(value),
        Ok(Err(error)) => error.to_string(),
        Err(_) => "internal error in pwpoly".into(),
    };
    match ctx {
        Some(ctx) => drop(ctx.state().error.get_or_insert(message)),
        None => Stream::stderr().say(&message),
    }
    None
}

/// Like [`guard`], for a body that works on the state.
pub fn with_state<T>(ctx: Handle, body: impl FnOnce(&mut State) -> Outcome<T>) -> Option<T> {
    guard(ctx, || match ctx {
        Some(ctx) => body(&mut ctx.state()),
        None => refuse("the context is NULL"),
    })
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_new() -> Box<Context> {
    Box::default()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_free(ctx: Option<Box<Context>>) {
    if let Some(log) = ctx.and_then(|ctx| ctx.state().log.take()) {
        unsafe { log.close_unless_standard() };
    }
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_has_errors(ctx: Handle) -> Boolean {
    ctx.is_none_or(|ctx| ctx.state().error.is_some()).into()
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_error_msg(ctx: Handle) -> *mut c_char {
    let copy = |message: String| malloc_array(format!("{message}\0").bytes()).ok();
    let message = ctx.and_then(|ctx| ctx.state().error.clone());
    message.and_then(copy).map_or(null_mut(), <*mut u8>::cast)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_the_error_of_a_context_that_still_works() {
        let ctx = Context::default();
        assert_eq!(with_state::<()>(Some(&ctx), |_| panic!("inside")), None);
        assert_eq!(guard::<()>(Some(&ctx), || refuse("later")), None);
        let error = with_state(Some(&ctx), |state| Ok(state.error.clone()));
        assert_eq!(error.flatten().unwrap(), "internal error in pwpoly");
    }
}
