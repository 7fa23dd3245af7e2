//! Marks side conditions, and the working of a result.

use super::{Answer, Verdict, Work};
use crate::rules::primitive::Comparison;
use crate::rules::{Condition, Expr, Premise, Relation, Rule, Shape, Test};
use crate::store::{Span, Value};
use crate::syntax::grammar::Operation;
use crate::teach::practice::{Progress, Slip};

impl Work {
    /// Those under an entry whose rule has been followed to its end.
    pub(super) fn judge_conditions(&mut self, index: usize) {
        let entry = &self.entries[index];
        let (Some(progress), is_right) = (entry.progress.clone(), entry.mark.verdict == Verdict::Right) else { return };
        let (program, premises) = (self.tutor.program.clone(), self.premises_of(index));
        let rule = &program.rules.rules[progress.rule];
        if progress.position < rule.premises.len() {
            return;
        }
        if let Some((working, own)) =
            entry.statement().filter(|_| is_right).and_then(|own| Some((own.worked?.after(entry.own.start), own)))
            && !self.works_out(index, working, &rule.conclusion.result, own.result, &progress)
        {
            self.entries[index].mark.place = working;
            return self.entries[index].set(
                Verdict::Wrong(Slip::Result),
                "The result is right, but its working is not that of this line's rule.".to_owned(),
            );
        }
        // Conditions that come before all premises take nothing from them.
        let is_side = |premise: &&Premise| matches!(premise, Premise::Side(_));
        let leading = rule.premises.iter().take_while(is_side).count();
        let is_sure = (leading > 0 && leading == rule.premises.iter().filter(is_side).count())
            || premises.iter().all(|&premise| !matches!(self.entries[premise].mark.verdict, Verdict::Wrong(_)));
        for child in self.entries[index].children.clone() {
            let Some(span) = Some(&self.entries[child]).filter(|it| it.is_condition()).map(|it| it.span) else {
                continue;
            };
            let is_stated = |premise: &Premise| matches!(premise, Premise::Side(side) if self.states(child, span, side, &progress.slots));
            self.entries[child].position = rule.premises.iter().position(is_stated);
            if self.entries[child].position.is_some()
                || self.is_working(child, span, &rule.conclusion.result, &progress)
            {
                self.entries[child].set(Verdict::Right, None);
                continue;
            }
            // It waits for its line to be mended.
            if !is_right {
                continue;
            }
            self.entries[child].mark.answer =
                Some(Answer::Conditions(index)).filter(|_| is_sure && !self.conditions(rule, None).is_empty());
            if span.of(&self.text).contains('?') {
                self.entries[child]
                    .set(Verdict::Unfinished, "This side condition is still to be filled in.".to_owned());
            } else if is_sure {
                let message = self.wrong_condition(rule);
                self.entries[child].set(Verdict::Wrong(Slip::Condition), message);
            } else {
                // The condition may be right, and the wrong premise beside it the slip.
                let line = self.line_of(span.start);
                let message = format!("The side condition on line {line} does not have the values of the premises.");
                self.entries[index].set(Verdict::Wrong(Slip::Condition), message);
            }
        }
    }

    /// Whether a line works out a part of what its rule computes: `A⟦x + 1⟧s = 3` under an assignment.
    fn is_working(&mut self, entry: usize, span: Span, part: &Expr, progress: &Progress) -> bool {
        let program = self.tutor.program.clone();
        let is_computed = match part.shape {
            Shape::Tree(con) => {
                matches!(program.rules.signature.operation(con), Some(Operation::Call(_) | Operation::Operate))
            }
            shape => matches!(shape, Shape::Call(_)),
        };
        let value = is_computed.then(|| progress.resume(&program).value(&mut self.tutor.derivation.store, part).ok());
        value.flatten().is_some_and(|value| self.works_out(entry, span, part, value, progress))
            || part.args.iter().any(|inner| self.is_working(entry, span, inner, progress))
    }

    fn works_out(&mut self, entry: usize, span: Span, part: &Expr, value: Value, progress: &Progress) -> bool {
        let equation = Condition {
            left: part.clone(),
            relation: Relation::Compare(Comparison::Equal),
            right: Expr { shape: Shape::Meta(progress.slots.len()), args: Vec::new(), span: part.span },
            test: Test::MatchRight,
            drawn: true,
        };
        self.states(entry, span, &equation, &[&progress.slots[..], &[value]].concat())
    }

    fn states(&mut self, entry: usize, span: Span, condition: &Condition, slots: &[Value]) -> bool {
        let text = span.of(&self.text);
        self.tutor.names = self.glossaries[self.entries[entry].section].names_among(&self.tokens(text));
        let is_stated = self.tutor.states(condition, slots, text);
        self.tutor.names.clear();
        is_stated
    }

    /// Each in backticks, with these values or else with its metavariables.
    pub(super) fn conditions(&self, rule: &Rule, slots: Option<&[Value]>) -> Vec<String> {
        let printer = self.tutor.printer();
        let mut leaf =
            |meta: usize| slots.map_or_else(|| printer.metavariable(&rule.metas[meta]), |it| printer.value(it[meta]));
        let sides = rule.premises.iter().filter_map(|it| if let Premise::Side(side) = it { Some(side) } else { None });
        let forms = sides.map(|side| printer.condition(side, &mut leaf).plain());
        forms.filter(|form| !form.trim().starts_with('=')).map(|form| format!("`{form}`")).collect()
    }

    /// A condition's form gives nothing away.
    fn wrong_condition(&self, rule: &Rule) -> String {
        let (name, forms) = (&rule.name, self.conditions(rule, None));
        match forms.is_empty() {
            true => format!("The rule {name} has no side condition, and this is not the working of its result."),
            false => format!(
                "The rule {name} has the side condition {}. This is not that, with the values of its line put in.",
                crate::syntax::either(&forms)
            ),
        }
    }
}
