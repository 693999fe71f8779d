//! The numbers, names and symbols of a formula.

use crate::format::scanner::Scanner;
use crate::format::text::ends_line;
use crate::{Error, Real};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Imaginary,
    /// In lower case.
    Variable(u8),
    /// Letters that mean nothing here.
    Word,
    Superscript(usize),
    /// `**` is `^`, and MATLAB's and Maple's spellings count as the plain ones.
    Symbol(u8),
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a [u8],
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn number(&self) -> Result<Real, Error> {
        let with_point = |&c: &u8| if c == b',' { b'.' } else { c };
        Real::from_token(&self.text.iter().map(with_point).collect::<Vec<_>>())
    }
}

#[derive(Clone)]
pub struct Tokens<'a> {
    pub scanner: Scanner<'a>,
    rest: &'a [u8],
    decimal_comma: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(mut scanner: Scanner<'a>, decimal_comma: bool) -> Self {
        Self {
            rest: scanner.rest(),
            scanner,
            decimal_comma,
        }
    }

    pub fn next(&mut self) -> Token<'a> {
        // With no blank before it, `!` is a factorial and no comment.
        let rest = match self.rest {
            [b'!', ..] => self.rest,
            _ => self.scanner.at(self.rest).rest(),
        };
        let starts_line = self.rest[..self.rest.len() - rest.len()]
            .iter()
            .any(|&c| ends_line(c));
        let (kind, length) = match rest {
            [] => (Kind::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, self.number_length(rest)),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => name(rest),
            [b'*', b'*', ..] | [b'.', b'^', ..] => (Kind::Symbol(b'^'), 2),
            [b'.', b'*', ..] => (Kind::Symbol(b'*'), 2),
            [b'=' | b':', b'=', ..] => (Kind::Symbol(b'='), 2),
            [symbol @ ..=127, ..] => (Kind::Symbol(*symbol), 1),
            _ => superscript(rest),
        };
        self.rest = &rest[length..];
        Token {
            kind,
            text: &rest[..length],
            starts_line,
        }
    }

    fn number_length(&self, text: &[u8]) -> usize {
        let digits_from = |start: usize| {
            start
                + text[start..]
                    .iter()
                    .take_while(|c| c.is_ascii_digit())
                    .count()
        };
        let mut end = digits_from(0);
        match text[end..] {
            [b'.', ..] => end = digits_from(end + 1),
            [b',', b'0'..=b'9', ..] if self.decimal_comma => end = digits_from(end + 1),
            _ => {}
        }
        match text[end..] {
            [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits_from(end + 2),
            [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits_from(end + 1),
            _ => end,
        }
    }
}

/// `e` and `d` mark exponents, so they are no variables.
fn name(text: &[u8]) -> (Kind, usize) {
    let length = text.iter().take_while(|c| c.is_ascii_alphabetic()).count();
    match text[..length.min(3)].to_ascii_lowercase()[..] {
        [b'i', b'm'] => (Kind::Imaginary, 2),
        [b'i' | b'j'] | [b'i' | b'j', b'x' | b'z'] => (Kind::Imaginary, 1),
        [b'e' | b'd'] | [_, _, ..] | [] => (Kind::Word, length),
        [letter] => (Kind::Variable(letter), 1),
    }
}

fn superscript(text: &[u8]) -> (Kind, usize) {
    let first = |text: &[u8]| {
        text[..text.len().min(4)]
            .utf8_chunks()
            .next()?
            .valid()
            .chars()
            .next()
    };
    let (mut value, mut length) = (0usize, 0);
    while let Some(digit) =
        first(&text[length..]).and_then(|c| SUPERSCRIPTS.iter().position(|&s| s == c))
    {
        value = value.saturating_mul(10).saturating_add(digit);
        length += SUPERSCRIPTS[digit].len_utf8();
    }
    match length {
        0 => (Kind::Word, first(text).map_or(1, char::len_utf8)),
        _ => (Kind::Superscript(value), length),
    }
}

/// Whether a line is more like a formula than like numbers or words.
pub fn is_likely(line: &[u8]) -> bool {
    /// So many tokens settle the matter, however long the line is.
    const ENOUGH: usize = 200;
    let mut tokens = Tokens::new(Scanner::new(line), true);
    let (mut has_variable, mut last) = (false, None::<Token>);
    for _ in 0..ENOUGH {
        let token = tokens.next();
        // In a list, `3p-5` is 3/32.
        let is_exponent = last.is_some_and(|last| {
            last.text.as_ptr_range().end == token.text.as_ptr() && last.kind == Kind::Number
        }) && matches!(
            tokens.rest,
            [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..]
        );
        match token.kind {
            Kind::Variable(b'p') if is_exponent => {}
            Kind::Variable(_) => has_variable = true,
            // A formula with a slip in it deserves a message about formulas.
            Kind::Symbol(b'^') | Kind::Superscript(_) => return true,
            Kind::Word | Kind::Symbol(b',' | b'"' | b':' | b'#') => return false,
            Kind::Symbol(b';') if !tokens.rest.is_empty() => return false,
            Kind::End => break,
            _ => {}
        }
        last = Some(token);
    }
    has_variable
}
