//! A rule file means the same with CRLF as with LF.

use bigstep::languages::{self, LANGUAGES};
use bigstep::rules::{RuleSet, Scope, for_scope};

fn with_crlf(text: &str) -> String {
    text.replace('\n', "\r\n")
}

#[test]
fn the_rules_and_their_descriptions_are_the_same() {
    let content = |set: RuleSet| -> Vec<_> {
        set.rules.into_iter().map(|rule| (rule.name, rule.description, rule.fingerprint)).collect()
    };
    for language in languages::all() {
        let read = |text: &str| content(language.rule_set(Some(text), Scope::Static).unwrap());
        assert_eq!(read(&with_crlf(&language.rule_text())), read(&language.rule_text()));
    }
}

#[test]
fn the_rules_of_one_scope_are_the_same() {
    for text in LANGUAGES.map(|language| language.rule_text()) {
        for scope in [Scope::Static, Scope::Dynamic] {
            assert_eq!(for_scope(&with_crlf(&text), scope), for_scope(&text, scope));
        }
    }
}

#[test]
fn an_example_changes_the_same_rules() {
    for language in languages::all() {
        let text = language.rule_text();
        for example in language.examples() {
            assert_eq!(example.rules(&with_crlf(&text)), example.rules(&text), "{}", example.title);
        }
    }
}
