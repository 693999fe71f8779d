//! The time limit, Ctrl-C and the progress bar, from the end of reading to the start of printing.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use pwpoly::{Cancel, Options};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level;

use super::flags::Effort;

/// Shorter work gets no bar.
const LONG_WORK: Duration = Duration::from_millis(700);
const BAR_LENGTH: u64 = 1000;
/// Some programs send one signal twice. A later one ends the process.
const ECHO_MILLISECONDS: u64 = 500;

pub struct Supervisor {
    options: Options,
    start: Instant,
    time_limit: Option<Duration>,
    bar: Option<ProgressBar>,
    is_working: Arc<AtomicBool>,
}

impl Supervisor {
    /// The time limit counts from `start`.
    pub fn new(options: &Options, effort: &Effort, start: Instant) -> Self {
        let (mut options, is_working) = (options.clone(), Arc::new(AtomicBool::new(true)));
        options.set_cancel(Some(cancel_on_signals(&is_working, start)));
        let shows_bar = !effort.no_progress && io::stderr().is_terminal();
        let bar = shows_bar.then(|| show_progress(&mut options, start));
        Self {
            options,
            start,
            time_limit: effort.time_limit,
            bar,
            is_working,
        }
    }

    pub fn hide_progress(&mut self) {
        self.options.clear_progress();
    }

    /// For the next call, with the time that is left.
    pub fn options(&self) -> Options {
        let mut options = self.options.clone();
        options.set_time_limit(
            self.time_limit
                .map(|limit| limit.saturating_sub(self.start.elapsed())),
        );
        options
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        self.is_working.store(false, Ordering::Relaxed);
        if let Some(bar) = self.bar.take().filter(|bar| !bar.message().is_empty()) {
            bar.finish_and_clear();
        }
    }
}

/// During the work, the first signal cancels it. Any other has its usual effect.
#[allow(unsafe_code)]
fn cancel_on_signals(is_working: &Arc<AtomicBool>, start: Instant) -> Cancel {
    let (cancel, first) = (Cancel::default(), Arc::new(AtomicU64::new(0)));
    for signal in [SIGINT, SIGTERM] {
        let (cancel, first, is_working) = (cancel.clone(), first.clone(), is_working.clone());
        let handle = move || {
            let now = start.elapsed().as_millis() as u64;
            if is_working.load(Ordering::Relaxed) && !cancel.is_requested() {
                first.store(now, Ordering::Relaxed);
                cancel.request();
            } else if !cancel.is_requested()
                || now > first.load(Ordering::Relaxed) + ECHO_MILLISECONDS
            {
                let _ = low_level::emulate_default_handler(signal);
            }
        };
        // SAFETY: the handler uses only atomics, the clock and a function that is made for handlers.
        // If it is refused, the signal ends the process as usual.
        let _ = unsafe { low_level::register(signal, handle) };
    }
    cancel
}

fn show_progress(options: &mut Options, start: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {percent:>3}% {msg}");
    let style = style
        .expect("the template is well formed")
        .progress_chars("=> ");
    let bar = ProgressBar::new(BAR_LENGTH).with_style(style);
    let shown = bar.clone();
    options.set_progress(move |progress| {
        if start.elapsed() > LONG_WORK {
            shown.set_message(progress.stage());
            shown.set_position((progress.fraction() * BAR_LENGTH as f64) as u64);
        }
        ControlFlow::Continue(())
    });
    bar
}
