//! The list of values that a caller receives.

use crate::{Cause, Disc, watch};

/// Whether a value meets its goal. Its disc is true in every case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueStatus {
    /// It does.
    Accurate,
    /// Bits of its own were asked for, but its disc holds zero.
    MayBeZero,
    /// The radii of the input, or the precision cap, keep its disc too wide.
    TooWide,
    /// The call was stopped before it reached this value. Its radius is infinite.
    Unknown,
}

/// One disc for each point, holding the value there.
#[derive(Debug, Clone)]
pub struct Values {
    pub(super) discs: Vec<Disc>,
    statuses: Vec<ValueStatus>,
    shortfall: Option<(Cause, String)>,
}

impl Values {
    /// After a stop, the discs that are the whole plane overrule their statuses and the shortfall.
    pub(super) fn new(
        discs: Vec<Disc>,
        mut statuses: Vec<ValueStatus>,
        mut shortfall: Option<(Cause, String)>,
    ) -> Self {
        if watch::stop().is_some() {
            let lost =
                (discs.iter().zip(&mut statuses)).filter(|(disc, _)| !disc.radius.is_finite());
            if let unknown @ 1.. = lost
                .map(|(_, status)| *status = ValueStatus::Unknown)
                .count()
            {
                let what = format!("{unknown} of {} values were not reached", discs.len());
                shortfall = Some(watch::blame(&what, 0));
            }
        }
        Self {
            discs,
            statuses,
            shortfall,
        }
    }

    /// The answer after a stop that left nothing.
    pub(super) fn unknown(count: usize) -> Self {
        Self::new(
            vec![Disc::PLANE; count],
            vec![ValueStatus::Unknown; count],
            None,
        )
    }

    /// The discs, in the order of the points. One that meets a goal of `m` bits has a radius of at
    /// most `2^-(m+1) Σ |f_j| |z|^j`, or `2^-(m+1)` times the modulus of its centre if the goal is
    /// relative. That leaves room to round it on the way out.
    pub fn as_slice(&self) -> &[Disc] {
        &self.discs
    }

    /// For each disc, whether it meets the goal.
    pub fn statuses(&self) -> &[ValueStatus] {
        &self.statuses
    }

    /// Why some discs are wider than asked, if they are. Every disc is true all the same.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_ref().map(|(_, message)| message.as_str())
    }

    /// What stopped the work, if the answer is partial.
    pub fn cause(&self) -> Option<Cause> {
        self.shortfall.as_ref().map(|&(cause, _)| cause)
    }
}
