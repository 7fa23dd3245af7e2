//! Draws the student's tree so far, with a blank where the open question is.

use super::{Build, Stage};
use crate::render::{Face, Figure, Legend, Part, Row, RowKind, Status, Text};
use crate::rules::Premise;

impl Build {
    pub fn figure(&self) -> (Figure, Legend) {
        enum Visit {
            Claim(usize),
            Condition(Text),
        }
        let printer = self.tutor.printer();
        let mut figure = Figure::default();
        let mut visits = vec![(Visit::Claim(0), None)];
        while let Some((visit, parent)) = visits.pop() {
            let index = match visit {
                Visit::Claim(index) => index,
                Visit::Condition(text) => {
                    figure.rows.push(Row::new(parent, RowKind::Condition, text));
                    continue;
                }
            };
            let (claim, row) = (&self.claims[index], figure.rows.len());
            figure.current = if index == self.at && self.stage != Stage::Derived { Some(row) } else { figure.current };
            figure.rows.push(Row { parent, ..self.row(index) });
            let mut premises = claim.premises.iter().copied().map(Visit::Claim);
            let above = claim.progress.iter().flat_map(|progress| {
                self.tutor.program.rules.rules[progress.rule].premises.iter().map(move |premise| (progress, premise))
            });
            let above = above.filter_map(|(progress, premise)| match premise {
                Premise::Derive(_) => premises.next(),
                Premise::Side(condition) => (condition.drawn && claim.is_concluded).then(|| {
                    Visit::Condition(printer.condition(condition, &mut |meta| printer.value(progress.slots[meta])))
                }),
            });
            visits.extend(above.collect::<Vec<_>>().into_iter().rev().map(|visit| (visit, Some(row))));
        }
        let legend = self.tutor.legend(figure.names());
        (figure, legend)
    }

    pub(crate) fn rule_in_hand(&self) -> Option<Figure> {
        let (at, part) = self.asks()?;
        let decider = if matches!(part, Part::Term | Part::Env) { self.claims[at].parent? } else { at };
        Some(self.tutor.rule_figure(self.claims[decider].progress.as_ref()?.rule))
    }

    fn row(&self, index: usize) -> Row {
        let (printer, claim) = (self.tutor.printer(), &self.claims[index]);
        let asked = self.asks().filter(|(at, _)| *at == index).map(|(_, part)| part);
        let blank = || Text::new(Face::Blank, "?");
        let known = if claim.is_concluded {
            Some(claim.result)
        } else {
            claim.stated.filter(|&it| printer.value(it).names.is_empty())
        };
        let result = known.map_or_else(Text::unknown, |result| printer.result(result, claim.goal.env));
        let parts = match asked {
            Some(Part::Term) if self.keeps_env(index) => [blank(), printer.value(claim.goal.env), result],
            Some(Part::Term) => [blank(), Text::unknown(), result],
            Some(Part::Env) => [printer.term(claim.goal.term), blank(), result],
            _ => [
                printer.term(claim.goal.term),
                printer.value(claim.goal.env),
                if asked == Some(Part::Result) { blank() } else { result },
            ],
        };
        let has_failed =
            index == self.at && (self.feedback.is_some() || matches!(self.stage, Stage::Refuted | Stage::DeadEnd));
        let label = match &claim.progress {
            Some(progress) => printer.label(&self.tutor.program.rules.rules[progress.rule].name),
            None if asked == Some(Part::Rule) => blank(),
            None if self.stage == Stage::Refuted => Text::new(Face::Math, "✗"),
            None => Text::default(),
        };
        let status = match (claim.is_concluded, has_failed) {
            (true, _) => Status::Derived,
            (_, true) => Status::Failed,
            _ => Status::Open,
        };
        Row {
            node: index as u32,
            label,
            status,
            ..Row::new(None, RowKind::Judgement, printer.judgement_at(claim.goal, claim.result, parts))
        }
    }
}
