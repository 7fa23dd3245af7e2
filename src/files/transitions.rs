//! Reads `transition ⟨c, σ⟩ → ⟨c', σ'⟩   or σ'   until v`. What is primed is found, and replaces what it is primed of.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::notation::{Bit, Notation};
use super::outline::with_attributes;
use crate::syntax::grammar::{Grammar, Transition};

/// Of a transition that names none.
const SEMANTICS: &str = "small";

#[derive(Clone)]
pub(super) struct TransitionDraft<'a> {
    pub notation: Notation,
    pub semantics: &'a str,
    pub outputs: Vec<usize>,
    pub finals: Vec<Excerpt<'a>>,
    /// Its place among the bits.
    arrow: usize,
    replaces: Vec<usize>,
}

/// The transition, and then the form that ends its sequences, if it has one.
pub(super) fn read<'a>(line: Excerpt<'a>, grammar: &Grammar) -> Checked<Vec<TransitionDraft<'a>>> {
    let (written, attributes) = with_attributes(line, &["until", "or", "semantics"]);
    let mut notation = Notation::read(written, grammar)?;
    notation.typeset();
    let mut step = TransitionDraft::of(notation).ok_or(Fault::BadTransition.at(written.span()))?;
    let mut ending = None;
    for attribute in attributes {
        match (attribute.after("until"), attribute.after("or"), attribute.after("semantics")) {
            (Some(terms), ..) => step.finals.extend(terms.split(|character| character == '|').map(Excerpt::trim)),
            (_, Some(result), _) => ending = Some(result),
            (.., Some(name)) if name.words().count() == 1 => step.semantics = name.text,
            _ => {
                return Err(
                    Fault::UnknownAttribute("`until v`, `or σ'`, or `semantics` and a name").at(attribute.span())
                );
            }
        }
    }
    let ending = ending.map(|result| step.ending_in(result, grammar)).transpose()?;
    Ok([step].into_iter().chain(ending).collect())
}

impl<'a> TransitionDraft<'a> {
    fn of(notation: Notation) -> Option<TransitionDraft<'a>> {
        let names: Vec<&str> = notation.holes().map(|(name, _)| name).collect();
        let source = |name: &&str| names.iter().position(|own| Some(*own) == name.strip_suffix('\''));
        let given = names.iter().position(|name| source(name).is_some()).filter(|&given| given > 0)?;
        let replaces: Vec<usize> =
            names[given..].iter().map(|name| source(name).filter(|&hole| hole < given)).collect::<Option<_>>()?;
        let holes: Vec<usize> =
            (0..notation.bits.len()).filter(|&at| matches!(notation.bits[at], Bit::Hole { .. })).collect();
        let is_arrow =
            |&at: &usize| matches!(&notation.bits[at], Bit::Literal(text) if !"()[]{}⟨⟩".contains(text.as_str()));
        let arrow = (holes[given - 1]..holes[given]).find(is_arrow)?;
        let outputs = (given..names.len()).collect();
        Some(TransitionDraft { notation, semantics: SEMANTICS, outputs, finals: Vec::new(), arrow, replaces })
    }

    fn ending_in(&self, result: Excerpt, grammar: &Grammar) -> Checked<TransitionDraft<'a>> {
        let mut right = Notation::read(result, grammar)?;
        right.typeset();
        let outputs: Vec<usize> = (self.outputs[0]..).take(right.holes().count()).collect();
        if outputs.last().is_none_or(|&last| last >= crate::limits::HOLES) {
            return Err(Fault::BadTransition.at(result.span()));
        }
        let bits = [&self.notation.bits[..=self.arrow], &[Bit::Space], &right.bits].concat();
        let notation = Notation { bits, span: self.notation.span };
        Ok(TransitionDraft { notation, outputs, finals: Vec::new(), replaces: Vec::new(), ..*self })
    }

    pub fn ends_sequence(&self) -> bool {
        self.replaces.is_empty()
    }

    /// All that follows the arrow.
    pub fn right(&self) -> Notation {
        self.notation.part(self.arrow + 1..self.notation.bits.len())
    }

    /// Without its final terms, which are read as rules are.
    pub fn transition(&self, grammar: &Grammar) -> Transition {
        Transition {
            left: self.notation.part(0..self.arrow).written(grammar, &[]),
            arrow: self.notation.part(self.arrow..self.arrow + 1).literals().collect(),
            replaces: self.replaces.clone(),
            finals: Vec::new(),
        }
    }
}
