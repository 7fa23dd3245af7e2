//! Finds where a program's runs under static and dynamic scope part.
//!
//! The two trees have the same shape, node for node, until a variable finds different bindings. A binding is known
//! by the node that made it, not by its value.

use super::lookup::{Call, Lookup, UNNAMED};
use crate::derivation::Derivation;
use crate::eval::{Ending, NodeId, Timeline};
use crate::limits::grouped;
use crate::render::{Printer, Style};
use crate::store::{Span, Value};

/// The static run, then the dynamic one.
pub type Runs<'a> = [&'a Derivation; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The first look-up that finds different bindings.
    Lookup(NodeId),
    /// The runs part here with no such look-up: one of them ends, or edited rules differ in some other way.
    Otherwise(NodeId),
    Agree,
    /// They agree as far as a limit let both go.
    Undecided,
}

impl Verdict {
    pub fn node(self) -> Option<NodeId> {
        if let Verdict::Lookup(node) | Verdict::Otherwise(node) = self { Some(node) } else { None }
    }
}

/// Compares the runs in slices.
#[derive(Default)]
pub struct Search {
    next: NodeId,
}

impl Search {
    /// Looks at up to `fuel` more nodes.
    pub fn advance(&mut self, runs: Runs, fuel: usize) -> Option<Verdict> {
        let shared = runs[0].tree.len().min(runs[1].tree.len()) as NodeId;
        for _ in 0..fuel {
            let node = self.next;
            if node == shared {
                return Some(at_the_end(runs, shared - 1));
            }
            let [ours, theirs] = runs.map(|run| {
                (run.store.hash(run.tree[node].term), Lookup::at(run, node).map(|lookup| lookup.origin(run)))
            });
            if ours.0 != theirs.0 {
                return Some(Verdict::Otherwise(node));
            }
            if ours.1 != theirs.1 {
                return Some(Verdict::Lookup(node));
            }
            self.next += 1;
        }
        None
    }
}

fn at_the_end(runs: Runs, last: NodeId) -> Verdict {
    if runs.iter().any(|run| matches!(run.ending, Ending::Limit(_)))
        && !runs.iter().any(|run| matches!(run.ending, Ending::Diverges(_)))
    {
        Verdict::Undecided
    } else if results_differ(runs) {
        Verdict::Otherwise(last)
    } else {
        Verdict::Agree
    }
}

fn is_function(run: &Derivation, value: Value) -> bool {
    run.program.rules.signature.is_function(&run.store, value)
}

/// The same in both runs for the same value. A function is known by its code, since only static scope keeps more.
fn fingerprint(run: &Derivation, value: Value) -> Vec<u32> {
    let code = run.store.args(value).iter().filter(|part| !part.is(crate::store::Kind::Env));
    if is_function(run, value) { code.map(|&part| run.store.hash(part)).collect() } else { vec![run.store.hash(value)] }
}

pub fn results_differ(runs: Runs) -> bool {
    let [ours, theirs] = runs.map(|run| (std::mem::discriminant(&run.ending), fingerprint(run, run.tree[0].result)));
    ours != theirs
}

/// How a run ends, to follow "Dynamic scope": "gives 2", "is stuck".
pub fn ending(run: &Derivation) -> String {
    match run.ending {
        Ending::Value(value) => format!("gives {}", Printer::new(run, Style::BRIEF).mention(value)),
        Ending::Stuck => "is stuck".to_owned(),
        Ending::Diverges(_) => "never ends".to_owned(),
        Ending::Limit(_) => "runs into a limit".to_owned(),
    }
}

/// The places of the variable, of its static binder and of its dynamic one.
pub fn places(runs: Runs, verdict: Verdict) -> [Option<Span>; 3] {
    let Verdict::Lookup(node) = verdict else { return [None; 3] };
    let [ours, theirs] = runs.map(|run| Lookup::at(run, node).and_then(|lookup| lookup.binder(run)));
    [runs[0].store.span(runs[0].tree[node].term), ours, theirs]
}

/// `timeline` is the static run's.
pub fn explanation(runs: Runs, timeline: &Timeline, verdict: Verdict) -> String {
    match verdict {
        Verdict::Lookup(node) => explain_lookup(runs, timeline, node),
        Verdict::Otherwise(node) => {
            let term = Printer::new(runs[0], Style::BRIEF).quote(runs[0].tree[node].term);
            let [ours, theirs] = runs.map(ending);
            format!("Every look-up agrees up to {term}. From there, static scope {ours} and dynamic scope {theirs}.")
        }
        Verdict::Agree if is_function(runs[0], runs[0].tree[0].result) => {
            "The scopes agree: every look-up finds the same binding. The result is a function, which may still differ once it is called.".to_owned()
        }
        Verdict::Agree => "The scopes agree: every look-up finds the same binding.".to_owned(),
        Verdict::Undecided => {
            format!("The scopes agree for the first {} nodes, which is as far as both go.", grouped(runs[0].tree.len().min(runs[1].tree.len())))
        }
    }
}

fn explain_lookup(runs: Runs, timeline: &Timeline, node: NodeId) -> String {
    let source = &runs[0].program.request.code;
    let name = Printer::new(runs[0], Style::BRIEF).quote(runs[0].tree[node].term);
    let found = runs.map(|run| Lookup::at(run, node).and_then(|lookup| lookup.found));
    let [_, ours, theirs] =
        places(runs, Verdict::Lookup(node)).map(|place| place.map(|place| place.line_and_column(source)));
    let on_one_line = ours.zip(theirs).is_some_and(|(ours, theirs)| ours.0 == theirs.0);
    let place = |binder: Option<(usize, usize)>| match binder {
        None => format!("the start {}", runs[0].language().notation.env_word),
        Some((line, column)) if on_one_line => format!("line {line}, column {column}"),
        Some((line, _)) => format!("line {line}"),
    };
    let callee = Call::around(runs[0], timeline, node).map_or(UNNAMED.to_owned(), |call| call.defined);
    let static_side = match found[0] {
        Some(_) => format!("Static scope finds the {name} of {}, where {callee} was defined", place(ours)),
        None => format!("Static scope finds no {name}, as there was none where {callee} was defined"),
    };
    let dynamic_side = match found {
        [_, None] => "dynamic scope finds none where it was called".to_owned(),
        [Some(_), _] if ours == theirs => {
            "dynamic scope finds a binding that another call made there, which is in force where it was called"
                .to_owned()
        }
        [Some(_), _] => format!("dynamic scope finds that of {}, where it was called", place(theirs)),
        [None, _] => format!("dynamic scope finds the {name} of {}, where it was called", place(theirs)),
    };
    let values = [0, 1].map(|side| found[side].map(|env| runs[side].store.bound_value(env)));
    let remark = match values {
        [Some(ours), Some(theirs)] if fingerprint(runs[0], ours) == fingerprint(runs[1], theirs) => {
            format!(" Both happen to hold {}.", Printer::new(runs[0], Style::BRIEF).mention(ours))
        }
        _ if !results_differ(runs) && runs[0].tree[0].is_derived() => " The results agree all the same.".to_owned(),
        _ => String::new(),
    };
    format!("{static_side}; {dynamic_side}.{remark}")
}
