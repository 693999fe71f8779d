//! The whole piecewise approximation, kept for many evaluations.

use std::cell::OnceCell;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::Values;
use super::evaluator::{Evaluator, SIZE_BITS, sums_by};
use super::goal::{Request, Sum};
use super::inspect::{RingInfo, SectorExpansion, spread};
use super::piece::{self, Method, Piece};
use super::plane::{Plane, by_class};
use crate::arith::fft::turn;
use crate::arith::{
    Arithmetic, ComplexDd, Hardware, Precision, Rounded, Wide, parallel, with_standard_environment,
};
use crate::piecewise::{Class, Majorant, Ring, Splitting};
use crate::poly::Profile;
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Error, Mag, Options, Poly, Real, memory};

/// Points that a thread evaluates at a time.
const BATCH: usize = 1 << 10;

/// The piecewise approximation of a polynomial: built once, then evaluated from any thread.
pub struct Approx {
    f: Poly,
    plane: Plane,
    rings: Vec<RingPieces>,
    /// An approximation of each [`Sum`], once input with radii has needed it.
    sums: [OnceLock<Result<Box<Approx>, Error>>; 3],
}

struct RingPieces {
    window: RangeInclusive<usize>,
    terms: usize,
    scale: i64,
    /// What the radii of the coefficients add to the error of an expansion, once one is inspected.
    spread: OnceLock<Mag>,
    /// One for each residue of a sector's number, or one for a ring without sectors. The odd
    /// residues of a real polynomial have none.
    pieces: Vec<Option<Box<dyn Piece>>>,
}

impl Approx {
    /// Approximates `f` to the bits of `options`, on the rings that they choose. It has no partial
    /// answer, so a stop gives [`Error::Stopped`].
    pub fn new(f: &Poly, options: &Options) -> Result<Self, Error> {
        options.run(|| {
            let f = &f.to_monomial()?;
            Ok(Self::with_bits(
                f,
                options.value_bits(),
                options.ring_width,
                options,
            ))
        })
    }

    /// The rings that [`Approx::new`] would have, at a small part of its cost.
    pub fn outline(f: &Poly, options: &Options) -> Result<Vec<RingInfo>, Error> {
        options.run(|| {
            let Some(profile) = Profile::new(&f.to_monomial()?, options.threads()) else {
                return Ok(Vec::new());
            };
            let plane = Plane::with_width(Some(&profile), options.value_bits(), options.ring_width);
            let info = |(index, ring): (usize, &Ring)| {
                watch::checkpoint();
                let majorant = Majorant::new(&profile, ring, plane.cut_bits());
                let terms = match ring.sectors {
                    0 => majorant.length(),
                    _ => majorant.truncation(ring, plane.cut_bits()).terms,
                };
                ring_info(&plane, index, &majorant.window, terms)
            };
            Ok(plane.rings.iter().enumerate().map(info).collect())
        })
    }

    fn with_bits(f: &Poly, bits: u64, width: Option<f64>, options: &Options) -> Self {
        let profile = Profile::new(f, options.threads());
        let plane = Plane::with_width(profile.as_ref(), bits, width);
        let rings = profile.map_or_else(Vec::new, |profile| build(&profile, &plane, options));
        Self {
            f: f.clone(),
            plane,
            rings,
            sums: Default::default(),
        }
    }

    /// The values at `points`, to the bits that the approximation was built for. If `options` makes
    /// that goal relative, values that miss it are computed again from the polynomial.
    pub fn evaluate(&self, points: &[Complex<Real>], options: &Options) -> Result<Values, Error> {
        self.evaluate_discs(points, &[], options)
    }

    /// Like [`Approx::evaluate`], for everything within `radii` of `points`. If `radii` is shorter,
    /// the other points are exact.
    pub fn evaluate_discs(
        &self,
        points: &[Complex<Real>],
        radii: &[Mag],
        options: &Options,
    ) -> Result<Values, Error> {
        let work = || {
            watch::begin(Stage::Values, points.len() as f64);
            let (f, bits, threads, cell) =
                (&self.f, self.bits(), options.threads(), OnceCell::new());
            let evaluator = || cell.get_or_init(|| Evaluator::new(f, options));
            let sums = |sum: Sum, moduli: &[Mag]| {
                let build = || {
                    Ok(Box::new(Self::with_bits(
                        &Poly::of_sizes(&sum.terms(evaluator(), f))?,
                        SIZE_BITS,
                        None,
                        options,
                    )))
                };
                let approx = self.sums[sum as usize]
                    .get_or_init(build)
                    .as_ref()
                    .map_err(Error::clone)?;
                let sums = sums_by(moduli, |points| approx.values(points, threads));
                watch::checkpoint();
                sums
            };
            Request {
                f,
                points,
                radii,
                bits,
                options,
            }
            .finish(self.values(points, threads)?, bits, &evaluator, &sums)
        };
        options.run(|| watch::attempt(work).unwrap_or_else(|| Ok(Values::unknown(points.len()))))
    }

    /// Discs around the values without any radii. A stop may leave some as the whole plane.
    fn values(&self, points: &[Complex<Real>], threads: usize) -> Result<Vec<Disc>, Error> {
        let located = self.plane.locate(points, threads)?;
        let mut tasks = Vec::new();
        for points in located.chunk_by(|a, b| a.ring == b.ring) {
            let pieces = &self.rings[points[0].ring].pieces;
            for (class, points) in by_class(points, pieces.len()) {
                let piece = pieces[class.residue]
                    .as_deref()
                    .expect("points go to sectors that were built");
                tasks.extend(points.chunks(BATCH).map(|points| (piece, points)));
            }
        }
        let discs = parallel::map_until_stopped(threads, &tasks, |(), &(piece, points)| {
            let discs = piece.evaluate(points);
            watch::advance(Stage::Values, points.len() as f64);
            discs
        });
        Ok(self
            .plane
            .gather(points.len(), tasks.iter().map(|task| task.1).zip(discs)))
    }

    /// The accuracy that the approximation was built for.
    pub fn bits(&self) -> u64 {
        self.plane.bits
    }

    /// The number of rings. The zero polynomial has none.
    pub fn ring_count(&self) -> usize {
        self.rings.len()
    }

    /// A ring, counted from the origin.
    pub fn ring(&self, index: usize) -> Option<RingInfo> {
        let RingPieces { window, terms, .. } = self.rings.get(index)?;
        Some(ring_info(&self.plane, index, window, *terms))
    }

    /// A disc that covers a sector, counted anticlockwise from the positive real axis.
    pub fn sector(&self, ring: usize, index: usize) -> Option<Disc> {
        let ring = self
            .plane
            .rings
            .get(ring)
            .filter(|ring| index < ring.sectors)?;
        Some(with_standard_environment(|| {
            let ar = Hardware::<_, ComplexDd<_>>::new(pulp::Scalar::new());
            let direction = turn(ar, 2 * index + 1, ring.sectors.ilog2() + 1);
            let centre = direction.mul(&Rounded::once(ar.magnitude(ring.gamma)));
            Disc {
                centre: centre.value.to_dyadic(0),
                radius: ring.gamma * ring.rho + centre.error(),
            }
        }))
    }

    /// The expansion that gives the values in a sector.
    pub fn expansion(&self, ring: usize, index: usize) -> Option<SectorExpansion> {
        let (ring, built) = (self.plane.rings.get(ring)?, &self.rings[ring]);
        let image = ring.sectors.checked_sub(index)?.checked_sub(1)?;
        let mirrored = self.plane.real && index % 2 == 1;
        let sector = if mirrored { image } else { index };
        let piece = built.pieces[sector % built.pieces.len()].as_deref()?;
        with_standard_environment(|| {
            let (mut terms, error) = piece.terms(sector)?;
            if mirrored {
                terms = terms
                    .into_iter()
                    .map(|z| Complex::new(z.re, -z.im))
                    .collect();
            }
            let spread = built.spread.get_or_init(|| spread(self.f.radii(), ring));
            Some(SectorExpansion {
                gamma: ring.gamma,
                rho: ring.rho,
                pivot: ring.pivot,
                scale: built.scale,
                terms,
                error: error + spread.scale(-built.scale),
            })
        })
    }
}

fn ring_info(
    plane: &Plane,
    index: usize,
    window: &RangeInclusive<usize>,
    terms: usize,
) -> RingInfo {
    let ring = &plane.rings[index];
    RingInfo {
        inner: ring.inner,
        outer: ring.outer,
        window: window.clone(),
        dominant: plane.dominant.get(index).unwrap_or(window).clone(),
        sectors: ring.sectors,
        terms,
    }
}

fn build(profile: &Profile, plane: &Plane, options: &Options) -> Vec<RingPieces> {
    let threads = options.threads();
    let plans = parallel::map(threads, &plane.rings, |(), ring| {
        watch::checkpoint();
        let majorant = Majorant::new(profile, ring, plane.cut_bits());
        if ring.sectors == 0 {
            return (majorant, vec![Method::Window]);
        }
        let truncation = majorant.truncation(ring, plane.cut_bits());
        let precision = piece::first_precision(profile, &majorant, plane.bits);
        let parts = Splitting::new(ring, &majorant, truncation.terms, precision)
            .whole(Class::needed(plane.real));
        (
            majorant,
            parts
                .iter()
                .map(|part| Method::Sectors(truncation, part.class))
                .collect(),
        )
    });
    let tasks: Vec<_> = (plane.rings.iter().zip(&plans))
        .flat_map(|(ring, (majorant, methods))| {
            methods
                .iter()
                .map(move |method| ((ring, majorant), *method))
        })
        .collect();
    let bytes = |&((ring, majorant), method): &((&Ring, &Majorant), Method)| {
        let terms = match method {
            Method::Window => majorant.length(),
            Method::Sectors(truncation, class) => {
                ring.sectors / class.modulus * (truncation.terms + 8)
            }
        };
        match piece::first_precision(profile, majorant, plane.bits) {
            Precision::Multi(ar) => memory::numbers(terms, ar.bits()),
            Precision::DoubleDouble => 32.0 * terms as f64,
            Precision::Double => 16.0 * terms as f64,
        }
    };
    let total = tasks.iter().map(bytes).sum();
    memory::require(total, || "the approximation".into())
        .unwrap_or_else(|error| watch::fail(error));
    watch::begin(Stage::Expansions, total);
    let mut built = parallel::map(threads, &tasks, |(), task| {
        watch::checkpoint();
        let piece = piece::build(options.instructions, profile, task.0, task.1, plane.bits);
        watch::advance(Stage::Expansions, bytes(task));
        piece
    })
    .into_iter();

    let collect = |(majorant, methods): &(Majorant, Vec<Method>)| {
        let (mut terms, mut pieces) = (majorant.length(), vec![None]);
        for (method, piece) in methods.iter().zip(built.by_ref()) {
            let mut residue = 0;
            if let Method::Sectors(truncation, class) = method {
                pieces.resize_with(class.modulus, || None);
                (terms, residue) = (truncation.terms, class.residue);
            }
            pieces[residue] = Some(piece);
        }
        RingPieces {
            window: majorant.window.clone(),
            terms,
            scale: majorant.scale,
            spread: OnceLock::new(),
            pieces,
        }
    };
    plans.iter().map(collect).collect()
}
