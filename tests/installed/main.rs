//! A user's program, which `.ci/installed` builds outside the checkout. It uses each macro.

use fst_replace::{Relation, Transducer, relation, replace};

static TYPOS: Transducer = replace!(file = "rules/typos.foma");
static MARK: Transducer = replace!(r#"\p{Lu} \p{Ll}+ @-> "<" ... ">""#);
static SOURCES: Relation = relation!("a -> b", up = true);

fn main() {
    assert_eq!(TYPOS.apply("teh cat adn I"), "the cat and I");
    assert_eq!(MARK.apply("see Émile"), "see <Émile>");
    assert!(SOURCES.outputs("b").eq(["a", "b"]));
}
