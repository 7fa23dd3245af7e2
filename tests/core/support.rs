//! Runs a snippet, in the library or through the command-line tool.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use bigstep::derivation::Request;
use bigstep::languages;
use bigstep::render::{Style, outline};
use bigstep::report::Summary;
use bigstep::rules::Scope;

#[derive(Clone)]
pub struct Run(pub Request);

pub fn run(language: &str, code: &str) -> Run {
    Run(Request::new(languages::find(language).unwrap(), code))
}

impl Run {
    pub fn env(self, env: &str) -> Run {
        Run(Request { env: env.to_owned(), ..self.0 })
    }

    pub fn scope(self, scope: Scope) -> Run {
        Run(Request { scope, ..self.0 })
    }

    pub fn by(self, semantics: &str) -> Run {
        Run(self.0.with_semantics(semantics).unwrap())
    }

    pub fn max_nodes(self, max_nodes: usize) -> Run {
        Run(Request { max_nodes, ..self.0 })
    }

    pub fn rules(self, rules: &str) -> Run {
        Run(Request { rules: Some(rules.to_owned()), ..self.0 })
    }

    /// With `added` after the language's own rules.
    pub fn adding(self, added: &str) -> Run {
        let rules = format!("{}\n{added}", self.0.language.rule_text());
        self.rules(&rules)
    }

    pub fn summary(&self) -> Summary {
        match self.0.derive() {
            Ok(mut answer) => Summary::of(&mut answer),
            Err(error) => Summary::invalid(&self.0, &error),
        }
    }

    /// The result, or else the name of the outcome.
    pub fn gives(&self) -> String {
        let summary = self.summary();
        summary.result.unwrap_or_else(|| summary.outcome.name().to_owned())
    }

    #[track_caller]
    pub fn check(&self, expected: &str) {
        assert_eq!(self.gives(), expected, "{:.300}\n{:?}", self.0.code, self.summary().cause);
    }

    /// `expected` is the outcome, the place and a part of the message, as in `stuck 1:5 is not bound`.
    #[track_caller]
    pub fn check_failure(&self, expected: &str) {
        let summary = self.summary();
        let cause = summary.cause.unwrap_or_else(|| panic!("{:.300} gives {:?}", self.0.code, summary.result));
        let start = format!("{} {}:{} ", summary.outcome.name(), cause.line, cause.column);
        let fits = expected.strip_prefix(&start).is_some_and(|words| cause.message.contains(words));
        assert!(fits, "{:.300}\n  wanted: {expected}\n   found: {start}{}", self.0.code, cause.message);
    }

    #[track_caller]
    pub fn check_limit(&self, outcome: &str, words: &str) {
        let summary = self.summary();
        let message = summary.cause.map(|cause| cause.message).unwrap_or_default();
        assert!(summary.outcome.name() == outcome && message.contains(words), "{:?}: {message}", summary.outcome);
    }

    /// The names of the rules in pre-order, with `?` for a goal that has no result.
    pub fn shape(&self) -> String {
        let derivation = self.0.derive().unwrap().derivation;
        let rules = &derivation.program.rules.rules;
        let names = derivation.tree.nodes.iter().map(|node| node.rule().map_or("?", |rule| &rules[rule].name));
        names.collect::<Vec<_>>().join(" ")
    }

    /// Every derivation as indented text.
    pub fn outline(&self, style: Style) -> String {
        let answer = self.0.derive().unwrap();
        let mut text = Vec::new();
        for mut derivation in std::iter::once(answer.derivation).chain(answer.others) {
            outline::write(&mut derivation, style, &mut text).unwrap();
        }
        String::from_utf8(text).unwrap()
    }
}

pub struct Exit {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Exit {
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON: {:.200} {}", self.out, self.err))
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bigstep"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn bigstep(arguments: &[&str], input: impl AsRef<[u8]>) -> Exit {
    let mut child = command(arguments).spawn().unwrap();
    // The tool may refuse its arguments before it reads anything.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Exit { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

/// Writes a scratch file, and gives its path.
pub fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().to_owned()
}

pub fn pick<T: Copy>(random: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
