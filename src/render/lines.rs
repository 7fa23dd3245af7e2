//! A sequence of small steps as a book sets it: a configuration a line. A long one folds by round.

use std::ops::RangeInclusive;

use super::{Face, Figure, Gap, Legend, Mark, Printer, Row, RowKind, Status, Style, Text};
use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::Ending;
use crate::eval::steps::Configuration;
use crate::limits::{counted, grouped};
use crate::ranking::Ranking;
use crate::rules::Rule;
use crate::store::Value;

/// The label of an arrow that stands for any number of steps.
pub(crate) const STAR: &str = "*";

/// A sequence of up to this many steps is set whole.
const WHOLE: usize = 48;
/// The most steps that can be unfolded at once.
const MOST_UNFOLDED: usize = 5_000;
/// Lines of a round that are set on each side of one that must be seen.
const NEAR: usize = 14;
const MOST_NAMES: usize = 60;

/// Each row's `node` is its line, and its label names the rule that led there.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lines {
    pub figure: Figure,
    pub arrow: String,
    pub legend: Legend,
}

impl Style {
    /// A line has room for far more than a node has, and its reader compares it with the last.
    pub(crate) fn for_lines(self) -> Style {
        Style { ast: self.ast, variant: self.variant, ..Style::WRITTEN_OUT }
    }
}

impl Figure {
    /// Its rows are the lines of a sequence, and form no tree.
    pub(crate) fn is_sequence(&self) -> bool {
        self.rows.first().is_some_and(|row| row.kind != RowKind::Judgement)
    }
}

impl<'a> Printer<'a> {
    /// A number that stands for a missing name says nothing on an arrow.
    pub(crate) fn arrow_label(&self, rule: &Rule) -> Text {
        if rule.name.parse::<usize>().is_ok() { Text::default() } else { self.label(&rule.name) }
    }

    /// `redex` leads to the part of its term to mark. Bindings that differ from the state `before` are marked too.
    pub(crate) fn configuration(
        &self,
        configuration: Configuration,
        redex: Option<&'a [usize]>,
        before: Value,
    ) -> Text {
        let set = |part: Value| Some(self.result(part, before));
        match configuration {
            Configuration::Going(goal) => {
                let Some((form, transition)) =
                    self.form_of(goal).and_then(|form| Some((form, form.transition.as_ref()?)))
                else {
                    return self.term(goal.term);
                };
                let given = form.given(self.store, goal.term, goal.env);
                let hole = |hole: usize| {
                    let term = || Some(self.term_pointing(goal.term, redex));
                    if hole == form.subject { self.given_name(goal.term).or_else(term) } else { set(given[hole]) }
                };
                self.set_written(&transition.left, &form.inputs().map(hole).collect::<Vec<_>>())
            }
            Configuration::Ended(result) => {
                let written = self.signature.grammar().and_then(|grammar| grammar.pack(self.store.con(result)?));
                let parts: Vec<_> = self.store.args(result).iter().map(|&part| set(part)).collect();
                written.map_or_else(Text::default, |written| self.set_written(written, &parts))
            }
        }
    }
}

impl Sequence {
    pub fn folds_by_itself(&self) -> bool {
        self.steps > WHOLE
    }

    pub fn can_unfold(&self) -> bool {
        self.steps <= MOST_UNFOLDED
    }

    /// With `points`, the part that is about to change is marked.
    pub fn row(&self, line: usize, derivation: &Derivation, style: Style, points: bool) -> Row {
        let redex = (points && line < self.steps).then(|| self.redex(line, derivation));
        let (printer, earlier) = (Printer::new(derivation, style), line.checked_sub(1));
        let before = earlier.and_then(|earlier| self.configuration(earlier).state(&derivation.store));
        let text = printer.configuration(self.configuration(line), redex.as_deref(), before.unwrap_or_default());
        let rule = earlier
            .and_then(|step| self.axiom(step, derivation).rule())
            .map(|rule| &derivation.program.rules.rules[rule]);
        let label = rule.map(|rule| printer.arrow_label(rule));
        let status = if line == self.steps && self.ending == Ending::Stuck { Status::Failed } else { Status::Derived };
        Row { node: line as u32, label: label.unwrap_or_default(), status, ..Row::new(None, RowKind::Condition, text) }
    }

    /// The part of a line's round that is near it.
    fn around(&self, line: usize, derivation: &Derivation) -> RangeInclusive<usize> {
        let rounds = self.rounds(derivation);
        let next = rounds.partition_point(|&start| start <= line.saturating_sub(1));
        let (start, end) =
            (next.checked_sub(1).map_or(0, |own| rounds[own]), rounds.get(next).copied().unwrap_or(self.steps));
        start.max(line.saturating_sub(NEAR))..=end.min(line + NEAR)
    }

    /// All the lines, or else the start with the first round, the round of `current`, and the last.
    pub fn chosen(&self, current: usize, unfolded: bool, derivation: &Derivation) -> Vec<usize> {
        if !self.folds_by_itself() || (unfolded && self.can_unfold()) {
            return (0..=self.steps).collect();
        }
        let first_round = self.rounds(derivation).first().map_or(0, |&start| start + 1);
        let stretches = [0, first_round, current, self.steps].map(|line| self.around(line, derivation));
        let mut lines: Vec<usize> = stretches.into_iter().flatten().collect();
        lines.sort_by_rank(|&it| it as u64);
        lines.dedup();
        lines
    }

    /// The row for the steps between two lines. Its `node` is the first line that it hides.
    fn gap(&self, before: usize, after: usize, derivation: &Derivation) -> Row {
        let rounds = self.rounds(derivation);
        let steps = Gap { chain: 0, first: before + 1, last: after - 1, noun: "step" };
        let gap = match (rounds.binary_search(&before), rounds.binary_search(&after)) {
            (Ok(first), Ok(last)) => Gap { first: first + 1, last, noun: "round", ..steps },
            _ => steps,
        };
        let text = match gap.last - gap.first {
            0 => format!("⋮ {} {}", gap.noun, grouped(gap.first)),
            _ => format!("⋮ {}s {} to {}", gap.noun, grouped(gap.first), grouped(gap.last)),
        };
        let text = if gap == steps { text } else { format!("{text}: {}", counted(after - before, "step")) };
        Row { node: before as u32 + 1, ..Row::new(None, RowKind::Gap(gap), Text::new(Face::Label, &text)) }
    }

    /// `row` sets each of the `chosen` lines, which are in order.
    pub fn lines(&self, chosen: &[usize], derivation: &Derivation, style: Style, row: &dyn Fn(usize) -> Row) -> Lines {
        let mut figure = Figure::default();
        for (index, &line) in chosen.iter().enumerate() {
            let skipped = index.checked_sub(1).map(|index| chosen[index]).filter(|&before| before + 1 < line);
            figure.rows.extend(skipped.map(|before| self.gap(before, line, derivation)));
            figure.rows.push(row(line));
        }
        let legend = Legend::of(&Printer::new(derivation, style), figure.names(), MOST_NAMES);
        let arrow = derivation.program.transition().map(|(_, it)| it.arrow.clone()).unwrap_or_default();
        Lines { figure, arrow, legend }
    }

    /// As an export has it.
    pub fn finished(&self, derivation: &Derivation, style: Style, unfolded: bool) -> Lines {
        let style = style.for_lines();
        // Paper has no colours and one kind of mark, which goes to the part that is about to change.
        let row = |line| {
            let mut row = self.row(line, derivation, style, true);
            row.text
                .runs
                .iter_mut()
                .for_each(|run| run.mark = run.mark.filter(|&mark| mark != Mark::Changed).map(|_| Mark::Changed));
            row
        };
        self.lines(&self.chosen(0, unfolded, derivation), derivation, style, &row)
    }
}

impl Lines {
    /// With the arrows in the rows' texts.
    pub fn into_section(mut self) -> (Figure, Legend) {
        for row in self.figure.rows.iter_mut().filter(|row| row.kind == RowKind::Condition && row.node > 0) {
            let mut text = Text::default();
            let star = if row.label.plain() == STAR { std::mem::take(&mut row.label).plain() } else { String::new() };
            text.push_notation(&format!("{}{star} ", self.arrow));
            text.append(&row.text);
            row.text = text;
        }
        (self.figure, self.legend)
    }
}
