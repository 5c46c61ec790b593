//! `align!` maps ranges as the matches of each step say.

use std::ops::Range;

use fst_core::CompiledAligner;
use fst_replace::{Aligner, align};

use crate::naive::notation;
use crate::naive::rule::{Lower, Rule, RuleSet};
use crate::naive::scan;
use crate::support::{compile, property, transducer};

fn aligner(rule: &str) -> CompiledAligner {
    compile(rule).aligner().unwrap_or_else(|error| panic!("{rule}\n{error}"))
}

/// Each copied character, replacement and insertion, as its range in the input and in the output.
type Parts = Vec<[Range<usize>; 2]>;

fn parts(step: &RuleSet, text: &str) -> Parts {
    let characters = |text: &str| Vec::from_iter(text.chars().map(|it| [it.len_utf8(); 2]));
    let (mut lengths, mut copied) = (Vec::new(), 0);
    for it in scan::matches(step, text) {
        lengths.extend(characters(&text[copied..it.range.start]));
        copied = it.range.end;
        match &step.rules[it.rule].lower {
            Lower::Around(before, after) => {
                lengths.extend([vec![[0, before.len()]], characters(&text[it.range]), vec![[0, after.len()]]].concat())
            }
            _ => lengths.push([it.range.len(), it.replacement.len()]),
        }
    }
    lengths.extend(characters(&text[copied..]));
    let mut ends = [0; 2];
    let part = |lengths: [usize; 2]| {
        let starts = ends;
        ends = [0, 1].map(|side| starts[side] + lengths[side]);
        [0, 1].map(|side| starts[side]..ends[side])
    };
    lengths.into_iter().map(part).collect()
}

/// An empty range between two parts stands before the first that has bytes on its side.
fn mapped(parts: &Parts, from: usize, range: Range<usize>) -> Range<usize> {
    let mut inside = parts.iter().filter(|part| part[from].start < range.end && range.start < part[from].end);
    if let Some(first) = inside.next() {
        return first[1 - from].start..inside.next_back().unwrap_or(first)[1 - from].end;
    }
    let next = parts.iter().find(|part| part[from].end > range.start).map(|part| part[1 - from].start);
    let place = next.or(parts.last().map(|part| part[1 - from].end)).unwrap_or(0);
    place..place
}

fn ranges(text: &str) -> Vec<Range<usize>> {
    let places: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    places
        .iter()
        .flat_map(|&start| places.iter().filter(move |&&end| start <= end).map(move |&end| start..end))
        .collect()
}

fn check(steps: &[RuleSet], texts: &[String]) {
    let rule = notation(steps);
    let aligner = aligner(&rule);
    for text in texts {
        let (aligned, mut output, mut maps) = (aligner.apply(text), text.clone(), Vec::new());
        for step in steps {
            maps.push(parts(step, &output));
            output = scan::splice(&output, &scan::matches(step, &output));
        }
        assert_eq!(aligned.as_str(), output, "{rule} on {text:?}");
        let forwards = |range| maps.iter().fold(range, |range, parts| mapped(parts, 0, range));
        let backwards = |range| maps.iter().rev().fold(range, |range, parts| mapped(parts, 1, range));
        let note = format!("{rule} on {text:?}");
        check_map(&note, [text, &output], |range| aligned.output_range(range), forwards);
        check_map(&note, [&output, text], |range| aligned.input_range(range), backwards);
    }
}

fn check_map(
    note: &str,
    [from, to]: [&str; 2],
    map: impl Fn(Range<usize>) -> Range<usize>,
    expected: impl Fn(Range<usize>) -> Range<usize>,
) {
    for range in ranges(from).into_iter().take(400) {
        // A place beside deleted text has more than one counterpart.
        if !range.is_empty() {
            assert_eq!(map(range.clone()), expected(range.clone()), "{note}, {range:?} of {from:?}");
        }
        assert!(to.get(map(range)).is_some(), "{note}");
    }
    let images: Vec<_> = from.char_indices().map(|(at, it)| map(at..at + it.len_utf8())).collect();
    assert!(images.is_sorted_by_key(|it| it.start) && images.is_sorted_by_key(|it| it.end), "{note}");
}

#[test]
fn both_maps_are_those_of_the_definition_monotone_and_on_boundaries() {
    property(150, |choices| {
        let steps = choices.mixed_cascade(1, 3);
        check(&steps, &[choices.input(4), choices.input(8), choices.input(14)]);
    });
}

#[test]
fn maps_of_characters_align_alike_when_they_run_as_one() {
    property(60, |choices| {
        let mut map = || {
            let pairs = (0..4).map(|_| (choices.word(1).chars().take(1).collect(), choices.input(2))).collect();
            RuleSet::of(RuleSet::LEFTMOST_LONGEST, Rule::table(pairs))
        };
        check(&[map(), map(), map()], &[choices.input(8), choices.input(14)]);
    });
}

#[test]
fn the_output_of_a_long_text_is_that_of_replace() {
    property(30, |choices| {
        let (rule, text) = (notation(&choices.mixed_cascade(1, 3)), choices.long_input(30));
        let aligned = aligner(&rule).apply(&text);
        assert!(aligned.as_str() == transducer(&rule).apply(&text), "{rule} on {text:?}");
        assert_eq!(aligned.output_range(text.len()..text.len()).end, aligned.as_str().len(), "{rule} on {text:?}");
    });
}

#[test]
fn steps_of_every_kind_align() {
    // The input that each character of the output came from.
    let rules = [
        ("@lower", "AİΣ", "A|İ|İ|Σ"),
        (r#"@decompose .o. \p{Mn} -> 0 .o. " "+ @-> " ""#, "é  a\u{301} b", "é|  |a| |b"),
        ("k -> ts .o. s -> z", "kis", "k|k|i|s"),
        ("ch -> k .o. k -> {qu}", "achc", "a|ch|ch|c"),
        ("a+ -> 0 .o. [..] -> x || b _ b", "baab", "b||b"),
        ("[..] -> x, a -> b", "a", "|a|"),
        ("a (->) b .o. a -> b", "ca", "c|a"),
        ("a a @-> x, b -> {yy}", "aaab", "aa|a|b|b"),
        ("[[a:b | c]+] @-> || _", "ac!", "ac|ac|!"),
    ];
    for (rule, text, expected) in rules {
        let aligned = aligner(rule).apply(text);
        assert_eq!(aligned.as_str(), transducer(rule).apply(text), "{rule}");
        let sources =
            aligned.as_str().char_indices().map(|(at, it)| &text[aligned.input_range(at..at + it.len_utf8())]);
        assert_eq!(sources.collect::<Vec<_>>().join("|"), expected, "{rule}");
    }
}

#[test]
fn a_bad_range_panics_as_slicing_does() {
    static CLEAN: Aligner = align!(r#"@upper .o. " "+ @-> " ""#);
    let aligned = CLEAN.apply("é  ß");
    assert_eq!((aligned.as_str(), aligned.input_range(3..4), aligned.output_range(2..4)), ("É SS", 4..6, 2..3));
    for range in [0..1, 0..7, Range { start: 3, end: 2 }] {
        assert!(std::panic::catch_unwind(|| aligned.input_range(range.clone())).is_err());
        assert!(std::panic::catch_unwind(|| aligned.output_range(range.clone())).is_err());
    }
}

#[test]
fn a_step_that_is_no_rule_is_pointed_at() {
    let error = compile("a -> b .o. [b:c | ?]*").aligner().unwrap_err().to_string();
    assert!(error.contains("`align!` takes rewrite rules") && error.contains("           ^^^^^^^^^^"), "{error}");
    assert!(compile("a -> b | c").aligner().unwrap_err().to_string().contains("not a function"));
}
