//! The rule format: what version 1 means, and the messages for mistakes.

use bigstep::render::Style;
use bigstep::rules::Scope;

use crate::support::run;

const VERSION_1: &str = include_str!("../frozen/rules-v1.rules");

/// Every mistake has a hint, after a `;`.
#[track_caller]
fn check(rules: &str, expected: &str) {
    let run = run("two", "1").rules(rules);
    run.check_failure(&format!("invalid {expected}"));
    let error = run.0.derive().err().unwrap();
    assert!(error.hint.is_some(), "no hint for: {}", error.message);
}

#[test]
fn version_1_keeps_its_meaning() {
    let cases = [
        ("2 ** 3 ** 2", "512"),
        ("twice 3 ** 2", "36"),
        ("1 & 2 & ()", "⟨⟨1, 2⟩, Nothing⟩"),
        ("$(4 & 5) - 1", "3"),
        ("1 < 2 xor true", "false"),
        ("~7 // 2 & ~7 % 2 & ~7 quot 2", "⟨⟨-4, -1⟩, -3⟩"),
        ("1 // 0", "stuck"),
        ("boxed 2", "box(4)"),
        ("boxed (1 + 1)", "stuck"),
        ("isnat 9", "true"),
        ("isnat (~(1))", "stuck"),
        ("let val x = 1 in undone let val x = 2 in x end end", "1"),
    ];
    for line_end in ["\n", "\r\n"] {
        let rules = VERSION_1.replace('\n', line_end);
        cases.iter().for_each(|(code, result)| run("four", code).rules(&rules).check(result));
    }
    let puzzle = run("four", "val x = 1 fun f y = x val x = 2; f 0").rules(VERSION_1);
    puzzle.check("1");
    puzzle.scope(Scope::Dynamic).check("2");
}

#[test]
fn version_1_keeps_its_trees() {
    let expected = "\
⟨x + (3 - 1), [bind(x,5)]⟩ → 7   [plus]
├─ ⟨x, [bind(x,5)]⟩ → 5   [var_l]
│  ├─ x ∈ id
│  └─ lookup([bind(x,5)], x) → 5
├─ ⟨3 - 1, [bind(x,5)]⟩ → 2   [minus]
│  ├─ ⟨3, [bind(x,5)]⟩ → eval(3) = 3   [const]
│  │  └─ 3 ∈ int
│  └─ ⟨1, [bind(x,5)]⟩ → eval(1) = 1   [const]
│     └─ 1 ∈ int
└─ 7 is 5 + 2
";
    assert_eq!(run("four", "x + (3 - 1)").env("x = 5").rules(VERSION_1).outline(Style::ROOMY), expected);
}

#[test]
fn mistakes_in_names() {
    check("--- r\n<cnst(n), C> -> n", "2:2 `cnst` is not a known constructor; did you mean `const`?");
    check("--- r\n<modulo(E1, E2), C> -> 1", "2:2 declare it with `infix`");
    check("--- r\n<const(n), C> -> tru", "2:18 did you mean `true`?");
    check("--- r\n<plus(E), C> -> 1", "2:2 `plus` takes 2 arguments, not 1; write it as `plus(E1, E2)`");
    check("--- r\n<var(x), C> -> lookup(x)", "2:16 write it as `lookup(C, x)`");
    check("--- r\n<E, C> -> 1", "2:2 about one construct");
    check("--- r\n<const(n), C> -> n\n\n--- r\n<var(x), C> -> 0", "4:5 the rule of line 1 is also called `r`");
}

#[test]
fn a_metavariable_must_be_known_before_it_is_used() {
    check("--- r\n<const(n), C> -> v", "2:18 `v` is used before it is known");
    check("<E2, bind(x, v, C)> -> w    <E1, C> -> v\n--- r\n<let(x, E1, E2), C> -> w", "1:14 `v` is used before");
    check("m < n\n--- r\n<const(n), C> -> m", "1:1 `m` is used before");
    check("n = m + 1\n--- r\n<const(n), C> -> m", "1:5 `m` is used before");
}

#[test]
fn mistakes_in_layout() {
    check("<const(n), C> -> n", "1:1 neither a declaration nor part of a rule");
    check("--- r\n\n<const(n), C> -> n", "1:1 this bar has no conclusion");
    check("---\n<const(n), C> -> n", "1:1 this rule has no name");
    check("--- r\nconst(n) -> n", "2:1 this judgement has no environment");
    check("--- r\n<const(n), C> n", "2:15 is written `<E, C> -> v`");
    check("n\n--- r\n<const(n), C> -> n", "1:1 a premise is a judgement");
    check("--- r [lexical]\n<const(n), C> -> n", "1:8 `static`, `dynamic`");
    check("--- r\n<const(n), C> -> n +", "2:20 expected a metavariable");
    check("--- r\n<const(n, C> -> n", "2:14 expected");
    check("--- r\n<const(n), C> -> n n", "2:20 expected the end of the line");
    check("--- r\n<const(n), C> -> n ^ 2", "2:20 `^` has no meaning here");
    run("one", "1").rules("--- r\n<const(n), C> -> n").check_failure("invalid 2:1 this language has no environment");
}

#[test]
fn mistakes_in_declarations() {
    check("version 3", "1:9 reads rule files of version 1 or 2, not `3`");
    check("infix plus \"@\" 50", "1:7 the name `plus` is taken");
    check("infix sum \"+\" 50", "1:11 already uses `+`");
    check("infix within \"in\" 50", "1:14 already uses `in`");
    check("infix odd \"(+)\" 50", "1:11 cannot be an operator");
    check("infix power \"^\" 90", "1:17 from 10 to 79");
    check("infix power \"^\"", "1:13 expected a precedence level");
    check("infix power \"^\" 65 up", "1:20 `left` or `right`");
    check("infix power ^ 65", "1:13 double quotes");
    check("prefix half 70 left", "1:16 expected the end of the line");
    check("value pair(a, b) \"(a, a)\"", "1:18 exactly once");
}

#[test]
fn a_construct_with_no_rule_is_a_warning() {
    let unfinished = |code| run("two", code).adding("infix power \"^\" 65");
    unfinished("1").check("1");
    assert!(unfinished("1").summary().notes[0].contains("add a rule whose conclusion is about `power(E1, E2)`"));
    unfinished("1 + 2 ^ 3").check_failure("stuck 1:5 there is no rule for `power`");
}

#[test]
fn a_reserved_word_of_full_ml_can_be_declared() {
    let rule = "infix mod 60\n\n<E1, C> -> v1    <E2, C> -> v2\n--- mod\n<mod(E1, E2), C> -> v1 % v2";
    ["four", "caml"].iter().for_each(|language| run(language, "1 + 7 mod 4").adding(rule).check("4"));
}
