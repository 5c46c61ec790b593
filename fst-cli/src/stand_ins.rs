//! For `--invalid keep`: characters that carry invalid bytes through a rule.
//!
//! To cut the input at such a byte would end every match and context there, and so a rule that redacts a quoted
//! string would miss one. A stand-in is just one more character that the rule does not name.

use std::ops::RangeInclusive;

/// For the bytes from 0x80 on, as no others can be invalid in UTF-8. These are for private use.
const STAND_INS: RangeInclusive<char> = '\u{10FE80}'..='\u{10FEFF}';
/// The first of each one's four bytes.
const LEAD: u8 = 0xF4;

pub fn push(bytes: &[u8], text: &mut String) {
    text.extend(bytes.iter().filter_map(|&byte| char::from_u32(u32::from(*STAND_INS.start()) | u32::from(byte))));
}

/// Where the input itself holds a stand-in from `start` on, puts those of its bytes. So it too comes out as it was.
pub fn escape(text: &mut String, start: usize) {
    if memchr::memchr(LEAD, &text.as_bytes()[start..]).is_some() {
        for character in text.split_off(start).chars() {
            if STAND_INS.contains(&character) {
                push(character.encode_utf8(&mut [0; 4]).as_bytes(), text);
            } else {
                text.push(character);
            }
        }
    }
}

/// Turns stand-ins back into bytes. It takes away and returns the start of one that `text` may end in.
pub fn restore(text: &mut Vec<u8>) -> Vec<u8> {
    let (mut read, mut written, mut end) = (0, 0, text.len());
    while let Some(at) = memchr::memchr(LEAD, &text[read..]).map(|distance| read + distance) {
        let Some(bytes) = text.get(at..at + 4) else {
            end = at;
            break;
        };
        let stand_in = str::from_utf8(bytes).ok().and_then(|it| it.chars().next()).filter(|it| STAND_INS.contains(it));
        text.copy_within(read..=at, written);
        (written, read) = (written + at + 1 - read, at + 1);
        if let Some(stand_in) = stand_in {
            (text[written - 1], read) = (stand_in as u8, at + 4);
        }
    }
    let unfinished = text.split_off(end);
    text.drain(written..read);
    unfinished
}
