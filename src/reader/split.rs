//! Cuts runs of tokens at the places that no bracket encloses.

use super::Reader;
use crate::store::Value;
use crate::syntax::token::{self, Dialect, Mode, Token};
use crate::syntax::{Piece, Sort};

const MOST_READINGS: usize = 8;

/// The indices of the tokens that stand outside all brackets. An opening bracket itself does.
pub fn outside(tokens: &[Token]) -> impl Iterator<Item = usize> + '_ {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&index| {
        let before = depth;
        depth += tokens[index].depth_change();
        before == 0
    })
}

pub fn split<'t>(tokens: &'t [Token], separators: &[&str]) -> Vec<&'t [Token]> {
    let cuts = outside(tokens).filter(|&index| separators.iter().any(|separator| tokens[index].is(separator)));
    let mut start = 0;
    cuts.chain([tokens.len()]).map(|cut| &tokens[std::mem::replace(&mut start, cut + 1)..cut]).collect()
}

/// What is between the brackets, if one pair encloses all the tokens.
pub fn inside<'t>(tokens: &'t [Token], open: &str, close: &str) -> Option<&'t [Token]> {
    match tokens {
        [first, inner @ .., last] if first.is(open) && last.is(close) && outside(tokens).count() == 1 => Some(inner),
        _ => None,
    }
}

/// Spellings that mean the same between the parts of a condition or a value.
fn canonical(text: &str) -> &str {
    match text {
        "is" | "=>" | "->" | "↦" | "⇓" | "." => "=",
        "fun" | "fn" => "λ",
        "!" | "~" => "not",
        "and" | "&" => "&&",
        "or" => "||",
        "div" => "/",
        other => other,
    }
}

enum Element {
    Word(String),
    Hole(usize),
}

impl Reader<'_> {
    /// The values in the holes, for each way in which the tokens fit the template.
    pub(super) fn readings(&mut self, tokens: &[Token], template: &[Piece], sorts: &[Sort]) -> Vec<Vec<Value>> {
        const PLAIN: Dialect = Dialect { mode: Mode::Rules, keywords: &[], aliases: &[] };
        let mut elements = Vec::new();
        for piece in template {
            match piece {
                Piece::Hole { index, .. } => elements.push(Element::Hole(*index)),
                Piece::Literal(text) => elements
                    .extend(token::tokens(text, &PLAIN, &[]).into_iter().map(|token| Element::Word(token.text.into()))),
            }
        }
        let mut readings = Vec::new();
        self.fit(tokens, &elements, sorts, &mut vec![Value::NONE; sorts.len()], &mut readings);
        readings
    }

    fn fit(
        &mut self,
        mut tokens: &[Token],
        mut elements: &[Element],
        sorts: &[Sort],
        holes: &mut Vec<Value>,
        readings: &mut Vec<Vec<Value>>,
    ) {
        let fits = |token: &Token, word: &str| {
            canonical(&token.text) == canonical(word) || matches!((&*token.text, word), ("(", "<") | (")", ">"))
        };
        while let [Element::Word(word), later @ ..] = elements {
            let Some((_, rest)) = tokens.split_first().filter(|(first, _)| fits(first, word)) else { return };
            (tokens, elements) = (rest, later);
        }
        let [Element::Hole(index), later @ ..] = elements else {
            return readings.extend(tokens.is_empty().then(|| holes.clone()));
        };
        self.budget = self.budget.saturating_sub(tokens.len());
        for end in outside(tokens).skip(1).chain([tokens.len()]) {
            let may_end = match (later.first(), tokens.get(end)) {
                (None, next) => next.is_none(),
                (Some(Element::Word(word)), next) => next.is_some_and(|next| fits(next, word)),
                (Some(Element::Hole(_)), _) => true,
            };
            if self.budget == 0 || readings.len() == MOST_READINGS {
                return;
            }
            if may_end {
                self.budget = self.budget.saturating_sub(end + 1);
                if let Ok(value) = self.part(&tokens[..end], sorts[*index]) {
                    holes[*index] = value;
                    self.fit(&tokens[end..], later, sorts, holes, readings);
                }
            }
        }
    }
}
