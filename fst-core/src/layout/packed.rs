//! Writes the runtime's bit-packed `Records`.

use fst_runtime::__private::Records;

use crate::support::{Budget, Exhausted, Within};

pub(crate) struct Packed<const N: usize> {
    bytes: Vec<u8>,
    widths: [u8; N],
    count: u32,
}

impl<const N: usize> Packed<N> {
    /// A value too wide for a field counts as an exhausted budget: such a table would pass 100 MB.
    pub(super) fn new(records: &[[u32; N]], budget: &Budget) -> Within<Self> {
        budget.spend(N * records.len())?;
        let values = records.as_flattened();
        let mut all_bits = [0; N];
        let mut index = 0;
        while index < values.len() {
            all_bits[index % N] |= values[index];
            index += 1;
        }
        let widths = all_bits.map(|bits: u32| (u32::BITS - bits.leading_zeros()) as u8);
        if widths.iter().any(|&width| width > Records::<N>::MAX_WIDTH) {
            return Err(Exhausted);
        }
        let mut bytes = Vec::new();
        let (mut waiting, mut waiting_bits) = (0_u64, 0);
        index = 0;
        while index < values.len() {
            waiting |= (values[index] as u64) << waiting_bits;
            waiting_bits += widths[index % N];
            while waiting_bits >= 8 {
                bytes.push(waiting as u8);
                (waiting, waiting_bits) = (waiting >> 8, waiting_bits - 8);
            }
            index += 1;
        }
        bytes.extend((waiting as u32).to_le_bytes());
        Ok(Self { bytes, widths, count: records.len() as u32 })
    }

    pub(crate) fn view(&self) -> Records<'_, N> {
        Records { bytes: &self.bytes, widths: self.widths, count: self.count }
    }

    pub(crate) fn size(&self) -> usize {
        self.bytes.len()
    }
}
