//! The plane cut into rings: finds each point's place, and gathers the values.

use std::ops::RangeInclusive;

use super::piece::BITS_IN_DOUBLE_DOUBLES;
use crate::arith::{Arithmetic, Rounded, Wide, WideDd, parallel};
use crate::piecewise::sweep::{self, Widths};
use crate::piecewise::{Class, Ring, paper_sweep};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Error, Mag, Poly, Real, memory, watch};

/// The window and the Taylor series are each cut this many bits beyond the goal.
const SPARE_BITS: u64 = 4;
/// Points that a thread locates at a time.
const BATCH: usize = 1 << 12;
/// The memory for a point besides its value, and the numbers that one operation takes.
const BYTES_PER_POINT: f64 = 100.0;
const SCRATCH_NUMBERS: usize = 24;

/// A point and its place.
#[derive(Clone)]
pub struct Point<'a> {
    index: usize,
    exact: &'a Complex<Real>,
    short: WideDd,
    /// Whether the piece sees the conjugate of the point.
    mirrored: bool,
    pub ring: usize,
    pub sector: usize,
}

impl Point<'_> {
    /// The point as its piece sees it.
    #[inline(always)]
    pub fn rounded<A: Arithmetic>(&self, ar: A) -> Rounded<A::Wide> {
        let z = Rounded::once(
            ar.round(Complex::new(&self.exact.re, &self.exact.im), &self.short)
                .into_owned(),
        );
        if self.mirrored { z.conj() } else { z }
    }
}

/// At most `LANES` points as their piece sees them, each after one rounding. Spare lanes repeat the
/// last.
#[inline(always)]
pub fn side_by_side<A: Arithmetic>(ar: A, points: &[Point]) -> A::Wides {
    ar.wides(
        #[inline(always)]
        |lane| points[lane.min(points.len() - 1)].rounded(ar).value,
    )
}

/// Some points, and the discs that their piece gave, unless the call stopped first.
pub type Batch<'a> = (&'a [Point<'a>], Option<Vec<Disc>>);

/// The rings of a polynomial for values to some accuracy. The zero polynomial has none.
pub struct Plane {
    pub rings: Vec<Ring>,
    /// The windows of Algorithm 1, if the rings are the paper's.
    pub dominant: Vec<RangeInclusive<usize>>,
    pub bits: u64,
    pub real: bool,
    degree: usize,
    at_zero: Disc,
}

impl Plane {
    pub fn new(profile: Option<&Profile>, bits: u64) -> Self {
        Self::with_width(profile, bits, None)
    }

    /// With the paper's rings, if their `width` is given.
    pub fn with_width(profile: Option<&Profile>, bits: u64, width: Option<f64>) -> Self {
        let mut plane = Self {
            rings: Vec::new(),
            dominant: Vec::new(),
            bits,
            real: true,
            degree: 0,
            at_zero: Disc::ZERO,
        };
        if let Some(profile) = profile {
            let widths = if bits <= BITS_IN_DOUBLE_DOUBLES {
                Widths::HARDWARE
            } else {
                Widths::multiprecision(bits)
            };
            let (polygon, cut_bits) = (&profile.polygon, plane.cut_bits());
            (plane.rings, plane.dominant) = match width {
                Some(width) => paper_sweep::whole_plane(polygon, width * bits as f64, cut_bits),
                None => (sweep::whole_plane(polygon, widths, cut_bits), Vec::new()),
            };
            (plane.real, plane.degree) = (profile.exact.is_real(), profile.degree());
            plane.at_zero = value_at_zero(&profile.exact, bits);
        }
        plane
    }

    /// The accuracy at which windows and series are cut.
    pub fn cut_bits(&self) -> u64 {
        self.bits + SPARE_BITS
    }

    /// The points at which the value is not simply the constant term, sorted by ring and class.
    pub fn locate<'a>(
        &self,
        points: &'a [Complex<Real>],
        threads: usize,
    ) -> Result<Vec<Point<'a>>, Error> {
        memory::claim(
            BYTES_PER_POINT * points.len() as f64
                + memory::numbers(2 * points.len() + SCRATCH_NUMBERS, self.bits),
        );
        let mut located = parallel::tabulate(threads, points.len(), BATCH, |index| {
            watch::spend(64);
            self.place(index, &points[index])
        });
        located.retain(|point| point.short.mantissa() != Complex::default() && self.degree > 0);
        let limit = Mag::MAX_EXPONENT / 4 / self.degree.max(1) as i64;
        if let Some(point) = located
            .iter()
            .find(|point| point.short.exponent().abs() >= limit)
        {
            let (number, degree) = (point.index + 1, self.degree);
            return Err(Error::Range(format!(
                "point number {number} to the power {degree} has an exponent beyond ±2^59"
            )));
        }
        // With its bits reversed, the number of a sector sorts it into its class, and its row there.
        let key = |(index, point): (usize, &Point)| {
            let row = (point.sector as u32).reverse_bits();
            ((point.ring as u128) << 32 | u128::from(row)) << 64 | index as u128
        };
        let mut keys: Vec<u128> = located.iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let point = |key: u128| located[key as u64 as usize].clone();
        Ok(keys.into_iter().map(point).collect())
    }

    fn place<'a>(&self, index: usize, exact: &'a Complex<Real>) -> Point<'a> {
        let short = WideDd::from_exact(Complex::new(&exact.re, &exact.im));
        let modulus = short.mag();
        let ring = self.rings.partition_point(|ring| ring.outer < modulus);
        let (sector, mirrored) = match self.rings.get(ring).filter(|ring| ring.sectors > 0) {
            None => (0, false),
            Some(ring) => match ring.sector_towards(short.mantissa()) {
                odd if self.real && odd % 2 == 1 => (ring.sectors - 1 - odd, true),
                sector => (sector, false),
            },
        };
        Point {
            index,
            exact,
            short,
            mirrored,
            ring,
            sector,
        }
    }

    /// The values at `count` points, in their first order.
    pub fn gather<'a>(
        &self,
        count: usize,
        batches: impl IntoIterator<Item = Batch<'a>>,
    ) -> Vec<Disc> {
        let mut values = vec![self.at_zero.clone(); count];
        for (point, mut disc) in batches.into_iter().flat_map(|(points, discs)| {
            points
                .iter()
                .zip(discs.unwrap_or_else(|| vec![Disc::PLANE; points.len()]))
        }) {
            if self.real && point.exact.im.is_zero() {
                disc.centre.im = Dyadic::ZERO;
            }
            values[point.index] = if point.mirrored {
                disc.conjugate()
            } else {
                disc
            };
        }
        values
    }
}

/// A disc around the constant term, for a goal of `bits`.
pub fn value_at_zero(f: &Poly, bits: u64) -> Disc {
    let parts = f.coeff(0).map(|part| part.to_disc(bits + SPARE_BITS));
    let centre = Complex::new(parts.re.centre.re, parts.im.centre.re);
    // One radius for both parts, so that the larger is not kept to the digits of the smaller.
    let radius = if (parts.re.radius + parts.im.radius).is_zero() {
        Mag::ZERO
    } else {
        centre.mag().scale(-(bits as i64) - 2)
    };
    Disc::around(centre, radius)
}

/// The located points of one ring, for each of their classes modulo `modulus`.
pub fn by_class<'a, 'b>(
    points: &'a [Point<'b>],
    modulus: usize,
) -> impl Iterator<Item = (Class, &'a [Point<'b>])> {
    let class = move |point: &Point| Class {
        residue: point.sector & (modulus - 1),
        modulus,
    };
    points
        .chunk_by(move |a, b| class(a) == class(b))
        .map(move |points| (class(&points[0]), points))
}
