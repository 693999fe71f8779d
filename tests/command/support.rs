//! Running the command.

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// Starts the command in the tests' scratch folder, with `input` on its standard input.
pub fn start(arguments: &str, input: &str) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_pwpoly"))
        .args(arguments.split_whitespace())
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child
}

pub fn finish(child: Child) -> Outcome {
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(arguments: &str, input: &str) -> Outcome {
    finish(start(arguments, input))
}

/// The output of a run that must succeed in silence.
pub fn output(arguments: &str, input: &str) -> String {
    let Outcome { code, out, err } = run(arguments, input);
    assert_eq!((code, err.as_str()), (0, ""), "{arguments}");
    out
}

pub fn save(name: &str, text: &str) {
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), text).unwrap();
}

/// Runs a script in the scratch folder, with the command on its path.
pub fn shell(script: &str) -> Outcome {
    let folder = Path::new(env!("CARGO_BIN_EXE_pwpoly")).parent().unwrap();
    let mut bash = Command::new("bash");
    bash.args(["-euo", "pipefail", "-c", script])
        .current_dir(env!("CARGO_TARGET_TMPDIR"));
    bash.env(
        "PATH",
        format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()),
    );
    finish(
        bash.stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    )
}
