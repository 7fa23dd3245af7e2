//! Fill the blanks: a finished tree with some parts left out.

mod choice;
mod steps;

use super::slips::{Diagnosis, Feedback, Slip};
use super::tutor::{Progress, Question, Tutor};
use super::{Setup, part_name};
use crate::derivation::sequence::Sequence;
use crate::derivation::{Answer, Derivation};
use crate::eval::walk::Next;
use crate::eval::{NodeId, Timeline};
use crate::render::{Document, Face, Figure, Folds, Legend, Mark, Part, RowKind, Status, Style, Text, View, fit};
use crate::store::{Kind, Value};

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
    /// Under small steps. A blank's node is then a line of it.
    sequence: Option<Sequence>,
    /// Under inference: the unknowns as they were before any answer.
    before_choices: Option<usize>,
    pub(super) last_slip: Option<Slip>,
    pub blanks: Vec<Blank>,
}

impl Blanks {
    pub fn new(mut answer: Answer, setup: Setup, style: Style, folds: Folds) -> Blanks {
        let sequence = Sequence::take(&mut answer.derivation);
        let before_choices = answer.derivation.program.infers().then(|| answer.derivation.store.unknowns.mark());
        let timeline = Timeline::of(&answer.derivation.tree);
        let mut exercise = Blanks {
            tutor: Tutor::new(answer),
            timeline,
            folds,
            sequence,
            before_choices,
            last_slip: None,
            blanks: Vec::new(),
        };
        if exercise.sequence.is_some() {
            exercise.choose_lines(setup);
            return exercise;
        }
        exercise.tutor.style = View::finished(&exercise.timeline, &exercise.folds, exercise.tutor.style).style;
        let (figure, legend) = exercise.figure(Sheet::Key);
        exercise.tutor.names = legend.names();
        let candidates = exercise.candidates(&figure, &legend);
        exercise.choose(candidates, setup);
        // Only now, since links name blanks that were chosen, and hold answers that were given, with every state's own name.
        View::finished(&exercise.timeline, &exercise.folds, style).unify_states(&mut exercise.tutor.derivation);
        exercise.tutor.restyle(style);
        if style.function_room > 0 {
            exercise.tutor.style = style;
        }
        exercise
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
        let Some(mark) = self.before_choices.filter(|_| index < self.blanks.len()) else {
            return self.judge(index, text);
        };
        // Answers may choose types, and all must keep to those choices, so all are judged again.
        self.tutor.derivation.store.unknowns.undo(mark);
        for other in (0..self.blanks.len()).filter(|&other| other != index) {
            self.judge(other, &self.blanks[other].answer.clone());
        }
        self.judge(index, text);
    }

    fn judge(&mut self, index: usize, text: &str) {
        let Some(&Blank { node, part, .. }) = self.blanks.get(index) else { return };
        let verdict = (!text.trim().is_empty()).then(|| match part {
            _ if self.sequence.is_some() => self.judge_line(node as usize, text),
            Part::Rule => self.judge_rule(node, text),
            _ => {
                let question = self.question(node, part);
                self.tutor.judge(&question, text)
            }
        });
        self.last_slip = verdict.as_ref().and_then(|verdict| verdict.as_ref().err()).map(|it| it.slip);
        let verdict = verdict.map(|verdict| verdict.map_err(Feedback::from));
        self.blanks[index] = Blank { node, part, answer: text.to_owned(), verdict };
    }

    /// Any rule is right that has the node's premises and gives its result.
    fn judge_rule(&mut self, node: NodeId, text: &str) -> Result<(), Diagnosis> {
        let (named, program) =
            (self.tutor.rule_named(text, Some(self.tutor.derivation.goal(node)))?, self.tutor.program.clone());
        let own = self.tutor.derivation.tree[node].rule().filter(|own| self.tutor.namesakes(named).contains(own));
        let rule = own.unwrap_or(named);
        let derivation = &mut self.tutor.derivation;
        let (goal, result) = (derivation.goal(node), derivation.tree[node].result);
        let walk = derivation
            .replay(&program.rules, rule, node, usize::MAX)
            .filter(|walk| walk.rule.judgements().count() == derivation.tree.children(node).count());
        let concluded = walk.and_then(|mut walk| walk.next(&mut derivation.store).ok());
        if matches!(concluded, Some(Next::Result(value)) if derivation.store.could_agree(value, result)) {
            return Ok(());
        }
        let fit = self.tutor.fit(rule, goal);
        Err(self.tutor.wrong_rule(rule, goal, fit))
    }

    /// The right answer to a blank, with only the names that the sheet defines.
    pub fn solution(&mut self, index: usize) -> String {
        if let Some(line) = self.line_of(index) {
            return line;
        }
        let (question, known) = (self.question(self.blanks[index].node, self.blanks[index].part), self.known_names());
        self.tutor.solution(&question, &known)
    }

    /// The same, with an environment's own bindings in place of its name.
    pub(crate) fn full_solution(&mut self, index: usize) -> String {
        if let Some(line) = self.line_of(index) {
            return line;
        }
        let (question, mut known) =
            (self.question(self.blanks[index].node, self.blanks[index].part), self.known_names());
        known.retain(|&name| Some(name) != self.asked_env(&self.blanks[index]));
        self.tutor.solution(&question, &known)
    }

    /// The environment that is a blank's answer, unless the exercise starts from it.
    fn asked_env(&self, blank: &Blank) -> Option<Value> {
        let Derivation { store, tree, .. } = &self.tutor.derivation;
        let value = match blank.part {
            Part::Env => tree[blank.node].env,
            Part::Result => tree[blank.node].result,
            _ => return None,
        };
        Some(store.namesake(value)).filter(|&env| env.is(Kind::Env) && store.ordinal(env) > store.ordinal(tree[0].env))
    }

    pub(super) fn rule_in_hand(&mut self, index: usize) -> Option<Figure> {
        let &Blank { node, part, .. } = self.blanks.get(index)?;
        if let Some(sequence) = &self.sequence {
            return Some(self.tutor.rule_figure(sequence.axiom(node as usize - 1, &self.tutor.derivation).rule()?));
        }
        let decider = if matches!(part, Part::Term | Part::Env) { self.timeline.parent(node)? } else { node };
        let is_asked =
            |blank: &Blank| (blank.node, blank.part) == (decider, Part::Rule) && blank.verdict != Some(Ok(()));
        let rule = self.tutor.derivation.rule_of(decider).filter(|_| !self.blanks.iter().any(is_asked))?;
        Some(self.tutor.rule_figure(rule))
    }

    /// What a blank asks for: "result", "state".
    pub(crate) fn asked(&self, index: usize) -> &'static str {
        let of_tree = part_name(self.blanks[index].part, self.tutor.derivation.language().notation.env_word);
        match self.blanks[index].part {
            _ if self.sequence.is_some() => "configuration",
            Part::Env if self.tutor.derivation.is_typing() => "context",
            Part::Result if self.tutor.derivation.is_typing() => "type",
            _ => of_tree,
        }
    }

    /// By row of its figure: where a round or a call begins.
    pub(crate) fn joints(&self, figure: &Figure) -> Vec<bool> {
        if self.sequence.is_some() { Vec::new() } else { fit::joints(figure, self.derivation()) }
    }

    pub(crate) fn derivation(&self) -> &Derivation {
        &self.tutor.derivation
    }

    pub(crate) fn style(&self) -> Style {
        self.tutor.style
    }

    fn known_names(&mut self) -> Vec<Value> {
        self.figure(Sheet::Work(0)).1.entries.iter().map(|entry| entry.value).collect()
    }

    pub fn hint(&mut self, index: usize, stage: usize) -> String {
        let Some(&Blank { node, part, .. }) = self.blanks.get(index) else { return String::new() };
        if let Some(hint) = self.line_hint(index, stage) {
            return hint;
        }
        let (question, known) = (self.question(node, part), self.known_names());
        match part {
            Part::Rule => self.tutor.rule_hint(question.goal, stage, &self.tutor.solution(&question, &known)),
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
        if let Some(lines) = self.lines(sheet) {
            return lines.into_section();
        }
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
        let mut legend = self.tutor.legend(figure.names());
        // On paper, an environment that is asked for may stand elsewhere by its name. Its definition is then the blank.
        for entry in legend.entries.iter_mut().filter(|_| sheet == Sheet::Questions) {
            if let Some(index) = blanks.iter().position(|blank| self.asked_env(blank) == Some(entry.value)) {
                entry.definition = Text::new(Face::Blank, &(index + 1).to_string());
            }
        }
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
        let mut document = self.exercise(sheet);
        crate::document::add_changed_rules(&mut document, &self.tutor.derivation, self.tutor.style);
        document
    }

    /// The same without the rules that were changed.
    pub(crate) fn exercise(&mut self, sheet: Sheet) -> Document {
        let count = self.blanks.len();
        let item = |index: usize| {
            let asked = format!("({}) {}", index + 1, self.asked(index));
            if sheet == Sheet::Key { format!("{asked}: `{}`", self.full_solution(index)) } else { asked }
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
