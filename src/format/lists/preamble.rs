//! The lines above the first numbers, and the syntax that those numbers have.

use super::cells::{Dialect, find, is_empty};
use super::columns::{self, Role};
use super::{Subject, brackets, number};
use crate::Error;
use crate::arith::quoted;
use crate::format::reading::{Reading, Syntax};
use crate::format::scanner::Scanner;
use crate::format::text::ends_line;
use crate::format::{expression, pol};

/// More lines of words than this are no title.
const MOST_TITLES: usize = 32;
/// Words that stand for a number, and so start no title.
const NUMBER_WORDS: &str = "nan inf infinity na n/a null none err pi e i j im";

pub struct Preamble<'a> {
    /// Lines of words that are passed over.
    pub titles: Vec<&'a [u8]>,
    /// The line that names the columns, which may be a comment, and their roles.
    pub header: Option<(&'a [u8], Vec<Role>)>,
    /// For rows of either kind it is `Csv`.
    pub syntax: Syntax,
    /// The rest of the text.
    pub body: Scanner<'a>,
}

impl<'a> Preamble<'a> {
    /// `text` is `commented` with blanks for its comments.
    pub fn new(text: &'a [u8], commented: &'a [u8], subject: Subject) -> Self {
        let mut preamble = Self {
            titles: Vec::new(),
            header: None,
            syntax: Syntax::Csv,
            body: Scanner::new(text),
        };
        let mut lines = preamble.body.lines().filter(|line| !is_decoration(line));
        let vouched = lines_above_header(lines.clone(), subject);
        preamble.titles.extend(lines.by_ref().take(vouched));
        while let Some(line) = lines.next() {
            let header = columns::of_header(line, subject);
            let syntax = syntax_of(line, lines.clone().next(), subject);
            let is_header = header.is_some() && syntax != Some(Syntax::Expression);
            // A header of one word could be the first line of a title.
            let is_headed = preamble
                .header
                .as_ref()
                .is_some_and(|(_, roles)| roles.len() > 1);
            let syntax = syntax.or(is_headed.then_some(Syntax::Csv));
            if let Some(syntax) = syntax.filter(|_| !is_header) {
                (preamble.syntax, preamble.body) = (syntax, preamble.body.at(line));
                preamble.look_back(commented, subject);
                return preamble;
            }
            preamble
                .titles
                .extend(preamble.header.take().map(|(line, _)| line));
            match header {
                Some(roles) => preamble.header = Some((line, roles)),
                None if preamble.titles.len() < MOST_TITLES => preamble.titles.push(line),
                None => break,
            }
        }
        // With no numbers after them, the words are what is wrong.
        let first = preamble
            .titles
            .first()
            .filter(|_| preamble.header.is_none());
        preamble.body = preamble
            .body
            .at(first.copied().unwrap_or(&text[text.len()..]));
        if subject == Subject::Coefficients && first.is_some_and(|line| has_operator(line)) {
            preamble.syntax = Syntax::Expression;
        }
        preamble.titles.clear();
        preamble
    }

    /// Takes back a misspelt option, and finds a header in a comment, where NumPy puts it.
    fn look_back(&mut self, commented: &'a [u8], subject: Subject) {
        if self.syntax == Syntax::Pol {
            self.titles.extend(self.header.take().map(|(line, _)| line));
            let is_option = |line: &&[u8]| line.contains(&b';') || pol::is_option(line);
            if let Some(first) = self.titles.iter().position(is_option) {
                self.body = self.body.at(self.titles[first]);
                self.titles.truncate(first);
            }
        } else if self.syntax == Syntax::Csv && self.header.is_none() {
            let first = self.body.lines().next().unwrap_or_default();
            let cells = Dialect::of_row(first).cells(first);
            let width = cells.take(columns::MOST_COLUMNS + 1).count();
            let header = |line: &'a [u8]| {
                let marks = line
                    .trim_ascii()
                    .iter()
                    .take_while(|c| b"#%!/".contains(c))
                    .count();
                let names = without_remarks(&line.trim_ascii()[marks..]);
                let roles = columns::of_header(names, subject)?;
                (marks > 0 && width > 1 && roles.len() == width).then_some((names, roles))
            };
            let above = commented[..self.body.mark()].rsplit(|&c| ends_line(c));
            self.header = above.take(4 * MOST_TITLES).find_map(header);
        }
    }

    /// Whether a row of two numbers can only be a real and an imaginary part.
    pub fn has_plain_pairs(&self) -> bool {
        match &self.header {
            Some((_, roles)) => roles == &[Role::Re, Role::Im],
            None => self.titles.is_empty(),
        }
    }

    /// A warning for each title that no header vouches for. It is an error if one may be meant as data.
    pub fn warnings(&self, reading: &Reading) -> Result<Vec<String>, Error> {
        if self.header.is_some() || self.syntax == Syntax::Pol {
            return Ok(Vec::new());
        }
        let first = self.body.lines().next().unwrap_or_default();
        let warning = |&title: &&[u8]| {
            let is_doubtful = match self.syntax {
                _ if assigned(title) == Some(b"") => false,
                Syntax::Expression => has_operator(title),
                Syntax::Csv => is_like_row(title, first) && reading.columns.is_none(),
                _ => title.contains(&b'='),
            };
            if is_doubtful {
                let advice = "is neither a number nor a known header: if it is a title, put '#' before it, and give \
                     --descending if the leading coefficient comes first";
                return Err(self.body.refuse(title, advice));
            }
            Ok(self
                .body
                .at(title)
                .on_line(&format!("{} is taken for a title", quoted(title))))
        };
        self.titles.iter().map(warning).collect()
    }
}

/// The names in a comment such as `columns: power, value (sparse)`.
fn without_remarks(comment: &[u8]) -> &[u8] {
    let names = comment.rsplit(|&c| c == b':').next().unwrap_or_default();
    let remark = names.windows(2).rposition(|pair| pair == b" (");
    let end = remark.filter(|_| names.ends_with(b")"));
    names[..end.unwrap_or(names.len())].trim_ascii()
}

/// Any lines but numbers are a title if a header of several columns, or a `.pol` option, follows them.
fn lines_above_header<'a>(lines: impl Iterator<Item = &'a [u8]>, subject: Subject) -> usize {
    /// A longer line is data.
    const LONGEST: usize = 1000;
    for (position, line) in lines
        .take(MOST_TITLES)
        .take_while(|line| line.len() < LONGEST)
        .enumerate()
    {
        let is_pol = subject == Subject::Coefficients && pol::starts_header(line);
        if is_pol || columns::of_header(line, subject).is_some_and(|roles| roles.len() > 1) {
            return position;
        } else if Dialect::of_row(line)
            .cells(line)
            .all(|cell| number::read(cell).is_ok())
        {
            break;
        }
    }
    0
}

/// An empty row of a spreadsheet, its `sep=;`, or the line under a title.
fn is_decoration(line: &[u8]) -> bool {
    is_empty(line)
        || (line.len() <= 5 && line.to_ascii_lowercase().starts_with(b"sep="))
        || (line.len() > 2 && line.iter().all(|c| b"-=_".contains(c)))
}

/// The syntax that a line starts, unless it is a line of words.
fn syntax_of(line: &[u8], next: Option<&[u8]>, subject: Subject) -> Option<Syntax> {
    if brackets::opening(line).is_some() {
        return Some(Syntax::Json);
    }
    if subject == Subject::Coefficients {
        let is_names = line
            .iter()
            .all(|c| c.is_ascii_alphabetic() || c.is_ascii_whitespace());
        let goes_on = |next: &[u8]| {
            // NumPy prints the exponents above `-1 x + 5 x`.
            (matches!(next, [b'+' | b'-', b' ', ..])
                || line.last().is_some_and(|c| b"+-".contains(c)))
                && expression::is_likely(next)
        };
        let is_label =
            is_names || assigned(line).is_some_and(|value| value.iter().all(u8::is_ascii_digit));
        if pol::starts_header(line) {
            return Some(Syntax::Pol);
        } else if (expression::is_likely(line) && !(is_label && next.is_some()))
            || (!is_words(line) && next.is_some_and(goes_on))
        {
            return Some(Syntax::Expression);
        } else if next.is_none() && is_tuple(line) {
            return Some(Syntax::Json);
        }
    }
    (!is_words(line)).then_some(Syntax::Csv)
}

/// What follows `name =` or `name:`, if the line starts so.
fn assigned(line: &[u8]) -> Option<&[u8]> {
    let name = line.iter().take_while(|c| c.is_ascii_alphabetic()).count();
    match line[name..].trim_ascii_start() {
        [b'=' | b':', value @ ..] if name > 0 => Some(value.trim_ascii_start()),
        _ => None,
    }
}

fn is_tuple(line: &[u8]) -> bool {
    let inner = line
        .strip_prefix(b"(")
        .and_then(|rest| rest.strip_suffix(b")"));
    let is_one_group = find(line, |index| index > 0).is_none();
    is_one_group && inner.is_some_and(|inner| inner.contains(&b','))
}

fn is_words(line: &[u8]) -> bool {
    let mut cells = Dialect::of_row(line).cells(line).map(number::unquoted);
    let first = cells.find(|cell| !cell.is_empty()).unwrap_or_default();
    let word = first
        .split(|c| !c.is_ascii_alphanumeric() && *c != b'/')
        .next()
        .unwrap_or_default();
    let is_number = NUMBER_WORDS
        .split(' ')
        .any(|known| word.eq_ignore_ascii_case(known.as_bytes()));
    // As in `I measured these`.
    let is_prose = || {
        word.len() == 1
            && line
                .windows(4)
                .any(|four| four.iter().all(u8::is_ascii_alphabetic))
    };
    first
        .first()
        .is_some_and(|c| c.is_ascii_alphabetic() || !c.is_ascii() || b"=*".contains(c))
        && (!is_number || is_prose())
        && number::in_parentheses(first).is_none()
        // Fortran prints stars for a number that does not fit.
        && !line.iter().all(|&c| c == b'*')
}

fn has_operator(line: &[u8]) -> bool {
    line.iter().any(|c| b"+*^=".contains(c)) || line.ends_with(b"-")
}

/// Whether a title could be a row with a slip in it, like `lO.5`, or an option without its semicolon.
fn is_like_row(title: &[u8], row: &[u8]) -> bool {
    let cells = |line| Dialect::of_row(row).cells(line).take(columns::MOST_COLUMNS);
    let is_one_word = |cell: &[u8]| !cell.contains(&b' ') && cell.iter().any(u8::is_ascii_digit);
    let is_alike =
        Dialect::of_row(row).is_separated(row) == Dialect::of_row(row).is_separated(title);
    // As in `about 2.5`.
    let mut words = title.split(|&c| c == b' ').skip(1);
    let is_number =
        |word: &[u8]| number::read(word).is_ok() && !word.iter().all(u8::is_ascii_alphanumeric);
    let are_numbers = |text| {
        Dialect::of_row(text)
            .cells(text)
            .all(|cell| number::read(cell).is_ok())
    };
    assigned(title).is_some_and(are_numbers)
        || (words.next().is_some_and(is_number) && words.next().is_none())
        || (is_alike && cells(title).count() == cells(row).count() && cells(title).any(is_one_word))
}
