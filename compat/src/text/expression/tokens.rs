//! The numbers, variables and symbols of an expression.

use std::f64::consts::LOG2_10;

use pwpoly::format::algebra::Budget;
use pwpoly::{Error, Real};
use rug::Rational;

/// How much of a token a message quotes.
const QUOTED_CHARACTERS: usize = 20;

pub enum Token<'a> {
    Number(Number<'a>),
    Variable,
    Symbol(char),
    End,
}

/// `12`, `1.5e-3` or `1/3`, times each `i` that follows.
pub struct Number<'a> {
    numerator: &'a str,
    pub denominator: Option<&'a str>,
    pub power_of_i: usize,
}

impl Number<'_> {
    /// The number without its `i`.
    pub fn value(&self, budget: &mut Budget) -> Result<Rational, Error> {
        let text = match self.denominator {
            Some(denominator) => &format!("{}/{denominator}", self.numerator),
            None => self.numerator,
        };
        budget.spend(1.0, text.len() as f64 * LOG2_10)?;
        let value: Real = text.parse()?;
        let (_, twos, tens) = value.to_scaled();
        budget.spend(1.0, twos.abs() as f64 + tens.abs() as f64 * LOG2_10)?;
        value.to_rational()
    }
}

pub struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    /// The text from the start of the last token on.
    last: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            rest: text,
            last: text,
        }
    }

    /// Takes the next token if it is this symbol.
    pub fn take(&mut self, symbol: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(symbol);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// Takes a run of this symbol, and returns its length.
    pub fn take_all(&mut self, symbol: char) -> usize {
        (0..).take_while(|_| self.take(symbol)).count()
    }

    pub fn next(&mut self) -> Result<Token<'a>, Error> {
        self.rest = self.rest.trim_start();
        self.last = self.rest;
        let mut characters = self.rest.chars();
        let token = match characters.next() {
            None => Token::End,
            Some('0'..='9' | '.') => return self.number().map(Token::Number),
            Some('x' | 'y' | 'z' | 'X' | 'Y' | 'Z') => Token::Variable,
            Some(symbol) => Token::Symbol(symbol),
        };
        self.rest = characters.as_str();
        Ok(token)
    }

    /// The error that the last token is not `what`.
    pub fn expected(&self, what: &str) -> Error {
        let token = &self.last[..self.last.len() - self.rest.len()];
        let found = if token.is_empty() {
            "the end".into()
        } else {
            format!("'{:.QUOTED_CHARACTERS$}'", token.escape_debug().to_string())
        };
        let column = self.text.chars().count() - self.last.chars().count() + 1;
        Error::Syntax(format!(
            "syntax error at column {column}: expected {what}, found {found}"
        ))
    }

    fn number(&mut self) -> Result<Number<'a>, Error> {
        let mut is_complete = !self.digits().is_empty();
        let denominator = (is_complete && self.take_one_of(&['/'])).then(|| self.digits());
        let mut end = self.last.len() - self.rest.len();
        match denominator {
            Some(digits) => {
                end -= digits.len() + 1;
                is_complete = !digits.is_empty();
            }
            None => {
                is_complete |= self.take_one_of(&['.']) && !self.digits().is_empty();
                if self.take_one_of(&['e', 'E']) {
                    self.take_one_of(&['+', '-']);
                    is_complete &= !self.digits().is_empty();
                }
                end = self.last.len() - self.rest.len();
            }
        }
        if !is_complete {
            return Err(self.expected("a number such as 12, 1/3 or 1.5e-3"));
        }
        Ok(Number {
            numerator: &self.last[..end],
            denominator,
            power_of_i: self.take_all('i'),
        })
    }

    fn digits(&mut self) -> &'a str {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits
    }

    /// Like `take`, with no blank before the character.
    fn take_one_of(&mut self, characters: &[char]) -> bool {
        let rest = self.rest.strip_prefix(characters);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }
}
