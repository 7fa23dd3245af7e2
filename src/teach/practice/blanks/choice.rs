//! Chooses which parts to blank. Links name their blanks by count and seed alone, so this choice must not change.

use super::{Blank, Blanks, Setup};
use crate::eval::NodeId;
use crate::ranking::{Ranking, pair};
use crate::render::{Figure, Legend, Part, RowKind, Text, drawn_conditions};
use crate::store::mix;
use crate::teach::lookup::Lookup;

const MOST_BLANKS: usize = 60;
/// A longer term is a chore to copy, and teaches nothing more.
const LONGEST_TERM: usize = 60;

impl Blanks {
    /// The parts that can be worked out from what is drawn, and that the legend does not give away.
    pub(super) fn candidates(&mut self, figure: &Figure, legend: &Legend) -> Vec<(NodeId, Part)> {
        let premises = figure.premises();
        let mut candidates = Vec::new();
        for (row, above) in figure.rows.iter().zip(&premises).filter(|(row, _)| row.kind == RowKind::Judgement) {
            let (node, own) = (row.node, self.tutor.derivation.tree[row.node]);
            let is_open_to_view = above
                .iter()
                .all(|&premise| matches!(figure.rows[premise].kind, RowKind::Judgement | RowKind::Condition));
            let parent = row
                .parent
                .filter(|&parent| figure.rows[parent].kind == RowKind::Judgement)
                .map(|parent| figure.rows[parent].node);
            let drawn = drawn_conditions(&mut self.tutor.derivation, node, self.tutor.style);
            let deciding = parent
                .and_then(|parent| self.tutor.derivation.rule_of(parent))
                .map(|rule| &self.tutor.program.rules.rules[rule]);
            // An environment that contains itself cannot be written down without its name.
            let (follows, is_knot) = (deciding.is_some(), deciding.is_some_and(|rule| rule.has_knot()));
            let makes_result = above.is_empty() && Lookup::at(&self.tutor.derivation, node).is_none();
            let (printer, store) = (self.tutor.printer(), &self.tutor.derivation.store);
            let is_whole = |text: Text| !text.plain().contains('…');
            let in_legend = legend.entries.iter().any(|entry| {
                let binds_it = store
                    .binding(entry.value)
                    .is_some_and(|binding| Some(binding.origin) == parent && binding.value == own.result);
                binds_it || (makes_result && entry.value == own.result && own.result != own.env)
            });
            let can_ask = |part, value| self.tutor.can_ask(part, self.tutor.derivation.goal(node), value);
            let can_conclude = own.is_derived() && is_open_to_view;
            let parts = [
                (Part::Term, follows && printer.term(own.term).len() <= LONGEST_TERM),
                (Part::Env, follows && !is_knot && can_ask(Part::Env, own.env) && is_whole(printer.value(own.env))),
                (
                    Part::Result,
                    can_conclude
                        && !in_legend
                        && can_ask(Part::Result, own.result)
                        && is_whole(printer.value(own.result)),
                ),
                (Part::Rule, can_conclude),
            ];
            let drawn = drawn.into_iter().map(|it| (Part::Condition(it.position), can_conclude && is_whole(it.text)));
            candidates.extend(parts.into_iter().chain(drawn).filter(|(_, fit)| *fit).map(|(part, _)| (node, part)));
        }
        candidates
    }

    /// Takes each kind of part in turn, and uses every node once before any twice. The order comes from our own
    /// hash, because a shared link must give the same blanks on every platform and in every release.
    pub(super) fn choose(&mut self, mut candidates: Vec<(NodeId, Part)>, setup: Setup) {
        let kind = |part| match part {
            Part::Result => 0,
            Part::Env => 1,
            Part::Rule => 2,
            Part::Term => 3,
            Part::Condition(_) => 4,
        };
        let mut chosen: Vec<(NodeId, Part)> = Vec::new();
        for turn in 0..(setup.blanks as usize).clamp(1, MOST_BLANKS) {
            candidates.retain(|&candidate| {
                chosen.iter().all(|&other| self.go_together(candidate, other) && self.go_together(other, candidate))
            });
            let rank = |&(node, part): &(NodeId, Part)| {
                (
                    chosen.iter().any(|(other, _)| *other == node),
                    (kind(part) + 5 - turn % 5) % 5,
                    mix(setup.seed, mix(node, kind(part) as u32)) >> if self.is_telling(node, part) { 3 } else { 0 },
                )
            };
            let next = candidates.iter().copied().min_by_key(rank);
            chosen.extend(next);
        }
        // Numbers follow the order in which a lecturer would come to the blanks.
        chosen.sort_by_rank(|&(node, part)| match part {
            Part::Term | Part::Env => pair(self.timeline.enter(node), 4 - kind(part) as u32),
            _ => pair(self.timeline.leave(node), 9 - kind(part) as u32),
        });
        self.blanks =
            chosen.into_iter().map(|(node, part)| Blank { node, part, answer: String::new(), verdict: None }).collect();
    }

    /// Whether a part takes thought: it is not a copy of its neighbour, or a numeral's value. These are favoured.
    fn is_telling(&self, node: NodeId, part: Part) -> bool {
        let (tree, store) = (&self.tutor.derivation.tree, &self.tutor.derivation.store);
        let (own, parent) = (tree[node], self.timeline.parent(node).map(|parent| tree[parent]));
        match part {
            Part::Result if tree.size(node) == 1 => {
                own.result.is_integer() && !store.args(own.term).contains(&own.result)
            }
            Part::Result => tree.children(node).all(|child| tree[child].result != own.result) || node == 0,
            Part::Env => parent.is_some_and(|parent| parent.env != own.env),
            Part::Term => parent.is_some_and(|parent| !store.args(parent.term).contains(&own.term)),
            Part::Rule => self.tutor.program.rules.about(store.con(own.term)).count() > 1,
            Part::Condition(_) => true,
        }
    }

    /// Where rules overlap, a rule's name and what it decides must not both be missing.
    fn go_together(&self, first: (NodeId, Part), second: (NodeId, Part)) -> bool {
        match (first.1, second.1) {
            _ if first == second => false,
            (Part::Rule, Part::Result) => !(self.tutor.is_ambiguous && first.0 == second.0),
            (Part::Rule, Part::Term) => self.timeline.parent(second.0) != Some(first.0),
            _ => true,
        }
    }
}
