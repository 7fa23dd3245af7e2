//! Holds the solver to the machine.

use fastrand::Rng;

use super::{Answer, Job, Request};
use crate::eval::steps::Options;
use crate::eval::{Ending, Node};
use crate::languages::{self, LANGUAGES, Language};
use crate::link::Link;
use crate::render::{Printer, Style};
use crate::rules::Scope;
use crate::store::{Span, Store, Value};
use crate::syntax::{Constructor, Form, Signature, Sort};

const MOST_NODES: usize = 3_000;

fn random_term(signature: &Signature, store: &mut Store, random: &mut Rng, sort: Sort, depth: usize) -> Value {
    match sort {
        Sort::Name | Sort::Parameter => return store.name(["x", "y"][random.usize(..2)], None),
        Sort::Numeral => return store.numeral(&random.u8(..4).to_string()).unwrap(),
        _ => {}
    }
    let is_leaf = |it: &Constructor| matches!(it.form, Form::Numeral | Form::Variable | Form::Word);
    let fitting: Vec<_> = signature.iter().filter(|(_, it)| it.sort == sort && (depth > 0 || is_leaf(it))).collect();
    let (con, constructor) = fitting[random.usize(..fitting.len())];
    let part = |&sort: &Sort| random_term(signature, store, random, sort, depth.saturating_sub(1));
    let args: Vec<Value> = constructor.params.iter().map(part).collect();
    store.term(con, &args, Span::default())
}

fn random_request(language: &'static Language, random: &mut Rng) -> Request {
    let (signature, mut store) = (&language.signature(), Store::new(language.notation.unset));
    let sort = if signature.term("assign").is_some() { Sort::Command } else { Sort::Expr };
    let depth = random.usize(1..5);
    let term = random_term(signature, &mut store, random, sort, depth);
    let printer = Printer { store: &store, signature, language, style: Style::with_room(100_000), order: &[] };
    Request {
        env: if language.has_env() { "x = 2, y = 0".to_owned() } else { String::new() },
        scope: if random.bool() { Scope::Static } else { Scope::Dynamic },
        ..Request::new(language, &printer.term(term).plain())
    }
}

/// Each node's rule, extent and parts. Equal values hash alike in every store.
fn nodes(answer: &Answer) -> Vec<(Option<usize>, u32, [u32; 3])> {
    let (tree, store) = (&answer.derivation.tree, &answer.derivation.store);
    tree.nodes.iter().map(|it| (it.rule(), it.end, [it.term, it.env, it.result].map(|part| store.hash(part)))).collect()
}

/// Returns whether the program has a value.
fn compare(request: Request) -> bool {
    let request = Request { max_nodes: MOST_NODES, ..request };
    let (Ok(by_machine), Ok(mut job)) = (request.derive(), Job::new(&request)) else { return false };
    job.search(None);
    let by_search = job.finish();
    match (by_machine.derivation.ending, by_search.derivation.ending) {
        (Ending::Value(_), Ending::Value(_)) => assert_eq!(nodes(&by_machine), nodes(&by_search), "{request:?}"),
        (Ending::Stuck, Ending::Stuck) | (Ending::Diverges(_), Ending::Diverges(_)) => {}
        // The two count their work in different ways.
        (Ending::Limit(_), _) | (_, Ending::Limit(_)) => {}
        endings => panic!("{request:?}: {endings:?}"),
    }
    matches!((by_machine.derivation.ending, by_search.derivation.ending), (Ending::Value(_), Ending::Value(_)))
}

#[test]
fn both_engines_derive_random_programs_alike() {
    let mut random = Rng::with_seed(12);
    for language in LANGUAGES {
        let with_value = (0..150).filter(|_| compare(random_request(language, &mut random))).count();
        assert!(with_value >= 30, "{}: only {with_value} programs have a value", language.id);
    }
}

#[test]
fn both_engines_derive_the_examples_alike() {
    for language in LANGUAGES.into_iter().chain(languages::by_id("copl-while")) {
        let with_value = language.examples_and_extensions().into_iter().filter(|example| {
            compare(Request {
                env: example.env.to_owned(),
                scope: example.scope,
                rules: example.rules(&language.rule_text()),
                ..Request::new(language, example.code)
            })
        });
        assert_ne!(with_value.count(), 0, "{}", language.id);
    }
}

#[test]
fn the_rules_decide_which_engine_runs() {
    let needs_search = |id| languages::find(id).unwrap().rule_set(None, Scope::Static).unwrap().needs_search();
    assert!(!needs_search("copl-while"));
    assert!(needs_search("copl-reducenatexp"));
}

#[test]
fn a_search_can_pause_anywhere() {
    let request = Request::new(languages::find("copl-reducenatexp").unwrap(), "S(Z) * S(Z) + Z -*-> S(Z)");
    let mut job = Job::new(&request).unwrap();
    let pauses = std::iter::repeat_with(|| job.advance(1)).take_while(|is_done| !is_done).count();
    assert!(pauses > 10);
    assert_eq!(nodes(&job.finish()), nodes(&request.derive().unwrap()));
}

#[test]
fn the_shortcut_takes_the_step_that_the_solver_finds_first() {
    // The first result of `early` ends the sequence, and only its second fits the first rule for `;`.
    let overlapping =
        "version 2\nextends imp-hills\nc ::= … | early\n\n--- Stop\n⟨early, σ⟩ → σ\n\n--- Go\n⟨early, σ⟩ → ⟨skip, σ⟩";
    let own = Request {
        rules: Some(overlapping.to_owned()),
        ..Request::new(languages::find("imp-hills").unwrap(), "early; skip")
    };
    let examples = languages::all().flat_map(|language| {
        language.all_examples().into_iter().map(move |it| Link::of_example(language, &it).request())
    });
    let mut steps = 0;
    for request in examples.chain([own]).filter_map(|request| request.with_semantics("small").ok()) {
        let mut derivation = Request { max_nodes: MOST_NODES, ..request }.derive().unwrap().derivation;
        let program = derivation.program.clone();
        derivation.with_sequence(|sequence, derivation| {
            for step in 0..sequence.steps {
                sequence.open(step, derivation);
                let goal = derivation.goal(0);
                let first = Options::of(&mut derivation.store, &program.rules, goal).forest;
                let described = |node: &Node| (node.rule(), node.end, derivation.store.hash(node.result));
                let expected = first.nodes[..first.size(0)].iter().map(described);
                assert!(
                    derivation.tree.nodes.iter().map(described).eq(expected),
                    "step {step} of {}",
                    program.request.code
                );
                steps += 1;
            }
        });
    }
    assert!(steps > 200, "{steps}");
}
