//! One sentence for each step. Program text is in backticks.

use super::lookup::{Call, Lookup};
use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::substitute::renamings;
use crate::eval::{Ending, Moment, NodeId};
use crate::explain::{self, sentence};
use crate::render::{Printer, Style, View};
use crate::rules::Scope;
use crate::store::{Kind, NO_ORIGIN, Value};

pub fn step(derivation: &mut Derivation, view: &View) -> String {
    let (node, moment) = view.timeline.at(view.step);
    let settled = settled(derivation, view);
    settled
        + &match moment {
            Moment::Enter => goal(derivation, view, node),
            Moment::Leave if derivation.tree[node].is_derived() => conclusion(derivation, view, node),
            Moment::Leave => sentence(&explain::failure_at(derivation, node, view.style).with_hint()),
        }
}

/// The unknowns that this step settles, and why. It ends in a space, unless it is empty.
fn settled(derivation: &mut Derivation, view: &View) -> String {
    const MOST_NAMED: usize = 3;
    let found =
        derivation.store.unknowns.iter().filter(|(_, it)| it.value != Value::NONE && it.since.step == view.step);
    let found: Vec<_> = found.take(MOST_NAMED).collect();
    let Some(cause) = found.first().map(|(_, unknown)| unknown.since.node) else { return String::new() };
    let rule = view.timeline.parent(cause).and_then(|below| derivation.rule_of(below));
    let (printer, cause) = (Printer::new(derivation, view.style), derivation.tree[cause]);
    let equations =
        found.iter().map(|&(name, _)| format!("{} is {}", printer.store.spelling(name), printer.value(name).plain()));
    let needs = rule.map_or("the program states that".to_owned(), |rule| {
        format!("the rule {} needs", derivation.program.rules.rules[rule].name)
    });
    let (term, needed) = (printer.quote(cause.term), printer.value(cause.result).plain());
    let has = if rule.is_some() { "to have" } else { "has" };
    format!("Now {}, because {needs} {term} {has} type {needed}. ", equations.collect::<Vec<_>>().join(" and "))
}

fn goal(derivation: &mut Derivation, view: &View, node: NodeId) -> String {
    let candidates = view.candidates(derivation, node);
    let printer = Printer::new(derivation, view.style);
    let (term, first) = (printer.quote_goal(derivation.goal(node)), printer.quote_goal(derivation.goal(node + 1)));
    match candidates[..] {
        [rule] => {
            format!("To derive {term}, the rule {} first needs {first}.", derivation.program.rules.rules[rule].name)
        }
        _ => format!("Which rule derives {term} depends on its premises, starting with {first}."),
    }
}

fn conclusion(derivation: &Derivation, view: &View, node: NodeId) -> String {
    let (printer, own) = (Printer::new(derivation, view.style), derivation.tree[node]);
    let (term, result) = (printer.quote_goal(derivation.goal(node)), printer.value(own.result).plain());
    let rule = own.rule().map_or("", |rule| &derivation.program.rules.rules[rule].name);
    match Lookup::at(derivation, node) {
        _ if derivation.is_typing() => format!("{term} has type {result}, by the rule {rule}."),
        Some(lookup) => format!("{term} is {result}: {}.", source_of(derivation, view, node, lookup)),
        None if printer.form_of(derivation.goal(node)).is_some_and(|form| form.outputs.is_empty()) => {
            format!("{term} holds, by the rule {rule}.")
        }
        None if own.result.is(Kind::Env) && printer.store.base(own.result) == printer.store.base(own.env) => {
            format!("{term} {}, by the rule {rule}.", changes(&printer, own.env, own.result))
        }
        None => format!("{term} gives {result}, by the rule {rule}."),
    }
}

fn source_of(derivation: &Derivation, view: &View, node: NodeId, lookup: Lookup) -> String {
    let notation = derivation.language().notation;
    let Some(line) = lookup.binder(derivation).map(|binder| binder.line(&derivation.program.request.code)) else {
        return format!("its value in the start {}", notation.env_word);
    };
    if notation.has_state() {
        return format!("it was set on line {line}");
    }
    let origin = lookup.origin(derivation).unwrap_or(NO_ORIGIN);
    let context = match Call::around(derivation, view.timeline, node) {
        Some(call) if origin == call.node => format!(", the parameter of {}", call.callee),
        // The callee's own premise may have made the binding, but the body did not.
        Some(call) if derivation.tree.children(call.node).last().is_some_and(|body| origin < body) => {
            match derivation.program.request.scope {
                Scope::Static => format!(", where {} was defined", call.defined),
                Scope::Dynamic => format!(", where {} was called", call.callee),
            }
        }
        _ => String::new(),
    };
    format!("the binding from line {line}{context}")
}

/// What the step that leads to a line did.
pub(crate) fn small_step(sequence: &Sequence, line: usize, derivation: &Derivation, style: Style) -> String {
    let ending = match sequence.ending {
        _ if line < sequence.steps => String::new(),
        Ending::Value(_) => " This configuration is final.".to_owned(),
        _ => sequence
            .repeated_line()
            .map_or_else(String::new, |line| format!(" Line {line} was the same, so the sequence never ends.")),
    };
    let Some(step) = line.checked_sub(1) else { return format!("The sequence starts here.{ending}") };
    let (printer, store, axiom) =
        (Printer::new(derivation, style), &derivation.store, sequence.axiom(step, derivation));
    let form = printer.signature.grammar().and_then(|grammar| grammar.step_giving(store.con(axiom.result)));
    let next = form.and_then(|form| form.next_term(store, axiom.result));
    let states = [step, line].map(|line| sequence.configuration(line).state(store));
    let change = states[0].zip(states[1]).filter(|(before, after)| store.hash(*before) != store.hash(*after));
    let did =
        match (next.map(|next| printer.quote(next)), change.map(|(before, after)| changes(&printer, before, after))) {
            (Some(next), Some(change)) => format!("{change} and becomes {next}"),
            (Some(next), None) => format!("becomes {next}"),
            (None, change) => change.unwrap_or_else(|| "is done".to_owned()),
        };
    let renamed = renamings(store, axiom.term, next.unwrap_or_default()).first().map_or_else(String::new, |it| {
        format!(
            " The bound {} is renamed to {}, so that nothing is captured.",
            printer.quote(it.old),
            printer.quote(it.new)
        )
    });
    let rule = axiom.rule().map_or("", |rule| &derivation.program.rules.rules[rule].name);
    format!("{} {did}, by the rule {rule}.{renamed}{ending}", printer.quote(axiom.term))
}

fn changes(printer: &Printer, before: Value, after: Value) -> String {
    const MOST_COMPARED: usize = 200;
    const MOST_NAMED: usize = 3;
    let store = printer.store;
    let Some(bindings) = store.visible(after, MOST_COMPARED) else {
        return format!("ends in {}", printer.value(after).plain());
    };
    let change = |binding: &crate::store::Binding| {
        let (name, new) = (printer.quote(binding.name), printer.value(binding.value).plain());
        match store.get(before, binding.name).present() {
            None => Some(format!("{name} to {new}")),
            Some(old) => (store.hash(old) != store.hash(binding.value))
                .then(|| format!("{name} from {} to {new}", printer.value(old).plain())),
        }
    };
    match &bindings.iter().filter_map(change).collect::<Vec<_>>()[..] {
        [] => "leaves the state as it was".to_owned(),
        changes if changes.len() > MOST_NAMED => format!("changes {} variables", changes.len()),
        changes => format!("sets {}", changes.join(" and ")),
    }
}
