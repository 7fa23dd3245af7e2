//! Holds substitution to a nameless implementation, in which nothing can be captured.

use fastrand::Rng;

use crate::support::{pick, run};

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Free(String),
    /// By how many binders lie between it and its own.
    Bound(usize),
    Function(Box<Term>),
    Apply(Box<Term>, Box<Term>),
}

use Term::*;

/// Reads what the tool prints: `λx. t`, application, and brackets.
fn parse(words: &mut std::iter::Peekable<std::str::SplitWhitespace>, binders: &[&str]) -> Term {
    let mut parts = Vec::new();
    while let Some(word) = words.next_if(|word| *word != ")") {
        parts.push(match word.strip_prefix('λ') {
            Some(name) => Function(Box::new(parse(words, &[&[name.trim_end_matches('.')], binders].concat()))),
            None if word == "(" => (parse(words, binders), words.next()).0,
            None => binders.iter().position(|own| *own == word).map_or(Free(word.to_owned()), Bound),
        });
    }
    parts.into_iter().reduce(|function, argument| Apply(Box::new(function), Box::new(argument))).unwrap()
}

fn nameless(text: &str) -> Term {
    parse(&mut text.replace('(', " ( ").replace(')', " ) ").split_whitespace().peekable(), &[])
}

/// `argument` has no loose index, so nothing needs shifting.
fn instantiate(body: &Term, depth: usize, argument: &Term) -> Term {
    match body {
        Bound(index) if *index == depth => argument.clone(),
        Function(inner) => Function(Box::new(instantiate(inner, depth + 1, argument))),
        Apply(a, b) => Apply(Box::new(instantiate(a, depth, argument)), Box::new(instantiate(b, depth, argument))),
        other => other.clone(),
    }
}

fn random_term(random: &mut Rng, depth: usize) -> String {
    let name = pick(random, &["a", "b", "a'", "b'", "a''"]);
    match random.u8(..if depth == 0 { 1 } else { 5 }) {
        0 => name.to_owned(),
        1 | 2 => format!("(λ{name}. {})", random_term(random, depth - 1)),
        _ => format!("({} {})", random_term(random, depth - 1), random_term(random, depth - 1)),
    }
}

#[test]
fn one_beta_step_agrees_with_the_nameless_one() {
    let file =
        "version 2\nextends lambda\nwithout E-*\njudgement t ⇓ t'   gives t'\n\n--- beta\n(λx. t1) t2 ⇓ [x ↦ t2] t1";
    let (mut random, mut renamed) = (Rng::with_seed(17), 0);
    for _ in 0..1_500 {
        let (function, argument) = (format!("λa. {}", random_term(&mut random, 5)), random_term(&mut random, 2));
        let Function(body) = nameless(&function) else { unreachable!() };
        let result = run("lambda", &format!("({function}) {argument} ⇓ ?")).rules(file).gives();
        assert_eq!(
            nameless(&result),
            instantiate(&body, 0, &nameless(&argument)),
            "({function}) {argument} gave {result}"
        );
        renamed += usize::from(result.contains("a'''") || result.contains("b''"));
    }
    assert!(renamed > 20, "{renamed}");
}
