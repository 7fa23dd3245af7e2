//! Sets what a language file declares: its judgements, its maps and its values.

use super::formula::Leaf;
use super::{Face, Mark, Printer, Text};
use crate::eval::walk::Goal;
use crate::rules::{Condition, Judgement, Rule, Shape};
use crate::store::{Kind, Value};
use crate::syntax::grammar::{JudgementForm, Map, Role, Symbol, Written};
use crate::syntax::{Piece, level};

const SUPERSCRIPTS: [&str; 2] = ["0123456789+-abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"];

/// The character that a raised one stands for.
pub(crate) fn lowered(raised: char) -> Option<char> {
    SUPERSCRIPTS[1].chars().zip(SUPERSCRIPTS[0].chars()).find(|(own, _)| *own == raised).map(|(_, plain)| plain)
}

/// `if_ns^tt`. A superscript that has a character with no raised form stays as it was typed.
pub(super) fn scripted(name: &str) -> Text {
    let raise = |plain: char| {
        SUPERSCRIPTS[0].chars().zip(SUPERSCRIPTS[1].chars()).find(|(own, _)| *own == plain).map(|(_, raised)| raised)
    };
    let raised = name
        .rsplit_once('^')
        .and_then(|(rest, above)| Some((rest, above.chars().map(raise).collect::<Option<String>>()?)));
    let (rest, above) = raised.unwrap_or((name, String::new()));
    let (stem, below) = rest.split_once('_').filter(|(stem, _)| !stem.is_empty()).unwrap_or((rest, ""));
    let mut text = Text::new(Face::Label, stem);
    text.push(Face::Subscript, below);
    text.push(Face::Label, &above);
    text
}

/// Whether a part stands for one that is not shown: a `?`, or a blank.
fn is_withheld(text: &Text) -> bool {
    text.runs.iter().any(|run| matches!(run.face, Face::Blank | Face::Unknown))
}

impl<'a> Printer<'a> {
    /// A goal's form, unless it is a built-in language's own.
    pub(crate) fn form_of(&self, goal: Goal) -> Option<&'a JudgementForm> {
        self.signature.grammar()?.form_of(self.store, goal.term, goal.env).filter(|form| form.role != Role::Inherited)
    }

    /// Whether a goal is given more than its term.
    pub(crate) fn has_context(&self, goal: Goal) -> bool {
        self.form_of(goal).map_or(self.language.has_env(), |form| !form.context.is_empty())
    }

    /// Several parts of a judgement. Each may get a name, but they get none together.
    pub(super) fn pack(&self, value: Value) -> Option<Text> {
        let written = self.signature.grammar()?.pack(self.store.con(value)?)?;
        Some(self.set_written(
            written,
            &self.store.args(value).iter().map(|&part| Some(self.value(part))).collect::<Vec<_>>(),
        ))
    }

    pub(super) fn map_of(&self, env: Value) -> Option<&'a Map> {
        self.signature.grammar()?.map_of(self.store, env).map(|(_, map)| map)
    }

    /// Like [`judgement`](Printer::judgement), in the form that this goal has.
    pub(crate) fn judgement_at(&self, goal: Goal, result: Value, [term, env, found]: [Text; 3]) -> Text {
        let Some(form) = self.form_of(goal) else { return self.judgement([term, env, found]) };
        let mut holes: Vec<Option<Text>> = vec![None; form.sorts.len()];
        holes[form.subject] = Some(term);
        for (group, text, value) in [(&form.context, env, goal.env), (&form.outputs, found.clone(), result)] {
            if JudgementForm::are_adjacent(group) {
                group.first().into_iter().for_each(|&first| holes[first] = Some(text.clone()));
                continue;
            }
            let tag = text.runs.first().filter(|run| run.face == Face::Tag);
            for (at, &hole) in group.iter().enumerate() {
                let part = self.store.args(value).get(at).filter(|_| !is_withheld(&text)).map(|&part| {
                    let mut own = tag.map_or_else(Text::default, |tag| Text::new(Face::Tag, &tag.text));
                    own.append(&self.value(part).marked(text.runs.last().and_then(|run| run.mark)));
                    own
                });
                holes[hole] = Some(part.unwrap_or_else(|| text.clone()));
            }
        }
        // A step's result is all of its right side, whichever shape that has.
        let Some(transition) = &form.transition else { return self.set_written(&form.written, &holes) };
        let mut text = self.set_written(&transition.left, &holes);
        text.push_notation(&format!(" {} ", transition.arrow));
        text.append(&found);
        text
    }

    /// A `?` for each part of a result. Those of a step depend on its shape, and an empty store is left out.
    pub(crate) fn open_result(&self, goal: Goal) -> Text {
        let is_plain = |form: &&JudgementForm| {
            let has_joiner = form.written.symbols.iter().any(|it| matches!(it, Symbol::Joiner { .. }));
            form.outputs.len() > 1
                && form.transition.is_none()
                && JudgementForm::are_adjacent(&form.outputs)
                && !has_joiner
        };
        let each = |form: &JudgementForm| {
            self.set_written(&form.outputs_written, &vec![Some(Text::unknown()); form.outputs.len()])
        };
        self.form_of(goal).filter(is_plain).map_or_else(Text::unknown, each)
    }

    /// One of a rule's judgements, with its result in the colour `mark`.
    pub(crate) fn judgement_in(&self, rule: &Rule, judgement: &Judgement, leaf: Leaf, mark: Option<Mark>) -> Text {
        let gives = if let Shape::Tree(con) = judgement.result.shape { Some(con) } else { None };
        let form = self
            .signature
            .grammar()
            .and_then(|grammar| grammar.step_giving(gives).or_else(|| rule.form_of(judgement, grammar)));
        let Some(form) = form.filter(|form| form.role != Role::Inherited) else {
            let [term, env, result] = self.judgement_parts(judgement, leaf);
            return self.judgement([term, env, result.marked(mark)]);
        };
        let mut holes: Vec<Option<Text>> = vec![None; form.sorts.len()];
        holes[form.subject] = Some(self.formula(&judgement.term, leaf));
        for (group, expr, pack, mark) in [
            (&form.context, &judgement.env, form.pack_context, None),
            (&form.outputs, &judgement.result, form.pack_outputs, mark),
        ] {
            let (parts, mark) =
                if pack.is_some() { (&expr.args[..], None) } else { (std::slice::from_ref(expr), mark) };
            group.iter().zip(parts).for_each(|(&hole, part)| holes[hole] = Some(self.formula(part, leaf).marked(mark)));
        }
        self.set_written(&form.written, &holes)
    }

    /// A condition that is written as a whole, such as `x ∈ dom(σ)`.
    pub(super) fn statement(&self, Condition { left, right, .. }: &Condition, leaf: Leaf) -> Option<Text> {
        let (grammar, Shape::Tree(con)) = (self.signature.grammar()?, left.shape) else { return None };
        grammar.reserved(con).filter(|reserved| reserved.is_statement)?;
        let outputs = if matches!(right.shape, Shape::Tree(con) if grammar.is_pack(con)) {
            &right.args[..]
        } else {
            std::slice::from_ref(right)
        };
        let template = &self.signature[con].template;
        let is_shown =
            |at: usize| template.iter().any(|piece| matches!(piece, Piece::Hole { index, .. } if *index == at));
        let parts = left
            .args
            .iter()
            .chain(outputs)
            .enumerate()
            .map(|(at, part)| Some(if is_shown(at) { self.formula(part, leaf) } else { Text::default() }));
        Some(self.set(template, &parts.collect::<Vec<_>>()))
    }

    /// Fills a form. A hole with no text goes together with what stands before it, and an empty map with its joiner.
    pub(super) fn set_written(&self, written: &Written, holes: &[Option<Text>]) -> Text {
        let hole = |at: Option<usize>| {
            if let Some(Piece::Hole { index, .. }) = at.and_then(|at| written.template.get(at)) {
                Some(*index)
            } else {
                None
            }
        };
        let is_dropped = |at: usize, literal: &str| {
            let joins_nothing = |symbol: &Symbol| {
                matches!(symbol, Symbol::Joiner { token, beside } if token == literal.trim()
                    && [hole(at.checked_sub(1)), hole(Some(at + 1))].contains(&Some(*beside))
                    && holes[*beside].as_ref().is_some_and(Text::is_empty))
            };
            hole(Some(at + 1)).is_some_and(|next| holes[next].is_none()) || written.symbols.iter().any(joins_nothing)
        };
        let kept = written
            .template
            .iter()
            .enumerate()
            .filter(|(at, piece)| !matches!(piece, Piece::Literal(literal) if is_dropped(*at, literal)));
        self.set(&kept.map(|(_, piece)| piece.clone()).collect::<Vec<_>>(), holes)
    }

    /// Fills a template, with no space left at either end by a part that is empty.
    pub(super) fn set(&self, template: &[Piece], holes: &[Option<Text>]) -> Text {
        let is_empty = |piece: &Piece| matches!(piece, Piece::Hole { index, .. } if holes[*index].as_ref().is_none_or(Text::is_empty));
        let mut text = Text::default();
        for (at, piece) in template.iter().enumerate() {
            match piece {
                Piece::Hole { index, .. } => holes[*index].iter().for_each(|part| text.append(part)),
                Piece::Literal(literal) => {
                    let is_spaced = text.runs.last().is_none_or(|run| run.text.ends_with(' '));
                    let literal = if is_spaced { literal.trim_start() } else { literal };
                    text.push_notation(if template[at + 1..].iter().all(is_empty) {
                        literal.trim_end()
                    } else {
                        literal
                    });
                }
            }
        }
        text
    }

    /// A value of a language file, with the brackets that its parts need.
    pub(super) fn data(&self, template: &[Piece], args: &[Value], parts: Vec<Text>) -> Text {
        let mut holes: Vec<Option<Text>> = parts.into_iter().map(Some).collect();
        for piece in template {
            let &Piece::Hole { index, level: least } = piece else { continue };
            let arg = self.store.seen(args[index]);
            let own = self.store.con(arg).map_or(level::ATOM, |con| self.signature[con].level);
            if let Some(part) = holes[index].as_mut().filter(|part| own < least && part.names != [arg]) {
                let inner = std::mem::replace(part, Text::new(Face::Math, "("));
                part.append(&inner);
                part.push(Face::Math, ")");
            }
        }
        self.set(template, &holes)
    }

    /// `entries` are each a key and its value.
    pub(super) fn listed(&self, map: &Map, entries: Vec<([Text; 2], Option<Mark>)>) -> Text {
        if entries.is_empty() && !map.empty.template.is_empty() {
            return self.set(&map.empty.template, &[]);
        }
        let mut text = self.set(&map.open.template, &[]);
        for (index, (entry, mark)) in entries.into_iter().enumerate() {
            text.push(Face::Math, if index > 0 { ", " } else { "" });
            text.append(&self.set(&map.entry.template, &entry.map(Some)).marked(mark));
        }
        text.append(&self.set(&map.close.template, &[]));
        text
    }

    /// The letter of the nonterminal that a value is of.
    pub(super) fn declared_letter(&self, value: Value) -> Option<&'a str> {
        let is_declared =
            self.store.con(value).is_none_or(|con| self.signature.is_declared(con) && !self.is_term(value));
        let grammar = self.signature.grammar().filter(|grammar| grammar.base.is_none() || is_declared)?;
        let sort = match self.store.con(value) {
            _ if value.is(Kind::Env) => grammar.map_of(self.store, value)?.0,
            con => (0..grammar.sorts.len()).find(|&sort| {
                grammar.terms(sort).is_some_and(|it| it.alternatives.iter().any(|it| Some(it.con) == con))
            })?,
        };
        Some(grammar.letter(sort)).filter(|letter| !letter.is_empty() && !self.signature.is_function(self.store, value))
    }

    /// A goal for a sentence. Its term says enough, unless the form has other terms or gives nothing.
    pub(crate) fn quote_goal(&self, goal: Goal) -> String {
        let is_relation = |form: &&JudgementForm| {
            form.outputs.is_empty()
                || form
                    .context
                    .iter()
                    .any(|&hole| self.signature.grammar().is_some_and(|it| it.map(form.sorts[hole]).is_none()))
        };
        if self.form_of(goal).filter(is_relation).is_none() {
            return self.quote(goal.term);
        }
        let brief = Printer { style: super::Style { term_room: 24, ..self.style }, ..*self };
        format!(
            "`{}`",
            brief
                .judgement_at(goal, Value::NONE, [brief.term(goal.term), brief.value(goal.env), Text::unknown()])
                .plain()
        )
    }
}
