//! An inference rule as it was written.

use super::primitive::{Comparison, Primitive, Set};
use crate::store::{Con, Span, Value};
use crate::syntax::grammar::{Grammar, JudgementForm, Operation};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Static,
    Dynamic,
}

impl Scope {
    pub fn name(self) -> &'static str {
        match self {
            Scope::Static => "static",
            Scope::Dynamic => "dynamic",
        }
    }

    pub fn from_name(name: &str) -> Option<Scope> {
        [Scope::Static, Scope::Dynamic].into_iter().find(|scope| scope.name() == name)
    }

    pub fn other(self) -> Scope {
        if self == Scope::Static { Scope::Dynamic } else { Scope::Static }
    }
}

/// The [`Rule::con`] of a rule whose term is a metavariable. No term has this constructor.
pub(crate) const ANY_TERM: Con = Con::UNKNOWN;

/// An index into [`Rule::metas`].
pub type Meta = usize;

#[derive(Clone, Debug)]
pub struct Expr {
    pub shape: Shape,
    /// The operands of `Tree` and `Call`.
    pub args: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Meta(Meta),
    /// A small integer, or the empty environment.
    Constant(Value),
    Tree(Con),
    Call(Primitive),
}

impl Expr {
    pub fn meta(&self) -> Option<Meta> {
        if let Shape::Meta(meta) = self.shape { Some(meta) } else { None }
    }

    /// The first part, in reading order, that `wanted` accepts.
    pub fn find(&self, wanted: &dyn Fn(&Expr) -> bool) -> Option<&Expr> {
        if wanted(self) { Some(self) } else { self.args.iter().find_map(|arg| arg.find(wanted)) }
    }
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub term: Expr,
    /// The empty environment, in a language that has none.
    pub env: Expr,
    pub result: Expr,
}

/// How the two sides of a condition are joined on paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Compare(Comparison),
    Is,
    /// The judgement's own arrow, after a look-up.
    Arrow,
    In(Set),
}

/// What a condition does, given which of its metavariables are known by then.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// Both sides are known.
    Holds(Comparison),
    Member(Set),
    /// The right side is computed, and the left matched against it.
    MatchLeft,
    MatchRight,
    /// `C' = bind(f, v, C)`, where `v` mentions `C'`.
    Knot(Meta),
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub left: Expr,
    pub relation: Relation,
    /// A copy of `left` where the relation is `In`.
    pub right: Expr,
    pub test: Test,
    /// A condition after `where` stands in the rule but not in trees.
    pub drawn: bool,
}

#[derive(Clone, Debug)]
pub enum Premise {
    Derive(Judgement),
    Side(Condition),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// The comment above the rule.
    pub description: String,
    /// The constructor of the conclusion's term.
    pub con: Con,
    pub premises: Vec<Premise>,
    pub conclusion: Judgement,
    pub metas: Vec<String>,
    /// `None` for a rule of both scopes.
    pub scope: Option<Scope>,
    /// The course does not have this rule.
    pub extension: bool,
    /// Trees show how the result is computed: `σ₀(v) = 0`.
    pub worked: bool,
    /// The rule's tokens in their standard spelling, to tell whether an edit changed it.
    pub fingerprint: String,
    pub name_span: Span,
}

impl Rule {
    pub fn judgements(&self) -> impl Iterator<Item = &Judgement> {
        self.premises
            .iter()
            .filter_map(|premise| if let Premise::Derive(judgement) = premise { Some(judgement) } else { None })
    }

    /// Whether its conclusion could be about a term of this constructor.
    pub(crate) fn is_about(&self, con: Option<Con>) -> bool {
        Some(self.con) == con || self.con == ANY_TERM
    }

    /// Whether its conclusion's term could have this constructor, sorts considered.
    pub(crate) fn covers(&self, con: Con, grammar: &Grammar) -> bool {
        match self.conclusion.term.shape {
            Shape::Tree(own) => match grammar.operation(own) {
                Some(Operation::Within(sort)) => grammar.constructors(sort).contains(&con),
                _ => own == con,
            },
            _ => true,
        }
    }

    /// The form of one of its judgements, in a language file.
    pub(crate) fn form_of<'g>(&self, judgement: &Judgement, grammar: &'g Grammar) -> Option<&'g JudgementForm> {
        let con = |expr: &Expr| if let Shape::Tree(con) = expr.shape { Some(con) } else { None };
        let mut subject = &judgement.term;
        while con(subject)
            .is_some_and(|con| matches!(grammar.operation(con), Some(Operation::Within(_) | Operation::Substitute)))
        {
            subject = &subject.args[0];
        }
        grammar.form_by(con(&judgement.env), |sort| match subject.shape {
            Shape::Meta(meta) => grammar
                .sort_of(&self.metas[meta])
                .is_some_and(|own| grammar.subsets[own][sort] || grammar.closure(sort).contains(&own)),
            Shape::Tree(con) => grammar.constructors(sort).contains(&con),
            _ => true,
        })
    }

    pub(crate) fn mentions(&self, con: Con) -> bool {
        let in_expr = |expr: &Expr| expr.find(&|part| part.shape == Shape::Tree(con)).is_some();
        let in_judgement = |Judgement { term, env, result }: &Judgement| [term, env, result].into_iter().any(in_expr);
        let in_premise = |premise: &Premise| match premise {
            Premise::Derive(judgement) => in_judgement(judgement),
            Premise::Side(condition) => in_expr(&condition.left) || in_expr(&condition.right),
        };
        in_judgement(&self.conclusion) || self.premises.iter().any(in_premise)
    }

    /// Whether it makes an environment that contains itself.
    pub fn has_knot(&self) -> bool {
        self.premises.iter().any(|premise| matches!(premise, Premise::Side(side) if matches!(side.test, Test::Knot(_))))
    }

    pub fn draws_conditions(&self) -> bool {
        self.premises.iter().any(|premise| matches!(premise, Premise::Side(condition) if condition.drawn))
    }
}
