//! The Newton polygon as the paper draws it: the lower hull of the points `(j, -log₂ |f_j|)`.

use plotters::prelude::*;
use pwpoly::Poly;

use super::canvas::{self, ACCENT, INK, SHADES, padded, picture};
use super::log2;
use crate::Failure;

const MOST_DOTS: usize = 1500;
/// More dots than that become so many bars, each from the lowest to the highest of its dots.
const BARS: usize = 300;

type Point = (f64, f64);

pub fn draw(title: &str, f: &Poly) -> Result<String, Failure> {
    let degree = f.degree().unwrap_or(0);
    let height = |power| {
        let [re, im] = [f.coeff(power).re, f.coeff(power).im].map(|part| log2(part.to_mag()));
        -(re.max(im) + (1.0 + (-2.0 * (re - im).abs()).exp2()).log2() / 2.0)
    };
    let points: Vec<Point> = (0..=degree)
        .map(|power| (power as f64, height(power)))
        .filter(|point| point.1.is_finite())
        .collect();
    let [low, high] = heights(&points);
    let note =
        "The lower hull of the coefficients: along a slope s, the roots have a modulus near 2^s";
    picture(title, note, |page| {
        let mut chart = canvas::chart(page, padded(0.0, degree as f64), padded(low, high))?;
        canvas::draw_axes(&mut chart, ["power j", "−log₂ |coefficient j|"])?;
        let width = (degree + 1) as f64 / BARS as f64;
        let column = |point: &Point| (point.0 / width).floor();
        if points.len() <= MOST_DOTS {
            chart.draw_series(
                points
                    .iter()
                    .map(|&point| Circle::new(point, 2, INK.filled())),
            )?;
        } else {
            let bar = |points: &[Point]| {
                let ([low, high], left) = (heights(points), column(&points[0]) * width);
                Rectangle::new([(left, high), (left + width, low)], SHADES[1].filled())
            };
            chart.draw_series(points.chunk_by(|a, b| column(a) == column(b)).map(bar))?;
        }
        let mut hull = lower_hull(&points);
        hull.dedup_by_key(|point| chart.backend_coord(point));
        chart.draw_series([PathElement::new(hull, ACCENT.stroke_width(2))])?;
        Ok(())
    })
}

/// The least and the greatest.
fn heights(points: &[Point]) -> [f64; 2] {
    let heights = || points.iter().map(|point| point.1);
    [heights().reduce(f64::min), heights().reduce(f64::max)].map(|end| end.unwrap_or(0.0))
}

fn lower_hull(points: &[Point]) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for &c in points {
        while matches!(hull[..], [.., a, b] if (b.1 - a.1) * (c.0 - a.0) >= (c.1 - a.1) * (b.0 - a.0))
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}
