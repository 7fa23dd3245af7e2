//! Each limit holds exactly, names itself, and leaves the output small.

use bigstep::limits::{DECLARATIONS, INTEGER_DIGITS, NESTING, RESULT_DIGITS, RULE_TOKENS, RULES, TEXT_BYTES};
use bigstep::render::Style;
use bigstep::rules::Scope;

use crate::support::{bigstep, run};

/// Through the command line: a test's thread has less stack than the tool or the page.
#[track_caller]
fn check_nesting(language: &str, before: &str, core: &str, after: &str) {
    let derive = |depth: usize| {
        let code = [&before.repeat(depth), core, &after.repeat(depth)].concat();
        bigstep(&["derive", "--format=result", "--env=x=1", "--lang", language], code)
    };
    let (deepest, past) = (derive(NESTING), derive(NESTING + 1));
    assert_eq!(deepest.status, Some(0), "{before}: {}", deepest.err);
    assert!(past.status == Some(2) && past.err.ends_with("nesting limit of 200 levels\n"), "{before}: {}", past.err);
}

#[test]
fn nesting_in_webbers_languages() {
    check_nesting("one", "(", "1", ")");
    check_nesting("one", "plus(const(1), ", "const(1)", ")");
    check_nesting("two", "let val x = 1 in ", "x", " end");
    check_nesting("two", "let val x = ", "1", " in x end");
    check_nesting("three", "fn x => ", "x", "");
    check_nesting("three", "(fn x => ", "x", ") 1");
    check_nesting("four", "~", "x", "");
    check_nesting("four", "if true then 1 else ", "x", "");
    check_nesting("four", "if ", "true", " then true else true");
    check_nesting("four", "let fun f x = ", "1", " in 1 end");
}

#[test]
fn nesting_in_the_ocaml_subsets() {
    check_nesting("letadd", "let x = 1 in ", "x", "");
    check_nesting("caml", "let x = ", "1", " in x");
    check_nesting("caml", "let rec f x = ", "1", " in 1");
    check_nesting("caml", "fun x -> ", "x", "");
    check_nesting("caml", "if true then ", "1", " else 2");
    check_nesting("caml", "- ", "x", "");
    check_nesting("caml", "not ", "true", "");
}

#[test]
fn nesting_in_imp() {
    check_nesting("imp-hills", "(", "skip", ")");
    check_nesting("imp-hills", "{", "skip", "}");
    check_nesting("imp-hills", "¬", "true", "");
    check_nesting("imp-hills", "not (", "true", ")");
    check_nesting("imp-hills", "while false do ", "skip", "");
    check_nesting("imp-hills", "let x = 1 in ", "skip", "");
    check_nesting("imp-hills", "if true then ", "skip", " else skip end");
    check_nesting("imp-hamel", "(", "1", ")");
    check_nesting("imp-hamel", "while false do ", "skip", " end");
}

#[test]
fn an_error_deep_inside_is_found_without_exponential_backtracking() {
    for (language, opener) in [("four", "let val x = ("), ("caml", "let x = f ("), ("imp-hills", "if true then (")] {
        let exit = bigstep(&["derive", "--lang", language], opener.repeat(NESTING - 1) + "$");
        assert!(exit.err.contains("`$` has no meaning"), "{}", exit.err);
    }
}

#[test]
fn flat_chains_are_not_nesting() {
    run("one", &["1"; 50_000].join("+")).check("50000");
    run("alang", &["1"; 50_000].join("?")).check("50000");
    run("imp-hills", &["x:=x+1"; 20_000].join(";")).env("x = 0").check("{x ↦ 20000}");
    run("four", &"val x = x+1 ".repeat(5_000)).env("x = 0").check("5000");
    run("caml", &"let x = x+1;;".repeat(5_000)).env("x = 0").check("5000");
}

#[test]
fn texts_have_a_size_limit() {
    let padded = |text: &str, size: usize| text.to_owned() + &" ".repeat(size - text.len());
    run("two", &padded("1", TEXT_BYTES)).check("1");
    let long = padded("1", TEXT_BYTES + 1);
    for run in [run("two", &long), run("two", "1").env(&long), run("two", "1").rules(&long)] {
        run.check_limit("invalid", "size limit of 256 KB");
    }
}

#[test]
fn the_node_limit_keeps_the_tree_so_far() {
    run("one", "1 + 2 * 3").max_nodes(5).check("7");
    let cut = run("one", "1 + 2 * 3").max_nodes(4);
    cut.check_limit("limit", "limit of 4 nodes");
    assert_eq!(cut.shape(), "? const ? const");
}

#[test]
fn deep_recursion_needs_no_call_stack() {
    let sum = run("four", "fun sum n = if n = 0 then 0 else n + sum (n - 1); sum 20000");
    sum.scope(Scope::Dynamic).check("200010000");
}

#[test]
fn an_integer_has_a_digit_limit() {
    let largest = "9".repeat(INTEGER_DIGITS);
    run("one", &format!("000{largest}")).check(&largest);
    run("one", &format!("{largest}9")).check_limit("invalid", "100,000 digits");
    run("one", &format!("{largest} + 1")).check_limit("limit", "100,000 digits");
    let squaring = run("imp-hills", "x := 2; while true do x := x * x");
    squaring.check_limit("limit", "100,000 digits");
    assert!(squaring.outline(Style::ROOMY).len() < 50_000);
}

#[test]
fn all_integers_together_have_a_memory_limit() {
    run("imp-hills", "x := 2; while true do x := x + x").check_limit("limit", "together are past the limit of 64 MB");
}

#[test]
fn arithmetic_is_exact_across_the_sizes_of_machine_integers() {
    run("caml", "1073741823 + 1").check("1073741824");
    run("caml", "9223372036854775807 + 1").check("9223372036854775808");
    run("caml", "-9223372036854775808 / -1").check("9223372036854775808");
    run("caml", "9223372036854775808 - 9223372036854775807 = 1").check("true");
    run("caml", "-7 / 2").check("-3");
    run("two-div", "x div 2").env("x = -7").check("⟨normal, -4⟩");
}

#[test]
fn one_huge_integer_in_many_variables_is_not_printed_for_each() {
    let copies: String = (0..500).map(|index| format!("; y{index} := x")).collect();
    let summary = run("imp-hills", &format!("x := 1{}{copies}", "0".repeat(20_000))).summary();
    assert!(summary.result.unwrap().len() < RESULT_DIGITS);
    assert_eq!(summary.state.unwrap()[500].1, "…0000 (about 20,000 digits)");
}

#[test]
fn shared_closures_and_unknowns_are_named_and_not_repeated() {
    let closures = run("four", &"val f = fn x => x ".repeat(100));
    let unknowns = run("imp-hamel", &["x := x + x"; 100].join("; ")).env("σ");
    for run in [closures, unknowns] {
        let result = run.gives();
        assert!(result.contains(" where ") && result.len() < 200_000, "{}", result.len());
        assert!(run.outline(Style::WRITTEN_OUT).len() < 400_000);
    }
}

#[test]
fn values_in_a_start_environment_have_a_nesting_limit() {
    let nested = |depth| run("two", "x").env(&format!("x = {}1{}", "(".repeat(depth), ")".repeat(depth)));
    // The environment is the first level, and the value of `x` the second.
    nested(22).check("1");
    nested(23).check_limit("invalid", "nesting limit of 24 levels");
    nested(10_000).check_limit("invalid", "nesting limit of 24 levels");
}

#[test]
fn closures_in_a_start_environment_have_the_same_limit() {
    // Each closure adds two levels: its environment, and the value in that.
    let nested = |depth| run("caml", "1").env(&format!("{}x:1{}", "f:(".repeat(depth), ", λy.y)".repeat(depth)));
    nested(11).check("1");
    nested(12).check_limit("invalid", "nesting limit of 24 levels");
}

#[test]
fn a_run_has_a_memory_limit() {
    // These rules never apply, but each open goal keeps room for their results: the quickest way to fill memory.
    let wide = |index| format!("n = -{index}\n--- wide{index}\nconst(n) -> {index}{}\n\n", " + n".repeat(200));
    let countdown = "n > 0    const(n - 1) -> v\n--- down\nconst(n) -> v\n\nn = 0\n--- zero\nconst(n) -> 0\n\n";
    let rules = countdown.to_owned() + &(1..=19).map(wide).collect::<String>();
    let compiled = run("one", "0").0.language.rule_set(Some(&rules), Scope::Static).unwrap().code;
    let registers = compiled.entries.iter().map(|entry| entry.registers as usize).max().unwrap();
    // A goal also has a node, a frame and a term, of about 50 bytes together.
    let filling = |megabytes: usize| run("one", &((megabytes << 20) / (4 * registers + 50)).to_string()).rules(&rules);
    filling(638).check("0");
    filling(642).check_limit("limit", "memory limit of 640 MB");
}

#[test]
fn rule_files_have_limits() {
    let check = |rules: String, words| run("one", "1").rules(&rules).check_limit("invalid", words);
    let axioms = |count| (0..count).map(|index| format!("--- r{index}\nconst({index}) -> 0\n")).collect::<String>();
    run("one", "1").rules(&axioms(RULES)).check("0");
    check(axioms(RULES + 1), "limit of 300 rules");
    check((0..=DECLARATIONS).map(|index| format!("value V{index}\n")).collect(), "limit of 100 declarations");
    check(format!("--- r\nconst(n) -> {}n", "(".repeat(RULE_TOKENS)), "limit of 600 words and symbols");
    check("--- r\nconst(n) -> 1000000000".to_owned(), "limit of 9 digits");
    check("value wide(a, b, c, d, e, f, g)".to_owned(), "limit of 6 parts");
    check(format!("--- {}\nconst(n) -> n", "r".repeat(41)), "limit of 40 characters");
    let sums = |index| format!("--- r{index}\nconst(n) -> {index}{}\n", " + n".repeat(200));
    check((0..25).map(sums).collect(), "limit of 4,000 parts");
    run("one", "1").rules(&format!("--- r\nconst(n) -> {}n", "- ".repeat(RULE_TOKENS - 10))).check("1");
}

#[test]
fn rules_that_never_end_meet_a_limit() {
    let looping = |rules| run("one", "1").rules(rules).max_nodes(5_000);
    looping("const(n) -> v\n--- again\nconst(n) -> v").check("diverges");
    looping("const(n + 1) -> v\n--- count\nconst(n) -> v").check_limit("limit", "5,000 nodes");
    looping("const(n * n + 1) -> v\n--- square\nconst(n) -> v").check_limit("limit", "100,000 digits");
    let doubling = "plus(const(n), const(n)) -> v\n--- start\nconst(n) -> v\n\n\
                    plus(plus(E1, E2), plus(E1, E2)) -> v\n--- double\nplus(E1, E2) -> v";
    assert!(looping(doubling).max_nodes(300).outline(Style::ROOMY).len() < 100_000);
}

#[test]
fn costly_arithmetic_counts_as_work() {
    let start = format!("x = {}, i = 0", "7".repeat(40_000));
    let code = "while x / x = 1 do i := i + 1";
    run("imp-hills", code).env(&start).max_nodes(5_000).check_limit("limit", "work limit of 200");
}
