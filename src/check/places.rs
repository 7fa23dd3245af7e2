//! From places in the text to its lines and entries, and back.

use super::Work;
use crate::store::is_line_end;

impl Work {
    /// From 1.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The byte after a line's last character.
    pub fn end_of(&self, line: usize) -> usize {
        let next = self.line_starts.get(line).map_or(self.text.len(), |&start| start as usize);
        self.text[..next].trim_end_matches(is_line_end).len()
    }

    /// The entry that a place in the text is in, or else the last one before it.
    pub fn entry_at(&self, offset: u32) -> usize {
        self.entries.partition_point(|entry| self.line_of(entry.span.start) <= self.line_of(offset)).saturating_sub(1)
    }
}
