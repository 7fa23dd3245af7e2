//! Exports from the command line.

use crate::tools::{Printed, bigstep};

fn derive(name: &str, arguments: &str, program: &str) -> Printed {
    bigstep(name, &format!("derive {arguments} program"), &[("program", program)])
}

fn counting_to(last: usize) -> String {
    format!("i := 0; while i <= {last} do i := i + 1")
}

#[test]
fn a_folded_tree_has_a_note_and_unfolds_on_request() {
    let folded = derive("folded", "--lang imp-hills --format latex", &counting_to(19));
    assert_eq!(folded.status, 0);
    assert!(folded.out.contains("rounds 3 to") && folded.errors.starts_with("note: the tree is large"));
    let unfolded = derive("unfolded", "--lang imp-hills --format latex --unfold", &counting_to(19));
    assert_eq!((unfolded.status, unfolded.errors.as_str()), (0, ""));
    // One assignment before the loop, and one in each of 20 rounds, each with its bar.
    assert_eq!(
        unfolded.out.lines().filter(|line| line.contains("\\langle\\code{i := ") && !line.contains("while")).count(),
        21
    );
}

#[test]
fn a_refusal_prints_only_its_advice() {
    for (last, advice) in [(300, "too wide for LaTeX"), (5_000, "leave out `--unfold`")] {
        let printed = derive("refused", "--lang imp-hills --format latex --unfold", &counting_to(last));
        assert_eq!((printed.status, printed.out.as_str()), (2, ""));
        assert!(printed.errors.starts_with("error: ") && printed.errors.contains(advice), "{}", printed.errors);
    }
}

#[test]
fn a_stuck_run_is_exported_and_exits_with_1() {
    let printed = derive("stuck", "--lang three --format svg", "x");
    assert_eq!(printed.status, 1);
    assert!(printed.errors.contains("stuck: line 1, column 1"));
    // The four fonts, each starting with `wOF2` in base64.
    assert_eq!(printed.out.matches("data:font/woff2;base64,d09GM").count(), 4);
}

#[test]
fn switches_apply_to_text_and_to_exports() {
    for (switch, language, program, sign) in [
        ("--ast", "three", "1 + 2", "const("),
        ("--kahn", "imp-hamel", "skip", "⊢"),
        ("--written-out", "three", "(fn x => x) 1", "→ ("),
    ] {
        for format in ["text", "typst"] {
            let shows = |switch: &str| {
                let printed =
                    derive("switches", format!("--lang {language} --format {format} {switch}").trim(), program);
                assert_eq!(printed.status, 0, "{}", printed.errors);
                printed.out.replace(['\\', '"'], "").replace(")#code(", "").contains(sign)
            };
            assert_eq!([shows(""), shows(switch)], [false, true], "{switch} in {format}");
        }
    }
}

#[test]
fn rules_are_a_file_unless_a_format_is_given() {
    let rules = |arguments| bigstep("rules", &format!("rules --lang {arguments}"), &[]);
    assert!(rules("one").out.starts_with("version 1"));
    // A constant, a sum and a product.
    assert_eq!(rules("one --format latex").out.matches("\\begin{prooftree}").count(), 3);
    assert_ne!(rules("three --format text").out, rules("three --format text --scope dynamic").out);
    let both = rules("three --format svg --scope both");
    assert_eq!((both.status, both.out.as_str()), (2, ""));
    assert!(both.errors.contains("one scope"));
}
