//! The numbers of a `.pol` file.

use super::bulk::{read_numbers, waiting_bytes};
use super::header::{Header, Kind, natural};
use crate::arith::{RealList, parallel, quoted};
use crate::format::scanner::Scanner;
use crate::{Complex, Error, Poly, Real, memory};

/// The place of a number in the body.
#[derive(Clone, Copy)]
enum Entry {
    Coefficient(usize),
    Weight(usize),
    Pole(usize),
}

impl Header {
    pub fn read_body(&self, scanner: &mut Scanner, threads: usize) -> Result<Poly, Error> {
        match self.kind {
            Kind::Monomial => self.read_coefficients(scanner, threads),
            Kind::Chebyshev => self
                .read_coefficients(scanner, threads)
                .map(Poly::into_chebyshev),
            Kind::Secular => read_secular(self, scanner),
            Kind::Mandelbrot => {
                Poly::mandelbrot(self.degree).map_err(|error| scanner.error(error.to_string()))
            }
        }
    }

    /// The name of a member of the basis.
    pub fn basis_member(&self, index: usize) -> String {
        match self.kind {
            Kind::Chebyshev => format!("T_{index}"),
            _ => format!("z^{index}"),
        }
    }

    fn read_coefficients(&self, scanner: &mut Scanner, threads: usize) -> Result<Poly, Error> {
        if self.is_sparse {
            read_sparse(self, scanner)
        } else {
            read_dense(self, scanner, threads)
        }
    }

    fn read_number(&self, entry: Entry, scanner: &mut Scanner) -> Result<Complex<Real>, Error> {
        let mut z = Complex::new(self.read_part(entry, scanner)?, Real::ZERO);
        if !self.is_real {
            z.im = self.read_part(entry, scanner)?;
        }
        Ok(z)
    }

    /// Reads the real or the imaginary part of a number.
    fn read_part(&self, entry: Entry, scanner: &mut Scanner) -> Result<Real, Error> {
        if !self.is_paired
            && let Some(number) = scanner.token_as(Real::take)
        {
            return Ok(number);
        }
        let mut token = || {
            scanner
                .token()
                .ok_or_else(|| self.cut_short(entry, scanner))
        };
        let first = token()?;
        if self.is_paired {
            Real::from_token_pair(first, token()?).map_err(|error| scanner.locate(error))
        } else {
            scanner.number(first)
        }
    }

    #[cold]
    fn cut_short(&self, entry: Entry, scanner: &Scanner) -> Error {
        let entry = match entry {
            Entry::Coefficient(index) => format!("the coefficient of {}", self.basis_member(index)),
            Entry::Weight(term) => format!("the weight a_{term}"),
            Entry::Pole(term) => format!("the pole b_{term}"),
        };
        let hint = if self.is_real {
            ""
        } else {
            " (coefficients have two parts unless the header declares them real)"
        };
        scanner.error(format!(
            "the input ends before {entry} is complete, and the degree is {}{hint}",
            self.degree
        ))
    }
}

fn read_dense(header: &Header, scanner: &mut Scanner, threads: usize) -> Result<Poly, Error> {
    let mut re_and_im = [RealList::EMPTY; 2];
    let parts = if header.is_real { 1 } else { 2 };
    let (lists, count) = (&mut re_and_im[..parts], parts * (header.degree + 1));
    // The degree may be false, so it gets room only if the text bears it out.
    let pieces: Vec<_> = scanner.parts(1 << 20).collect();
    let tokens = parallel::map(threads, &pieces, |(), piece| piece.tokens_left());
    if tokens.into_iter().sum::<usize>() < count {
        let read = |index| header.read_part(Entry::Coefficient(index / parts), scanner);
        let error = (0..count).map(read).find_map(Result::err);
        return Err(error.expect("there are no more numbers than tokens"));
    }
    // Long numbers take room of their own.
    let bytes = count * size_of::<Real>() + scanner.rest().len() + waiting_bytes(count, threads);
    memory::require(bytes as f64, || {
        format!("a polynomial of degree {}", header.degree)
    })?;
    lists.fill_with(|| RealList::with_capacity(header.degree + 1));
    if !header.is_paired {
        read_numbers(scanner, lists, count, threads);
    }
    for index in lists.iter().map(RealList::len).sum()..count {
        let entry = Entry::Coefficient(index / parts);
        lists[index % parts].push(header.read_part(entry, scanner)?);
    }
    let [re, im] = re_and_im;
    Poly::from_lists(re, im)
}

fn read_sparse(header: &Header, scanner: &mut Scanner) -> Result<Poly, Error> {
    let mut terms = Vec::new();
    while let Some(token) = scanner.token() {
        let (power, mark) = (natural(token, "a power", scanner)?, scanner.mark());
        if power > header.degree {
            // Files in use miscount their terms, so the count only excuses what cannot belong.
            if header.terms.is_some_and(|count| terms.len() >= count) {
                scanner.put_back();
                break;
            }
            let (token, degree) = (quoted(token), header.degree);
            return Err(scanner.error(format!("the power {token} is above the degree {degree}")));
        }
        let value = header.read_number(Entry::Coefficient(power), scanner)?;
        memory::reserve(&mut terms, 1, "the terms")?;
        terms.push((power, mark, value));
    }
    terms.sort_by_key(|&(power, ..)| power);
    if let Some([_, (power, mark, _)]) = terms.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        scanner.set_mark(*mark);
        return Err(scanner.error(format!("the power '{power}' comes twice")));
    }
    // The highest power goes first, so that memory is claimed once.
    let mut f = Poly::default();
    for (power, _, value) in terms.into_iter().rev() {
        f.set_coeff(power, value)?;
    }
    Ok(f)
}

fn read_secular(header: &Header, scanner: &mut Scanner) -> Result<Poly, Error> {
    let (mut weights, mut poles) = (Vec::new(), Vec::new());
    for term in 1..=header.degree {
        memory::reserve(&mut weights, 1, "the weights")?;
        memory::reserve(&mut poles, 1, "the poles")?;
        weights.push(header.read_number(Entry::Weight(term), scanner)?);
        poles.push(header.read_number(Entry::Pole(term), scanner)?);
    }
    Poly::from_secular(weights, poles)
}
