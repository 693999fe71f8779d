//! Whole answers as text, CSV or JSON.

use std::io::{self, Write};

use super::decimal::Printer;
use super::row::{Row, Status};
use super::stream::write_in_order;
use crate::arith::with_standard_environment;
use crate::{Count, Mag, Options, Roots, Values};

/// The bits of the centres in one piece of text, which then fits in the cache.
const BITS_PER_PIECE: u64 = 1 << 18;
/// The rest of a row counts as this many bits.
const BITS_PER_ROW: u64 = 64;
const ROOT_COLUMNS: &str = "re,im,radius,count";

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
    let table = Table::of_roots(roots, conditions.is_some(), layout, options);
    table.write(out, options, |index| root_row(roots, conditions, index))
}

fn root_row<'a>(
    roots: &'a Roots,
    conditions: Option<&[Mag]>,
    index: usize,
) -> (Row<'a>, Option<Row<'a>>) {
    let row = Row {
        printer: Printer::for_root(roots, index),
        count: Some(roots.as_slice()[index].count),
        condition: conditions.map(|conditions| conditions[index]),
        status: roots.memberships().map(|all| Status::Root(all[index])),
    };
    (row, None)
}

/// Writes the batches of [`stream_roots`](crate::stream_roots) as one table. It is that of
/// [`write_roots`], except that JSON tells at its end whether it is complete.
#[derive(Debug)]
pub struct RootsWriter<W> {
    out: W,
    layout: Layout,
    has_rows: bool,
}

impl<W: Write> RootsWriter<W> {
    /// Writes nothing yet.
    pub fn new(out: W, layout: Layout) -> Self {
        Self {
            out,
            layout,
            has_rows: false,
        }
    }

    /// Only the threads of `options` matter, and they change no byte.
    pub fn write(&mut self, roots: &Roots, options: &Options) -> io::Result<()> {
        let table = Table::of_roots(roots, false, self.layout, options);
        if !self.has_rows && table.length > 0 {
            self.open(table.columns)?;
        }
        let row = |index| root_row(roots, None, index);
        table.write_rows(&mut self.out, self.has_rows, options, row)?;
        self.has_rows |= table.length > 0;
        Ok(())
    }

    /// Ends the table, with what the whole answer lacks.
    pub fn finish(mut self, shortfall: Option<&str>) -> io::Result<()> {
        if !self.has_rows {
            self.open(ROOT_COLUMNS)?;
        }
        if self.layout == Layout::Json {
            writeln!(self.out, "\n  ],\n{}\n}}", json_status(shortfall))?;
        }
        self.out.flush()
    }

    fn open(&mut self, columns: &str) -> io::Result<()> {
        match self.layout {
            Layout::Text => Ok(()),
            Layout::Csv => writeln!(self.out, "{columns}"),
            Layout::Json => write!(self.out, "{{\n  \"roots\": ["),
        }
    }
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

impl<'t> Table<'t> {
    fn of_roots(roots: &'t Roots, has_conditions: bool, layout: Layout, options: &Options) -> Self {
        roots.real_scales(options.threads());
        Self {
            name: "roots",
            columns: match (has_conditions, roots.memberships()) {
                (false, None) => ROOT_COLUMNS,
                (false, Some(_)) => "re,im,radius,count,status",
                (true, None) => "re,im,radius,count,condition",
                (true, Some(_)) => "re,im,radius,count,condition,status",
            },
            shortfall: roots.shortfall(),
            length: roots.as_slice().len(),
            layout,
        }
    }

    /// `row` gives a disc, and perhaps that of the derivative.
    fn write<'a>(
        &self,
        out: &mut impl Write,
        options: &Options,
        row: impl Fn(usize) -> (Row<'a>, Option<Row<'a>>) + Sync,
    ) -> io::Result<()> {
        out.write_all(self.opening().as_bytes())?;
        self.write_rows(out, false, options, row)?;
        if self.layout == Layout::Json {
            out.write_all(b"\n  ]\n}\n")?;
        }
        Ok(())
    }

    fn write_rows<'a>(
        &self,
        out: &mut impl Write,
        follow_others: bool,
        options: &Options,
        row: impl Fn(usize) -> (Row<'a>, Option<Row<'a>>) + Sync,
    ) -> io::Result<()> {
        let bits = |index| with_standard_environment(|| row(index).0.printer.disc.bits());
        let samples = (0..self.length).step_by(self.length / 4 + 1);
        let row_bits = samples.map(bits).max().unwrap_or(0) + BITS_PER_ROW;
        let rows = BITS_PER_PIECE.div_ceil(row_bits) as usize;
        let spell = |piece: usize, text: &mut Vec<u8>| {
            for index in piece * rows..self.length.min((piece + 1) * rows) {
                let (row, derivative) = row(index);
                match self.layout {
                    Layout::Text => row.push_text(derivative.as_ref(), text),
                    Layout::Csv => row.push_csv(derivative.as_ref(), text),
                    Layout::Json => {
                        if index > 0 || follow_others {
                            text.push(b',');
                        }
                        text.extend_from_slice(b"\n    ");
                        row.push_json(derivative.as_ref(), text);
                        continue;
                    }
                }
                text.push(b'\n');
            }
        };
        write_in_order(out, options.threads(), self.length.div_ceil(rows), &spell)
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
    format!("{{\n{},\n", json_status(shortfall))
}

fn json_status(shortfall: Option<&str>) -> String {
    format!(
        "  \"complete\": {},\n  \"shortfall\": {}",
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
