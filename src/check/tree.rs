//! Marks the lines of trees. Any rule that gives a line from the lines under it makes that line right.

use super::attempt::{Attempt, Flaw};
use super::{Answer, Verdict, Work};
use crate::render::Part;
use crate::store::Value;
use crate::syntax::token::Token;
use crate::teach::practice::{Diagnosis, Fit, Slip};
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
        let named = self.entries[index]
            .label
            .map(|name| self.tutor.rule_named(name.of(&self.text), Some(own.goal)))
            .transpose();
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
                if has_rivals {
                    self.blame_guard(index, own, attempt, &attempts);
                }
            }
        }
    }

    /// Premises that do not fit the rule that applies may be just those of a rule that does not.
    fn blame_guard(&mut self, index: usize, own: Statement, best: &Attempt, attempts: &[Attempt]) {
        let is_short = matches!(best.flaw, Some(Flaw::Missing(_)));
        if !is_short && !matches!(best.flaw, Some(Flaw::Extra(_) | Flaw::Premise { part: Part::Term, .. })) {
            return;
        }
        let (program, premises) = (self.tutor.program.clone(), self.premises_of(index));
        for attempt in attempts {
            let Some(Flaw::FailsAt(position, None)) = attempt.flaw else { continue };
            let walk = attempt.progress.resume(&program);
            let terms: Vec<Value> = walk.rule.judgements().map(|it| self.copied(&walk, &it.term)).collect();
            // One who has not written all the premises yet shows by the result which rule they mean.
            let result = self.copied(&walk, &walk.rule.conclusion.result);
            if terms.len() == premises.len()
                && premises.iter().zip(terms).all(|(&entry, term)| self.has_term(entry, term))
                && (!is_short || (own.result_fill == Fill::Given && self.tutor.accepts(own.result, result)))
            {
                let rule = attempt.progress.rule;
                let Diagnosis { slip, message } = self.tutor.wrong_rule(rule, own.goal, Fit::FailsAt(position));
                let entry = &mut self.entries[index];
                (entry.mark.place, entry.mark.answer) = (entry.span, Some(Answer::Rule(best.progress.rule)));
                return entry.set(Verdict::Wrong(slip), message);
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
}
