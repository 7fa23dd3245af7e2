//! Other ways to word a whole judgement: `3 is less than 4` for `3 less than 4 is true`.

use super::Grammar;
use crate::syntax::token::Token;

/// Both have the same metavariables.
#[derive(Clone, Debug)]
pub(crate) struct Wording {
    pub own: Vec<Token>,
    pub other: Vec<Token>,
}

impl Grammar {
    /// A judgement's tokens, in the wording of its form.
    pub fn judgement_tokens(&self, text: &str) -> Vec<Token> {
        let tokens = self.tokens(text, 0);
        self.wordings.iter().find_map(|wording| self.reworded(&tokens, wording)).unwrap_or(tokens)
    }

    /// Each metavariable takes the tokens up to the next word.
    fn reworded(&self, tokens: &[Token], Wording { own, other }: &Wording) -> Option<Vec<Token>> {
        let (mut rest, mut parts) = (tokens, Vec::new());
        for (at, word) in other.iter().enumerate() {
            let length = match (self.sort_of(&word.text), other.get(at + 1)) {
                (Some(_), Some(next)) => rest.iter().position(|token| token.text == next.text)?,
                (Some(_), None) => rest.len(),
                (None, _) => usize::from(rest.first()?.text == word.text),
            };
            let (part, later) = rest.split_at(Some(length).filter(|&length| length > 0)?);
            parts.push((&word.text, part));
            rest = later;
        }
        let span = tokens.last().filter(|_| rest.is_empty())?.span;
        let filled = own.iter().flat_map(|word| match parts.iter().find(|(text, _)| **text == word.text) {
            Some((_, part)) => part.to_vec(),
            None => vec![Token { span, ..word.clone() }],
        });
        Some(filled.collect())
    }
}
