//! The caller's C streams. Going through them keeps our output in order with its own.

use std::io::{self, Read, Write};

use libc::FILE;

mod standard {
    unsafe extern "C" {
        #[cfg_attr(target_vendor = "apple", link_name = "__stdinp")]
        pub static mut stdin: *mut libc::FILE;
        #[cfg_attr(target_vendor = "apple", link_name = "__stdoutp")]
        pub static mut stdout: *mut libc::FILE;
        #[cfg_attr(target_vendor = "apple", link_name = "__stderrp")]
        pub static mut stderr: *mut libc::FILE;
    }
}

/// An open `FILE`.
#[derive(Clone, Copy, PartialEq)]
pub struct Stream(*mut FILE);

// SAFETY: C locks a stream for each call.
unsafe impl Send for Stream {}

impl Stream {
    pub unsafe fn new(file: *mut FILE) -> Option<Self> {
        (!file.is_null()).then_some(Self(file))
    }

    pub fn stdin() -> Self {
        Self(unsafe { standard::stdin })
    }

    pub fn stdout() -> Self {
        Self(unsafe { standard::stdout })
    }

    pub fn stderr() -> Self {
        Self(unsafe { standard::stderr })
    }

    /// No copy of the stream may be used afterwards.
    pub unsafe fn close_unless_standard(self) {
        if self != Self::stdout() && self != Self::stderr() {
            unsafe { libc::fclose(self.0) };
        }
    }

    /// Writes a diagnostic. If that fails, there is nowhere left to say so.
    pub fn say(mut self, message: &str) {
        let _ = self.write_all(format!("libmps (pwpoly): {message}\n").as_bytes());
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = unsafe { libc::fread(buffer.as_mut_ptr().cast(), 1, buffer.len(), self.0) };
        if count == 0 && unsafe { libc::feof(self.0) == 0 && libc::ferror(self.0) != 0 } {
            return Err(io::Error::last_os_error());
        }
        Ok(count)
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0) } {
            0 if !bytes.is_empty() => Err(io::Error::last_os_error()),
            count => Ok(count),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match unsafe { libc::fflush(self.0) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}
