//! Holds a written derivation to the problem that a worksheet sets.

use super::{Content, Mark, Verdict, Work, skeleton};
use crate::eval::steps::Configuration;
use crate::eval::walk::Goal;
use crate::store::Value;
use crate::teach::practice::Slip;
use crate::written::{Fill, Reading};

#[derive(Clone, Copy)]
pub(super) struct Posed {
    pub goal: Goal,
    /// If the problem states one.
    pub result: Option<Value>,
}

impl Work {
    pub(super) fn hold_to(&mut self, Posed { goal, result }: Posed) {
        for index in 0..self.entries.len() {
            if self.entries[index].mark.verdict == Verdict::Right && self.is_starred(index) {
                self.entries[index]
                    .set(Verdict::Unfinished, "That is so, but the problem asks for every step.".to_owned());
            }
        }
        let (written, stated) = match self.entries[0].content {
            Content::Configuration(Configuration::Going(goal), Fill::Given) => (Some(goal), None),
            Content::Configuration(Configuration::Ended(_), _) => (None, None),
            Content::Read(Reading::Judgement(it)) if it.term_fill.max(it.env_fill) == Fill::Given => {
                (Some(it.goal), Some(it.result).filter(|_| it.result_fill == Fill::Given))
            }
            _ => return,
        };
        let is_one_step = !self.is_sequence && self.tutor.program.transition().is_some();
        let tutor = &mut self.tutor;
        let is_posed = written.is_some_and(|it| tutor.accepts(it.term, goal.term) && tutor.accepts(it.env, goal.env))
            && stated.zip(result).is_none_or(|(stated, result)| tutor.accepts(stated, result));
        if is_one_step || !is_posed {
            let opening = skeleton::opening(&self.tutor.printer(), goal, result);
            let first = opening.lines().next().unwrap_or_default();
            self.entries[0].mark = Mark {
                verdict: Verdict::Wrong(Slip::Term),
                message: Some(format!("This is not what the problem asks for. Start from `{first}`.")),
                place: self.entries[0].span,
                answer: None,
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::Checked;
    use crate::derivation::Request;
    use crate::languages;

    fn solves(semantics: &str, program: &str, text: &str) -> bool {
        let posed = Request::new(languages::find("while-nielson").unwrap(), program).with_semantics(semantics).unwrap();
        Checked::against(&posed, text).is_finished()
    }

    #[test]
    fn of_two_valid_results_only_the_stated_one_will_do() {
        let choosing = |n: u8| format!("<x := 1 or x := 2, []> -> [x -> {n}]\n <x := {n}, []> -> [x -> {n}]");
        let solved = |program: &str| [1, 2].map(|n| solves("big", program, &choosing(n)));
        assert_eq!(solved("x := 1 or x := 2"), [true, true]);
        assert_eq!(solved("<x := 1 or x := 2, []> -> [x -> 2]"), [false, true]);
    }

    #[test]
    fn a_star_does_not_give_every_step() {
        assert!(solves("small", "skip; skip", "<skip; skip, []>\n=> <skip, []>\n=> []"));
        assert!(!solves("small", "skip; skip", "<skip; skip, []>\n=>* []"));
    }
}
