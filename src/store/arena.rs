//! Vectors whose large blocks pass from one run to the next. Left to the allocator, a freed block is split by small
//! allocations, the next run needs a new one, and a wasm memory, which never shrinks, creeps up from edit to edit.

use std::any::Any;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut, RangeInclusive};

/// The bytes of a block that is worth keeping. The default limit on nodes needs none larger.
const KEPT_BYTES: RangeInclusive<usize> = 1 << 20..=64 << 20;

thread_local! {
    /// Empty vectors of several types: of each, no more than were once in use together.
    static SPARES: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

pub struct Arena<T: 'static> {
    items: Vec<T>,
    /// It drew on the spares, and so goes back to them.
    is_borrowed: bool,
}

impl<T> Arena<T> {
    /// Makes room for `count` items in all, if the memory is to be had.
    pub fn make_room(&mut self, count: usize) {
        // Like sizes let one run's block serve the next.
        let room = count.next_power_of_two();
        if room > self.capacity() && !self.is_borrowed && KEPT_BYTES.contains(&(room * size_of::<T>())) {
            let mut block = take_spare(room);
            let _ = block.try_reserve_exact(room);
            block.append(&mut self.items);
            (self.items, self.is_borrowed) = (block, true);
        } else {
            let _ = self.items.try_reserve_exact(room.saturating_sub(self.items.len()));
        }
    }

    /// Makes room for `times` as many items as there are.
    pub fn reserve_times(&mut self, times: f32) {
        self.make_room((self.len() as f32 * times) as usize);
    }
}

/// The smallest spare with `room`, or else one to enlarge, or else a new vector.
fn take_spare<T: 'static>(room: usize) -> Vec<T> {
    SPARES.with_borrow_mut(|spares| {
        let misfit =
            |index: usize| Some((spares[index].downcast_ref::<Vec<T>>()?.capacity().wrapping_sub(room), index));
        let best = (0..spares.len()).filter_map(misfit).min();
        best.and_then(|(_, index)| spares.swap_remove(index).downcast().ok()).map_or_else(Vec::new, |spare| *spare)
    })
}

impl<T> Drop for Arena<T> {
    fn drop(&mut self) {
        if self.is_borrowed && KEPT_BYTES.contains(&(self.capacity() * size_of::<T>())) {
            self.items.clear();
            let spare = Box::new(std::mem::take(&mut self.items));
            // The spares are gone already if the thread is ending.
            let _ = SPARES.try_with(|spares| spares.borrow_mut().push(spare));
        }
    }
}

impl<T> From<Vec<T>> for Arena<T> {
    fn from(items: Vec<T>) -> Arena<T> {
        Arena { items, is_borrowed: false }
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Arena<T> {
        Vec::new().into()
    }
}

impl<T: Clone> Clone for Arena<T> {
    fn clone(&self) -> Arena<T> {
        self.items.clone().into()
    }
}

impl<T> Deref for Arena<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for Arena<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

impl<'a, T> IntoIterator for &'a Arena<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::{Arena, SPARES};

    fn arena(item: u32, room: usize) -> Arena<u32> {
        let mut arena = Arena::from(vec![item]);
        arena.make_room(room);
        arena
    }

    #[test]
    fn a_block_serves_the_next_arena_without_its_items() {
        let block = arena(1, 2_000_000).as_ptr();
        let next = arena(2, 300_000);
        assert_eq!((next.as_ptr(), &next[..]), (block, &[2][..]));
    }

    #[test]
    fn spares_do_not_pile_up() {
        for room in [10, 300_000, 5_000_000, 1_000_000, 9_000_000] {
            drop(arena(0, room).clone());
        }
        assert_eq!(SPARES.with_borrow(Vec::len), 1);
    }
}
