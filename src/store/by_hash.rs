//! Maps whose keys are hashes or small numbers, for which the standard hasher is too slow.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type ByKey<K, T> = HashMap<K, T, BuildHasherDefault<Spread>>;
pub(crate) type ByHash<T> = ByKey<u32, T>;

/// The table reads both the low bits and the high ones.
#[derive(Default)]
pub(crate) struct Spread(u32);

impl Hasher for Spread {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| super::mix(hash, byte.into()));
    }

    fn write_u32(&mut self, hash: u32) {
        self.0 = hash;
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = super::mix(super::mix(self.0, (key >> u32::BITS) as u32), key as u32);
    }

    fn finish(&self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}
