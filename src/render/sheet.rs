//! The rule sheet and the grammar, both made from what runs.

use super::{Colours, Document, Face, Figure, Legend, Printer, Row, RowKind, Style, Text};
use crate::languages::Language;
use crate::rules::{Premise, Rule, RuleSet};
use crate::store::Store;
use crate::syntax::{Associativity, Constructor, Form, Piece, Signature, Sort, level};

/// One rule as it stands on paper. `colours` colours its metavariables.
pub fn rule_figure(printer: &Printer, rule: &Rule, colours: Option<&Colours>) -> Figure {
    let mut leaf =
        |meta: usize| printer.metavariable(&rule.metas[meta]).marked(colours.map(|colours| colours.meta(meta)));
    let [term, env, result] = printer.judgement_parts(&rule.conclusion, &mut leaf);
    let conclusion = printer.judgement([term, env, result.marked(colours.and_then(|colours| colours.result(rule)))]);
    let mut rows = vec![Row { label: printer.label(&rule.name), ..Row::new(None, RowKind::Judgement, conclusion) }];
    for premise in &rule.premises {
        let text = match premise {
            Premise::Derive(judgement) => printer.judgement(printer.judgement_parts(judgement, &mut leaf)),
            Premise::Side(condition) => printer.condition(condition, &mut leaf),
        };
        rows.push(Row::new(Some(0), RowKind::Condition, text));
    }
    Figure { rows, current: None }
}

/// Every rule, with a `*` on the name of each that the course does not have.
pub fn rule_sheet(language: &'static Language, rules: &RuleSet, style: Style) -> Document {
    let store = Store::new(language.notation.unset);
    let printer = Printer { store: &store, signature: &rules.signature, language, style, order: &[] };
    let section = |rule: &Rule| {
        let mut figure = rule_figure(&printer, rule, None);
        figure.rows[0].label.push(Face::Label, if rule.extension { " *" } else { "" });
        (figure, Legend::default())
    };
    let extended = rules.rules.iter().any(|rule| rule.extension);
    let remarks = extended.then(|| "* An extension: the course text does not have this rule.".to_owned());
    Document { sections: rules.rules.iter().map(section).collect(), remarks: remarks.into_iter().collect() }
}

pub(super) fn letter(sort: Sort) -> &'static str {
    match sort {
        Sort::Name | Sort::Parameter => "x",
        Sort::Numeral => "n",
        Sort::Arithmetic => "a",
        Sort::Boolean => "b",
        Sort::Command => "c",
        _ => "e",
    }
}

/// The productions, each as its nonterminal and its alternatives, and then the operators from tight to loose.
pub fn grammar(signature: &Signature) -> (Vec<(&'static str, Vec<Text>)>, Vec<String>) {
    let terms: Vec<&Constructor> =
        signature.iter().map(|(_, constructor)| constructor).filter(|constructor| constructor.is_term()).collect();
    let alternative = |constructor: &&Constructor| {
        let mut text = Text::default();
        for piece in &constructor.template {
            match piece {
                Piece::Literal(literal) => text.push_syntax(literal, None),
                Piece::Hole { index, .. } => text.push(Face::Italic, letter(constructor.params[*index])),
            }
        }
        text
    };
    let production = |sort| {
        let mut own: Vec<&Constructor> = terms.iter().copied().filter(|constructor| constructor.sort == sort).collect();
        own.sort_by_key(|constructor| !matches!(constructor.form, Form::Numeral | Form::Variable));
        let mut alternatives: Vec<Text> = own.iter().map(alternative).collect();
        if sort == Sort::Expr && !own.is_empty() && terms.iter().any(|constructor| constructor.sort == Sort::Command) {
            alternatives.extend(["a", "b"].map(|letter| Text::new(Face::Italic, letter)));
        }
        (!own.is_empty()).then_some((letter(sort), alternatives))
    };
    let productions =
        [Sort::Arithmetic, Sort::Boolean, Sort::Expr, Sort::Command].into_iter().filter_map(production).collect();
    let operator = |constructor: &Constructor| match constructor.form {
        Form::Infix(_, Associativity::Right) => {
            Some(format!("`{}` (to the right)", constructor.outline().trim_matches(['…', ' '])))
        }
        Form::Infix(..) | Form::Prefix(_) => Some(format!("`{}`", constructor.outline().trim_matches(['…', ' ']))),
        _ => (constructor.level == level::APPLY).then(|| "application".to_owned()),
    };
    let at_level = |level| {
        terms
            .iter()
            .filter(|constructor| constructor.level == level)
            .filter_map(|constructor| operator(constructor))
            .collect::<Vec<_>>()
            .join(" ")
    };
    (productions, (0..level::ATOM).rev().map(at_level).filter(|operators| !operators.is_empty()).collect())
}
