//! Type errors: the type that was found and the one that was needed, each with its place.

use super::{furthest, place};
use crate::derivation::Derivation;
use crate::eval::walk::{Fault, Walk};
use crate::eval::{Ending, NodeId};
use crate::render::{Printer, Style};
use crate::rules::{Expr, Premise};
use crate::store::Value;
use crate::syntax::Diagnostic;

pub(super) struct TypeError {
    /// At the term whose type does not fit.
    pub found: Diagnostic,
    /// At the term that asks for another.
    pub needed: Diagnostic,
}

/// `None` unless a typing rule fails at the type of one of its premises.
pub(super) fn type_error(derivation: &mut Derivation, blamed: NodeId, style: Style) -> Option<TypeError> {
    let program = derivation.program.clone();
    if !derivation.is_typing() || derivation.ending != Ending::Stuck {
        return None;
    }
    let about = program.rules.for_goal(&derivation.store, derivation.goal(blamed));
    let (walk, _) = about
        .into_iter()
        .filter_map(|rule| furthest(derivation, &program.rules, rule, blamed))
        .filter(|(_, fault)| matches!(fault, Fault::Mismatch { .. }))
        .last()?;
    let Some(Premise::Derive(judgement)) = walk.rule.premises.get(walk.position) else { return None };
    let earlier: Vec<_> = walk.rule.premises[..walk.position]
        .iter()
        .filter_map(|it| if let Premise::Derive(it) = it { Some(it) } else { None })
        .collect();
    let children: Vec<NodeId> = derivation.tree.children(blamed).collect();
    let culprit = *children.get(earlier.len())?;
    let shares_a_type = |expr: &Expr| {
        expr.find(&|part| part.meta().is_some() && judgement.result.find(&|it| it.meta() == part.meta()).is_some())
            .is_some()
    };
    let source = earlier.iter().rposition(|premise| shares_a_type(&premise.result)).map(|premise| children[premise]);

    let printer = Printer::new(derivation, style);
    let [term, found] =
        [printer.quote(derivation.tree[culprit].term), written(&printer, derivation.tree[culprit].result)];
    let (rule, whole, needed) =
        (&walk.rule.name, printer.quote(derivation.tree[blamed].term), wanted(&printer, &walk, &judgement.result));
    let reason = match source.map(|node| derivation.tree[node]) {
        Some(other) if printer.quote(other.term) == term => {
            format!("the earlier {term} has type {}", written(&printer, other.result))
        }
        Some(other) => format!("{} has type {}", printer.quote(other.term), written(&printer, other.result)),
        None => format!("it stands in {whole}"),
    };
    let why = match derivation.store.unknowns.cycle.map(|pair| pair.map(|it| written(&printer, it))) {
        Some([unknown, within]) => {
            format!(". So {unknown} would have to be {within}, and no type can be a part of itself")
        }
        None => format!(", because {reason}"),
    };
    let message = format!("{term} has type {found}, but the rule {rule} needs {needed}{why}");
    let note = match source {
        Some(_) => format!("{reason}, so {term} needs the type {needed} where it stands"),
        None => format!("{whole} needs {term} to have type {needed}"),
    };
    let [here, there] = [culprit, source.unwrap_or(blamed)].map(|node| place(derivation, node));
    Some(TypeError { found: Diagnostic::new(here, message), needed: Diagnostic::new(there, note) })
}

fn written(printer: &Printer, value: Value) -> String {
    format!("`{}`", Printer { style: Style::ROOMY, ..*printer }.in_full(value).plain())
}

/// A premise's type, with all that is known of it.
fn wanted(printer: &Printer, walk: &Walk, pattern: &Expr) -> String {
    let is_open = |value: Value| value == Value::NONE || printer.store.spelling(printer.store.seen(value)) == "?";
    if let Some(meta) = pattern.meta().filter(|&meta| !is_open(walk.slots[meta])) {
        return written(printer, walk.slots[meta]);
    }
    let mut leaf = |meta: usize| match walk.slots[meta] {
        value if is_open(value) => printer.metavariable(&walk.rule.metas[meta]),
        value => printer.operand(value),
    };
    format!("`{}`", printer.formula(pattern, &mut leaf).plain())
}
