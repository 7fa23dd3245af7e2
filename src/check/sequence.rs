//! Marks the lines of a sequence. Each must be one of the steps that the line before it can take.

use super::{Answer, Content, Entry, Verdict, Work};
use crate::eval::steps::{Configuration, Options, innermost_step};
use crate::eval::walk::Goal;
use crate::limits::{STARRED_STEPS, counted};
use crate::store::{Seen, Span, Value};
use crate::teach::practice::{Diagnosis, NO_SUCH_STEP, Progress, Slip};
use crate::written::Fill;

impl Work {
    pub(super) fn judge_sequence(&mut self) {
        let mut before: Option<Configuration> = None;
        for index in 0..self.entries.len() {
            let Content::Configuration(given, fill) = self.entries[index].content else {
                before = None;
                continue;
            };
            let is_starred = self.is_starred(index);
            let entry = &mut self.entries[index];
            match (before.filter(|_| entry.is_step()), fill) {
                (Some(from), Fill::Given) if is_starred => self.judge_steps(index, from, given),
                (Some(Configuration::Going(from)), _) => self.judge_step(index, from, given, fill),
                (Some(Configuration::Ended(_)), _) => entry.set(
                    Verdict::Wrong(Slip::Step),
                    "The sequence has ended with the line before this one.".to_owned(),
                ),
                (None, Fill::Open) => entry.set(Verdict::Unfinished, STILL_OPEN.to_owned()),
                (None, _) if entry.is_step() => {}
                (None, Fill::Given) => entry.set(Verdict::Right, None),
                (None, Fill::Elided) => {
                    entry.set(Verdict::Unreadable, "the first configuration can have no ellipsis".to_owned())
                }
            }
            before = if let Content::Configuration(own, Fill::Given) = self.entries[index].content {
                Some(own)
            } else {
                None
            };
            if !self.may_go_on(index) {
                return;
            }
        }
        self.goes_on = before.and_then(Configuration::goal).is_some_and(|last| !self.tutor.successors(last).is_empty());
        if let ([only], true) = (&mut self.entries[..], self.goes_on) {
            only.set(Verdict::Unfinished, "Its steps are still to come. Start each line with the arrow.".to_owned());
        }
    }

    /// Its arrow stands for any number of steps.
    pub(super) fn is_starred(&self, index: usize) -> bool {
        let Entry { span, own, .. } = self.entries[index];
        self.entries[index].is_step() && Span { end: own.start, ..span }.of(&self.text).contains(['*', '∗'])
    }

    fn judge_steps(&mut self, index: usize, from: Configuration, given: Configuration) {
        let (mut reached, mut seen) = (vec![from], Seen::default());
        for next in 0..STARRED_STEPS {
            let Some(&own) = reached.get(next) else {
                return self.entries[index]
                    .set(Verdict::Wrong(Slip::Step), "No steps lead to that configuration.".to_owned());
            };
            if self.tutor.is_configuration(given, own, &[]) {
                return self.entries[index].set(Verdict::Right, None);
            }
            let store = &self.tutor.derivation.store;
            let is_new = |goal: &Goal| seen.insert((store.hash(goal.term), store.hash(goal.env)));
            reached.extend(own.goal().filter(is_new).map(|goal| self.tutor.successors(goal)).unwrap_or_default());
            if !self.may_go_on(index) {
                return;
            }
        }
        let message = format!("That is not among the next {}.", counted(STARRED_STEPS, "configuration"));
        self.entries[index].set(Verdict::Wrong(Slip::Step), message);
    }

    fn judge_step(&mut self, index: usize, from: Goal, given: Configuration, fill: Fill) {
        let successors = self.tutor.successors(from);
        let written = self.entries[index].own.of(&self.text).to_owned();
        let taken = successors.iter().copied().find(|&next| match fill {
            Fill::Given => self.tutor.is_configuration(given, next, &[]),
            Fill::Elided => self.shortens(&written, &|printer| printer.configuration(next, None, Value::NONE)),
            Fill::Open => false,
        });
        self.entries[index].mark.answer = successors.first().filter(|_| taken.is_none()).copied().map(Answer::Step);
        let Some(taken) = taken else {
            if fill == Fill::Open {
                return self.entries[index].set(Verdict::Unfinished, STILL_OPEN.to_owned());
            }
            let named =
                (fill == Fill::Given && self.diagnoses_left > 0).then(|| self.tutor.judge_step(from, given).err());
            self.diagnoses_left = self.diagnoses_left.saturating_sub(1);
            let Diagnosis { slip, message } =
                named.flatten().unwrap_or(Diagnosis::new(Slip::Step, NO_SUCH_STEP.to_owned()));
            return self.entries[index].set(Verdict::Wrong(slip), message);
        };
        if fill == Fill::Elided {
            self.entries[index].content = Content::Configuration(taken, Fill::Given);
        }
        self.entries[index].set(Verdict::Right, None);
        self.judge_name(index, from, taken);
    }

    /// An arrow may have the name of any rule in its step's tree, or of several.
    fn judge_name(&mut self, index: usize, from: Goal, taken: Configuration) {
        let (program, store) = (self.tutor.program.clone(), &mut self.tutor.derivation.store);
        let signature = &program.rules.signature;
        let Some((form, _)) = signature.grammar().and_then(|it| it.transition_of(store, from.term, from.env)) else {
            return;
        };
        let Options { forest, roots, .. } = Options::of(store, &program.rules, from);
        let is_taken = |&root: &u32| Configuration::after(form, store, from, forest[root].result).same(taken, store);
        let Some(root) = roots.into_iter().find(is_taken) else { return };
        let axiom = forest[innermost_step(&forest, root, store, signature)].rule();
        self.entries[index].progress = axiom.map(|rule| Progress { rule, slots: Vec::new(), position: 0 });
        let Some(label) = self.entries[index].label else { return };
        let is_used = |rule: usize| (root..forest[root].end).any(|node| forest[node].rule() == Some(rule));
        let fault = label.of(&self.text).split(',').find_map(|name| match self.tutor.rule_named(name, Some(from)) {
            Ok(rule) if self.tutor.namesakes(rule).into_iter().any(is_used) => None,
            Ok(rule) => {
                Some(format!("The step is right, but it does not use the rule {}.", program.rules.rules[rule].name))
            }
            Err(unknown) => Some(unknown.message),
        });
        fault.into_iter().for_each(|message| self.mark_name(index, Slip::OtherTerm, message, axiom));
    }
}

const STILL_OPEN: &str = "This configuration is still to be filled in.";
