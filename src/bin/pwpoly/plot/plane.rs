//! From the complex plane, at any size, to a square.

use std::f64::consts::LOG10_2;
use std::ops::Range;

use clap::ValueEnum;
use plotters::prelude::*;

use super::canvas::{self, Chart, Page, SIDE, font, padded};
use crate::Failure;

/// A linear scale is chosen if the largest modulus is at most so many bits above the median one.
const LINEAR_BITS: f64 = 2.5;
/// On a logarithmic scale, the least modulus has this radius, and the greatest 1.
const HOLE: f64 = 0.15;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Scale {
    Linear,
    Log,
}

/// A point, with the binary logarithm of its modulus.
#[derive(Clone, Copy)]
pub struct Polar {
    pub log_modulus: f64,
    pub angle: f64,
}

/// The decimal logarithms of the unit, or of the least and the greatest modulus.
pub enum Plane {
    Linear { unit: f64 },
    Log { low: f64, high: f64 },
}

impl Plane {
    /// For these binary logarithms of moduli. Those of zero and infinity do not count.
    pub fn new(log_moduli: impl Iterator<Item = f64>, scale: Option<Scale>) -> Self {
        let mut logs: Vec<f64> = log_moduli.filter(|log| log.is_finite()).collect();
        logs.sort_unstable_by(f64::total_cmp);
        let [low, median, high] = [
            0,
            logs.len().saturating_sub(1) / 2,
            logs.len().saturating_sub(1),
        ]
        .map(|index| logs.get(index).copied().unwrap_or(0.0));
        let is_linear = scale.map_or(high - median <= LINEAR_BITS, |scale| scale == Scale::Linear);
        let (low, high) = (low * LOG10_2, high * LOG10_2);
        match is_linear {
            true if (-2.0..5.0).contains(&high) => Self::Linear { unit: 0.0 },
            true => Self::Linear { unit: high.floor() },
            false => Self::Log {
                low: low.min(high - 0.01),
                high,
            },
        }
    }

    /// The distance from the centre of the picture's plane.
    pub fn radius(&self, log_modulus: f64) -> f64 {
        let log = log_modulus * LOG10_2;
        match self {
            Self::Linear { unit } => 10f64.powf(log - unit),
            Self::Log { low, high } => (HOLE + (1.0 - HOLE) * (log - low) / (high - low)).max(0.0),
        }
    }

    pub fn place(&self, z: Polar) -> (f64, f64) {
        let (radius, (sin, cos)) = (self.radius(z.log_modulus), z.angle.sin_cos());
        (radius * cos, radius * sin)
    }

    /// A square around `points`, with equal scales on both axes.
    pub fn chart<'a, 'b>(
        &self,
        page: &'a Page<'b>,
        points: &[(f64, f64)],
    ) -> Result<Chart<'a, 'b>, Failure> {
        let Self::Linear { unit } = *self else {
            return canvas::chart(page, padded(-1.0, 1.0), padded(-1.0, 1.0));
        };
        let extent = |part: fn(&(f64, f64)) -> f64| {
            let parts = || points.iter().map(part);
            [parts().reduce(f64::min), parts().reduce(f64::max)].map(|end| end.unwrap_or(0.0))
        };
        let extents = [extent(|z| z.0), extent(|z| z.1)];
        let half = extents
            .iter()
            .map(|[low, high]| (high - low) / 2.0)
            .fold(0.0, f64::max);
        let size = extents
            .as_flattened()
            .iter()
            .fold(0.0, |size, end| end.abs().max(size));
        // Closer than this, the picture would show the errors of the centres.
        let half = half.max(if size > 0.0 { size / 1e3 } else { 1.0 });
        let [x, y] =
            extents.map(|[low, high]| padded((low + high) / 2.0 - half, (low + high) / 2.0 + half));
        let mut chart = canvas::chart(page, x, y)?;
        let divisor = if unit == 0.0 {
            String::new()
        } else {
            format!(" / 1e{unit}")
        };
        canvas::draw_axes(
            &mut chart,
            [&format!("Re z{divisor}"), &format!("Im z{divisor}")],
        )?;
        Ok(chart)
    }

    /// On a logarithmic scale, labelled circles take the place of axes.
    pub fn draw_circles(&self, chart: &mut Chart) -> Result<(), Failure> {
        let Self::Log { low, high } = *self else {
            return Ok(());
        };
        let step = ((high - low) / 4.0).ceil();
        let whole = (0..).map(|k| ((low / step).ceil() + f64::from(k)) * step + 0.0);
        let mut logs: Vec<f64> = whole.take_while(|&log| log <= high).collect();
        if logs.len() < 2 {
            logs = vec![low, (low + high) / 2.0, high];
        }
        let area = chart.plotting_area();
        for log in logs {
            let radius = self.radius(log / LOG10_2);
            let name = match log {
                -3.0..5.0 => format!(
                    "{:.*}",
                    (2.0 * log.fract().abs().ceil() - log.floor()).max(0.0) as usize,
                    10f64.powf(log)
                ),
                _ if log.fract() == 0.0 => format!("1e{log}"),
                _ => format!("{:.2}e{}", 10f64.powf(log - log.floor()), log.floor()),
            };
            let (label, rule) = (format!("|z| = {name}"), BLACK.mix(0.3));
            area.draw(&Circle::new(
                (0.0, 0.0),
                pixels(&chart.x_range(), radius),
                rule,
            ))?;
            let half = 4 * label.len() as i32;
            let backing = Rectangle::new([(-half, -9), (half, 9)], WHITE.mix(0.85).filled());
            let at = EmptyElement::at((0.0, radius));
            area.draw(&(at + backing + Text::new(label, (6 - half, -6), font(16))))?;
        }
        Ok(())
    }

    /// What a reader must know about the scale.
    pub fn remark(&self) -> &'static str {
        match self {
            Self::Linear { .. } => "",
            Self::Log { .. } => "; the modulus is on a logarithmic scale",
        }
    }
}

/// A length along an axis.
pub fn pixels(axis: &Range<f64>, length: f64) -> f64 {
    length / (axis.end - axis.start) * f64::from(SIDE)
}
