//! The exact resultant, from its values at `n^2 + 1` points modulo enough primes.

use std::thread;

use rug::Integer;
use rug::ops::Pow;

use super::bivariate::Bivariate;
use super::field::{Field, Residue};
use super::univariate;

/// The primes are the first ones above this, so they exceed every point and the norm of every
/// coefficient: points stay distinct, and leading coefficients stay nonzero.
const PRIMES_START: u64 = 1 << 62;

/// The real and imaginary parts of the `n^2 + 1` coefficients of the resultant in y of two
/// polynomials of total degree n.
pub fn resultant(pair: &[Bivariate; 2], threads: usize) -> Vec<[Integer; 2]> {
    let fields = fields_beyond(&(coefficient_bound(pair) * 2));
    let images: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = fields
            .chunks(fields.len().div_ceil(threads))
            .map(|share| {
                let work = move || Vec::from_iter(share.iter().map(|&field| parts(pair, field)));
                // If the system refuses a thread, this one does its share.
                let worker = thread::Builder::new().spawn_scoped(scope, work);
                worker.map_err(|_| work)
            })
            .collect();
        let finished = workers.into_iter().flat_map(|worker| match worker {
            Ok(worker) => worker.join().expect("a worker panicked"),
            Err(work) => work(),
        });
        finished.collect()
    });
    combine(&fields, &images)
}

/// By Cauchy's estimate, no coefficient exceeds the largest modulus on the unit circle. There,
/// Hadamard's inequality bounds Sylvester's determinant, which has n rows from each polynomial.
fn coefficient_bound([f, g]: &[Bivariate; 2]) -> Integer {
    let squares = f.squared_norm_bound() * g.squared_norm_bound();
    squares.pow(f.degree() as u32).sqrt() + 1
}

/// Fields with a square root of -1, whose primes have a product above `bound`.
fn fields_beyond(bound: &Integer) -> Vec<Field> {
    let (mut fields, mut product) = (Vec::new(), Integer::from(1));
    let mut prime = Integer::from(PRIMES_START);
    while product <= *bound {
        // GMP's Baillie-PSW test makes no mistake below 2^64.
        prime.next_prime_mut();
        if prime.mod_u(4) == 1 {
            product *= &prime;
            fields.push(Field::new(prime.to_u64_wrapping()));
        }
    }
    fields
}

/// The real and imaginary parts of each coefficient, modulo one prime.
fn parts(pair: &[Bivariate; 2], field: Field) -> Vec<[u64; 2]> {
    let unit = field.imaginary_unit();
    let plus = image(pair, field, unit);
    if pair.iter().all(Bivariate::is_real) {
        return plus.into_iter().map(|re| [field.lift(re), 0]).collect();
    }
    // The two square roots of -1 give re + unit im and re - unit im.
    let minus = image(pair, field, field.neg(unit));
    let half = field.div(field.one(), field.residue(2));
    let separate = |(plus, minus)| {
        let re = field.mul(half, field.add(plus, minus));
        let im = field.mul(unit, field.sub(re, plus));
        [field.lift(re), field.lift(im)]
    };
    plus.into_iter().zip(minus).map(separate).collect()
}

/// The resultant in a field where `unit` stands for the imaginary unit.
fn image(pair: &[Bivariate; 2], field: Field, unit: Residue) -> Vec<Residue> {
    let [f, g] = pair.each_ref().map(|f| f.reduce(field, unit));
    let points = (0..=pair[0].degree().pow(2)).map(|x| field.residue(x as i64));
    let values = points.map(|x| univariate::resultant(field, f.at(x), g.at(x)));
    univariate::interpolate(field, values.collect())
}

/// The integers of least size with these images, by the Chinese remainder theorem.
fn combine(fields: &[Field], images: &[Vec<[u64; 2]>]) -> Vec<[Integer; 2]> {
    let primes = fields.iter().map(|field| Integer::from(field.prime()));
    let modulus: Integer = primes.clone().product();
    let idempotent = |prime: Integer| {
        let others = Integer::from(&modulus / &prime);
        others.clone().invert(&prime).expect("the primes differ") * others
    };
    let basis: Vec<Integer> = primes.map(idempotent).collect();
    let lift = |power: usize, part: usize| {
        let terms = basis.iter().zip(images);
        let sum: Integer = terms
            .map(|(e, image)| e * image[power][part])
            .map(Integer::from)
            .sum();
        sum.div_rem_round(modulus.clone()).1
    };
    (0..images[0].len())
        .map(|power| [lift(power, 0), lift(power, 1)])
        .collect()
}
