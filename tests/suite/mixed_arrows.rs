//! Parallel rules with different kinds of arrow, against a search through every choice of matches.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::naive::random::Choices;
use crate::support::{compile, property};

struct Rule {
    words: Vec<String>,
    arrow: &'static str,
    optional: bool,
    left: String,
    right: String,
}

/// The rules that have been chosen to match, and where.
type Chosen = Vec<(usize, Range<usize>)>;

impl Rule {
    fn matches(&self, input: &str, at: &Range<usize>) -> bool {
        self.words.iter().any(|word| *word == input[at.clone()])
            && input[..at.start].ends_with(&self.left)
            && input[at.end..].starts_with(&self.right)
    }

    /// Whether a match of this rule `at` a place shows that `chosen` is not allowed.
    fn objects(&self, at: &Range<usize>, chosen: &Chosen, rules: &[Rule]) -> bool {
        let met: Vec<_> = chosen.iter().filter(|(_, it)| it.start < at.end && at.start < it.end).collect();
        let is_alike = |(rule, _): &&(usize, _)| rules[*rule].arrow == self.arrow;
        let (Some(first), Some(last)) = (met.first(), met.last()) else { return !self.optional };
        let (same_start, same_end) = (at.start == first.1.start, at.end == last.1.end);
        match self.arrow {
            "@->" => is_alike(first) && (at.start < first.1.start || (same_start && at.end > first.1.end)),
            "@>" => is_alike(first) && (at.start < first.1.start || (same_start && at.end < first.1.end)),
            "->@" => met.iter().all(is_alike) && (at.end > last.1.end || (same_end && at.start < last.1.start)),
            ">@" => met.iter().all(is_alike) && (at.end > last.1.end || (same_end && at.start > last.1.start)),
            _ => false,
        }
    }
}

fn outputs(rules: &[Rule], input: &str) -> BTreeSet<String> {
    let places = (0..input.len()).flat_map(|start| (start + 1..=input.len()).map(move |end| start..end));
    let possible: Chosen = places
        .flat_map(|at| (0..rules.len()).map(move |rule| (rule, at.clone())))
        .filter(|(rule, at)| rules[*rule].matches(input, at))
        .collect();
    let mut choices = vec![Chosen::new()];
    for next in &possible {
        let fitting = choices.iter().filter(|chosen| chosen.last().is_none_or(|(_, last)| last.end <= next.1.start));
        let longer: Vec<Chosen> = fitting.map(|chosen| [&chosen[..], std::slice::from_ref(next)].concat()).collect();
        choices.extend(longer);
    }
    choices.retain(|chosen| !possible.iter().any(|(rule, at)| rules[*rule].objects(at, chosen, rules)));
    let rewritten = |chosen: &Chosen| {
        let mut text = input.to_owned();
        chosen.iter().rev().for_each(|(rule, at)| text.replace_range(at.clone(), &(rule + 1).to_string()));
        text
    };
    choices.iter().map(rewritten).collect()
}

fn word(choices: &mut Choices<'_>, lengths: Range<usize>) -> String {
    (0..lengths.start + choices.below(lengths.len())).map(|_| ['a', 'b'][choices.below(2)]).collect()
}

#[test]
fn each_kind_keeps_its_own_conditions() {
    property(150, |choices| {
        let arrows = ["->", "@->", "@>", "->@", ">@"];
        let (first, step) = (choices.below(5), 1 + choices.below(4));
        let rules: Vec<Rule> = [first, first + step, choices.below(5)][..2 + choices.below(2)]
            .iter()
            .map(|arrow| Rule {
                words: (0..=choices.below(3)).map(|_| word(choices, 1..4)).collect(),
                arrow: arrows[arrow % 5],
                optional: choices.below(5) == 4,
                left: word(choices, 0..2),
                right: word(choices, 0..2),
            })
            .collect();
        let written = rules.iter().zip(1..).map(|(Rule { words, arrow, optional, left, right }, number)| {
            let arrow = if *optional { format!("({arrow})") } else { (*arrow).to_owned() };
            format!("{{{}}} {arrow} {number} || {{{left}}} _ {{{right}}}", words.join("} | {"))
        });
        let text = written.collect::<Vec<_>>().join(" ,, ");
        let relation = compile(&text).relation().unwrap();
        for input in (0..20).map(|_| word(choices, 0..8)) {
            assert_eq!(relation.outputs(&input).collect::<BTreeSet<_>>(), outputs(&rules, &input), "{text} on {input}");
        }
    });
}

#[test]
fn an_insertion_stands_beside_a_directed_match() {
    assert!(compile("[..] -> %- || _ a ,, a+ @-> x").relation().unwrap().outputs("baab").eq(["b-xb"]));
}
