//! Blanks in a sequence of small steps: a run of lines, each of which is the next configuration.

use super::{Blank, Blanks, Sheet};
use crate::render::lines::Lines;
use crate::render::{Face, Part, Row, Status, Style, Text};
use crate::teach::practice::Setup;
use crate::teach::practice::slips::{Diagnosis, Slip};

const MOST_BLANKS: usize = 40;

impl Blanks {
    /// The seed counts the runs, from 1. Links name their blanks so, and this choice must not change.
    pub(super) fn choose_lines(&mut self, setup: Setup) {
        let (steps, count) =
            (self.sequence.as_ref().map_or(0, |it| it.steps), (setup.blanks as usize).clamp(1, MOST_BLANKS));
        let first = (setup.seed.saturating_sub(1) as usize).checked_rem(steps.div_ceil(count)).unwrap_or(0) * count + 1;
        let blank = |line: usize| Blank { node: line as u32, part: Part::Result, answer: String::new(), verdict: None };
        self.blanks = (first..=steps).take(count).map(blank).collect();
        self.tutor.style = Style::BRIEF.for_lines();
        self.tutor.names = self.lines(Sheet::Key).map(|lines| lines.legend.names()).unwrap_or_default();
    }

    pub(super) fn judge_line(&mut self, line: usize, text: &str) -> Result<(), Diagnosis> {
        let Some([before, expected]) =
            self.sequence.as_ref().map(|it| [line - 1, line].map(|line| it.configuration(line)))
        else {
            return Ok(());
        };
        let respelt = self.tutor.respelt(text);
        let given = self.tutor.read_configuration(&respelt).map_err(|error| {
            Diagnosis::new(
                Slip::Unreadable,
                format!(
                    "That cannot be read: {}. Write a whole configuration, as in the line before.",
                    error.with_hint()
                ),
            )
        })?;
        let taken = before.goal().map_or(Ok(expected), |from| self.tutor.judge_step(from, given))?;
        let other = "That is a step that the rules allow. This sequence takes the first rule that applies.";
        match self.tutor.is_configuration(taken, expected, &[]) {
            true => Ok(()),
            false => Err(Diagnosis::new(Slip::Step, other.to_owned())),
        }
    }

    /// A blank's answer.
    pub(super) fn line_of(&self, index: usize) -> Option<String> {
        let row = self.sequence.as_ref()?.row(
            self.blanks[index].node as usize,
            &self.tutor.derivation,
            self.tutor.style,
            false,
        );
        Some(row.text.plain())
    }

    pub(super) fn line_hint(&self, index: usize, stage: usize) -> Option<String> {
        let axiom = self.sequence.as_ref()?.axiom(self.blanks[index].node as usize - 1, &self.tutor.derivation);
        Some(match stage {
            1 => format!("The part that changes is {}.", self.tutor.printer().quote(axiom.term)),
            2 => {
                let rule = &self.tutor.program.rules.rules[axiom.rule()?];
                format!(
                    "By the rule {}, it steps to `{}`. All the rest stays.",
                    rule.name,
                    self.tutor.printer().value(axiom.result).plain()
                )
            }
            _ => format!("The answer is `{}`.", self.line_of(index)?),
        })
    }

    /// The first line, the one before the blanks, and the blanks. What follows would give them away.
    pub(crate) fn lines(&self, sheet: Sheet) -> Option<Lines> {
        let (sequence, derivation, style) = (self.sequence.as_ref()?, &self.tutor.derivation, self.tutor.style);
        let mut chosen: Vec<usize> = vec![0];
        chosen.extend(self.blanks.iter().flat_map(|blank| [blank.node as usize - 1, blank.node as usize]));
        chosen.dedup();
        let row = |line: usize| {
            let row = Row { status: Status::Derived, ..sequence.row(line, derivation, style, false) };
            let Some(index) = self.blanks.iter().position(|blank| blank.node as usize == line) else { return row };
            let verdict = self.blanks[index].verdict.as_ref().filter(|_| matches!(sheet, Sheet::Work(_)));
            let is_filled = sheet == Sheet::Key || verdict == Some(&Ok(()));
            let mut text = Text::new(if is_filled { Face::Tag } else { Face::Blank }, &(index + 1).to_string());
            text.append(&if is_filled { row.text.clone() } else { Text::default() });
            let status = if matches!(verdict, Some(Err(_))) { Status::Failed } else { Status::Derived };
            Row { text, status, label: if is_filled { row.label.clone() } else { Text::default() }, ..row }
        };
        let mut lines = sequence.lines(&chosen, derivation, style, &row);
        let current = if let Sheet::Work(index) = sheet { self.blanks.get(index) } else { None };
        lines.figure.current =
            current.and_then(|blank| lines.figure.rows.iter().rposition(|row| row.node == blank.node));
        Some(lines)
    }
}
