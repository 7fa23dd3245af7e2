//! Language files: what they can say, how their rules are searched, and what bad ones get.

use bigstep::link::Link;

use crate::support::{Run, bigstep, file, run};

const FROZEN: &str = include_str!("../frozen/rules-v2.rules");
const SUMS: &str = "e ::= n\n  > e + e   left\njudgement e ⇓ n   gives n\n\n--- num\nn ⇓ n\n\n";

fn own(file: &str, code: &str) -> Run {
    run("file", code).rules(&format!("version 2\n{file}"))
}

#[test]
fn the_frozen_file_keeps_its_meaning() {
    let cell = run("file", "let r = ref 2 in let u = r := !r + 1 in twice !r").rules(FROZEN);
    assert_eq!(cell.summary().state, Some(vec![("@c1".to_owned(), "3".to_owned())]));
    assert!(cell.gives().contains('6'), "{}", cell.gives());
    assert_eq!(cell.shape(), "Let Ref_new Val Let Ref^set Val Op Ref^get Val Val Twice Ref^get Val");
    run("file", "ref true").rules(FROZEN).check_limit("stuck", "true is plain");
    run("file", "twice twice 7 has ? parts").rules(FROZEN).check("3");
    Run(run("file", "twice 7").rules(FROZEN).0.with_semantics("size").unwrap()).check("2");
}

#[test]
fn a_link_to_an_extension_holds_only_the_added_lines() {
    let added = "version 2\nextends imp-hills\n\nc ::= … | nothing\n\n--- nothing\n⟨nothing, σ⟩ ⇓ σ\n";
    let mut link = Link::new(bigstep::languages::find("imp-hills").unwrap(), "x := 1; nothing");
    link.rules = Some(added.to_owned());
    assert!(link.fragment().len() < 300);
    Run(Link::read(&link.fragment()).unwrap().unwrap().request()).check("{x ↦ 1}");
    assert!(Link::new(bigstep::languages::find("copl-evalrefml3").unwrap(), "1").fragment().len() < 40);
}

#[test]
fn a_later_premise_sends_the_search_back_into_an_earlier_one() {
    let file = "e ::= coin | three e\njudgement e ⇓ n  gives n\n\n--- one\ncoin ⇓ 1\n\n--- more\ncoin ⇓ 3\n\n\
        e ⇓ n    n = 3\n--- three\nthree e ⇓ n";
    assert_eq!(own(file, "three coin").shape(), "three more");
    assert_eq!(own(file, "coin").summary().alternatives, ["3"]);
    assert_eq!(own(file, "coin ⇓ 3").shape(), "more");
}

#[test]
fn a_rule_that_needs_itself_does_not_hide_a_later_one() {
    let file = "e ::= n\njudgement e ⇓ n  gives n\n\nn ⇓ n1\n--- again\nn ⇓ n1";
    own(file, "4").check("diverges");
    own(&format!("{file}\n\n--- num\nn ⇓ n"), "4").check("4");
}

#[test]
fn a_failure_keeps_the_attempt_that_came_furthest() {
    let file =
        format!("{SUMS}e1 ⇓ 0\n--- zero\ne1 + e2 ⇓ 0\n\ne1 ⇓ n1    e2 ⇓ n2    n1 < n2\n--- rising\ne1 + e2 ⇓ n2");
    assert_eq!(own(&file, "1 + 2 + 1").shape(), "? rising num num num");
    own(&file, "1 + 2 + 1").check_failure("stuck 1:1 2 < 1 of the rule rising is false");
}

#[test]
fn a_flaw_has_its_place_and_its_cause() {
    let judgement = "judgement e ⇓ n  gives n";
    for (file, expected) in [
        (format!("e ::= n | e + e\n{judgement}"), "invalid 2:11 `(e + e) + e` and as `e + (e + e)`"),
        (format!("e ::= n | | x\n{judgement}"), "invalid 2:7 cannot be empty"),
        (format!("e ::= n | neg t\n{judgement}"), "invalid 2:15 `t` is no nonterminal"),
        ("e ::= n\njudgement e ⇓ n  gives v".to_owned(), "invalid 3:24 `v` is no metavariable"),
        ("e ::= n".to_owned(), "invalid 1:1 has no judgement"),
        ("extends cobol".to_owned(), "invalid 2:9 no language `cobol`"),
        ("extends file".to_owned(), "invalid 2:9 no language `file`"),
        ("extends copl-nat\nwithout P-One".to_owned(), "invalid 3:9 no inherited rule"),
        (format!("{SUMS}e1 ⇓ n1\n--- add\ne1 + e2 ⇓ n1 + n2"), "invalid 11:16 `n2` is used before it is known"),
        (format!("{SUMS}e1 ⇓ n1 e2 ⇓ n2\n--- add\ne1 + e2 ⇓ n1"), "invalid 9:9 two spaces or more"),
        (format!("{SUMS}e1 ⇓ n1\n\n--- add\ne1 + e2 ⇓ n1"), "invalid 9:1 no blank line between"),
        (format!("{SUMS}--- one  n > 0\nn ⇓ 1"), "invalid 9:10 starts with `if`"),
        (format!("e ::= n | e + e left\n{judgement}"), "invalid 2:17 two spaces before an attribute"),
        ("extends imp-hills\nc ::= do c while b".to_owned(), "invalid 3:1 with `… |`"),
        (format!("{SUMS}--- add"), "invalid 9:1 has no conclusion"),
    ] {
        own(&file, "1").check_failure(expected);
    }
}

#[test]
fn rules_can_be_written_as_lecture_notes_have_them() {
    let file = "e ::= n | x | e + e | new x x in e   left\nl ::= location\nd ::= l | none\nρ ::= [x ↦ d, …]\n\
        σ ::= {l ↦ n, …}   state\njudgment ρ, σ ⊢ e ⇓ n   gives n\n\n--- [Var]\nρ, σ ⊢ x ⇓ σ(ρ(x))\n\n\
        ρ, σ ⊢ e1 ⇓ n1    ρ, σ ⊢ e2 ⇓ n2\n--- [Add]\nρ, σ ⊢ e1 + e2 ⇓ n1 + n2\n\n\
        l1 ∉ dom(σ)    l2 ∉ dom(σ[l1 ↦ 1])    ρ[x1 ↦ l1, x2 ↦ l2], σ[l1 ↦ 1, l2 ↦ 20] ⊢ e ⇓ n\n--- [New]\n\
        ρ, σ ⊢ new x1 x2 in e ⇓ n";
    own(file, "new a b in a + b").check("21");
    assert_eq!(own(file, "new a b in a + b").shape(), "New Add Var Var");
    let outline = own(file, "new a b in new c d in d").outline(bigstep::render::Style::WRITTEN_OUT);
    assert!(outline.contains("{ℓ1 ↦ 1, ℓ2 ↦ 20, ℓ3 ↦ 1, ℓ4 ↦ 20}"), "{outline}");
    own("extends imp-hills\nc ::= … | pass\n\n--- pass\n<pass, s> => s", "x := 1; pass").check("{x ↦ 1}");
}

#[test]
fn a_term_alone_may_not_be_enough() {
    let file = "e ::= x\njudgement e from n is n'   gives n'\n\n--- same\ne from n is n";
    own(file, "k").check_failure("invalid 1:1 write a whole judgement `e from n is n`");
}

#[test]
fn an_ambiguous_program_gets_both_readings() {
    let file = "e ::= n | pick t | pick e now\nt ::= n now\njudgement e ⇓ n  gives n\n\n--- any\ne ⇓ 0";
    own(file, "pick 1 now").check_failure("invalid 1:1 reads as `pick (1 now)`");
}

#[test]
fn left_recursion_and_cycles_of_nonterminals_end() {
    let rest = "judgement e ⇓ n  gives n\n\n--- any\ne ⇓ 0";
    own(&format!("e ::= t | n\nt ::= e | e !\n{rest}"), "1").check("0");
    own(&format!("e ::= e\n{rest}"), "1").check("invalid");
    own(&format!("e ::= n | e !\n{rest}"), &format!("1{}", " !".repeat(20_000))).check("0");
}

#[test]
fn nesting_meets_its_limit() {
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let [within, beyond] = [400, 401]
        .map(|depth| bigstep(&["derive", "--rules", &file("sums.rules", format!("version 2\n{SUMS}"))], nested(depth)));
    assert_eq!(within.status, Some(0), "{}", within.err);
    assert!(beyond.err.contains("nesting limit of 400"), "{}", beyond.err);
}

#[test]
fn exponential_search_meets_a_limit() {
    let file = "e ::= n | fail n\njudgement e ⇓ n  gives n\n\n--- none\n0 ⇓ 0\n\n\
        n > 0    n - 1 ⇓ n1\n--- even\nn ⇓ 2 * n1\n\nn > 0    n - 1 ⇓ n1\n--- odd\nn ⇓ 2 * n1 + 1\n\n\
        n ⇓ n1    n1 < 0\n--- never\nfail n ⇓ n1";
    own(file, "fail 60").max_nodes(20_000).check_limit("limit", "limit");
}

#[test]
fn a_result_of_exponential_length_is_printed_short() {
    let rules = "version 2\nt ::= n | [t, t]\njudgement t ⇓ t'  gives t'\n\n--- leaf\n0 ⇓ 0\n\n\
        n > 0    n - 1 ⇓ t\n--- double\nn ⇓ [t, t]";
    let path = file("doubling.rules", rules);
    for format in ["result", "text", "json", "latex", "typst", "svg", "braces"] {
        let exit = bigstep(&["derive", "--rules", &path, "--format", format], "80");
        assert!(
            exit.out.len() < 1 << 20 && (exit.status == Some(0) || exit.err.contains("limit")),
            "{format}: {}",
            exit.err
        );
    }
}

#[test]
fn an_endless_function_meets_a_limit() {
    let file = "e ::= n\nfunction up(n) = n'\n  up(n) = up(n + 1)\n\njudgement e ⇓ n  gives n\n\n--- num\nn ⇓ up(n)";
    own(file, "1").check_limit("limit", "limit");
}

#[test]
fn braces_write_everything_out_in_ascii() {
    let exit = bigstep(&["derive", "--lang", "copl-evalml2", "--format", "braces"], "let k = 1 in k");
    let words: Vec<&str> = exit.out.split_whitespace().collect();
    assert_eq!(
        words.join(" "),
        "|- let k = 1 in k evalto 1 by E-Let { |- 1 evalto 1 by E-Int {}; k = 1 |- k evalto 1 by E-Var1 {} }"
    );
}

#[test]
fn the_command_line_lists_every_language_and_names_the_semantics() {
    let listed = bigstep(&["languages"], "").out;
    assert_eq!(listed.lines().count(), bigstep::languages::all().count());
    assert!(listed.contains("copl-evalrefml3") && listed.contains("Igarashi"));
    let refused = bigstep(&["derive", "--rules", &file("cells.rules", FROZEN), "--semantics", "tiny"], "1");
    assert!(refused.status == Some(2) && refused.err.contains("big, size"), "{}", refused.err);
}
