//! Marks the lines of trees. Any rule that gives a line from the lines under it makes that line right.

use super::attempt::{Attempt, Flaw};
use super::{Answer, Verdict, Work};
use crate::render::Part;
use crate::rules::primitive::Comparison;
use crate::rules::{Condition, Expr, Premise, Relation, Shape, Test};
use crate::store::{Span, Value};
use crate::syntax::token::Token;
use crate::teach::practice::Slip;
use crate::written::{Fill, Statement};

impl Work {
    pub(super) fn judge_trees(&mut self) {
        for index in 0..self.entries.len() {
            if let Some(own) = self.entries[index].statement() {
                self.judge(index, own);
            }
            if !self.may_go_on(index) {
                return;
            }
        }
        // Only now is it known whether a condition's neighbours are right.
        for index in 0..self.entries.len() {
            self.judge_conditions(index);
            if !self.may_go_on(index) {
                return;
            }
        }
    }

    pub(super) fn tokens(&self, text: &str) -> Vec<Token> {
        crate::written::tokens(text, self.tutor.derivation.language(), &self.tutor.program.rules.signature)
    }

    pub(super) fn premises_of(&self, index: usize) -> Vec<usize> {
        self.entries[index].children.iter().copied().filter(|&child| !self.entries[child].is_condition()).collect()
    }

    /// One for each rule that could be about the line.
    pub(super) fn attempts(&mut self, index: usize, own: Statement) -> Vec<Attempt> {
        let (rules, premises) =
            (self.tutor.program.rules.for_goal(&self.tutor.derivation.store, own.goal), self.premises_of(index));
        rules.into_iter().map(|rule| self.attempt(rule, own, &premises)).collect()
    }

    fn judge(&mut self, index: usize, own: Statement) {
        if own.term_fill.max(own.env_fill) != Fill::Given || own.result_fill == Fill::Elided {
            self.complete_premises(index, own, None);
            return self.mark_incomplete(index, own);
        }
        let attempts = self.attempts(index, own);
        let best_of = |is_meant: &dyn Fn(usize) -> bool| {
            attempts.iter().rev().filter(|it| is_meant(it.progress.rule)).max_by_key(|it| it.merit())
        };
        let best = best_of(&|_| true);
        self.complete_premises(index, own, best);
        let named = self.entries[index].label.map(|name| self.tutor.rule_named(name.of(&self.text))).transpose();
        let meant = match &named {
            Ok(Some(rule)) => {
                let namesakes = self.tutor.namesakes(*rule);
                best_of(&|rule| namesakes.contains(&rule))
            }
            _ => best,
        };
        let right_rule = best.filter(|it| it.flaw.is_none()).map(|it| it.progress.rule);
        match (named, meant) {
            (Err(unknown), _) => self.mark_name(index, Slip::OtherTerm, unknown.message, right_rule),
            (Ok(Some(rule)), meant)
                if meant.is_none_or(|it| {
                    it.flaw.is_some() && (right_rule.is_some() || matches!(it.flaw, Some(Flaw::OtherTerm)))
                }) =>
            {
                self.mark_other_rule(index, own, rule, meant, right_rule)
            }
            (_, None) => self.mark_no_rule(index, own),
            (Ok(named), Some(attempt)) => {
                let has_rivals = named.is_none()
                    && attempts.iter().filter(|it| !matches!(it.flaw, Some(Flaw::OtherTerm))).count() > 1;
                (self.entries[index].progress, self.entries[index].has_one_rule) =
                    (Some(attempt.progress.clone()), !has_rivals);
                self.mark_attempt(index, own, attempt, has_rivals);
            }
        }
    }

    /// Says what the ellipses under a line stand for, and keeps what its `?`s should be.
    fn complete_premises(&mut self, index: usize, own: Statement, attempt: Option<&Attempt>) {
        for &(entry, wanted) in attempt.iter().flat_map(|it| &it.asked) {
            self.complete(entry, &[wanted.term]);
            self.entries[entry].mark.answer = match self.entries[entry].statement() {
                Some(stated) if stated.term_fill == Fill::Open => Some(Answer::Part(Part::Term, wanted.term)),
                Some(stated) if stated.env_fill == Fill::Open => Some(Answer::Part(Part::Env, wanted.env)),
                _ => None,
            };
        }
        let parts: Vec<Value> = [self.tutor.derivation.store.args(own.goal.term), &[own.goal.term]].concat();
        for entry in self.premises_of(index).into_iter().filter(|_| own.term_fill == Fill::Given) {
            self.complete(entry, &parts);
        }
    }

    fn judge_conditions(&mut self, index: usize) {
        let entry = &self.entries[index];
        let (Some(progress), is_right) = (entry.progress.clone(), entry.mark.verdict == Verdict::Right) else { return };
        let (program, premises) = (self.tutor.program.clone(), self.premises_of(index));
        let rule = &program.rules.rules[progress.rule];
        if progress.position < rule.premises.len() {
            return;
        }
        if let Some((working, own)) =
            entry.statement().filter(|_| is_right).and_then(|own| Some((own.worked?.after(entry.own.start), own)))
        {
            let left = rule.conclusion.result.clone();
            let right = Expr { shape: Shape::Meta(progress.slots.len()), args: Vec::new(), span: left.span };
            let equation = Condition {
                left,
                relation: Relation::Compare(Comparison::Equal),
                right,
                test: Test::MatchRight,
                drawn: true,
            };
            if !self.states(index, working, &equation, &[&progress.slots[..], &[own.result]].concat()) {
                self.entries[index].mark.place = working;
                return self.entries[index].set(
                    Verdict::Wrong(Slip::Result),
                    "The result is right, but its working is not that of this line's rule.".to_owned(),
                );
            }
        }
        let is_sure = premises.iter().all(|&premise| !matches!(self.entries[premise].mark.verdict, Verdict::Wrong(_)));
        for child in self.entries[index].children.clone() {
            let Some(span) = Some(&self.entries[child]).filter(|it| it.is_condition()).map(|it| it.span) else {
                continue;
            };
            let is_stated = |premise: &Premise| matches!(premise, Premise::Side(side) if self.states(child, span, side, &progress.slots));
            self.entries[child].position = rule.premises.iter().position(is_stated);
            match self.entries[child].position {
                Some(_) => self.entries[child].set(Verdict::Right, None),
                // It waits for its line to be mended.
                None if !is_right => {}
                None if span.of(&self.text).contains('?') => self.entries[child]
                    .set(Verdict::Unfinished, "This side condition is still to be filled in.".to_owned()),
                // The condition may be right, and the wrong premise beside it the slip.
                None if !is_sure => {
                    let message = format!(
                        "The side condition on line {} does not have the values of the premises.",
                        self.line_of(span.start)
                    );
                    self.entries[index].set(Verdict::Wrong(Slip::Condition), message);
                }
                None => {
                    let message = self.wrong_condition(rule);
                    self.entries[child].set(Verdict::Wrong(Slip::Condition), message);
                }
            }
        }
    }

    fn states(&mut self, entry: usize, span: Span, condition: &Condition, slots: &[Value]) -> bool {
        let text = span.of(&self.text);
        self.tutor.names = self.glossaries[self.entries[entry].section].names_among(&self.tokens(text));
        let is_stated = self.tutor.states(condition, slots, text);
        self.tutor.names.clear();
        is_stated
    }
}
