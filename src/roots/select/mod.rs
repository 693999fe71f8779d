//! The roots in a region: a survey finds discs for all of them, and each disc is then placed.

mod cover;
mod local;
mod mirror;
mod placing;

mod survey;
#[cfg(test)]
mod tests;
mod tighten;
mod winding;

use super::{Root, Roots};
use crate::{Cause, Error, Options, Poly, Region, watch};
use placing::{Placed, Placing};
pub use survey::Start;
use survey::Survey;

/// The roots of `f` in `region`, to the goal of `options`.
pub fn solve(f: &Poly, start: Start, region: Region, options: &Options) -> Result<Roots, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    let options = &options.without_selection();
    options.run(|| {
        let survey = Survey::new(f, start, &region, options)?;
        let placing = || Placing::new(f, &region, options, survey.is_isolated);
        let placed = match watch::attempt(|| placing().place(&survey.roots)) {
            Some(placed) => placed?,
            None => watch::sheltered(|| placing().place_as_they_are(&survey.roots)),
        };
        let shortfall = shortfall(f, degree, &survey, &placed, options);
        let Placed {
            inside, undecided, ..
        } = placed;
        Ok(Roots::selected(inside, undecided, survey.missing, region, shortfall).of(f))
    })
}

/// What the selected roots lack. Discs outside the region may be as poor as they like.
fn shortfall(
    f: &Poly,
    degree: usize,
    survey: &Survey,
    placed: &Placed,
    options: &Options,
) -> Option<(Cause, String)> {
    if survey.missing > 0 || degree == 0 {
        return survey.shortfall.clone();
    }
    let count = |chosen: &dyn Fn(&Root) -> bool| -> usize {
        let all = placed.inside.iter().chain(&placed.undecided);
        all.filter(|root| chosen(root)).map(|root| root.count).sum()
    };
    let (goal, total) = (options.root_bits(), count(&|_| true));
    let wide = count(&|root| goal.is_some_and(|bits| !root.disc.is_accurate(bits)));
    let crowded = count(&|root| options.isolates() && !survey.is_isolated && root.is_cluster());
    let undecided: usize = placed.undecided.iter().map(|root| root.count).sum();

    let flaws = [
        (undecided, "are on the boundary or too near it".into()),
        (crowded, "were not isolated".into()),
        (wide, format!("miss the goal of {} bits", goal.unwrap_or(0))),
    ];
    let what = (flaws.into_iter().filter(|&(number, _)| number > 0))
        .map(|(number, flaw)| format!("{number} of {total} roots {flaw}"))
        .reduce(|first, second| format!("{first}, and {second}"))?;
    let cap = options.root_cap(goal.unwrap_or(0), degree);
    let survey_was_capped = matches!(survey.shortfall, Some((Cause::PrecisionCap, _)));
    Some(if watch::stop().is_some() {
        watch::blame(&what, cap)
    } else if !f.is_exact() && !survey_was_capped {
        let message = format!("{what}, given the radii of the coefficients");
        (Cause::Radii, message)
    } else if crowded + wide > 0 || placed.is_capped || survey_was_capped {
        watch::blame(&what, cap)
    } else {
        (Cause::Boundary, what)
    })
}
