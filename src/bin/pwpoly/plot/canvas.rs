//! What all pictures share: the page, its title and note, the axes and the colours.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::Failure;

/// The side of the square that holds the data, in pixels, and its margins.
pub const SIDE: u32 = 600;
const LEFT: u32 = 100;
const RIGHT: u32 = 130;
const TOP: u32 = 70;
const BOTTOM: u32 = 60;
const WIDTH: u32 = LEFT + SIDE + RIGHT;
/// A longer title would leave the page.
const TITLE_CHARACTERS: usize = 70;

pub const INK: RGBColor = RGBColor(0x1f, 0x4e, 0x8c);
pub const ACCENT: RGBColor = RGBColor(0xc8, 0x55, 0x1e);
pub const RULE: RGBColor = RGBColor(0xdd, 0xdd, 0xdd);
/// From few to many.
pub const SHADES: [RGBColor; 6] = [
    RGBColor(0xb5, 0xd4, 0xe9),
    RGBColor(0x86, 0xb8, 0xdc),
    RGBColor(0x56, 0x98, 0xca),
    RGBColor(0x32, 0x76, 0xb4),
    RGBColor(0x16, 0x52, 0x93),
    RGBColor(0x08, 0x2c, 0x5c),
];

pub type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Chart<'a, 'b> =
    ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

pub fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into()
}

/// A page with a title, a note under that, and what `draw` adds.
pub fn picture(
    title: &str,
    note: &str,
    draw: impl FnOnce(&Page) -> Result<(), Failure>,
) -> Result<String, Failure> {
    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (WIDTH, TOP + SIDE + BOTTOM)).into_drawing_area();
    page.fill(&WHITE)?;
    let centred = |size| font(size).pos(Pos::new(HPos::Center, VPos::Center));
    page.draw_text(&one_line(title), &centred(26), (WIDTH as i32 / 2, 22))?;
    page.draw_text(note, &centred(16), (WIDTH as i32 / 2, 50))?;
    draw(&page)?;
    page.present()?;
    drop(page);
    // Smoothing would leave seams between the cells of a density.
    Ok(svg.replace("<rect ", "<rect shape-rendering=\"crispEdges\" "))
}

/// The library escapes markup, but XML has no way to write a control character.
fn one_line(title: &str) -> String {
    let printable = |c: char| {
        if c.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&c) {
            ' '
        } else {
            c
        }
    };
    let more = title.chars().nth(TITLE_CHARACTERS).map(|_| '…');
    title
        .chars()
        .take(TITLE_CHARACTERS)
        .map(printable)
        .chain(more)
        .collect()
}

/// The square for the data, with no axes yet.
pub fn chart<'a, 'b>(
    page: &'a Page<'b>,
    x: Range<f64>,
    y: Range<f64>,
) -> Result<Chart<'a, 'b>, Failure> {
    let mut builder = ChartBuilder::on(page);
    builder.margin_top(TOP).margin_right(RIGHT);
    Ok(builder
        .x_label_area_size(BOTTOM)
        .y_label_area_size(LEFT)
        .build_cartesian_2d(x, y)?)
}

pub fn draw_axes(chart: &mut Chart, [x, y]: [&str; 2]) -> Result<(), Failure> {
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(x)
        .y_desc(y)
        .x_labels(7)
        .y_labels(7)
        .max_light_lines(0);
    mesh.x_label_formatter(&tick).y_label_formatter(&tick);
    Ok(mesh
        .bold_line_style(RULE)
        .label_style(font(16))
        .axis_desc_style(font(18))
        .draw()?)
}

/// Without the noise in the last places of a double.
fn tick(x: &f64) -> String {
    let x: f64 = format!("{x:.9e}").parse().unwrap_or(*x);
    match x.abs() {
        ..1e-12 => "0".into(),
        1e7.. => format!("{x:e}"),
        _ => x.to_string(),
    }
}

/// Colours for counts from 1 up, in equal steps of their logarithm.
pub struct Shading {
    step: usize,
    most: usize,
}

impl Shading {
    pub fn new(most: usize) -> Self {
        let bits = (most.max(1).ilog2() + 1).div_ceil(SHADES.len() as u32);
        Self {
            step: 1 << bits,
            most,
        }
    }

    /// Zero has none.
    pub fn of(&self, count: usize) -> Option<RGBColor> {
        Some(SHADES[count.checked_ilog(self.step)? as usize])
    }

    pub fn draw_key(&self, page: &Page, heading: &str) -> Result<(), Failure> {
        let (left, top) = ((LEFT + SIDE + 14) as i32, TOP as i32);
        page.draw_text(heading, &font(16), (left, top))?;
        let counts = (0..)
            .map(|level| self.step.pow(level))
            .take_while(|&count| count <= self.most);
        for ((count, shade), y) in counts.zip(SHADES).zip((top + 24..).step_by(22)) {
            page.draw(&Rectangle::new(
                [(left, y), (left + 16, y + 16)],
                shade.filled(),
            ))?;
            page.draw_text(
                &format!("≥ {}", super::grouped(count)),
                &font(16),
                (left + 22, y + 2),
            )?;
        }
        Ok(())
    }
}

/// The range from `low` to `high`, with a margin, and never empty.
pub fn padded(low: f64, high: f64) -> Range<f64> {
    let margin = if high > low {
        (high - low) / 25.0
    } else {
        1f64.max(high.abs() / 25.0)
    };
    low - margin..high + margin
}
