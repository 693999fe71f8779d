//! Rings without roots: by Rouché's theorem, those in which one monomial outweighs the others.

use std::ops::RangeInclusive;

use crate::Mag;
use crate::piecewise::Ring;
use crate::poly::{Profile, offset};

/// The monomials outside a window are negligible at this many bits.
const WINDOW_BITS: u64 = 8;

/// Whether one monomial outweighs all the others throughout a ring.
pub fn has_dominant_monomial(profile: &Profile, ring: &Ring) -> bool {
    let top = profile.polygon.dominant(ring.gamma.log2()).power;
    let window = ring.window(&profile.polygon, WINDOW_BITS);
    outweighs(profile, top, window, ring.inner..=ring.outer)
}

/// Whether it is proved that no root but zero lies outside `rings`, which are in order.
pub fn gaps_are_empty(profile: &Profile, rings: &[Ring]) -> bool {
    let (polygon, support) = (&profile.polygon, profile.polygon.support());
    let inners = [Mag::ZERO]
        .into_iter()
        .chain(rings.iter().map(|ring| ring.outer));
    let outers = rings.iter().map(|ring| ring.inner).chain([Mag::INFINITY]);
    let near = |r: Mag| polygon.within(Ring::depth(polygon, WINDOW_BITS), r.log2());
    let mut gaps = inners.zip(outers).filter(|(inner, outer)| inner < outer);
    gaps.all(|(inner, outer)| {
        let (top, low, high) = match (inner.is_zero(), outer.is_finite()) {
            (true, false) => (*support.start(), *support.start(), *support.end()),
            (true, true) => (*support.start(), *support.start(), *near(outer).end()),
            (false, false) => (*support.end(), *near(inner).start(), *support.end()),
            (false, true) => {
                let top = polygon.dominant(inner.log2().midpoint(outer.log2())).power;
                (top, *near(inner).start(), *near(outer).end())
            }
        };
        outweighs(profile, top, low..=high, inner..=outer)
    })
}

/// Of the monomial `top`, 99% must cover the others in the window, and 1/128 those outside it. The
/// rest is more than the error of its size.
fn outweighs(
    profile: &Profile,
    top: usize,
    window: RangeInclusive<usize>,
    moduli: RangeInclusive<Mag>,
) -> bool {
    let mut room = profile.size(top) * 0.99;
    let mut fits = |power: usize, radius: Mag| {
        let size = profile.size(power);
        if !size.is_zero() {
            room = room.sub_lower(size * radius.pow(offset(power, top)));
        }
        !room.is_zero()
    };
    window.contains(&top)
        && (*window.start()..top)
            .rev()
            .all(|power| fits(power, *moduli.start()))
        && (top + 1..=*window.end()).all(|power| fits(power, *moduli.end()))
        && profile.polygon.outside(&window, top, &moduli) <= profile.size(top).scale(-7)
}
