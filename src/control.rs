//! The ways in which a caller follows a long call, and stops it.

use std::ffi::CStr;
use std::fmt;
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A request to stop, which any thread or a signal handler can make. Clones share it.
#[derive(Debug, Clone, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Stops every call whose options have this, now and later, until [`Cancel::reset`].
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Withdraws the request. A call that has seen it still stops.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether a request stands.
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a call has come. Stages can come in any order, and more than once.
#[derive(Debug, Clone, Copy)]
pub struct Progress {
    pub(crate) stage: &'static CStr,
    pub(crate) fraction: f64,
}

impl Progress {
    /// A few words for people, such as "refining roots".
    pub fn stage(&self) -> &'static str {
        self.stage.to_str().expect("the names are ASCII")
    }

    /// An estimate of the share of this stage that is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }
}

type Report = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// Receives progress, and may cancel the call.
#[derive(Clone)]
pub(crate) struct Reporter {
    report: Arc<AssertUnwindSafe<Box<Report>>>,
    /// The least time between two reports.
    pub pause: Duration,
}

impl Reporter {
    pub fn new(report: Box<Report>) -> Self {
        Self {
            report: Arc::new(AssertUnwindSafe(report)),
            pause: Duration::from_millis(100),
        }
    }

    pub fn report(&self, progress: Progress) -> ControlFlow<()> {
        (self.report.0)(progress)
    }
}

impl fmt::Debug for Reporter {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Reporter")
    }
}

/// That part of the options.
#[derive(Debug, Clone, Default)]
pub(crate) struct Control {
    pub time_limit: Option<Duration>,
    pub cancel: Option<Cancel>,
    pub reporter: Option<Reporter>,
    /// The budget, in bytes.
    pub memory: Option<u64>,
}

impl Control {
    pub fn is_absent(&self) -> bool {
        self.time_limit.is_none()
            && self.cancel.is_none()
            && self.reporter.is_none()
            && self.memory.is_none()
    }
}
