//! What one line says.

use crate::eval::walk::Goal;
use crate::languages::Language;
use crate::reader::{Glossary, outside};
use crate::rules::{Premise, Relation, RuleSet};
use crate::store::{Span, Store, Value};
use crate::syntax::grammar::{Grammar, JudgementForm, Role, Symbol};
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
    /// A name that leaves one of its parts open.
    pub undefined: Option<Value>,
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
    /// A bare letter was taken for the state in which every variable is 0.
    pub assumes_zeros: bool,
    /// In the line in hand.
    pub(super) undefined: Option<Value>,
    /// That of the last root.
    semantics: Option<&'a str>,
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
            assumes_zeros: false,
            undefined: None,
            semantics: None,
        }
    }

    pub fn tokens(&self, text: &str) -> Vec<Token> {
        super::tokens(text, self.language, self.signature)
    }

    /// A root must be of the chosen semantics. A line with no premises and no rule's name `may_be_condition`.
    pub fn read(&mut self, text: &str, is_root: bool, may_be_condition: bool) -> Reading {
        let judgement = self.judgement(text, is_root);
        let tokens = self.tokens(text);
        if let (Ok(Statement { goal, .. }), Some(grammar), true) = (&judgement, self.signature.grammar(), is_root) {
            self.semantics = grammar.form_of(self.store, goal.term, goal.env).map(|form| form.semantics.as_str());
        }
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
        match self.in_any_form(text, is_root) {
            Ok(statement) if statement.undefined.is_none() => Ok(statement),
            first if lowered == text => first,
            first => self.in_any_form(&lowered, is_root).or(first),
        }
    }

    fn in_any_form(&mut self, text: &str, is_root: bool) -> Result<Statement, Diagnostic> {
        let Some(grammar) = self.signature.grammar() else { return self.built_in(text) };
        let is_allowed = |name: &str| !is_root || grammar.semantics.as_ref().is_none_or(|chosen| chosen == name);
        let has_inherited =
            grammar.forms.iter().any(|form| form.role == Role::Inherited && is_allowed(&form.semantics));
        match self.declared(grammar, text, &is_allowed) {
            declared if !has_inherited || declared.as_ref().is_ok_and(|it| it.is_whole) => declared,
            declared => self.built_in(text).or_else(|error| {
                let tokens = grammar.tokens(text, 0);
                let has_shape =
                    grammar.forms.iter().any(|form| form.role == Role::Drawn && form.written.could_be(&tokens));
                declared.map_err(|other| if has_shape || other.span.start > error.span.start { other } else { error })
            }),
        }
    }

    /// Whether the line has, outside all brackets, the arrow or a like word of a judgement such as the root is.
    fn has_arrow(&self, tokens: &[Token]) -> bool {
        let forms = self.signature.grammar().into_iter().flat_map(Grammar::drawn_forms);
        let symbols: Vec<&Symbol> = forms
            .filter(|form| self.semantics.is_none_or(|name| name == form.semantics))
            .flat_map(|form| &form.written.symbols)
            .collect();
        let is_own = |token: &Token| symbols.iter().any(|it| matches!(it, Symbol::Token(text) if token.text == *text));
        let is_telling = |token: &Token| !RELATIONS.contains(&&*token.text) && !",;:/()[]{}".contains(&*token.text);
        outside(tokens).any(|at| is_own(&tokens[at]) && is_telling(&tokens[at]))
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
        let is_helper =
            |form: &JudgementForm| matches!(form.role, Role::Helper | Role::Function) && form.written.could_be(tokens);
        let is_helper = self.signature.grammar().is_some_and(|grammar| grammar.forms.iter().any(is_helper));
        // The arrow of a type can give `f : A → B ∈ Γ` the shape of a step.
        let is_membership = text.contains(['∈', '∉']) || matches!(tokens, [.., word, _] if word.text == "in");
        let has_shape = !is_membership && !is_helper && (self.has_arrow(tokens) || self.has_built_in_shape(text));
        relations.next().is_some()
            && !is_partial_judgement
            && !has_shape
            && (is_helper || tokens.iter().any(|it| RELATIONS.contains(&&*it.text)))
    }

    /// Whether a text is one name that nothing defines.
    pub(super) fn is_undefined(&self, text: &str) -> bool {
        matches!(&self.tokens(text)[..], [name] if name.kind == TokenKind::Name && self.glossary.meanings(&name.text).is_none())
    }

    /// It stands for itself until it is defined.
    pub(super) fn note_undefined(&mut self, name: &str) -> Value {
        *self.undefined.insert(self.store.name(name, None))
    }
}

pub fn undefined(name: &str, span: Span) -> Diagnostic {
    let hint = format!("define it under a last line `where`, as {}", quoted(&format!("{name} = …")));
    Diagnostic::new(span, format!("{} is not defined", quoted(name))).hint(hint)
}
