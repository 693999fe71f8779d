//! The flags that select roots.

use clap::Args;
use pwpoly::format::{read_maximum, read_minimum};
use pwpoly::{Complex, Error, Options, Real, Region};

#[derive(Args)]
#[group(id = "selection", multiple = true)]
#[command(next_help_heading = "Selection (regions are closed, and all that are given must hold)")]
pub struct Selection {
    /// Only the real roots, each proved to be real
    #[arg(long)]
    real: bool,
    /// Only the roots within RADIUS of RE + i IM
    #[arg(long, value_name = "RE,IM,RADIUS", value_parser = disc, allow_hyphen_values = true)]
    disc: Vec<Region>,
    /// Only the roots at least RADIUS from RE + i IM
    #[arg(long, value_name = "RE,IM,RADIUS", value_parser = outside_disc, allow_hyphen_values = true)]
    outside_disc: Vec<Region>,
    /// Only the roots in a box, whose sides may be -inf or inf
    #[arg(long = "box", value_name = "RE_MIN,RE_MAX,IM_MIN,IM_MAX")]
    #[arg(value_parser = rectangle, allow_hyphen_values = true)]
    rectangle: Vec<Region>,
    /// Only the roots in the left, right, upper or lower half-plane, or with A re + B im <= C
    #[arg(long, value_name = "NAME|A,B,C", value_parser = half_plane, allow_hyphen_values = true)]
    half_plane: Vec<Region>,
}

impl Selection {
    pub fn apply(&self, options: &mut Options) {
        let regions = [
            &self.disc,
            &self.outside_disc,
            &self.rectangle,
            &self.half_plane,
        ];
        options.set_real(self.real);
        options.set_region(
            regions
                .into_iter()
                .flatten()
                .cloned()
                .reduce(Region::intersection),
        );
    }
}

fn fields<'a, const N: usize>(text: &'a str, form: &str) -> Result<[&'a str; N], Error> {
    let fields: Vec<&str> = text.split(',').map(str::trim).collect();
    (fields.try_into()).map_err(|_| Error::Syntax(format!("write {form}")))
}

fn circle(text: &str) -> Result<(Complex<Real>, Real), Error> {
    let [re, im, radius] = fields(text, "three numbers, RE,IM,RADIUS")?;
    Ok((Complex::new(re.parse()?, im.parse()?), radius.parse()?))
}

fn disc(text: &str) -> Result<Region, Error> {
    circle(text).and_then(|(centre, radius)| Region::disc(centre, radius))
}

fn outside_disc(text: &str) -> Result<Region, Error> {
    circle(text).and_then(|(centre, radius)| Region::outside_disc(centre, radius))
}

fn rectangle(text: &str) -> Result<Region, Error> {
    let [left, right, bottom, top] = fields(text, "four numbers, RE_MIN,RE_MAX,IM_MIN,IM_MAX")?;
    Region::rectangle(
        [read_minimum(left)?, read_maximum(right)?],
        [read_minimum(bottom)?, read_maximum(top)?],
    )
}

fn half_plane(text: &str) -> Result<Region, Error> {
    let [a, b, c] = match text {
        "left" => ["1", "0", "0"],
        "right" => ["-1", "0", "0"],
        "upper" => ["0", "-1", "0"],
        "lower" => ["0", "1", "0"],
        _ => fields(text, "left, right, upper, lower, or three numbers, A,B,C")?,
    };
    Region::half_plane(a.parse()?, b.parse()?, c.parse()?)
}
