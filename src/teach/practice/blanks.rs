//! Fill the blanks: a finished tree with some parts left out.

use super::mistakes::Feedback;
use super::tutor::{Progress, Question, Tutor};
use super::{Setup, part_name};
use crate::derivation::Answer;
use crate::eval::walk::Next;
use crate::eval::{NodeId, Timeline};
use crate::render::{
    Document, Face, Figure, Folds, Legend, Mark, Part, RowKind, Status, Style, Text, View, conditions,
};
use crate::sort::{SortByRank, pair};
use crate::store::{Value, mix};
use crate::teach::lookup::Lookup;

const MOST_BLANKS: usize = 60;
/// A longer term is a chore to copy, and teaches nothing more.
const LONGEST_TERM: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Questions,
    Key,
    /// With the student's right answers in place, and the given blank as the current one.
    Work(usize),
}

pub struct Blank {
    pub node: NodeId,
    pub part: Part,
    pub answer: String,
    /// `None` until there is an answer.
    pub verdict: Option<Result<(), Feedback>>,
}

pub struct Blanks {
    tutor: Tutor,
    timeline: Timeline,
    folds: Folds,
    pub blanks: Vec<Blank>,
}

impl Blanks {
    pub fn new(answer: Answer, setup: Setup, style: Style, folds: Folds) -> Blanks {
        let timeline = Timeline::of(&answer.derivation.tree);
        let mut exercise = Blanks { tutor: Tutor::new(answer), timeline, folds, blanks: Vec::new() };
        exercise.tutor.style = View::finished(&exercise.timeline, &exercise.folds, exercise.tutor.style).style;
        let (figure, legend) = exercise.figure(Sheet::Key);
        exercise.tutor.names = legend.names();
        let candidates = exercise.candidates(&figure, &legend);
        exercise.choose(candidates, setup);
        exercise.tutor.restyle(style);
        if style.function_room > 0 {
            exercise.tutor.style = style;
        }
        exercise
    }

    /// The parts that can be worked out from what is drawn, and that the legend does not give away.
    fn candidates(&mut self, figure: &Figure, legend: &Legend) -> Vec<(NodeId, Part)> {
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
            let drawn = conditions(&mut self.tutor.derivation, node, self.tutor.style);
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
            let can_conclude = own.is_derived() && is_open_to_view;
            let parts = [
                (Part::Term, follows && printer.term(own.term).len() <= LONGEST_TERM),
                (Part::Env, follows && !is_knot && printer.language.has_env() && is_whole(printer.value(own.env))),
                (Part::Result, can_conclude && !in_legend && is_whole(printer.value(own.result))),
                (Part::Rule, can_conclude),
            ];
            let drawn = drawn
                .into_iter()
                .map(|(position, _, text)| (Part::Condition(position), can_conclude && is_whole(text)));
            candidates.extend(parts.into_iter().chain(drawn).filter(|(_, fit)| *fit).map(|(part, _)| (node, part)));
        }
        candidates
    }

    /// Takes each kind of part in turn, and uses every node once before any twice. The order comes from our own
    /// hash, because a shared link must give the same blanks on every platform and in every release.
    fn choose(&mut self, mut candidates: Vec<(NodeId, Part)>, setup: Setup) {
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
                    mix(setup.seed, mix(node, kind(part) as u32)),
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

    /// Where rules overlap, a rule's name and what it decides must not both be missing.
    fn go_together(&self, first: (NodeId, Part), second: (NodeId, Part)) -> bool {
        match (first.1, second.1) {
            _ if first == second => false,
            (Part::Rule, Part::Result) => !(self.tutor.is_ambiguous && first.0 == second.0),
            (Part::Rule, Part::Term) => self.timeline.parent(second.0) != Some(first.0),
            _ => true,
        }
    }

    fn question(&mut self, node: NodeId, part: Part) -> Question {
        let (program, derivation) = (self.tutor.program.clone(), &mut self.tutor.derivation);
        let place = |node: NodeId| {
            self.timeline
                .parent(node)
                .and_then(|parent| derivation.tree.children(parent).position(|child| child == node))
        };
        let mut path: Vec<usize> = self.timeline.lineage(node).filter_map(place).collect();
        path.reverse();
        let (own, parent, before) =
            (derivation.tree[node], self.timeline.parent(node), path.last().copied().unwrap_or(0));
        let (decider, known, expected) = match part {
            Part::Term => (parent, before, own.term),
            Part::Env => (parent, before, own.env),
            _ => (Some(node), usize::MAX, own.result),
        };
        let deciding = decider.and_then(|decider| {
            let rule = derivation.rule_of(decider)?;
            derivation.replay(&program.rules, rule, decider, known).map(|walk| Progress::of(rule, walk))
        });
        let siblings = parent.into_iter().flat_map(|parent| derivation.tree.children(parent).take(before));
        let earlier = siblings.map(|sibling| (derivation.goal(sibling), derivation.tree[sibling].result)).collect();
        Question {
            part,
            goal: derivation.goal(node),
            expected,
            deciding,
            parent: parent.map(|parent| derivation.goal(parent)),
            earlier,
            path,
        }
    }

    /// An empty answer clears the blank.
    pub fn answer(&mut self, index: usize, text: &str) {
        let Some(&Blank { node, part, .. }) = self.blanks.get(index) else { return };
        let verdict = (!text.trim().is_empty()).then(|| match part {
            Part::Rule => self.judge_rule(node, text),
            _ => {
                let question = self.question(node, part);
                self.tutor.judge(&question, text)
            }
        });
        self.blanks[index] = Blank { node, part, answer: text.to_owned(), verdict };
    }

    /// Any rule is right that has the node's premises and gives its result.
    fn judge_rule(&mut self, node: NodeId, text: &str) -> Result<(), Feedback> {
        let (rule, program) = (self.tutor.rule_named(text)?, self.tutor.program.clone());
        let derivation = &mut self.tutor.derivation;
        let (goal, result) = (derivation.goal(node), derivation.tree[node].result);
        let walk = derivation
            .replay(&program.rules, rule, node, usize::MAX)
            .filter(|walk| walk.rule.judgements().count() == derivation.tree.children(node).count());
        let concluded = walk.and_then(|mut walk| walk.next(&mut derivation.store).ok());
        if matches!(concluded, Some(Next::Result(value)) if derivation.store.same(value, result)) {
            return Ok(());
        }
        let fit = self.tutor.fit(rule, goal);
        Err(self.tutor.wrong_rule(rule, goal, fit))
    }

    /// The right answer to a blank, with only the names that the sheet defines.
    pub fn solution(&mut self, index: usize) -> String {
        let (question, known) = (self.question(self.blanks[index].node, self.blanks[index].part), self.known_names());
        self.tutor.solution(&question, &known)
    }

    fn known_names(&mut self) -> Vec<Value> {
        self.figure(Sheet::Work(0)).1.entries.iter().map(|entry| entry.value).collect()
    }

    pub fn hint(&mut self, index: usize, stage: usize) -> String {
        let Some(&Blank { node, part, .. }) = self.blanks.get(index) else { return String::new() };
        let (question, known) = (self.question(node, part), self.known_names());
        match part {
            Part::Rule => self.tutor.rule_hint(question.goal.term, stage, &self.tutor.solution(&question, &known)),
            _ => self.tutor.hint(&question, stage, &known),
        }
    }

    pub fn work(&self) -> Vec<String> {
        let answered = self.blanks.iter().rposition(|blank| !blank.answer.is_empty()).map_or(0, |last| last + 1);
        self.blanks[..answered].iter().map(|blank| blank.answer.clone()).collect()
    }

    pub fn is_complete(&self) -> bool {
        !self.blanks.is_empty() && self.blanks.iter().all(|blank| blank.verdict == Some(Ok(())))
    }

    pub fn figure(&mut self, sheet: Sheet) -> (Figure, Legend) {
        let blanks = &self.blanks;
        let overlay = |node, part, text: Text| {
            let Some(index) = blanks.iter().position(|blank| (blank.node, blank.part) == (node, part)) else {
                return text;
            };
            let is_filled = sheet == Sheet::Key || (sheet != Sheet::Questions && blanks[index].verdict == Some(Ok(())));
            let mut shown = Text::new(if is_filled { Face::Tag } else { Face::Blank }, &(index + 1).to_string());
            shown.append(&if is_filled { text.marked(Some(Mark::Changed)) } else { Text::default() });
            shown
        };
        let view = View { overlay: &overlay, ..View::finished(&self.timeline, &self.folds, self.tutor.style) };
        let mut figure = view.figure(&mut self.tutor.derivation).revealed();
        let legend = self.tutor.legend(figure.names());
        if let Sheet::Work(current) = sheet {
            // Red is for mistakes here. A stuck goal keeps its cross.
            figure.rows.iter_mut().filter(|row| row.status == Status::Failed).for_each(|row| row.status = Status::Open);
            let row_of = |figure: &Figure, blank: &Blank| {
                figure.rows.iter().position(|row| row.node == blank.node && row.kind == RowKind::Judgement)
            };
            for blank in blanks.iter().filter(|blank| matches!(blank.verdict, Some(Err(_)))) {
                row_of(&figure, blank).into_iter().for_each(|row| figure.rows[row].status = Status::Failed);
            }
            figure.current = blanks.get(current).and_then(|blank| row_of(&figure, blank));
        }
        (figure, legend)
    }

    /// The sheet or its key, to print.
    pub fn document(&mut self, sheet: Sheet) -> Document {
        let env_word = self.tutor.derivation.language().notation.env_word;
        let count = self.blanks.len();
        let item = |index: usize| {
            let asked = format!("({}) {}", index + 1, part_name(self.blanks[index].part, env_word));
            if sheet == Sheet::Key { format!("{asked}: `{}`", self.solution(index)) } else { asked }
        };
        let items: Vec<String> = (0..count).map(item).collect();
        let remarks = if sheet == Sheet::Key {
            items
        } else {
            vec![format!("Fill in each numbered blank: {}.", items.join(", "))]
        };
        Document { sections: vec![self.figure(sheet)], remarks }
    }
}
