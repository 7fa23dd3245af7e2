//! Improves a syntax error: names a language that has what this one lacks, or the likely slip.

use super::slips::Scene;
use super::{LANGUAGES, Language, Role};
use crate::ranking::Ranking;
use crate::store::{Span, Store};
use crate::syntax::kit::{Miss, Refusal};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Constructor, Diagnostic, Form, Signature, either, quoted};

/// Longer programs are not tried in other languages, so that an error in one stays quick.
const LONGEST_RETRIED: usize = 20_000;

/// Another language, and how many bytes of the program it reads. `None` is all of them.
type Reach = (&'static Language, Option<usize>);

pub fn advise(
    language: &Language,
    source: &str,
    signature: &Signature,
    refusal: Refusal,
    miss: Option<Miss>,
) -> Diagnostic {
    let Refusal { reached, mut error } = refusal;
    let fitted_grammar = reached >= source.len() && miss.is_none_or(|miss| miss.at == 0);
    // What other languages have is no help to someone who is extending this one.
    if fitted_grammar || miss.is_some_and(|miss| miss.is_too_deep()) || signature.grammar().is_some() {
        return error;
    }
    let tokens = language.tokens(source, signature).unwrap_or_default();
    let at = tokens.partition_point(|token| (token.span.start as usize) < reached);
    let scene = Scene { language, signature, source, tokens: &tokens, at };
    let reaches = if source.len() > LONGEST_RETRIED { Vec::new() } else { reaches(language, source, &tokens) };
    let name = |other: &Language| format!("{} (`{}`)", other.name, other.id);
    if let Some(token) = tokens.get(at).filter(|token| token.span == error.span && !has_token(signature, token)) {
        let lack = Diagnostic::new(token.span, format!("{} has no {}", language.name, quoted(token.span.of(source))));
        let having = reaches.iter().filter(|(other, _)| {
            // `div` is `/` to some languages, and just a name to others.
            let read_there = other.tokens(token.span.of(source), &other.signature()).unwrap_or_default();
            read_there.iter().all(|own| own.text == token.text) && has_token(&other.signature(), token)
        });
        let gets_further = |(other, reach): &&Reach| other.course == language.course && *reach > Some(reached);
        let reads_all = having.clone().find(|(_, reach)| reach.is_none());
        if let Some((other, _)) = reads_all.or_else(|| having.clone().find(gets_further)) {
            return Diagnostic { other_language: Some(other.id), ..lack.hint(format!("{} has it", name(other))) };
        }
    }
    let lack = scene.lack().filter(|_| scene.about_comments().is_none() && language.role != Role::Toy);
    error = lack.unwrap_or_else(|| Diagnostic { hint: error.hint.clone().or_else(|| scene.hint()), ..error });
    if error.hint.is_some() {
        return error;
    }
    // A short or unfinished text fits another course's language too easily for that to be advice.
    let is_telling = tokens.len() > 5 && reached < source.len();
    match reaches.iter().find(|(other, reach)| reach.is_none() && (other.course == language.course || is_telling)) {
        Some((other, _)) if language.role != Role::Toy && !scene.lacks_operator() => {
            Diagnostic { other_language: Some(other.id), ..error.hint(format!("{} reads this", name(other))) }
        }
        _ => list_words(signature, error),
    }
}

/// The languages of this course come first. One that would take a keyword of the program for a variable is left out.
fn reaches(language: &Language, source: &str, tokens: &[Token]) -> Vec<Reach> {
    let knows_keywords = |other: &Language| {
        let mut fixed = tokens.iter().filter(|token| token.kind == TokenKind::Fixed);
        fixed.all(|token| {
            let word = &*token.text;
            !language.dialect.keywords.contains(&word) || other.dialect.keywords.contains(&word)
        })
    };
    let mut others: Vec<&'static Language> = LANGUAGES.to_vec();
    others.retain(|&other| other != language && other.role != Role::Toy && knows_keywords(other));
    others.sort_by_rank(|other| other.course != language.course);
    let reach = |other: &'static Language| {
        let attempt = other.attempt(source, &other.signature(), &mut Store::new(other.notation.unset));
        (other, attempt.err().map(|unread| unread.reached()))
    };
    others.into_iter().map(reach).collect()
}

/// A language of a few words can simply say what they are.
fn list_words(signature: &Signature, error: Diagnostic) -> Diagnostic {
    let terms = || signature.iter().map(|(_, constructor)| constructor).filter(|constructor| constructor.is_term());
    if error.span == Span::default() || terms().any(|constructor| constructor.form != Form::Word) {
        return error;
    }
    let words: Vec<String> = terms().map(|word| quoted(&word.outline())).collect();
    error.hint(format!("a program here is {}", either(&words)))
}

fn has_token(signature: &Signature, token: &Token) -> bool {
    let in_phrase = |constructor: &Constructor| {
        constructor.is_term() && constructor.outline().split(' ').any(|word| word == token.text)
    };
    signature.infix(&token.text).or(signature.prefix(&token.text)).or(signature.find(&in_phrase)).is_some()
}
