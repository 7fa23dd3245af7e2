//! The grammar of a built-in language, made from its signature, so that an extension's rules can be in its syntax.

use super::constructs::Levels;
use super::flaw::{Checked, Fault};
use super::notation::Bit;
use super::productions::{Draft, Grouping};
use crate::languages::Language;
use crate::store::{Con, Value};
use crate::syntax::grammar::{
    Alternative, Grammar, JudgementForm, Map, Members, Nonterminal, Role, SortId, Symbol, Terms, Written,
};
use crate::syntax::{Associativity, Form, Piece, Signature, Sort, level, pieces};

/// Each has its place in this list as its [`SortId`].
const SORTS: [Sort; 9] = [
    Sort::Numeral,
    Sort::Name,
    Sort::Env,
    Sort::Value,
    Sort::Parameter,
    Sort::Arithmetic,
    Sort::Boolean,
    Sort::Command,
    Sort::Expr,
];

fn id(sort: Sort) -> SortId {
    SORTS.iter().position(|own| *own == sort).unwrap_or_default()
}

/// The sorts that programs are made of.
pub(super) fn term_sorts() -> Vec<SortId> {
    (id(Sort::Arithmetic)..SORTS.len()).collect()
}

pub(super) fn term_sort(sort: SortId, grammar: &Grammar) -> Option<Sort> {
    SORTS.get(sort).copied().filter(|_| grammar.base.is_some() && sort >= id(Sort::Arithmetic))
}

impl Grammar {
    /// The parameters of an extension's functions.
    pub(crate) fn parameters(&self) -> Option<SortId> {
        self.base.map(|_| id(Sort::Parameter))
    }

    /// Whether an extension lets one sort of term stand for another, as an integer guard does.
    pub(crate) fn lets_stand(&self, found: Sort, needed: Sort) -> bool {
        self.base.is_some() && self.closure(id(needed)).contains(&id(found))
    }

    fn written(&self, template: &[Piece], sort_of: impl Fn(usize) -> SortId) -> Written {
        let symbols = |piece: &Piece| match piece {
            Piece::Literal(text) => self.symbols(text),
            &Piece::Hole { index, level } => vec![Symbol::Hole { index, sort: sort_of(index), level }],
        };
        Written { symbols: template.iter().flat_map(symbols).collect(), template: template.to_vec() }
    }
}

pub(super) fn grammar(language: &'static Language, signature: &Signature) -> Grammar {
    let mut grammar = Grammar::new(language.dialect);
    (grammar.base, grammar.numeral, grammar.variable) =
        (Some(language.id), signature.with_form(&Form::Numeral), signature.with_form(&Form::Variable));
    let (notation, has_commands) = (language.notation, signature.find(&|it| it.sort == Sort::Command).is_some());
    for sort in SORTS {
        let letters: &[&str] = match sort {
            Sort::Numeral => &["n", "m"],
            Sort::Name => &["x", "y", "X", "f"],
            Sort::Env if !language.has_env() => &[],
            Sort::Env => &[notation.env_letter, if notation.has_state() { "s" } else { "ρ" }],
            Sort::Value => &["v"],
            Sort::Parameter if signature.find(&|it| it.params.contains(&sort)).is_some() => &["p"],
            Sort::Parameter => &[],
            Sort::Expr if notation.env_letter == "E" && language.has_env() => &["e"],
            Sort::Expr => &["e", "E"],
            _ if !has_commands => &[],
            Sort::Arithmetic => &["a"],
            Sort::Boolean => &["b"],
            _ => &["c"],
        };
        let members = match sort {
            Sort::Numeral => Members::Integers { signed: true },
            Sort::Name => Members::Names,
            Sort::Env => Members::Maps(Box::new(map(language, &grammar))),
            _ => Members::Terms(terms(sort, signature, &grammar)),
        };
        grammar.sorts.push(Nonterminal { letters: letters.iter().map(|&letter| letter.to_owned()).collect(), members });
    }
    let forms: &[[Sort; 2]] = match has_commands {
        true => &[[Sort::Command, Sort::Env], [Sort::Arithmetic, Sort::Value], [Sort::Boolean, Sort::Value]],
        false => &[[Sort::Expr, Sort::Value]],
    };
    grammar.forms = forms
        .iter()
        .map(|&[subject, result]| form(notation.judgement, [subject, Sort::Env, result], &grammar))
        .collect();
    grammar
}

fn terms(sort: Sort, signature: &Signature, grammar: &Grammar) -> Terms {
    let mut terms = Terms { is_bare: matches!(sort, Sort::Value | Sort::Parameter), ..Terms::default() };
    for (con, constructor) in signature.iter().filter(|(con, it)| !it.name.is_empty() && !signature.is_dormant(*con)) {
        let is_brackets = constructor.form == Form::Brackets && matches!(sort, Sort::Arithmetic | Sort::Boolean);
        let is_constant = terms.is_bare && Con::CONSTANTS.contains(&con) && (sort == Sort::Value || con == Con::UNIT);
        match constructor.form {
            _ if constructor.sort != sort && !is_brackets && !is_constant => {}
            Form::Numeral | Form::Variable => terms.includes.push(id(constructor.params[0])),
            _ => {
                let symbols = grammar
                    .written(&constructor.template, |index| {
                        id(if is_brackets { sort } else { constructor.params[index] })
                    })
                    .symbols;
                terms.alternatives.extend((!symbols.is_empty()).then_some(Alternative {
                    con,
                    symbols,
                    level: constructor.level,
                    stands_alone: false,
                }));
            }
        }
    }
    terms.includes.extend(terms.is_bare.then_some(id(if sort == Sort::Value { Sort::Numeral } else { Sort::Name })));
    terms
}

fn map(language: &Language, grammar: &Grammar) -> Map {
    let notation = language.notation;
    let value = id(if notation.has_state() { Sort::Numeral } else { Sort::Value });
    let written =
        |template: &str| grammar.written(&pieces(template), |index| if index == 0 { id(Sort::Name) } else { value });
    let appended = notation.bind.strip_prefix("{2}, ");
    Map {
        key: id(Sort::Name),
        value,
        base: Value::EMPTY,
        open: written(if appended.is_some() { "" } else { "{" }),
        close: written(if appended.is_some() { "" } else { "}" }),
        empty: written(notation.empty),
        entry: written(appended.unwrap_or("{0} ↦ {1}")),
        update: pieces(notation.bind),
        is_state: notation.has_state(),
        defaults_to_zero: false,
        joiner: None,
    }
}

/// `template` and `sorts` are of the term, the environment and the result.
fn form(template: &str, sorts: [Sort; 3], grammar: &Grammar) -> JudgementForm {
    let (mut template, mut order) = (pieces(template), Vec::new());
    for piece in &mut template {
        if let Piece::Hole { index, .. } = piece {
            order.push(std::mem::replace(index, order.len()));
        }
    }
    let holes = |part: usize| order.iter().position(|&own| own == part).into_iter().collect::<Vec<_>>();
    JudgementForm {
        semantics: super::DEFAULT_SEMANTICS.to_owned(),
        role: Role::Inherited,
        written: grammar.written(&template, |hole| id(sorts[order[hole]])),
        sorts: order.iter().map(|&part| id(sorts[part])).collect(),
        subject: holes(0)[0],
        context: holes(1),
        outputs: holes(2),
        pack_context: None,
        pack_outputs: None,
        context_written: Written::default(),
        outputs_written: Written::default(),
        transition: None,
    }
}

/// How the built-in parser is to read a new term: as one of its operators, or else as a phrase.
pub(super) fn construct(sort: SortId, draft: &Draft, grammar: &Grammar) -> Checked<(Form, Levels)> {
    let refuse = |what| Err(Fault::NotInExtension(what).at(draft.notation.span));
    let is_term = |sort: SortId| term_sort(sort, grammar).is_some();
    let is_readable = |(_, sort): (&str, SortId)| {
        is_term(sort)
            || grammar.is_inferred(sort)
            || matches!(grammar.sorts[sort].members, Members::Names | Members::Integers { .. })
    };
    if !is_term(sort) || !draft.notation.holes().all(is_readable) {
        return refuse("terms of a new nonterminal");
    }
    let is_command = sort == id(Sort::Command);
    let token =
        |text: &str| if let [Symbol::Token(token)] = &grammar.symbols(text)[..] { Some(token.clone()) } else { None };
    let ranked = |usual: u8| draft.rank.map_or(usual, |rank| rank.clamp(2.0, f64::from(level::APPLY - 2)) as u8);
    let mut holes = vec![level::OPEN; draft.notation.holes().count()];
    let (form, own) = match draft.notation.parts()[..] {
        [Bit::Hole { sort: left, .. }, Bit::Literal(sign), Bit::Hole { sort: right, .. }]
            if is_term(*left) && is_term(*right) =>
        {
            let Some(sign) = token(sign) else { return refuse("an operator of several words") };
            let to_the_right = draft.grouping == Some(Grouping::Right);
            let own = ranked(if *left == sort { level::SUM } else { level::COMPARE });
            holes =
                if is_command { vec![2, 2] } else { vec![own + u8::from(to_the_right), own + u8::from(!to_the_right)] };
            match is_command {
                true => (Form::Phrase, level::OPEN),
                false => {
                    (Form::Infix(sign, if to_the_right { Associativity::Right } else { Associativity::Left }), own)
                }
            }
        }
        [Bit::Hole { sort: first, .. }, ..] if is_term(*first) => {
            return refuse("a phrase that starts with a term and is no binary operator");
        }
        [Bit::Literal(sign), Bit::Hole { sort: operand, .. }]
            if is_term(*operand) && !is_command && token(sign).is_some() =>
        {
            holes[0] = level::APPLY + 1;
            (Form::Prefix(token(sign).unwrap_or_default()), ranked(level::NEGATE))
        }
        [Bit::Literal(_)] => (Form::Word, level::ATOM),
        [.., Bit::Hole { sort: last, .. }] if is_command && *last == sort => {
            holes.pop();
            holes.push(1);
            (Form::Phrase, 1)
        }
        [.., Bit::Hole { sort: last, .. }] if is_term(*last) => {
            (Form::Phrase, if is_command { 2 } else { level::OPEN })
        }
        _ => (Form::Phrase, level::ATOM),
    };
    Ok((form, Levels { own, holes }))
}
