//! The grammar of formulas.
//!
//! ```text
//! formula = [name ["(" variable ")"] "="] sum ["=" sum] [";"]
//! sum     = product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}
//! factor  = {"+" | "-"} (number | "i" | variable | "(" sum ")") [("^" | "**") exponent]
//! ```

use super::algebra::MAX_NESTING;
use super::tokens::{Kind, Token, Tokens};
use super::tree::{Factor, Monomial, Product};
use crate::format::pol::natural;
use crate::format::scanner::Scanner;
use crate::{Error, memory};

/// A power of ten can go this far. Other powers meet the limits of an expansion first.
const MAX_EXPONENT: usize = 1 << 42;

const BYTES_PER_TERM: f64 = 500.0;

/// The terms of the formula, or of the difference of its two sides.
pub fn parse(scanner: Scanner, decimal_comma: bool) -> Result<Vec<Product>, Error> {
    let mut tokens = Tokens::new(scanner, decimal_comma);
    skip_name(&mut tokens);
    let mut parser = Parser {
        next: tokens.next(),
        tokens,
        variable: None,
    };
    // As in `p = 1 -5 -6`.
    let is_named = parser.tokens.clone().next().kind == Kind::Symbol(b'=');
    let mut terms = parser.sum(0)?;
    if parser.take(b'=') {
        let (first, others) = (parser.next, parser.sum(0)?);
        let is_constant = |term: &Product| term.sums.is_empty() && term.monomial.power == 0;
        if is_named && others.len() > 1 && others.iter().all(is_constant) {
            return parser.refuse(
                first,
                "may start a list or a sum: remove the name before a list",
            );
        }
        terms.extend(others.into_iter().map(Product::negated));
    }
    parser.take(b';');
    match parser.next.kind {
        Kind::End => Ok(terms),
        _ => parser.expected("'+', '-', '*', '/' or '^'"),
    }
}

/// Passes over `f(x) =`, or over `y =` before a formula in another variable.
fn skip_name(tokens: &mut Tokens) {
    let mut ahead = tokens.clone();
    let (Kind::Variable(name), second) = (ahead.next().kind, ahead.next().kind) else {
        return;
    };
    let is_name = match second {
        Kind::Symbol(b'(') => matches!(
            [(); 3].map(|()| ahead.next().kind),
            [Kind::Variable(variable), Kind::Symbol(b')'), Kind::Symbol(b'=')] if variable != name
        ),
        Kind::Symbol(b'=') => {
            let mut rest = ahead.clone();
            let mut kinds = std::iter::repeat_with(|| rest.next().kind);
            let variable = kinds.find(|kind| matches!(kind, Kind::Variable(_) | Kind::End));
            matches!(variable, Some(Kind::Variable(variable)) if variable != name)
        }
        _ => false,
    };
    if is_name {
        *tokens = ahead;
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    next: Token<'a>,
    variable: Option<u8>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        std::mem::replace(&mut self.next, self.tokens.next())
    }

    fn take(&mut self, symbol: u8) -> bool {
        (self.next.kind == Kind::Symbol(symbol))
            .then(|| self.advance())
            .is_some()
    }

    fn locate(&self, token: Token, error: Error) -> Error {
        self.tokens.scanner.at(token.text).locate(error)
    }

    fn refuse<T>(&self, token: Token, complaint: &str) -> Result<T, Error> {
        Err(self.tokens.scanner.refuse(token.text, complaint))
    }

    fn expected<T>(&self, what: &str) -> Result<T, Error> {
        match self.next.kind {
            Kind::End => Err(self.locate(
                self.next,
                Error::Syntax(format!("the expression ends before {what}")),
            )),
            Kind::Symbol(b',') => self.refuse(
                self.next,
                "is in an expression: give --decimal-comma if it is decimal",
            ),
            _ => self.refuse(self.next, &format!("stands where {what} should")),
        }
    }

    fn sum(&mut self, depth: usize) -> Result<Vec<Product>, Error> {
        let mut terms = Vec::new();
        while terms.is_empty() || matches!(self.next.kind, Kind::Symbol(b'+' | b'-')) {
            memory::reserve(&mut terms, 1, "the terms of this expression")?;
            // The numbers of the next so many terms, and later their places in the sum.
            if terms.len().is_power_of_two() {
                memory::require(BYTES_PER_TERM * terms.len() as f64, || {
                    "this expression".into()
                })?;
            }
            terms.push(self.product(depth)?);
        }
        Ok(terms)
    }

    fn product(&mut self, depth: usize) -> Result<Product, Error> {
        let (mut product, mut divides) = (Product::default(), false);
        loop {
            self.factor(&mut product, divides, depth)?;
            let is_adjacent = !self.next.starts_line
                && matches!(
                    self.next.kind,
                    Kind::Variable(_) | Kind::Imaginary | Kind::Symbol(b'(')
                );
            if divides && is_adjacent && self.next.kind == Kind::Imaginary {
                return self.refuse(
                    self.next,
                    "may multiply the fraction or its denominator: add parentheses",
                );
            }
            divides = self.take(b'/');
            if !(divides || is_adjacent || self.take(b'*')) {
                return Ok(product);
            }
        }
    }

    /// Multiplies or divides `product` by the next factor.
    fn factor(&mut self, product: &mut Product, divides: bool, depth: usize) -> Result<(), Error> {
        while let Kind::Symbol(sign @ (b'+' | b'-')) = self.next.kind {
            self.advance();
            product.turn(2 * usize::from(sign == b'-'));
        }
        let first = self.next;
        let base = self.base(depth)?;
        let exponent = self.exponent()? * if divides { -1 } else { 1 };
        product
            .multiply(base, exponent)
            .map_err(|error| self.locate(first, error))
    }

    fn base(&mut self, depth: usize) -> Result<Factor, Error> {
        let token = self.next;
        let monomial = match token.kind {
            Kind::Number => {
                Monomial::of(&token.number().map_err(|error| self.locate(token, error))?)
            }
            Kind::Imaginary => Monomial::imaginary_unit(),
            Kind::Variable(letter) if *self.variable.get_or_insert(letter) == letter => {
                Monomial::variable()
            }
            Kind::Variable(_) => return self.refuse(token, "is a second variable"),
            Kind::Symbol(b'(') if depth == MAX_NESTING => {
                let message = format!("parentheses nest more than {MAX_NESTING} deep");
                return Err(self.locate(token, Error::Range(message)));
            }
            Kind::Symbol(b'(') => {
                self.advance();
                let terms = self.sum(depth + 1)?;
                return if self.take(b')') {
                    Ok(Factor::of_sum(terms))
                } else {
                    self.expected("')'")
                };
            }
            _ => return self.expected("a number, the variable or '('"),
        };
        self.advance();
        Ok(Factor::Monomial(monomial))
    }

    /// It is 1 if there is none.
    fn exponent(&mut self) -> Result<i64, Error> {
        let (token, sign) = match self.next.kind {
            Kind::Superscript(_) => (self.advance(), 1),
            Kind::Symbol(b'^') => {
                self.advance();
                let closing = [*b"()", *b"{}"].into_iter().find(|pair| self.take(pair[0]));
                let sign = if self.take(b'-') { -1 } else { 1 };
                self.take(b'+');
                if self.next.kind != Kind::Number {
                    return self.expected("a whole number as the exponent");
                }
                let token = self.advance();
                if closing.is_some_and(|pair| !self.take(pair[1])) {
                    return self.expected("the end of a whole exponent");
                }
                (token, sign)
            }
            _ => return Ok(1),
        };
        if matches!(self.next.kind, Kind::Symbol(b'^') | Kind::Superscript(_)) {
            return self.refuse(self.next, "makes a power of a power: add parentheses");
        }
        let size = match token.kind {
            Kind::Superscript(size) => size,
            _ => natural(
                token.text,
                "an exponent",
                &self.tokens.scanner.at(token.text),
            )?,
        };
        if size > MAX_EXPONENT {
            let message = format!("an exponent is above the limit of {MAX_EXPONENT}");
            return Err(self.locate(token, Error::Range(message)));
        }
        Ok(sign * size as i64)
    }
}
