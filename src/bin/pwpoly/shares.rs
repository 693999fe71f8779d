//! `roots --share` and `merge`.

use std::io::Write;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Instant;

use clap::Args;
use pwpoly::{Share, merge_share_files, solve_share};

use crate::shell::flags::{Effort, Format};
use crate::shell::roots::{Report, RootsArguments};
use crate::shell::selection::Selection;
use crate::shell::supervisor::Supervisor;
use crate::shell::{COMPLETE, Outcome, PARTIAL, leave_to_exit, misuse, tell};

#[derive(Clone, Copy)]
pub struct ShareNumber {
    index: usize,
    count: usize,
}

impl FromStr for ShareNumber {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/');
        match numbers.map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index @ 1..), Ok(count @ ..=Share::MAX_COUNT))) if index <= count => {
                Ok(Self { index, count })
            }
            _ => Err(format!(
                "write I/N, with I from 1 to N, and N at most {}",
                Share::MAX_COUNT
            )),
        }
    }
}

#[derive(Args)]
pub struct MergeArguments {
    /// The file of each share, in any order
    #[arg(value_name = "SHARE", required = true)]
    files: Vec<PathBuf>,
    /// The layout of the output
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    selection: Selection,
}

pub fn solve(arguments: &RootsArguments, number: ShareNumber, start: Instant) -> Outcome {
    let (common, output) = (&arguments.common, arguments.report.output());
    if output.is_terminal() {
        return Err(misuse("a share is not text: give --output FILE"));
    }
    let options = arguments.options()?;
    let (f, _) = arguments.read(&options)?;
    let supervisor = Supervisor::new(&options, &common.effort, start);
    let share = solve_share(&f, number.index, number.count, &supervisor.options())
        .map_err(|error| common.input.about(error))?;
    drop(supervisor);
    leave_to_exit(f);
    // So a script can tell a lost share by its missing file.
    if let Some(shortfall) = share.shortfall() {
        tell(format_args!("{shortfall}, so it was not written"));
        return Ok(PARTIAL);
    }
    output.write(|out| out.write_all(share.as_bytes()))?;
    Ok(COMPLETE)
}

pub fn merge(arguments: &MergeArguments, start: Instant) -> Outcome {
    let (report, mut options) = (&arguments.report, arguments.effort.options(None, None)?);
    options.set_memory(report.memory);
    arguments.selection.apply(&mut options);
    report.output().check(&arguments.files)?;
    let supervisor = Supervisor::new(&options, &arguments.effort, start);
    let roots = merge_share_files(&arguments.files, &supervisor.options())?;
    report.print(roots, arguments.format.layout(), supervisor)
}
