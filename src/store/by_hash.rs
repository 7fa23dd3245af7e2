//! Maps and sets whose keys are handles or hashes. The standard hasher is too slow for those, and each kind of
//! `BTreeMap` adds a kilobyte to the page. Their order differs between machines, so nothing may iterate over one.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type ByKey<K, T> = HashMap<K, T, BuildHasherDefault<Spread>>;
pub(crate) type ByHash<T> = ByKey<u32, T>;
pub(crate) type Seen<K> = HashSet<K, BuildHasherDefault<Spread>>;

/// The table reads both the low bits and the high ones.
#[derive(Default)]
pub(crate) struct Spread(u32);

impl Hasher for Spread {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    fn write_u32(&mut self, key: u32) {
        self.0 = super::mix(self.0, key);
    }

    fn write_u64(&mut self, key: u64) {
        self.write_u32((key >> u32::BITS) as u32);
        self.write_u32(key as u32);
    }

    /// No index here is past 32 bits.
    fn write_usize(&mut self, key: usize) {
        self.write_u32(key as u32);
    }

    fn finish(&self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}
