//! Sets the expressions of a rule: with its metavariables, or with the values that they have at a node.

use super::printer::fill;
use super::{Face, Mark, Printer, Text};
use crate::rules::primitive::{Comparison, FUNCTIONS, Primitive};
use crate::rules::{Condition, Expr, Judgement, Meta, Relation, Rule, Shape};
use crate::store::{Arithmetic, Value};
use crate::syntax::grammar::Operation;
use crate::syntax::{Piece, level, pieces};

/// A language file may spell these letters by their names.
#[rustfmt::skip]
const GREEK: [(&str, &str); 14] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("eta", "η"), ("theta", "θ"), ("kappa", "κ"),
    ("mu", "μ"), ("rho", "ρ"), ("tau", "τ"), ("phi", "φ"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Sigma", "Σ"),
];

/// Sets a metavariable.
pub type Leaf<'l> = &'l mut dyn FnMut(Meta) -> Text;

/// The colour of each metavariable of a rule. Environments and results keep theirs from rule to rule.
pub struct Colours {
    metas: Vec<Mark>,
}

impl Colours {
    const ENV: Mark = Mark::Meta(1);
    pub const RESULT: Mark = Mark::Meta(2);
    const OTHERS: [u8; 6] = [0, 3, 4, 5, 6, 7];

    pub fn of(rule: &Rule) -> Colours {
        let mut metas = vec![None; rule.metas.len()];
        for (expr, mark) in [(&rule.conclusion.result, Colours::RESULT), (&rule.conclusion.env, Colours::ENV)] {
            expr.meta().into_iter().for_each(|meta| metas[meta] = Some(mark));
        }
        let mut others = Colours::OTHERS.into_iter().cycle().map(Mark::Meta);
        Colours { metas: metas.into_iter().filter_map(|mark| mark.or_else(|| others.next())).collect() }
    }

    pub fn meta(&self, meta: Meta) -> Mark {
        self.metas[meta]
    }

    /// The colour of an expression that is just a metavariable.
    pub fn plain(&self, expr: &Expr) -> Option<Mark> {
        expr.meta().map(|meta| self.meta(meta))
    }

    pub fn result(&self, rule: &Rule) -> Option<Mark> {
        self.plain(&rule.conclusion.result).or(Some(Colours::RESULT))
    }
}

pub(super) fn operator(primitive: Primitive) -> (&'static str, u8) {
    match primitive {
        Primitive::Arithmetic(Arithmetic::Add) => (" + ", level::SUM),
        Primitive::Arithmetic(Arithmetic::Subtract) => (" − ", level::SUM),
        Primitive::Arithmetic(Arithmetic::Multiply) => (" × ", level::PRODUCT),
        Primitive::Arithmetic(Arithmetic::Remainder) => (" % ", level::PRODUCT),
        Primitive::Arithmetic(_) => (" / ", level::PRODUCT),
        Primitive::Compare(comparison) => (comparison.symbol(), level::COMPARE),
        Primitive::And => (" ∧ ", level::AND),
        Primitive::Or => (" ∨ ", level::OR),
        _ => ("", level::ATOM),
    }
}

fn follows_sign(shape: Shape, operand: usize) -> bool {
    matches!((shape, operand), (Shape::Call(Primitive::Negate), 0) | (Shape::Call(Primitive::Arithmetic(_)), 1))
}

/// Brackets an operand that starts with a sign of its own: `3 − (-6)`.
fn unsigned(operand: Text) -> Text {
    if !operand.runs.first().is_some_and(|run| run.text.starts_with(['-', '−'])) {
        return operand;
    }
    let mut text = Text::new(Face::Math, "(");
    text.append(&operand);
    text.push(Face::Math, ")");
    text
}

impl Printer<'_> {
    /// `E1'` as E₁′. In IMP, `s` is σ.
    pub fn metavariable(&self, name: &str) -> Text {
        let stem = name.trim_end_matches('\'');
        let letters = stem.trim_end_matches(|character: char| character.is_ascii_digit());
        let is_own = self.signature.own_grammar().is_some();
        let (word, below) = letters.split_once('_').filter(|_| is_own).unwrap_or((letters.trim_end_matches('_'), ""));
        let greek = GREEK.iter().filter(|_| is_own).find(|(name, _)| *name == word).map(|(_, letter)| *letter);
        let shown = match word {
            "sigma" => "σ",
            "s" if self.notation().has_state() && !is_own => "σ",
            other => greek.unwrap_or(other),
        };
        let mut text = Text::new(Face::Italic, shown);
        text.push(Face::Subscript, below);
        text.push(Face::Subscript, &stem[letters.len()..]);
        text.push(Face::Math, &"′".repeat(name.len() - stem.len()).replace("′′", "″"));
        text
    }

    pub fn formula(&self, expr: &Expr, leaf: Leaf) -> Text {
        self.formula_within(expr, level::OPEN, leaf)
    }

    /// The formula with the values of `slots` in place of its metavariables.
    pub fn instance(&self, expr: &Expr, slots: &[Value]) -> Text {
        self.formula(expr, &mut |meta| self.value(slots[meta]))
    }

    pub(super) fn judgement_parts(&self, judgement: &Judgement, leaf: Leaf) -> [Text; 3] {
        [&judgement.term, &judgement.env, &judgement.result].map(|expr| self.formula(expr, leaf))
    }

    pub fn condition(&self, condition: &Condition, leaf: Leaf) -> Text {
        if let Some(statement) = self.statement(condition, leaf) {
            return statement;
        }
        let mut text = self.formula_within(&condition.left, level::SUM, leaf);
        match condition.relation {
            Relation::In(set) => {
                text.push_math(&format!(" ∈ {}", set.name()));
                return text;
            }
            Relation::Compare(comparison) => text.push(Face::Math, comparison.symbol()),
            Relation::Is => text.push(Face::Math, " is "),
            Relation::Arrow => text.push(Face::Math, &format!(" {} ", self.notation().arrow)),
        }
        let is_comparison = matches!(condition.right.shape, Shape::Call(Primitive::Compare(_)));
        let bracketed = is_comparison && condition.relation == Relation::Compare(Comparison::Equal);
        text.append(&self.formula_within(&condition.right, if bracketed { level::SUM } else { level::OPEN }, leaf));
        text
    }

    fn formula_within(&self, expr: &Expr, least: u8, leaf: Leaf) -> Text {
        let (template, own, is_code) = match expr.shape {
            Shape::Meta(meta) => return leaf(meta),
            Shape::Constant(value) => return self.value(value),
            Shape::Tree(con) if matches!(self.signature.operation(con), Some(Operation::Within(_))) => {
                return self.formula_within(&expr.args[0], least, leaf);
            }
            Shape::Tree(con) => match &self.signature[con] {
                constructor if !constructor.is_term() => (constructor.template.clone(), constructor.level, false),
                constructor if Value::constant(con).is_some() => (constructor.template.clone(), level::ATOM, false),
                constructor if self.style.ast || self.notation().rules_as_ast => {
                    (constructor.ast_template(), level::ATOM, true)
                }
                constructor => (constructor.template.clone(), constructor.level, true),
            },
            Shape::Call(primitive) => {
                let (template, own) = self.call_template(primitive);
                (pieces(&template), own, false)
            }
        };
        let bracket_face = if is_code { Face::Code } else { Face::Math };
        let mut text = Text::new(bracket_face, if own < least { "(" } else { "" });
        for piece in &template {
            match piece {
                Piece::Literal(literal) if is_code => text.push_syntax(literal, None),
                Piece::Literal(literal)
                    if self.signature.own_grammar().is_some()
                        || matches!(expr.shape, Shape::Tree(con) if self.signature.grammar().is_some() && self.signature.is_declared(con)) =>
                {
                    text.push_notation(literal)
                }
                Piece::Literal(_) => fill(&mut text, std::slice::from_ref(piece), &[]),
                Piece::Hole { index, level } => {
                    let operand = self.formula_within(&expr.args[*index], *level, leaf);
                    text.append(&if follows_sign(expr.shape, *index) { unsigned(operand) } else { operand });
                }
            }
        }
        text.push(bracket_face, if own < least { ")" } else { "" });
        text
    }

    fn call_template(&self, primitive: Primitive) -> (String, u8) {
        let template = match primitive {
            Primitive::Arithmetic(Arithmetic::FloorDivide) => "⌊{0:60} / {1:61}⌋".to_owned(),
            Primitive::Negate => "−{0:100}".to_owned(),
            Primitive::Not => "¬{0:100}".to_owned(),
            Primitive::Lookup => self.notation().lookup.to_owned(),
            Primitive::Bind => self.notation().bind.to_owned(),
            Primitive::Restore => self.notation().bind.replace(
                "{1}",
                &self.notation().lookup.replace("{1}", "{x}").replace("{0}", "{1}").replace("{x}", "{0}"),
            ),
            Primitive::Numeral(_) => format!(
                "{}({{0}})",
                FUNCTIONS.iter().find(|(_, own, _)| *own == primitive).map_or("", |(name, ..)| name)
            ),
            _ => {
                let (symbol, own) = operator(primitive);
                return (format!("{{0:{own}}}{symbol}{{1:{}}}", own + 1), own);
            }
        };
        (template, level::ATOM)
    }
}
