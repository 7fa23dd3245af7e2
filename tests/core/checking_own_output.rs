//! In every language, what we print is right, and a single change to it is blamed where it was made.

use bigstep::check::{Checked, Report};
use bigstep::derivation::Request;
use bigstep::languages::{self, Role};
use bigstep::render::{Style, braces, outline};
use bigstep::rules::Scope;

use crate::examples::opened;
use crate::support::bigstep;

const MOST_NODES: usize = 300;
const CHANGES_OF_EACH_KIND: usize = 3;

/// Every example that has a result, under each scope and semantics, with its text as the command line prints it.
pub fn outputs() -> Vec<(Request, String)> {
    let mut outputs = Vec::new();
    for language in languages::all().chain([&languages::FILE]) {
        let scopes =
            if language.role == Role::Scoped { &[Scope::Static, Scope::Dynamic][..] } else { &[Scope::Static] };
        let before = outputs.len();
        for (example, &scope) in
            language.all_examples().iter().flat_map(|it| scopes.iter().map(move |scope| (it, scope)))
        {
            let request = opened(language, example).scope(scope).max_nodes(MOST_NODES).0;
            let mut derivation = request.derive().unwrap().derivation;
            if matches!(derivation.ending, bigstep::eval::Ending::Value(_)) {
                let (mut text, style) =
                    (Vec::new(), Style { term_room: Style::ROOMY.term_room, ..Style::BRIEF }.settled(&derivation));
                outline::write(&mut derivation, style, &mut text).unwrap();
                outputs.push((request, String::from_utf8(text).unwrap()));
            }
        }
        assert!(outputs.len() > before, "{}", language.id);
    }
    outputs
}

fn check(request: &Request, text: &str) -> Report {
    Checked::of(&Request { code: text.to_owned(), ..request.clone() }, None).report()
}

fn assert_none(failures: &[String]) {
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn our_text_and_our_braces_are_right() {
    let mut failures = Vec::new();
    for (request, text) in outputs() {
        let mut derivation = request.derive().unwrap().derivation;
        let in_braces = (!derivation.is_sequence()).then(|| braces(&mut derivation, Style::BRIEF).ok()).flatten();
        for text in [text].into_iter().chain(in_braces) {
            let report = check(&request, &text);
            let first = report
                .mistakes
                .first()
                .map(|it| format!("{} <- {}", it.message, text.lines().nth(it.line - 1).unwrap()));
            failures.extend(
                (report.outcome != "right")
                    .then(|| format!("{}: {}", request.language.id, first.or(report.message).unwrap())),
            );
        }
    }
    assert_none(&failures);
}

#[test]
fn long_terms_are_read_back() {
    let sum = vec!["n"; 120].join(" + ");
    let commands = vec!["x := 1 + 2"; 60].join("; ");
    let abstraction = format!("(\\f:Bool. \\g:Bool -> Bool. {}f{}) true", "g (".repeat(40), ")".repeat(40));
    for (language, semantics, code) in [
        ("three", "big", format!("let val f = fn n => {sum} in f 1 end")),
        ("imp-hills", "big", commands.clone()),
        ("imp-hills", "small", commands),
        ("copl-evalml3", "big", format!("let f = fun n -> {sum} in f 1")),
        ("tapl-stlc", "small", abstraction.clone()),
        ("tapl-stlc", "types", abstraction),
    ] {
        let options = ["--lang", language, "--semantics", semantics];
        let text = bigstep(&[&["derive"], &options[..]].concat(), &code).out;
        assert_eq!(bigstep(&[&["check"], &options[..]].concat(), &text).out, "right\n", "{language}");
    }
}

fn depth(line: &str) -> usize {
    let rest = line.trim_start_matches(['│', '├', '└', '─', ' ']);
    let drawn = (line.chars().count() - rest.chars().count()) / 3;
    let numbered = rest.strip_prefix('(').and_then(|rest| rest.split_once(") ")?.0.parse().ok());
    numbered.filter(|_| drawn == 15).unwrap_or(drawn)
}

/// The byte at which a line's own text starts.
fn start(line: &str) -> usize {
    let rest = line.trim_start_matches(['│', '├', '└', '─', ' ']);
    line.len() - if depth(line) > 16 { rest.split_once(") ").unwrap().1.len() } else { rest.len() }
}

/// Another number, in a place that is no name and no rule's name.
fn with_another_number(line: &str, random: &mut fastrand::Rng) -> Option<String> {
    let end = line.rfind("   [").unwrap_or(line.len());
    let ends_number = |&(at, digit): &(usize, char)| {
        let before = line[..at].trim_end_matches(|it: char| it.is_ascii_digit());
        (start(line)..end).contains(&at)
            && digit.is_ascii_digit()
            && !line[at + 1..].starts_with(|it: char| it.is_ascii_digit())
            && !before.ends_with(char::is_alphabetic)
    };
    let (at, _) = random.choice(line.char_indices().filter(ends_number).collect::<Vec<_>>())?;
    Some(format!("{}7{}", &line[..=at], &line[at + 1..]).replace("07", "70"))
}

fn with_another_rule(line: &str, _: &mut fastrand::Rng) -> Option<String> {
    line.rfind("   [").map(|at| format!("{}   [nonesuch]", &line[..at]))
}

fn with_a_stray_mark(line: &str, _: &mut fastrand::Rng) -> Option<String> {
    line.rfind("   [").map(|at| format!("{} §{}", &line[..at], &line[at..]))
}

fn with_no_line(line: &str, _: &mut fastrand::Rng) -> Option<String> {
    line.contains("   [").then(String::new)
}

#[test]
fn a_single_change_is_blamed_on_its_line_or_its_parent() {
    type Change = fn(&str, &mut fastrand::Rng) -> Option<String>;
    let (mut random, mut failures, mut tried) = (fastrand::Rng::with_seed(15), Vec::new(), 0);
    for (request, text) in outputs() {
        let lines: Vec<&str> = text.lines().collect();
        let count = lines.iter().position(|line| line.is_empty()).unwrap_or(lines.len());
        let is_sequence = request.derive().unwrap().derivation.is_sequence();
        let changes: [Change; 4] = [with_another_number, with_another_rule, with_a_stray_mark, with_no_line];
        for change in changes.repeat(CHANGES_OF_EACH_KIND) {
            let at = random.usize(..count);
            let is_leaf = !is_sequence && at > 0 && (at + 1 == count || depth(lines[at + 1]) <= depth(lines[at]));
            let Some(changed) = change(lines[at], &mut random).filter(|changed| is_leaf || !changed.is_empty()) else {
                continue;
            };
            // In a sequence, the line that rests on this one is the next.
            let parent =
                if is_sequence { Some(at + 1) } else { (0..at).rfind(|&above| depth(lines[above]) < depth(lines[at])) };
            let report = check(&request, &[&lines[..at], &[&*changed], &lines[at + 1..]].concat().join("\n"));
            let is_near = report.mistakes.iter().all(|it| it.line - 1 == at || Some(it.line - 1) == parent);
            // A number in a branch that is not taken may be any other, if only the first line has it.
            let is_missed =
                report.outcome == "right" && (at > 0 || changed.contains(['§']) || changed.contains("nonesuch"));
            let blamed: Vec<_> = report.mistakes.iter().map(|it| (it.line, &it.message)).collect();
            failures
                .extend((is_missed || !is_near).then(|| {
                    format!("{} line {}: {changed} <- {} {blamed:?}", request.language.id, at + 1, lines[at])
                }));
            tried += 1;
        }
    }
    assert!(tried > 1_000);
    assert_none(&failures);
}
