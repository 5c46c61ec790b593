//! Rules to compile.

/// Fifty rules of the kinds that a phonology has, in a notation that foma reads too.
pub fn cascade(mut seed: u64) -> String {
    let mut pick = |options: &'static str| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let options: Vec<&str> = options.split(' ').collect();
        options[(seed >> 33) as usize % options.len()]
    };
    const VOWELS: &str = "a e i o u";
    const CONSONANTS: &str = "p t k b d g f s z h m n l r w j";
    let rule = |index: usize| match index % 5 {
        0 => format!("{} -> {} || V _ V", pick(CONSONANTS), pick(CONSONANTS)),
        1 => format!("{} -> {} || _ {}", pick(VOWELS), pick(VOWELS), pick(CONSONANTS)),
        2 => format!("{} -> 0 || {} _ .#.", pick(CONSONANTS), pick(VOWELS)),
        3 => format!("{} -> {} || {} _", pick(CONSONANTS), pick(CONSONANTS), pick(CONSONANTS)),
        _ => format!("{} -> {} || _ {}", pick(CONSONANTS), pick(CONSONANTS), pick(VOWELS)),
    };
    format!("define V a | e | i | o | u ;\nregex {} ;\n", (0..50).map(rule).collect::<Vec<_>>().join("\n.o. "))
}

/// A hundred different rules, ten of them with `\p{L}`.
pub fn one_liners() -> Vec<String> {
    let rule = |n: usize| match n % 10 {
        0 => format!(r"\p{{L}}+ @-> ... {{<{n}>}}"),
        1..=3 => format!("{{word{n}}} @-> {{other{n}}}"),
        4 | 5 => format!("[a..z]+ @-> {{[}} ... {{{n}]}}"),
        6 | 7 => format!("a -> {{{n}}} || [b | c] _ d"),
        8 => format!(r#"[" " | "\t"]+ @-> {{{n}}}"#),
        _ => format!("(d) a* n+ @-> {{{n}}}"),
    };
    (0..100).map(rule).collect()
}

pub const LOGOS_PROGRAM: &str = r#"
use logos::Logos;

#[derive(Logos)]
enum Token {
    #[regex("ab|b|ba|aba")]
    Match,
}

fn main() {
    println!("{}", Token::lexer("aba").count());
}
"#;
