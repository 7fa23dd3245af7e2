//! The answer as data: what `--format json` prints and `window.bigstep.derive` returns.

mod steps;

use std::cell::RefCell;
use std::collections::BTreeSet;

use dashu_int::ops::{BitTest, UnsignedAbs};
use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use crate::derivation::{Answer, Derivation, Request};
use crate::eval::{Ending, NodeId};
use crate::explain;
use crate::limits::{BRACES_PART, HOLES, INTEGER_DIGITS, RESULT_DIGITS};
use crate::ranking::Ranking;
use crate::render::{Face, Legend, Printer, Style, Text};
use crate::store::{Binding, Kind, Span, Value};
use crate::syntax::{Diagnostic, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Value,
    Stuck,
    Diverges,
    Limit,
    Invalid,
}

impl Outcome {
    pub fn of(ending: Ending) -> Outcome {
        match ending {
            Ending::Value(_) => Outcome::Value,
            Ending::Stuck => Outcome::Stuck,
            Ending::Diverges(_) => Outcome::Diverges,
            Ending::Limit(_) => Outcome::Limit,
        }
    }

    pub fn name(self) -> &'static str {
        ["value", "stuck", "diverges", "limit", "invalid"][self as usize]
    }
}

/// Why there is no value, and where. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    pub message: String,
    pub place: Place,
    pub line: usize,
    pub column: usize,
}

/// Everything but the nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub outcome: Outcome,
    pub result: Option<String>,
    pub state: Option<Vec<(String, String)>>,
    pub alternatives: Vec<String>,
    pub cause: Option<Cause>,
    pub notes: Vec<String>,
    pub size: usize,
}

impl Summary {
    /// For a request that could not even be put together.
    pub fn refused(message: String) -> Summary {
        let cause = Some(Cause { message, place: Place::Program, line: 1, column: 1 });
        Summary {
            outcome: Outcome::Invalid,
            result: None,
            state: None,
            alternatives: Vec::new(),
            cause,
            notes: Vec::new(),
            size: 0,
        }
    }

    pub fn invalid(request: &Request, error: &Diagnostic) -> Summary {
        Summary { cause: Some(cause(request, error)), ..Summary::refused(String::new()) }
    }

    pub fn of(Answer { derivation, others }: &mut Answer) -> Summary {
        let program = derivation.program.clone();
        let found = explain::findings(derivation);
        let note = |note: &Diagnostic| {
            let Cause { message, line, .. } = cause(&program.request, note);
            match (note.span == Span::default(), note.place) {
                (true, Place::StartEnv) => note.with_hint(),
                (true, _) => message,
                (false, _) => format!("line {line}: {message}"),
            }
        };
        let mut notes: Vec<String> = program.notes.iter().chain(&found).map(note).collect();
        // Notes give no column, so two on one line can read alike.
        notes.dedup();
        notes.extend(derivation.with_sequence(steps::first_choice).flatten());
        Summary {
            outcome: Outcome::of(derivation.ending),
            result: result(derivation),
            state: final_state(derivation),
            alternatives: others.iter().filter_map(result).collect(),
            cause: explain::failure(derivation, Style::ROOMY).map(|failure| cause(&program.request, &failure)),
            notes,
            size: derivation.size(),
        }
    }
}

fn cause(request: &Request, diagnostic: &Diagnostic) -> Cause {
    let (line, column) = diagnostic.span.line_and_column(request.text(diagnostic.place));
    let within = match diagnostic.place {
        Place::Program => String::new(),
        Place::StartEnv => format!("in the start {}: ", request.language.notation.env_word),
        Place::Rules => "in the rules: ".to_owned(),
    };
    Cause { message: within + &diagnostic.with_hint(), place: diagnostic.place, line, column }
}

/// A result is written out as far as this, and with names beyond it.
const RESULT_STYLE: Style = Style::with_room(2_000);
const MOST_RESULT_NAMES: usize = 500;

/// Sets the parts of a result. Integers have every digit if the parts together stay within [`RESULT_DIGITS`]: a
/// state can hold one huge value in each of thousands of variables.
fn result_printer(derivation: &Derivation, result: Value) -> Printer<'_> {
    let store = &derivation.store;
    let bound = store.all_visible(result).into_iter().map(|binding| binding.value);
    let parts: Vec<Value> = bound.chain(store.args(result).iter().copied()).collect();
    let digits = |&part: &Value| Some((&*store.as_big(part)?).unsigned_abs().bit_len() * 3 / 10);
    let total = parts.iter().try_fold(0, |total, part| Some(total + digits(part)?).filter(|&sum| sum <= RESULT_DIGITS));
    let share = (RESULT_DIGITS / parts.len().max(1)).clamp(Style::BRIEF.value_room, RESULT_STYLE.value_room);
    let value_room = if total.is_some() { INTEGER_DIGITS } else { share };
    // In a language file a result may be a term, and a term has no parts that could be named.
    let term_room = derivation
        .program
        .rules
        .signature
        .own_grammar()
        .filter(|_| parts.len() <= HOLES)
        .map_or(RESULT_STYLE.term_room, |_| BRACES_PART);
    Printer::new(derivation, Style { value_room, term_room, ..RESULT_STYLE })
}

/// The result as the course writes it, with the definitions of any names in it.
pub fn result(derivation: &Derivation) -> Option<String> {
    let result = derivation.result()?;
    Some(written(derivation, result))
}

fn written(derivation: &Derivation, result: Value) -> String {
    let printer = result_printer(derivation, result);
    // An empty map may be written as nothing, and a result must say something.
    let text =
        Some(printer.in_full(result)).filter(|text| !text.is_empty()).unwrap_or_else(|| Text::new(Face::Math, "∅"));
    let legend = Legend::of(&Printer::new(derivation, RESULT_STYLE), text.names.clone(), MOST_RESULT_NAMES);
    let definitions: Vec<String> =
        legend.entries.iter().map(|entry| entry.plain()).chain(legend.cut_short.then(|| "…".to_owned())).collect();
    if definitions.is_empty() { text.plain() } else { format!("{} where {}", text.plain(), definitions.join("; ")) }
}

fn final_state(derivation: &mut Derivation) -> Option<Vec<(String, String)>> {
    let result = derivation.result()?;
    let last = derivation.with_sequence(|sequence, derivation| {
        sequence.configuration(sequence.steps).own_state(derivation.program.transition()?.0, &derivation.store)
    });
    let store = &derivation.store;
    let is_pack = |con| derivation.program.rules.signature.is_pack(con);
    let parts = if store.con(result).is_some_and(is_pack) { store.args(result) } else { std::slice::from_ref(&result) };
    let map = last.unwrap_or_else(|| parts.iter().copied().rfind(|part| part.is(Kind::Env)));
    Some(state(derivation, map?))
}

fn state(derivation: &Derivation, state: Value) -> Vec<(String, String)> {
    let store = &derivation.store;
    let printer = result_printer(derivation, state);
    let mut bindings = store.all_visible(state);
    bindings.sort_by_rank(|binding| store.symbol(binding.name).unwrap_or_default());
    let entry = |binding: &Binding| (store.spelling(binding.name).to_owned(), printer.value(binding.value).plain());
    bindings.iter().map(entry).collect()
}

/// Serialises as one object. The nodes are set as they are written, so a large tree is never held as text.
pub struct Report<'a> {
    summary: &'a Summary,
    claim: Option<bool>,
    nodes: Nodes<'a>,
}

struct Nodes<'a> {
    derivation: Option<RefCell<&'a mut Derivation>>,
    names: RefCell<BTreeSet<Value>>,
}

impl<'a> Report<'a> {
    pub fn new(summary: &'a Summary, mut derivation: Option<&'a mut Derivation>) -> Report<'a> {
        let claim = derivation.as_mut().and_then(|derivation| derivation.claim_holds());
        Report { summary, claim, nodes: Nodes { derivation: derivation.map(RefCell::new), names: RefCell::default() } }
    }
}

struct Pairs<'a>(&'a [(String, String)]);

impl Serialize for Pairs<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let summary = self.summary;
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("outcome", summary.outcome.name())?;
        if let Some(result) = &summary.result {
            object.serialize_entry("result", result)?;
        }
        if let Some(state) = &summary.state {
            object.serialize_entry("state", &Pairs(state))?;
        }
        if let Some(claim) = self.claim {
            object.serialize_entry("claim", &claim)?;
        }
        object.serialize_entry("alternatives", &summary.alternatives)?;
        if let Some(cause) = &summary.cause {
            object.serialize_entry("message", &cause.message)?;
            object.serialize_entry("line", &cause.line)?;
            object.serialize_entry("column", &cause.column)?;
        }
        object.serialize_entry("notes", &summary.notes)?;
        object.serialize_entry("size", &summary.size)?;
        let steps = self.nodes.derivation.as_ref().and_then(|derivation| {
            let names = &self.nodes.names;
            derivation
                .borrow_mut()
                .with_sequence(|sequence, derivation| steps::serialize(&mut object, sequence, derivation, names))
        });
        steps.transpose()?;
        object.serialize_entry("nodes", &self.nodes)?;
        object.serialize_entry("legend", &Pairs(&self.nodes.legend()))?;
        object.end()
    }
}

impl Nodes<'_> {
    fn legend(&self) -> Vec<(String, String)> {
        let Some(derivation) = self.derivation.as_ref().map(RefCell::borrow) else { return Vec::new() };
        let legend =
            Legend::of(&Printer::new(&derivation, Style::ROOMY), self.names.take().into_iter().collect(), usize::MAX);
        legend.entries.iter().map(|entry| (entry.name.plain(), entry.definition.plain())).collect()
    }
}

#[derive(serde::Serialize)]
struct NodeReport<'a> {
    parent: Option<NodeId>,
    rule: Option<&'a str>,
    judgement: String,
}

impl Serialize for Nodes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut nodes = serializer.serialize_seq(None)?;
        let Some(mut derivation) = self.derivation.as_ref().map(RefCell::borrow_mut) else { return nodes.end() };
        let program = derivation.program.clone();
        let mut ancestors: Vec<NodeId> = Vec::new();
        for node in 0..derivation.size() as NodeId {
            while ancestors.pop_if(|ancestor| derivation.tree[*ancestor].end <= node).is_some() {}
            let text = derivation.judgement_text(node, Style::ROOMY);
            self.names.borrow_mut().extend(&text.names);
            let rule = derivation.rule_of(node).map(|rule| &*program.rules.rules[rule].name);
            nodes.serialize_element(&NodeReport {
                parent: ancestors.last().copied(),
                rule,
                judgement: text.plain(),
            })?;
            ancestors.push(node);
        }
        nodes.end()
    }
}
