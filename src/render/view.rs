//! The figure of a derivation at one step.

use std::collections::BTreeSet;

use super::folding::{Folds, choose};
use super::{Colours, Face, Figure, Gap, Mark, Printer, Row, RowKind, Status, Style, Text};
use crate::derivation::Derivation;
use crate::eval::{NodeId, Timeline};
use crate::limits::{counted, grouped};
use crate::ranking::Ranking;
use crate::rules::{ANY_TERM, Premise, Rule};
use crate::store::{Kind, Value};

const MOST_STEPS_WITH_STATES: u32 = 60;
const MOST_STEPS_WITH_LONG_TERMS: u32 = 240;
const SHORT_TERM: usize = 32;

/// A part of a node that an exercise can blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Term,
    Env,
    Result,
    Rule,
    /// By its place among the rule's premises.
    Condition(usize),
}

/// How the focus stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emphasis {
    None,
    Frame,
    /// A frame, and the colours of its rule's metavariables.
    Colours,
}

pub struct View<'a> {
    pub timeline: &'a Timeline,
    pub step: u32,
    /// The node that folding keeps in sight.
    pub focus: NodeId,
    pub emphasis: Emphasis,
    pub folds: &'a Folds,
    pub style: Style,
    /// Has the last word on each part's text.
    pub overlay: &'a dyn Fn(NodeId, Part, Text) -> Text,
}

/// The colours of a judgement's parts.
#[derive(Clone, Default)]
struct Marks {
    args: Vec<Option<Mark>>,
    term: Option<Mark>,
    env: Option<Mark>,
    result: Option<Mark>,
}

/// A side condition, as a tree shows it.
pub(crate) struct DrawnCondition {
    /// Its place among the rule's premises.
    pub position: usize,
    /// How many judgements precede it.
    pub after: usize,
    pub text: Text,
}

/// A derived node's drawn conditions: each one's place among the premises, how many judgements precede it, and
/// its text.
pub fn conditions(derivation: &mut Derivation, node: NodeId, style: Style) -> Vec<(usize, usize, Text)> {
    drawn_conditions(derivation, node, style).into_iter().map(|it| (it.position, it.after, it.text)).collect()
}

pub(crate) fn drawn_conditions(derivation: &mut Derivation, node: NodeId, style: Style) -> Vec<DrawnCondition> {
    let program = derivation.program.clone();
    let rule = derivation.tree[node].rule().filter(|&rule| program.rules.rules[rule].draws_conditions());
    let Some(walk) = rule.and_then(|rule| derivation.replay(&program.rules, rule, node, usize::MAX)) else {
        return Vec::new();
    };
    let printer = Printer::new(derivation, style);
    let mut judgements = 0;
    let mut conditions = Vec::new();
    for (position, premise) in walk.rule.premises.iter().enumerate() {
        match premise {
            Premise::Derive(_) => judgements += 1,
            Premise::Side(condition) if condition.drawn => {
                let text = printer.condition(condition, &mut |meta| printer.value(walk.slots[meta]));
                conditions.push(DrawnCondition { position, after: judgements, text });
            }
            Premise::Side(_) => {}
        }
    }
    conditions
}

impl Derivation {
    /// Of the equal states that these nodes show, the oldest names them all.
    pub(crate) fn unify_states(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        let shown = nodes.into_iter().flat_map(|node| [self.tree[node].env, self.tree[node].result]);
        // A judgement's pack has its maps one level down.
        let parts = shown.flat_map(|value| self.store.args(value).iter().copied().chain([value]));
        let printer = Printer::new(self, Style::BRIEF);
        let mut states = BTreeSet::new();
        states.extend(parts.filter(|&value| value.is(Kind::Env) && printer.is_state(value)));
        self.store.unify(states.into_iter());
    }

    /// Whether any of its maps may be a state.
    pub(crate) fn has_states(&self) -> bool {
        let has_some = self.language().notation.has_state() || self.program.rules.signature.own_grammar().is_some();
        has_some && self.store.unknowns.is_empty()
    }

    /// A node's result as its tree shows it.
    pub fn result_text(&mut self, node: NodeId, style: Style) -> Text {
        let (program, own) = (self.program.clone(), self.tree[node]);
        let Some(rule) = own.rule() else { return Text::unknown() };
        let worked = program.rules.rules[rule].worked && !self.store.is_symbolic(own.result);
        let walk = worked.then(|| self.replay(&program.rules, rule, node, usize::MAX)).flatten();
        let printer = Printer::new(self, style);
        let result = printer.result(own.result, own.env);
        let Some(walk) = walk else { return result };
        let mut text = printer.instance(&walk.rule.conclusion.result, &walk.slots);
        text.push(Face::Math, " = ");
        text.append(&result);
        text
    }

    /// A node's judgement, with `?` if it has no result.
    pub fn judgement_text(&mut self, node: NodeId, style: Style) -> Text {
        let result = self.result_text(node, style);
        self.judgement_giving(node, result, style)
    }

    pub(super) fn judgement_giving(&self, node: NodeId, result: Text, style: Style) -> Text {
        let printer = Printer::new(self, style);
        let parts = [printer.term(self.tree[node].term), printer.value(self.tree[node].env), result];
        printer.judgement_at(self.goal(node), self.tree[node].result, parts)
    }
}

impl<'a> View<'a> {
    /// The finished tree, with nothing highlighted.
    pub fn finished(timeline: &'a Timeline, folds: &'a Folds, style: Style) -> View<'a> {
        let step = timeline.last_step();
        // Past a few rounds of a loop, states and long terms would be most of a tree's width.
        let names_states = step > MOST_STEPS_WITH_STATES && style.function_room == 0;
        let mut style = if names_states { Style { env_room: 0, ..style } } else { style };
        if step > MOST_STEPS_WITH_LONG_TERMS && style.term_room == Style::BRIEF.term_room {
            style.term_room = SHORT_TERM;
        }
        View {
            timeline,
            step,
            focus: timeline.at(step).0,
            emphasis: Emphasis::None,
            folds,
            style,
            overlay: &|_, _, text| text,
        }
    }

    fn is_finished(&self, derivation: &Derivation, node: NodeId) -> bool {
        derivation.tree[node].is_derived() && self.timeline.leave(node) <= self.step
    }

    /// How many of a node's premises have their results at this step.
    pub fn known_premises(&self, derivation: &Derivation, node: NodeId) -> usize {
        derivation.tree.children(node).take_while(|&child| self.is_finished(derivation, child)).count()
    }

    /// The rules that a node could still be derived by, as far as this step shows.
    pub fn candidates(&self, derivation: &mut Derivation, node: NodeId) -> Vec<usize> {
        match derivation.tree[node].rule() {
            Some(rule) if self.is_finished(derivation, node) => vec![rule],
            _ => derivation.candidates(node, self.known_premises(derivation, node)),
        }
    }

    /// The nodes that have a row, in pre-order.
    pub(crate) fn nodes(&self, derivation: &Derivation) -> Vec<NodeId> {
        let places = choose(&derivation.tree, self.timeline, self.folds, self.focus).into_iter();
        let mut nodes: Vec<NodeId> =
            places.filter(|place| place.kind == RowKind::Judgement).map(|place| place.node).collect();
        nodes.sort_by_rank(|&node| node);
        nodes.dedup();
        nodes
    }

    /// Gives equal states in this view one name.
    pub(crate) fn unify_states(&self, derivation: &mut Derivation) {
        if derivation.has_states() {
            derivation.unify_states(self.nodes(derivation));
        }
    }

    pub fn figure(&self, derivation: &mut Derivation) -> Figure {
        self.figure_naming(derivation, &[])
    }

    /// With `terms` by their names, wherever they are part of another.
    pub(crate) fn figure_naming(&self, derivation: &mut Derivation, terms: &[Value]) -> Figure {
        enum Visit {
            Place(usize, Option<usize>, Marks),
            Ready(Row),
        }
        derivation.store.unknowns.horizon = Some(self.step);
        let program = derivation.program.clone();
        let places = choose(&derivation.tree, self.timeline, self.folds, self.focus);
        let mut figure = Figure::default();
        let mut visits = vec![Visit::Place(0, None, Marks::default())];
        while let Some(visit) = visits.pop() {
            let (place, parent, mut marks) = match visit {
                Visit::Place(place, parent, marks) => (&places[place], parent, marks),
                Visit::Ready(row) => {
                    figure.rows.push(row);
                    continue;
                }
            };
            let (node, index) = (place.node, figure.rows.len());
            let inspected =
                self.emphasis == Emphasis::Colours && node == self.focus && place.kind == RowKind::Judgement;
            let candidates = if inspected { self.candidates(derivation, node) } else { Vec::new() };
            let rule = candidates.first().filter(|_| candidates.len() == 1).map(|&rule| &program.rules.rules[rule]);
            let mut premise_marks = rule.map(|rule| marks_of(rule, &mut marks)).unwrap_or_default().into_iter();
            let row = match place.kind {
                RowKind::Gap(gap) => self.remark(place.kind, node, &gap_text(gap)),
                RowKind::Fold => {
                    self.remark(place.kind, node + 1, &format!("⋯ {}", counted(derivation.tree.size(node) - 1, "node")))
                }
                _ => self.judgement(derivation, node, &marks, terms),
            };
            // Where the focus is folded away, the innermost row that holds it stands for it.
            if self.emphasis != Emphasis::None
                && place.kind == RowKind::Judgement
                && derivation.tree.contains(node, self.focus)
            {
                figure.current = Some(index);
            }
            figure.rows.push(Row { parent, node, ..row });
            let mut above: Vec<Visit> = place
                .above
                .iter()
                .map(|&above| Visit::Place(above, Some(index), premise_marks.next().unwrap_or_default()))
                .collect();
            if place.kind == RowKind::Judgement && place.above.iter().all(|&above| places[above].kind != RowKind::Fold)
            {
                for DrawnCondition { position, after, text } in
                    drawn_conditions(derivation, node, self.style).into_iter().rev()
                {
                    let next = derivation.tree.children(node).nth(after);
                    let shown = next.map_or(self.timeline.leave(node), |next| self.timeline.enter(next)) <= self.step;
                    let text = (self.overlay)(node, Part::Condition(position), text);
                    above.insert(
                        after.min(above.len()),
                        Visit::Ready(Row { node, shown, ..Row::new(Some(index), RowKind::Condition, text) }),
                    );
                }
            }
            visits.extend(above.into_iter().rev());
        }
        figure
    }

    /// A row that appears with the node `first`.
    fn remark(&self, kind: RowKind, first: NodeId, text: &str) -> Row {
        Row { shown: self.timeline.enter(first) <= self.step, ..Row::new(None, kind, Text::new(Face::Label, text)) }
    }

    fn judgement(&self, derivation: &mut Derivation, node: NodeId, marks: &Marks, terms: &[Value]) -> Row {
        let (own, finished) = (derivation.tree[node], self.is_finished(derivation, node));
        let shown = self.timeline.enter(node) <= self.step;
        let failed = !own.is_derived() && self.timeline.leave(node) <= self.step;
        let last_rule = derivation.rule_of(node);
        let decided = finished || !shown || self.candidates(derivation, node).len() == 1;
        let result = derivation.result_text(node, self.style);
        let printer = Printer { order: terms, ..Printer::new(derivation, self.style) };
        let part = |part, text: Text, mark| (self.overlay)(node, part, text.marked(mark));
        let term = part(Part::Term, printer.term_marked(own.term, &marks.args), marks.term);
        let env = part(Part::Env, printer.value(own.env), marks.env);
        let result = part(Part::Result, result, marks.result.filter(|_| finished && !own.result.is(Kind::Env)));
        let last_text = printer.judgement_at(derivation.goal(node), own.result, [term.clone(), env.clone(), result]);
        let last_label = last_rule.map_or_else(Text::default, |rule| {
            part(Part::Rule, printer.label(&derivation.program.rules.rules[rule].name), None)
        });
        let mut row = Row::new(None, RowKind::Judgement, last_text);
        let last_width = row.text.width();
        if !finished {
            row.text = printer.judgement_at(derivation.goal(node), Value::NONE, [term, env, Text::unknown()]);
        }
        row.reserved = [last_width.max(row.text.width()), last_label.width().max(12.0)];
        let (status, label) = match (finished, failed) {
            (true, _) => (Status::Derived, last_label),
            (_, true) => (Status::Failed, Text::new(Face::Math, "✗")),
            _ if decided && !last_label.is_empty() => (Status::Open, last_label),
            _ => (Status::Open, Text::new(Face::Label, "?")),
        };
        Row { status, label, shown, ..row }
    }
}

fn gap_text(Gap { first, last, noun, .. }: Gap) -> String {
    format!("⋮ {noun}s {} to {}", grouped(first), grouped(last))
}

/// Colours a node like its rule's conclusion, and gives the colours of its premises.
fn marks_of(rule: &Rule, own: &mut Marks) -> Vec<Marks> {
    let colours = Colours::of(rule);
    own.args =
        rule.conclusion.term.args.iter().filter(|_| rule.con != ANY_TERM).map(|arg| colours.plain(arg)).collect();
    (own.term, own.env, own.result) = (None, colours.plain(&rule.conclusion.env), colours.result(rule));
    let premise = |judgement: &crate::rules::Judgement| Marks {
        args: Vec::new(),
        term: colours.plain(&judgement.term),
        env: colours.plain(&judgement.env),
        result: colours.plain(&judgement.result),
    };
    rule.judgements().map(premise).collect()
}
