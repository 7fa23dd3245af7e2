//! Typesets what was written, in the course's notation and with its author's names.

use std::ops::Range;

use super::{Checked, Content, Entry, Verdict, Work};
use crate::document::MOST_NAMES;
use crate::handout::Handout;
use crate::limits::{BUILD_NODES, counted};
use crate::render::lines::{Lines, STAR};
use crate::render::{Document, Face, Figure, Legend, Printer, Row, RowKind, Status, Style, Text};
use crate::rules::Premise;
use crate::store::Value;
use crate::written::{Fill, Reading, Statement};

/// Of a line that is shown as it was typed, in characters.
const LONGEST_UNREAD: usize = 80;

impl Checked {
    /// Each tree or sequence, with the definitions of its names. `style` gives only the switches.
    pub fn document(&self, style: Style) -> Result<Document, String> {
        let work = self.work.as_ref().map_err(|error| error.with_hint())?;
        let roots = (0..work.entries.len()).filter(|&index| work.is_root(index));
        if work.entries.len() > BUILD_NODES {
            return Err(too_long());
        }
        let section = |root| {
            work.lines(root, style)
                .map(|lines| if work.is_sequence { lines.into_section() } else { (lines.figure, lines.legend) })
        };
        Ok(Document { sections: roots.map(section).collect::<Result<_, _>>()?, remarks: Vec::new() })
    }

    /// The same on pages.
    pub fn add_to(&self, handout: &mut Handout, style: Style) -> Result<(), String> {
        let document = self.document(style)?;
        handout.add_title(&crate::handout::subject(&self.request));
        document.sections.iter().for_each(|(figure, legend)| handout.add_figure(figure, &[], legend));
        Ok(())
    }
}

fn too_long() -> String {
    format!("a derivation of more than {} is checked, but not typeset", counted(BUILD_NODES, "line"))
}

impl Work {
    fn is_root(&self, index: usize) -> bool {
        if self.is_sequence { index == 0 } else { self.entries[index].parent.is_none() }
    }

    fn tree_around(&self, index: usize) -> Range<usize> {
        let start = (0..=index).rfind(|&earlier| self.is_root(earlier)).unwrap_or(0);
        start..(index + 1..self.entries.len()).find(|&later| self.is_root(later)).unwrap_or(self.entries.len())
    }

    /// The tree or the sequence that an entry is in. Each row's `node` counts from its root.
    pub(crate) fn lines(&self, entry: usize, Style { ast, variant, .. }: Style) -> Result<Lines, String> {
        let printer = Printer { style: Style { ast, variant, ..Style::WRITTEN_OUT }, ..self.tutor.printer() };
        let tree = Some(self.tree_around(entry)).filter(|tree| tree.len() <= BUILD_NODES).ok_or_else(too_long)?;
        let row = |index: usize| {
            let own = &self.entries[index];
            Row {
                parent: own.parent.map(|parent| parent - tree.start),
                node: (index - tree.start) as u32,
                ..self.row(index, &printer)
            }
        };
        let figure = Figure { rows: tree.clone().map(row).collect(), current: None };
        let legend = Legend::of(&printer, figure.names(), MOST_NAMES);
        let arrow = self.tutor.program.transition().map_or("→", |(_, transition)| &transition.arrow).to_owned();
        Ok(Lines { figure: Figure { current: Some(entry - tree.start), ..figure }, arrow, legend })
    }

    /// The rule of a line, if its author has named it or there is no other.
    pub(crate) fn rule_figure(&self, index: usize) -> Option<Figure> {
        let entry = &self.entries[index];
        let entry = entry.parent.filter(|_| entry.is_condition()).map_or(entry, |parent| &self.entries[parent]);
        let named = entry
            .label
            .and_then(|name| self.tutor.rule_named(name.of(&self.text), entry.statement().map(|it| it.goal)).ok());
        let earned = entry
            .progress
            .as_ref()
            .filter(|_| entry.has_one_rule || entry.mark.verdict == Verdict::Right)
            .map(|it| it.rule);
        let about =
            entry.statement().map(|it| self.tutor.program.rules.for_goal(&self.tutor.derivation.store, it.goal));
        let only = about.filter(|rules| rules.len() == 1).map(|rules| rules[0]);
        earned.or(named).or(only).map(|rule| self.tutor.rule_figure(rule))
    }

    fn row(&self, index: usize, printer: &Printer) -> Row {
        let entry = &self.entries[index];
        let rules = &self.tutor.program.rules.rules;
        let as_typed = |span: crate::store::Span| {
            let words = span.of(&self.text).split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1);
            Text::new(Face::Code, &words.take(LONGEST_UNREAD).collect::<String>())
        };
        let text = match &entry.content {
            Content::Read(Reading::Judgement(statement)) => {
                judgement(printer, statement, &|| as_typed(statement.term_span.after(entry.own.start)), self.hole)
            }
            Content::Configuration(configuration, Fill::Given) => {
                printer.configuration(*configuration, None, Value::NONE)
            }
            _ => self.condition(entry, printer).unwrap_or_else(|| as_typed(entry.own)),
        };
        // A line that is right has earned its rule's name.
        let label = match (entry.mark.verdict, &entry.progress) {
            _ if self.is_starred(index) => Text::new(Face::Label, STAR),
            (Verdict::Right, Some(progress)) if self.is_sequence => printer.arrow_label(&rules[progress.rule]),
            (Verdict::Right, Some(progress)) => printer.label(&rules[progress.rule].name),
            _ => entry.label.map_or_else(Text::default, |name| printer.label(name.of(&self.text))),
        };
        let status = match entry.mark.verdict {
            Verdict::Right => Status::Derived,
            Verdict::Unfinished => Status::Open,
            Verdict::Wrong(_) | Verdict::Unreadable => Status::Failed,
        };
        let kind = if self.is_sequence || entry.is_condition() { RowKind::Condition } else { RowKind::Judgement };
        Row { label, status, ..Row::new(None, kind, text) }
    }

    /// A side condition that is right, as its rule sets it.
    fn condition(&self, entry: &Entry, printer: &Printer) -> Option<Text> {
        let progress = self.entries[entry.parent?].progress.as_ref()?;
        let Premise::Side(side) = &self.tutor.program.rules.rules[progress.rule].premises[entry.position?] else {
            return None;
        };
        Some(printer.condition(side, &mut |meta| printer.value(progress.slots[meta])))
    }
}

fn judgement(printer: &Printer, statement: &Statement, typed_term: &dyn Fn() -> Text, hole: Value) -> Text {
    let Statement { goal, result, .. } = *statement;
    let set = |value: Value| if value == hole { Text::unknown() } else { printer.value(value) };
    let term = match statement.term_fill {
        Fill::Given => printer.given_name(goal.term).unwrap_or_else(|| printer.term(goal.term)),
        _ if goal.term == hole => Text::unknown(),
        _ => typed_term(),
    };
    printer.judgement_at(goal, result, [term, set(goal.env), set(result)])
}
