//! The syntax of lists in brackets: JSON, and what Python, NumPy, MATLAB and Mathematica print. A JSON
//! library would take only the first.

use super::cells::{Dialect, find, may_be_two};
use super::number::is_imaginary;
use super::rows::ONE_OR_TWO;
use crate::format::scanner::Scanner;
use crate::format::text::{ends_line, quotation};
use crate::{Error, memory};

const MAX_NESTING: usize = 16;

pub enum Item<'a> {
    Cell(&'a [u8]),
    /// Each with the text from its opening bracket on.
    List(&'a [u8], Vec<Item<'a>>),
    Object(&'a [u8], Vec<(&'a [u8], Item<'a>)>),
}

impl<'a> Item<'a> {
    pub fn text(&self) -> &'a [u8] {
        match self {
            Self::Cell(text) | Self::List(text, _) | Self::Object(text, _) => text,
        }
    }
}

/// Where the first bracket of a line is, if only `name =` or `array(` comes before it.
pub fn opening(line: &[u8]) -> Option<usize> {
    let is_name = |c: &u8| c.is_ascii_alphanumeric() || b"_.= (".contains(c);
    let position = line.iter().position(|c| !is_name(c))?;
    let mut before = line[..position].trim_ascii();
    for call in ["np.array(", "numpy.array(", "array("] {
        before = before
            .strip_suffix(call.as_bytes())
            .unwrap_or(before)
            .trim_ascii();
    }
    (b"[{".contains(&line[position]) && matches!(before, [] | [.., b'='])).then_some(position)
}

/// The one list or object that is left in the text.
pub fn parse<'a>(mut scanner: Scanner<'a>, decimal_comma: bool) -> Result<Item<'a>, Error> {
    let text = scanner.rest();
    let mut parser = Parser {
        scanner: scanner.at(&text[opening(text).unwrap_or(0)..]),
        dialect: Dialect {
            semicolons: false,
            decimal_comma,
        },
    };
    let item = parser.group(0)?;
    parser.finish()?;
    Ok(item)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    dialect: Dialect,
}

impl<'a> Parser<'a> {
    fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest) = self.scanner.rest().split_at(length);
        self.scanner = self.scanner.at(rest);
        taken
    }

    fn expected<T>(&mut self, what: &str) -> Result<T, Error> {
        let rest = self.scanner.rest();
        Err(match self.scanner.token() {
            Some(token) => self
                .scanner
                .refuse(token, format_args!("stands where {what} should")),
            None => self
                .scanner
                .at(rest)
                .error(format!("the input ends before {what}")),
        })
    }

    /// A list or an object, from its opening bracket on.
    fn group(&mut self, depth: usize) -> Result<Item<'a>, Error> {
        let text = self.scanner.rest();
        let closing = match text.first() {
            Some(b'[') => b']',
            Some(b'{') => b'}',
            Some(b'(') => b')',
            _ => return self.expected("a list in brackets"),
        };
        if depth == MAX_NESTING {
            let message = format!("brackets nest more than {MAX_NESTING} deep");
            return Err(self.scanner.at(text).locate(Error::Range(message)));
        }
        self.take(1);
        let (mut keys, mut items, mut separator) = (Vec::new(), Vec::new(), None);
        while self.scanner.rest().first() != Some(&closing) {
            keys.extend((closing == b'}').then(|| self.key()).flatten());
            memory::reserve(&mut items, 1, "the numbers of this list")?;
            items.push(self.item(depth, separator)?);
            let rest = self.scanner.rest();
            let found = match rest.first() {
                Some(&c) if c == closing => break,
                Some(b',' | b';') => self.take(1)[0],
                Some(b']' | b'}' | b')') | None => {
                    return self.expected(&format!("'{}'", char::from(closing)));
                }
                Some(_) => b' ',
            };
            if *separator.get_or_insert(found) != found {
                let advice =
                    "mixes separators: put each row in its own brackets, or give --decimal-comma";
                return Err(self
                    .scanner
                    .refuse(&text[..text.len() - rest.len() + 1], advice));
            }
        }
        self.take(1);
        if separator == Some(b' ') && self.are_two_columns(&items) {
            let advice = "may be a list or two columns: remove the brackets, or put commas between the numbers";
            return Err(self.scanner.refuse(text, advice));
        }
        match keys.len() {
            0 => Ok(Item::List(text, items)),
            count if count == items.len() => {
                Ok(Item::Object(text, keys.into_iter().zip(items).collect()))
            }
            _ => Err(self.scanner.refuse(text, "has an entry with no key")),
        }
    }

    /// Whether each line has two real numbers, as in a matrix.
    fn are_two_columns(&self, items: &[Item]) -> bool {
        let breaks_after = |pair: &[Item]| {
            let [start, end] = [0, 1].map(|side| self.scanner.at(pair[side].text()).mark());
            self.scanner.text()[start..end]
                .iter()
                .any(|&c| ends_line(c))
        };
        items.len() > 2
            && items
                .iter()
                .all(|item| matches!(item, Item::Cell(cell) if !is_imaginary(cell)))
            && items
                .windows(2)
                .enumerate()
                .all(|(index, pair)| breaks_after(pair) == (index % 2 == 1))
    }

    /// Takes `"name":`, if that is next.
    fn key(&mut self) -> Option<&'a [u8]> {
        let rest = self.scanner.rest();
        let key = &rest[..rest
            .first()
            .filter(|c| b"\"'".contains(c))
            .map(|_| quotation(rest))?];
        let after = self
            .scanner
            .at(&rest[key.len()..])
            .rest()
            .strip_prefix(b":")?;
        self.scanner = self.scanner.at(after);
        Some(key)
    }

    fn item(&mut self, depth: usize, separator: Option<u8>) -> Result<Item<'a>, Error> {
        let rest = self.scanner.rest();
        match rest.first() {
            Some(b'[' | b'{') => return self.group(depth + 1),
            Some(b'"' | b'\'') => return Ok(Item::Cell(self.take(quotation(rest)))),
            _ => {}
        }
        // No number has more than four words, so the time does not grow with the list.
        let words = std::cell::Cell::new(0);
        let is_end = |index: usize| {
            let follows_word =
                rest[index].is_ascii_whitespace() && !rest[index - 1].is_ascii_whitespace();
            words.set(words.get() + usize::from(follows_word));
            b";[]{})\n\r".contains(&rest[index])
                || self.dialect.is_separator(rest, index)
                || (rest[index] == b'!' && index > 0 && rest[index - 1].is_ascii_whitespace())
                || words.get() == 4
        };
        let run = rest[..find(rest, is_end).unwrap_or(rest.len())].trim_ascii_end();
        let Some(mut cell) = self.dialect.cells(run).next() else {
            return self.expected("a number");
        };
        // Mathematica writes `1 + 2 I`.
        if run.ends_with(b" I") {
            cell = run;
        }
        let is_separated = separator.map_or(rest[cell.len()..].starts_with(b","), |c| c != b' ');
        if !is_separated && may_be_two(cell) {
            return Err(self.scanner.refuse(cell, ONE_OR_TWO));
        }
        Ok(Item::Cell(self.take(cell.len())))
    }

    /// Only the end of a call or a statement may follow.
    fn finish(&mut self) -> Result<(), Error> {
        let is_tail = |c: &u8| c.is_ascii_alphanumeric() || b"=._)".contains(c);
        let rest = self.scanner.rest();
        if let Some(kind) = rest.strip_prefix(b", dtype=") {
            self.take(rest.len() - kind.len() + kind.iter().take_while(|c| is_tail(c)).count());
        }
        while matches!(self.scanner.rest().first(), Some(b')' | b';')) {
            self.take(1);
        }
        match self.scanner.rest() {
            [] => Ok(()),
            _ => self.expected("the end"),
        }
    }
}
