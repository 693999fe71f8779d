//! What the names of columns mean.

use super::Subject;
use super::cells::Dialect;
use super::number::unquoted;
use crate::Error;

/// More columns than this are no header.
pub const MOST_COLUMNS: usize = 64;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The real part, or the whole number if there is no other.
    Re,
    Im,
    Radius,
    Power,
    /// Numbers the rows, or gives their powers.
    Index,
    Skip,
}

impl Role {
    pub fn named(name: &[u8], subject: Subject) -> Option<Self> {
        let name = unquoted(name);
        if name.len() > 40 {
            return None;
        }
        let name = String::from_utf8_lossy(name).to_lowercase();
        let words: Vec<&str> = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let is_among = |word: &str, list: &str| list.split(' ').any(|known| known == word);
        let is_part = |list| words.len() <= 3 && words.iter().any(|word| is_among(word, list));
        let is_one_of =
            |list| name.starts_with(char::is_alphabetic) && is_among(&words.concat(), list);
        Some(match subject {
            _ if is_part("re real realpart realteil") => Self::Re,
            _ if is_part("im imag imaginary imagpart imaginarypart imaginärteil") => Self::Im,
            _ if is_one_of("radius radii") => Self::Radius,
            _ if is_one_of("skip label name note notes comment comments remark remarks") => {
                Self::Skip
            }
            _ if name.is_empty() || is_one_of("index idx id i j k n") => Self::Index,
            Subject::Points if is_one_of("x z point points value values") => Self::Re,
            Subject::Points if is_one_of("y") => Self::Im,
            Subject::Coefficients if is_one_of("power pow degree deg exponent") => Self::Power,
            Subject::Coefficients
                if is_one_of(
                    "coefficient coefficients coeff coeffs coef coefs value values a ak c ck",
                ) =>
            {
                Self::Re
            }
            _ => return None,
        })
    }
}

/// The roles of a header, if each name is known. After the radius of a point any name will do, so that
/// the roots of one run can be the points of another.
pub fn roles<'a>(names: impl Iterator<Item = &'a [u8]>, subject: Subject) -> Option<Vec<Role>> {
    let mut roles = Vec::new();
    for name in names {
        let is_extra = subject == Subject::Points
            && [Role::Re, Role::Im, Role::Radius]
                .iter()
                .all(|role| roles.contains(role));
        let role = if is_extra {
            Role::Skip
        } else {
            Role::named(name, subject)?
        };
        if roles.len() == MOST_COLUMNS || (role != Role::Skip && roles.contains(&role)) {
            return None;
        }
        roles.push(role);
    }
    roles.contains(&Role::Re).then_some(roles)
}

/// The roles that a line names, if it is a header.
pub fn of_header(line: &[u8], subject: Subject) -> Option<Vec<Role>> {
    if line.contains(&b'{')
        || line
            .windows(2)
            .any(|pair| matches!(pair, [b'"' | b'\'', b':']))
    {
        return None;
    }
    // The columns of pandas have numbers until they are named.
    match line {
        b",0" => return Some(vec![Role::Index, Role::Re]),
        b",0,1" => return Some(vec![Role::Index, Role::Re, Role::Im]),
        _ => {}
    }
    let by_tabs = || line.split(|&c| c == b'\t').map(<[u8]>::trim_ascii);
    let named = roles(Dialect::of_row(line).cells(line), subject);
    // With tabs between them, names can have blanks.
    named.or_else(|| roles(by_tabs(), subject).filter(|roles| roles.len() > 1))
}

/// The roles that a caller names.
pub fn of_flag(names: &str, subject: Subject) -> Result<Vec<Role>, Error> {
    roles(names.split(',').map(|name| name.trim().as_bytes()), subject).ok_or_else(|| {
        let complaint = "--columns takes 're' and any of 'im', 'radius', 'power' and 'skip'";
        Error::Argument(format!("{complaint}, with commas between them"))
    })
}
