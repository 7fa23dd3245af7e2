//! A tree as indented plain text.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::{DrawnCondition, Folds, Legend, Printer, Style, Text, drawn_conditions};
use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::NodeId;
use crate::store::Value;

/// Deeper lines give their depth as a number, so the text stays linear in the size of the tree.
const DEEPEST_INDENT: usize = 16;
/// No program is this many times as long when it is printed as when it is typed.
const MOST_GROWTH: usize = 128;

/// For a term in a result or a definition. Unlike a premise's term, it cannot be told from the lines above it.
const UNRECOVERABLE_ROOM: usize = 2_000;

/// Draws the branches in front of lines that come in pre-order.
#[derive(Default)]
pub struct Indenter {
    /// For each level, whether more lines follow at it.
    continues: [bool; DEEPEST_INDENT + 1],
}

impl Indenter {
    /// `last` says that this is its parent's last premise.
    pub fn line(&mut self, depth: usize, last: bool, text: &Text, rule: &str) -> String {
        let drawn = depth.min(DEEPEST_INDENT);
        if depth == drawn {
            self.continues[depth] = !last;
        }
        let mut line: String = (1..drawn).map(|level| if self.continues[level] { "│  " } else { "   " }).collect();
        match depth {
            0 => {}
            _ if depth > drawn => line.push_str(&format!("({depth}) ")),
            _ => line.push_str(if last { "└─ " } else { "├─ " }),
        }
        line.push_str(&text.plain());
        if !rule.is_empty() {
            line.extend(["   [", rule, "]"]);
        }
        line
    }
}

/// Writes every node, one line at a time, and then the legend.
pub fn write(derivation: &mut Derivation, style: Style, out: &mut dyn Write) -> io::Result<()> {
    enum Line {
        Node(NodeId),
        Condition(Text),
    }
    if let Some(written) =
        derivation.with_sequence(|sequence, derivation| write_sequence(sequence, derivation, style, out))
    {
        return written;
    }
    let program = derivation.program.clone();
    if derivation.has_states() && Folds::can_unfold(&derivation.tree) {
        derivation.unify_states(0..derivation.tree.len() as NodeId);
    }
    let (mut indenter, mut names) = (Indenter::default(), BTreeSet::new());
    let mut pending = vec![(Line::Node(0), 0, true)];
    while let Some((line, depth, last)) = pending.pop() {
        let (text, rule) = match line {
            Line::Condition(text) => (text, ""),
            Line::Node(node) => {
                let mut above: Vec<Line> = derivation.tree.children(node).map(Line::Node).collect();
                for DrawnCondition { after, text, .. } in drawn_conditions(derivation, node, style).into_iter().rev() {
                    above.insert(after, Line::Condition(text));
                }
                pending.extend(above.into_iter().rev().enumerate().map(|(index, line)| (line, depth + 1, index == 0)));
                let rule = derivation.rule_of(node).map_or("?", |rule| &program.rules.rules[rule].name);
                // The root is what the reader asked about, so none of its program is left out. Its result may
                // be a term of exponential length, so there is still a bound.
                let for_program = if node == 0 { MOST_GROWTH * program.request.code.len() } else { 0 };
                let term_room = style.term_room.saturating_add(for_program);
                let result =
                    derivation.result_text(node, Style { term_room: term_room.max(UNRECOVERABLE_ROOM), ..style });
                (derivation.judgement_giving(node, result, Style { term_room, ..style }), rule)
            }
        };
        names.extend(&text.names);
        writeln!(out, "{}", indenter.line(depth, last, &text, rule))?;
    }
    write_legend(derivation, style, names, out)
}

fn write_sequence(sequence: &Sequence, derivation: &Derivation, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let (style, mut names) = (style.for_lines(), BTreeSet::new());
    let arrow = derivation.program.transition().map_or("", |(_, transition)| &transition.arrow);
    for line in 0..=sequence.steps {
        let for_program = if line == 0 { MOST_GROWTH * derivation.program.request.code.len() } else { 0 };
        let row = sequence.row(
            line,
            derivation,
            Style { term_room: style.term_room.saturating_add(for_program), ..style },
            false,
        );
        names.extend(&row.text.names);
        let rule = line
            .checked_sub(1)
            .and_then(|step| sequence.axiom(step, derivation).rule())
            .filter(|_| !row.label.is_empty());
        let line = Indenter::default().line(
            0,
            true,
            &row.text,
            rule.map_or("", |rule| &derivation.program.rules.rules[rule].name),
        );
        if row.node == 0 { writeln!(out, "{line}") } else { writeln!(out, "{arrow} {line}") }?;
    }
    write_legend(derivation, style, names, out)
}

fn write_legend(derivation: &Derivation, style: Style, names: BTreeSet<Value>, out: &mut dyn Write) -> io::Result<()> {
    let style = Style { term_room: style.term_room.max(UNRECOVERABLE_ROOM), ..style };
    let legend = Legend::of(&Printer::new(derivation, style), names.into_iter().collect(), usize::MAX);
    if !legend.entries.is_empty() {
        writeln!(out, "\nwhere")?;
    }
    legend.entries.iter().try_for_each(|entry| writeln!(out, "  {}", entry.plain()))
}
