//! Lines to fill in. They hold only what is copied from the line that they stand under.

use super::attempt::{Attempt, Flaw};
use super::{Content, Work};
use crate::eval::steps::Configuration;
use crate::eval::walk::{Goal, Walk};
use crate::limits::BRACES_PART;
use crate::render::{Legend, Printer, Style, Text};
use crate::rules::{Expr, Shape};
use crate::store::{Span, Value};
use crate::written::{self, Fill, Statement};

/// Text to put into the editor, at a byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Insertion {
    pub at: u32,
    pub text: String,
}

fn in_full<'a>(printer: &Printer<'a>) -> Printer<'a> {
    Printer { style: Style::with_room(BRACES_PART), ..*printer }
}

fn open_judgement(printer: &Printer, goal: Goal, result: Option<Value>) -> Text {
    let term = printer.given_name(goal.term).unwrap_or_else(|| printer.term(goal.term));
    let stated = result.map_or_else(|| printer.open_result(goal), |result| printer.value(result));
    printer.judgement_at(goal, result.unwrap_or(Value::NONE), [term, printer.value(goal.env), stated])
}

/// The start of a goal's derivation, or of its sequence. `result` is one that the problem states.
pub(crate) fn opening(printer: &Printer, goal: Goal, result: Option<Value>) -> String {
    let printer = in_full(printer);
    let (first, next) = match printer.form_of(goal).and_then(|form| form.transition.as_ref()) {
        Some(transition) => {
            (printer.configuration(Configuration::Going(goal), None, Value::NONE), format!("\n{} ?", transition.arrow))
        }
        None => (open_judgement(&printer, goal, result), String::new()),
    };
    let legend = Legend::of(&printer, first.names.clone(), crate::document::MOST_NAMES);
    let definitions: String = legend.entries.iter().map(|entry| format!("\n  {}", entry.plain())).collect();
    [&*first.plain(), &*next, if definitions.is_empty() { "" } else { "\n\nwhere" }, &definitions].concat()
}

impl Work {
    /// The premises that the entry lacks, or the next line of a sequence. The error says why there are none.
    pub(crate) fn skeleton(&mut self, index: usize) -> Result<Insertion, &'static str> {
        let entry = &self.entries[index];
        let line_of = |span: Span| Span { start: self.line_starts[self.line_of(span.start) - 1], end: span.end };
        if let Content::Configuration(..) = entry.content {
            let arrow = self.tutor.program.transition().map_or("→", |(_, transition)| &transition.arrow);
            return Ok(Insertion { at: self.end_of_line(entry.span), text: format!("\n{arrow} ?") });
        }
        let own = entry
            .statement()
            .filter(|it| it.term_fill == Fill::Given)
            .ok_or("This line must be a judgement with its term, before it can have premises.")?;
        let column = |entry: usize| written::margin(line_of(self.entries[entry].span).of(&self.text)).1;
        let first = entry.children.first().map(|&child| column(child)).filter(|&own| own > column(index));
        let [outer, inner] =
            [column(index), first.unwrap_or(column(index) + 2)].map(|width| ["\n", &" ".repeat(width)].concat());
        let (at, [opener, ending, closer]) = match entry.close.filter(|_| self.is_in_braces) {
            Some(close) => {
                let before = self.text[..close as usize].trim_end();
                let is_closed_below = self.line_of(before.len() as u32) < self.line_of(close);
                let separator = if before.ends_with(['{', ';']) { "" } else { ";" };
                (before.len() as u32, [separator, " by ? {};", if is_closed_below { "" } else { &outer }])
            }
            None if self.is_in_braces => {
                return Err("End this judgement with `by ? {}`, and its premises can go between the braces.");
            }
            None => {
                let last =
                    std::iter::successors(Some(index), |&entry| self.entries[entry].children.last().copied()).last();
                (self.end_of_line(self.entries[last.unwrap_or(index)].span), [""; 3])
            }
        };
        let lines: String = self.missing_premises(index, own)?.iter().flat_map(|line| [&inner, line, ending]).collect();
        Ok(Insertion { at, text: [opener, &lines, closer].concat() })
    }

    /// After any comment.
    fn end_of_line(&self, span: Span) -> u32 {
        self.end_of(self.line_of(span.end)) as u32
    }

    /// Those that all the rules agree on that the line could still be derived by.
    fn missing_premises(&mut self, index: usize, own: Statement) -> Result<Vec<String>, &'static str> {
        let named = self.entries[index]
            .label
            .and_then(|name| self.tutor.rule_named(name.of(&self.text), Some(own.goal)).ok())
            .map(|rule| self.tutor.namesakes(rule));
        // A condition that the student has not worked out must not choose the rule for them.
        let is_untouched = self.entries[index].children.is_empty();
        let is_open = |it: &Attempt| match it.flaw {
            None | Some(Flaw::Missing(_) | Flaw::Waits | Flaw::Result(_)) => true,
            Some(Flaw::FailsAt(_, None)) => is_untouched,
            _ => false,
        };
        let mut rules = match own.env_fill {
            Fill::Given => self.attempts(index, own).into_iter().filter(is_open).map(|it| it.progress.rule).collect(),
            _ => self.tutor.program.rules.for_goal(&self.tutor.derivation.store, own.goal),
        };
        rules.retain(|rule| named.as_ref().is_none_or(|named| named.contains(rule)));
        let written = self.premises_of(index).len();
        let sketches: Vec<Vec<String>> = rules
            .into_iter()
            .filter_map(|rule| Some(self.sketch(rule, own.goal)?.into_iter().skip(written).collect()))
            .collect();
        let first = sketches.first().ok_or("No rule fits this line as it stands.")?;
        let shared =
            (0..first.len()).take_while(|&at| sketches.iter().all(|other| other.get(at) == first.get(at))).count();
        match shared {
            0 if sketches.iter().all(Vec::is_empty) => Err("This line needs no more premises."),
            0 => Err(
                "Several rules could derive this line. Finish the premises that it has, or end it with a rule's name, as `[name]`.",
            ),
            _ => Ok(first[..shared].to_vec()),
        }
    }

    fn sketch(&mut self, rule: usize, goal: Goal) -> Option<Vec<String>> {
        let program = self.tutor.program.clone();
        let walk =
            Walk::start(&program.rules.rules[rule], &program.rules.signature, &mut self.tutor.derivation.store, goal)
                .ok()?;
        let line = |premise: &crate::rules::Judgement| {
            let goal = Goal { term: self.copied(&walk, &premise.term), env: self.copied(&walk, &premise.env) };
            open_judgement(&in_full(&self.tutor.printer()), goal, None).plain()
        };
        Some(walk.rule.judgements().map(line).collect())
    }

    /// A part of a premise, with a `?` for all that the rule computes or takes from another premise.
    pub(super) fn copied(&mut self, walk: &Walk, part: &Expr) -> Value {
        let program = self.tutor.program.clone();
        let signature = &program.rules.signature;
        match part.shape {
            Shape::Meta(meta) => walk.slots[meta].present().unwrap_or(self.hole),
            Shape::Constant(value) => value,
            Shape::Tree(con)
                if matches!(signature.operation(con), Some(crate::syntax::grammar::Operation::Within(_))) =>
            {
                self.copied(walk, &part.args[0])
            }
            Shape::Tree(con) if signature.operation(con).is_none() => {
                let args: Vec<Value> = part.args.iter().map(|arg| self.copied(walk, arg)).collect();
                self.tutor.derivation.store.make(con, &args, signature[con].series())
            }
            _ => self.hole,
        }
    }
}
