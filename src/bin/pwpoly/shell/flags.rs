//! The flags that several commands have.

use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum, value_parser};
use pwpoly::format::Layout;
use pwpoly::{Error, Options};

use super::input::Input;

/// An upper bound on `log2(10)`, as a fraction.
const BITS_PER_DIGIT: (u64, u64) = (33_219_281, 10_000_000);
pub const MAX_DIGITS: u64 = Options::MAX_BITS * BITS_PER_DIGIT.1 / BITS_PER_DIGIT.0;

pub const EXIT_CODES: &str = "Exit codes: 0 complete, 1 bad input or I/O, 2 usage, \
                          3 a true but partial answer.";

#[derive(Args)]
pub struct Common {
    /// The layout of the output
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Effort {
    /// Give a partial answer rather than raise the precision beyond about N bits [default:
    /// (2048 + goal)(degree + 4) for roots, 8192 + 4 goal for values]
    #[arg(long, value_name = "N", value_parser = bits())]
    max_bits: Option<u64>,
    /// Stop after so many seconds with what is proved by then, as Ctrl-C does
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Use at most N threads, or one for each core if N is 0; the output is the same
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub threads: usize,
    /// Show no progress bar, even on a terminal
    #[arg(long)]
    pub no_progress: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Csv,
    Json,
}

pub fn bits() -> RangedU64ValueParser {
    value_parser!(u64).range(1..=Options::MAX_BITS)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("write a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Effort {
    pub fn options(&self, bits: Option<u64>, digits: Option<u64>) -> Result<Options, Error> {
        let to_bits = |digits: u64| (digits * BITS_PER_DIGIT.0).div_ceil(BITS_PER_DIGIT.1);
        let mut options = Options::default();
        options.set_threads(self.threads);
        if let Some(bits) = self.max_bits {
            options.set_max_bits(bits)?;
        }
        if let Some(bits) = bits.or(digits.map(to_bits)) {
            options.set_bits(bits)?;
        }
        Ok(options)
    }
}

impl Common {
    pub fn layout(&self) -> Layout {
        self.format.layout()
    }
}

impl Format {
    pub fn layout(self) -> Layout {
        match self {
            Self::Text => Layout::Text,
            Self::Csv => Layout::Csv,
            Self::Json => Layout::Json,
        }
    }
}
