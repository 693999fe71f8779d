//! MPSolve's command line: flags of one letter, never bundled, before or after the file.

use std::f64::consts::LOG2_10;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use pwpoly::Options;
use pwpoly_mps::solver::{Goal, SearchSet, Settings};
use pwpoly_mps::text::Format;

use crate::Failure;

const FLAGS_WITH_VALUES: &[u8] = b"DGOSaijlopst";
const DEBUG_DOMAINS: &[u8] = b"tacwiomfpr";

#[derive(Default)]
pub struct Arguments {
    pub settings: Settings,
    pub format: Format,
    pub file: Option<PathBuf>,
    pub expression: Option<String>,
    pub starting_points: Option<PathBuf>,
    pub log: Option<PathBuf>,
    pub wants_version: bool,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Self, Failure> {
        let mut arguments = Self::default();
        while let Some(word) = words.next() {
            match *word.as_bytes() {
                [b'-', b'v', ..] => {
                    arguments.wants_version = true;
                    break;
                }
                [b'-', b'b' | b'c' | b'r', ..] => {}
                [b'-', b'x', ..] => {
                    let message = "there is no graphical view: pipe -Ogf into gnuplot instead";
                    return Err(Failure::Error(message.into()));
                }
                [b'-', b'd', ref domains @ ..] => check_domains(without_equals(domains))?,
                [b'-', flag] if FLAGS_WITH_VALUES.contains(&flag) => {
                    arguments.set(flag.into(), &words.next().unwrap_or_default())?;
                }
                [b'-', flag, ref value @ ..] if FLAGS_WITH_VALUES.contains(&flag) => {
                    arguments.set(flag.into(), without_equals(value))?;
                }
                [b'-', b'h'] | [b'-', b'-', b'h', b'e', b'l', b'p'] => {
                    return Err(Failure::Usage(None));
                }
                [b'-', ..] => return Err(misuse(format!("{word:?} is not an option"))),
                _ if arguments.file.is_some() => {
                    return Err(misuse(format!("{word:?} is a second input file")));
                }
                _ => arguments.file = Some(word.into()),
            }
        }
        Ok(arguments)
    }

    /// Where MPSolve looks only at the start of a value, so does this: `-Gapproximate` works.
    fn set(&mut self, flag: char, value: &OsStr) -> Result<(), Failure> {
        let settings = &mut self.settings;
        let refusal = |allowed: &str| {
            if value.is_empty() {
                format!("-{flag} needs a value: {allowed}")
            } else {
                format!("-{flag} takes {allowed}, not {value:?}")
            }
        };
        let bad = |allowed: &str| Failure::Error(refusal(allowed));
        let number = |most: u64| {
            let number = value.to_str().and_then(|text| text.parse::<u64>().ok());
            (number.filter(|&number| number <= most))
                .ok_or_else(|| bad(&format!("a whole number from 0 to {most}")))
        };
        match (flag, value.as_bytes()) {
            ('G', [b'i', ..]) => settings.goal = Goal::Isolate,
            ('G', [b'a', ..]) => settings.goal = Goal::Approximate,
            ('G', [b'c', ..]) => settings.goal = Goal::Count,
            ('G', _) => return Err(bad("a, i or c")),
            ('O', name) => {
                self.format = format(name).ok_or_else(|| bad("c, b, v, f, g, gf or gp"))?
            }
            ('S', name) => {
                settings.search_set =
                    search_set(name).ok_or_else(|| bad("a, r, l, u, d, i, o, R or I"))?;
            }
            ('D', &[axes @ (b'n' | b'r' | b'i' | b'b')]) => {
                settings.detect_real = matches!(axes, b'r' | b'b');
                settings.detect_imaginary = matches!(axes, b'i' | b'b');
            }
            ('D', _) => return Err(bad("n, r, i or b")),
            ('o', _) => {
                let digits = number((Options::MAX_BITS as f64 / LOG2_10) as u64)?;
                settings.output_bits = (digits as f64 * LOG2_10) as u64 + 1;
            }
            ('j', _) => settings.threads = number(u32::MAX.into())? as usize,
            ('i', _) => drop(number(u32::MAX.into())?),
            ('a', [b'u' | b's', ..]) | ('t', [b'f' | b'd', ..]) => {}
            ('a', _) => return Err(bad("u or s")),
            ('t', _) => return Err(misuse(refusal("f or d"))),
            ('p', _) => self.expression = Some(value.to_string_lossy().into_owned()),
            ('s', [_, ..]) => self.starting_points = Some(value.into()),
            ('l', [_, ..]) => self.log = Some(value.into()),
            _ => return Err(bad("a file")),
        }
        Ok(())
    }
}

fn without_equals(value: &[u8]) -> &OsStr {
    OsStr::from_bytes(value.strip_prefix(b"=").unwrap_or(value))
}

fn misuse(reason: String) -> Failure {
    Failure::Usage(Some(reason))
}

fn check_domains(domains: &OsStr) -> Result<(), Failure> {
    if (domains.as_bytes().iter()).all(|domain| DEBUG_DOMAINS.contains(domain)) {
        return Ok(());
    }
    let allowed = DEBUG_DOMAINS.escape_ascii();
    Err(Failure::Error(format!(
        "-d takes letters of {allowed}, not {domains:?}"
    )))
}

fn format(name: &[u8]) -> Option<Format> {
    Some(match name {
        [b'c', ..] => Format::Compact,
        [b'b', ..] => Format::Bare,
        [b'v', ..] => Format::Verbose,
        [b'f', ..] => Format::Full,
        [b'g', b'f', ..] => Format::GnuplotFull,
        [b'g', b'p', ..] => Format::GnuplotPoints,
        [b'g', ..] => Format::Gnuplot,
        _ => return None,
    })
}

fn search_set(name: &[u8]) -> Option<SearchSet> {
    Some(match name {
        // `U` is a set of the user's own, which the command line cannot describe.
        b"a" | b"U" => SearchSet::Plane,
        b"r" => SearchSet::Right,
        b"l" => SearchSet::Left,
        b"u" => SearchSet::Upper,
        b"d" => SearchSet::Lower,
        b"i" => SearchSet::InsideCircle,
        b"o" => SearchSet::OutsideCircle,
        b"R" => SearchSet::RealAxis,
        b"I" => SearchSet::ImaginaryAxis,
        _ => return None,
    })
}
