//! Errors give the place in the original text, and the cause in the course's terms.

use crate::support::run;

#[track_caller]
fn check(language: &str, code: &str, expected: &str) {
    run(language, code).check_failure(expected);
}

#[track_caller]
fn check_sibling(language: &str, code: &str, sibling: Option<&str>) {
    let error = run(language, code).0.derive().err().unwrap();
    assert_eq!(error.other_language, sibling, "{}", error.with_hint());
    assert!(sibling.is_none_or(|id| error.with_hint().contains(&format!("`{id}`"))));
}

#[test]
fn syntax_errors_say_what_was_wanted() {
    check("one", " (* nothing *)", "invalid 1:1 the program is empty");
    check("one", "1 +", "invalid 1:3 expected an expression after `+`, but the program ends here");
    check("one", "(1 +\n(2)", "invalid 2:3 expected `)` for the `(` of line 1");
    check("one", "1 + 2)", "invalid 1:6 this `)` belongs to no `(`");
    check("one", "1 (* a (* b *)", "invalid 1:3 never closed");
    check("one", "1 + \u{7}", "invalid 1:5 the invisible character U+0007");
    check("two", "let val x = 1 in x", "invalid 1:18 expected `end` for the `let` of line 1");
    check("two", "let val in = 1 in 2 end", "invalid 1:9 expected a name after `val`, but found the keyword `in`");
    check("caml", "let x = 1; x", "invalid 1:10 expected `in` for the `let` of line 1, but found `;`");
    check("w", "fyra", "invalid 1:1 a program here is `ett`, `två` or `tre`");
    check("shifted", "12", "invalid 1:1 the digits 0 to 9 are");
    check("imp-hills", "skip fi", "invalid 1:6 this `fi` belongs to no `if`");
    check("imp-hills", "if x then skip else skip", "invalid 1:4 expected a boolean expression, but `x` is an arith");
    check("imp-hamel", "x := (true)", "invalid 1:7 expected an arithmetic expression");
}

#[test]
fn errors_in_an_ast_are_about_the_ast() {
    check("one", "plus(const(1))", "invalid 1:1 `plus` takes 2 arguments, not 1");
    check("one", "plus(1, 2)", "invalid 1:6 takes a term such as `const(1)` here");
    check("one", "const(x)", "invalid 1:7 `const` takes a number here");
    check("three", "plus(const(1), cnst(2))", "invalid 1:16 `cnst` is no kind of AST node here; use `const`, `plus`");
    run("four", "unit").check("()");
    run("three", "let val plus = fn x => x in plus(1) end").check("1");
}

#[test]
fn common_slips_get_a_hint() {
    check("one", "1.5", "invalid 1:2 only whole numbers");
    check("one", "1,000", "invalid 1:2 digits with nothing between them");
    check("one", "2(3 + 4)", "invalid 1:2 a product needs its sign");
    check("one", "[1 + 2] * 3", "invalid 1:1 round brackets");
    check("one", "const(1).", "invalid 1:9 leave out the last `.`");
    check("one", "1 # one", "invalid 1:3 a comment stands between");
    check("two", "Let val x = 1 in x end", "invalid 1:5 write `let`");
    check("three", "1 + fn x => x", "invalid 1:5 needs brackets");
    check("three", "fn x y => x", "invalid 1:6 `fn` takes one parameter");
    check("three", "λx. x", "invalid 1:1 a function is written `fn x => e`");
    check("four", "-1", "invalid 1:1 `~1`");
    check("four", "fun f (x, y) = x", "invalid 1:9 no tuples");
    check("four", "val rec f = 1", "invalid 1:5 `fun f x = e`");
    check("caml", "function x -> x", "invalid 1:1 `fun x -> e`");
}

#[test]
fn common_slips_in_imp_get_a_hint() {
    check("imp-hills", "x := 1\ny := 2", "invalid 2:1 put `;` between two commands");
    check("imp-hills", "x += 1", "invalid 1:4 `x := x + 1`");
    check("imp-hills", "x := -y", "invalid 1:7 `0 - x`");
    check("imp-hills", "x + 1 := 2", "invalid 1:7 only a variable can be assigned");
    check("imp-hills", "1 =< 2", "invalid 1:4 write `<=`");
    check("imp-hills", "while true do {}", "invalid 1:16 `skip`");
    check("imp-hills", "if true then skip", "invalid 1:14 `else skip`");
    check("imp-hills", "if true then skip; skip else skip", "invalid 1:18 a branch is one command");
    check("imp-hills", "while true do skip od; while true do skip", "invalid 1:38 must close them all");
    check("imp-hills", "/* c */ skip", "invalid 1:1 a comment starts with `//`");
}

#[test]
fn keywords_of_full_ml_are_not_read_as_variables() {
    check("four", "7 mod 2", "invalid 1:3 Language Four has no `mod`");
    check("four", "true andalso false", "invalid 1:6 has no `andalso`");
    check("caml", "let x = 1 and y = 2 in x", "invalid 1:11 has no `and`");
    check("caml", "let val x = 1 in x end", "invalid 1:5 has no `val`");
}

#[test]
fn a_construct_of_a_sibling_names_that_language() {
    check_sibling("one", "x + 1", Some("two"));
    check_sibling("two", "fn x => x", Some("three"));
    check_sibling("two", "6 div 3", Some("two-div"));
    check_sibling("three", "if true then 1 else 2", Some("four"));
    check_sibling("three", "let fun f x = x in f 1 end", Some("four"));
    check_sibling("divadd", "let a = 1 in a", Some("letadd"));
    check_sibling("blang", "true", Some("clang"));
    check_sibling("clang", "fun x -> x", Some("caml"));
    check_sibling("caml", "let val x = 1 in x end", Some("two"));
    check_sibling("imp-hamel", "let x = 1 in skip", Some("imp-hills"));
    check_sibling("imp-hamel", "while true do skip", Some("imp-hills"));
}

#[test]
fn a_language_that_would_misread_the_program_is_not_offered() {
    check_sibling("one", "1 2", None);
    check_sibling("one", "plus(const(1))", None);
    check_sibling("three", "let val f x = x in f 1 end", None);
    check_sibling("imp-hills", "let x = 1 in skip end", None);
    check_sibling("imp-hamel", "if true then skip else skip od", None);
}

#[test]
fn places_are_in_the_text_as_typed() {
    for line_end in ["\n", "\r\n", "\r"] {
        check("one", &["1 +", "", "  $"].join(line_end), "invalid 3:3 `$`");
    }
    check("one", "\u{feff}1 + $", "invalid 1:5 `$`");
    check("two", "(* 😀 *) ﬁ\u{200b} × a\u{30a} + $", "invalid 1:19 `$`");
    let code = "ﬁ × × 2";
    let span = run("two", code).0.derive().err().unwrap().span;
    assert_eq!((span.start, span.of(code)), (7, "×"));
}

#[test]
fn a_stuck_run_names_the_goal_and_the_reason() {
    check("two", "1 +\n  zed", "stuck 2:3 no rule applies to `zed`: `zed` is not bound");
    check("three", "2 + 1 1", "stuck 1:5 1 is not a function");
    check("three", "(fn x => x) + 1", "stuck 1:1 a function is not a number");
    check("four", "fun f () = 1; f 2", "stuck 1:15 the function takes `()`");
    check("four", "1 = true", "stuck 1:1 1 cannot be compared with true");
    check("clang", "if 1 then 2 else 3", "stuck 1:1 1 is not true or false");
    check("caml", "1 / 0", "stuck 1:1 it divides by zero");
    check("divadd", "1 div 0", "stuck 1:1 meta-rule, that makes the result Err");
    check("imp-hills", "y := x", "stuck 1:6 `x` is not set");
    run("imp-hamel", "v <= 0").env("σ").check_failure("stuck 1:1 needs the value of σ(v), and the state is unknown");
    check("imp-hills", "while true do skip", "diverges 1:1 needs its own result, in the same state");
}

#[test]
fn a_function_of_the_other_scope_is_told_apart() {
    let dynamic = run("three", "h 6").scope(bigstep::rules::Scope::Dynamic).env("h = (k, k, nil)");
    dynamic.check_failure("stuck 1:1 under dynamic scope a function has the form (x, E₃), and this one is (k, k, nil)");
    run("three", "h 6")
        .env("h = (k, k)")
        .check_failure("stuck 1:1 under static scope a function has the form (x, E₃, C′)");
}

#[test]
fn errors_in_the_start_environment_say_so() {
    let check = |language, env, expected| run(language, "1").env(env).check_failure(expected);
    check("two", "x = 1, y", "invalid 1:8 in the start context: expected a binding such as `x = 7`");
    check("two", "x = 1 y = 2", "invalid 1:5 put a comma between bindings");
    check("blang", "x =", "invalid 1:4 in the start environment: expected a value");
    check("imp-hills", "x = true", "invalid 1:5 in the start state: expected an integer");
}
