//! Shares: parts of one search for roots, which need no communication. See `docs/large.md`.

mod layout;
mod merge;
mod polynomial;

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::format::AtomicFile;
use crate::roots::solve_portion;
use crate::{Cause, Error, Options, Poly};
use layout::Header;
pub use merge::{merge_share_files, merge_shares};
pub use polynomial::{poly_from_bytes, poly_to_bytes};

/// The discs that one share proved, in the bytes of its file.
#[derive(Debug, Clone)]
pub struct Share {
    header: Header,
    bytes: Vec<u8>,
    /// The file that it came from, for messages.
    source: Option<String>,
}

/// Solves share `index` of `count` shares of about equal cost, counted from 1. All need the same
/// polynomial and goal, and [`merge_shares`] then gives the roots. A selection is left to the merge.
pub fn solve_share(
    f: &Poly,
    index: usize,
    count: usize,
    options: &Options,
) -> Result<Share, Error> {
    if !(1..=count).contains(&index) || count > Share::MAX_COUNT {
        let limit = Share::MAX_COUNT;
        return Err(Error::Argument(format!(
            "there is no share {index}/{count}: they count from 1, and there can be {limit}"
        )));
    }
    f.degree().ok_or(Error::ZeroPolynomial)?;
    let options = &options.without_selection();
    options.run(|| {
        let portion = solve_portion(f, index - 1, count, options)?;
        Share::from_bytes(layout::encode(f, index, count, options, portion))
    })
}

impl Share {
    /// The most shares of one search.
    pub const MAX_COUNT: usize = 1 << 24;

    /// Takes what [`Share::as_bytes`] gave, in this version or an earlier one. It is an error if they
    /// are cut short or damaged.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::check(bytes, None).map_err(Fault::into_error)
    }

    /// Like [`Share::from_bytes`], from a file.
    pub fn load(path: &Path) -> Result<Self, Error> {
        Self::read(path).map_err(Fault::into_error)
    }

    /// Writes a file, which is whole from the moment that it has its name.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let write = || {
            let mut file = AtomicFile::create(path)?;
            file.write_all(&self.bytes)?;
            file.commit()
        };
        write().map_err(|error| Error::Io(format!("{}: {error}", path.display())))
    }

    /// The content of its file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Its number, from 1.
    pub fn index(&self) -> usize {
        self.header.index
    }

    /// The number of shares of its search.
    pub fn count(&self) -> usize {
        self.header.job.count
    }

    /// Says that a time limit or a cancellation cut it short, if one did. It can still be merged, into
    /// a partial answer.
    pub fn shortfall(&self) -> Option<String> {
        let when = match self.header.stop? {
            Cause::TimeLimit => "at the time limit",
            _ => "when the work was cancelled",
        };
        Some(format!("{} was cut short, {when}", self.name()))
    }

    fn read(path: &Path) -> Result<Self, Fault> {
        let bytes = fs::read(path).map_err(|error| Fault {
            numbers: None,
            error: Error::Io(format!("{}: {error}", path.display())),
        })?;
        Self::check(bytes, Some(path.display().to_string()))
    }

    fn check(bytes: Vec<u8>, source: Option<String>) -> Result<Self, Fault> {
        match layout::check(&bytes) {
            Ok(header) => Ok(Self {
                header,
                bytes,
                source,
            }),
            Err((numbers, complaint)) => Err(Fault {
                numbers,
                error: Error::Shares(format!("{} {complaint}", name(numbers, &source))),
            }),
        }
    }

    fn name(&self) -> String {
        name(Some([self.index(), self.count()]), &self.source)
    }
}

/// Why bytes are no share, and which they were meant to be if that can be told.
struct Fault {
    numbers: Option<[usize; 2]>,
    error: Error,
}

impl Fault {
    fn into_error(self) -> Error {
        self.error
    }
}

fn name(numbers: Option<[usize; 2]>, source: &Option<String>) -> String {
    match (numbers, source) {
        (Some([index, count]), Some(source)) => format!("share {index}/{count} in {source}"),
        (Some([index, count]), None) => format!("share {index}/{count}"),
        (None, Some(source)) => source.clone(),
        (None, None) => "the data".into(),
    }
}
