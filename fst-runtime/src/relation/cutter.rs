//! Cuts the input into symbols, longest first, and gives the class of each.

#[cfg(feature = "__compiler")]
use alloc::{collections::VecDeque, vec::Vec};

#[cfg(feature = "__compiler")]
use crate::tables::Writer;
use crate::tables::{Pages, Reader};

/// The class of the end of the input.
pub(super) const END: u32 = 0;
/// Marks the class of a character that some multi-character symbol starts with.
const OPENS: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct Cutter<'a> {
    characters: Pages<'a, 4>,
    /// A trie of the spellings, breadth first: each node's first child, and the class of the symbol that
    /// ends there or else 0. One more node ends the last row.
    nodes: &'a [[u8; 8]],
    /// The byte that leads to each node. Those of siblings ascend.
    bytes: &'a [u8],
}

impl<'a> Cutter<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { characters: Pages::read(reader), nodes: reader.items(), bytes: reader.bytes() }
    }

    /// `runs` holds the first character and the class of each run, ascending from `'\0'`. `spellings` holds
    /// each multi-character symbol with its class, ascending.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(runs: &[(char, u32)], spellings: &[(&str, u32)], writer: &mut Writer) {
        let mut openers: Vec<u32> = spellings.iter().filter_map(|it| it.0.chars().next()).map(u32::from).collect();
        openers.dedup();
        let mut starts: Vec<u32> = runs.iter().map(|run| run.0.into()).collect();
        starts.extend(openers.iter().flat_map(|&opener| [opener, opener + 1]));
        starts.sort_unstable();
        starts.dedup();
        let value = |start: u32| {
            let class = runs[runs.partition_point(|run| u32::from(run.0) <= start) - 1].1;
            (start, (class | if openers.binary_search(&start).is_ok() { OPENS } else { 0 }).to_le_bytes())
        };
        Pages::write(&starts.into_iter().map(value).collect::<Vec<_>>(), writer);

        let node = |first_child: usize, class: u32| (first_child as u64 | u64::from(class) << 32).to_le_bytes();
        let (mut nodes, mut bytes) = (Vec::new(), Vec::from([0]));
        let mut queue = VecDeque::from([(spellings, 0)]);
        while let Some((below, depth)) = queue.pop_front() {
            let (class, longer) = match below {
                [(text, class), longer @ ..] if text.len() == depth => (*class, longer),
                _ => (0, below),
            };
            nodes.push(node(bytes.len(), class));
            for child in longer.chunk_by(|a, b| a.0.as_bytes()[depth] == b.0.as_bytes()[depth]) {
                bytes.push(child[0].0.as_bytes()[depth]);
                queue.push_back((child, depth + 1));
            }
        }
        nodes.push(node(bytes.len(), 0));
        writer.items(&nodes).bytes(&bytes);
    }

    /// The class of the symbol that starts at `at`, and where it ends.
    #[inline(always)]
    pub(super) fn symbol(&self, input: &str, at: usize) -> (u32, usize) {
        let (class, end) = match input.as_bytes().get(at) {
            None => return (END, at),
            Some(&byte @ ..0x80) => (self.characters.ascii()[usize::from(byte)], at + 1),
            Some(_) => {
                let character = input.get(at..).and_then(|rest| rest.chars().next()).unwrap_or_default();
                (self.characters.get(character.into()), at + character.len_utf8())
            }
        };
        let class = u32::from_le_bytes(class);
        if class & OPENS == 0 { (class, end) } else { self.longest(input, at).unwrap_or((class & !OPENS, end)) }
    }

    fn longest(&self, input: &str, at: usize) -> Option<(u32, usize)> {
        let node = |index: usize| self.nodes.get(index).map_or(0, |&node| u64::from_le_bytes(node));
        let (mut index, mut found) = (0, None);
        for (end, byte) in (at + 1..).zip(&input.as_bytes()[at..]) {
            let first = node(index) as u32 as usize;
            let children = self.bytes.get(first..node(index + 1) as u32 as usize).unwrap_or_default();
            let Ok(child) = children.binary_search(byte) else { break };
            index = first + child;
            if node(index) >> 32 != 0 {
                found = Some(((node(index) >> 32) as u32, end));
            }
        }
        found
    }
}
