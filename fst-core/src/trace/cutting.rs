//! Cuts an input into symbols, as the compiled rule does.

use std::sync::OnceLock;

use crate::analysis::Readable;
use crate::eval::{StepKind, Term, Value};
use crate::net::{Alphabet, Net, Symbol, Symbols};
use crate::support::{Account, Budget, Exhausted, Within};

pub(super) struct Cutter {
    whole: Term,
    /// The multi-character symbols that the rule names where it reads.
    spellings: Vec<(String, Symbol)>,
    /// The symbols that the rule accepts in some input. Only they are looked for. This can take long to find out, so it
    /// waits for an input that holds one of the `spellings`.
    accepted: OnceLock<Vec<Symbols>>,
}

impl Cutter {
    pub(super) fn new(whole: &Term, named: &[Symbol], alphabet: &Alphabet) -> Self {
        let is_text = |code: &&Symbol| alphabet.flag(**code).is_none();
        let spellings: Vec<_> = named.iter().filter(is_text).map(|&code| (alphabet.spelled([code]), code)).collect();
        Self { whole: whole.clone(), spellings, accepted: OnceLock::new() }
    }

    pub(super) fn cut(&self, input: &str, alphabet: &Alphabet, account: Account) -> Vec<Symbol> {
        let is_accepted = |code| {
            let find =
                || accepted(&self.whole, alphabet, &Budget::new(account, None)).unwrap_or_else(|_| vec![Alphabet::ANY]);
            self.accepted.get_or_init(find).iter().any(|range| range.contains(code))
        };
        let is_sought = |(spelling, code): &&(String, Symbol)| input.contains(spelling) && is_accepted(*code);
        cut(input, &self.spellings.iter().filter(is_sought).cloned().collect::<Vec<_>>(), alphabet)
    }
}

/// `text` as symbols: from the left, the longest of the `spellings` or else a character.
pub(super) fn cut(mut text: &str, spellings: &[(String, Symbol)], alphabet: &Alphabet) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some(first) = text.chars().next() {
        let found = spellings.iter().filter(|(spelling, _)| text.starts_with(spelling));
        let longest = found.map(|(spelling, code)| (spelling.len(), *code)).max();
        let (length, code) = longest.unwrap_or_else(|| (first.len_utf8(), alphabet.code(first)));
        symbols.push(code);
        text = &text[length..];
    }
    symbols
}

/// The symbols in the domain of `whole`. With no flags, that is built from the last step up.
fn accepted(whole: &Term, alphabet: &Alphabet, budget: &Budget) -> Within<Vec<Symbols>> {
    if whole.steps().iter().flat_map(|step| step.named()).any(|named| alphabet.has_flags(named)) {
        return accepted_with_flags(&whole.value(budget).map_err(|_| Exhausted)?, alphabet, budget);
    }
    let is_total = |step: &&Term| matches!(step.as_step(), Some(StepKind::Rules(rules)) if rules.parallel.is_total());
    let mut domain = Net::universe();
    for step in whole.steps().into_iter().rev().skip_while(is_total) {
        let net = step.value(budget).map_err(|_| Exhausted)?.net;
        domain = net.compose(&domain.compact(budget)?, budget)?.upper_side(budget)?;
    }
    Ok(upper_symbols(&domain))
}

/// Flags may bar every path through a symbol. A graph still looks for it, unless those flags were taken out.
fn accepted_with_flags(value: &Value, alphabet: &Alphabet, budget: &Budget) -> Within<Vec<Symbols>> {
    Ok(match Readable::of(value, alphabet, budget)? {
        Ok(Readable { sought, .. }) if !sought.is_empty() => sought.into_iter().map(Symbols::one).collect(),
        // It may have had all its flags taken out, and its symbols spelled.
        _ => upper_symbols(&value.obeying_flags(alphabet, budget)?.net.trim(budget)?),
    })
}

fn upper_symbols(net: &Net) -> Vec<Symbols> {
    Symbols::merged(net.arcs.items.iter().map(|arc| arc.upper).collect())
}
