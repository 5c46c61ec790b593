//! Every call fits a thread with 64 KiB of stack, in a user's build with optimisation and without.

use crate::scratch::Scratch;

const PROGRAM: &str = r##"
use fst_replace::{Transducer, align, find, relation, replace};

static RULES: &[Transducer] = &[
    replace!("a @-> x"),
    replace!(r"\p{L}+ @-> ... x"),
    replace!(r#""<" \">"* ">" @-> x || _ a"#),
    replace!("@upper"),
    replace!(r#"" "+ @-> " ""#),
    replace!("a a ->@ x || _ ?^30"),
    replace!("[a^300]+ b @-> x"),
    replace!(TEN_STEPS),
    replace!(r#"@nfd .o. @regex"(\w+) (\w+)" @-> [@group(2) .o. @upper] " " @group(1) .o. @nfc"#),
    replace!(r#"@regex"\([^)]*\)" @-> p .o. @regex"\[[^\]]*\]" @-> q .o. o -> u || _ ?^20 k .o. @regex"<[^>]*>" @-> r
        .o. e -> i || _ ?^20 k .o. @regex"\{[^}]*\}" @-> s .o. i -> y || _ ?^20 k .o. @regex"'[^']*'" @-> t"#),
];

fn calls(text: &str) {
    let mut buffer = vec![0; 4 * text.len() + 16];
    for rule in RULES {
        let (output, mut copied) = (rule.apply(text), Vec::new());
        assert_eq!(rule.apply_to_slice(text, &mut buffer), Ok(&*output));
        assert_eq!(rule.display(text).to_string(), output);
        rule.copy(text.as_bytes(), &mut copied).unwrap();
        assert_eq!(copied, output.as_bytes());
        assert_eq!(rule.apply_bytes(text.as_bytes()), copied);
        _ = rule.stream(vec![0; 1 << 17]).feed(text.as_bytes(), &mut buffer).unwrap();
    }
    for finder in [find!(r"\p{L}+"), find!("a a ->@ x || _ ?^30"), find!("k @-> x || _ ?^300 b"), find!(r#"@regex"(th|k)(.)""#)] {
        assert!(finder.find_iter(text).all(|found| found.groups().flatten().all(|it| it.range().end <= found.end())));
    }
    assert_eq!(relation!("a (->) b").first(text).as_deref(), Some(text));
    assert_eq!(align!("@upper .o. {AA} @-> 0").apply(text).as_str(), text.to_uppercase().replace("AA", ""));
}

fn main() {
    for text in ["the Ölkö <b>a  ".repeat(800), "a".repeat(1500), "'{<[(".to_owned() + &"word ".repeat(2400), "a é".into()] {
        std::thread::Builder::new().stack_size(64 << 10).spawn(move || calls(&text)).unwrap().join().unwrap();
    }
}
"##;

#[test]
fn every_call_fits_a_small_thread() {
    let steps: Vec<String> = ('a'..='j').map(|letter| format!("{letter} -> x || _ ?^20 {letter}")).collect();
    let user = Scratch::user("stack");
    user.write("src/main.rs", PROGRAM.replace("TEN_STEPS", &format!("{:?}", steps.join(" .o. "))));
    user.succeed(&["run"]);
    user.succeed(&["run", "--release"]);
}
