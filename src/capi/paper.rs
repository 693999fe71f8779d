//! The paper's own interface: its rings, the expansions of sectors, and roots at a fixed m.

use super::approx::{pw_approx, ring_info};
use super::guard::guard;
use super::input::required;
use super::options::{or_default, pw_options};
use super::output::{Out, distinct};
use super::poly::pw_poly;
use super::pw_d_2exp;
use super::roots::{hand_over, pw_roots};
use super::status::{Notice, Outcome, pw_status};
use crate::{Mag, Poly, Real, SectorExpansion, find_basins};

fn expansion(approx: Option<&pw_approx>, ring: usize, sector: usize) -> Outcome<SectorExpansion> {
    let sectors = ring_info(approx, ring)?.sectors;
    let expansion = approx.and_then(|approx| approx.0.expansion(ring, sector));
    expansion.ok_or_else(|| Notice::index("sector", sector, sectors))
}

/// Makes `pw_approx_new` use the rings of the paper, with its parameter c from 1/8 to 8: the powers
/// that matter in a ring grow by about c times the bits across it. The paper takes 3.5 for values
/// and 0.4 for roots. A width of 0 restores the default, narrow rings that are faster.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_ring_width(
    options: Option<&mut pw_options>,
    width: f64,
) -> pw_status {
    guard(|| {
        let options = &mut required(options, "options")?.0;
        // By its bits, since a host's flush-to-zero flag makes tiny numbers equal to 0.
        let is_zero = width.to_bits() << 1 == 0;
        Ok(options.set_ring_width((!is_zero).then_some(width))?)
    })
}

/// The first and last dominant powers of a ring, as the paper's Algorithm 1 chooses them. The window
/// that is summed is usually wider. Without a ring width, they are those of the window.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_ring_dominant(
    approx: Option<&pw_approx>,
    ring: usize,
    first: *mut usize,
    last: *mut usize,
) -> pw_status {
    guard(|| {
        let info = ring_info(approx, ring)?;
        let [first, last] = distinct([(first, "first"), (last, "last")])?;
        first.write(*info.dominant.start());
        last.write(*info.dominant.end());
        Ok(())
    })
}

/// The change of variable on sector k of a ring with K sectors, exactly:
/// z = gamma exp(2 pi i (k + 1/2) / K) (1 + rho t), with |t| <= 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_sector_variable_d_2exp(
    approx: Option<&pw_approx>,
    ring: usize,
    sector: usize,
    gamma: *mut pw_d_2exp,
    rho: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        let [gamma, rho] = distinct([(gamma, "gamma"), (rho, "rho")])?;
        let expansion = expansion(approx, ring, sector)?;
        gamma.write(expansion.gamma.into());
        rho.write(Mag::from_f64(expansion.rho).into());
        Ok(())
    })
}

/// The expansion on a sector, as a new polynomial `g` in the variable t of
/// `pw_approx_get_sector_variable_d_2exp`. For |t| <= 1, g(t) is within `error` of
/// f(z) / (2^scale z^pivot). Free `*g` with `pw_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_approx_get_sector_expansion(
    approx: Option<&pw_approx>,
    ring: usize,
    sector: usize,
    g: *mut *mut pw_poly,
    pivot: *mut usize,
    scale: *mut i64,
    error: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        distinct::<(), 4>([
            (g.cast(), "g"),
            (pivot.cast(), "pivot"),
            (scale.cast(), "scale"),
            (error.cast(), "error"),
        ])?;
        let expansion = expansion(approx, ring, sector)?;
        let (mut re, mut im) = (Vec::new(), Vec::new());
        for term in &expansion.terms {
            re.push(Real::from_dyadic(&term.re)?);
            im.push(Real::from_dyadic(&term.im)?);
        }
        Out::new(g, "g")?.hand_over(pw_poly(Poly::new(re, im)?));
        Out::new(pivot, "pivot")?.write(expansion.pivot);
        Out::new(scale, "scale")?.write(expansion.scale);
        Out::new(error, "error")?.write(expansion.error.into());
        Ok(())
    })
}

/// The paper's root finder, for an `m` from 1 to 2^25. It returns the roots whose relative condition
/// number is at most 2^m, to m bits, and any others that the same precision resolves. Only the
/// threads of `options` matter. After `PW_PARTIAL`, `*out` must be freed too.
///
/// Each disc holds one root, and Newton's method on `f` converges to it from anywhere in the disc,
/// as given by `pw_roots_get_str` or `pw_roots_get_mpfr`. The one exception is the root 0, which is
/// exact and may have any count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_find_basins(
    f: Option<&pw_poly>,
    m: u64,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (f, out) = (required(f, "f")?, Out::new(out, "out")?);
        hand_over(out, find_basins(&f.0, m, &or_default(options))?)
    })
}
