//! Puts what is amiss with a line into words, without what would be right.

use super::attempt::{Attempt, Flaw};
use super::{Answer, Verdict, Work};
use crate::eval::walk::Goal;
use crate::render::{Legend, Part, Printer, Style};
use crate::rules::Premise;
use crate::rules::primitive::Undefined;
use crate::store::Value;
use crate::teach::practice::{Diagnosis, Fit, Progress, Question, Slip};
use crate::written::{Fill, Statement, undefined};

const MOST_NEW_NAMES: usize = 20;

impl Work {
    fn word_for(&self, part: Part) -> &'static str {
        match (part, self.tutor.derivation.is_typing()) {
            (Part::Env, true) => "context",
            (Part::Result, true) => "type",
            _ => crate::teach::practice::part_name(part, self.tutor.derivation.language().notation.env_word),
        }
    }

    fn still_open(&self, own: Statement, part: Part) -> String {
        match own.undefined.map(|name| undefined(self.tutor.derivation.store.spelling(name), Default::default())) {
            Some(error) => crate::explain::sentence(&error.with_hint()),
            None => format!("The {} is still to be filled in.", self.word_for(part)),
        }
    }

    /// For a line that lacks a part of its goal.
    pub(super) fn mark_incomplete(&mut self, index: usize, own: Statement) {
        let (verdict, message) = match (own.term_fill, own.env_fill) {
            (Fill::Open, _) => (Verdict::Unfinished, Some(self.still_open(own, Part::Term))),
            (_, Fill::Open) => (Verdict::Unfinished, Some(self.still_open(own, Part::Env))),
            // Its parent has the blame.
            (Fill::Elided, Fill::Given) if self.entries[index].parent.is_some() && own.result_fill != Fill::Elided => {
                (Verdict::Unfinished, None)
            }
            _ => (
                Verdict::Unreadable,
                Some(
                    "an ellipsis can stand only in the term of a premise; write this out, or name it under `where`"
                        .to_owned(),
                ),
            ),
        };
        self.entries[index].set(verdict, message);
    }

    pub(super) fn mark_name(&mut self, index: usize, slip: Slip, message: String, right_rule: Option<usize>) {
        let entry = &mut self.entries[index];
        entry.set(Verdict::Wrong(slip), message);
        (entry.mark.place, entry.mark.answer) = (entry.label.unwrap_or(entry.span), right_rule.map(Answer::Rule));
    }

    /// The line names a rule that is not its own.
    pub(super) fn mark_other_rule(
        &mut self,
        index: usize,
        own: Statement,
        rule: usize,
        attempt: Option<&Attempt>,
        right_rule: Option<usize>,
    ) {
        let fit = match attempt.and_then(|attempt| attempt.flaw) {
            None | Some(Flaw::OtherTerm) => Fit::OtherTerm,
            Some(Flaw::FailsAt(position, _)) => Fit::FailsAt(position),
            Some(_) => Fit::Applies,
        };
        let Diagnosis { slip, message } =
            self.tutor.wrong_rule(attempt.map_or(rule, |it| it.progress.rule), own.goal, fit);
        self.mark_name(index, slip, message, right_rule);
    }

    pub(super) fn mark_no_rule(&mut self, index: usize, own: Statement) {
        let message = format!("No rule has a conclusion about {}.", self.tutor.printer().quote_goal(own.goal));
        self.entries[index].set(Verdict::Wrong(Slip::OtherTerm), message);
    }

    /// With `has_rivals`, the rule's name would give a choice away.
    pub(super) fn mark_attempt(&mut self, index: usize, own: Statement, attempt: &Attempt, has_rivals: bool) {
        let wrong = |slip: Slip, message: String| (Verdict::Wrong(slip), Some(message));
        let line_of = |work: &Work, entry: usize| work.line_of(work.entries[entry].span.start);
        let (mut answer, mut about) = (None, index);
        let (verdict, message) = match attempt.flaw {
            Some(Flaw::OtherTerm) => return self.mark_no_rule(index, own),
            None | Some(Flaw::Waits) if own.result_fill == Fill::Open => {
                answer = attempt.result.map(|result| Answer::Part(Part::Result, result));
                (Verdict::Unfinished, Some(self.still_open(own, Part::Result)))
            }
            None if !attempt.is_open => (Verdict::Right, None),
            None | Some(Flaw::Waits) => (Verdict::Unfinished, None),
            Some(Flaw::Missing(wanted)) => {
                answer = Some(Answer::Part(Part::Term, wanted.term));
                (Verdict::Unfinished, Some(self.what_is_missing(index, own)))
            }
            Some(Flaw::Extra(entry)) => {
                about = entry;
                wrong(Slip::Premises, format!("Line {} is a premise too many for this line's rule.{}", line_of(self, entry), self.other_arrow(own)))
            }
            Some(Flaw::Scheme) => wrong(Slip::TwoTypes, "The scheme that a premise adds is not one of the type that was found. It may bind only type variables that are not free in the context.".to_owned()),
            Some(Flaw::FailsAt(position, cause)) => wrong(Slip::Guard, self.why_it_fails(own, attempt, position, cause, has_rivals)),
            Some(Flaw::Premise { entry, part, wanted }) => {
                let pick = |goal: Goal| if part == Part::Term { goal.term } else { goal.env };
                let given = self.entries[entry].statement().map_or(self.hole, |it| pick(it.goal));
                let question = Question { part, goal: wanted, expected: pick(wanted), deciding: None, parent: Some(own.goal), earlier: attempt.matched.clone(), path: Vec::new() };
                (answer, about) = (Some(Answer::Part(part, pick(wanted))), entry);
                let Diagnosis { slip, message } = self.named_mistake(&question, given).unwrap_or_else(|| {
                    let message = format!("That is not the {} that the rule asks for in this premise.{}", self.word_for(part), self.regrouping(own, given).filter(|_| part == Part::Term).unwrap_or_default());
                    Diagnosis::new(if part == Part::Term { Slip::Term } else { Slip::Env }, message)
                });
                wrong(slip, format!("In the premise on line {}: {}{}", line_of(self, entry), message[..1].to_lowercase(), &message[1..]))
            }
            Some(Flaw::Result(expected)) => {
                answer = Some(Answer::Part(Part::Result, expected));
                let Diagnosis { slip, message } = self.wrong_result(index, own, expected);
                wrong(slip, message)
            }
        };
        (self.entries[index].mark.answer, self.entries[index].mark.place) = (answer, self.entries[about].span);
        self.entries[index].set(verdict, message);
    }

    /// For a premise whose term is a stretch of its parent's text, but none of its parts.
    fn regrouping(&self, own: Statement, given: Value) -> Option<String> {
        let (printer, store) = (self.tutor.printer(), &self.tutor.derivation.store);
        let [whole, part] = [own.goal.term, given].map(|term| printer.term(term).plain());
        let is_part = store.args(own.goal.term).iter().any(|&it| printer.term(it).plain() == part);
        (whole.contains(&part) && whole != part && !is_part).then(|| self.tutor.grouping(own.goal.term))
    }

    fn what_is_missing(&self, index: usize, own: Statement) -> String {
        let entry = &self.entries[index];
        let is_step = self.tutor.printer().form_of(own.goal).is_some_and(|form| form.transition.is_some());
        match entry.children.iter().find(|&&child| self.entries[child].is_condition()) {
            _ if own.undefined.is_some() => self.still_open(own, Part::Result),
            Some(&side) => format!("A premise is still missing. Line {} is read as a side condition.", self.line_of(self.entries[side].span.start)),
            None if !entry.children.is_empty() => "A premise is still missing.".to_owned(),
            None if self.is_in_braces => "Its premises are still to come, between its braces.".to_owned(),
            None if is_step && entry.parent.is_none() => "As one step, this needs its premises indented under it. In a sequence, each configuration after the first starts a line, after the arrow.".to_owned(),
            None => "Its premises are still to come. Indent them under it.".to_owned(),
        }
    }

    fn why_it_fails(
        &self,
        own: Statement,
        attempt: &Attempt,
        position: usize,
        cause: Option<Undefined>,
        has_rivals: bool,
    ) -> String {
        let printer = self.tutor.printer();
        match cause {
            Some(Undefined::Unbound(name)) => {
                format!("{} has no binding in this line's {}.", printer.quote(name), self.word_for(Part::Env))
            }
            Some(Undefined::Overflow(overflow)) => crate::explain::sentence(&overflow.message()),
            Some(Undefined::ZeroDivisor) => "That divides by zero, so no rule gives it a result.".to_owned(),
            _ if has_rivals => format!("No rule for {} has premises with these results.", printer.quote(own.goal.term)),
            _ => self.clash(attempt, position).unwrap_or_else(|| {
                self.tutor.wrong_rule(attempt.progress.rule, own.goal, Fit::FailsAt(position)).message
            }),
        }
    }

    /// For a premise whose result is not what the rule needs, in the terms of the lines themselves.
    fn clash(&self, Attempt { progress, asked, .. }: &Attempt, position: usize) -> Option<String> {
        let (printer, rule) = (self.tutor.printer(), &self.tutor.program.rules.rules[progress.rule]);
        let (Premise::Derive(premise), &(entry, goal)) = rule.premises.get(position).zip(asked.last())? else {
            return None;
        };
        let stated = self.entries[entry].statement().filter(|_| self.tutor.derivation.is_typing())?;
        let mut leaf = |meta: usize| {
            progress.slots[meta]
                .present()
                .map_or_else(|| printer.metavariable(&rule.metas[meta]), |it| printer.value(it))
        };
        let (needed, found) =
            (printer.formula(&premise.result, &mut leaf).plain(), printer.value(stated.result).plain());
        let (name, term, line) = (&rule.name, printer.quote(goal.term), self.line_of(self.entries[entry].span.start));
        Some(format!("The rule {name} needs {term} to have the type `{needed}`, but line {line} gives it `{found}`."))
    }

    /// For a whole run that is written with the arrow of one step: a sentence with a space before it. Otherwise nothing.
    fn other_arrow(&self, own: Statement) -> String {
        let arrows = self.tutor.program.rules.signature.grammar().and_then(|grammar| {
            let step =
                grammar.step_giving(self.tutor.derivation.store.con(own.result)).filter(|it| it.ends_sequence())?;
            let big = grammar.drawn_forms().find(|it| it.transition.is_none() && it.sorts == step.sorts)?;
            Some(format!(
                " Here `{}` is one small step, and a big step is written `{}`.",
                step.transition.as_ref()?.arrow,
                grammar.spelt(big)
            ))
        });
        arrows.unwrap_or_default()
    }

    fn wrong_result(&mut self, index: usize, own: Statement, expected: Value) -> Diagnosis {
        let parent = self.entries[index].parent.filter(|_| self.diagnoses_left > 0);
        let before =
            parent.iter().flat_map(|&parent| &self.entries[parent].children).take_while(|&&sibling| sibling < index);
        let earlier = before
            .filter_map(|&it| self.entries[it].statement())
            .filter(|it| it.env_fill == Fill::Given)
            .map(|it| (it.goal, it.result))
            .take(crate::limits::HOLES)
            .collect();
        let question = Question {
            part: Part::Result,
            goal: own.goal,
            expected,
            deciding: None,
            parent: None,
            earlier,
            path: Vec::new(),
        };
        // Only a line without premises works its result out for itself, and can have done so in the wrong state.
        let is_leaf = self.premises_of(index).is_empty();
        let named = self.named_mistake(&question, own.result).filter(|it| is_leaf || it.slip != Slip::StaleState);
        named.or_else(|| self.by_other_scope(index, own)).unwrap_or_else(|| {
            let (word, term) = (self.word_for(Part::Result), self.tutor.printer().quote_goal(own.goal));
            Diagnosis::new(
                Slip::Result,
                if is_leaf {
                    format!("That is not the {word} that the rules give for {term}.")
                } else {
                    format!("That {word} does not follow from the premises of {term}.")
                },
            )
        })
    }

    /// Whether a call that is in the wrong, or the look-up under one, has what its caller's environment would give.
    fn by_other_scope(&mut self, index: usize, own: Statement) -> Option<Diagnosis> {
        let (program, store) = (self.tutor.program.clone(), &mut self.tutor.derivation.store);
        let is_variable = store
            .con(own.goal.term)
            .is_some_and(|con| program.rules.signature[con].form == crate::syntax::Form::Variable);
        let is_sought =
            is_variable && self.diagnoses_left > 0 && program.request.language.role == crate::languages::Role::Scoped;
        let name = *store.args(own.goal.term).first().filter(|_| is_sought)?;
        let mut below = std::iter::successors(self.entries[index].parent, |&entry| self.entries[entry].parent)
            .filter_map(|entry| self.entries[entry].statement());
        let scope = program.request.scope;
        let is_found = scope == crate::rules::Scope::Static
            && below.any(|it| store.same(store.get(it.goal.env, name), own.result));
        is_found.then(|| {
            Diagnosis::new(
                Slip::OtherScope,
                "That is what dynamic scope would give. This derivation uses static scope.".to_owned(),
            )
        })
    }

    /// `None` for a mistake of no known kind.
    fn named_mistake(&mut self, question: &Question, given: Value) -> Option<Diagnosis> {
        self.diagnoses_left = self.diagnoses_left.checked_sub(1)?;
        Some(self.tutor.diagnose(question, given))
            .filter(|it| ![Slip::Term, Slip::Env, Slip::Result].contains(&it.slip))
    }

    /// With its author's names. A value that holds itself needs some more.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    fn spelt(&self, value: Value) -> String {
        let is_new = |printer: &Printer, name: &Value| !printer.store.given_names.contains_key(name);
        let printer = self.tutor.printer();
        if !printer.value(value).names.iter().any(|name| is_new(&printer, name)) {
            return printer.value(value).plain();
        }
        let printer = Printer { style: Style { function_room: 0, ..printer.style }, ..printer };
        let legend = Legend::of(&printer, printer.value(value).names, MOST_NEW_NAMES);
        let new: Vec<String> =
            legend.entries.iter().filter(|it| is_new(&printer, &it.value)).map(|it| it.plain()).collect();
        format!("{} where {}", printer.value(value).plain(), new.join("; "))
    }

    /// What the rules have in the place of a line's mistake, or of its `?`.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn answer(&self, index: usize) -> Option<String> {
        let (printer, mark) = (self.tutor.printer(), &self.entries.get(index)?.mark);
        Some(match mark.answer? {
            Answer::Part(Part::Term, term) => format!("The rule asks for the term `{}`.", printer.term(term).plain()),
            Answer::Part(Part::Result, value) if !self.premises_of(index).is_empty() => {
                format!("From the premises as they stand, the rule gives `{}`.", self.spelt(value))
            }
            Answer::Part(part, value) => {
                format!("The rule gives the {} `{}`.", self.word_for(part), self.spelt(value))
            }
            Answer::Rule(rule) => format!("The rule is {}.", self.tutor.program.rules.rules[rule].name),
            Answer::Conditions(entry) => {
                let Progress { rule, slots, .. } = self.entries[entry].progress.as_ref()?;
                format!(
                    "The rule has {}.",
                    self.conditions(&self.tutor.program.rules.rules[*rule], Some(slots)).join(" and ")
                )
            }
            Answer::Step(next) => {
                format!("A step leads to `{}`.", printer.configuration(next, None, Value::NONE).plain())
            }
        })
    }
}
