//! Starting points on the circles of the Newton polygon, in single precision where that has the range.

use super::MOST_DEGREE;
use super::scaling::Scaling;
use super::search::Search;
use crate::Complex;
use crate::arith::power_of_two;

/// The proof would refuse roots much further from 1 than 2 to this power.
const WIDEST_RADIUS: f32 = 280.0;
/// Single precision serves these radii and ends, once the coefficients are times `2^SINGLE_SHIFT`.
const SINGLE_WIDEST_RADIUS: f32 = 30.0;
const SINGLE_LEAST_END: i64 = -190;
const SINGLE_SHIFT: i64 = 100;

/// Turning by the golden angle spreads any run of points over its circle, and makes none the mirror
/// image of another.
static DIRECTIONS: [[f32; 2]; MOST_DEGREE] = {
    let (cos, sin) = (-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);
    let (mut directions, mut index) = ([[0.0; 2]; MOST_DEGREE], 0);
    let (mut re, mut im) = (0.8f64, 0.6f64);
    while index < MOST_DEGREE {
        directions[index] = [re as f32, im as f32];
        (re, im, index) = (re * cos - im * sin, re * sin + im * cos, index + 1);
    }
    directions
};

/// Room for the Newton polygons of a group.
pub struct Space<'a> {
    /// The logarithm of each coefficient's size.
    pub heights: &'a mut [f32],
    /// For each `j`, the fall of the polygon from `j` to `j + 1`.
    pub log_radii: &'a mut [f32],
    pub vertices: &'a mut [i32],
}

/// Gives each polynomial that fits its points in one of the searches, and `single` its coefficients.
#[inline(always)]
pub fn place<const WIDTH: usize>(
    scaling: &Scaling<WIDTH>,
    space: &mut Space,
    single: &mut Search<f32>,
    double: &mut Search<f64>,
) {
    let degree = double.degree;
    for (height, &size) in space.heights.iter_mut().zip(double.sizes.iter()) {
        *height = rough_log2(size);
    }
    if WIDTH == 1 {
        space.scan(degree);
    } else {
        space.compare_chords::<WIDTH>(degree);
    }

    // A factor of NaN leaves the points unused.
    let log_radii = &space.log_radii.as_chunks::<WIDTH>().0[..degree];
    let (mut use_double, mut use_single) = ([f64::NAN; WIDTH], [f32::NAN; WIDTH]);
    for place in 0..WIDTH {
        let widest = log_radii[degree - 1][place].max(-log_radii[0][place]);
        if scaling.fits[place] && widest <= WIDEST_RADIUS {
            use_double[place] = 1.0;
            if widest <= SINGLE_WIDEST_RADIUS && scaling.least_end[place] >= SINGLE_LEAST_END {
                use_single[place] = 1.0;
            }
        }
    }
    double.points.re[degree * WIDTH..].fill(f64::NAN);
    single.points.re[degree * WIDTH..].fill(f32::NAN);
    for (index, (log_radii, [cos, sin])) in log_radii.iter().zip(&DIRECTIONS[..degree]).enumerate()
    {
        let (mut re, mut im) = ([0.0; WIDTH], [0.0; WIDTH]);
        let (mut single_re, mut single_im) = ([0.0; WIDTH], [0.0; WIDTH]);
        for place in 0..WIDTH {
            let z = Complex::new(f64::from(*cos), f64::from(*sin))
                .times(rough_exp2(log_radii[place]) * use_double[place]);
            (re[place], im[place]) = (z.re, z.im);
            (single_re[place], single_im[place]) = (z.re as f32 * use_single[place], z.im as f32);
        }
        double.points.re.as_chunks_mut().0[index] = re;
        double.points.im.as_chunks_mut().0[index] = im;
        single.points.re.as_chunks_mut().0[index] = single_re;
        single.points.im.as_chunks_mut().0[index] = single_im;
    }
    narrow(double.coeffs.re, single.coeffs.re);
    narrow(double.coeffs.im, single.coeffs.im);
    narrow(double.sizes, single.sizes);
}

impl Space<'_> {
    /// The polygon of a lone polynomial, in linear time.
    #[inline(always)]
    fn scan(&mut self, degree: usize) {
        let point = |power: i32| (power as f32, self.heights[power as usize]);
        let mut count = 0;
        for power in 0..degree as i32 + 1 {
            while let [.., before, last] = self.vertices[..count] {
                let [(x0, y0), (x1, y1), (x, y)] = [point(before), point(last), point(power)];
                if (y1 - y0) * (x - x0) > (y - y0) * (x1 - x0) {
                    break;
                }
                count -= 1;
            }
            self.vertices[count] = power;
            count += 1;
        }
        for edge in self.vertices[..count].windows(2) {
            let [(x0, y0), (x1, y1)] = [point(edge[0]), point(edge[1])];
            self.log_radii[edge[0] as usize..edge[1] as usize].fill((y0 - y1) / (x1 - x0));
        }
    }

    /// The polygons of a batch, with no branch: the fall at `j` is the most, over `i ≤ j`, of the least
    /// fall of a chord from `i` to beyond `j`.
    #[inline(always)]
    fn compare_chords<const WIDTH: usize>(&mut self, degree: usize) {
        let heights = &self.heights.as_chunks::<WIDTH>().0[..=degree];
        let log_radii = &mut self.log_radii.as_chunks_mut::<WIDTH>().0[..degree];
        log_radii.fill([f32::MIN; WIDTH]);
        for (i, from) in heights[..degree].iter().enumerate() {
            let mut least = [f32::MAX; WIDTH];
            for j in (i..degree).rev() {
                let (to, mut most) = (heights[j + 1], log_radii[j]);
                let per_step = 1.0 / (j + 1 - i) as i32 as f32;
                for place in 0..WIDTH {
                    let fall = (from[place] - to[place]) * per_step;
                    least[place] = if fall < least[place] {
                        fall
                    } else {
                        least[place]
                    };
                    most[place] = if least[place] > most[place] {
                        least[place]
                    } else {
                        most[place]
                    };
                }
                log_radii[j] = most;
            }
        }
    }
}

/// Within 0.09, for a normal number. Zero gets -1023, which is below every polygon.
#[inline(always)]
fn rough_log2(x: f64) -> f32 {
    ((x.to_bits() >> 32) as i32 - (1023 << 20)) as f32 / (1 << 20) as f32
}

/// Within 0.4%, for a normal result.
#[inline(always)]
fn rough_exp2(x: f32) -> f64 {
    // The sum has the biased exponent of the result in its last bits.
    const ROUNDER: f64 = (1u64 << 52) as f64 + 1023.0;
    let (whole, fraction) = (f64::from(x.floor()), x - x.floor());
    let power = f64::from_bits((whole + ROUNDER).to_bits() << 52);
    f64::from(1.0 + fraction * (0.6565 + 0.3435 * fraction)) * power
}

/// Leaves out subnormal numbers, on which some processors are slow.
#[inline(always)]
fn narrow(doubles: &[f64], singles: &mut [f32]) {
    for (single, double) in singles.iter_mut().zip(doubles) {
        let x = double * power_of_two(SINGLE_SHIFT);
        *single = if x.abs() < f64::from(f32::MIN_POSITIVE) {
            0.0
        } else {
            x
        } as f32;
    }
}
