//! The one sort. Each type of key would put another copy of the standard library's into the page.

pub(crate) trait Ranking<T> {
    /// Lowest first. Items of one rank keep their order.
    fn sort_by_rank<R: Into<u64>>(&mut self, rank: impl FnMut(&T) -> R);
}

impl<T> Ranking<T> for [T] {
    fn sort_by_rank<R: Into<u64>>(&mut self, mut rank: impl FnMut(&T) -> R) {
        apply(self.iter().map(|item| rank(item).into()).collect(), &mut |a, b| self.swap(a, b));
    }
}

/// The first part of a rank decides, and the second breaks ties.
pub(crate) fn pair(first: impl Into<u32>, second: impl Into<u32>) -> u64 {
    u64::from(first.into()) << u32::BITS | u64::from(second.into())
}

fn apply(ranks: Vec<u64>, swap: &mut dyn FnMut(usize, usize)) {
    let mut order: Vec<(u64, usize)> = ranks.into_iter().zip(0..).collect();
    order.sort_unstable();
    // Each circle of the permutation is followed once, and its places are marked as their own sources.
    for start in 0..order.len() {
        let mut place = start;
        while order[place].1 != start && order[place].1 != place {
            let source = std::mem::replace(&mut order[place].1, place);
            swap(place, source);
            place = source;
        }
        order[place].1 = place;
    }
}

#[cfg(test)]
mod tests {
    use super::Ranking;

    #[test]
    fn it_sorts_as_the_standard_stable_sort_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<(u8, usize)> = (0..length).map(|index| (random.u8(..9), index)).collect();
            let mut standard = ours.clone();
            ours.sort_by_rank(|(rank, _)| *rank);
            standard.sort_by_key(|(rank, _)| *rank);
            assert_eq!(ours, standard);
        }
    }
}
