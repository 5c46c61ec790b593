//! `@regex`, against the `regex` crate.

use regex::Regex;

use crate::naive::random::Choices;
use crate::support::{property, transducer};

const ATOMS: [&str; 10] = ["a", "b", "é", " ", "[a-b]", "[^a]", ".", "(?i:É)", r"\n", "(?:ab|a )"];
const REPEATS: [&str; 7] = ["", "", "", "+", "*", "?", "{1,2}"];
const ANCHORS: [&str; 14] =
    ["", "", "", r"\b", r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", r"(?-u:\b)", r"\b{start}", "(?:^| )"];
const INPUT: [char; 8] = ['a', 'b', 'a', ' ', 'é', 'É', '\n', '\r'];

fn pick<T: Copy>(choices: &mut Choices<'_>, options: &[T]) -> T {
    options[choices.below(options.len())]
}

fn branch(choices: &mut Choices<'_>) -> String {
    let core: String = (0..choices.below(3)).flat_map(|_| [pick(choices, &ATOMS), pick(choices, &REPEATS)]).collect();
    // The last anchor reads a space, and so must not stand before another.
    let ends = if core.is_empty() { &ANCHORS[..13] } else { &ANCHORS[..] };
    format!("{}{core}{}", pick(choices, ends), pick(choices, &ANCHORS[..13]))
}

/// Brackets the leftmost, longest matches. `ending[n]` is the pattern with just `n` characters after it.
fn marked(ending: &[Regex], input: &str) -> String {
    let (mut output, mut start) = (String::new(), 0);
    loop {
        let rest = &input[start..];
        let left_over =
            ending.iter().position(|regex| regex.find_at(input, start).is_some_and(|it| it.start() == start));
        let found: String =
            left_over.map_or(String::new(), |count| rest.chars().take(rest.chars().count() - count).collect());
        output.extend(left_over.map(|_| format!("<{found}>")));
        start += found.len();
        if found.is_empty() {
            let Some(copied) = rest.chars().next() else { return output };
            output.push(copied);
            start += copied.len_utf8();
        }
    }
}

#[test]
fn matches_are_those_of_the_regex_crate() {
    property(50, |choices| {
        let pattern = (0..=choices.below(2)).map(|_| branch(choices)).collect::<Vec<_>>().join("|");
        let ending: Vec<Regex> =
            (0..=5).map(|count| Regex::new(&format!(r"(?:{pattern})(?s:.{{{count}}})\z")).unwrap()).collect();
        let rule = transducer(&format!(r#"@regex"{pattern}" @-> "<" ... ">""#));
        for _ in 0..25 {
            let input: String = (0..choices.below(6)).map(|_| pick(choices, &INPUT)).collect();
            assert_eq!(rule.apply(&input), marked(&ending, &input), "{pattern} on {input:?}");
        }
    });
}

#[test]
fn anchors_go_together_with_contexts_and_other_rules() {
    for (rule, input, expected) in [
        (r#"@regex"\bcat" @-> x || {a } _ s"#, "a cats cats a cat", "a xs cats a cat"),
        (r#"@regex"a\b" -> x || _ [b | " " b]"#, "ab a b a c", "ab x b a c"),
        (r#"b -> y, @regex"^a|c$" -> x, c -> x || _ d"#, "adbdadcd", "xdydadxd"),
        (r#"@regex"(?m)^" -> {> }"#, "a\nb", "> a\n> b"),
        (r#"@regex"\"[^\"]*\"|\\" @-> x"#, r#"a "b" \"#, "a x x"),
        (r#"@regex"(?x) a b # and no more" @-> x"#, "ab", "x"),
    ] {
        assert_eq!(transducer(rule).apply(input), expected, "{rule}");
    }
}
