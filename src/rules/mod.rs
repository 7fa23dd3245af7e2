//! The rule format: parsed, checked and compiled once. `docs/rules.md` describes it.

mod check;
pub mod compile;
mod cursor;
mod declare;
mod exclusion;
mod formula;
mod index;
mod layout;
pub mod primitive;
mod rule;

pub(crate) use index::{Book, RuleIndex};
pub use layout::{FORMAT_VERSION, LEXICON, for_scope};
pub(crate) use rule::ANY_TERM;
pub use rule::{Condition, Expr, Judgement, Meta, Premise, Relation, Rule, Scope, Shape, Test};

use crate::eval::walk::Goal;
use crate::store::{Con, Span, Store};
use crate::syntax::token::{self, Dialect};
use crate::syntax::{Diagnostic, Place, Signature, within_size};
use compile::Code;

/// What a rule file starts from.
pub struct Setting<'a> {
    pub signature: Signature,
    pub dialect: &'a Dialect,
    /// Whether judgements have an environment.
    pub has_env: bool,
    pub scope: Scope,
}

/// The rules of one language under one scope, ready to run.
#[derive(Clone)]
pub struct RuleSet {
    /// The language's constructors, and those that the file declares.
    pub signature: Signature,
    pub rules: Vec<Rule>,
    pub code: Code,
    pub warnings: Vec<Diagnostic>,
}

impl RuleSet {
    pub fn read(text: &str, setting: Setting) -> Result<RuleSet, Diagnostic> {
        RuleSet::build(text, setting).map_err(|error| error.about(Place::Rules))
    }

    fn build(text: &str, setting: Setting) -> Result<RuleSet, Diagnostic> {
        within_size(text, "rule file")?;
        let Setting { mut signature, dialect, has_env, scope } = setting;
        let tokens = token::tokens(text, &LEXICON, &[]);
        let file = layout::split(text, &tokens)?;
        let mut declared: Vec<(Con, Span)> = Vec::new();
        for line in &file.declarations {
            let span = line[0].span;
            declared.extend(declare::declare(text, line, &mut signature, dialect)?.map(|con| (con, span)));
        }
        let mut rules: Vec<Rule> = Vec::new();
        for block in &file.rules {
            let mut rule = formula::rule(text, block, &signature, has_env)?;
            check::order_of_knowledge(&mut rule)?;
            if rule.scope.is_none_or(|own| own == scope) {
                check::name_is_new(&rule, &rules, text)?;
                rules.push(rule);
            }
        }
        let is_dormant = |&con: &Con| !signature[con].is_term() && !rules.iter().any(|rule| rule.mentions(con));
        signature.set_dormant(declared.iter().map(|(con, _)| *con).filter(is_dormant).collect());
        let warnings = check::uncovered(&rules, &signature, &declared);
        let code = compile::compile(&rules, &signature)?;
        signature.index = RuleIndex::of(&rules).into();
        Ok(RuleSet { signature, rules, code, warnings })
    }

    /// The rules whose conclusion is about a term of this constructor, with their indices.
    pub fn about(&self, con: Option<Con>) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate().filter(move |(_, rule)| rule.is_about(con))
    }

    /// The same for a goal. Of a language file's rules, only those of its judgement form.
    pub(crate) fn for_goal(&self, store: &Store, Goal { term, env }: Goal) -> Vec<usize> {
        let form = self.signature.grammar().and_then(|grammar| Some((grammar, grammar.form_of(store, term, env)?)));
        let has_form = |rule: &Rule| {
            form.is_none_or(|(grammar, form)| {
                rule.form_of(&rule.conclusion, grammar).is_some_and(|own| std::ptr::eq(own, form))
            })
        };
        self.about(store.con(term)).filter(|(_, rule)| has_form(rule)).map(|(index, _)| index).collect()
    }

    /// The rules of the semantics that was chosen, or else all.
    pub(crate) fn shown(&self) -> impl Iterator<Item = &Rule> {
        let chosen = self.signature.grammar().and_then(|grammar| Some((grammar, grammar.semantics.as_ref()?)));
        let is_shown = move |rule: &&Rule| {
            chosen.is_none_or(|(grammar, name)| {
                rule.form_of(&rule.conclusion, grammar).is_none_or(|form| form.semantics == *name)
            })
        };
        self.rules.iter().filter(is_shown)
    }

    pub(crate) fn book(&self) -> Book<'_> {
        Book { rules: &self.rules, index: &self.signature.index }
    }

    /// In order.
    pub(crate) fn semantics_names(&self) -> Vec<&str> {
        self.signature.grammar().map_or(vec![crate::files::DEFAULT_SEMANTICS], |grammar| grammar.semantics_names())
    }

    /// Whether the solver must run these rules.
    pub(crate) fn needs_search(&self) -> bool {
        self.signature.grammar().is_some_and(|grammar| grammar.needs_search)
    }
}
