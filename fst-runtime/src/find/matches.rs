//! The iterator of matches.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::batches::{Buffered, LargeBatch};
use super::direct::{DirectLexer, DirectMatch};
use super::groups::{GROUPS_AT_ONCE, Group, RuleGroups, UNSET};
use super::short::ShortMatches;
use super::tables::{FindEngine, Finding};
use crate::display::Display;
use crate::fast::search::LeftState;
use crate::format::search::Found;
use crate::text::{as_str, next_boundary};
use crate::tuning::{BARE_METAL, MAX_SHORT_HAYSTACK};

/// The matches in a text, in its order. [`Finder::find_iter`](crate::Finder::find_iter) makes it, and has an example.
#[derive(Clone)]
pub struct Matches<'t> {
    finding: &'t Finding<'t>,
    /// The DFA as generated code, or *direct code*, if it is small enough for that.
    direct: Option<DirectLexer>,
    text: &'t str,
    /// Where direct code goes on.
    at: usize,
    source: MatchSource,
    batch: LargeBatch,
    /// Kept from one `seek` to the next, so that a long left context is not read again for each.
    left: LeftState,
}

/// What gives the next match. A search goes through them in this order, and may leave any out.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
#[repr(u8)]
enum MatchSource {
    /// Nothing has been asked for since the start or the last `seek`.
    Unchosen,
    /// A list that one pass has made of a short text.
    Short(ShortMatches),
    /// One call for each match.
    DirectCode,
    /// It never hands back, since only it remembers the failures that direct code has given up on.
    Tables(Buffered),
    Over,
}

impl<'t> Matches<'t> {
    #[inline]
    pub(crate) fn new(finding: &'t Finding<'t>, direct: Option<DirectLexer>, text: &'t str, offset: usize) -> Self {
        let at = if offset == 0 { 0 } else { next_boundary(text.as_bytes(), offset) };
        Self { finding, direct, text, at, source: MatchSource::Unchosen, batch: None, left: LeftState::default() }
    }

    /// Goes on from `offset`, which is a boundary between characters.
    #[inline]
    #[track_caller]
    pub(crate) fn seek(&mut self, offset: usize) {
        assert!(self.text.is_char_boundary(offset), "`seek` needs an offset between two characters of the text");
        (self.at, self.source) = (offset, MatchSource::Unchosen);
        self.batch = None;
        if offset < self.left.place {
            self.left = LeftState::default();
        }
    }

    /// Moves on to the next source. `skipped_rules` is that of the [`DirectLexer`], and `None` if there is none.
    #[inline(never)]
    fn change_source(&mut self, skipped_rules: Option<u8>) {
        let (finding, text) = (self.finding, self.text.as_bytes());
        let is_short = text.len() <= MAX_SHORT_HAYSTACK;
        match (&self.source, &finding.engine, skipped_rules.filter(|_| !BARE_METAL)) {
            _ if self.at > text.len() => self.source = MatchSource::Over,
            // After a jump, as by a lexer that takes turns with another, most of a list might go unused.
            (MatchSource::Unchosen, FindEngine::DfaSearch(dfa), Some(skipped))
                if is_short && self.at == 0 && dfa.lexer.is_used() =>
            {
                self.source = MatchSource::Short(ShortMatches::NONE);
                if let MatchSource::Short(matches) = &mut self.source {
                    self.at = matches.list(dfa, skipped, text, 0);
                }
            }
            // In a long text with few matches, a prefilter is quicker.
            (MatchSource::Unchosen | MatchSource::Short(_), FindEngine::DfaSearch(dfa), Some(_))
                if is_short || !dfa.skips_first =>
            {
                self.source = MatchSource::DirectCode;
            }
            _ => self.source = MatchSource::Tables(Buffered::new(finding, text, self.at, &mut self.left)),
        }
    }

    /// The next match. Where `direct` is a constant, its code is inlined, and a `match` on the rule needs no branch.
    #[inline(always)]
    pub(crate) fn next_by(&mut self, direct: Option<DirectLexer>) -> Option<Match<'t>> {
        let (finding, text) = (self.finding, self.text);
        let with_rule = |found| Match { finding, text, found, rule: finding.rule(found) };
        loop {
            match (&mut self.source, &finding.engine, direct) {
                (MatchSource::DirectCode, _, Some(DirectLexer { code, .. })) if !BARE_METAL => {
                    let DirectMatch { start, end, outcome, rule } = code(text.as_bytes(), self.at);
                    self.at = end;
                    if outcome != 0 {
                        return Some(Match {
                            finding,
                            text,
                            found: Found { start, end, outcome },
                            rule: rule as usize,
                        });
                    } else if end >= text.len() {
                        return None;
                    }
                }
                (MatchSource::Short(matches), FindEngine::DfaSearch(dfa), _) if !BARE_METAL => {
                    if let Some((found, rule)) = matches.next(dfa) {
                        return Some(Match { finding, text, found, rule });
                    } else if self.at == text.len() {
                        return None;
                    }
                }
                (MatchSource::Tables(tables), ..) => {
                    return tables.next(finding, text.as_bytes(), &mut self.batch).map(with_rule);
                }
                (MatchSource::Over, ..) => return None,
                _ => {}
            }
            self.change_source(direct.map(|direct| direct.skipped_rules));
        }
    }
}

impl<'t> Iterator for Matches<'t> {
    type Item = Match<'t>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'t>> {
        self.next_by(self.direct)
    }
}

impl FusedIterator for Matches<'_> {}

impl fmt::Debug for Matches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}

/// One match of a [`Finder`](crate::Finder).
///
/// ```
/// let found = fst_replace::find!("{cat} @-> {dog}, 0..9+ @-> N").find("all 12 cats").unwrap();
/// assert_eq!((found.as_str(), found.start(), found.end()), ("12", 4, 6));
/// assert_eq!(found.range(), 4..6);
/// assert_eq!(found.rule(), 1);
/// assert_eq!(found.replacement().to_string(), "N");
/// ```
#[derive(Clone, Copy)]
pub struct Match<'t> {
    finding: &'t Finding<'t>,
    text: &'t str,
    found: Found,
    rule: usize,
}

impl<'t> Match<'t> {
    /// Its bytes in the text that was searched.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.found.start..self.found.end
    }

    /// The offset of its first byte.
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.found.start
    }

    /// The offset after its last byte.
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.found.end
    }

    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'t str {
        self.text.get(self.range()).unwrap_or("")
    }

    /// Which of the parallel rules has matched, from 0 in written order. It is 0 for a language.
    #[inline]
    #[must_use]
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// The group with this number, if there is one and it took part. Groups count from 1 in the order in which they
    /// open, and 0 is the whole match. Each call reads the match once.
    ///
    /// ```
    /// let found = fst_replace::find!(r#"@regex"(\d+)-(?<day>\d+)""#).find("on 07-04").unwrap();
    /// assert_eq!(found.get(1).unwrap().as_str(), "07");
    /// assert_eq!(found.name("day").unwrap().range(), 6..8);
    /// assert!(found.get(3).is_none());
    /// ```
    #[must_use]
    pub fn get(&self, number: usize) -> Option<Group<'t>> {
        let Some(slot) = number.checked_sub(1) else { return Group::new(self.text, [self.start(), self.end()]) };
        self.group(|groups| (slot < groups.count).then_some(slot))
    }

    /// The group with this name, if there is one and it took part. [`get`](Self::get) has an example.
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Group<'t>> {
        self.group(|groups| groups.slot_named(name))
    }

    /// What [`get`](Self::get) gives for 1, 2 and so on, up to the last group. Each call of that reads the match
    /// again, so this is quicker for several groups.
    ///
    /// ```
    /// let found = fst_replace::find!(r#"@regex"(\d+)(\.\d+)?(\w+)""#).find("12kg").unwrap();
    /// let texts: Vec<_> = found.groups().map(|group| Some(group?.as_str())).collect();
    /// assert_eq!(texts, [Some("12"), None, Some("kg")]);
    /// ```
    #[inline]
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Option<Group<'t>>> + use<'t> {
        let (text, ends, groups) =
            (self.text, [self.start(), self.end()], RuleGroups::read(self.finding.groups, self.rule));
        let mut known = [[UNSET; 2]; GROUPS_AT_ONCE];
        (0..groups.as_ref().map_or(0, |groups| groups.count)).map(move |slot| {
            if slot.is_multiple_of(GROUPS_AT_ONCE) {
                groups.as_ref()?.with_slots(text.as_bytes(), ends, |slots| {
                    known = core::array::from_fn(|index| slots.get(slot + index).copied().unwrap_or([UNSET; 2]));
                });
            }
            Group::new(text, known[slot % GROUPS_AT_ONCE])
        })
    }

    fn group(&self, slot: impl FnOnce(&RuleGroups<'_>) -> Option<usize>) -> Option<Group<'t>> {
        let groups = RuleGroups::read(self.finding.groups, self.rule)?;
        let slot = slot(&groups)?;
        Group::new(
            self.text,
            groups.with_slots(self.text.as_bytes(), [self.start(), self.end()], |slots| slots.get(slot).copied())?,
        )
    }

    /// What that rule writes for it, with no heap. For a language, that is the match itself.
    #[must_use]
    pub fn replacement(&self) -> impl fmt::Display + use<'t> {
        let Self { finding, text, found, rule } = *self;
        Display(move |write: &mut dyn FnMut(&str)| {
            finding.replace(finding.body(rule), found, text.as_bytes(), |piece, [start, end]| {
                write(piece.get(start..end).and_then(as_str).unwrap_or(""));
            });
        })
    }
}

/// Two matches are equal if they have the same range, text and rule.
impl PartialEq for Match<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.range(), self.rule) == (other.range(), other.rule) && self.as_str() == other.as_str()
    }
}

impl Eq for Match<'_> {}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("range", &self.range()).field("text", &self.as_str()).field("rule", &self.rule).finish()
    }
}
