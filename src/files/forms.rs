//! Reads the forms of judgements, helpers and functions, and settles how a node holds each one's parts.

use super::DEFAULT_SEMANTICS;
use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::notation::{Bit, Notation};
use super::outline::{FormLines, Outline, with_attributes};
use super::transitions::{self, TransitionDraft};
use crate::limits::SORTS;
use crate::ranking::Ranking;
use crate::store::Con;
use crate::syntax::grammar::{Grammar, JudgementForm, Role, SortId, Written};
use crate::syntax::{Constructor, Form, Signature, Sort};

pub(super) struct FormDraft<'a> {
    pub notation: Notation,
    pub role: Role,
    pub equations: &'a [Excerpt<'a>],
    pub transition: Option<TransitionDraft<'a>>,
    semantics: &'a str,
    outputs: Vec<usize>,
    subject: usize,
}

/// A form that has all the words and symbols of an inherited one about the same sort takes its place.
pub(super) fn drafts<'a>(
    outlines: &'a [Outline<'a>],
    maps: &[SortId],
    grammar: &mut Grammar,
) -> Checked<Vec<FormDraft<'a>>> {
    let mut drafts: Vec<FormDraft> = Vec::new();
    for outline in outlines {
        let inherited = drafts.len();
        for lines in &outline.forms {
            let declared = match lines.is_transition {
                true => transitions::read(lines.line, grammar)?
                    .into_iter()
                    .map(|it| FormDraft::of_transition(it, maps, grammar))
                    .collect(),
                false => vec![FormDraft::read(lines, maps, grammar)?],
            };
            for draft in declared {
                match drafts[..inherited].iter().position(|old| draft.replaces(old)) {
                    Some(old) => drafts[old] = draft,
                    None if drafts.len() == SORTS => {
                        return Err(Fault::too_many("judgements and functions", SORTS).at(lines.line.span()));
                    }
                    None => drafts.push(draft),
                }
            }
        }
    }
    drafts.iter().for_each(|draft| grammar.learn(&draft.notation, draft.role == Role::Drawn));
    Ok(drafts)
}

impl<'a> FormDraft<'a> {
    /// `maps` are the sorts that are about to become maps.
    fn read(lines: &'a FormLines<'a>, maps: &[SortId], grammar: &Grammar) -> Checked<FormDraft<'a>> {
        let line = lines.line;
        // `gives` needs no wide gap before it.
        let gives = line.words().find(|word| word.text == "gives").map(|word| word.start - line.start);
        let (written, attributes) = match gives {
            Some(at) => (line.cut(at..at).0, line.cut(at..at).1.columns()),
            None => with_attributes(line, &["semantics"]),
        };
        let mut notation = Notation::read(written, grammar)?;
        notation.typeset();
        let names: Vec<&str> = notation.holes().map(|(name, _)| name).collect();
        let (mut semantics, mut outputs) = (DEFAULT_SEMANTICS, Vec::new());
        for attribute in attributes {
            match (attribute.after("gives"), attribute.after("semantics")) {
                (Some(listed), _) => {
                    for output in listed.items().flat_map(Excerpt::words) {
                        let name = crate::syntax::spelling::Clean::new(output.text).text;
                        let mut holes = (0..names.len()).filter(|&hole| names[hole] == name);
                        outputs.push(holes.next().ok_or(Fault::UnknownOutput.at(output.span()))?);
                        holes.next().map_or(Ok(()), |_| Err(Fault::RepeatedMetavariable.at(output.span())))?;
                    }
                }
                (_, Some(name)) if name.words().count() == 1 => semantics = name.text,
                _ => {
                    return Err(Fault::UnknownAttribute("`gives` and its outputs, or `semantics` and a name")
                        .at(attribute.span()));
                }
            }
        }
        if lines.role == Role::Function {
            match notation.parts()[..] {
                [Bit::Literal(_), .., Bit::Literal(sign), Bit::Hole { .. }] if sign == "=" => {
                    outputs = vec![names.len() - 1]
                }
                _ => return Err(Fault::BadFunction.at(written.span())),
            }
        }
        outputs.sort_by_rank(|&it| it as u64);
        outputs.dedup();
        let subject = subject(&notation, &outputs, maps, grammar).ok_or(Fault::NoInput.at(line.span()))?;
        Ok(FormDraft {
            notation,
            role: lines.role,
            equations: &lines.equations,
            transition: None,
            semantics,
            outputs,
            subject,
        })
    }

    fn of_transition(transition: TransitionDraft<'a>, maps: &[SortId], grammar: &Grammar) -> FormDraft<'a> {
        let TransitionDraft { notation, semantics, outputs, .. } = transition.clone();
        let subject = subject(&notation, &outputs, maps, grammar).unwrap_or_default();
        FormDraft {
            notation,
            role: Role::Drawn,
            equations: &[],
            transition: Some(transition),
            semantics,
            outputs,
            subject,
        }
    }

    fn ends_sequence(&self) -> bool {
        self.transition.as_ref().is_some_and(TransitionDraft::ends_sequence)
    }

    pub fn subject_sort(&self) -> SortId {
        self.sorts()[self.subject]
    }

    fn sorts(&self) -> Vec<SortId> {
        self.notation.holes().map(|(_, sort)| sort).collect()
    }

    fn replaces(&self, old: &FormDraft) -> bool {
        let mut own = self.notation.literals();
        (self.role, self.semantics, self.subject_sort()) == (old.role, old.semantics, old.subject_sort())
            && self.ends_sequence() == old.ends_sequence()
            && old.notation.literals().all(|text| own.any(|it| it == text))
    }

    /// Holes that follow one another are written as they stand in the form, and others with semicolons.
    fn group(&self, holes: &[usize], grammar: &Grammar) -> Written {
        let bits = &self.notation.bits;
        let places: Vec<usize> = (0..bits.len()).filter(|&at| matches!(bits[at], Bit::Hole { .. })).collect();
        let listed = || {
            holes
                .iter()
                .flat_map(|&hole| [Bit::Literal(";".to_owned()), Bit::Space, bits[places[hole]].clone()])
                .skip(2)
        };
        match holes {
            [first, .., last] if JudgementForm::are_adjacent(holes) => {
                self.notation.part(places[*first]..places[*last] + 1)
            }
            _ => Notation { bits: listed().collect(), span: self.notation.span },
        }
        .written(grammar, &[])
    }

    pub fn add(&self, grammar: &mut Grammar, signature: &mut Signature) {
        let sorts = self.sorts();
        let context: Vec<usize> =
            (0..sorts.len()).filter(|hole| *hole != self.subject && !self.outputs.contains(hole)).collect();
        let constructors = grammar.constructors(sorts[self.subject]);
        let is_alike = |form: &JudgementForm| {
            form.pack_context.is_none()
                && grammar.constructors(form.sorts[form.subject]).iter().any(|con| constructors.contains(con))
        };
        let is_plain = self.role == Role::Drawn
            && grammar.terms(sorts[self.subject]).is_some()
            && matches!(context[..], [] | [_])
            && context.iter().all(|&hole| grammar.map(sorts[hole]).is_some())
            && !grammar.forms.iter().any(is_alike);
        let context_written = self.group(&context, grammar);
        let outputs_written = self
            .transition
            .as_ref()
            .map_or_else(|| self.group(&self.outputs, grammar), |it| it.right().written(grammar, &[]));
        // Both shapes of a transition are results of one goal, and each has a pack to be known by.
        let is_its_step = |form: &&JudgementForm| {
            self.ends_sequence()
                && form.transition.is_some()
                && form.semantics == self.semantics
                && form.sorts[form.subject] == sorts[self.subject]
        };
        let pack_context = match grammar.forms.iter().rfind(is_its_step) {
            Some(step) => step.pack_context,
            None => (!is_plain).then(|| pack(&context_written, context.len(), signature)),
        };
        let packs_outputs = self.outputs.len() > 1 || self.transition.is_some();
        let form = JudgementForm {
            semantics: self.semantics.to_owned(),
            role: self.role,
            written: self.notation.written(grammar, &[]),
            pack_context,
            pack_outputs: packs_outputs.then(|| pack(&outputs_written, self.outputs.len(), signature)),
            transition: self.transition.as_ref().map(|it| it.transition(grammar)),
            sorts,
            subject: self.subject,
            context,
            outputs: self.outputs.clone(),
            context_written,
            outputs_written,
        };
        grammar.forms.push(form);
    }
}

fn pack(written: &Written, parts: usize, signature: &mut Signature) -> Con {
    signature.add(Constructor {
        template: written.template.clone(),
        ..Constructor::new("", Form::Data, &vec![Sort::Value; parts], "")
    })
}

/// The first given hole that is a term, or else the first that is no map.
fn subject(notation: &Notation, outputs: &[usize], maps: &[SortId], grammar: &Grammar) -> Option<usize> {
    let inputs = notation.holes().enumerate().filter(|(hole, _)| !outputs.contains(hole));
    let is_map = |sort: SortId| grammar.map(sort).is_some() || maps.contains(&sort);
    inputs.min_by_key(|&(_, (_, sort))| (is_map(sort), grammar.terms(sort).is_none())).map(|(hole, _)| hole)
}
