//! Polynomials of one degree that are solved side by side: their memory, and the order of work.

use pulp::{Simd, WithSimd};

use super::proof::Discs;
use super::scaling::{Scaling, Term};
use super::search::{Rest, Search};
use super::starts;
use super::vector::{F32s, F64s, List, MOST_LANES};
use crate::Complex;
use crate::arith::{InstructionSet, power_of_two};

/// Convergence is cubic, so the first rest mostly leaves one sweep in doubles, and the second one
/// step of the proof.
const SINGLE_REST: Rest = Rest {
    step: 1.0 / 64.0,
    noise: f32::EPSILON as f64,
    tiny: f32::MIN_POSITIVE as f64,
};
const DOUBLE_REST: Rest = Rest {
    step: 1.0 / 2048.0,
    noise: f64::EPSILON,
    tiny: f64::MIN_POSITIVE,
};

/// A disc around `head + tail` with one root, and the clearance.
#[derive(Clone, Copy)]
pub struct RankedDisc {
    /// Its place in the order of the heads.
    pub rank: usize,
    pub head: Complex<f64>,
    pub tail: Complex<f64>,
    /// It has room to move each part of the centre by 3/64 of it.
    pub radius: f64,
    /// A radius around the head alone.
    pub reach: f64,
}

/// The accuracy that discs should have.
#[derive(Clone, Copy)]
pub struct Tolerance(f64);

impl Tolerance {
    pub fn of_bits(bits: u64) -> Self {
        // One bit is for rounding on output, and one since the size is above the modulus.
        Self(power_of_two(-2 - bits.min(200) as i64))
    }

    #[inline(always)]
    pub fn admits(self, disc: &RankedDisc) -> bool {
        disc.radius < self.0 * (disc.head.re.abs() + disc.head.im.abs())
    }
}

/// The work on a group.
pub trait Job<const WIDTH: usize> {
    type Output;

    /// Must be `#[inline(always)]`, to get the instruction set.
    fn run<S: Simd>(self, simd: S, group: Group<WIDTH>) -> Self::Output;
}

/// Runs `job` with an empty group of a `degree` that is at least 1.
pub fn with_group<const WIDTH: usize, J: Job<WIDTH>>(
    instructions: InstructionSet,
    degree: usize,
    job: J,
) -> J::Output {
    struct Call<'a, const WIDTH: usize, J>(J, &'a mut [f64], usize);
    impl<const WIDTH: usize, J: Job<WIDTH>> WithSimd for Call<'_, WIDTH, J> {
        type Output = J::Output;

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) -> J::Output {
            self.0.run(simd, Group::new(self.1, self.2))
        }
    }
    let mut memory = vec![0.0; Group::<WIDTH>::doubles(degree)];
    let call = Call(job, &mut memory, degree);
    match instructions {
        InstructionSet::Scalar => Simd::vectorize(pulp::Scalar::new(), call),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2(simd) => Simd::vectorize(simd, call),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512(simd) => Simd::vectorize(simd, call),
        #[cfg(target_arch = "aarch64")]
        InstructionSet::Neon(simd) => Simd::vectorize(simd, call),
    }
}

/// Room for `WIDTH` polynomials, laid out as [`View`](super::vector::View) says.
pub struct Group<'a, const WIDTH: usize> {
    single: Search<'a, f32>,
    pub double: Search<'a, f64>,
    pub discs: Discs<'a>,
    exponents: &'a mut [i64],
    polygon: starts::Space<'a>,
    scaling: Scaling<WIDTH>,
}

impl<'a, const WIDTH: usize> Group<'a, WIDTH> {
    /// Lists of doubles, or of twice as many numbers of half the size.
    const LISTS: usize = 20;

    fn list_length(degree: usize) -> usize {
        ((degree + 1) * WIDTH).next_multiple_of(MOST_LANES)
    }

    fn doubles(degree: usize) -> usize {
        Self::LISTS * Self::list_length(degree) + MOST_LANES
    }

    #[inline(always)]
    fn new(memory: &'a mut [f64], degree: usize) -> Self {
        // A vector that straddles two cache lines takes two loads.
        let misalignment = memory.as_ptr().addr().wrapping_neg() % 64 / size_of::<f64>();
        let mut rest = &mut memory[misalignment..];
        let mut take = |count| {
            rest.split_off_mut(..count)
                .expect("there is room for every list")
        };
        let length = Self::list_length(degree);
        Self {
            single: search_in(degree, || bytemuck::cast_slice_mut(take(length / 2))),
            double: search_in(degree, || take(length)),
            discs: Discs {
                coeff_tails: Complex::new(take(length), take(length)),
                tails: Complex::new(take(length), take(length)),
                radii: take(length),
                reaches: take(length),
                ranks: take(length),
            },
            exponents: bytemuck::cast_slice_mut(take(length)),
            polygon: starts::Space {
                heights: bytemuck::cast_slice_mut(take(length / 2)),
                log_radii: bytemuck::cast_slice_mut(take(length / 2)),
                vertices: bytemuck::cast_slice_mut(take(length / 2)),
            },
            scaling: Scaling::NONE,
        }
    }

    /// Sets a coefficient of a lone polynomial.
    #[inline(always)]
    pub fn set_term(&mut self, power: usize, term: Term) {
        let (heads, tails) = (&mut self.double.coeffs, &mut self.discs.coeff_tails);
        (heads.re[power], heads.im[power]) = (term.head.re, term.head.im);
        (tails.re[power], tails.im[power]) = (term.tail.re, term.tail.im);
        self.exponents[power] = term.exponent;
    }

    /// Sets all polynomials from consecutive coefficients. An empty `im` makes them real. Places that
    /// are left over get the zero polynomial.
    #[inline(always)]
    pub fn set_doubles(&mut self, re: &[f64], im: &[f64]) {
        let Search { degree, coeffs, .. } = &mut self.double;
        for (list, given) in [(&mut *coeffs.re, re), (&mut *coeffs.im, im)] {
            list.fill(0.0);
            let list = list.as_chunks_mut::<WIDTH>().0;
            for (place, member) in (0..WIDTH).zip(given.chunks_exact(*degree + 1)) {
                for (entry, &x) in list.iter_mut().zip(member) {
                    entry[place] = x;
                }
            }
        }
        let heads = coeffs.re.iter_mut().zip(coeffs.im.iter_mut());
        for ((re, im), exponent) in heads.zip(self.exponents.iter_mut()) {
            let term = Term::of_double(Complex::new(*re, *im));
            (*re, *im, *exponent) = (term.head.re, term.head.im, term.exponent);
        }
    }

    #[inline(always)]
    pub fn solve<S: Simd>(&mut self, simd: S, tolerance: Tolerance) {
        let (single, double) = (&mut self.single, &mut self.double);
        self.scaling = Scaling::apply(double, &mut self.discs.coeff_tails, self.exponents);
        if !self.scaling.fits.contains(&true) {
            return;
        }
        starts::place(&self.scaling, &mut self.polygon, single, double);
        single.run::<_, WIDTH>(F32s::zero(simd), SINGLE_REST);
        widen(&single.points, &mut double.points);

        let zero = F64s::zero(simd);
        double.run::<_, WIDTH>(zero, DOUBLE_REST);
        let mut kept = [None; WIDTH];
        for (place, kept) in kept.iter_mut().enumerate() {
            if self.scaling.fits[place] && self.scaling.is_real[place] {
                *kept = Some(self.keep_upper_half(place));
            }
        }
        self.discs
            .prove::<_, WIDTH>(&mut self.double, zero, tolerance.0);
        for (place, kept) in kept.into_iter().enumerate() {
            if let Some(kept) = kept
                && self.add_mirror_images(place, kept) != self.double.degree
            {
                self.scaling.fits[place] = false;
            }
        }
        self.discs.rank::<_, WIDTH>(&self.double, zero);
    }

    /// Puts a point on the real axis if no other is near its mirror image. Returns the number of
    /// points on or above the axis, which now come first.
    #[inline(always)]
    fn keep_upper_half(&mut self, place: usize) -> usize {
        let Search {
            degree,
            points,
            crowding,
            ..
        } = &mut self.double;
        let mut kept = 0;
        for index in 0..*degree {
            let (from, to) = (index * WIDTH + place, kept * WIDTH + place);
            let (re, im) = (points.re[from], points.im[from]);
            let is_real = im * im * crowding[from] < 1.0 / 64.0;
            points.re[from] = f64::NAN;
            let keeps = is_real | (im > 0.0);
            points.re[to] = std::hint::select_unpredictable(keeps, re, f64::NAN);
            points.im[to] = im * f64::from(u8::from(!is_real));
            kept += usize::from(keeps);
        }
        kept
    }

    /// Returns the number of discs with the images, which is right only up to one above the degree.
    #[inline(always)]
    fn add_mirror_images(&mut self, place: usize, kept: usize) -> usize {
        let (
            Search { degree, points, .. },
            Discs {
                tails,
                radii,
                reaches,
                ..
            },
        ) = (&mut self.double, &mut self.discs);
        let mut count = kept;
        for index in 0..kept {
            let (from, to) = (index * WIDTH + place, count.min(*degree) * WIDTH + place);
            (points.re[to], points.im[to]) = (points.re[from], -points.im[from]);
            (tails.re[to], tails.im[to]) = (tails.re[from], -tails.im[from]);
            (radii[to], reaches[to]) = (radii[from], reaches[from]);
            count += usize::from(points.im[from] != 0.0);
        }
        count
    }

    /// After [`Group::solve`]: if every root in a place has a disc, the power of two that the discs
    /// must be multiplied by.
    #[inline(always)]
    pub fn solved(&self, place: usize) -> Option<i64> {
        let is_ranked = |index| self.discs.ranks[index * WIDTH + place] >= 0.0;
        (self.scaling.fits[place] && (0..self.double.degree).all(is_ranked))
            .then_some(self.scaling.shift[place])
    }

    /// A disc of a polynomial that is solved.
    #[inline(always)]
    pub fn disc(&self, place: usize, index: usize) -> RankedDisc {
        let (
            at,
            Discs {
                tails,
                radii,
                reaches,
                ranks,
                ..
            },
        ) = (index * WIDTH + place, &self.discs);
        RankedDisc {
            rank: ranks[at] as i32 as usize,
            head: Complex::new(self.double.points.re[at], self.double.points.im[at]),
            tail: Complex::new(tails.re[at], tails.im[at]),
            radius: radii[at],
            reach: reaches[at],
        }
    }
}

#[inline(always)]
fn search_in<'a, T>(degree: usize, mut list: impl FnMut() -> &'a mut [T]) -> Search<'a, T> {
    Search {
        degree,
        coeffs: Complex::new(list(), list()),
        sizes: list(),
        points: Complex::new(list(), list()),
        crowding: list(),
        moving: list(),
    }
}

/// Takes over the points that are in use.
#[inline(always)]
fn widen(singles: &List<f32>, doubles: &mut List<f64>) {
    let doubles = doubles.re.iter_mut().zip(doubles.im.iter_mut());
    for ((re, im), (&x, &y)) in doubles.zip(singles.re.iter().zip(singles.im.iter())) {
        (*re, *im) = if x.is_nan() {
            (*re, *im)
        } else {
            (x.into(), y.into())
        };
    }
}
