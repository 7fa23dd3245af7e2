//! The derivations that the course texts draw or state. A change to one of these snapshots must be checked against
//! the text, node by node.

use bigstep::languages;
use bigstep::render::Style;

use crate::support::run;

/// Each program must also be one of the language's examples.
fn trees(language: &str, style: Style, programs: &[(&str, &str)]) -> String {
    let examples = languages::find(language).unwrap().examples();
    let tree = |&(code, env): &(&str, &str)| {
        let words = |code: &str| code.split_whitespace().collect::<String>();
        let is_example = examples.iter().any(|it| it.from_course && words(it.code) == words(code) && it.env == env);
        assert!(is_example, "{code} is no example of {language}");
        run(language, code).env(env).outline(style)
    };
    programs.iter().map(tree).collect::<Vec<_>>().join("\n")
}

const SOURCE: Style = Style::WRITTEN_OUT;
const AST: Style = Style { ast: true, ..SOURCE };

#[test]
fn webber() {
    insta::assert_snapshot!("one", trees("one", AST, &[("times(const(2), const(3))", ""), ("1 + 2 * 3", "")]));
    let two = [("let val y = 3 in y*y end", ""), ("let val a = 1 in b end", "")];
    insta::assert_snapshot!("two", trees("two", AST, &two));
    insta::assert_snapshot!("two-div", trees("two-div", AST, &[("6 div 3", ""), ("6 div 0", "")]));
    insta::assert_snapshot!("three", trees("three", AST, &[("(fn x => x * x) 3", ""), ("1 1", "")]));
}

#[test]
fn reichenbach() {
    insta::assert_snapshot!("w", trees("w", SOURCE, &[("ett", ""), ("två", ""), ("tre", "")]));
    insta::assert_snapshot!("q", trees("q", SOURCE, &[("eins", ""), ("zwei", ""), ("?", "")]));
    insta::assert_snapshot!("divadd", trees("divadd", SOURCE, &[("1 + (2 div 3)", "")]));
    insta::assert_snapshot!("divadd-err", trees("divadd-err", SOURCE, &[("1 div 0", "")]));
    insta::assert_snapshot!("letadd", trees("letadd", SOURCE, &[("let a = 1 + 2 in a + a", "")]));
}

#[test]
fn maryland() {
    insta::assert_snapshot!("alang", trees("alang", SOURCE, &[("4 ? 3", ""), ("3?4?5", "")]));
    let blang =
        [("6", "A, x:4"), ("x", "A, x:4"), ("let x = 3 in x + 4", "A"), ("let x = 3 in let x = 4 in x + 5", "A")];
    insta::assert_snapshot!("blang", trees("blang", SOURCE, &blang));
}

#[test]
fn hills() {
    let programs = [("if x ≤ 5 then y := 2 + 3 else y := 3 + 4", "{x ↦ 7}"), ("let x = 5 in (x := x + 3)", "{x ↦ 17}")];
    insta::assert_snapshot!("imp-hills", trees("imp-hills", SOURCE, &programs));
}

#[test]
fn hamel() {
    let programs = [("(2 * 3) + 5", "σ"), ("v + 1", "σ"), ("v + 1", "")];
    insta::assert_snapshot!("imp-hamel", trees("imp-hamel", SOURCE, &programs));
    insta::assert_snapshot!("kahn", trees("imp-hamel", Style { variant: true, ..SOURCE }, &[("v + 1", "σ")]));
    insta::assert_snapshot!("shifted", trees("shifted", SOURCE, &[("@@", "")]));
}
