//! Makes a constructor of each production, with its level, its brackets and what it binds.

use super::builtin;
use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::kinship::{Bone, Kinship};
use super::notation::Bit;
use super::productions::{Draft, Grouping};
use crate::limits::HOLES;
use crate::ranking::Ranking;
use crate::store::{Con, Span};
use crate::syntax::grammar::{Alternative, Grammar, Members, SortId, Symbol};
use crate::syntax::token::starts_name;
use crate::syntax::{Binder, Constructor, Form, Piece, Signature, Sort, level};

/// The first level of a nonterminal. Each later one is two less, which leaves room for the operands.
const TIGHTEST: u8 = 90;
const MOST_LEVELS: usize = TIGHTEST as usize / 2 - 1;

const BEFORE_A_BODY: [&str; 6] = ["in", ".", "->", "→", "=>", "⇒"];

/// For the ASTs of constructs that have no keyword.
const NAMES: [(&str, &str); 16] = [
    ("+", "plus"),
    ("-", "minus"),
    ("*", "times"),
    ("/", "div"),
    ("<", "less"),
    ("<=", "le"),
    ("=", "eq"),
    (";", "seq"),
    (":=", "assign"),
    ("::", "cons"),
    (",", "pair"),
    ("&&", "and"),
    ("||", "or"),
    ("λ", "abs"),
    ("->", "arrow"),
    ("]", "list"),
];

/// Each set of arguments, by its bits. A [`Binder`] must borrow its list for ever.
static ARGUMENT_SETS: [[usize; HOLES]; 1 << HOLES] = {
    let mut sets = [[0; HOLES]; 1 << HOLES];
    let mut bits = 0;
    while bits < sets.len() {
        let (mut argument, mut count) = (0, 0);
        while argument < HOLES {
            if bits >> argument & 1 == 1 {
                sets[bits][count] = argument;
                count += 1;
            }
            argument += 1;
        }
        bits += 1;
    }
    sets
};

/// How tightly a construct binds, and how tightly each of its parts must.
pub(super) struct Levels {
    pub own: u8,
    pub holes: Vec<u8>,
}

/// Returns where each new constructor was declared.
pub(super) fn add(
    drafts: &[Vec<Draft>],
    kinship: &Kinship,
    grammar: &mut Grammar,
    signature: &mut Signature,
) -> Checked<Vec<(Con, Span)>> {
    for (sort, own) in grammar.sorts.iter_mut().enumerate() {
        if let Members::Terms(terms) = &mut own.members {
            terms.is_bare = !kinship.is_term[sort];
        }
    }
    let mut order: Vec<SortId> = (0..drafts.len()).collect();
    order.sort_by_rank(|&sort| kinship.wider[sort].is_some());
    let mut made: Vec<(SortId, &[Bone], Con)> = Vec::new();
    let mut places: Vec<(Con, Span)> = Vec::new();
    for sort in order {
        check_binders(&drafts[sort])?;
        let shared_with = kinship.wider[sort].map(|wide| grammar.closure(wide)).unwrap_or_default();
        for (draft, skeleton) in drafts[sort].iter().zip(&kinship.skeletons[sort]) {
            let is_word = draft.notation.holes().next().is_none();
            let is_shared = |other: SortId| {
                shared_with.contains(&other) || (is_word && kinship.is_term[other] == kinship.is_term[sort])
            };
            let con = match made.iter().find(|(other, bones, _)| bones == skeleton && is_shared(*other)) {
                Some(&(.., con)) => con,
                None => {
                    let con = register(constructor(sort, draft, &drafts[sort], grammar)?, signature);
                    places.extend(places.iter().all(|&(known, _)| known != con).then_some((con, draft.notation.span)));
                    con
                }
            };
            made.push((sort, skeleton, con));
            let hole_levels = signature[con]
                .template
                .iter()
                .filter_map(|piece| if let Piece::Hole { level, .. } = piece { Some(*level) } else { None });
            let symbols = draft.notation.written(grammar, &hole_levels.collect::<Vec<_>>()).symbols;
            let alternative = Alternative {
                con,
                symbols,
                level: signature[con].level,
                stands_alone: draft.grouping == Some(Grouping::Never),
            };
            if let Members::Terms(terms) = &mut grammar.sorts[sort].members {
                terms.alternatives.push(alternative);
            }
        }
    }
    Ok(places)
}

/// `true` and `false` are the truths that rules compute with.
fn register(mut constructor: Constructor, signature: &mut Signature) -> Con {
    let truth = [Con::TRUE, Con::FALSE].into_iter().find(|&con| signature[con].template == constructor.template);
    if let Some(con) = truth {
        if constructor.is_term() {
            signature.replace(con, constructor);
        }
        return con;
    }
    let stem = constructor.name.clone();
    for number in 2.. {
        if signature.named(&constructor.name).is_none() {
            break;
        }
        constructor.name = format!("{stem}{number}");
    }
    signature.add(constructor)
}

fn constructor(sort: SortId, draft: &Draft, siblings: &[Draft], grammar: &Grammar) -> Checked<Constructor> {
    let is_term = |sort: SortId| grammar.terms(sort).is_some_and(|terms| !terms.is_bare);
    let param = |(_, sort): (&str, SortId)| match grammar.sorts[sort].members {
        Members::Integers { .. } => Sort::Numeral,
        Members::Names | Members::Locations(_) => Sort::Name,
        Members::Maps(_) => Sort::Env,
        Members::Terms(_) if is_term(sort) => builtin::term_sort(sort, grammar).unwrap_or(Sort::Expr),
        Members::Terms(_) => Sort::Value,
    };
    let params: Vec<Sort> = draft.notation.holes().map(param).collect();
    if draft.ends() == [Some(sort); 2] && draft.grouping.is_none() {
        return Err(ambiguous(draft, grammar.letter(sort)).at(draft.notation.span));
    }
    let (form, levels) = match is_term(sort) {
        true if grammar.base.is_some() => builtin::construct(sort, draft, grammar)?,
        true => (if params.is_empty() { Form::Word } else { Form::Phrase }, levels(sort, draft, siblings, grammar)?),
        false
            if params.contains(&Sort::Env)
                || (params.contains(&Sort::Name) && draft.notation.holes().any(|(_, sort)| is_term(sort))) =>
        {
            (Form::Function, levels(sort, draft, siblings, grammar)?)
        }
        false => (Form::Data, levels(sort, draft, siblings, grammar)?),
    };
    let written = draft.notation.written(grammar, &levels.holes);
    let mut constructor = Constructor::new(&name(&written.symbols), form, &params, "");
    (constructor.template, constructor.level) = (written.template, levels.own);
    constructor.binders = draft.binds.iter().filter_map(|&attribute| binder(attribute, draft)).collect();
    constructor.sort = builtin::term_sort(sort, grammar).unwrap_or(constructor.sort);
    Ok(constructor)
}

fn ambiguous(draft: &Draft, operand: &str) -> Fault {
    let between = &draft.notation.bits[1..draft.notation.bits.len() - 1];
    let shown = between.iter().map(|bit| match bit {
        Bit::Literal(text) | Bit::Hole { name: text, .. } => text.as_str(),
        _ => " ",
    });
    Fault::NoAssociativity { operand: operand.to_owned(), operator: shown.collect() }
}

fn name(symbols: &[Symbol]) -> String {
    let tokens = || {
        symbols.iter().filter_map(|symbol| if let Symbol::Token(text) = symbol { Some(text.as_str()) } else { None })
    };
    let words: Vec<&str> =
        tokens().filter(|text| text.starts_with(|first: char| starts_name(first) || first.is_ascii_digit())).collect();
    let leading = symbols.iter().take_while(|symbol| matches!(symbol, Symbol::Token(_))).count();
    let known = || tokens().find_map(|text| NAMES.iter().find(|(sign, _)| *sign == text)).map(|(_, name)| *name);
    match words.is_empty() {
        true => known().unwrap_or(if tokens().next().is_none() { "apply" } else { "op" }).to_owned(),
        false => words[..leading.clamp(1, words.len())].concat(),
    }
}

fn levels(sort: SortId, draft: &Draft, siblings: &[Draft], grammar: &Grammar) -> Checked<Levels> {
    let mut tighter: Vec<f64> = Vec::new();
    for rank in siblings.iter().filter_map(|it| it.rank).filter(|&rank| Some(rank) > draft.rank) {
        tighter.extend((!tighter.contains(&rank)).then_some(rank));
    }
    if tighter.len() >= MOST_LEVELS {
        return Err(Fault::too_many("levels", MOST_LEVELS).at(draft.notation.span));
    }
    // The body of a `let` or a function reaches over the operators of its own level too.
    let has_body = matches!(draft.notation.parts()[..], [Bit::Literal(_), .., Bit::Literal(sign), Bit::Hole { .. }] if BEFORE_A_BODY.contains(&sign.as_str()));
    let own = TIGHTEST - 2 * tighter.len() as u8 - u8::from(has_body);
    let [first, last] =
        draft.ends().map(|end| end.filter(|&end| grammar.terms(end).is_some() || grammar.map(end).is_some()));
    let mut holes = vec![level::OPEN; draft.notation.holes().count()];
    if first == Some(sort) {
        holes[0] = own + u8::from(last == first && draft.grouping != Some(Grouping::Left));
    }
    if let Some(hole) = holes.last_mut().filter(|_| last == Some(sort)) {
        // A prefix reaches over the operators of its own level only if they group to the right.
        let meets_operator =
            |it: &Draft| it.rank == draft.rank && it.ends()[0] == Some(sort) && it.grouping != Some(Grouping::Right);
        *hole = own
            + u8::from(draft.grouping == Some(Grouping::Never) || (!has_body && siblings.iter().any(meets_operator)));
    }
    // `λx. e` among the values of `e` reaches as far as any `e` does.
    let is_wider = |end: SortId| end != sort && grammar.closure(end).contains(&sort);
    let own = match (first, last) {
        (None, None) => level::ATOM,
        _ if first.is_some_and(is_wider) || last.is_some_and(is_wider) => 1,
        _ => own,
    };
    Ok(Levels { own, holes })
}

/// `binds x in e1 e2`, if the production has those parts.
fn binder(attribute: Excerpt, draft: &Draft) -> Option<Binder> {
    let index = |word: Excerpt| {
        let mut found = draft.notation.holes().enumerate().filter(|(_, (name, _))| *name == word.text);
        found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
    };
    let (name, over) = attribute.after("binds")?.split_once(" in ")?;
    let bits = over.words().try_fold(0usize, |bits, word| Some(bits | 1 << index(word)?))?;
    Some(Binder { name: index(name)?, over: &ARGUMENT_SETS[bits][..bits.count_ones() as usize] })
}

fn check_binders(drafts: &[Draft]) -> Checked<()> {
    let is_used = |attribute: &Excerpt| {
        drafts.iter().any(|draft| {
            draft.binds.iter().any(|own| own.start == attribute.start) && binder(*attribute, draft).is_some()
        })
    };
    let unused = drafts.iter().flat_map(|draft| &draft.binds).find(|attribute| !is_used(attribute));
    unused.map_or(Ok(()), |attribute| Err(Fault::BadBinder.at(attribute.span())))
}
