//! Big steps beside small ones: which node's work each step does, and whether the two agree.

use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::{Ending, NodeId, Timeline};
use crate::limits::counted;
use crate::report;

/// How far a step's node is sought: down the tree, and on through it.
const MOST_BELOW: usize = 64;
const MOST_AHEAD: NodeId = 2_000;

/// By step, the node whose own work it is. Both runs go through the program in one order, and what a rule makes of a term
/// keeps that term's place, so a step belongs to the nearest node that has the place of its redex.
pub(crate) fn owners(big: &Derivation, timeline: &Timeline, sequence: &Sequence, small: &Derivation) -> Vec<NodeId> {
    let (tree, mut at) = (&big.tree, 0);
    // A node whose term was itself rewritten is behind us: the same term again is a later round.
    let mut is_rewritten = vec![false; tree.len()];
    let owner = |step: usize| {
        let redex = sequence.axiom(step, small).term;
        let (span, con) = (small.store.span(redex), small.store.con(redex));
        let is_its_term = |node: NodeId| big.store.con(tree[node].term) == con;
        let fits = |&node: &NodeId| {
            big.store.span(tree[node].term) == span && !(is_rewritten[node as usize] && is_its_term(node))
        };
        let ahead = at + 1..(at + MOST_AHEAD).min(tree.len() as NodeId);
        let node = timeline.lineage(at).take(MOST_BELOW).chain(ahead).find(fits).unwrap_or(at);
        is_rewritten[node as usize] |= is_its_term(node);
        at = at.max(node);
        node
    };
    (0..sequence.steps).map(owner).collect()
}

/// A sentence.
pub(crate) fn agreement(big: &Derivation, sequence: &Sequence, small: &Derivation) -> String {
    let steps = counted(sequence.steps, "step");
    let of_small = match sequence.ending {
        Ending::Value(_) => format!("end in `{}` after {steps}", report::result(small).unwrap_or_default()),
        Ending::Stuck => format!("get stuck after {steps}"),
        Ending::Diverges(_) => format!("come back to a configuration after {steps}, and go on for ever"),
        Ending::Limit(_) => format!("have not ended after {steps}"),
    };
    match (big.ending, sequence.ending) {
        // Both runs read the same text, so equal values hash alike.
        (Ending::Value(ours), Ending::Value(theirs)) if big.store.hash(ours) == small.store.hash(theirs) => {
            format!("The two agree: small steps {of_small}.")
        }
        (Ending::Value(_), _) => {
            format!("The two differ: small steps {of_small}. Another choice of step may end as the tree does.")
        }
        (Ending::Limit(_), _) => format!("The tree met a limit, and small steps {of_small}."),
        (_, Ending::Value(_)) => {
            format!("The two differ: there is no big-step derivation, but small steps {of_small}.")
        }
        _ => format!("Big steps can only say that there is no derivation. Small steps say why: they {of_small}."),
    }
}
