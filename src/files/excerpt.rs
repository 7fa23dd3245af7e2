//! A stretch of a file that knows its place.

use std::ops::Range;

use crate::store::{Span, is_line_end};

#[derive(Clone, Copy, Debug)]
pub(super) struct Excerpt<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Excerpt<'a> {
    pub fn whole(text: &'a str) -> Excerpt<'a> {
        Excerpt { text, start: 0 }
    }

    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    pub fn slice(self, range: Range<usize>) -> Excerpt<'a> {
        Excerpt { start: self.start + range.start, text: &self.text[range] }
    }

    /// What is before and after a place, each trimmed.
    pub fn cut(self, at: Range<usize>) -> (Excerpt<'a>, Excerpt<'a>) {
        (self.slice(0..at.start).trim(), self.slice(at.end..self.text.len()).trim())
    }

    pub fn trim(self) -> Excerpt<'a> {
        let rest = self.text.trim_start_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
        Excerpt { text: rest.trim_end(), start: self.start + self.text.len() - rest.len() }
    }

    pub fn split_once(self, separator: &str) -> Option<(Excerpt<'a>, Excerpt<'a>)> {
        self.text.find(separator).map(|at| self.cut(at..at + separator.len()))
    }

    /// Some parts may be empty.
    pub fn split(self, is_separator: fn(char) -> bool) -> impl Iterator<Item = Excerpt<'a>> {
        let mut start = self.start;
        self.text.split_inclusive(is_separator).map(move |text| {
            let own = start;
            start = own + text.len();
            Excerpt { text: text.strip_suffix(is_separator).unwrap_or(text), start: own }
        })
    }

    /// Trimmed, with either kind of line end.
    pub fn lines(self) -> impl Iterator<Item = Excerpt<'a>> {
        let ends_return = move |line: &Excerpt| {
            line.is_empty()
                && self.text[..line.start - self.start].ends_with('\r')
                && self.text[line.start - self.start..].starts_with('\n')
        };
        self.split(is_line_end).filter(move |line| !ends_return(line)).map(Excerpt::trim)
    }

    pub fn words(self) -> impl Iterator<Item = Excerpt<'a>> {
        self.split(char::is_whitespace).filter(|word| !word.is_empty())
    }

    /// The items of a list with commas.
    pub fn items(self) -> impl Iterator<Item = Excerpt<'a>> {
        self.split(|character| character == ',').map(Excerpt::trim)
    }

    /// The parts that a tab, or two spaces or more, keep apart.
    pub fn columns(self) -> Vec<Excerpt<'a>> {
        let mut columns: Vec<Excerpt> = Vec::new();
        for word in self.words() {
            let gap = |last: &Excerpt| &self.text[last.span().end as usize - self.start..word.start - self.start];
            match columns.last_mut() {
                Some(last) if gap(last).chars().count() == 1 && gap(last) != "\t" => *last = self.between(*last, word),
                _ => columns.push(word),
            }
        }
        columns
    }

    /// From the start of one of its parts to the end of another.
    pub fn between(self, first: Excerpt, last: Excerpt) -> Excerpt<'a> {
        self.slice(first.start - self.start..last.start + last.text.len() - self.start)
    }

    /// What follows, if it starts with this word.
    pub fn after(self, word: &str) -> Option<Excerpt<'a>> {
        let rest = self.text.strip_prefix(word).filter(|rest| rest.is_empty() || rest.starts_with(char::is_whitespace));
        rest.map(|_| self.cut(0..word.len()).1)
    }

    /// A `#` starts a comment at the start of a line, or between spaces. So `#t` can be a word.
    pub fn without_comment(self) -> Excerpt<'a> {
        if !self.text.contains('#') {
            return self;
        }
        let mark =
            self.words().find(|word| word.text == "#" || (word.start == self.start && word.text.starts_with("##")));
        mark.map_or(self, |mark| self.slice(0..mark.start - self.start).trim())
    }

    pub fn unquoted(self) -> &'a str {
        self.text.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')).unwrap_or(self.text)
    }
}
