//! `pw_approx`: building the piecewise approximation, and inspecting its rings and sectors.

use super::guard::{guard, guard_or, release};
use super::input::required;
use super::options::{or_default, pw_options};
use super::output::{DiscOut, Out, distinct};
use super::poly::pw_poly;
use super::pw_d_2exp;
use super::status::{Notice, Outcome, pw_status};
use crate::{Approx, Disc, RingInfo};

/// The piecewise approximation of a polynomial. Rings around the origin cover the plane, and each
/// sector of a ring has a short expansion with a proved error. Build it once, then evaluate it
/// from any number of threads.
pub struct pw_approx(pub Approx);

// C shares handles between threads with no compiler to check that it may.
const _: () = {
    const fn shareable<T: Send + Sync>() {}
    shareable::<pw_approx>();
    shareable::<pw_poly>();
};

pub fn ring_info(approx: Option<&pw_approx>, ring: usize) -> Outcome<RingInfo> {
    let approx = &required(approx, "approx")?.0;
    approx
        .ring(ring)
        .ok_or_else(|| Notice::index("ring", ring, approx.ring_count()))
}

fn sector_disc(approx: Option<&pw_approx>, ring: usize, sector: usize) -> Outcome<Disc> {
    let sectors = ring_info(approx, ring)?.sectors;
    let disc = approx.and_then(|approx| approx.0.sector(ring, sector));
    disc.ok_or_else(|| Notice::index("sector", sector, sectors))
}

/// Approximates `f` to the bits of `options`. Later changes to `f` do not affect the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_new(
    f: Option<&pw_poly>,
    options: Option<&pw_options>,
    out: *mut *mut pw_approx,
) -> pw_status {
    guard(|| {
        let (f, out) = (required(f, "f")?, Out::new(out, "out")?);
        out.hand_over(pw_approx(Approx::new(&f.0, &or_default(options))?));
        Ok(())
    })
}

/// Frees an approximation.
#[unsafe(no_mangle)]
pub extern "C" fn pw_approx_free(approx: Option<Box<pw_approx>>) {
    release(approx);
}

/// The accuracy that `approx` was built for, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_approx_bits(approx: Option<&pw_approx>) -> u64 {
    guard_or(0, || Ok(required(approx, "approx")?.0.bits()))
}

/// The number of rings, or 0 for NULL. They are numbered outwards from the origin.
#[unsafe(no_mangle)]
pub extern "C" fn pw_approx_ring_count(approx: Option<&pw_approx>) -> usize {
    guard_or(0, || Ok(required(approx, "approx")?.0.ring_count()))
}

/// The radii of a ring. The first ring starts at 0, each other where the one before it ends, and
/// the last has an outer radius with an infinite mantissa.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_ring_radii_d_2exp(
    approx: Option<&pw_approx>,
    ring: usize,
    inner: *mut pw_d_2exp,
    outer: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        let info = ring_info(approx, ring)?;
        let [inner, outer] = distinct([(inner, "inner"), (outer, "outer")])?;
        inner.write(info.inner.into());
        outer.write(info.outer.into());
        Ok(())
    })
}

/// The first and last powers of z that matter in a ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_ring_window(
    approx: Option<&pw_approx>,
    ring: usize,
    first: *mut usize,
    last: *mut usize,
) -> pw_status {
    guard(|| {
        let info = ring_info(approx, ring)?;
        let [first, last] = distinct([(first, "first"), (last, "last")])?;
        first.write(*info.window.start());
        last.write(*info.window.end());
        Ok(())
    })
}

/// The number of sectors in a ring, and of terms summed for one value there. A ring whose window
/// is short enough to be summed directly has no sectors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_ring_sectors(
    approx: Option<&pw_approx>,
    ring: usize,
    sectors: *mut usize,
    terms: *mut usize,
) -> pw_status {
    guard(|| {
        let info = ring_info(approx, ring)?;
        let [sectors, terms] = distinct([(sectors, "sectors"), (terms, "terms")])?;
        sectors.write(info.sectors);
        terms.write(info.terms);
        Ok(())
    })
}

/// A disc that covers a sector. Sectors are numbered anticlockwise from the positive real axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_sector_d(
    approx: Option<&pw_approx>,
    ring: usize,
    sector: usize,
    re: *mut f64,
    im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    guard(|| {
        let disc = sector_disc(approx, ring, sector)?;
        DiscOut::new(re, im, radius)?.write(&disc)
    })
}

/// Like `pw_approx_get_sector_d`, for a ring of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_sector_d_2exp(
    approx: Option<&pw_approx>,
    ring: usize,
    sector: usize,
    re: *mut pw_d_2exp,
    im: *mut pw_d_2exp,
    radius: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        let disc = sector_disc(approx, ring, sector)?;
        DiscOut::new(re, im, radius)?.write(&disc);
        Ok(())
    })
}
