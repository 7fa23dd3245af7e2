//! Whatever is printed can be read back, in every language and under either scope.

use bigstep::derivation::{Derivation, Request};
use bigstep::languages::{LANGUAGES, Role};
use bigstep::link::Link;
use bigstep::reader::Reader;
use bigstep::render::{Legend, Printer, Style};
use bigstep::report;
use bigstep::rules::Scope;
use bigstep::store::Kind;
use bigstep::syntax::Sort;

use crate::support::{Run, pick, run};

const MOST_NODES: usize = 60;
/// Terms in full; environments and functions all named, or all written out as far as they can be.
const STYLES: [Style; 2] = [
    Style { term_room: 10_000, env_room: 0, value_room: 1_000, ..Style::BRIEF },
    Style { variant: true, ..Style::with_room(10_000) },
];

/// The judgement of each derived node, with its legend, is a program whose stated result holds.
fn check_judgements(request: &Request, derivation: &mut Derivation, style: Style) {
    for node in (0..derivation.tree.len() as u32).filter(|&node| derivation.tree[node].is_derived()).collect::<Vec<_>>()
    {
        let text = derivation.judgement_text(node, style);
        let legend = Legend::of(&Printer::new(derivation, style), text.names.clone(), usize::MAX);
        let definitions: String = legend.entries.iter().map(|entry| format!("\n  {}", entry.plain())).collect();
        let code = format!("{}{}{definitions}", text.plain(), if definitions.is_empty() { "" } else { "\nwhere" });
        let answer = Request { code: code.clone(), env: String::new(), ..request.clone() }.derive();
        let mut read = answer.unwrap_or_else(|error| panic!("{code}: {}", error.with_hint())).derivation;
        assert_eq!(read.claim_holds(), Some(true), "{code}");
        assert_eq!(read.tree.len(), derivation.tree.size(node), "{code}");
    }
}

/// The reported result reads as a value that is reported in the same words.
fn check_result(derivation: &mut Derivation) {
    let Some(printed) = report::result(derivation) else { return };
    let (program, result) = (derivation.program.clone(), derivation.tree[0].result);
    let sort = if result.is(Kind::Env) { Sort::Env } else { Sort::Value };
    let read =
        Reader::new(derivation.language(), &program.rules.signature, &mut derivation.store, &[], &printed).read(sort);
    let read = read.unwrap_or_else(|error| panic!("{printed}: {}", error.with_hint()));
    assert_eq!(derivation.store.con(read), derivation.store.con(result), "{printed}");
    assert!(printed.contains(" where ") || derivation.store.same(read, result), "{printed}");
}

fn check(request: Request) {
    let scopes =
        if request.language.role == Role::Scoped { &[Scope::Static, Scope::Dynamic][..] } else { &[Scope::Static] };
    for &scope in scopes {
        let request = Request { scope, max_nodes: MOST_NODES, ..request.clone() };
        let mut derivation = request.derive().unwrap().derivation;
        STYLES.into_iter().for_each(|style| check_judgements(&request, &mut derivation, style));
        check_result(&mut derivation);
    }
}

#[test]
fn every_judgement_of_every_example() {
    for language in LANGUAGES {
        language
            .all_examples()
            .iter()
            .filter(|it| it.semantics().is_none())
            .for_each(|example| check(Link::of_example(language, example).request()));
    }
}

fn function(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return pick(random, &["x", "f", "-3", "()", "true", "fun () -> x", "f 1"]).to_owned();
    }
    let (name, a, b) = (pick(random, &["x", "f"]), function(random, depth - 1), function(random, depth - 1));
    match random.u8(..4) {
        0 => format!("let {name} = ({a}) in {b}"),
        1 => format!("let rec f x = ({a}) in {b}"),
        2 => format!("fun {name} -> {a}"),
        _ => format!("(fun {name} -> {a}) ({b})"),
    }
}

fn command(random: &mut fastrand::Rng, can_let: bool) -> String {
    let mut operand = || pick(random, &["x", "y", "-2", "(x - y)", "(y / 3)", "99999999999999999999"]);
    let (a, b) = (operand(), operand());
    let assignment = format!("{} := {a} {} {b}", pick(random, &["x", "y"]), pick(random, &["+", "-", "*"]));
    if can_let && random.bool() { format!("(let z = 1 in {assignment})") } else { assignment }
}

#[test]
fn every_judgement_of_seeded_programs() {
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..25 {
        check(run("caml", &format!("let x = 1 in let f = fun x -> x in {}", function(&mut random, 3))).0);
    }
    for (language, env) in
        [("imp-hills", "σ[1/x][2/y]"), ("imp-hills", "x = 1, y = 2"), ("imp-hamel", "σ"), ("imp-hamel", "")]
    {
        for _ in 0..5 {
            let commands = [(); 3].map(|()| command(&mut random, language == "imp-hills"));
            check(run(language, &commands.join("; ")).env(env).0);
        }
    }
}

#[test]
fn the_whole_text_output_is_a_program() {
    let tree = run("caml", "let rec f n = n in f").outline(Style::BRIEF);
    let Run(request) = run("caml", &tree);
    assert_eq!(request.derive().unwrap().derivation.claim_holds(), Some(true), "{tree}");
}
