//! Sequences of small steps: their text and JSON, their limits, and their agreement with big steps.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{bigstep, pick, run};

fn small(lang: &str, format: &str, code: &str) -> crate::support::Exit {
    bigstep(&["derive", "--lang", lang, "--semantics", "small", "--format", format], code)
}

#[test]
fn text_has_a_configuration_a_line() {
    let expected =
        "⟨k := 1 + 2; skip, {}⟩\n→ ⟨k := 3; skip, {}⟩   [BinOp]\n→ ⟨skip, {k ↦ 3}⟩   [Assign]\n→ {k ↦ 3}   [Skip]\n";
    assert_eq!(small("imp-hills", "text", "k := 1 + 2; skip").out, expected);
}

#[test]
fn json_has_a_tree_for_each_step_and_one_configuration_more() {
    let answer = small("tapl-arith", "json", "iszero (pred 0)").json();
    assert_eq!(answer["trace"], json!(["iszero (pred 0)", "iszero 0", "true"]));
    let parents: Vec<&Value> = answer["nodes"].as_array().unwrap().iter().map(|node| &node["parent"]).collect();
    assert_eq!((json!(parents), &answer["size"]), (json!([null, 0, null]), &json!(3)));
    assert_eq!((&answer["finals"], &answer["partial"]), (&json!([{"result": "true", "state": null}]), &json!(false)));
}

#[test]
fn one_step_is_a_tree_like_any_other() {
    let step = |number| bigstep(&["derive", "--lang", "lambda", "--step", number], r"(\a. a) ((\b. b) (\c. c))");
    assert_eq!(
        step("1").out,
        "(λa. a) ((λb. b) (λc. c)) → (λa. a) (λc. c)   [E-App2]\n└─ (λb. b) (λc. c) → λc. c   [E-AppAbs]\n"
    );
    assert!(step("3").err.contains("this program takes 2 steps"));
}

#[test]
fn a_stated_step_is_taken_first_and_a_stated_result_is_the_last() {
    let claim = |lang, code| small(lang, "json", code).json()["claim"].clone();
    assert_eq!(claim("while-nielson", "⟨k := 1 or k := 2, []⟩ ⇒ ⟨k := 2, []⟩"), true);
    assert_eq!(claim("while-nielson", "⟨k := 1 or k := 2, []⟩ ⇒ [k ↦ 2]"), false);
    assert_eq!(claim("while-nielson", "⟨k := 1; k := 2, []⟩ → [k ↦ 2]"), true);
    assert_eq!(claim("imp-hills", "⟨k := k + 1, {k ↦ 1}⟩ ⇓ {k ↦ 2}"), true);
    assert_eq!(claim("imp-hills", "⟨k + 1, {k ↦ 1}⟩ → ⟨1 + 1, {k ↦ 1}⟩"), true);
}

#[test]
fn a_stated_step_may_be_spelt_in_any_way_and_a_star_allows_many() {
    for (lang, code, holds) in [
        ("imp-hills", "<j := 1; k := j, {}> --> <k := j, {j -> 1}>", true),
        ("imp-hills", "⟨j := 1; k := j, {}⟩ → {j -> 1, k -> 1}", false),
        ("imp-hills", "⟨j := 1; k := j, ∅⟩ →* {j = 1, k = 1}", true),
        ("imp-hills", "⟨k + 1, {k ↦ 1}⟩ ⇓ 2", true),
        ("l1", "⟨1 + 2, ∅⟩ → ⟨3, ∅⟩", true),
        ("lambda", r"(\a. a) (\b. b) -> \c. c", true),
        ("tapl-arith", "pred (succ (pred 0)) ->* pred (succ 0)", true),
        ("tapl-arith", "pred (succ (pred 0)) ->* succ 0", false),
        ("while-nielson", "⟨k := 1 or (k := 2; k := k + 2), []⟩ ⇒* [k ↦ 4]", true),
    ] {
        let answer = small(lang, "json", code).json();
        assert_eq!(answer["claim"], holds, "{code}: {}", answer["message"]);
    }
    assert!(
        small("imp-hills", "text", "⟨k + 1, {k ↦ 1}⟩ → ⟨2, {k ↦ 1}⟩").err.contains("is `⟨2, {k ↦ 1}⟩`, but no single")
    );
    assert!(small("while-nielson", "text", "skip; (k := 1 or k := 2)").err.contains("step 2 could go another way"));
}

#[test]
fn a_stuck_sequence_blames_the_part_that_is_no_value() {
    run("imp-cornell", "k := 1;\nk := k + j").check_failure("stuck 2:10 `j` is not set");
    run("tapl-arith", "pred (succ true)").check_failure("stuck 1:7 `succ true`: it is not final");
}

#[test]
fn an_endless_sequence_repeats_or_meets_a_limit() {
    run("imp-hills", "k := 1; while true do skip")
        .by("small")
        .check_limit("diverges", "after step 4 is the one after step 1 again");
    run("lambda", r"(\w. w w w) (\w. w w w)").max_nodes(20_000).check_limit("limit", "limit of 20,000 nodes");
    let doubling = "version 2\nt ::= n | [t, t]\ntransition t → t'\n\n--- twice\nt → [t, t]";
    let path = crate::support::file("twice.rules", doubling);
    let answer = bigstep(&["derive", "--rules", &path, "--max-nodes", "300", "--format", "json"], "1");
    assert!(answer.out.len() < 1 << 20 && answer.json()["outcome"] == "limit" && answer.json()["partial"] == true);
}

#[test]
fn an_extension_can_give_its_construct_small_steps() {
    let file = "version 2\nextends imp-hills\nc ::= … | twice c\n\n--- Twice\n<twice c, s> -> <c; c, s>";
    run("imp-hills", "k := 1; twice k := k * 3").rules(file).by("small").check("{k ↦ 9}");
}

fn arithmetic(random: &mut Rng, depth: usize) -> String {
    match depth {
        0 => pick(random, &["p", "q", "0", "1", "2", "3"]).to_owned(),
        _ => {
            format!("({} {} {})", arithmetic(random, depth - 1), pick(random, &["+", "-", "*"]), arithmetic(random, 0))
        }
    }
}

fn guard(random: &mut Rng, relations: &[&str]) -> String {
    let test = format!("{} {} {}", arithmetic(random, 1), pick(random, relations), arithmetic(random, 0));
    match random.u8(..5) {
        0 => format!("¬({test})"),
        1 => format!("{test} ∧ {}", guard(random, relations)),
        _ => test,
    }
}

/// Each depth of loop has a counter of its own, so every program ends.
fn command(random: &mut Rng, depth: usize, is_hills: bool) -> String {
    let relations = if is_hills { &["=", "≤", "<", ">", "≥", "≠"][..] } else { &["=", "≤"] };
    let (name, value) = (pick(random, &["p", "q", "r"]), arithmetic(random, 1));
    if depth == 0 {
        return format!("{name} := {value}");
    }
    let [first, second] = [(); 2].map(|()| command(random, depth - 1, is_hills));
    match random.u8(..5) {
        0 => format!("if {} then ({first}) else ({second})", guard(random, relations)),
        1 => format!("i{depth} := 1; while i{depth} ≤ 2 do (({first}); i{depth} := i{depth} + 1)"),
        2 if is_hills => format!("let {name} = {value} in ({first})"),
        3 if is_hills => format!("if {} ∨ r = 0 then skip else r := p / q", guard(random, relations)),
        _ => format!("({first}); ({second})"),
    }
}

fn term(random: &mut Rng, depth: usize) -> String {
    match random.u8(..if depth == 0 { 1 } else { 6 }) {
        0 => pick(random, &["0", "0", "0", "true", "false"]).to_owned(),
        1 => format!(
            "if iszero ({}) then {} else {}",
            term(random, depth - 1),
            term(random, depth - 1),
            term(random, depth - 1)
        ),
        _ => format!("{} ({})", pick(random, &["succ", "succ", "pred", "pred", "iszero"]), term(random, depth - 1)),
    }
}

#[test]
fn big_and_small_steps_end_alike() {
    let mut random = Rng::with_seed(13);
    for lang in ["imp-hills", "while-nielson", "tapl-arith"] {
        let mut with_value = 0;
        for _ in 0..120 {
            let program = match lang {
                "tapl-arith" => run(lang, &term(&mut random, 4)),
                _ => run(lang, &command(&mut random, 3, lang == "imp-hills")).env("p = 2, q = 1"),
            };
            let [big, small] = ["big", "small"].map(|name| program.clone().by(name).summary());
            assert_eq!((big.outcome, &big.result), (small.outcome, &small.result), "{}", program.0.code);
            with_value += usize::from(big.result.is_some());
        }
        assert!(with_value > 30, "{lang}: {with_value}");
    }
}
