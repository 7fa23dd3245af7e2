//! The programs of `tests/cases/`, through the command line.
//!
//! A case gives `lang`, `code`, and perhaps `scope`, `env` and `semantics`. It expects `outcome` (`value` if absent), and
//! any of `result`, `state`, `size`, `steps`, `alternatives`, `claim`, `line`, `rules` (of the first tree, in pre-order),
//! `reads_as` (the result, however spaced), `ends` (a variable's final values), `mentions` and `noted`. With `check`,
//! the code is a written derivation, and `blames` a line that must be among its mistakes.

use serde_json::Value;

use crate::support::bigstep;

fn check(cases: &str) {
    assert!(!cases.is_empty());
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |key| case[key].as_str();
        let options =
            ["lang", "scope", "env", "semantics"].map(|key| text(key).map(|value| format!("--{key}={value}")));
        let mut arguments = vec![if case["check"] == true { "check" } else { "derive" }, "--format=json"];
        arguments.extend(options.iter().flatten().map(String::as_str));
        let exit = bigstep(&arguments, text("code").unwrap());
        let mut answer = exit.json();
        let nodes = answer["nodes"].as_array().into_iter().flatten().enumerate();
        let first_tree = nodes.take_while(|(index, node)| *index == 0 || !node["parent"].is_null());
        answer["rules"] = first_tree.map(|(_, node)| node["rule"].clone()).collect();

        let outcome = text("outcome").unwrap_or("value");
        assert_eq!(answer["outcome"], outcome, "{line}");
        for key in ["result", "state", "size", "steps", "alternatives", "claim", "line", "rules"] {
            assert!(case[key].is_null() || case[key] == answer[key], "{line}: {key} is {}", answer[key]);
        }
        let plain = |text: &str| text.replace('→', "->").replace(' ', "");
        assert!(
            text("reads_as").is_none_or(|it| answer["result"].as_str().map(plain) == Some(plain(it))),
            "{line}: {}",
            answer["result"]
        );
        for (name, values) in case["ends"].as_object().into_iter().flatten() {
            let mut found: Vec<&str> =
                answer["finals"].as_array().unwrap().iter().map(|it| it["state"][name].as_str().unwrap()).collect();
            found.sort_unstable();
            assert_eq!(Value::from(found), *values, "{line}");
        }
        let message = answer["message"].as_str().unwrap_or_default().to_lowercase();
        assert!(text("mentions").is_none_or(|word| message.contains(&word.to_lowercase())), "{line}: {message}");
        assert!(case["noted"] != true || answer["notes"][0].is_string(), "{line}: no note");
        let mut blamed = answer["mistakes"].as_array().into_iter().flatten().map(|mistake| &mistake["line"]);
        assert!(case["blames"].is_null() || blamed.any(|it| *it == case["blames"]), "{line}: {}", answer["mistakes"]);
        let status = match outcome {
            "right" => 0,
            "value" if case["claim"] != false => 0,
            "invalid" => 2,
            _ => 1,
        };
        assert_eq!(exit.status, Some(status), "{line}");
    }
}

#[test]
fn one_two_three() {
    check(include_str!("../cases/one-two-three.jsonl"));
}

#[test]
fn other_languages() {
    check(include_str!("../cases/other-languages.jsonl"));
}

#[test]
fn as_typed() {
    check(include_str!("../cases/as-typed.jsonl"));
}

#[test]
fn as_posed() {
    check(include_str!("../cases/as-posed.jsonl"));
}

#[test]
fn small_step() {
    check(include_str!("../cases/small-step.jsonl"));
}

#[test]
fn types() {
    check(include_str!("../cases/types.jsonl"));
}

#[test]
fn written() {
    check(include_str!("../cases/written.jsonl"));
}
