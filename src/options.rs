//! What a call should achieve, and with how many threads.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::arith::{InstructionSet, with_standard_environment};
use crate::control::{Control, Reporter};
use crate::watch::watched;
use crate::{Cancel, Error, Progress, Region};

/// The goal of a call, and the threads that it may use. The default is 53 bits on one thread.
#[derive(Debug, Clone)]
pub struct Options {
    bits: Option<u64>,
    isolate: bool,
    real: bool,
    region: Option<Region>,
    threads: usize,
    max_bits: Option<u64>,
    pub(crate) relative: bool,
    pub(crate) ring_width: Option<f64>,
    /// Whether small degrees may bypass the sectors. Tests of the sectors say no.
    pub(crate) whole_polynomial: bool,
    pub(crate) instructions: InstructionSet,
    pub(crate) control: Control,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            bits: None,
            isolate: false,
            real: false,
            region: None,
            threads: 1,
            max_bits: None,
            relative: false,
            ring_width: None,
            whole_polynomial: true,
            instructions: InstructionSet::fastest(),
            control: Control::default(),
        }
    }
}

impl Options {
    /// The accuracy when none is set.
    pub const DEFAULT_BITS: u64 = 53;
    /// The highest accuracy that can be set.
    pub const MAX_BITS: u64 = 1 << 28;

    /// Asks for radii of at most `2^-bits` times the modulus of the centre for roots, and
    /// `2^-bits Σ |f_j| |z|^j` for values.
    pub fn set_bits(&mut self, bits: u64) -> Result<(), Error> {
        self.bits = Some(check_bits("bits", bits)?);
        Ok(())
    }

    /// Asks for values with bits of their own: a radius of at most `2^-bits` times the modulus of the
    /// centre. Precision rises until each has them, or up to the cap.
    pub fn set_relative(&mut self, relative: bool) {
        self.relative = relative;
    }

    /// Stops raising the precision at about this many bits, with a partial answer. The default is
    /// 8,192 plus four times the goal for values, and (2,048 + goal)(degree + 4) for roots.
    pub fn set_max_bits(&mut self, bits: u64) -> Result<(), Error> {
        self.max_bits = Some(check_bits("the precision cap", bits)?);
        Ok(())
    }

    /// Makes [`Approx::new`](crate::Approx::new) use the paper's rings, with its parameter `c` from
    /// 1/8 to 8: a window grows by about `c` times the bits across its ring. `None` is the default,
    /// with narrow rings that doubles can serve.
    pub fn set_ring_width(&mut self, width: Option<f64>) -> Result<(), Error> {
        if let Some(width) = width.filter(|width| !(0.125..=8.0).contains(width)) {
            let message = format!("the ring width must be from 1/8 to 8, not {width}");
            return Err(if width.is_finite() {
                Error::Argument(message)
            } else {
                Error::NotFinite(message)
            });
        }
        self.ring_width = width;
        Ok(())
    }

    /// Asks for distinct roots in distinct discs. Without `set_bits`, that is the only goal.
    pub fn set_isolate(&mut self, isolate: bool) {
        self.isolate = isolate;
    }

    /// Asks for the real roots only, each proved to be real. With a region, both must hold.
    pub fn set_real(&mut self, real: bool) {
        self.real = real;
    }

    /// Asks for the roots in a region only, or with `None` lifts that restriction.
    pub fn set_region(&mut self, region: Option<Region>) {
        self.region = region;
    }

    /// Whether only some roots are asked for.
    pub fn selects(&self) -> bool {
        self.real || self.region.is_some()
    }

    /// The region that is set, if any.
    pub fn region(&self) -> Option<&Region> {
        self.region.as_ref()
    }

    /// Allows this many threads; 0 means one for each core. Results do not depend on it.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = threads;
    }

    /// Keeps a search for roots within about so many bytes, the polynomial included, or with `None`
    /// lifts that budget. Rings are then solved in smaller parts, and on fewer threads, which takes
    /// longer. Work that cannot fit is refused with [`Error::Memory`].
    pub fn set_memory(&mut self, bytes: Option<u64>) {
        self.control.memory = bytes;
    }

    /// Stops each call after this long, with a partial answer, or with `None` lifts the limit.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.control.time_limit = limit;
    }

    /// Stops calls when `cancel` is requested, with a partial answer.
    pub fn set_cancel(&mut self, cancel: Option<Cancel>) {
        self.control.cancel = cancel;
    }

    /// Gives `report` the progress of each call: at its start, and then about ten times a second, on
    /// the calling thread. A `Break` cancels the call. It must not use the polynomial of that call.
    pub fn set_progress(
        &mut self,
        report: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) {
        self.control.reporter = Some(Reporter::new(Box::new(report)));
    }

    /// Undoes [`Options::set_progress`].
    pub fn clear_progress(&mut self) {
        self.control.reporter = None;
    }

    /// Runs a public call: in the standard environment, and under the caller's control.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        with_standard_environment(|| watched(&self.control, work))
    }

    /// Where the wanted roots are, unless all are wanted.
    pub(crate) fn selection(&self) -> Option<Region> {
        let axis = self.real.then(Region::real_axis);
        axis.into_iter()
            .chain(self.region.clone())
            .reduce(Region::intersection)
    }

    pub(crate) fn without_selection(&self) -> Self {
        Self {
            real: false,
            region: None,
            ..self.clone()
        }
    }

    pub(crate) fn with_goal(&self, bits: Option<u64>, isolate: bool) -> Self {
        Self {
            bits,
            isolate,
            ..self.clone()
        }
    }

    /// With the least goal there is.
    pub(crate) fn for_counting(&self) -> Self {
        self.with_goal(Some(1), false)
    }

    /// The accuracy that roots must reach, if any.
    pub(crate) fn root_bits(&self) -> Option<u64> {
        self.bits.or((!self.isolate).then_some(Self::DEFAULT_BITS))
    }

    pub(crate) fn value_bits(&self) -> u64 {
        self.bits.unwrap_or(Self::DEFAULT_BITS)
    }

    pub(crate) fn precision_cap(&self, goal: u64) -> u64 {
        self.max_bits.unwrap_or(8192 + 4 * goal)
    }

    /// A cluster of `k` roots takes `k` times the bits of one, and conditions grow with the degree.
    pub(crate) fn root_cap(&self, goal: u64, degree: usize) -> u64 {
        self.max_bits
            .unwrap_or(((goal + 2048) * (degree as u64 + 4)).min(4 * Self::MAX_BITS))
    }

    pub(crate) fn isolates(&self) -> bool {
        self.isolate
    }

    /// The number of threads that a call may use, at least 1.
    pub fn threads(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }
}

fn check_bits(what: &str, bits: u64) -> Result<u64, Error> {
    if !(1..=Options::MAX_BITS).contains(&bits) {
        let limit = Options::MAX_BITS;
        return Err(Error::Argument(format!(
            "{what} must be from 1 to {limit}, not {bits}"
        )));
    }
    Ok(bits)
}
