//! `stream` and `copy` give what `apply` gives, however the bytes are cut.

use std::io::{self, ErrorKind, Read, Write};

use fst_replace::{Stream, StreamError, Transducer, replace};

use crate::naive::notation;
use crate::naive::random::Kind;
use crate::support::{property, transducer};

const LOOKAHEAD: Transducer = replace!("a+ b @-> x");
const MIXED: Transducer = replace!(r#" "<é>" -> {東京} .o. \p{L} -> "[" ... "]" || _ 😀 .o. [..] -> "." || _ .#. "#);

/// Feeds a chunk, or ends the input, with `room` bytes for each call's output.
pub fn pump<B: AsMut<[u8]>>(
    stream: &mut Stream<B>,
    mut chunk: Option<&[u8]>,
    room: usize,
    output: &mut Vec<u8>,
) -> Result<(), StreamError> {
    let mut buffer = vec![0; room];
    loop {
        let progress = match chunk {
            Some(bytes) => stream.feed(bytes, &mut buffer)?,
            None => stream.finish(&mut buffer)?,
        };
        output.extend(&buffer[..progress.written]);
        chunk = chunk.map(|bytes| &bytes[progress.read..]);
        if progress.done {
            assert!(chunk.is_none_or(<[u8]>::is_empty));
            return Ok(());
        }
    }
}

/// The hold buffer is as small as the rule says that it may be.
pub fn streamed(rule: &Transducer, chunks: &[&[u8]], room: usize) -> (String, Result<(), StreamError>) {
    // Stages hold what the earlier ones have made of the input, and their own state.
    let mut stream = rule.stream(vec![0; rule.max_held().unwrap_or(100_000 + 200 * chunks.concat().len())]);
    let mut output = Vec::new();
    let result = chunks
        .iter()
        .map(|&chunk| Some(chunk))
        .chain([None])
        .try_for_each(|chunk| pump(&mut stream, chunk, room, &mut output));
    (String::from_utf8(output).unwrap(), result)
}

/// Gives and takes a few bytes at a time, and is interrupted before each call.
struct Trickle<T>(T, usize, bool);

impl<T> Trickle<T> {
    fn allow(&mut self, length: usize) -> io::Result<usize> {
        self.2 = !self.2;
        if self.2 { Err(ErrorKind::Interrupted.into()) } else { Ok(length.min(self.1)) }
    }
}

impl<T: Read> Read for Trickle<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.allow(buffer.len()).and_then(|length| self.0.read(&mut buffer[..length]))
    }
}

impl<T: Write> Write for Trickle<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.allow(bytes.len()).and_then(|length| self.0.write(&bytes[..length]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.allow(0).map(drop)
    }
}

pub fn copied(rule: &Transducer, input: &[u8], step: usize) -> (String, io::Result<u64>) {
    let mut output = Vec::new();
    let result = rule.copy(Trickle(input, step, false), Trickle(&mut output, step, false));
    (String::from_utf8(output).unwrap(), result)
}

pub fn check_every_cut(name: &str, rule: &Transducer, input: &str) {
    let (bytes, expected) = (input.as_bytes(), (rule.apply(input).into_owned(), Ok(())));
    for cut in 0..=bytes.len() {
        assert_eq!(
            streamed(rule, &[&bytes[..cut], &[], &bytes[cut..]], 1 + cut % 3),
            expected,
            "{name} on {input:?} cut at {cut}"
        );
    }
    assert_eq!(streamed(rule, &bytes.chunks(1).collect::<Vec<_>>(), 1), expected, "{name} on {input:?}");
    assert_eq!(copied(rule, bytes, 1).0, expected.0, "{name} on {input:?}");
}

#[test]
fn cuts_inside_characters_and_symbols() {
    assert_eq!(MIXED.apply("<é><é>😀ж😀<é"), "東京東[京]😀[ж]😀<é.");
    check_every_cut("MIXED", &MIXED, "<é><é>😀ж😀<é");
}

#[test]
fn random_rules_with_short_and_long_inputs() {
    property(120, |choices| {
        let text = notation(&choices.cascade(Kind::Function, 2));
        let rule = transducer(&text).__leak();
        check_every_cut(&text, &rule, &choices.input(14));
        let (input, step) = (choices.long_input(20), 30 + 4 * choices.below(256));
        let expected = rule.apply(&input);
        assert!(
            streamed(&rule, &input.as_bytes().chunks(step).collect::<Vec<_>>(), 1 + 8 * choices.below(256)).0
                == expected,
            "{text} on {input:?}"
        );
        let (output, written) = copied(&rule, input.as_bytes(), step);
        assert!(output == expected && written.unwrap() == expected.len() as u64, "{text} on {input:?}");
    });
}

#[test]
fn output_comes_as_soon_as_it_is_decided() {
    let after_each_byte = |rule: Transducer, input: &str| -> Vec<String> {
        let mut stream = rule.stream([0; 8]);
        let feed = |byte| {
            let mut output = Vec::new();
            pump(&mut stream, Some(&[byte]), 8, &mut output).unwrap();
            String::from_utf8(output).unwrap()
        };
        input.bytes().map(feed).collect()
    };
    assert_eq!(after_each_byte(LOOKAHEAD, "caabaac"), ["c", "", "", "x", "", "", "aac"]);
    assert_eq!(after_each_byte(replace!("{cat} -> {cow}, d -> {xyz}"), "catd"), ["c", "", "ow", "xyz"]);
}

#[test]
fn the_bound_on_held_input_is_a_constant() {
    const BOUNDS: [Option<usize>; 3] =
        [replace!("{color} @-> {colour}").max_held(), replace!("? -> x || _ a b").max_held(), LOOKAHEAD.max_held()];
    assert!(matches!(BOUNDS, [Some(0), Some(5), None]), "{BOUNDS:?}");
}

/// With a rescan for each byte this would take 10¹¹ steps, and never end.
#[test]
fn a_long_undecided_stretch_is_not_rescanned() {
    let input = "a".repeat(400_000) + "b";
    assert_eq!(streamed(&LOOKAHEAD, &input.as_bytes().chunks(1).collect::<Vec<_>>(), 1), ("x".to_owned(), Ok(())));
    assert_eq!(copied(&LOOKAHEAD, input.as_bytes(), 1).0, "x");
}

#[test]
fn a_full_hold_buffer_loses_nothing() {
    let (mut stream, mut output) = (LOOKAHEAD.stream([0; 3]), [0; 16]);
    let input = b"aacaaaaac";
    let first = stream.feed(input, &mut output).unwrap();
    assert_eq!((&output[..first.written], first.done), (&b"aac"[..], false));
    assert_eq!(stream.feed(&input[first.read..], &mut output), Err(StreamError::HoldFull));
    assert_eq!(stream.held(), 3);
    let mut stream = stream.with_hold([0; 2]).unwrap_err().with_hold(vec![0; 5]).unwrap();
    assert_eq!(
        stream.feed(&input[first.read..], &mut []).and_then(|_| stream.feed(&[], &mut [])),
        Err(StreamError::OutputEmpty)
    );
    let mut rest = Vec::new();
    pump(&mut stream, None, 2, &mut rest).unwrap();
    assert_eq!(rest, b"aaaaac");
}

#[test]
fn a_stream_starts_afresh_after_finish_and_after_reset() {
    let (mut stream, mut output) = (LOOKAHEAD.stream([0; 8]), Vec::new());
    for chunk in [Some(&b"aa"[..]), None, Some(b"ba")] {
        pump(&mut stream, chunk, 4, &mut output).unwrap();
    }
    stream.reset();
    pump(&mut stream, Some(b"b"), 4, &mut output).unwrap();
    assert_eq!(output, b"aabb");
}

#[test]
fn ill_formed_input_is_an_error_after_the_decided_output() {
    let faults: [&[u8]; 9] = [
        b"\xFF",
        b"\x80",
        b"\xC0\x80",
        b"\xC3a",
        b"\xE0\x80\x80",
        b"\xED\xA0\x80",
        b"\xF0\x8F\xBF\xBF",
        b"\xF4\x90\x80\x80",
        b"\xF0\x9F\x98",
    ];
    for (fault, lead) in faults.into_iter().flat_map(|fault| [(fault, 1), (fault, 300)]) {
        let input = [("éab".repeat(lead) + "aa").as_bytes(), fault].concat();
        let is_right = |error: &StreamError| matches!(*error, StreamError::InvalidUtf8 { offset, .. } if offset == 4 * lead as u64 + 2);
        for step in [1, 3, 4096] {
            let (output, result) = streamed(&LOOKAHEAD, &input.chunks(step).collect::<Vec<_>>(), step);
            assert!(output == "éx".repeat(lead) && is_right(&result.unwrap_err()), "{fault:?}");
            let (output, result) = copied(&LOOKAHEAD, &input, step);
            let error = result.unwrap_err();
            assert!(
                output == "éx".repeat(lead)
                    && error.kind() == ErrorKind::InvalidData
                    && is_right(&error.downcast().unwrap()),
                "{fault:?}"
            );
        }
    }
}

#[test]
fn a_stream_decodes_every_character() {
    let all: String =
        ('\0'..=char::MAX).step_by(7).chain(['\u{D7FF}', '\u{E000}', '\u{800}', '\u{10000}', char::MAX]).collect();
    assert!(streamed(&LOOKAHEAD, &all.as_bytes().chunks(5).collect::<Vec<_>>(), 16).0 == LOOKAHEAD.apply(&all));
}

#[test]
fn copy_stops_at_an_error_of_the_writer() {
    assert_eq!(LOOKAHEAD.copy(io::repeat(b'c'), &mut [0; 10][..]).unwrap_err().kind(), ErrorKind::WriteZero);
}
