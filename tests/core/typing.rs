//! Types: inference against OCaml's, safety against the small steps, and what an error says.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::support::{Run, bigstep, pick, run};

fn typed(code: &str) -> Run {
    run("caml", code).by("types")
}

/// `let` binds only functions, so OCaml's value restriction never comes into it.
fn expression(random: &mut Rng, depth: usize, names: &[String]) -> String {
    if depth == 0 || random.u8(..6) == 0 {
        let constant = pick(random, &["1", "true", "()"]).to_owned();
        return if names.is_empty() || random.u8(..5) == 0 {
            constant
        } else {
            names[random.usize(..names.len())].clone()
        };
    }
    let [name, parameter] = ["f", "x"].map(|letter| format!("{letter}{}", random.usize(..=names.len())));
    let (kind, operator) = (random.u8(..12), pick(random, &["+", "=", "<", "&&"]));
    let mut part = |added: &[&String]| {
        expression(random, depth - 1, &names.iter().chain(added.iter().copied()).cloned().collect::<Vec<_>>())
    };
    match kind {
        0..=3 => format!("(fun {parameter} -> {})", part(&[&parameter])),
        4..=6 => format!("({} {})", part(&[]), part(&[])),
        7 | 8 => format!("(let {name} {parameter} = {} in {})", part(&[&parameter]), part(&[&name])),
        9 => format!("(let rec {name} {parameter} = {} in {})", part(&[&name, &parameter]), part(&[&name])),
        10 => format!("(if {} then {} else {})", part(&[]), part(&[]), part(&[])),
        _ => format!("({} {operator} {})", part(&[]), part(&[])),
    }
}

/// Each program's type, or `None` for an error.
fn by_ocaml(programs: &[String]) -> Vec<Option<String>> {
    let mut ocaml = Command::new("ocaml");
    ocaml.args(["-noprompt", "-noinit", "-w", "-a", "-color", "never"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut ocaml = ocaml.spawn().expect("`make test` installs OCaml");
    let phrases: String = programs.iter().map(|code| format!("let next = ();;\n{code};;\n")).collect();
    let mut input = ocaml.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(phrases.as_bytes()));
    let output = String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap();
    let output = output.split_whitespace().collect::<Vec<_>>().join(" ");
    let type_in = |answer: &str| Some(answer.strip_prefix("- : ")?.split(" = ").next()?.replace("->", "→"));
    output.split("val next : unit = () ").skip(1).map(type_in).collect()
}

#[test]
fn random_programs_get_the_types_that_ocaml_gives() {
    let mut random = Rng::with_seed(14);
    // As a function, a program is not run.
    let programs: Vec<String> = (0..1_200).map(|_| format!("fun () -> {}", expression(&mut random, 4, &[]))).collect();
    let expected = by_ocaml(&programs);
    assert_eq!(expected.len(), programs.len());
    for (code, expected) in programs.iter().zip(&expected) {
        assert_eq!(typed(code).gives(), expected.as_deref().unwrap_or("stuck"), "{code}");
    }
    assert!(expected.iter().flatten().filter(|it| it.contains("'b")).count() > 100 && expected.contains(&None));
}

/// The types are `Bool` and `Bool → Bool`, by their number of arrows.
fn lambda_term(random: &mut Rng, arrows: usize, depth: usize, names: &[(&str, usize)]) -> String {
    let fitting: Vec<&str> =
        ["p", "q"].into_iter().filter(|&name| names.iter().rfind(|it| it.0 == name) == Some(&(name, arrows))).collect();
    let (name, taken, below) = (pick(random, &["p", "q"]), random.usize(..2), depth.saturating_sub(1));
    let with = |arrows| [names, &[(name, arrows)]].concat();
    match random.u8(..if depth == 0 { 2 } else { 6 }) {
        0 if !fitting.is_empty() => pick(random, &fitting).to_owned(),
        0 | 1 if arrows == 0 => pick(random, &["true", "false"]).to_owned(),
        0 | 1 => format!("(λ{name}:Bool. {})", lambda_term(random, 0, below, &with(0))),
        2 => {
            let [guard, yes, no] = [0, arrows, arrows].map(|arrows| lambda_term(random, arrows, below, names));
            format!("(if {guard} then {yes} else {no})")
        }
        3 if arrows == 0 => {
            format!("({} {})", lambda_term(random, 1, below, names), lambda_term(random, 0, below, names))
        }
        _ => {
            let (body, argument) =
                (lambda_term(random, arrows, below, &with(taken)), lambda_term(random, taken, below, names));
            format!("((λ{name}:{}. {body}) {argument})", ["Bool", "Bool→Bool"][taken])
        }
    }
}

fn l1_term(random: &mut Rng, kind: &str, depth: usize) -> String {
    let (choice, location) = (random.u8(..if depth == 0 { 1 } else { 4 }), pick(random, &["l1", "l2"]));
    let mut part = |kind| l1_term(random, kind, depth - 1);
    match (choice, kind) {
        (0, "int") => pick(random, &["2", "(-1)", "!l1", "!l2"]).to_owned(),
        (0, "bool") => pick(random, &["true", "false"]).to_owned(),
        (0, _) => "(while !l3 ≥ 1 do l3 := !l3 + -1)".to_owned(),
        (1, _) => format!("({}; {})", part("unit"), part(kind)),
        (2, _) => format!("(if {} then {} else {})", part("bool"), part(kind), part(kind)),
        (_, "int") => format!("({} + {})", part("int"), part("int")),
        (_, "bool") => format!("({} ≥ {})", part("int"), part("int")),
        _ => format!("({location} := {})", part("int")),
    }
}

#[test]
fn well_typed_programs_end_in_a_value_and_keep_their_type() {
    let (mut random, mut steps) = (Rng::with_seed(15), 0);
    for round in 0..120 {
        let (lang, env, expected, code) =
            match (round % 2, random.usize(..2), pick(&mut random, &["int", "bool", "unit"])) {
                (0, arrows, _) => {
                    ("tapl-stlc", "", ["Bool", "Bool → Bool"][arrows], lambda_term(&mut random, arrows, 4, &[]))
                }
                (_, _, kind) => ("l1", "l1 = 0, l2 = 5, l3 = 1", kind, l1_term(&mut random, kind, 3)),
            };
        let answer = bigstep(&["derive", "--lang", lang, "--env", env, "--format", "json"], &code).json();
        assert_eq!(answer["outcome"], "value", "{code}");
        let trace = answer["trace"].as_array().unwrap().iter().map(|line| line.as_str().unwrap());
        for configuration in trace.filter(|line| !line.contains('…')) {
            run(lang, configuration).env(env).by("types").check(expected);
            steps += 1;
        }
    }
    assert!(steps > 500, "{steps}");
}

#[test]
fn an_error_gives_both_types_and_both_places() {
    let branches = typed("if true\nthen 1\nelse false");
    branches
        .check_failure("stuck 3:6 `false` has type `bool`, but the rule If needs `int`, because `1` has type `int`");
    assert_eq!(
        branches.summary().notes,
        ["line 2: `1` has type `int`, so `false` needs the type `int` where it stands"]
    );
    assert_eq!(branches.shape(), "? Const Const Const");
    typed("fun w -> w w")
        .check_failure("stuck 1:12 `'a` would have to be `'a → 'b`, and no type can be a part of itself");
    run("tapl-arith", "succ true")
        .by("types")
        .check_failure("stuck 1:6 has type `Bool`, but the rule T-Succ needs `Nat`");
}

#[test]
fn a_stated_variable_is_rigid_and_an_annotation_constrains() {
    let claim = |code| typed(code).0.derive().unwrap().derivation.claim_holds();
    assert_eq!([claim("⊢ fun n -> n + 1 : 'a -> 'a"), claim("⊢ fun n -> n : 'z -> 'z")], [Some(false), Some(true)]);
    assert_eq!(claim("⊢ fun m -> fun n -> m : 'a -> 'b -> 'b"), Some(false));
    typed("let rec f (m : int) n : bool = f m n in f").check("int → 'a → bool");
    typed("let k : bool = 1 in k").check("stuck");
    run("caml", "let k : bool = 1 in k").check("1");
}

#[test]
fn a_rule_that_fails_takes_back_what_it_settled() {
    let overloaded = "version 2\nextends caml\ne ::= … | both e and e\n\nΓ ⊢ e1 : int    Γ ⊢ e2 : int\n--- Ints\n\
        Γ ⊢ both e1 and e2 : int\n\nΓ ⊢ e1 : bool    Γ ⊢ e2 : bool\n--- Bools\nΓ ⊢ both e1 and e2 : bool";
    run("caml", "fun v -> both v and true").rules(overloaded).by("types").check("bool → bool");
    run("caml", "both 1 and (2 + ())").rules(overloaded).by("types").check_failure("stuck 1:17 `()` has type `unit`");
}

#[test]
fn a_type_that_doubles_gets_shared_names_or_meets_a_limit() {
    let pair = "let f0 = fun v -> fun k -> k v v in";
    let nested = |levels: usize| {
        let lets: String = (1..=levels).map(|it| format!(" let f{it} = fun v -> f{0} (f{0} v) in", it - 1)).collect();
        typed(&format!("{pair}{lets} f{levels}"))
    };
    let shared = nested(5).gives();
    assert!(shared.contains(" where ") && shared.len() < 100_000, "{}", shared.len());
    nested(40).check_limit("limit", "limit of 20,000 distinct parts");
}

#[test]
fn an_extension_places_its_type_among_the_inherited_ones() {
    let pairs = "version 2\nextends caml\nτ ::= … | τ * τ   left, above →\ne ::= … | first e\n\n\
        Γ ⊢ e : τ1 * τ2\n--- First\nΓ ⊢ first e : τ1";
    run("caml", "fun v -> (first v) + 1").rules(pairs).by("types").check("int * 'a → int");
}
