//! The one door between C and the core: no panic leaves by it, and none is printed.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::status::{Notice, Outcome, pw_status};
use crate::arith::{with_standard_doubles, with_standard_environment};

/// Runs the body of an export that returns a status.
pub fn guard(body: impl FnOnce() -> Outcome) -> pw_status {
    run(body).map_or_else(Notice::post, |()| pw_status::PW_OK)
}

/// Like [`guard`], at a fraction of the cost, for a body that uses neither MPFR nor threads.
#[inline]
pub fn light_guard(body: impl FnOnce() -> Outcome) -> pw_status {
    catch(|| with_standard_doubles(body)).map_or_else(Notice::post, |()| pw_status::PW_OK)
}

/// Runs the body of an export that returns a number, which is `fallback` after a failure.
pub fn guard_or<T>(fallback: T, body: impl FnOnce() -> Outcome<T>) -> T {
    run(body).map_err(Notice::post).unwrap_or(fallback)
}

/// The body of an export that frees. No setting of MPFR affects that.
pub fn release<T>(owned: Option<T>) {
    light_guard(|| {
        drop(owned);
        Ok(())
    });
}

fn run<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    CALLS_IN_PROGRESS.fetch_add(1, Ordering::Relaxed);
    let outcome = catch(|| with_standard_environment(body));
    CALLS_IN_PROGRESS.fetch_sub(1, Ordering::Relaxed);
    outcome
}

#[inline]
fn catch<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    if HOST_HOOK.get().is_none() {
        install_hook();
    }
    let nested = IN_CALL.replace(true);
    // Exports change a handle only in their last step, so a panic leaves none half changed.
    let ending = panic::catch_unwind(AssertUnwindSafe(body));
    IN_CALL.set(nested);
    ending.unwrap_or_else(|payload| Err(internal_error(&*payload)))
}

fn internal_error(payload: &(dyn Any + Send)) -> Notice {
    let cause = (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("unknown cause");
    Notice::new(pw_status::PW_ERROR_INTERNAL, cause).at("internal error in pwpoly")
}

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

static HOST_HOOK: OnceLock<Hook> = OnceLock::new();
static CALLS_IN_PROGRESS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// A Rust host that links us statically shares the panic hook, so its own panics are passed on.
#[cold]
fn install_hook() {
    if thread::panicking() {
        return;
    }
    HOST_HOOK.get_or_init(|| {
        let host_hook = panic::take_hook();
        panic::set_hook(Box::new(|info| {
            if let Some(host_hook) = HOST_HOOK.get().filter(|_| !panic_is_ours()) {
                host_hook(info);
            }
        }));
        host_hook
    });
}

/// The core's workers have no name, and live only as long as the call that started them.
fn panic_is_ours() -> bool {
    IN_CALL.get()
        || (CALLS_IN_PROGRESS.load(Ordering::Relaxed) > 0 && thread::current().name().is_none())
}

#[cfg(test)]
mod tests {
    use std::process::Command;
    use std::sync::Barrier;

    use super::*;
    use crate::arith::parallel;
    use crate::capi::status::last_message;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        let status = guard(|| panic!("inside the call"));
        assert_eq!(status, pw_status::PW_ERROR_INTERNAL);
        assert_eq!(last_message(), "internal error in pwpoly: inside the call");

        let both_started = Barrier::new(2);
        let fallback = guard_or(7, || {
            parallel::map(2, &[(), ()], |(): &mut (), ()| {
                both_started.wait();
                assert!(IN_CALL.get(), "inside {}", "a worker");
            });
            Ok(0)
        });
        assert_eq!(fallback, 7);
        assert_eq!(last_message(), "internal error in pwpoly: inside a worker");

        assert!(panic::catch_unwind(|| panic!("in the host")).is_err());
    }

    #[test]
    fn only_the_panics_of_the_host_are_printed() {
        let output = Command::new(std::env::current_exe().unwrap())
            .args(["a_panic_becomes_a_status_and_a_message", "--nocapture"])
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{printed}");
        assert!(printed.contains("in the host"), "{printed}");
        assert_eq!(printed.matches("panicked").count(), 1, "{printed}");
    }
}
