//! The one sort. Each use of the standard library's adds 2 KB to the page's download, so all share this one.

use std::collections::BTreeSet;

pub trait SortByRank<T> {
    /// A stable sort, least rank first.
    fn sort_by_rank<R: Into<u64>>(&mut self, rank: impl Fn(&T) -> R);
}

impl<T> SortByRank<T> for [T] {
    fn sort_by_rank<R: Into<u64>>(&mut self, rank: impl Fn(&T) -> R) {
        if self.len() > 1 {
            arrange(self.len(), &mut |index| rank(&self[index]).into())
                .for_each(|(here, there)| self.swap(here, there));
        }
    }
}

/// A rank that orders by `major`, and then by `minor`.
pub fn pair(major: u32, minor: u32) -> u64 {
    u64::from(major) << 32 | u64::from(minor)
}

/// `collect` would bring in a sort of its own.
pub fn set_of<T: Ord>(items: impl Iterator<Item = T>) -> BTreeSet<T> {
    let mut set = BTreeSet::new();
    set.extend(items);
    set
}

/// The swaps that put `count` items in order.
#[inline(never)]
fn arrange(count: usize, rank: &mut dyn FnMut(usize) -> u64) -> impl Iterator<Item = (usize, usize)> + use<> {
    let mut sorted: Vec<(u64, usize)> = (0..count).map(|index| (rank(index), index)).collect();
    sorted.sort_unstable();
    for place in 0..count {
        // An item before `place` has been swapped away, to where the one that replaced it was.
        while sorted[place].1 < place {
            sorted[place].1 = sorted[sorted[place].1].1;
        }
    }
    sorted.into_iter().map(|(_, source)| source).enumerate()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::SortByRank;

    proptest! {
        #[test]
        fn agrees_with_the_standard_stable_sort(mut items: Vec<(u8, u8)>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0 % 8);
            items.sort_by_rank(|item| item.0 % 8);
            prop_assert_eq!(items, expected);
        }
    }
}
