//! Whole answers as text, CSV or JSON.

use std::io::{self, Write};
use std::ops::Range;

use super::decimal::Printer;
use super::row::{Row, Status};
use crate::arith::parallel;
use crate::{Count, Mag, Options, Roots, Values};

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

/// Writes every disc of `roots`, with its condition number if those are given, and its status if
/// the roots were selected. Only the threads of `options` matter, and they change no byte.
///
/// # Panics
///
/// If there are fewer conditions than discs.
pub fn write_roots(
    out: &mut impl Write,
    roots: &Roots,
    conditions: Option<&[Mag]>,
    layout: Layout,
    options: &Options,
) -> io::Result<()> {
    let table = Table {
        name: "roots",
        columns: match (conditions, roots.memberships()) {
            (None, None) => "re,im,radius,count",
            (None, Some(_)) => "re,im,radius,count,status",
            (Some(_), None) => "re,im,radius,count,condition",
            (Some(_), Some(_)) => "re,im,radius,count,condition,status",
        },
        shortfall: roots.shortfall(),
        length: roots.as_slice().len(),
        layout,
    };
    table.write(out, options, |index| {
        let row = Row {
            printer: Printer::for_root(roots, index),
            count: Some(roots.as_slice()[index].count),
            condition: conditions.map(|conditions| conditions[index]),
            status: roots.memberships().map(|all| Status::Root(all[index])),
        };
        (row, None)
    })
}

/// Writes a count: in text, `3`, or `3 (and 2 undecided)`.
pub fn write_count(out: &mut impl Write, count: &Count, layout: Layout) -> io::Result<()> {
    let (inside, undecided) = (count.inside(), count.undecided());
    match layout {
        Layout::Text if undecided == 0 => writeln!(out, "{inside}"),
        Layout::Text => writeln!(out, "{inside} (and {undecided} undecided)"),
        Layout::Csv => writeln!(out, "inside,undecided\n{inside},{undecided}"),
        Layout::Json => writeln!(
            out,
            "{}  \"inside\": {inside},\n  \"undecided\": {undecided}\n}}",
            json_opening(count.shortfall())
        ),
    }
}

/// What to write for each point.
#[derive(Debug, Clone, Copy)]
pub struct ValueColumns<'a> {
    /// The values of the polynomial.
    pub values: &'a Values,
    /// Those of its derivative, at the same points.
    pub derivatives: Option<&'a Values>,
    /// Whether CSV gets columns for the statuses. The other layouts always show them.
    pub statuses: bool,
}

impl ValueColumns<'_> {
    /// Why some discs of either list are wider than asked, if they are.
    pub fn shortfall(&self) -> Option<String> {
        match (
            self.values.shortfall(),
            self.derivatives.and_then(Values::shortfall),
        ) {
            (first, None) => first.map(String::from),
            (None, Some(second)) => Some(format!("for the derivative, {second}")),
            (Some(first), Some(second)) => Some(format!("{first}; for the derivative, {second}")),
        }
    }
}

/// Writes a line for each point. Only the threads of `options` matter, and they change no byte.
///
/// # Panics
///
/// If there are fewer derivatives than values.
pub fn write_values<'a>(
    out: &mut impl Write,
    columns: ValueColumns<'a>,
    layout: Layout,
    options: &Options,
) -> io::Result<()> {
    let (shortfall, statuses) = (
        columns.shortfall(),
        columns.statuses || layout != Layout::Csv,
    );
    let table = Table {
        name: "values",
        columns: match (columns.derivatives, statuses) {
            (None, false) => "re,im,radius",
            (None, true) => "re,im,radius,status",
            (Some(_), false) => "re,im,radius,d_re,d_im,d_radius",
            (Some(_), true) => "re,im,radius,d_re,d_im,d_radius,status,d_status",
        },
        shortfall: shortfall.as_deref(),
        length: columns.values.as_slice().len(),
        layout,
    };
    table.write(out, options, |index| {
        let row = |values: &'a Values| Row {
            printer: Printer::for_value(&values.as_slice()[index]),
            count: None,
            condition: None,
            status: statuses.then(|| Status::Value(values.statuses()[index])),
        };
        (row(columns.values), columns.derivatives.map(row))
    })
}

struct Table<'a> {
    name: &'a str,
    columns: &'a str,
    shortfall: Option<&'a str>,
    length: usize,
    layout: Layout,
}

impl Table<'_> {
    /// `row` gives a disc, and perhaps that of the derivative.
    fn write<'a>(
        &self,
        out: &mut impl Write,
        options: &Options,
        row: impl Fn(usize) -> (Row<'a>, Option<Row<'a>>) + Sync,
    ) -> io::Result<()> {
        let tasks: Vec<_> = (0..self.length)
            .step_by(ROWS_PER_TASK)
            .map(|start| start..self.length.min(start + ROWS_PER_TASK))
            .collect();
        let spell = |(): &mut (), rows: &Range<usize>| {
            let mut text = Vec::with_capacity(rows.len() * 128);
            for index in rows.clone() {
                let (row, derivative) = row(index);
                match self.layout {
                    Layout::Text => row.push_text(derivative.as_ref(), &mut text),
                    Layout::Csv => row.push_csv(derivative.as_ref(), &mut text),
                    Layout::Json => {
                        text.extend_from_slice(if index == 0 { b"\n    " } else { b",\n    " });
                        row.push_json(derivative.as_ref(), &mut text);
                    }
                }
                text.extend((self.layout != Layout::Json).then_some(b'\n'));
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
            Layout::Json => format!("{}  \"{}\": [", json_opening(self.shortfall), self.name),
        }
    }
}

fn json_opening(shortfall: Option<&str>) -> String {
    format!(
        "{{\n  \"complete\": {},\n  \"shortfall\": {},\n",
        shortfall.is_none(),
        shortfall.map_or("null".into(), json_string)
    )
}

fn json_string(text: &str) -> String {
    let escape = |c| match c {
        '"' | '\\' => format!("\\{c}"),
        ..' ' => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
