//! What a solve should achieve. The enums are in the order of MPSolve's.

use pwpoly::{Complex, Real};

/// When the work on a root ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Goal {
    /// Once it has the accuracy of a double, and is either isolated or has the output bits.
    #[default]
    Isolate,
    /// Once it has the output bits.
    Approximate,
    /// As for `Isolate`, but only the numbers of roots in and outside the search set are written.
    Count,
}

/// Where the roots of interest are. Half-planes and the sides of the circle are open.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum SearchSet {
    /// Everywhere.
    #[default]
    Plane,
    /// `Re z > 0`.
    Right,
    /// `Re z < 0`.
    Left,
    /// `Im z > 0`.
    Upper,
    /// `Im z < 0`.
    Lower,
    /// `|z| < 1`.
    InsideCircle,
    /// `|z| > 1`.
    OutsideCircle,
    /// `Im z = 0`.
    RealAxis,
    /// `Re z = 0`.
    ImaginaryAxis,
}

/// The choices of a caller. The default is MPSolve's.
#[derive(Debug, Clone)]
pub struct Settings {
    /// When the work on a root ends.
    pub goal: Goal,
    /// The relative accuracy at which a root counts as approximated.
    pub output_bits: u64,
    /// Sets the inclusion of each root. All roots are found, whatever it is.
    pub search_set: SearchSet,
    /// Whether to prove which roots are real.
    pub detect_real: bool,
    /// Whether to prove which roots are imaginary.
    pub detect_imaginary: bool,
    /// 0 means one for each core. The default is the environment's `MPS_JOBS`, or else 0.
    pub threads: usize,
    /// Guesses at any number of the roots. They change only the time.
    pub starting_points: Vec<Complex<Real>>,
}

impl Default for Settings {
    fn default() -> Self {
        let jobs = std::env::var("MPS_JOBS").ok();
        Self {
            goal: Goal::default(),
            output_bits: 44,
            search_set: SearchSet::default(),
            detect_real: false,
            detect_imaginary: false,
            threads: jobs.and_then(|jobs| jobs.trim().parse().ok()).unwrap_or(0),
            starting_points: Vec::new(),
        }
    }
}
