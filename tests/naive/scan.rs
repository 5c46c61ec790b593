//! Directed rules as the paper's procedure: copy up to a match, replace the best, go on after it.
//! Unlike the definition, this is quick enough for real text.

use std::ops::Range;

use super::language::{EDGE, Language};
use super::rule::{Arrow, Lower, Rule, RuleSet, with_edges};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    /// In bytes.
    pub range: Range<usize>,
    pub rule: usize,
    pub replacement: String,
}

/// In the order of the text. Each rule has one replacement, and no output context that lies ahead. Where two
/// match the same text, the first wins.
pub fn matches(set: &RuleSet, text: &str) -> Vec<Match> {
    let Arrow::Directed { from_left, longest } = set.arrow else { panic!("the rules have no direction") };
    let input = with_edges(text);
    let offsets: Vec<usize> =
        [0].into_iter().chain(text.char_indices().map(|(at, _)| at)).chain([text.len()]).collect();
    // The output so far grows away from where the rule starts.
    let mut output = std::collections::VecDeque::from([EDGE]);
    let (mut found, mut at) = (Vec::new(), if from_left { 1 } else { input.len() - 1 });
    loop {
        let reads_output = set.rules.iter().any(|rule| rule.on_output != [false; 2]);
        let written: &[char] = if reads_output { output.make_contiguous() } else { &[] };
        let candidates = set.rules.iter().enumerate().flat_map(|(index, rule)| {
            let ranges = rule.upper.reach(&input, at, from_left).into_iter().map(|other| at.min(other)..at.max(other));
            let holds = |range: &Range<usize>| {
                rule.context_holds([&input, written], [range.start, written.len()], [range.end, 0])
            };
            ranges.filter(holds).map(|range| (index, range)).collect::<Vec<_>>()
        });
        let best = candidates.min_by_key(|(_, range)| if longest { usize::MAX - range.len() } else { range.len() });
        let mut write = |text: &[char]| match from_left {
            true => output.extend(text),
            false => text.iter().rev().for_each(|&character| output.push_front(character)),
        };
        if let Some((rule, range)) = best {
            let replacement = set.rules[rule].replacements(&input[range.clone()]).remove(0);
            write(&replacement);
            found.push(Match {
                range: offsets[range.start]..offsets[range.end],
                rule,
                replacement: String::from_iter(replacement),
            });
            at = if from_left { range.end } else { range.start };
            if !range.is_empty() {
                continue;
            }
        }
        match input[if from_left { at } else { at - 1 }] {
            EDGE => break,
            character => write(&[character]),
        }
        at = if from_left { at + 1 } else { at - 1 };
    }
    if !from_left {
        found.reverse();
    }
    found
}

/// `text` with each of `matches` replaced.
pub fn splice(text: &str, matches: &[Match]) -> String {
    let (mut output, mut copied) = (String::new(), 0);
    for Match { range, replacement, .. } in matches {
        output.extend([&text[copied..range.start], replacement]);
        copied = range.end;
    }
    output + &text[copied..]
}

/// The steps of a cascade, one after the other.
pub fn apply(steps: &[RuleSet], input: &str) -> String {
    steps.iter().fold(input.to_owned(), |text, step| splice(&text, &matches(step, &text)))
}

/// One `@->` rule.
pub fn rewrite(rule: &Rule, input: &str) -> String {
    apply(&[RuleSet::of(RuleSet::LEFTMOST_LONGEST, rule.clone())], input)
}

/// The paper's tokenizer, with a phrase on each line of `phrases`.
pub fn tokenize(phrases: &str, input: &str) -> String {
    let text = |text: &str| Lower::OneOf(vec![text.to_owned()]);
    let squeeze = Rule::everywhere(Language::one(' ').or(Language::one('\t')).plus(), text(" "));
    let token = Language::Range('a', 'z').or(Language::Range('A', 'Z')).plus().or(Language::words(phrases.lines()));
    let mark = Rule::everywhere(token, Lower::Around(String::new(), "|".to_owned()));
    let trim = Rule {
        contexts: vec![(Language::Edge.or(Language::one('|')), Language::Empty)],
        ..Rule::everywhere(Language::one(' '), text(""))
    };
    [squeeze, mark, trim].iter().fold(input.to_owned(), |text, rule| rewrite(rule, &text))
}
