//! The partition of the plane into rings and sectors.

use std::f64::consts::TAU;

use plotters::prelude::*;
use pwpoly::RingInfo;

use super::canvas::{Shading, picture};
use super::plane::{Plane, Scale, pixels};
use super::{grouped, log2};
use crate::Failure;

/// Lines that are closer than so many pixels are left out.
const LEAST_GAP: f64 = 4.0;
const MOST_LINES: usize = 2500;

/// A ring, or neighbours that are too thin to be told apart.
struct Band {
    inner: f64,
    outer: f64,
    rings: usize,
    /// The most in one of its rings.
    sectors: usize,
}

pub fn draw(title: &str, rings: &[RingInfo], scale: Option<Scale>) -> Result<String, Failure> {
    // The first ring reaches zero and the last infinity. Those near them have no sectors.
    let is_cut = |ring: &RingInfo| ring.sectors > 0;
    let first = rings.iter().position(is_cut).unwrap_or(0).saturating_sub(1);
    let end = rings
        .iter()
        .rposition(is_cut)
        .map_or(rings.len().saturating_sub(1), |last| last + 1);
    let bounded = &rings[first..end];
    let plane = Plane::new(bounded.iter().map(|ring| log2(ring.outer)), scale);
    let reach = bounded
        .last()
        .map_or(1.0, |ring| plane.radius(log2(ring.outer)));
    let sectors = rings.iter().map(|ring| ring.sectors);
    let note = format!(
        "{} rings, {} sectors{}",
        grouped(rings.len()),
        grouped(sectors.clone().sum()),
        plane.remark()
    );
    let shading = Shading::new(sectors.max().unwrap_or(0));

    picture(title, &note, |page| {
        let mut chart = plane.chart(page, &[(-reach, -reach), (reach, reach)])?;
        let axis = chart.x_range();
        let bands = bands(bounded, &plane, LEAST_GAP / pixels(&axis, 1.0));
        let mut lines = MOST_LINES;
        for band in bands.iter().rev() {
            let circle =
                |style: ShapeStyle| Circle::new((0.0, 0.0), pixels(&axis, band.outer), style);
            let shade = shading.of(band.sectors).unwrap_or(WHITE);
            chart.draw_series([circle(shade.filled()), circle(BLACK.mix(0.5).into())])?;
            let arc = pixels(&axis, band.inner) * TAU / band.sectors as f64;
            if band.rings == 1 && arc >= LEAST_GAP && band.sectors <= lines {
                lines -= band.sectors;
                chart.draw_series((0..band.sectors).map(|sector| {
                    let (sin, cos) = (TAU * sector as f64 / band.sectors as f64).sin_cos();
                    PathElement::new(
                        [band.inner, band.outer].map(|r| (r * cos, r * sin)),
                        BLACK.mix(0.5),
                    )
                }))?;
            }
        }
        shading.draw_key(page, "Sectors in a ring")?;
        plane.draw_circles(&mut chart)
    })
}

/// From the inside out. All but the last are at least `width` wide.
fn bands(rings: &[RingInfo], plane: &Plane, width: f64) -> Vec<Band> {
    let mut bands: Vec<Band> = Vec::new();
    for ring in rings {
        let [inner, outer] = [ring.inner, ring.outer].map(|modulus| plane.radius(log2(modulus)));
        match bands.last_mut() {
            Some(band) if band.outer - band.inner < width => {
                (band.outer, band.rings) = (outer, band.rings + 1);
                band.sectors = band.sectors.max(ring.sectors);
            }
            _ => bands.push(Band {
                inner,
                outer,
                rings: 1,
                sectors: ring.sectors,
            }),
        }
    }
    bands
}
