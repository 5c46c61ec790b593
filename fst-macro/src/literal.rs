//! The values of Rust's literals, from their source text. rustc has lexed them, and reports a bad escape itself.

use std::str::Chars;

/// A string literal, raw or not. A suffix is ignored.
pub(crate) fn string(source: &str) -> Option<String> {
    let raw = source.strip_prefix('r');
    let quoted = raw.map_or(source, |raw| raw.trim_start_matches('#'));
    let (body, _) = quoted.strip_prefix('"')?.rsplit_once('"')?;
    if raw.is_some() { Some(body.to_owned()) } else { unescape(body) }
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut value = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        if escape.starts_with(['\n', '\r']) {
            rest = escape.trim_start_matches([' ', '\t', '\n', '\r']);
        } else {
            let mut characters = escape.chars();
            value.push(escaped(&mut characters)?);
            rest = characters.as_str();
        }
    }
    Some(value + rest)
}

/// Takes what follows a backslash.
fn escaped(characters: &mut Chars<'_>) -> Option<char> {
    let (digits, rest) = match characters.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        itself @ ('\\' | '\'' | '"') => return Some(itself),
        'x' => characters.as_str().split_at_checked(2)?,
        'u' => characters.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *characters = rest.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

/// An integer literal in any base, if it fits. A type suffix is ignored.
pub(crate) fn integer(source: &str) -> Option<u64> {
    let (radix, digits) = match source.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, source),
    };
    u64::from_str_radix(&digits.split(['u', 'i']).next()?.replace('_', ""), radix).ok()
}

#[cfg(test)]
mod tests {
    use super::{integer, string};

    /// rustc's own reading of each literal is the reference.
    macro_rules! agree {
        ($read:expr; $($literal:literal)*) => { $(assert_eq!($read(stringify!($literal)).unwrap(), $literal);)* };
    }

    #[test]
    fn every_form_reads_as_rustc_reads_it() {
        agree!(string; "" "é\n\r\t\0\\\'\"" "\x41\x7f1" "\u{e9}\u{1_F6_00}" r"\n" r#"a "b"\"# r##""#"## "a\
              b" "two
lines" "\\u{41}");
        agree!(integer; 0 7 1_000_000 5u64 5_u64 0xFF_FF 0xab 0o17 0b1_01 18_446_744_073_709_551_615);
    }

    #[test]
    fn other_literals_have_no_value() {
        for source in ["b\"a\"", "br\"a\"", "c\"a\"", "'a'", "'\"'", "1", r#""\q""#, r#""\u{D800}""#, r#""\xé""#, "\""]
        {
            assert_eq!(string(source), None, "{source}");
        }
        for source in ["1.5", "1e6", "1f64", "-1", "\"1\"", "'1'", "0x", "18446744073709551616"] {
            assert_eq!(integer(source), None, "{source}");
        }
    }
}
