//! An ellipsis in a premise's term, which stands for whatever the rule has there.

use super::{Content, Work};
use crate::render::{Printer, Style, Text};
use crate::store::Value;
use crate::written::{Fill, Reading};

/// A longer term can be shortened only as the text format shortens it, so that each line takes bounded work.
const LONGEST_COMPARED: usize = 2_000;

impl Work {
    /// Whether an entry is about this term, as far as it says.
    pub(super) fn has_term(&mut self, entry: usize, term: Value) -> bool {
        let Some(stated) = self.entries[entry].statement() else { return false };
        match stated.term_fill {
            Fill::Given => self.tutor.accepts(stated.goal.term, term),
            Fill::Open => false,
            Fill::Elided => {
                let written = stated.term_span.after(self.entries[entry].own.start).of(&self.text);
                self.shortens(written, &|printer| printer.term(term))
            }
        }
    }

    /// Whether `written` is what `print` gives, with some stretches left out.
    pub(super) fn shortens(&self, written: &str, print: &dyn Fn(&Printer) -> Text) -> bool {
        let pieces: Vec<String> = written.split('…').map(|piece| self.words(piece)).collect();
        [Style::ROOMY.term_room, Style::WRITTEN_OUT.term_room, LONGEST_COMPARED].into_iter().any(|term_room| {
            let whole = self.words(
                &print(&Printer { style: Style { term_room, ..self.tutor.style }, ..self.tutor.printer() }).plain(),
            );
            let (Some((first, later)), Some(last)) = (pieces.split_first(), pieces.last()) else { return false };
            let middle = whole.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
            middle
                .and_then(|middle| {
                    later[..later.len().saturating_sub(1)]
                        .iter()
                        .try_fold(middle, |rest, piece| Some(rest.split_once(piece)?.1))
                })
                .is_some()
        })
    }

    /// In their standard spellings, and marked off so that one word cannot match a part of another.
    fn words(&self, text: &str) -> String {
        self.tokens(text).iter().flat_map(|token| [" ", &token.text, " "]).collect()
    }

    /// Gives an entry with an ellipsis the first of these terms that it could mean.
    pub(super) fn complete(&mut self, entry: usize, terms: &[Value]) {
        let Some(mut stated) = self.entries[entry].statement().filter(|it| it.term_fill == Fill::Elided) else {
            return;
        };
        if let Some(&term) = terms.iter().find(|&&term| self.has_term(entry, term)) {
            (stated.goal.term, stated.term_fill) = (term, Fill::Given);
            self.entries[entry].content = Content::Read(Reading::Judgement(stated));
        }
    }
}
