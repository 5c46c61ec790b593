//! A user's program, which `.ci/installed` builds outside the checkout. It uses each macro.

use fst_replace::{Aligner, Finder, Relation, Transducer, align, find, relation, replace};

static TYPOS: Transducer = replace!(file = "rules/typos.foma");
static MARK: Transducer = replace!(r#"\p{Lu} \p{Ll}+ @-> "<" ... ">""#);
static SOURCES: Relation = relation!("a -> b", up = true);
static NUMBERS: Finder = find!("0..9+");
static SQUEEZE: Aligner = align!(r#"" "+ @-> " ""#);

fn main() {
    assert_eq!(TYPOS.apply("teh cat adn I"), "the cat and I");
    assert_eq!(MARK.apply("see Émile"), "see <Émile>");
    assert!(SOURCES.outputs("b").eq(["a", "b"]));
    assert_eq!(NUMBERS.find_iter("in 1996").next().map(|found| found.range()), Some(3..7));
    assert_eq!(SQUEEZE.apply("a   b").input_range(2..3), 4..5);
}
