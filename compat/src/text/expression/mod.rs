//! Polynomials written as expressions, such as `(x - 1/3)^5 + 2.5i*x`.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = power {"*" power}
//! power   = {"-"} (variable | number) {"^" number} | "(" sum ")" {"^" number}
//! ```

mod tokens;

use pwpoly::format::algebra::{Budget, Expansion, MAX_DEGREE, MAX_NESTING};
use pwpoly::{Error, Poly};

use tokens::{Token, Tokens};

/// Expands an expression in `x` exactly. `y`, `z` and the capitals are the same variable, `-x^2` is
/// `-(x^2)`, and `x^2^3` is `x^6`.
///
/// A syntax error gives the column. It is a range error if parentheses nest more than 200 deep, if
/// a degree or an exponent is above `2^24`, if a coefficient may take over `2^22` bits, or if the
/// steps of the expansion may take over `2^29` bits in all.
pub fn parse_expression(text: &str) -> Result<Poly, Error> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        budget: Budget::default(),
    };
    let sum = parser.sum(0)?;
    match parser.tokens.next()? {
        Token::End => sum.into_poly(),
        _ => Err(parser.tokens.expected("'+', '-', '*' or '^'")),
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    budget: Budget,
}

impl Parser<'_> {
    fn sum(&mut self, depth: usize) -> Result<Expansion, Error> {
        let mut sum = self.product(depth)?;
        loop {
            let term = if self.tokens.take('+') {
                self.product(depth)?
            } else if self.tokens.take('-') {
                -self.product(depth)?
            } else {
                return Ok(sum);
            };
            sum = sum.plus(term, &mut self.budget)?;
        }
    }

    fn product(&mut self, depth: usize) -> Result<Expansion, Error> {
        let mut factors = vec![self.power(depth)?];
        while self.tokens.take('*') {
            factors.push(self.power(depth)?);
        }
        Expansion::product(factors, &mut self.budget)
    }

    fn power(&mut self, depth: usize) -> Result<Expansion, Error> {
        let signs = self.tokens.take_all('-');
        let mut power = match self.tokens.next()? {
            Token::Variable => Expansion::variable(),
            Token::Number(number) => {
                Expansion::constant(number.value(&mut self.budget)?, number.power_of_i)
            }
            Token::Symbol('(') if signs == 0 => self.group(depth + 1)?,
            _ if signs > 0 => return Err(self.tokens.expected("a number or x after a sign")),
            _ => return Err(self.tokens.expected("a number, x or '('")),
        };
        while self.tokens.take('^') {
            power = power.raised_to(self.exponent()?, &mut self.budget)?;
        }
        Ok(if signs % 2 == 1 { -power } else { power })
    }

    fn group(&mut self, depth: usize) -> Result<Expansion, Error> {
        if depth > MAX_NESTING {
            let message = format!("parentheses nest more than {MAX_NESTING} deep");
            return Err(Error::Range(message));
        }
        let sum = self.sum(depth)?;
        match self.tokens.next()? {
            Token::Symbol(')') => Ok(sum),
            _ => Err(self.tokens.expected("'+', '-', '*', '^' or ')'")),
        }
    }

    fn exponent(&mut self) -> Result<usize, Error> {
        // A fraction is refused even if it is whole, since nobody means `x^2` by `x^4/2`.
        let value = match self.tokens.next()? {
            Token::Number(number) if number.power_of_i == 0 && number.denominator.is_none() => {
                Some(number.value(&mut self.budget)?)
            }
            _ => None,
        };
        let value = (value.filter(|value| *value.denom() == 1))
            .ok_or_else(|| self.tokens.expected("a whole number as the exponent"))?;
        (value.numer().to_usize().filter(|&n| n <= MAX_DEGREE))
            .ok_or_else(|| Error::Range(format!("an exponent is above the limit of {MAX_DEGREE}")))
    }
}
