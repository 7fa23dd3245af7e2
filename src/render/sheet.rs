//! The rule sheet and the grammar, both made from what runs.

use super::{Colours, Document, Face, Figure, Legend, Printer, Row, RowKind, Style, Text};
use crate::languages::Language;
use crate::ranking::Ranking;
use crate::rules::{Premise, Rule, RuleSet, Shape};
use crate::syntax::grammar::{Members, Nonterminal, Operation, SortId};
use crate::syntax::{Associativity, Constructor, Form, Piece, Signature, Sort, level};

/// One rule as it stands on paper. `colours` colours its metavariables.
pub fn rule_figure(printer: &Printer, rule: &Rule, colours: Option<&Colours>) -> Figure {
    let mut leaf =
        |meta: usize| printer.metavariable(&rule.metas[meta]).marked(colours.map(|colours| colours.meta(meta)));
    let conclusion =
        printer.judgement_in(rule, &rule.conclusion, &mut leaf, colours.and_then(|colours| colours.result(rule)));
    let mut rows = vec![Row { label: printer.label(&rule.name), ..Row::new(None, RowKind::Judgement, conclusion) }];
    // That a type is guessed goes without saying.
    let is_guess = |premise: &&Premise| matches!(premise, Premise::Side(it) if matches!(it.left.shape, Shape::Tree(con) if printer.signature.operation(con) == Some(Operation::Guess)));
    for premise in rule.premises.iter().filter(|premise| !is_guess(premise)) {
        let text = match premise {
            Premise::Derive(judgement) => printer.judgement_in(rule, judgement, &mut leaf, None),
            Premise::Side(condition) => printer.condition(condition, &mut leaf),
        };
        rows.push(Row::new(Some(0), RowKind::Condition, text));
    }
    Figure { rows, current: None }
}

/// Every rule, with a `*` on the name of each that the course does not have.
pub fn rule_sheet(language: &'static Language, rules: &RuleSet, style: Style) -> Document {
    let language = language.host(&rules.signature);
    let store = rules.signature.new_store(language.notation.unset);
    let printer = Printer { store: &store, signature: &rules.signature, language, style, order: &[] };
    let section = |rule: &Rule| {
        let mut figure = rule_figure(&printer, rule, None);
        figure.rows[0].label.push(Face::Label, if rule.extension { " *" } else { "" });
        (figure, Legend::default())
    };
    let extended = rules.shown().any(|rule| rule.extension);
    let remarks = extended.then(|| "* An extension: the course text does not have this rule.".to_owned());
    Document { sections: rules.shown().map(section).collect(), remarks: remarks.into_iter().collect() }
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
        own.sort_by_rank(|constructor| !matches!(constructor.form, Form::Numeral | Form::Variable));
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

/// The same for a language file, whose nonterminals have their own letters. An extension adds its values.
pub(crate) fn declared_grammar(signature: &Signature) -> Vec<(String, Vec<Text>)> {
    let Some(grammar) = signature.grammar() else { return Vec::new() };
    let letter = |sort| Text::new(Face::Italic, grammar.letter(sort));
    let written = |template: &[Piece], sorts: &[SortId]| {
        let mut text = Text::default();
        for piece in template {
            match piece {
                Piece::Literal(literal) => text.push_syntax(literal, None),
                Piece::Hole { index, .. } => text.append(&letter(sorts[*index])),
            }
        }
        text
    };
    let production = |(sort, nonterminal): (SortId, &Nonterminal)| {
        let alternatives = match &nonterminal.members {
            Members::Terms(terms)
                if grammar.base.is_none()
                    || (terms.is_bare
                        && terms
                            .alternatives
                            .iter()
                            .any(|it| !it.symbols.is_empty() && signature.is_declared(it.con))) =>
            {
                let constructs = terms.alternatives.iter().map(|it| {
                    let mut holes: Vec<_> = it.holes().collect();
                    holes.sort_by_rank(|&(index, _)| index as u64);
                    (holes.len() == signature[it.con].params.len()).then(|| {
                        written(&signature[it.con].template, &holes.iter().map(|(_, sort)| *sort).collect::<Vec<_>>())
                    })
                });
                terms.includes.iter().map(|&inner| letter(inner)).chain(constructs.flatten()).collect()
            }
            _ if grammar.base.is_some() => return None,
            Members::Maps(map) => {
                let template = [
                    &map.open.template[..],
                    &map.entry.template,
                    &[Piece::Literal(", …".to_owned())],
                    &map.close.template,
                ]
                .concat();
                vec![written(&template, &[map.key, map.value])]
            }
            // The two that every language has are not worth a line.
            _ if sort + 2 >= grammar.sorts.len() => return None,
            _ => vec![Text::new(Face::Label, &grammar.describe(sort))],
        };
        Some((nonterminal.letters.join(", "), alternatives))
    };
    grammar.sorts.iter().enumerate().filter_map(production).collect()
}
