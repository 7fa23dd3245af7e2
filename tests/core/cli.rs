//! The command line's contract.

use std::io::Write;

use bigstep::languages::LANGUAGES;
use serde_json::json;

use crate::support::{bigstep, command, file};

#[test]
fn exit_status_tells_the_outcome() {
    let cases = [("1", 0), ("x", 1), ("(fn x => x x) (fn x => x x)", 1), ("1+1+1+1+1+1+1+1+1+1+1+1", 1), ("1 +", 2)];
    for format in ["text", "result", "json"] {
        for (code, status) in cases {
            let exit = bigstep(&["derive", "--lang=three", "--max-nodes=20", "--format", format], code);
            assert_eq!(exit.status, Some(status), "{format} {code}");
            assert_eq!(exit.err.is_empty(), status == 0 || format == "json", "{format} {code}");
        }
    }
}

#[test]
fn the_program_is_a_file_or_standard_input() {
    let path = file("sum.txt", "2 + 3");
    for (source, result) in [(&[][..], "6\n"), (&["-"], "6\n"), (&[&*path], "5\n")] {
        assert_eq!(bigstep(&[&["derive", "--lang=one", "--format=result"], source].concat(), "2 * 3").out, result);
    }
}

#[test]
fn json_lists_the_nodes_in_pre_order() {
    let answer = bigstep(&["derive", "--lang=imp-hills", "--env=y = 2", "--format=json"], "x := y").json();
    assert_eq!(answer["state"], json!({"x": "2", "y": "2"}));
    assert_eq!(answer["size"], 2);
    let nodes = json!([
        {"parent": null, "rule": "assign", "judgement": "⟨x := y, {y ↦ 2}⟩ ⇓ {y ↦ 2, x ↦ 2}"},
        {"parent": 0, "rule": "var", "judgement": "⟨y, {y ↦ 2}⟩ ⇓ 2"},
    ]);
    assert_eq!(answer["nodes"], nodes);
}

#[test]
fn every_error_is_json_when_json_is_asked_for() {
    let broken = file("broken.rules", "nonsense");
    let cases: [(&[&str], &str); 8] = [
        (&["--lang=nine"], "nine"),
        (&["--lang=two", "no-such-file"], "no-such-file"),
        (&["--lang=two", "--rules=no-such-file"], "no-such-file"),
        (&["--lang=two", "--rules", &broken], "in the rules"),
        (&["--lang=two", "--env=x"], "start context"),
        (&["--lang=two", "--scope=lexical"], "lexical"),
        (&["--lang=two", "--max-nodes=0"], "--max-nodes"),
        (&[], "--lang"),
    ];
    for (arguments, mentioned) in cases {
        let exit = bigstep(&[&["derive", "--format", "json"], arguments].concat(), "1");
        let answer = exit.json();
        assert_eq!((exit.status, &answer["outcome"]), (Some(2), &json!("invalid")), "{arguments:?}");
        assert!(answer["message"].as_str().unwrap().contains(mentioned), "{answer}");
        assert!(answer["line"].is_u64() && answer["column"].is_u64(), "{answer}");
    }
}

#[test]
fn help_names_the_commands_and_options() {
    let pages: [(&[&str], &[&str]); 2] = [
        (&["--help"], &["derive", "rules", "languages"]),
        (&["derive", "--help"], &["--lang", "--scope", "--env", "--max-nodes", "--rules", "--format"]),
    ];
    for (arguments, words) in pages {
        let exit = bigstep(arguments, "");
        assert_eq!(exit.status, Some(0));
        assert!(words.iter().all(|word| exit.out.contains(word)), "{}", exit.out);
    }
}

#[test]
fn languages_lists_every_id() {
    let out = bigstep(&["languages"], "").out;
    let ids: Vec<&str> = out.lines().filter_map(|line| line.split(' ').next()).collect();
    let public =
        "one two three two-div four w q divadd divadd-err letadd alang blang clang caml imp-hills imp-hamel shifted";
    assert_eq!(ids[..17].join(" "), public);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for format in ["text", "json", "result"] {
        let mut child = command(&["derive", "--lang=one", "--format", format]).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(["1"; 1000].join("+").as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{format}");
    }
}

#[test]
fn printed_rules_read_back_to_the_same_derivation() {
    for language in LANGUAGES {
        let example = &language.examples()[0];
        for scope in ["static", "dynamic"] {
            let choice = ["--lang", language.id, "--scope", scope];
            let rules = bigstep(&[&["rules"], &choice[..]].concat(), "").out;
            let path = file(&format!("{}-{scope}.rules", language.id), rules);
            // The printed file holds one scope's rules, so it needs no `--scope`.
            let derive = ["derive", "--format=json", "--env", example.env];
            let own = bigstep(&[&derive[..], &choice].concat(), example.code);
            let printed = bigstep(&[&derive[..], &["--lang", language.id, "--rules", &path]].concat(), example.code);
            assert_eq!((own.status, own.json()), (Some(0), printed.json()), "{} {scope}", language.id);
        }
    }
}

#[test]
fn files_are_read_in_any_common_encoding() {
    let text = "två := 2 × 3 – 1\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let files = [
        text.as_bytes().to_vec(),
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        b"tv\xe5 := 2 \xd7 3 \x96 1\r\n".to_vec(),
    ];
    for bytes in files {
        assert_eq!(bigstep(&["derive", "--lang=imp-hills", "--format=result"], &bytes).out, "{två ↦ 5}\n", "{bytes:?}");
    }
    assert!(bigstep(&["derive", "--lang=one"], b"1\0+\x002\0").err.contains("UTF-16"));
    let in_gbk = b"1 \xa1\xdc 2";
    assert!(bigstep(&["derive", "--lang=four"], in_gbk).err.contains("save the file as UTF-8"));
}
