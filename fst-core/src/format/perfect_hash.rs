//! Writes a table of whole inputs as a perfect hash: hash, displace and compress (Belazzougui, Botelho and
//! Dietzfelbinger, 2009).
//!
//! The buckets are placed from the fullest down. Each takes the first displacement that sends all its keys to free
//! slots. Say that a bucket of two keys has taken the slots 0 and 3. A later one whose key goes to slot 3 with
//! displacement 0, and to slot 1 with displacement 1, stores 1.

use fst_runtime::__private::{Key, PerfectHash};

use super::Writer;
use crate::tuning::{KEYS_PER_BUCKET, MAX_LOOKUP_SEEDS, SLOTS_PER_100_KEYS};

/// The arguments of `PerfectHash::read`, for keys with their values. `None` if one is too long for its field.
pub(crate) fn write(entries: &[[String; 2]]) -> Option<(Vec<u8>, String)> {
    let keys: Vec<Key<'_>> = entries.iter().map(|[key, _]| Key::new(key.as_bytes())).collect();
    let mut seeds = (1..=MAX_LOOKUP_SEEDS).map(|number| number.wrapping_mul(0xD1B5_4A32_D192_ED03));
    let (seed, (displacements, owners)) = seeds.find_map(|seed| Some((seed, place(&keys, seed)?)))?;
    let (mut slots, mut text) = (Vec::new(), String::from(" "));
    for owner in owners {
        // A free slot holds what no input can give: words that are not 0, with the length 0.
        let (mut words, mut place) = ([u64::MAX; 2], 1);
        if let Some(index) = owner {
            let [key, value] = &entries[index];
            let [key_length, value_length] = [key, value].map(|text| u16::try_from(text.len()).ok().map(u64::from));
            place = u64::from(u32::try_from(text.len()).ok()?) | key_length? << 32 | value_length? << 48;
            words = keys[index].words;
            text += value;
            text += if key.len() > Key::EXACT { key } else { "" };
        }
        slots.extend([words[0], words[1], place].map(u64::to_le_bytes));
    }
    // No value lies at either end of the text, where the check of its bounds would take another branch.
    text.push(' ');
    let mut writer = Writer::default();
    let longest_key = u16::try_from(entries.iter().map(|[key, _]| key.len()).max().unwrap_or(0)).ok()?;
    writer.bytes(&seed.to_le_bytes()).bytes(&longest_key.to_le_bytes()).items(&displacements).items(&slots);
    Some((writer.0, text))
}

/// The displacement of each bucket, and the key in each slot.
type Placement = (Vec<[u8; 2]>, Vec<Option<usize>>);

fn place(keys: &[Key<'_>], seed: u64) -> Option<Placement> {
    let mut buckets = vec![Vec::new(); keys.len() / KEYS_PER_BUCKET + 1];
    for (index, key) in keys.iter().enumerate() {
        let hash = key.hash(seed);
        let bucket = PerfectHash::bucket(hash, buckets.len());
        buckets[bucket].push((hash, index));
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut owners) =
        (vec![[0; 2]; buckets.len()], vec![None; keys.len() * SLOTS_PER_100_KEYS / 100 + 1]);
    let mut taken = Vec::new();
    for bucket in order {
        let displacement = (0..=u16::MAX).find(|&displacement| {
            taken.clear();
            buckets[bucket].iter().all(|&(hash, _)| {
                let slot = PerfectHash::slot(hash, displacement, owners.len());
                let is_free = owners[slot].is_none() && !taken.contains(&slot);
                taken.push(slot);
                is_free
            })
        })?;
        displacements[bucket] = displacement.to_le_bytes();
        taken.iter().zip(&buckets[bucket]).for_each(|(&slot, &(_, index))| owners[slot] = Some(index));
    }
    Some((displacements, owners))
}
