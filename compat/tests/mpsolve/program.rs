//! Runs our `mpsolve`, or the system's.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

#[derive(Debug, Clone, Copy)]
pub enum Program {
    Ours,
    Original,
}

impl Program {
    pub fn command(self) -> Command {
        let mut command = match self {
            Self::Ours => Command::new(env!("CARGO_BIN_EXE_mpsolve")),
            Self::Original => {
                // It never ends on some input, and it must load its own library.
                let mut command = Command::new("timeout");
                command.args(["20", "/usr/bin/mpsolve"]);
                command
                    .env_remove("LD_LIBRARY_PATH")
                    .env_remove("LD_PRELOAD");
                command
            }
        };
        // With one thread the original's results repeat.
        command.env("MPS_JOBS", "1").current_dir(SCRATCH);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// Splits the arguments at spaces, and gives it `input` on standard input.
    pub fn run(self, arguments: &str, input: &str) -> Outcome {
        let words = arguments.split(' ').filter(|word| !word.is_empty());
        let mut child = self.command().args(words).spawn().unwrap();
        // It may end without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        Outcome {
            code: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a run that must succeed in silence.
    pub fn output(self, arguments: &str, input: &str) -> String {
        let Outcome { code, out, err } = self.run(arguments, input);
        assert_eq!(
            (code, &*err),
            (Some(0), ""),
            "{self:?} {arguments} < {input}"
        );
        out
    }
}

pub fn save(name: &str, contents: impl AsRef<[u8]>) {
    std::fs::write(Path::new(SCRATCH).join(name), contents).unwrap();
}
