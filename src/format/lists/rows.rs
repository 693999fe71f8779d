//! Numbers in rows and columns. What can be read in two ways is refused, with the flag that decides.

use super::cells::{Dialect, find, has_inner_semicolon, is_empty, may_be_two, trimmed};
use super::columns::{MOST_COLUMNS, Role};
use super::{Entries, Preamble, Subject, number};
use crate::Error;
use crate::format::reading::{Reading, Syntax};
use crate::format::scanner::{Scanner, is_blank};

const WHICH_COMMA: &str =
    "has commas that may part numbers or be decimal: give --decimal-point or --decimal-comma";
pub const WHICH_COLUMNS: &str = "may have a real and an imaginary part, or a column that counts: give --columns re,im, or name that column as in --columns power,re or --columns skip,re";
pub const ONE_OR_TWO: &str = "may be one number or two: put commas between the numbers";

struct Table<'a, 'b> {
    preamble: &'b Preamble<'a>,
    reading: &'b Reading,
    subject: Subject,
    /// Those that a header or the caller names.
    roles: Option<Vec<Role>>,
    first: &'a [u8],
    is_one_row: bool,
}

pub fn read<'a>(
    preamble: &Preamble<'a>,
    flagged: Option<Vec<Role>>,
    reading: &Reading,
    subject: Subject,
) -> Result<Entries<'a>, Error> {
    let scanner = &preamble.body;
    let Some(first) = rows(scanner).next() else {
        return Ok(Entries::new(scanner, None));
    };
    let table = Table {
        preamble,
        reading,
        subject,
        roles: flagged.or(preamble.header.clone().map(|(_, roles)| roles)),
        first,
        is_one_row: rows(scanner).nth(1).is_none(),
    };
    if subject == Subject::Coefficients
        && let Some(row) = rows(scanner)
            .find(|row| scanner.neighbours(row)[1] == Some(b'!') && !row.contains(&b'#'))
    {
        return Err(scanner.refuse(row, "is followed by '!': a comment needs a blank before it"));
    }
    let dialect = table.dialect()?;
    // Semicolons are there because commas are decimal.
    let decimal_comma = reading.decimal_comma.or(dialect.semicolons.then_some(true));
    let mut entries = Entries::new(scanner, decimal_comma);
    if table.is_list() {
        table.read_list(dialect, &mut entries)?;
    } else {
        table.read_columns(dialect, &mut entries)?;
    }
    Ok(entries)
}

fn rows<'a>(scanner: &Scanner<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    scanner.lines().filter(|line| !is_empty(line))
}

impl<'a> Table<'a, '_> {
    fn rows(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        rows(&self.preamble.body)
    }

    fn refuse<T>(&self, piece: &[u8], complaint: impl std::fmt::Display) -> Result<T, Error> {
        Err(self.preamble.body.refuse(piece, complaint))
    }

    /// Whether each cell is a coefficient.
    fn is_list(&self) -> bool {
        // Source code wraps a list after a comma.
        let wraps = || {
            self.rows()
                .zip(self.rows().skip(1))
                .all(|(row, _)| row.ends_with(b","))
        };
        let is_padded = || !self.is_one_row && self.rows().all(|row| row.ends_with(b","));
        match self.reading.syntax {
            Some(syntax) => syntax == Syntax::List,
            None if self.subject == Subject::Points => false,
            None if self.roles.is_some() => self.is_one_row && self.roles == Some(vec![Role::Re]),
            None => wraps() && !is_padded(),
        }
    }

    fn dialect(&self) -> Result<Dialect, Error> {
        let semicolons = self.rows().any(has_inner_semicolon);
        let decimal_comma = match self.reading.decimal_comma {
            // Under a header with commas, a decimal one must be in quotes.
            Some(choice) => {
                choice
                    && !self
                        .preamble
                        .header
                        .as_ref()
                        .is_some_and(|(line, _)| line.contains(&b','))
            }
            None => semicolons || self.has_decimal_commas()?,
        };
        Ok(Dialect {
            semicolons,
            decimal_comma,
        })
    }

    /// For rows with no semicolons.
    fn has_decimal_commas(&self) -> Result<bool, Error> {
        let (plain, decimal) = (
            Dialect::default(),
            Dialect {
                semicolons: false,
                decimal_comma: true,
            },
        );
        let with_commas = || {
            self.rows()
                .filter(|row| row.contains(&b',') && plain.is_separated(row))
        };
        // As in `1,5 2,5`.
        let is_two =
            |cell: &[u8]| plain.cells(cell).nth(1).is_some() && number::read(cell).is_err();
        let is_spaced = |row: &&[u8]| !decimal.is_separated(row) && plain.cells(row).any(is_two);
        let is_decimal = |row: &[u8]| {
            !row.contains(&b'.') && decimal.cells(row).all(|cell| number::read(cell).is_ok())
        };
        let Some(row) = with_commas()
            .next()
            .filter(|_| with_commas().all(is_decimal))
        else {
            return Ok(false);
        };
        let width = self.roles.as_ref().map(Vec::len);
        if let Some(row) = with_commas().find(is_spaced) {
            let has_tabs = find(row, |index| row[index] == b'\t').is_some();
            return if has_tabs || width > Some(1) {
                Ok(true)
            } else {
                self.refuse(row, WHICH_COMMA)
            };
        }
        let is_separated = |row: &[u8]| decimal.is_separated(row);
        // As in `1,5, 2,5`.
        let has_two_kinds = |row: &[u8]| {
            let is_inner = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
            row.windows(3).any(is_inner) && row.windows(2).any(|pair| pair == b", ")
        };
        // As a pair or as a decimal, `1,0` is the same number.
        let matters = |row: &[u8]| !trimmed(row).ends_with(b",0");
        let is_doubtful = match width {
            Some(1) if !self.is_one_row => return Ok(true),
            _ if width > Some(1) => false,
            _ if self.subject == Subject::Points => {
                with_commas().any(|row| row.ends_with(b";") && matters(row))
            }
            _ if with_commas().any(is_separated) => {
                self.is_list() && with_commas().any(has_two_kinds)
            }
            _ => {
                !self.is_one_row
                    && self.reading.syntax != Some(Syntax::Csv)
                    && with_commas().any(matters)
            }
        };
        if is_doubtful {
            self.refuse(
                with_commas().find(|row| matters(row)).unwrap_or(row),
                WHICH_COMMA,
            )
        } else {
            Ok(false)
        }
    }

    fn read_list(&self, dialect: Dialect, entries: &mut Entries<'a>) -> Result<(), Error> {
        if self.reading.syntax.is_none() {
            self.check_titles(
                dialect,
                "give --input list if it is a list, constant term first",
            )?;
        }
        for row in self.rows() {
            let is_separated = dialect.is_separated(row);
            for cell in dialect.cells(row) {
                if !is_separated && may_be_two(cell) {
                    return self.refuse(cell, ONE_OR_TWO);
                }
                entries.push(&[Role::Re], &[cell])?;
            }
        }
        Ok(())
    }

    fn read_columns(&self, dialect: Dialect, entries: &mut Entries<'a>) -> Result<(), Error> {
        let roles = match &self.roles {
            Some(roles) => roles,
            None => self.usual_roles(dialect)?,
        };
        let mut cells = Vec::new();
        for row in self.rows() {
            cells.clear();
            cells.extend(dialect.cells(row).take(MOST_COLUMNS + 1));
            let unfilled = roles.get(cells.len()..);
            if !unfilled.is_some_and(|roles| roles.iter().all(|&role| role == Role::Skip)) {
                let source = if self.roles.is_some() {
                    "header"
                } else {
                    "first row"
                };
                let advice = match self.subject {
                    Subject::Coefficients if self.roles.is_none() => {
                        ": give --input list if each number is a coefficient"
                    }
                    _ => "",
                };
                let plural = if roles.len() > 1 { "s" } else { "" };
                return self.refuse(
                    row,
                    format_args!(
                        "does not have the {} column{plural} of the {source}{advice}",
                        roles.len()
                    ),
                );
            }
            entries.push(roles, &cells)?;
        }
        // The tabs around a row are lost, and with them which of its cells is empty.
        let tabs = |row| self.preamble.body.neighbours(row).map(|c| c == Some(b'\t'));
        if roles.len() == 1
            && self.rows().any(|row| tabs(row) == [false, true])
            && let Some(row) = self.rows().find(|row| tabs(row) == [true, false])
        {
            return self.refuse(row, "follows an empty cell: write 0 there");
        }
        let is_open =
            self.subject == Subject::Coefficients && self.roles.is_none() && roles.len() == 2;
        if is_open && entries.may_have_powers() {
            return self.refuse(self.first, WHICH_COLUMNS);
        }
        Ok(())
    }

    fn usual_roles(&self, dialect: Dialect) -> Result<&'static [Role], Error> {
        let advice = match self.subject {
            Subject::Coefficients => {
                "name each column with --columns, as in --columns re,im or --columns skip,re"
            }
            Subject::Points => "name the columns 're' and 'im'",
        };
        self.check_titles(dialect, advice)?;
        // R puts the numbers of rows in quotes.
        let is_numbered = self.first.starts_with(b"\"1\"") && !self.first.ends_with(b"\"");
        // A spreadsheet pads its rows with commas, but puts no blank after one.
        let is_source = self.reading.syntax.is_none()
            && self.first.ends_with(b",")
            && self.first.windows(2).any(|pair| pair == b", ");
        match (dialect.cells(self.first).take(3).count(), self.subject) {
            (1, _) => Ok(&[Role::Re]),
            (2, Subject::Points) if is_numbered => self.refuse(
                self.first,
                "may start with the number of its row: add the header 'index,re' or 're,im'",
            ),
            (2, Subject::Coefficients) if is_numbered => self.refuse(self.first, WHICH_COLUMNS),
            (2, Subject::Coefficients) if is_source => self.refuse(
                self.first,
                "may be two coefficients or the parts of one: give --input list or --input csv",
            ),
            (2, _) => Ok(&[Role::Re, Role::Im]),
            // An unnamed third column could as well be a count or a weight, or follow an index.
            (_, Subject::Points) => self.refuse(
                self.first,
                "is not a point: write 're,im' with decimal points, or start the file with the header \
                 're,im,radius' if the third column is a radius",
            ),
            (_, Subject::Coefficients) => self.refuse(
                self.first,
                "has over two columns, and no header: name them as in --columns power,re,im, or give \
                 --input list if each number is a coefficient",
            ),
        }
    }

    /// Refuses a last title that names columns in unknown words.
    fn check_titles(&self, dialect: Dialect, advice: &str) -> Result<(), Error> {
        let Some(&title) = self.preamble.titles.last().filter(|_| self.roles.is_none()) else {
            return Ok(());
        };
        let cells = |row| dialect.cells(row).take(MOST_COLUMNS + 1);
        let is_known = |name| Role::named(name, self.subject).is_some();
        let is_table =
            dialect.is_separated(title) || title.iter().any(|&c| c != b' ' && is_blank(c));
        let width = cells(title).count();
        if width > 1
            && width == cells(self.first).count()
            && (is_table || cells(title).any(is_known))
        {
            return self.refuse(title, format_args!("is not a known header: {advice}"));
        }
        Ok(())
    }
}
