//! The environment diagram. Bindings point at the environments that they extend and closures at those that they
//! keep, so the whole is a tree, which grows from left to right.

use std::collections::BTreeSet;

use super::history::{born, count_at, is_used};
use super::lookup::Lookup;
use crate::derivation::Derivation;
use crate::eval::NodeId;
use crate::ranking::{Ranking, pair};
use crate::render::{Face, Printer, Style, Text, View};
use crate::store::{Kind, Store, Value};

pub const BOX_HEIGHT: f32 = 34.0;
pub const BOX_PADDING: f32 = 12.0;
const COLUMN_GAP: f32 = 46.0;
const ROW_HEIGHT: f32 = 78.0;
const MARGIN: f32 = 28.0;

/// A run up to this size is laid out once, whole, so that nothing moves between steps.
const WHOLE_BINDINGS: usize = 30;
const WHOLE_NODES: usize = 600;
/// Of a larger run: this much of the current environment, and this many of the newest.
const NEAREST: usize = 8;
/// Past this much searching, nothing is claimed to be unreachable.
const MOST_SEARCHED: usize = 3_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// The look-up went past it, as it binds another name.
    Passed,
    Found,
    /// It is in the current environment, but a newer binding hides it.
    Shadowed,
    Unreachable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: Text,
    pub content: Text,
    pub is_closure: bool,
    /// The environment of the current goal.
    pub is_current: bool,
    pub role: Role,
    pub shown: bool,
    /// The item that the arrow points at.
    pub target: Option<usize>,
    /// The name of what it points at, if that is left out.
    pub beyond: Text,
    /// The current look-up follows the arrow.
    pub lit: bool,
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    pub items: Vec<Item>,
    pub width: f32,
    pub height: f32,
    /// Environments that exist but are not drawn.
    pub left_out: usize,
}

pub fn diagram(derivation: &Derivation, view: &View) -> Diagram {
    let store = &derivation.store;
    let printer = Printer::new(derivation, Style { env_room: 0, function_room: 0, term_room: 28, ..view.style });
    let (current, lookup) = (derivation.tree[view.focus].env, Lookup::at(derivation, view.focus));
    let existing = count_at(derivation, view.timeline, view.step);
    let values = contents(derivation, view, existing, lookup);
    let reachable = reachable(derivation, view);
    let chain: Vec<Value> = chain(store, current).take(WHOLE_BINDINGS + 1).collect();
    let walked = lookup.map_or(&[][..], |lookup| {
        &chain[..chain.iter().position(|&env| Some(env) == lookup.found).unwrap_or(chain.len())]
    });
    let item = |&(value, step): &(Value, u32)| {
        let binding = store.binding(value);
        let role = match binding {
            _ if lookup.is_some_and(|lookup| lookup.found == Some(value)) => Role::Found,
            Some(binding) if chain.contains(&value) && store.find(current, binding.name) != Some(value) => {
                Role::Shadowed
            }
            Some(_) if walked.contains(&value) => Role::Passed,
            _ if reachable.as_ref().is_some_and(|reachable| !reachable.contains(&value)) => Role::Unreachable,
            _ => Role::Plain,
        };
        let (name, content) = describe(&printer, value);
        let pointed = points_at(store, value);
        let target = values.iter().position(|&(other, _)| Some(other) == pointed);
        Item {
            width: content.width().max(name.width()) + 2.0 * BOX_PADDING,
            name,
            content,
            is_closure: !value.is(Kind::Env),
            is_current: value == current,
            role,
            shown: step <= view.step,
            target,
            beyond: pointed.filter(|_| target.is_none()).map_or_else(Text::default, |env| printer.value(env)),
            lit: walked.contains(&value),
            x: 0.0,
            y: 0.0,
        }
    };
    let drawn = values.iter().filter(|(value, step)| store.binding(*value).is_some() && *step <= view.step).count();
    arrange(values.iter().map(item).collect(), existing.saturating_sub(drawn))
}

fn chain(store: &Store, env: Value) -> impl Iterator<Item = Value> + '_ {
    std::iter::successors(Some(env), |&env| store.binding(env).map(|binding| binding.parent))
}

fn points_at(store: &Store, value: Value) -> Option<Value> {
    store
        .binding(value)
        .map(|binding| binding.parent)
        .or_else(|| store.args(value).iter().copied().find(|part| part.is(Kind::Env)))
}

fn describe(printer: &Printer, value: Value) -> (Text, Text) {
    match printer.store.binding(value) {
        Some(binding) => {
            let mut content = printer.value(binding.name);
            content.push(Face::Math, " = ");
            let is_drawn = is_closure(printer.store, printer.signature, binding.value);
            content.append(&if is_drawn { printer.name(binding.value) } else { printer.value(binding.value) });
            (printer.name(value), content)
        }
        None if value.is(Kind::Env) => (Text::default(), printer.value(value)),
        None => (printer.name(value), printer.definition(value)),
    }
}

fn is_closure(store: &Store, signature: &crate::syntax::Signature, value: Value) -> bool {
    signature.is_function(store, value) || (value.is(Kind::Tree) && points_at(store, value).is_some())
}

/// The environments, oldest first, and then the closures, each with the step at which it appears.
fn contents(derivation: &Derivation, view: &View, existing: usize, lookup: Option<Lookup>) -> Vec<(Value, u32)> {
    let (store, tree) = (&derivation.store, &derivation.tree);
    let whole = derivation.bindings <= WHOLE_BINDINGS;
    let ordinals = if whole { 1..=derivation.bindings } else { existing.saturating_sub(NEAREST) + 1..=existing };
    let mut envs = BTreeSet::new();
    envs.extend(ordinals.map(|ordinal| store.nth_env(ordinal)).filter(|&env| is_used(derivation, env)));
    envs.extend(chain(store, tree[view.focus].env).take(NEAREST).chain(lookup.and_then(|lookup| lookup.found)));
    envs.insert(store.base(tree[0].env));
    let mut contents: Vec<(Value, u32)> =
        envs.into_iter().map(|env| (env, born(derivation, view.timeline, env))).collect();
    contents.retain(|(_, step)| *step != u32::MAX);
    let nodes = if whole && tree.len() <= WHOLE_NODES { 0..tree.len() as NodeId } else { view.focus..view.focus + 1 };
    let bound = contents.iter().map(|&(env, step)| (store.bound_value(env), step));
    let mut closures: Vec<(Value, u32)> =
        bound.chain(nodes.map(|node| (tree[node].result, view.timeline.leave(node)))).collect();
    closures.retain(|&(value, _)| is_closure(store, &derivation.program.rules.signature, value));
    closures.sort_by_rank(|&(value, step)| pair(value.bits(), step));
    closures.dedup_by_key(|(value, _)| *value);
    contents.extend(closures.into_iter().take(WHOLE_BINDINGS));
    contents
}

/// All that the open goals and their finished premises can still lead to.
fn reachable(derivation: &Derivation, view: &View) -> Option<BTreeSet<Value>> {
    let (store, tree) = (&derivation.store, &derivation.tree);
    let result = |node: NodeId| Some(tree[node].result).filter(|_| view.timeline.leave(node) <= view.step);
    let mut pending = vec![tree[view.focus].env];
    for (depth, node) in view.timeline.lineage(view.timeline.at(view.step).0).enumerate() {
        if depth > MOST_SEARCHED {
            return None;
        }
        pending.push(tree[node].env);
        match result(node) {
            Some(result) => pending.push(result),
            None => pending.extend(tree.children(node).filter_map(result)),
        }
    }
    let mut reached = BTreeSet::new();
    while let Some(value) = pending.pop() {
        if reached.len() > MOST_SEARCHED {
            return None;
        }
        if store.span(value).is_none() && !value.is_integer() && reached.insert(value) {
            pending.extend(store.binding(value).into_iter().flat_map(|binding| [binding.parent, binding.value]));
            pending.extend(store.args(value));
        }
    }
    Some(reached)
}

/// Puts each item one column right of its target, and gives each branch a row of its own.
fn arrange(mut items: Vec<Item>, left_out: usize) -> Diagram {
    let mut columns = vec![0; items.len()];
    let mut widths = vec![0.0f32; items.len() + 1];
    for (index, item) in items.iter().enumerate() {
        columns[index] = item.target.map_or(usize::from(!item.beyond.is_empty()), |target| columns[target] + 1);
        // A closure is wide, but nothing stands to the right of it in its row.
        widths[columns[index]] = widths[columns[index]].max(if item.is_closure { 0.0 } else { item.width });
    }
    let pointing = |target: Option<usize>| {
        (0..items.len()).rev().filter(|&index| items[index].target == target).collect::<Vec<_>>()
    };
    let mut rows = vec![0; items.len()];
    let (mut row, mut pending) = (0, pointing(None));
    while let Some(index) = pending.pop() {
        let branches = pointing(Some(index));
        rows[index] = row;
        row += usize::from(branches.is_empty());
        pending.extend(branches);
    }
    for (index, item) in items.iter_mut().enumerate() {
        item.x = MARGIN + widths[..columns[index]].iter().map(|width| width + COLUMN_GAP).sum::<f32>();
        item.y = MARGIN + rows[index] as f32 * ROW_HEIGHT;
    }
    let width = items.iter().map(|item| item.x + item.width).fold(0.0, f32::max) + MARGIN;
    Diagram { items, width, height: MARGIN + row as f32 * ROW_HEIGHT - 16.0, left_out }
}
