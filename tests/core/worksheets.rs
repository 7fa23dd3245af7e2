//! The worksheet format, and `bigstep worksheet`.

use bigstep::worksheet::Worksheet;

use crate::support::bigstep;

const FROZEN: &str = include_str!("../frozen/worksheet-v1.txt");

#[track_caller]
fn refused(text: &str, line: usize, words: &str) {
    let error = Worksheet::read(text).map_or_else(Some, |sheet| sheet.fault()).unwrap();
    assert!(error.span.line(text) == line && error.with_hint().contains(words), "{error:?}");
}

#[test]
fn a_frozen_version_1_worksheet_opens_whole() {
    let key = Worksheet::read(FROZEN).unwrap().plain(true).unwrap();
    let (sheet, key) = key.split_once("Key: Week 3").unwrap();
    for part in [
        "1. Squares",
        "Mind the `y`.",
        "[bind(k,4)]",
        "2. Problem 2",
        "with dynamic scope",
        "Derive this one step",
        "pred (succ 0)",
        "twice 4 ⇓ ?",
        "[Twice]",
    ] {
        assert!(sheet.contains(part), "{part} in {sheet}");
    }
    assert_eq!(sheet.matches("____").count(), 2);
    for part in ["twice 4 ⇓ 8", "pred (succ 0) → 0", "nil⟩ → 5"] {
        assert!(key.contains(part) && !sheet.contains(part), "{part} in {key}");
    }
}

#[test]
fn a_stated_result_is_printed_and_must_be_true() {
    let sheet = |result: u8| format!("worksheet 1\nproblem A\nlanguage one\nexercise check\nprogram 1 + 2 -> {result}");
    assert!(Worksheet::read(&sheet(3)).unwrap().plain(false).unwrap().contains("1 + 2 → 3"));
    refused(&sheet(4), 2, "a result that the rules do not give");
}

#[test]
fn a_language_of_the_authors_own_is_printed_with_its_grammar() {
    let sheet = Worksheet::read(FROZEN).unwrap().plain(false).unwrap();
    assert!(
        sheet.contains("The rules of") && sheet.contains("e ::= n | twice e") && !sheet.contains("modified"),
        "{sheet}"
    );
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let plain = |text: &str| Worksheet::read(text).unwrap().plain(true).unwrap();
    assert_eq!(plain(&format!("\u{feff}{}", FROZEN.replace('\n', "\r\n"))), plain(FROZEN));
}

#[test]
fn a_mistake_has_its_line_and_its_cause() {
    refused("title Week 3", 1, "starts with");
    refused("worksheet 2", 1, "version `2`");
    refused("worksheet 1", 1, "no problem yet");
    refused("worksheet 1\nproblem A\nprogram 1", 2, "no language");
    refused("worksheet 1\nproblem A\nlanguage one", 2, "no line `program`");
    refused("worksheet 1\nlanguage uno", 2, "no language `uno`");
    refused("worksheet 1\nproblem A\nprogram\n1 + 2", 4, "are indented");
    refused(&FROZEN.replace("blanks 2", "blanks two"), 9, "no exercise");
    refused(&FROZEN.replace("y * k", "y *"), 6, "`Squares` cannot be set");
    refused(&FROZEN.replace("semantics small", "semantics tiny"), 21, "no semantics `tiny`");
    refused("worksheet 1\nproblem A\nlanguage two\nexercise check\nprogram x", 2, "no derivation");
    refused(&format!("worksheet 1\n{}", "problem\n".repeat(51)), 52, "50 problems");
}

#[test]
fn the_command_line_gives_the_sheet_its_key_and_its_link() {
    let sheet = bigstep(&["worksheet", "--format", "typst"], FROZEN);
    let with_key = bigstep(&["worksheet", "--format", "typst", "--answers"], FROZEN);
    assert!(sheet.status == Some(0) && sheet.out.contains("not for marks") && !sheet.out.contains("Key"));
    assert!(with_key.out.contains("Key"));
    let link = bigstep(&["worksheet", "--link", "https://example.org/bigstep/"], FROZEN).out;
    assert!(link.starts_with("https://example.org/bigstep/#v=1&") && link.contains("sheet="), "{link}");
    let legacy = bigstep(&["worksheet"], b"worksheet 1\nproblem Caf\xe9\nlanguage one\nprogram 1");
    assert!(legacy.out.contains("1. Café") && legacy.err.contains("not UTF-8"));
    assert_eq!(bigstep(&["worksheet"], "worksheet 1").status, Some(2));
}

#[test]
fn the_worksheet_of_the_manual_can_be_set() {
    let (_, block) = include_str!("../../docs/worksheets.md").split_once("```worksheet\n").unwrap();
    assert_eq!(Worksheet::read(block.split_once("```").unwrap().0).unwrap().fault(), None);
}
