//! A map whose keys are hashes already.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type ByHash<T> = HashMap<u32, T, BuildHasherDefault<Spread>>;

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

    fn finish(&self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}
