//! What a list in brackets means.

use super::brackets::{self, Item};
use super::columns::{self, Role};
use super::number::unquoted;
use super::rows::WHICH_COLUMNS;
use super::{Entries, Subject};
use crate::Error;
use crate::format::Reading;
use crate::format::pol::natural;
use crate::format::scanner::Scanner;

/// The keys of a list of numbers, and those that say nothing about what the numbers mean.
const LIST_KEYS: &str =
    "coefficients coefficient coeffs coeff coefs coef polynomial poly points roots values data";
const IDLE_KEYS: &str = "name title description comment note variable var complete shortfall";

pub fn read<'a>(
    scanner: Scanner<'a>,
    flagged: Option<Vec<Role>>,
    reading: &Reading,
    subject: Subject,
) -> Result<Entries<'a>, Error> {
    let item = brackets::parse(scanner.clone(), reading.decimal_comma == Some(true))?;
    let mut list = List {
        entries: Entries::new(&scanner, reading.decimal_comma),
        scanner,
        subject,
        flagged,
    };
    list.whole(&item)?;
    Ok(list.entries)
}

struct List<'a> {
    scanner: Scanner<'a>,
    subject: Subject,
    /// The roles that the caller gives to the entries of an inner list.
    flagged: Option<Vec<Role>>,
    entries: Entries<'a>,
}

fn is_among(key: &[u8], keys: &str) -> bool {
    keys.split(' ')
        .any(|known| unquoted(key).eq_ignore_ascii_case(known.as_bytes()))
}

impl<'a> List<'a> {
    fn refuse<T>(&self, piece: &[u8], complaint: &str) -> Result<T, Error> {
        Err(self.scanner.refuse(piece, complaint))
    }

    fn whole(&mut self, item: &Item<'a>) -> Result<(), Error> {
        match item {
            Item::Cell(cell) => self.refuse(cell, "is not a list"),
            Item::Object(text, members) => self.object(text, members),
            // A matrix of one row.
            Item::List(_, items) => match &items[..] {
                [row @ Item::List(_, cells)] if cells.len() > 2 && self.flagged.is_none() => {
                    self.whole(row)
                }
                _ => self.rows(items),
            },
        }
    }

    fn object(&mut self, text: &[u8], members: &[(&'a [u8], Item<'a>)]) -> Result<(), Error> {
        let (mut lists, mut degree) = (Vec::new(), None);
        for (key, item) in members.iter().filter(|(key, _)| !is_among(key, IDLE_KEYS)) {
            match item {
                Item::Cell(cell) if is_among(key, "degree") && degree.is_none() => {
                    degree = Some(cell)
                }
                Item::Cell(cell) if is_among(key, "order") && is_among(cell, "ascending") => {}
                Item::Cell(_) => {
                    return self.refuse(
                        key,
                        "is not a known key, and might change what the numbers mean",
                    );
                }
                _ => lists.push((*key, item)),
            }
        }
        match lists[..] {
            [(key, list)] if is_among(key, LIST_KEYS) => self.whole(list)?,
            _ => self.parallel_lists(text, &lists)?,
        }
        match degree {
            Some(cell)
                if natural(cell, "a degree", &self.scanner.at(cell))?.checked_add(1)
                    != Some(self.entries.len()) =>
            {
                self.refuse(
                    cell,
                    "is not the degree that the number of coefficients gives",
                )
            }
            _ => Ok(()),
        }
    }

    fn named_roles(
        &self,
        text: &[u8],
        keys: impl Iterator<Item = &'a [u8]>,
    ) -> Result<Vec<Role>, Error> {
        let complaint =
            "needs the key \"coefficients\" or \"points\", or keys such as \"re\" and \"im\"";
        columns::roles(keys, self.subject).ok_or_else(|| self.scanner.refuse(text, complaint))
    }

    /// As in `{"re": [1, 2], "im": [3, 4]}`.
    fn parallel_lists(
        &mut self,
        text: &[u8],
        lists: &[(&'a [u8], &Item<'a>)],
    ) -> Result<(), Error> {
        let roles = self.named_roles(text, lists.iter().map(|(key, _)| *key))?;
        let mut columns: Vec<&[Item]> = Vec::new();
        for (key, list) in lists {
            match list {
                Item::List(_, items)
                    if columns
                        .first()
                        .is_none_or(|first| first.len() == items.len()) =>
                {
                    columns.push(items)
                }
                _ => return self.refuse(key, "must be a list as long as the others"),
            }
        }
        (0..columns[0].len())
            .try_for_each(|row| self.push(&roles, columns.iter().map(|column| &column[row])))
    }

    fn rows(&mut self, items: &[Item<'a>]) -> Result<(), Error> {
        let pair = self.flagged.clone().unwrap_or(vec![Role::Re, Role::Im]);
        // A power or a radius in one row needs one in all.
        let is_plain = |role: &Role| matches!(role, Role::Re | Role::Im | Role::Skip);
        let mut extras: Option<Vec<Role>> = None;
        for item in items {
            let named;
            let (roles, cells): (&[Role], Vec<&Item>) = match item {
                Item::Cell(cell) if self.flagged.is_some() && pair.len() > 1 => {
                    return self.refuse(cell, "is not a row, which --columns needs");
                }
                Item::Cell(_) => (&[Role::Re], vec![item]),
                Item::List(_, cells) if cells.len() == pair.len() => {
                    (&pair, cells.iter().collect())
                }
                Item::List(_, cells) if cells.len() == 1 => (&[Role::Re], vec![&cells[0]]),
                Item::List(text, _) => {
                    return self.refuse(
                        text,
                        "is not a pair [re, im]: name its entries with --columns",
                    );
                }
                Item::Object(text, members) => {
                    named = self.named_roles(text, members.iter().map(|(key, _)| *key))?;
                    (&named, members.iter().map(|(_, item)| item).collect())
                }
            };
            let own: Vec<Role> = roles
                .iter()
                .copied()
                .filter(|role| !is_plain(role))
                .collect();
            let first = extras.get_or_insert_with(|| own.clone());
            if first.len() != own.len() || !own.iter().all(|role| first.contains(role)) {
                return self.refuse(item.text(), "has other parts than the first entry");
            }
            self.push(roles, cells.into_iter())?;
        }
        let are_pairs = items.iter().all(|item| matches!(item, Item::List(..)));
        if self.subject == Subject::Coefficients
            && self.flagged.is_none()
            && are_pairs
            && self.entries.may_have_powers()
        {
            return self.refuse(items[0].text(), WHICH_COLUMNS);
        }
        Ok(())
    }

    fn push<'b>(
        &mut self,
        roles: &[Role],
        items: impl Iterator<Item = &'b Item<'a>>,
    ) -> Result<(), Error>
    where
        'a: 'b,
    {
        let cell = |(item, role): (&Item<'a>, &Role)| match (item, role) {
            (Item::Cell(_), _) | (_, Role::Skip) => Ok(item.text()),
            _ => self.refuse(item.text(), "stands where a number should"),
        };
        let cells: Vec<_> = items.zip(roles).map(cell).collect::<Result<_, _>>()?;
        self.entries.push(roles, &cells)
    }
}
