//! Files that are whole from the moment that they have their name.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

/// A file that is written under a hidden name, and removed unless it is committed. A device or a pipe
/// is written directly.
#[derive(Debug)]
pub struct AtomicFile {
    file: File,
    /// The hidden name, and the final one.
    names: Option<(TempPath, PathBuf)>,
}

impl AtomicFile {
    /// Any file at `path` stays as it is until the commit.
    pub fn create(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        // Names such as /dev/stdout stand for a file that is open already.
        let is_open = ["/dev", "/dev/fd", "/proc/self/fd"]
            .map(Path::new)
            .map(Some)
            .contains(&path.parent());
        if is_open || old.as_ref().is_some_and(|old| !old.is_file()) {
            let file = File::options().append(true).open(path)?;
            return Ok(Self { file, names: None });
        }
        // A link is followed, not replaced.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        fs::metadata(folder)?;
        let permissions = old.map_or(Permissions::from_mode(0o666), |old| old.permissions());
        let mut builder = Builder::new();
        let hidden = builder
            .prefix(".pwpoly-")
            .permissions(permissions)
            .tempfile_in(folder)?;
        let (file, hidden) = hidden.into_parts();
        Ok(Self {
            file,
            names: Some((hidden, path)),
        })
    }

    /// Gives the file its name, once its bytes are on the disk.
    pub fn commit(self) -> io::Result<()> {
        if let Some((hidden, path)) = self.names {
            self.file.sync_all()?;
            hidden.persist(path)?;
        }
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
