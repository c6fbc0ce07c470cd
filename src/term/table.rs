//! [`Table`]: the hash index of the store. Interning is most of the time that reading takes, and a general
//! hash map is slow in a module that is optimised for size.

/// Numbers, found by a hash of what they stand for. Open addressing, at most half full.
#[derive(Clone)]
pub struct Table {
    /// A hash in the high half, and the number plus one in the low; 0 marks a free slot.
    slots: Vec<u64>,
    len: usize,
}

/// Adds `word` to a hash that started at 0.
#[inline(always)]
pub fn mix(hash: u32, word: u32) -> u32 {
    let product = u64::from(hash ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product >> 32) as u32
}

impl Default for Table {
    fn default() -> Table {
        Table { slots: vec![0; 128], len: 0 }
    }
}

impl Table {
    /// The number that has `hash` and `is_it`. If there is none, `new` is entered and returned.
    #[inline(always)]
    pub fn find_or_insert(&mut self, hash: u32, new: u32, is_it: impl Fn(u32) -> bool) -> u32 {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let slot @ 1.. = self.slots[at] {
            if (slot >> 32) as u32 == hash && is_it(slot as u32 - 1) {
                return slot as u32 - 1;
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = u64::from(hash) << 32 | u64::from(new + 1);
        self.len += 1;
        if 2 * self.len > mask {
            self.grow();
        }
        new
    }

    fn grow(&mut self) {
        let mut slots = vec![0; 4 * self.slots.len()];
        let mask = slots.len() - 1;
        for &slot in &self.slots {
            if slot != 0 {
                let mut at = (slot >> 32) as usize & mask;
                while slots[at] != 0 {
                    at = (at + 1) & mask;
                }
                slots[at] = slot;
            }
        }
        self.slots = slots;
    }
}
