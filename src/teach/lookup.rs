//! Which binding a variable finds, and how it came to be there.

use crate::derivation::Derivation;
use crate::eval::{NodeId, Timeline};
use crate::store::{Kind, Span, Value};
use crate::syntax::{Form, quoted};

/// A call further up than this is not named in sentences, so that a step's cost stays bounded.
const FARTHEST_CALL: usize = 500;

pub const UNNAMED: &str = "the function";

#[derive(Clone, Copy, Debug)]
pub struct Lookup {
    pub name: Value,
    /// The environment whose newest binding is the one found.
    pub found: Option<Value>,
}

impl Lookup {
    /// `None` unless the node's term is a variable.
    pub fn at(derivation: &Derivation, node: NodeId) -> Option<Lookup> {
        let (store, own) = (&derivation.store, derivation.tree[node]);
        store.con(own.term).filter(|&con| derivation.program.rules.signature[con].form == Form::Variable)?;
        let name = store.args(own.term)[0];
        let found = store.find(own.env, name).filter(|&found| store.bound_value(found) != Value::NONE);
        // A language file may give its variables any meaning.
        let is_lookup = derivation.program.rules.signature.own_grammar().is_none()
            || found.is_some_and(|found| store.bound_value(found) == own.result);
        is_lookup.then_some(Lookup { name, found })
    }

    /// Where the binding's name is written. A binding of the start environment has no place.
    pub fn binder(&self, derivation: &Derivation) -> Option<Span> {
        derivation.store.span(derivation.store.binding(self.found?)?.name)
    }

    /// The node that made the binding.
    pub fn origin(&self, derivation: &Derivation) -> Option<NodeId> {
        Some(derivation.store.binding(self.found?)?.origin)
    }
}

/// The innermost call that a node is in the body of.
pub struct Call {
    pub node: NodeId,
    /// `f` in backticks, or "the function".
    pub callee: String,
    /// The same, but by name only if the name's own definition made the function: `inc = add 1` does not.
    pub defined: String,
}

impl Call {
    /// A call is a node with a premise whose term is no part of its own.
    pub fn around(derivation: &Derivation, timeline: &Timeline, node: NodeId) -> Option<Call> {
        let (store, tree) = (&derivation.store, &derivation.tree);
        let is_body = |inner: NodeId, outer: NodeId| {
            let (inner, outer) = (tree[inner].term, tree[outer].term);
            inner != outer && !store.args(outer).contains(&inner)
        };
        let mut steps = timeline.lineage(node).zip(timeline.lineage(node).skip(1)).take(FARTHEST_CALL);
        let (_, call) = steps.find(|&(inner, outer)| is_body(inner, outer))?;
        let con = store.con(tree[call].term);
        let heads = std::iter::successors(Some(tree[call].term), |&term| {
            store.args(term).first().copied().filter(|_| store.con(term) == con)
        });
        let head = heads.take(FARTHEST_CALL).last()?;
        let is_variable =
            store.con(head).is_some_and(|con| derivation.program.rules.signature[con].form == Form::Variable);
        let name = if is_variable { store.args(head)[0] } else { head };
        let callee = store.symbol(name).map_or(UNNAMED.to_owned(), |_| quoted(store.spelling(name)));
        let kept = tree.children(call).flat_map(|child| store.args(tree[child].result)).find(|part| part.is(Kind::Env));
        let home = store.find(tree[call].env, name).and_then(|env| Some([env, store.binding(env)?.parent]));
        let is_own = home.zip(kept).is_some_and(|(home, kept)| home.contains(kept));
        Some(Call { node: call, defined: if is_own { callee.clone() } else { UNNAMED.to_owned() }, callee })
    }
}
