//! Applies a caller's [`Control`] to the work of one call, on all its threads.
//!
//! Long loops pass a [`checkpoint`]. Once the call must stop, that unwinds the stack to the nearest
//! [`attempt`], which goes on with what was proved before. So interrupted work has no result at all,
//! and no bound has to allow for one. A build with `panic = "abort"` cannot unwind, and never stops.

use std::cell::{Cell, RefCell};
use std::ffi::CStr;
use std::mem::{self, ManuallyDrop};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::arith::with_standard_environment;
use crate::control::{Control, Progress};
use crate::memory::Budget;
use crate::{Cause, Error};

/// The nanoseconds of work that [`spend`] lets pass between two checkpoints.
const STRIDE: usize = 1 << 20;

/// What a call is busy with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Preparation,
    Sectors,
    Search,
    Algebra,
    Refinement,
    Expansions,
    Values,
    Members,
    Stream,
}

impl Stage {
    fn name(self) -> &'static CStr {
        match self {
            Self::Preparation => c"preparing",
            Self::Sectors | Self::Stream => c"solving sectors",
            Self::Search => c"searching for hard roots",
            Self::Algebra => c"finding exact factors",
            Self::Refinement => c"refining roots",
            Self::Expansions => c"expanding sectors",
            Self::Values => c"evaluating",
            Self::Members => c"solving the batch",
        }
    }
}

struct Watch {
    control: Control,
    start: Instant,
    /// It is set once, so a call that has begun to stop never resumes.
    stop: OnceLock<Cause>,
    tally: Mutex<Tally>,
}

struct Tally {
    stage: Stage,
    done: f64,
    total: f64,
    /// From the start of the call.
    next_report: Duration,
}

/// A thread's view of its call.
#[derive(Clone, Default)]
pub struct Post {
    watch: Option<Arc<Watch>>,
    /// Only the calling thread runs the caller's code.
    is_caller: bool,
    budget: Option<Arc<Budget>>,
}

thread_local! {
    // It is empty between calls. With no destructor, it still works in the host's exit handlers.
    static POST: RefCell<ManuallyDrop<Post>> =
        const { RefCell::new(ManuallyDrop::new(Post { watch: None, is_caller: false, budget: None })) };
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

impl Post {
    #[inline]
    fn current() -> Self {
        POST.with_borrow(|post| Self::clone(post))
    }

    /// For the threads that this one starts.
    pub fn for_workers() -> Self {
        Self {
            is_caller: false,
            ..Self::current()
        }
    }

    /// Runs `work` at this post.
    pub fn hold<T>(self, work: impl FnOnce() -> T) -> T {
        struct Earlier(Post);
        impl Drop for Earlier {
            fn drop(&mut self) {
                POST.with_borrow_mut(|post| mem::swap(&mut **post, &mut self.0));
            }
        }
        let _earlier = Earlier(POST.with_borrow_mut(|post| mem::replace(&mut **post, self)));
        work()
    }
}

impl Watch {
    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reason_to_stop(&self, is_caller: bool) -> Option<Cause> {
        let Control {
            time_limit,
            cancel,
            reporter,
            ..
        } = &self.control;
        if cancel.as_ref().is_some_and(|cancel| cancel.is_requested()) {
            return Some(Cause::Cancelled);
        }
        if time_limit.is_some_and(|limit| self.start.elapsed() >= limit) {
            return Some(Cause::TimeLimit);
        }
        let reporter = reporter.as_ref().filter(|_| is_caller)?;
        let progress = self.progress_if_due(reporter.pause)?;
        let verdict = for_the_caller(|| reporter.report(progress));
        verdict.is_break().then_some(Cause::Cancelled)
    }

    fn progress_if_due(&self, pause: Duration) -> Option<Progress> {
        let (now, mut tally) = (self.start.elapsed(), self.tally());
        (now >= tally.next_report).then(|| {
            tally.next_report = now + pause;
            Progress {
                stage: tally.stage.name(),
                fraction: (tally.done / tally.total.max(1.0)).min(1.0),
            }
        })
    }
}

/// What unwinds the stack after a stop.
struct Stopped;

/// Runs a public call. One that is part of another stays under the watch of that.
#[inline]
pub fn watched<T>(control: &Control, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    if control.is_absent() || cfg!(panic = "abort") || Post::current().watch.is_some() {
        return failures(work);
    }
    let watch = Watch {
        control: control.clone(),
        start: Instant::now(),
        stop: OnceLock::new(),
        tally: Mutex::new(Tally {
            stage: Stage::Preparation,
            done: 0.0,
            total: 0.0,
            next_report: Duration::ZERO,
        }),
    };
    let post = Post {
        watch: Some(Arc::new(watch)),
        is_caller: true,
        budget: control.memory.map(|limit| Arc::new(Budget::new(limit))),
    };
    let stopped = || Err(Error::Stopped(blame("there was no answer", 0).1));
    post.hold(|| attempt(|| failures(work)).unwrap_or_else(stopped))
}

/// Turns a [`fail`] in `work` into its error. A stop goes on.
pub fn failures<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        Err(*payload
            .downcast()
            .unwrap_or_else(|other| resume_unwind(other)))
    })
}

/// Ends the [`watched`] call with an error, from code that cannot return one.
pub fn fail(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

/// The result of `work`, unless a stop cuts it short.
#[inline]
pub fn attempt<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Stopped>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The result of an [`attempt`]. Without one, the stop goes on to the next.
pub fn finished<T>(result: Option<T>) -> T {
    result.unwrap_or_else(|| resume_unwind(Box::new(Stopped)))
}

/// Runs `work` to its end, even after a stop.
pub fn sheltered<T>(work: impl FnOnce() -> T) -> T {
    let post = Post {
        budget: budget(),
        ..Post::default()
    };
    post.hold(work)
}

/// Runs the caller's code, which may change the environment, or call the library.
pub fn for_the_caller<T>(work: impl FnOnce() -> T) -> T {
    Post::default().hold(|| with_standard_environment(work))
}

/// Whether the call must stop. This is also where progress is reported.
pub fn must_stop() -> bool {
    let Post {
        watch: Some(watch),
        is_caller,
        ..
    } = Post::current()
    else {
        return false;
    };
    if watch.stop.get().is_none()
        && let Some(cause) = watch.reason_to_stop(is_caller)
    {
        watch.stop.get_or_init(|| cause);
    }
    watch.stop.get().is_some()
}

/// Unwinds to the nearest [`attempt`] if the call must stop.
#[inline(never)]
pub fn checkpoint() {
    finished((!must_stop()).then_some(()));
}

/// A checkpoint for an inner loop, whose last step took very roughly so many nanoseconds.
#[inline(always)]
pub fn spend(nanoseconds: usize) {
    let spent = SPENT.get() + nanoseconds;
    SPENT.set(if spent < STRIDE { spent } else { 0 });
    if spent >= STRIDE {
        checkpoint();
    }
}

/// How often this thread must look up from waiting for others, if it reports progress.
pub fn reporting_pause() -> Option<Duration> {
    let post = Post::current();
    let watch = post.watch.filter(|_| post.is_caller)?;
    Some(watch.control.reporter.as_ref()?.pause)
}

/// The memory budget of the call, if it has one.
pub fn budget() -> Option<Arc<Budget>> {
    POST.with_borrow(|post| post.budget.clone())
}

/// Why the call has stopped, if it has.
pub fn stop() -> Option<Cause> {
    Post::current().watch?.stop.get().copied()
}

/// The cause and the message for `what` an answer lacks: a stop, or else the precision `cap`.
pub fn blame(what: &str, cap: u64) -> (Cause, String) {
    let cause = stop().unwrap_or(Cause::PrecisionCap);
    let message = match cause {
        Cause::TimeLimit => format!("{what}, at the time limit"),
        Cause::Cancelled => format!("{what}, when the work was cancelled"),
        _ => format!("{what}, at the precision cap of {cap} bits"),
    };
    (cause, message)
}

/// Starts a stage with a `total` of work, in any unit. A batch or a stream is one stage until its
/// [`end`], whatever its parts do.
pub fn begin(stage: Stage, total: f64) {
    with_tally(|tally| {
        if !matches!(tally.stage, Stage::Members | Stage::Stream) {
            (tally.stage, tally.done, tally.total) = (stage, 0.0, total);
        }
    });
}

pub fn end() {
    with_tally(|tally| (tally.stage, tally.done) = (Stage::Preparation, 0.0));
}

/// Counts work, if it is for that `stage`. Refinement consists of values.
pub fn advance(stage: Stage, work: f64) {
    with_tally(|tally| {
        if tally.stage == stage || (tally.stage, stage) == (Stage::Refinement, Stage::Values) {
            tally.done += work;
        }
    });
}

fn with_tally(change: impl FnOnce(&mut Tally)) {
    if let Some(watch) = Post::current().watch {
        change(&mut watch.tally());
    }
}
