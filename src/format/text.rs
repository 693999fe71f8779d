//! From a file as some program saved it, to plain text with the same lines.

use std::borrow::Cow;

/// The text without its byte-order mark, and with ASCII for typeset signs, blanks and quotes. It is
/// UTF-8, and a byte that is not is taken for Windows' Latin-1.
pub fn decode(bytes: &[u8]) -> Cow<'_, [u8]> {
    let (units, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xff, 0xfe, rest @ ..] => (rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => (rest, u16::from_be_bytes),
        // With no mark, UTF-16 shows in the zero byte of one of its first two characters.
        [1..=255, 0, ..] | [_, 1..=255, 1..=255, 0, ..] => (bytes, u16::from_le_bytes),
        [0, 1..=255, ..] | [1..=255, _, 0, 1..=255, ..] => (bytes, u16::from_be_bytes),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            return if bytes.is_ascii() {
                bytes.into()
            } else {
                plain(bytes).into()
            };
        }
    };
    let (pairs, odd_byte) = units.as_chunks();
    let text: String = char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(odd_byte.iter().map(|_| char::REPLACEMENT_CHARACTER))
        .collect();
    plain(text.as_bytes()).into()
}

fn plain(mut rest: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(rest.len());
    loop {
        let ascii = rest
            .iter()
            .position(|c| !c.is_ascii())
            .unwrap_or(rest.len());
        text.extend_from_slice(&rest[..ascii]);
        rest = &rest[ascii..];
        let Some(chunk) = rest[..rest.len().min(4)].utf8_chunks().next() else {
            return text;
        };
        let valid = chunk.valid().chars().next();
        let found = valid.unwrap_or(if rest[0] == 0x96 {
            '\u{2013}'
        } else {
            rest[0].into()
        });
        rest = &rest[valid.map_or(1, char::len_utf8)..];
        // In `1 000` such a blank groups digits, and must not make two numbers of them.
        let groups_digits = || {
            let digits = rest.iter().take(4).take_while(|c| c.is_ascii_digit());
            text.last().is_some_and(u8::is_ascii_digit) && digits.count() == 3
        };
        let replacement = match found {
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' => continue,
            '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' | '\u{ff0d}' => '-',
            '\u{a0}' | '\u{2002}'..='\u{200a}' | '\u{202f}' if !groups_digits() => ' ',
            '\u{201c}' | '\u{201d}' => '"',
            '\u{d7}' | '\u{b7}' | '\u{22c5}' => '*',
            other => other,
        };
        text.extend_from_slice(replacement.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

/// The text with blanks for the comments of other languages, so that positions stay. `#` starts one
/// after a blank, and `%`, `//` and Markdown's fence at the start of a line. Comments after `!` are left to the readers.
pub fn without_comments(text: &[u8]) -> Cow<'_, [u8]> {
    let (mut cleaned, mut start) = (Cow::from(text), 0);
    let is_mark = |c| (c == b'#') | (c == b'%') | (c == b'/') | (c == b'`') | (c == b'"');
    while let Some(found) = position(&text[start..], is_mark) {
        let (before, rest) = text.split_at(start + found);
        let line = || {
            rest.iter()
                .position(|&c| ends_line(c))
                .unwrap_or(rest.len())
        };
        let starts_line = || {
            let last = before.iter().rfind(|&&c| c != b' ' && c != b'\t');
            last.is_none_or(|&c| ends_line(c))
        };
        let is_comment = match rest {
            [b'#', ..] => before.last().is_none_or(u8::is_ascii_whitespace) && !is_cell_error(rest),
            // PARI's `%1 =` names a result.
            [b'%', b'1'..=b'9', b' ', b'=', ..]
            | [b'%', b'1'..=b'9', b'0'..=b'9', b' ', b'=', ..] => false,
            [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => starts_line(),
            _ => false,
        };
        let length = match rest[0] {
            b'"' => quotation(rest),
            _ if is_comment => line(),
            _ => 1,
        };
        if is_comment {
            cleaned.to_mut()[before.len()..][..length].fill(b' ');
        }
        start = before.len() + length;
    }
    cleaned
}

/// The position of the first character that is `wanted`, which is quick even if that is far.
#[inline(always)]
pub fn position(text: &[u8], wanted: impl Fn(u8) -> bool) -> Option<usize> {
    const BLOCK: usize = 32;
    // With no early exit and no `bool`, the compiler tests a block at once.
    let is_clear =
        |block: &&[u8; BLOCK]| block.iter().fold(0, |any, &c| any | u8::from(wanted(c))) == 0;
    let start = text.as_chunks().0.iter().take_while(is_clear).count() * BLOCK;
    Some(start + text[start..].iter().position(|&c| wanted(c))?)
}

/// The length of the quotation that starts `text`. It ends with its line at the latest.
pub fn quotation(text: &[u8]) -> usize {
    let mut length = 1;
    while let Some(&c) = text.get(length).filter(|&&c| !ends_line(c)) {
        length += 1 + usize::from(c == b'\\' && text.get(length + 1) == Some(&text[0]));
        if c == text[0] {
            break;
        }
    }
    length
}

/// A spreadsheet's `#N/A`, `#DIV/0!` or `####` stands for a number, and must not vanish.
fn is_cell_error(text: &[u8]) -> bool {
    let is_name = |c: &&u8| c.is_ascii_alphabetic() || matches!(c, b'/' | b'0' | 0x80..);
    let (name, rest) = text[1..].split_at(text[1..].iter().take_while(is_name).count());
    let hashes = text.iter().take_while(|&&c| c == b'#').count();
    name == b"NV"
        || ((3..=5).contains(&name.len()) && name[1..].contains(&b'/'))
        || (name.len() > 1
            && !name.iter().any(u8::is_ascii_lowercase)
            && matches!(rest, [b'!' | b'?', ..]))
        || (hashes > 2 && matches!(text[hashes..], [b',' | b';', ..]))
}

#[inline(always)]
pub fn ends_line(c: u8) -> bool {
    (c == b'\n') | (c == b'\r')
}
