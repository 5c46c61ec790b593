//! One `@->` rule as the paper's procedure: copy up to a match, replace the longest, go on after it.
//! Unlike the definition, this is quick enough for real text.

use super::language::Language;
use super::rule::{Lower, Rule, with_edges};

/// `rule` has one replacement, contexts on the input, and no empty match.
pub fn rewrite(rule: &Rule, input: &str) -> String {
    let input = with_edges(input);
    let (mut output, mut at) = (String::new(), 1);
    while at < input.len() - 1 {
        let ends = rule.upper.reach(&input, at, true);
        match ends.into_iter().rfind(|&end| rule.context_holds([&input, &[]], [at, 0], [end, 0])) {
            Some(end) => {
                output.extend(&rule.replacements(&input[at..end])[0]);
                at = end;
            }
            None => {
                output.push(input[at]);
                at += 1;
            }
        }
    }
    output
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
