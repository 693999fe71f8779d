//! The roots, as dots, or as a density where there are many.

use plotters::prelude::*;
use pwpoly::format::to_f64_2exp;
use pwpoly::{Root, Roots};

use super::canvas::{ACCENT, Chart, INK, Page, Shading, picture};
use super::grouped;
use super::plane::{Plane, Polar, Scale};
use crate::Failure;

const MOST_DOTS: usize = 2500;
/// Along each side of the density.
const CELLS: usize = 120;

pub fn draw(title: &str, roots: &Roots, scale: Option<Scale>) -> Result<String, Failure> {
    let (discs, count) = (roots.as_slice(), roots.count());
    let centres: Vec<Polar> = discs.iter().map(centre).collect();
    let plane = Plane::new(centres.iter().map(|z| z.log_modulus), scale);
    let points: Vec<_> = centres.iter().map(|&z| plane.place(z)).collect();

    let mut note = format!("{} shown", grouped(count.inside()));
    if count.undecided() > 0 {
        note += &format!(", {} not found", grouped(count.undecided()));
    }
    if discs.len() <= MOST_DOTS && discs.iter().any(|root| root.count > 1) {
        note += "; a ring marks several in one place";
    }
    picture(title, &(note + plane.remark()), |page| {
        let mut chart = plane.chart(page, &points)?;
        if discs.len() <= MOST_DOTS {
            draw_dots(&mut chart, &points, discs)?;
        } else {
            draw_density(page, &mut chart, &points, discs)?;
        }
        plane.draw_circles(&mut chart)
    })
}

fn centre(root: &Root) -> Polar {
    let [re, im, _] = to_f64_2exp(&root.disc);
    let nonzero = [re, im].into_iter().filter(|part| part.0 != 0.0);
    let top = nonzero.map(|part| part.1).max().unwrap_or(0);
    let [x, y] =
        [re, im].map(|(mantissa, exponent)| mantissa * ((exponent - top).min(0) as f64).exp2());
    Polar {
        log_modulus: top as f64 + x.hypot(y).log2(),
        angle: y.atan2(x),
    }
}

fn draw_dots(chart: &mut Chart, points: &[(f64, f64)], roots: &[Root]) -> Result<(), Failure> {
    let size = if points.len() <= 200 { 3 } else { 2 };
    chart.draw_series(points.iter().map(|&z| Circle::new(z, size, INK.filled())))?;
    let several = points.iter().zip(roots).filter(|(_, root)| root.count > 1);
    chart.draw_series(several.map(|(&z, _)| Circle::new(z, size + 4, ACCENT.stroke_width(2))))?;
    Ok(())
}

fn draw_density(
    page: &Page,
    chart: &mut Chart,
    points: &[(f64, f64)],
    roots: &[Root],
) -> Result<(), Failure> {
    let (xs, ys) = (chart.x_range(), chart.y_range());
    let side = (xs.end - xs.start) / CELLS as f64;
    let mut counts = vec![[0; CELLS]; CELLS];
    for (&(x, y), root) in points.iter().zip(roots) {
        let [column, row] =
            [x - xs.start, y - ys.start].map(|offset| ((offset / side) as usize).min(CELLS - 1));
        counts[row][column] += root.count;
    }
    let shading = Shading::new(counts.as_flattened().iter().copied().max().unwrap_or(0));
    let corner = |column: usize, row: usize| {
        (
            xs.start + column as f64 * side,
            ys.start + row as f64 * side,
        )
    };
    for (row, counts) in counts.iter().enumerate() {
        // Neighbours of one shade share a rectangle, which keeps the file small.
        let mut column = 0;
        for run in counts.chunk_by(|&a, &b| shading.of(a) == shading.of(b)) {
            let corners = [corner(column, row + 1), corner(column + run.len(), row)];
            chart.draw_series(
                shading
                    .of(run[0])
                    .map(|shade| Rectangle::new(corners, shade.filled())),
            )?;
            column += run.len();
        }
    }
    shading.draw_key(page, "Roots in a cell")
}
