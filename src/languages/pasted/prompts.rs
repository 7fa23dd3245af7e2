//! A session at the toplevel of ML or OCaml: its prompts, and what it answered.

use super::Rereading;
use crate::store::{Span, is_line_end};
use crate::syntax::masks::blank;

struct Toplevel {
    prompts: &'static [&'static str],
    /// In front of each further line of one entry.
    continuation: &'static [&'static str],
    /// Ends an entry.
    terminator: &'static str,
}

const ML: Toplevel = Toplevel { prompts: &["- ", "> "], continuation: &["= ", "# "], terminator: ";" };
const OCAML: Toplevel = Toplevel { prompts: &["# ", "utop # "], continuation: &[], terminator: ";;" };

impl Rereading<'_> {
    pub(super) fn drop_prompts(&mut self) {
        let toplevel = match self.language.dialect.keywords {
            keywords if keywords.contains(&"fn") => ML,
            keywords if keywords.contains(&"fun") => OCAML,
            _ => return,
        };
        let is_session = toplevel.prompts.iter().any(|prompt| self.text.trim_start().starts_with(prompt));
        // Without an ending, `- 1` is more likely a negative number, and `# sum` a comment.
        if !is_session || !self.text.contains(toplevel.terminator) {
            return;
        }
        let (mut start, mut in_entry) = (0, false);
        for line in self.text.clone().split_inclusive(is_line_end) {
            let indent = line.len() - line.trim_start().len();
            let marks = if in_entry { toplevel.continuation } else { toplevel.prompts };
            let mark = marks.iter().find(|mark| line[indent..].starts_with(**mark));
            let is_input = in_entry || mark.is_some();
            let dropped = if is_input { indent + mark.map_or(0, |mark| mark.len()) } else { line.len() };
            if mark.is_some() {
                let message = "this is read as a toplevel session, without its prompts and its answers";
                self.note(Span::new(start + indent, start + dropped), message);
            }
            in_entry = is_input && !line.trim_end().ends_with(toplevel.terminator);
            blank(&mut self.text, Span::new(start, start + dropped));
            start += line.len();
        }
    }
}
