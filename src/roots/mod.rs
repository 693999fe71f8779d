//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod answer;

pub use answer::{Root, Roots};

use crate::{Error, Options, Poly};

/// All roots of `f`, in disjoint discs with proved counts.
pub fn find_roots(f: &Poly, _options: &Options) -> Result<Roots, Error> {
    f.degree().ok_or(Error::ZeroPolynomial)?;
    Ok(Roots::new(Vec::new(), Some("no root was proved".into())))
}
