//! What both kinds of exercise share: the run behind them, and reading an answer by its meaning.

use std::rc::Rc;

use super::slips::{Diagnosis, Slip};
use crate::derivation::{Answer, Derivation, Program, Request};
use crate::eval::substitute::results_are_alike;
use crate::eval::walk::{Goal, Walk};
use crate::languages::Role;
use crate::limits::PRACTICE_NODES;
use crate::reader::{Bindings, Reader, means};
use crate::render::{Figure, Legend, Part, Printer, Style, rule_figure};
use crate::rules::Premise;
use crate::store::{Kind, Series, Value};
use crate::syntax::grammar::{Role as FormRole, Written};
use crate::syntax::token::Mode;
use crate::syntax::{Diagnostic, Form, Piece, Sort, pieces};

/// The most names in an exercise's legend.
pub const MOST_NAMES: usize = 120;

/// A rule part of the way through one goal.
#[derive(Clone)]
pub struct Progress {
    pub rule: usize,
    pub slots: Vec<Value>,
    pub position: usize,
}

impl Progress {
    pub fn of(rule: usize, walk: Walk) -> Progress {
        Progress { rule, slots: walk.slots, position: walk.position }
    }

    pub fn resume<'p>(&self, program: &'p Program) -> Walk<'p> {
        Walk::resume(&program.rules.rules[self.rule], &program.rules.signature, self.slots.clone(), self.position)
    }
}

/// One thing to be stated about one node, with what a tutor would look at to judge it.
#[derive(Clone)]
pub struct Question {
    pub part: Part,
    pub goal: Goal,
    /// For a term, an environment or a result.
    pub expected: Value,
    /// The rule that decides the answer: the parent's for a term or environment, and else the node's own.
    pub deciding: Option<Progress>,
    pub parent: Option<Goal>,
    /// The earlier premises of the parent, with their results.
    pub earlier: Vec<(Goal, Value)>,
    /// Which premise to take at each level, from the root to this node.
    pub path: Vec<usize>,
}

pub struct Tutor {
    pub derivation: Derivation,
    pub program: Rc<Program>,
    /// The run under the other scope.
    pub other: Option<Derivation>,
    pub is_ambiguous: bool,
    pub style: Style,
    /// Numbers the names, where the order of creation would not do.
    pub order: Vec<Value>,
    /// The names that an answer may use.
    pub names: Vec<(String, Value)>,
    pub counted: Bindings,
    /// Spent on finding steps.
    pub work: u64,
}

impl Tutor {
    /// The style starts out the same for every viewer, since blanks and names depend on it.
    pub fn new(Answer { derivation, others }: Answer) -> Tutor {
        let is_ambiguous = !others.is_empty() || !derivation.ambiguities.is_empty();
        let mut tutor = Tutor { is_ambiguous, ..Tutor::over(derivation) };
        tutor.run_other_scope();
        tutor
    }

    /// Knows nothing but the derivation's rules and its store.
    pub fn over(derivation: Derivation) -> Tutor {
        let program = derivation.program.clone();
        // An ellipsis would hide what an answer has to be worked out from.
        let style = Style { term_room: Style::WRITTEN_OUT.term_room, ..Style::BRIEF }.settled(&derivation);
        let counted = Bindings::drawn_by(derivation.language(), &program.rules.signature);
        Tutor {
            derivation,
            program,
            other: None,
            is_ambiguous: false,
            style,
            order: Vec::new(),
            names: Vec::new(),
            counted,
            work: 0,
        }
    }

    fn run_other_scope(&mut self) {
        let own = &self.program.request;
        let request = Request { scope: own.scope.other(), max_nodes: PRACTICE_NODES, ..own.clone() };
        let is_scoped = request.language.role == Role::Scoped && !self.derivation.is_typing();
        self.other = is_scoped.then(|| request.derive().ok()).flatten().map(|answer| answer.derivation);
    }

    /// Takes over the switches that change no name.
    pub fn restyle(&mut self, Style { ast, variant, .. }: Style) {
        // An AST could not be typed back where brackets are digits, or in a language file's own grammar.
        let ast = ast
            && self.derivation.language().dialect.mode != Mode::Shifted
            && self.printer().form_of(self.program.goal).is_none();
        self.style = Style { ast, variant, ..self.style };
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer { order: &self.order, ..Printer::new(&self.derivation, self.style) }
    }

    pub fn rule_figure(&self, rule: usize) -> Figure {
        rule_figure(&self.printer(), &self.program.rules.rules[rule], None)
    }

    pub fn legend(&self, names: Vec<Value>) -> Legend {
        Legend::of(&self.printer(), names, MOST_NAMES)
    }

    /// Judges a term, an environment, a result or a side condition.
    pub fn judge(&mut self, question: &Question, text: &str) -> Result<(), Diagnosis> {
        self.in_any_spelling(text, &mut |tutor, text| tutor.judge_as_typed(question, text))
    }

    fn judge_as_typed(&mut self, question: &Question, text: &str) -> Result<(), Diagnosis> {
        let program = self.program.clone();
        let rule = question.deciding.as_ref().map(|progress| (&program.rules.rules[progress.rule], &progress.slots));
        let (sort, text) = match (question.part, rule) {
            (Part::Condition(position), Some((rule, slots))) => {
                let Premise::Side(condition) = &rule.premises[position] else { return Ok(()) };
                let right = self.states(condition, slots, text);
                return if right { Ok(()) } else { Err(Tutor::wrong_condition()) };
            }
            (Part::Term, _) => (Sort::Expr, text),
            (Part::Result, Some((rule, _))) if rule.worked => (Sort::Value, text.rsplit('=').next().unwrap_or(text)),
            _ => (if question.expected.is(Kind::Env) { Sort::Env } else { Sort::Value }, text),
        };
        let given = self.read_declared(question, text).unwrap_or_else(|| self.reader(&program, text).read(sort));
        let given = given.map_err(|error| {
            Diagnosis::new(
                Slip::Unreadable,
                format!("That cannot be read: {}.{}", error.with_hint(), self.form_of(question)),
            )
        })?;
        self.judge_value(question, given)
    }

    pub fn judge_value(&mut self, question: &Question, given: Value) -> Result<(), Diagnosis> {
        if self.accepts(given, question.expected) { Ok(()) } else { Err(self.diagnose(question, given)) }
    }

    /// A type that nothing constrains becomes what the student says, for all that follows.
    pub fn accepts(&mut self, given: Value, expected: Value) -> bool {
        let store = &mut self.derivation.store;
        (!store.unknowns.is_empty() && store.agree(given, expected)) || self.means(given, expected)
    }

    /// `None` unless a language file declares the goal's form.
    fn read_declared(&mut self, question: &Question, text: &str) -> Option<Result<Value, Diagnostic>> {
        let (signature, store) = (&self.program.rules.signature, &mut self.derivation.store);
        let grammar = signature.grammar()?;
        let form = grammar
            .form_of(store, question.goal.term, question.goal.env)
            .filter(|form| form.role != FormRole::Inherited)?;
        // A step's result may have either shape.
        let ending = grammar.step_giving(store.con(question.expected)).filter(|_| question.part == Part::Result);
        let other = grammar.forms.iter().find(|it| ending.is_some_and(|own| own.is_other_shape_of(it)));
        if let Some((other, Ok(parts))) =
            other.map(|it| (it, grammar.read(&it.outputs_written, text, &self.names, signature, store)))
        {
            return other.pack_outputs.map(|con| Ok(store.make(con, &parts, Series::Other)));
        }
        let form = ending.unwrap_or(form);
        let (written, pack) = match question.part {
            Part::Term => (&Written::of_sort(form.sorts[form.subject]), None),
            Part::Env => (&form.context_written, form.pack_context),
            _ => (&form.outputs_written, form.pack_outputs),
        };
        let parts = grammar.read(written, text, &self.names, signature, store);
        Some(parts.map(|parts| {
            pack.map_or_else(
                || parts.first().copied().unwrap_or(Value::TRUE),
                |con| store.make(con, &parts, Series::Other),
            )
        }))
    }

    /// Whether a student can be asked for this part of a goal. An empty text would be no answer.
    pub(super) fn can_ask(&self, part: Part, goal: Goal, value: Value) -> bool {
        let printer = self.printer();
        match (part, printer.form_of(goal)) {
            (Part::Env, _) if !printer.has_context(goal) => false,
            (Part::Result, Some(form)) if form.outputs.is_empty() => false,
            _ => !printer.value(value).is_empty(),
        }
    }

    /// How an answer of the expected kind is written, with letters for its parts.
    fn form_of(&self, question: &Question) -> String {
        let (printer, expected) = (self.printer(), question.expected);
        let notation = printer.notation();
        let write = |template: &[Piece], part: &dyn Fn(usize) -> &'static str| -> String {
            template
                .iter()
                .map(|piece| match piece {
                    Piece::Literal(text) => text.as_str(),
                    Piece::Hole { index, .. } => part(*index),
                })
                .collect()
        };
        match printer.store.con(expected).map(|con| &printer.signature[con]) {
            _ if question.part == Part::Term || printer.form_of(question.goal).is_some() => String::new(),
            _ if expected.is(Kind::Env) => {
                let example = write(&pieces(notation.bind), &|index| ["x", "1", notation.empty][index]);
                format!(" Write it like `{example}`, or `x = 1, y = 2` with the newest last.")
            }
            Some(constructor) if constructor.form == Form::Function => {
                format!(" A function's value is written `{}`.", constructor.with_words(notation.env_word))
            }
            _ => " A result is a value, with any arithmetic worked out.".to_owned(),
        }
    }

    pub(super) fn means(&mut self, given: Value, expected: Value) -> bool {
        let (store, signature) = (&mut self.derivation.store, &self.program.rules.signature);
        // A binder that substitution renames may get any new name.
        means(store, given, expected, self.counted)
            || (!store.renamings.is_empty() && results_are_alike(store, signature, given, expected))
    }

    pub(super) fn reader<'a>(&'a mut self, program: &'a Program, text: &'a str) -> Reader<'a> {
        Reader::new(self.derivation.language(), &program.rules.signature, &mut self.derivation.store, &self.names, text)
    }

    /// A value as a student could type it: with no names but those in `known`.
    pub fn spell(&self, value: Value, known: &[Value]) -> String {
        const DEEPEST: usize = 6;
        // Names that are about to be replaced must not clash with those that stay.
        let mut order = self.order.clone();
        let unknown = self.legend(self.printer().value(value).names).entries.into_iter().map(|entry| entry.value);
        order.extend(unknown.filter(|value| !self.order.is_empty() && !known.contains(value)));
        let printer = Printer {
            order: &order,
            style: Style { value_room: Style::WRITTEN_OUT.value_room, ..self.style },
            ..self.printer()
        };
        let first = printer.value(value);
        let (mut text, mut names) = (first.plain(), first.names);
        for _ in 0..DEEPEST {
            let Some(unknown) = names.iter().position(|name| !known.contains(name)).map(|index| names.remove(index))
            else {
                break;
            };
            let definition = printer.definition(unknown);
            text = replace_name(&text, &printer.name(unknown).plain(), &definition.plain());
            names.extend(definition.names);
        }
        text
    }
}

/// Replaces `C₁` but not `C₁₂`.
fn replace_name(text: &str, name: &str, definition: &str) -> String {
    let mut parts = text.split(name);
    let first = parts.next().unwrap_or("").to_owned();
    parts.fold(first, |done, rest| {
        [done.as_str(), if rest.starts_with(|next| ('₀'..='₉').contains(&next)) { name } else { definition }, rest]
            .concat()
    })
}
