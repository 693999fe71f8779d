//! The quasi-linear methods and their rivals: each forced, each chosen, and each timed.

mod choices;
mod forced;
mod timing;

use rug::Integer;

use super::piece::first_precision;
use super::plane::{Plane, Point};
use super::sector::SectorPiece;
use crate::arith::{Multi, Precision};
use crate::oracle::Random;
use crate::piecewise::{Class, Expansion, GiantSteps, Majorant, Ring, Truncation};
use crate::poly::Profile;
use crate::{Complex, Poly, Real};

/// A number in `(-1, 1)` with about so many random bits.
fn long_number(bits: u64, random: &mut Random) -> Real {
    let digits: Vec<u32> = (0..bits.div_ceil(32))
        .map(|_| random.below(1 << 32) as u32)
        .collect();
    let size = Integer::from_digits(&digits, rug::integer::Order::Lsf);
    let mantissa = if random.below(2) == 0 { size } else { -size };
    Real::from_scaled(mantissa.into(), -32 * digits.len() as i64, 0).unwrap()
}

/// A polynomial whose coefficients have one scale, and so many bits each.
fn dense_poly(degree: usize, bits: u64, random: &mut Random) -> Poly {
    let [re, im] = [(); 2].map(|()| (0..=degree).map(|_| long_number(bits, random)).collect());
    Poly::new(re, im).unwrap()
}

/// One ring of a polynomial, ready for every method.
struct Site {
    profile: Profile,
    plane: Plane,
    ring: Ring,
    majorant: Majorant,
    ar: Multi,
}

impl Site {
    /// The ring that holds `modulus`.
    fn new(f: &Poly, bits: u64, modulus: crate::Mag) -> Self {
        let profile = Profile::new(f, 1).unwrap();
        let plane = Plane::new(Some(&profile), bits);
        let ring = plane
            .rings
            .iter()
            .find(|ring| ring.outer >= modulus)
            .unwrap()
            .clone();
        let majorant = Majorant::new(&profile, &ring, plane.cut_bits());
        let Precision::Multi(ar) = first_precision(&profile, &majorant, bits) else {
            panic!("{bits} bits need no multiprecision");
        };
        Self {
            profile,
            plane,
            ring,
            majorant,
            ar,
        }
    }

    fn truncation(&self) -> Truncation {
        self.majorant.truncation(&self.ring, self.plane.cut_bits())
    }

    /// Points of the ring with all their bits, in so many cells from the first on.
    fn points(&self, count: usize, cells: usize, random: &mut Random) -> Vec<Complex<Real>> {
        use crate::oracle::{Precise, float_of_mag};
        let (ring, bits) = (&self.ring, self.plane.bits as u32);
        let point = |_| {
            let across = (ring.outer / ring.inner).log2() * (0.5 + 0.49 * random.signed());
            let turn = 1 + random.below(1000 * cells - 1);
            Precise::turn(turn, 1000 * ring.sectors.max(1), bits)
                .times(&float_of_mag(ring.inner * across.exp2()))
                .to_exact()
        };
        (0..count).map(point).collect()
    }

    fn locate<'a>(&self, points: &'a [Complex<Real>]) -> Vec<Point<'a>> {
        self.plane.locate(points, 1).unwrap()
    }

    /// The class of `length` sectors that holds the first.
    fn class(&self, length: usize) -> Class {
        Class {
            residue: 0,
            modulus: self.ring.sectors / length,
        }
    }

    fn steps(&self, length: usize) -> GiantSteps {
        GiantSteps::new(&self.ring, &self.majorant, length, self.truncation().terms)
    }

    fn expansion(&self, class: Class, giant: bool) -> Expansion<Multi> {
        let steps = giant.then(|| self.steps(self.ring.sectors / class.modulus));
        let place = (&self.ring, &self.majorant);
        Expansion::by(
            steps,
            self.ar,
            &self.profile,
            place,
            self.truncation(),
            class,
            Vec::new(),
        )
    }

    fn first_sector(&self) -> SectorPiece<Multi> {
        let (ring, majorant) = (&self.ring, &self.majorant);
        SectorPiece::new(
            self.ar,
            &self.profile,
            ring,
            majorant,
            self.truncation(),
            self.class(1),
        )
    }
}
