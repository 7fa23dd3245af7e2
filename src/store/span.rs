//! Places in a text.

/// A range of bytes in the text as the user gave it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The same place, in a text that has `offset` more bytes in front.
    pub(crate) fn after(self, offset: u32) -> Span {
        Span { start: self.start + offset, end: self.end + offset }
    }

    /// Without the white space at its ends.
    pub(crate) fn trimmed(self, text: &str) -> Span {
        let is_space = |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}');
        let rest = self.of(text).trim_start_matches(is_space);
        Span::new(0, rest.trim_end_matches(is_space).len()).after(self.end - rest.len() as u32)
    }

    pub fn covers(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub fn of(self, text: &str) -> &str {
        text.get(self.start as usize..self.end as usize).unwrap_or("")
    }

    /// The line and column of the start, from 1. Columns count characters.
    pub fn line_and_column(self, text: &str) -> (usize, usize) {
        let (mut line, mut column, mut previous) = (1, 1, ' ');
        for character in text.get(..self.start as usize).unwrap_or(text).chars() {
            match character {
                '\n' if previous == '\r' => {}
                '\u{feff}' => {}
                _ if is_line_end(character) => (line, column) = (line + 1, 1),
                _ => column += 1,
            }
            previous = character;
        }
        (line, column)
    }

    pub fn line(self, text: &str) -> usize {
        self.line_and_column(text).0
    }
}

pub fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
