//! Runs a step that has no net as its compiled function.
//!
//! That function takes text, where the symbol `ts` and the characters `t s` would be alike. So it is compiled with an
//! escape sequence as the spelling of each multi-character symbol. If `␛` is the escape character, the symbols `ts a ␛`
//! go in as `␛0;a␛1;`, and what comes out is cut at the same sequences.

use super::cutting::cut;
use super::listing::Listing;
use crate::eval::{Rules, Term};
use crate::net::{Alphabet, Net, Symbol};
use crate::rules::Parallel;
use crate::support::{Budget, Exhausted, Within};
use crate::tuning;

/// A noncharacter, so that few rules name it. Any other would do.
const ESCAPE: char = '\u{FFFF}';

/// A compiled function.
pub(crate) type TextFunction = Box<dyn Fn(&str) -> String>;

/// Compiles a term with these spellings, if it is a total function.
pub(crate) type Compile<'a> = dyn Fn(&Term, Alphabet) -> Option<TextFunction> + 'a;

pub(super) struct CompiledStep {
    function: TextFunction,
    /// Each escape sequence with its symbol.
    escapes: Vec<(String, Symbol)>,
}

impl CompiledStep {
    /// `named` are the multi-character symbols that the step may meet or write, ascending.
    pub(super) fn new(
        step: &Term,
        named: &[Symbol],
        compile: &Compile<'_>,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Option<Self> {
        let multis: Vec<Symbol> = named.iter().copied().filter(|&code| alphabet.flag(code).is_none()).collect();
        if multis.is_empty() {
            return Some(Self { function: compile(step, alphabet.clone())?, escapes: Vec::new() });
        }
        let escape = alphabet.code(ESCAPE);
        let escapes: Vec<_> = (0..)
            .zip(multis.iter().chain([&escape]))
            .map(|(number, &code)| (format!("{ESCAPE}{number};"), code))
            .collect();
        let (of_multis, (of_escape, _)) = (&escapes[..multis.len()], &escapes[multis.len()]);
        let of_escape = cut(of_escape, &[], alphabet);
        let rule = |from: &[Symbol], to: &[Symbol], reads| {
            let body = Net::string(from).cross(&Net::string(to), budget).and_then(|net| net.minimize(budget)).ok()?;
            let parallel = Parallel::everywhere(body, budget).ok()?;
            Some(Term::rules(Rules { parallel, reads, writes: Vec::new(), net: None }, step.span, budget))
        };
        // A rule before the step turns `␛1;` back into a real `␛` of the text, and one after it escapes that again. The
        // first also claims to read every multi-character symbol, so that the function looks for each in its input.
        let steps = vec![rule(&of_escape, &[escape], multis)?, step.clone(), rule(&[escape], &of_escape, Vec::new())?];
        let function = compile(&Term::cascade(steps, step.span, budget).ok()?, alphabet.respelled(of_multis))?;
        Some(Self { function, escapes })
    }

    /// `texts .o. step`. It fails if the texts are too many or have flags.
    pub(super) fn after(&self, texts: &Net, alphabet: &Alphabet, budget: &Budget) -> Within<Net> {
        let language = texts.lower_side(budget)?.minimize(budget)?;
        let listing = Listing::of(&language, tuning::MAX_OUTPUTS_TO_TRACE, alphabet, budget)?;
        if listing.has_more || listing.strings.iter().any(|text| alphabet.has_flags(text)) {
            return Err(Exhausted);
        }
        let spelled = |&symbol: &Symbol| match self.escapes.iter().find(|(_, code)| *code == symbol) {
            Some((sequence, _)) => sequence.clone(),
            None => alphabet.spelled([symbol]),
        };
        let rewrite = |text: &Vec<Symbol>| {
            let output = (self.function)(&text.iter().map(spelled).collect::<String>());
            Net::string(text).cross(&Net::string(&cut(&output, &self.escapes, alphabet)), budget)
        };
        let pairs = listing.strings.iter().map(rewrite).collect::<Within<Vec<_>>>()?;
        texts.compose(&Net::union(&pairs.iter().collect::<Vec<_>>(), budget)?, budget)?.compact(budget)
    }
}
