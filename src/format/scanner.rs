//! From plain text to its lines and tokens.

use super::text::{ends_line, position};
use crate::arith::quoted;
use crate::{Error, Real};

/// A position in a text. Comments run from `!` to the end of the line.
#[derive(Clone)]
pub struct Scanner<'a> {
    text: &'a [u8],
    position: usize,
    /// Where the piece that was last taken starts. Lines are counted only for a message.
    mark: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            position: 0,
            mark: 0,
        }
    }

    /// The next run of characters that are neither blank nor in a comment.
    #[inline]
    pub fn token(&mut self) -> Option<&'a [u8]> {
        self.skip_blanks();
        let length = self.span(|c| !is_blank(c) && !starts_comment(c));
        (length > 0).then(|| self.take(length))
    }

    /// The next token, if `read` takes all of it. Otherwise it stays.
    #[inline(always)]
    pub fn token_as<T>(&mut self, read: impl FnOnce(&mut &[u8]) -> Option<T>) -> Option<T> {
        self.take_if(read, |c| is_blank(c) || starts_comment(c))
    }

    /// The next line that is not blank, if `read` takes all of it and it has no comment.
    #[inline(always)]
    pub fn line_as<T>(&mut self, read: impl FnOnce(&mut &[u8]) -> Option<T>) -> Option<T> {
        self.take_if(read, ends_line)
    }

    /// The rest of the next line that is not blank, up to its comment.
    #[inline]
    pub fn line(&mut self) -> Option<&'a [u8]> {
        self.skip_blanks();
        let length = self.until(|c| ends_line(c) | starts_comment(c));
        (length > 0).then(|| self.take(length).trim_ascii_end())
    }

    /// What comes before the next semicolon, if there is one on the next line that is not blank.
    pub fn statement(&mut self) -> Option<&'a [u8]> {
        self.skip_blanks();
        let length = self.until(|c| (c == b';') | ends_line(c) | starts_comment(c));
        let is_closed = self.text.get(self.position + length) == Some(&b';');
        is_closed.then(|| self.take(length + 1)[..length].trim_ascii_end())
    }

    /// The lines that are left and not blank.
    pub fn lines(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let mut rest = self.clone();
        std::iter::from_fn(move || rest.line())
    }

    /// The whole text.
    pub fn text(&self) -> &'a [u8] {
        self.text
    }

    /// All that is left, from its first token on.
    pub fn rest(&mut self) -> &'a [u8] {
        self.skip_blanks();
        &self.text[self.position..]
    }

    /// A scanner that is about to take `piece`, a part of the text, and whose messages point there.
    pub fn at(&self, piece: &[u8]) -> Self {
        let position = piece.as_ptr().addr() - self.text.as_ptr().addr();
        Self {
            text: self.text,
            position,
            mark: position,
        }
    }

    /// A syntax error that quotes `piece`, a part of the text.
    #[cold]
    pub fn refuse(&self, piece: &[u8], complaint: impl std::fmt::Display) -> Error {
        self.at(piece)
            .error(format!("{} {complaint}", quoted(piece)))
    }

    /// The characters before and after `piece`, a part of the text.
    pub fn neighbours(&self, piece: &[u8]) -> [Option<u8>; 2] {
        let start = self.at(piece).position;
        [start.wrapping_sub(1), start + piece.len()].map(|index| self.text.get(index).copied())
    }

    /// Undoes the taking of the last piece.
    pub fn put_back(&mut self) {
        self.position = self.mark;
    }

    /// Scanners for the rest of the text, with about `length` bytes each. They part at line ends,
    /// which no token or comment crosses.
    pub fn parts(&self, length: usize) -> impl Iterator<Item = Self> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            let position = rest.position;
            rest.position = rest.text.len().min(position + length);
            rest.position += rest.span(|c| !ends_line(c));
            (position < rest.position).then(|| Self {
                text: &rest.text[..rest.position],
                position,
                mark: 0,
            })
        })
    }

    /// Goes on from where one of its parts has stopped, and tells whether that is the part's end.
    pub fn catch_up_with(&mut self, part: &Self) -> bool {
        (self.position, self.mark) = (part.position, self.mark.max(part.mark));
        part.position == part.text.len()
    }

    /// An upper bound on the number of tokens left, which is exact if there are no comments.
    pub fn tokens_left(&self) -> usize {
        let rest = &self.text[self.position..];
        // Counts that fit in a byte let the compiler take many characters at once.
        let blocks = rest
            .chunks(254)
            .zip(rest.get(1..).unwrap_or_default().chunks(254));
        let starts = blocks.map(|(before, at)| {
            let starts = |(&before, &at): (&u8, &u8)| u8::from((before <= b' ') & (at > b' '));
            usize::from(before.iter().zip(at).map(starts).fold(0, u8::wrapping_add))
        });
        starts.sum::<usize>() + usize::from(rest.first() > Some(&b' '))
    }

    /// Where the piece that was last taken starts.
    pub fn mark(&self) -> usize {
        self.mark
    }

    /// Makes the next message point at an earlier piece.
    pub fn set_mark(&mut self, mark: usize) {
        self.mark = mark;
    }

    /// The number that is written in `token`, a part of the piece last taken.
    #[inline]
    pub fn number(&self, token: &[u8]) -> Result<Real, Error> {
        Real::from_token(token).map_err(|error| self.locate(error))
    }

    /// A syntax error in the piece last taken.
    #[cold]
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.locate(Error::Syntax(message.into()))
    }

    /// Adds the line of the piece last taken to an error.
    #[cold]
    pub fn locate(&self, error: Error) -> Error {
        match error {
            Error::Syntax(message) => Error::Syntax(self.on_line(&message)),
            Error::NotFinite(message) => Error::NotFinite(self.on_line(&message)),
            Error::Range(message) => Error::Range(self.on_line(&message)),
            other => other,
        }
    }

    /// Adds the line of the piece last taken to a message.
    pub fn on_line(&self, message: &str) -> String {
        let before = &self.text[..self.mark];
        let ends = before.iter().filter(|&&c| ends_line(c)).count();
        let pairs = before.windows(2).filter(|pair| pair == b"\r\n").count();
        format!("line {}: {message}", ends - pairs + 1)
    }

    /// Lets `read` find the end of the next piece itself, which saves a pass over the text.
    #[inline(always)]
    fn take_if<T>(
        &mut self,
        read: impl FnOnce(&mut &[u8]) -> Option<T>,
        is_end: impl Fn(u8) -> bool,
    ) -> Option<T> {
        self.skip_blanks();
        let mut rest = &self.text[self.position..];
        let piece = read(&mut rest)?;
        if rest.first().is_some_and(|&c| !is_end(c)) {
            return None;
        }
        (self.mark, self.position) = (self.position, self.text.len() - rest.len());
        Some(piece)
    }

    #[inline(always)]
    fn skip_blanks(&mut self) {
        loop {
            self.position += self.span(is_blank);
            match self.text.get(self.position) {
                Some(&c) if starts_comment(c) => self.position += self.span(|c| !ends_line(c)),
                _ => return,
            }
        }
    }

    /// How many of the next characters belong.
    #[inline(always)]
    fn span(&self, belongs: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text[self.position..];
        rest.iter().position(|&c| !belongs(c)).unwrap_or(rest.len())
    }

    /// Like [`Scanner::span`], for the many characters before an end.
    #[inline(always)]
    fn until(&self, is_end: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text[self.position..];
        position(rest, is_end).unwrap_or(rest.len())
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a [u8] {
        self.mark = self.position;
        self.position += length;
        &self.text[self.mark..self.position]
    }
}

#[inline(always)]
pub fn is_blank(c: u8) -> bool {
    /// Old Windows tools end a file with it.
    const CONTROL_Z: u8 = 0x1a;
    matches!(c, b' ' | b'\t'..=b'\r' | CONTROL_Z)
}

#[inline(always)]
fn starts_comment(c: u8) -> bool {
    c == b'!'
}
