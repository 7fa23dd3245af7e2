//! What one line says.

use crate::eval::walk::Goal;
use crate::languages::Language;
use crate::reader::Glossary;
use crate::rules::{Premise, Relation, RuleSet};
use crate::store::{Span, Store, Value};
use crate::syntax::grammar::Role;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, quoted};

/// One of these stands in every side condition that is no helper's.
const RELATIONS: [&str; 11] = ["=", "!=", "<", "<=", ">", ">=", "is", "in", "∉", "fresh", "↦"];

/// How much of a part is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fill {
    Given,
    /// It has an ellipsis.
    Elided,
    /// It has a `?`, or is left out.
    Open,
}

/// A judgement. Its places count from the start of its own text.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub goal: Goal,
    pub result: Value,
    pub term_fill: Fill,
    pub env_fill: Fill,
    pub result_fill: Fill,
    pub term_span: Span,
    /// A result with its working: `σ₀(v) = 0`.
    pub worked: Option<Span>,
    /// It has every part of its form, if only as a `?`.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub enum Reading {
    Judgement(Statement),
    /// Only a rule can say what it should be.
    Condition,
    Unreadable(Diagnostic),
    /// It uses a name whose definition has the error.
    Spoilt,
}

pub struct StatementReader<'a> {
    pub language: &'static Language,
    pub rules: &'a RuleSet,
    pub signature: &'a Signature,
    pub store: &'a mut Store,
    pub glossary: Glossary,
    /// Stand for a `?` and an ellipsis, and are printed so.
    pub hole: Value,
    pub ellipsis: Value,
}

impl<'a> StatementReader<'a> {
    pub fn new(language: &'static Language, rules: &'a RuleSet, store: &'a mut Store) -> StatementReader<'a> {
        let (signature, [hole, ellipsis]) = (&rules.signature, ["?", "…"].map(|mark| store.name(mark, None)));
        StatementReader {
            language: language.host(signature),
            rules,
            signature,
            store,
            glossary: Glossary::default(),
            hole,
            ellipsis,
        }
    }

    pub fn tokens(&self, text: &str) -> Vec<Token> {
        super::tokens(text, self.language, self.signature)
    }

    /// A root must be of the chosen semantics. A line with no premises and no rule's name `may_be_condition`.
    pub fn read(&mut self, text: &str, is_root: bool, may_be_condition: bool) -> Reading {
        let judgement = self.judgement(text, is_root);
        let tokens = self.tokens(text);
        match judgement {
            Ok(statement) if statement.is_whole => Reading::Judgement(statement),
            _ if may_be_condition && self.is_condition(text, &tokens, judgement.is_ok()) => Reading::Condition,
            Ok(statement) => Reading::Judgement(statement),
            Err(_) if tokens.iter().any(|it| self.glossary.meanings(&it.text).is_some_and(<[_]>::is_empty)) => {
                Reading::Spoilt
            }
            Err(error) => self.bare_term(text).map_or(Reading::Unreadable(error), Reading::Judgement),
        }
    }

    /// `True` and `False` may stand for the language's own.
    pub fn judgement(&mut self, text: &str, is_root: bool) -> Result<Statement, Diagnostic> {
        let lowered = text.replace("True", "true").replace("False", "false");
        self.in_any_form(text, is_root).or_else(|error| {
            if lowered == text { Err(error) } else { self.in_any_form(&lowered, is_root).map_err(|_| error) }
        })
    }

    fn in_any_form(&mut self, text: &str, is_root: bool) -> Result<Statement, Diagnostic> {
        let Some(grammar) = self.signature.grammar() else { return self.built_in(text) };
        let is_allowed = |name: &str| !is_root || grammar.semantics.as_ref().is_none_or(|chosen| chosen == name);
        let has_inherited =
            grammar.forms.iter().any(|form| form.role == Role::Inherited && is_allowed(&form.semantics));
        match self.declared(grammar, text, &is_allowed) {
            declared if !has_inherited || declared.as_ref().is_ok_and(|it| it.is_whole) => declared,
            declared => self.built_in(text).or_else(|error| {
                declared.map_err(|other| if other.span.start > error.span.start { other } else { error })
            }),
        }
    }

    /// It goes by the line alone, so that a slip in the parent cannot change what the line is.
    fn is_condition(&self, text: &str, tokens: &[Token], is_partial_judgement: bool) -> bool {
        let premises = self.rules.rules.iter().flat_map(|rule| &rule.premises);
        let mut relations =
            premises.filter_map(|it| if let Premise::Side(side) = it { Some(side.relation) } else { None });
        let is_lookup = |four: &[Token]| {
            four[1].is("(")
                && four[0].span.end == four[1].span.start
                && four[3].is(")")
                && four[2].kind == TokenKind::Name
        };
        let ends_in_lookup =
            tokens.windows(5).any(|five| is_lookup(five) && ["=>", "->", "⇓", "="].contains(&&*five[4].text));
        if ends_in_lookup && relations.clone().any(|relation| relation == Relation::Arrow) {
            return true;
        }
        let forms = self
            .signature
            .grammar()
            .iter()
            .flat_map(|grammar| &grammar.forms)
            .filter(|it| it.written.could_be(tokens))
            .map(|it| it.role)
            .collect::<Vec<_>>();
        let is_helper = forms.iter().any(|role| matches!(role, Role::Helper | Role::Function));
        // The arrow of a type can give `f : A → B ∈ Γ` the shape of a step.
        let is_membership = text.contains(['∈', '∉']) || matches!(tokens, [.., word, _] if word.text == "in");
        let has_shape = !is_membership && (forms.contains(&Role::Drawn) || self.has_built_in_shape(text));
        relations.next().is_some()
            && !is_partial_judgement
            && !has_shape
            && (is_helper || tokens.iter().any(|it| RELATIONS.contains(&&*it.text)))
    }

    pub(super) fn undefined(&self, name: &str, span: Span) -> Diagnostic {
        Diagnostic::new(span, format!("{} is not defined", quoted(name)))
            .hint(format!("define it under a last line `where`, as {}", quoted(&format!("{name} = …"))))
    }
}
