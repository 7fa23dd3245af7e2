//! `begin … end`, as brackets.

use super::Rereading;
use crate::store::Span;
use crate::syntax::masks::overwrite;

pub const BEGIN: &str = "begin";

impl Rereading<'_> {
    pub(super) fn bracket_blocks(&mut self) {
        let tokens = self.tokens();
        let count = |word: &str| tokens.iter().filter(|token| token.is(word)).count();
        // Where there are more `end`s than blocks, the others close the language's own constructs.
        let rivals: &[&str] = match (count("end") > count(BEGIN), self.signature.has_own("assign")) {
            (false, _) => &[],
            (true, true) => &["if", "while"],
            (true, false) => &["let"],
        };
        let mut open: Vec<Option<Span>> = Vec::new();
        for token in &tokens {
            if token.is(BEGIN) {
                open.push(Some(token.span));
            } else if rivals.iter().any(|rival| token.is(rival)) {
                open.push(None);
            } else if ["fi", "od", "done"].iter().any(|closer| token.is(closer)) {
                open.pop_if(|innermost| innermost.is_none());
            } else if token.is("end")
                && let Some(Some(begin)) = open.pop()
            {
                overwrite(&mut self.text, begin, "(    ");
                overwrite(&mut self.text, token.span, "  )");
            }
        }
    }
}
