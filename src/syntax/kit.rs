//! The chumsky parsers that every grammar is made from.

use std::cell::{Cell, RefCell};

use chumsky::input::InputRef;
use chumsky::prelude::*;
use chumsky::primitive::map_ctx;

pub use super::miss::{COMMAND, EXPRESSION, Miss, NAME, NUMBER, OPTIONAL, stray};
pub use super::operators::operators;

use super::declared::{Parts, phrases};
use super::miss::TOO_DEEP;
use super::token::{Token, TokenKind};
use super::{Diagnostic, Form, Signature, Sort};
use crate::limits::NESTING;
use crate::store::{Con, Span, Store, Value};

/// Brackets and constructs are counted apart, so that `(fn x => (fn x => …))` is as deep as it looks.
#[derive(Clone, Copy, Default)]
pub struct Depth {
    brackets: usize,
    constructs: usize,
}

pub type Tokens<'a> = &'a [Token];
pub type Extra = extra::Full<Miss, (), Depth>;
/// Parsers are boxed early and often: it keeps the wasm small and the builds short.
pub type P<'a, O> = Boxed<'a, 'a, Tokens<'a>, O, Extra>;

/// A term, and its place with any brackets round it.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub value: Value,
    pub span: Span,
}

/// What a grammar reads from and builds into.
pub struct Builder<'a> {
    pub source: &'a str,
    pub tokens: &'a [Token],
    pub signature: &'a Signature,
    store: RefCell<&'a mut Store>,
    notes: RefCell<Vec<Diagnostic>>,
    fault: RefCell<Option<Diagnostic>>,
    /// The furthest word of an extension's phrase that was not there, and the index of the token in its place.
    missed: RefCell<Option<(usize, String)>>,
    /// Why the last run failed, if the text did not fit.
    last_miss: Cell<Option<Miss>>,
    /// Names that stand for whole terms.
    named_terms: &'a [(String, Value)],
}

pub struct Parsed {
    pub term: Value,
    pub notes: Vec<Diagnostic>,
}

pub struct Refusal {
    /// How many bytes of the text fitted.
    pub reached: usize,
    pub error: Diagnostic,
}

const MOST_NOTES: usize = 20;

impl<'a> Builder<'a> {
    pub fn new(source: &'a str, tokens: &'a [Token], signature: &'a Signature, store: &'a mut Store) -> Builder<'a> {
        let store = RefCell::new(store);
        Builder {
            source,
            tokens,
            signature,
            store,
            notes: RefCell::default(),
            fault: RefCell::default(),
            missed: RefCell::default(),
            last_miss: Cell::new(None),
            named_terms: &[],
        }
    }

    pub(crate) fn naming(self, named_terms: &'a [(String, Value)]) -> Builder<'a> {
        Builder { named_terms, ..self }
    }

    fn named_term(&self, token: &Token) -> Option<Term> {
        let named = self.named_terms.iter().find(|(name, _)| token.is(name));
        named.map(|&(_, value)| Term { value, span: token.span })
    }

    /// Parses all the tokens with `grammar`.
    pub fn run<'b>(&'b self, grammar: P<'b, Term>) -> Result<Parsed, Refusal> {
        let result = grammar.parse(self.tokens).into_result();
        self.last_miss.set(result.as_ref().err().and_then(|misses| misses.first().copied()));
        let (notes, fault) = (self.notes.take(), self.fault.take());
        match (result, fault) {
            (Ok(term), None) => Ok(Parsed { term: term.value, notes }),
            (Ok(_), Some(error)) => Err(Refusal { reached: self.source.len(), error }),
            (Err(misses), _) => {
                let miss = misses.first().copied().unwrap_or(Miss::new(0, 0));
                let reached = self.tokens.get(miss.at).map_or(self.source.len(), |token| token.span.start as usize);
                let declared = self.missed.take().filter(|(at, _)| *at == miss.at).map(|(_, word)| word);
                Err(Refusal { reached, error: miss.explain_wanting(declared.as_deref(), self.source, self.tokens) })
            }
        }
    }

    /// Like [`run`](Builder::run), and `hint` may add to an error, from what would have fitted there.
    pub(crate) fn run_hinting<'b>(
        &'b self,
        grammar: P<'b, Term>,
        hint: impl Fn(Miss) -> Option<String>,
    ) -> Result<Parsed, Refusal> {
        self.run(grammar).map_err(|refusal| match self.last_miss().and_then(hint) {
            Some(hint) => Refusal { error: refusal.error.hint(hint), ..refusal },
            None => refusal,
        })
    }

    pub(crate) fn last_miss(&self) -> Option<Miss> {
        self.last_miss.get()
    }

    pub(super) fn miss_declared(&self, at: usize, word: &str) {
        let mut missed = self.missed.borrow_mut();
        *missed = missed.take().filter(|(furthest, _)| *furthest >= at).or(Some((at, word.to_owned())));
    }

    /// A member of one of an extension's sorts that starts at a token, and how many tokens it takes.
    pub(super) fn declared_value(&self, sort: usize, at: usize) -> Option<(Term, usize)> {
        let mut parser =
            super::grammar::parser::Parser::for_program(self.signature.grammar()?, &self.tokens[at..], &[]);
        let found = parser.sort(sort, super::level::OPEN, 0).filter(|found| found.end > 0)?;
        let value = parser
            .phrases
            .build(found.phrase, self.signature, &mut self.store.borrow_mut(), &|_| Value::EMPTY, true)
            .ok()?;
        Some((Term { value, span: self.tokens[at].span.to(self.tokens[at + found.end - 1].span) }, found.end))
    }

    /// Whether the language has the construct that its grammar knows by this name.
    pub fn has(&self, name: &str) -> bool {
        self.signature.has_own(name)
    }

    /// The tokens after a place.
    pub fn rest(&self, span: Span) -> &'a [Token] {
        &self.tokens[self.tokens.partition_point(|token| token.span.start < span.end)..]
    }

    pub fn build(&self, con: Con, args: &[Value], span: Span) -> Term {
        Term { value: self.store.borrow_mut().term(con, args, span), span }
    }

    /// Builds a constructor that the grammar has found with [`has`](Builder::has).
    pub fn node(&self, name: &str, args: &[Term], span: Span) -> Term {
        let args: Vec<Value> = args.iter().map(|arg| arg.value).collect();
        self.build(self.signature.named(name).unwrap_or(Con::UNIT), &args, span)
    }

    pub fn name(&self, spelling: &str, span: Span) -> Term {
        Term { value: self.store.borrow_mut().name(spelling, Some(span)), span }
    }

    pub fn integer(&self, digits: &str, span: Span) -> Term {
        let number = self.store.borrow_mut().numeral(digits);
        let value = number.unwrap_or_else(|overflow| {
            self.refuse(Diagnostic::new(span, overflow.message()));
            Value::NONE
        });
        Term { value, span }
    }

    pub(super) fn leaf(&self, form: &Form, arg: Term) -> Term {
        self.build(self.signature.with_form(form).unwrap_or(Con::UNIT), &[arg.value], arg.span)
    }

    /// Says how a doubtful spelling was read. Backtracking may pass the same place twice. Call it from
    /// `validate` where the output is ignored, since chumsky then skips `map`.
    pub fn note(&self, span: Span, message: &str) {
        let mut notes = self.notes.borrow_mut();
        if notes.len() < MOST_NOTES && notes.iter().all(|note| note.span != span) {
            notes.push(Diagnostic::new(span, message));
        }
    }

    pub fn takes_notes(&self) -> bool {
        self.notes.borrow().len() < MOST_NOTES
    }

    /// Records an error in text that fits the grammar.
    pub fn refuse(&self, error: Diagnostic) {
        self.fault.borrow_mut().get_or_insert(error);
    }
}

/// One token that `accept` takes. A failure asks for `wanted`.
pub fn token<'a>(wanted: &str, accept: Box<dyn Fn(&Token) -> bool + 'a>) -> P<'a, &'a Token> {
    let wanted = Miss::flag(wanted);
    custom(move |input: &mut InputRef<'a, '_, Tokens<'a>, Extra>| {
        let at = *input.cursor().inner();
        input.next_ref().filter(|token| accept(token)).ok_or(Miss::new(at, wanted))
    })
    .boxed()
}

pub fn of_kind<'a>(kind: TokenKind, wanted: &str) -> P<'a, &'a Token> {
    token(wanted, Box::new(move |token| token.kind == kind))
}

/// Any of some keywords or symbols. A failure asks for `wanted`.
pub fn one_of<'a>(texts: &'static [&'static str], wanted: &str) -> P<'a, &'a Token> {
    token(wanted, Box::new(move |token| token.kind == TokenKind::Fixed && texts.contains(&&*token.text)))
}

/// A keyword or symbol that starts something: a failure asks for that thing.
pub fn opening<'a>(text: &'static str, wanted: &str) -> P<'a, &'a Token> {
    token(wanted, Box::new(move |token| token.kind == TokenKind::Fixed && token.text == text))
}

pub fn word<'a>(text: &'static str) -> P<'a, &'a Token> {
    opening(text, text)
}

/// `text`, and then `parser`.
pub fn after<'a>(text: &'static str, parser: &P<'a, Term>) -> P<'a, Term> {
    word(text).ignore_then(parser.clone()).boxed()
}

pub fn any_of<'a, O: 'a>(alternatives: Vec<P<'a, O>>) -> P<'a, O> {
    choice(alternatives).boxed()
}

/// The terms of several parsers, one after the other.
pub fn sequence<'a>(parts: Vec<P<'a, Term>>) -> P<'a, Vec<Term>> {
    parts.into_iter().fold(empty().to(Vec::new()).boxed(), |before, part| {
        let both = before.then(part).map(|(mut terms, term): (Vec<Term>, Term)| {
            terms.push(term);
            terms
        });
        both.boxed()
    })
}

/// A construct of the form `opener part part … closer`, whose parts are the arguments of `name`.
pub fn phrase<'a>(
    builder: &'a Builder<'a>,
    name: &'static str,
    opener: P<'a, &'a Token>,
    parts: Vec<P<'a, Term>>,
    closer: Option<P<'a, &'a Token>>,
) -> P<'a, Term> {
    let closer = closer.map_or_else(|| empty().to(None).boxed(), |closer| closer.map(Some).boxed());
    let whole = opener.then(nested(sequence(parts))).then(closer).map(move |((opener, parts), closer)| {
        let end = closer.map(|closer: &Token| closer.span).or(parts.last().map(|part| part.span));
        builder.node(name, &parts, opener.span.to(end.unwrap_or(opener.span)))
    });
    whole.boxed()
}

/// One level deeper. The limit is checked before `inner` recurses, so the call stack stays bounded.
pub fn nested<'a, O: 'a>(inner: P<'a, O>) -> P<'a, O> {
    deeper(|depth| Depth { constructs: depth.constructs + 1, ..*depth }, inner)
}

fn deeper<'a, O: 'a>(step: fn(&Depth) -> Depth, inner: P<'a, O>) -> P<'a, O> {
    let guard = custom(|input: &mut InputRef<'a, '_, Tokens<'a>, Extra>| {
        let Depth { brackets, constructs } = *input.ctx();
        let at = *input.cursor().inner();
        if brackets.max(constructs) > NESTING { Err(Miss::new(at, Miss::flag(TOO_DEEP))) } else { Ok(()) }
    });
    map_ctx::<_, O, Tokens<'a>, Extra, Extra, _>(step, guard.ignore_then(inner)).boxed()
}

/// `inner` between brackets, which add no node.
pub fn bracketed<'a>(open: P<'a, &'a Token>, inner: &P<'a, Term>, close: &'static str) -> P<'a, Term> {
    let inner = deeper(|depth| Depth { brackets: depth.brackets + 1, ..*depth }, inner.clone());
    let whole = open.then(inner).then(word(close));
    whole.map(|((open, inner), close)| Term { value: inner.value, span: open.span.to(close.span) }).boxed()
}

/// A name that a construct binds or assigns.
pub fn name<'a>(builder: &'a Builder<'a>, wanted: &str) -> P<'a, Term> {
    of_kind(TokenKind::Name, wanted).map(move |token| builder.name(&token.text, token.span)).boxed()
}

/// `sign` and a number, as one negative numeral.
pub fn negative_numeral<'a>(builder: &'a Builder<'a>, sign: &'static str, wanted: &str) -> P<'a, Term> {
    let parts = opening(sign, wanted).then(of_kind(TokenKind::Number, NUMBER));
    let integer = move |(sign, digits): (&Token, &Token)| {
        builder.integer(&format!("-{}", digits.text), sign.span.to(digits.span))
    };
    parts.map(integer).map(move |integer| builder.leaf(&Form::Numeral, integer)).boxed()
}

/// `()`.
pub fn unit<'a>(builder: &'a Builder<'a>, wanted: &str) -> P<'a, Term> {
    let parts = opening("(", wanted).then(opening(")", OPTIONAL));
    parts.map(move |(open, close)| builder.build(Con::UNIT, &[], open.span.to(close.span))).boxed()
}

/// A numeral, a variable or a one-word term, as far as the language has them.
pub fn leaf<'a>(builder: &'a Builder<'a>, wanted: &str) -> P<'a, Term> {
    let signature = builder.signature;
    let (numerals, variables) = (signature.with_form(&Form::Numeral), signature.with_form(&Form::Variable));
    let accept = move |token: &Token| match token.kind {
        TokenKind::Number => numerals.is_some(),
        TokenKind::Name if variables.is_some() => true,
        TokenKind::Name | TokenKind::Fixed => {
            signature.word(&token.text).is_some_and(|con| signature[con].sort != Sort::Command)
        }
        _ => false,
    };
    let build = move |token: &Token| match (token.kind, variables) {
        (TokenKind::Number, _) => builder.leaf(&Form::Numeral, builder.integer(&token.text, token.span)),
        (TokenKind::Name, Some(var)) => builder.build(var, &[builder.name(&token.text, token.span).value], token.span),
        _ => builder.build(signature.word(&token.text).unwrap_or(Con::UNIT), &[], token.span),
    };
    token(wanted, Box::new(accept)).map(build).boxed()
}

/// A name that a written derivation has given to a term.
pub(crate) fn named_term<'a>(builder: &'a Builder<'a>, wanted: &str) -> P<'a, Term> {
    let name = token(wanted, Box::new(move |token| builder.named_term(token).is_some()));
    name.map(move |token| builder.named_term(token).unwrap_or(Term { value: Value::NONE, span: token.span })).boxed()
}

/// A leaf, `()` or an expression in brackets.
pub fn atoms<'a>(builder: &'a Builder<'a>, expression: &P<'a, Term>, wanted: &str) -> Vec<P<'a, Term>> {
    let mut atoms = phrases(builder, Parts { expression, commands: None });
    atoms.extend((!builder.named_terms.is_empty()).then(|| named_term(builder, wanted)));
    atoms.push(leaf(builder, wanted));
    if builder.has("unit") {
        atoms.push(unit(builder, wanted));
    }
    let inside = bracketed(opening("(", wanted), expression, ")");
    atoms.push(match builder.signature.with_form(&Form::Brackets) {
        Some(con) => inside.map(move |inner| builder.build(con, &[inner.value], inner.span)).boxed(),
        None => inside,
    });
    atoms
}

/// Ties the knot of a recursive grammar.
pub fn recursively<'a>(define: impl FnOnce(P<'a, Term>) -> P<'a, Term>) -> P<'a, Term> {
    recursive(|itself| define(itself.boxed())).boxed()
}
