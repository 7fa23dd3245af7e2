//! A whole judgement as one answer: its term, its environment, its result and perhaps its rule.

use super::{Build, Stage};
use crate::reader::Glossary;
use crate::render::Part;
use crate::store::{Span, Value};
use crate::teach::practice::oracle::Fit;
use crate::teach::practice::slips::{Diagnosis, Slip};
use crate::written::{Fill, Statement, StatementReader, label_of};

impl Build {
    /// `None` unless the text is a judgement. If any part of it is wrong, none is taken.
    pub(super) fn answer_in_one_line(&mut self, text: &str) -> Option<Result<(), Diagnosis>> {
        let text = self.tutor.respelt(text.trim());
        let label = label_of(&text, Span::new(0, text.len()));
        let labelled = label.and_then(|it| Some((self.read_line(it.rest.of(&text))?, Some(it.name.of(&text)))));
        let unlabelled = self.read_line(&text).map(|statement| (statement, None));
        let (statement, rule) = labelled
            .filter(|(it, _)| {
                it.result_fill == Fill::Given || unlabelled.is_none_or(|(other, _)| other.result_fill != Fill::Given)
            })
            .or(unlabelled)?;
        let verdict = self.take_line(statement, rule);
        if verdict.is_err() {
            let work = std::mem::take(&mut self.work);
            self.replay(&work);
        }
        Some(verdict)
    }

    fn read_line(&mut self, text: &str) -> Option<Statement> {
        let tutor = &mut self.tutor;
        let mut reader =
            StatementReader::new(tutor.program.request.language, &tutor.program.rules, &mut tutor.derivation.store);
        reader.glossary = Glossary::of_legend(&tutor.names, &reader.tokens(text), reader.signature, reader.store);
        let is_asked = |it: &Statement| it.term_fill == Fill::Given || self.stage != Stage::Asks(Part::Term);
        reader.judgement(text, false).ok().filter(|it| it.undefined.is_none()).filter(is_asked)
    }

    fn take_line(&mut self, statement: Statement, rule: Option<&str>) -> Result<(), Diagnosis> {
        let (at, Statement { goal, result, .. }) = (self.at, statement);
        let has_env = statement.env_fill == Fill::Given && (statement.is_whole || goal.env != Value::EMPTY);
        for (part, given, is_given) in
            [(Part::Term, goal.term, statement.term_fill == Fill::Given), (Part::Env, goal.env, has_env)]
        {
            if is_given {
                self.tutor.judge_value(&self.question(part), given)?;
            }
            if is_given && self.stage == Stage::Asks(part) {
                self.accept(part);
            }
        }
        self.pass_kept_env();
        self.has_filled_env = false;
        self.claims[at].stated = Some(result).filter(|_| statement.result_fill == Fill::Given);
        match (self.stage, rule) {
            (Stage::Asks(Part::Rule), Some(name)) => self.choose(name)?,
            (Stage::Asks(Part::Rule), None) => self.choose_the_only_rule(),
            (Stage::Asks(Part::Env), Some(_)) => {
                return Err(Diagnosis::new(
                    Slip::Unreadable,
                    "This premise is not derived where its conclusion is, so give the whole judgement.".to_owned(),
                ));
            }
            _ => {}
        }
        match self.claims[at].stated.filter(|_| (self.at, self.stage) == (at, Stage::Asks(Part::Result))) {
            Some(stated) => {
                self.tutor.judge_value(&self.question(Part::Result), stated).map(|()| self.accept(Part::Result))
            }
            None => Ok(()),
        }
    }

    /// Where there is nothing to choose. If that rule does not apply, the question stays open.
    fn choose_the_only_rule(&mut self) {
        let program = self.tutor.program.clone();
        let mut rules = program.rules.for_goal(&self.tutor.derivation.store, self.claims[self.at].goal);
        rules.retain(|&rule| self.fit(rule) != Fit::OtherTerm);
        if let [only] = rules[..]
            && !self.repeats()
        {
            let _ = self.choose(&program.rules.rules[only].name);
        }
    }
}
