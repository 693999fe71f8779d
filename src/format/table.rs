//! Whole answers as text, CSV or JSON.

use std::io::{self, Write};
use std::ops::Range;

use super::decimal::Printer;
use crate::arith::numeral::push_integer;
use crate::arith::parallel;
use crate::{Options, Roots, Values};

/// Rows in one task: enough to pay for a thread.
const ROWS_PER_TASK: usize = 1 << 13;
/// Tasks for each thread between two writes, which bounds the text held in memory.
const TASKS_PER_THREAD: usize = 4;

/// How an answer is laid out. The numbers are those of [`DiscText`](super::DiscText) in each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// For people: `0.5 - 1.25i +/- 3.1e-17`, and `(2 roots)` after a disc with several.
    Text,
    /// A header, then `re,im,radius` and, for roots, `count`.
    Csv,
    /// One object. Parts and radii are strings, so that no parser rounds them.
    Json,
}

/// Writes every disc of `roots`. Only the threads of `options` matter, and they change no byte.
pub fn write_roots(
    out: &mut impl Write,
    roots: &Roots,
    layout: Layout,
    options: &Options,
) -> io::Result<()> {
    let table = Table {
        name: "roots",
        columns: "re,im,radius,count",
        shortfall: roots.shortfall(),
        length: roots.as_slice().len(),
        layout,
    };
    table.write(out, options, |index| {
        let count = roots.as_slice()[index].count;
        (Printer::for_root(roots, index), Some(count))
    })
}

/// Writes every disc of `values`. Only the threads of `options` matter, and they change no byte.
pub fn write_values(
    out: &mut impl Write,
    values: &Values,
    layout: Layout,
    options: &Options,
) -> io::Result<()> {
    let table = Table {
        name: "values",
        columns: "re,im,radius",
        shortfall: values.shortfall(),
        length: values.as_slice().len(),
        layout,
    };
    table.write(out, options, |index| {
        (Printer::for_value(&values.as_slice()[index]), None)
    })
}

/// A disc, and its count if it holds roots.
type Row<'a> = (Printer<'a>, Option<usize>);

struct Table<'a> {
    name: &'a str,
    columns: &'a str,
    shortfall: Option<&'a str>,
    length: usize,
    layout: Layout,
}

impl Table<'_> {
    fn write<'a>(
        &self,
        out: &mut impl Write,
        options: &Options,
        row: impl Fn(usize) -> Row<'a> + Sync,
    ) -> io::Result<()> {
        let tasks: Vec<_> = (0..self.length)
            .step_by(ROWS_PER_TASK)
            .map(|start| start..self.length.min(start + ROWS_PER_TASK))
            .collect();
        let spell = |(): &mut (), rows: &Range<usize>| {
            let mut text = Vec::with_capacity(rows.len() * 128);
            for index in rows.clone() {
                match self.layout {
                    Layout::Text => push_text_row(&mut text, row(index)),
                    Layout::Csv => push_csv_row(&mut text, row(index)),
                    Layout::Json => push_json_row(&mut text, row(index), index == 0),
                }
            }
            text
        };
        out.write_all(self.opening().as_bytes())?;
        let threads = options.threads();
        for batch in tasks.chunks(threads.saturating_mul(TASKS_PER_THREAD)) {
            for text in parallel::map(threads, batch, spell) {
                out.write_all(&text)?;
            }
        }
        if self.layout == Layout::Json {
            out.write_all(b"\n  ]\n}\n")?;
        }
        Ok(())
    }

    fn opening(&self) -> String {
        match self.layout {
            Layout::Text => String::new(),
            Layout::Csv => format!("{}\n", self.columns),
            Layout::Json => format!(
                "{{\n  \"complete\": {},\n  \"shortfall\": {},\n  \"{}\": [",
                self.shortfall.is_none(),
                self.shortfall.map_or("null".into(), json_string),
                self.name
            ),
        }
    }
}

fn push_text_row(out: &mut Vec<u8>, (printer, count): Row) {
    printer.push_re(out);
    if !printer.disc.centre.im.is_zero() {
        out.extend_from_slice(b" + ");
        let start = out.len();
        printer.push_im(out);
        if out[start] == b'-' {
            out[start - 2] = out.remove(start);
        }
        out.push(b'i');
    }
    out.extend_from_slice(b" +/- ");
    printer.push_radius(out);
    if let Some(count @ 2..) = count {
        out.extend_from_slice(b" (");
        push_integer(out, count as i64);
        out.extend_from_slice(b" roots)");
    }
    out.push(b'\n');
}

fn push_csv_row(out: &mut Vec<u8>, (printer, count): Row) {
    printer.push_re(out);
    out.push(b',');
    printer.push_im(out);
    out.push(b',');
    printer.push_radius(out);
    if let Some(count) = count {
        out.push(b',');
        push_integer(out, count as i64);
    }
    out.push(b'\n');
}

fn push_json_row(out: &mut Vec<u8>, (printer, count): Row, is_first: bool) {
    if !is_first {
        out.push(b',');
    }
    out.extend_from_slice(b"\n    {\"re\": \"");
    printer.push_re(out);
    out.extend_from_slice(b"\", \"im\": \"");
    printer.push_im(out);
    out.extend_from_slice(b"\", \"radius\": \"");
    printer.push_radius(out);
    out.push(b'"');
    if let Some(count) = count {
        out.extend_from_slice(b", \"count\": ");
        push_integer(out, count as i64);
    }
    out.push(b'}');
}

fn json_string(text: &str) -> String {
    let escape = |c| match c {
        '"' | '\\' => format!("\\{c}"),
        ..' ' => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
