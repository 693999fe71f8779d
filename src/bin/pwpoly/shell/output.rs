//! Where an answer goes.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use pwpoly::format::AtomicFile;

use super::Failure;
use super::input::{about, is_dash};

const BUFFER: usize = 1 << 15;

pub type Sink<'a> = BufWriter<&'a mut dyn Write>;

/// A file, or else standard output.
#[derive(Clone, Copy)]
pub struct Output<'a>(Option<&'a Path>);

impl<'a> Output<'a> {
    pub fn new(path: Option<&'a Path>) -> Self {
        Self(path.filter(|path| !is_dash(path)))
    }

    pub fn is_terminal(self) -> bool {
        self.0.is_none() && io::stdout().is_terminal()
    }

    /// Fails before long work, if the file could not be written after it, or is one of the `inputs`.
    pub fn check(self, inputs: &[PathBuf]) -> Result<(), Failure> {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        if let Some(path) = self.0.filter(|path| real(path).is_some())
            && inputs.iter().any(|input| real(input) == real(path))
        {
            return Err(about(path, "the output would replace this input"));
        }
        // Opening a pipe would end it for its reader.
        let is_special = |path: &&Path| path.exists() && !path.is_file() && !path.is_dir();
        match self.0.filter(|path| !is_special(path)) {
            Some(path) => AtomicFile::create(path)
                .map(drop)
                .map_err(|error| about(path, error)),
            None => Ok(()),
        }
    }

    /// A reader that stops early, as `head` does, is no failure.
    pub fn write(self, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), Failure> {
        let fill = |file: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(BUFFER, file);
            write(&mut out).and_then(|()| out.flush())
        };
        let outcome = match self.0 {
            Some(path) => AtomicFile::create(path)
                .and_then(|mut file| fill(&mut file).and_then(|()| file.commit())),
            // `Stdout` itself would split each write at its last line end.
            None => (io::stdout().as_fd().try_clone_to_owned())
                .and_then(|file| fill(&mut File::from(file))),
        };
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(about(self.0.unwrap_or("standard output".as_ref()), error))
            }
            _ => Ok(()),
        }
    }
}
