//! Reads the nonterminals: which there are, and each one's alternatives with their ranks.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::notation::{Bit, Notation};
use super::outline::{Outline, with_attributes};
use crate::limits::{PRODUCTIONS, SORTS};
use crate::syntax::grammar::{Grammar, Members, Nonterminal, SortId, Symbol, Terms, VARIABLE_MARK, location_mark};
use crate::syntax::token::starts_name;

const ATTRIBUTES: [&str; 7] = ["left", "right", "nonassoc", "binds", "like", "above", "below"];
/// From one level to the next. Levels that are put between them later halve it.
const RANK_STEP: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grouping {
    Left,
    Right,
    Never,
}

/// An alternative as it was written.
#[derive(Clone, Debug)]
pub(super) struct Draft<'a> {
    pub notation: Notation,
    /// The higher, the tighter. Beside a built-in language's productions it is a level, and `None` if it is not stated.
    pub rank: Option<f64>,
    pub grouping: Option<Grouping>,
    pub binds: Vec<Excerpt<'a>>,
}

/// By sort: the lines that say what it is. It also gives `grammar` its nonterminals, with no alternatives yet.
pub(super) fn declare<'a>(outlines: &[Outline<'a>], grammar: &mut Grammar) -> Checked<Vec<Vec<Excerpt<'a>>>> {
    let given = grammar.sorts.len();
    let mut lines: Vec<Vec<Excerpt>> = vec![Vec::new(); given];
    for production in outlines.iter().flat_map(|outline| &outline.productions) {
        let is_letter =
            |letter: &Excerpt| !letter.is_empty() && letter.text.chars().all(|it| starts_name(it) && it != '_');
        let letters: Vec<Excerpt> = production.letters.items().collect();
        if letters.is_empty() || !letters.iter().all(is_letter) {
            return Err(Fault::BadLetter.at(production.letters.span()));
        }
        let added = production.lines[0].after("…").or(production.lines[0].after("..."));
        let sort = match (grammar.sort_of(letters[0].text), added) {
            (Some(sort), Some(_)) if grammar.terms(sort).is_some() => sort,
            (_, Some(_)) => return Err(Fault::NothingToExtend.at(letters[0].span())),
            (Some(sort), None) if sort >= given => sort,
            (Some(sort), None) if grammar.terms(sort).is_some() => {
                return Err(Fault::ReplacesBuiltIn.at(letters[0].span()));
            }
            _ if lines.len() == SORTS => return Err(Fault::too_many("nonterminals", SORTS).at(letters[0].span())),
            _ => {
                grammar.sorts.push(Nonterminal { letters: Vec::new(), members: Members::Names });
                lines.push(Vec::new());
                lines.len() - 1
            }
        };
        if added.is_none() {
            grammar.sorts[sort].members = leaves(production.lines[0]).unwrap_or(Members::Terms(Terms::default()));
            lines[sort].clear();
        }
        lines[sort].extend(
            added
                .filter(|rest| !rest.is_empty())
                .into_iter()
                .chain(production.lines.iter().copied().skip(usize::from(added.is_some()))),
        );
        for letter in letters.iter().filter(|letter| grammar.sort_of(letter.text) != Some(sort)).collect::<Vec<_>>() {
            grammar.sorts.iter_mut().for_each(|other| other.letters.retain(|own| own != letter.text));
            grammar.sorts[sort].letters.push(letter.text.to_owned());
        }
    }
    for (letter, members) in [("n", Members::Integers { signed: true }), ("x", Members::Names)] {
        let letters = grammar.sort_of(letter).is_none().then(|| letter.to_owned());
        grammar.sorts.push(Nonterminal { letters: letters.into_iter().collect(), members });
        lines.push(Vec::new());
    }
    for sort in 0..grammar.sorts.len() {
        if let Members::Locations(prefix) = grammar.sorts[sort].members.clone()
            && !prefix.starts_with(starts_name)
        {
            grammar.add_spelling(location_mark(&prefix));
        }
    }
    Ok(lines)
}

fn leaves(line: Excerpt) -> Option<Members> {
    match line.words().map(Excerpt::unquoted).collect::<Vec<_>>()[..] {
        ["integer"] => Some(Members::Integers { signed: true }),
        ["natural"] => Some(Members::Integers { signed: false }),
        ["name"] => Some(Members::Names),
        ["variable"] | ["variable", _] => Some(Members::Locations(VARIABLE_MARK.to_owned())),
        ["location"] => Some(Members::Locations("ℓ".to_owned())),
        ["location", prefix] if !prefix.is_empty() => Some(Members::Locations(prefix.chars().take(16).collect())),
        _ => None,
    }
}

/// The alternatives of one nonterminal.
pub(super) fn drafts<'a>(sort: SortId, lines: &[Excerpt<'a>], grammar: &Grammar) -> Checked<Vec<Draft<'a>>> {
    let mut drafts: Vec<Draft> = Vec::new();
    let (mut step, is_built_in) = (RANK_STEP, super::builtin::term_sort(sort, grammar).is_some());
    for &line in lines {
        let (line, attributes) = with_attributes(line, &ATTRIBUTES);
        let (mut grouping, mut binds, mut placed) = (None, Vec::new(), None);
        for attribute in attributes.into_iter().flat_map(Excerpt::items) {
            let beside = [("like", 0.0), ("above", 1.0), ("below", -1.0)]
                .into_iter()
                .find_map(|(word, side)| Some((attribute.after(word)?, side)));
            match (attribute.text, attribute.after("binds"), beside) {
                ("left", ..) => grouping = Some(Grouping::Left),
                ("right", ..) => grouping = Some(Grouping::Right),
                ("nonassoc", ..) => grouping = Some(Grouping::Never),
                (_, Some(_), _) => binds.push(attribute),
                (.., Some((operator, side))) => {
                    step = if is_built_in { RANK_STEP / 2.0 } else { step / 2.0 };
                    placed = Some(rank_of(operator, sort, &drafts, grammar)? + side * step);
                }
                _ => {
                    let known =
                        "`left`, `right`, `nonassoc`, `binds x in e`, or `like`, `above` or `below` and an operator";
                    return Err(Fault::UnknownAttribute(known).at(attribute.span()));
                }
            }
        }
        for Separated { is_looser, text } in alternatives(line, grammar) {
            if text.is_empty() {
                return Err(Fault::EmptyAlternative.at(line.span()));
            }
            let loosest = drafts.iter().filter_map(|draft| draft.rank).reduce(f64::min).unwrap_or_default();
            let rank = placed.or((!is_built_in).then_some(loosest - if is_looser { RANK_STEP } else { 0.0 }));
            let notation = Notation::read(text, grammar)?;
            if notation.parts().is_empty() {
                return Err(Fault::EmptyAlternative.at(text.span()));
            }
            if let (Some(last), [Bit::Hole { .. }, .., Bit::Hole { .. }, _]) =
                (text.words().last(), &notation.parts()[..])
                && ATTRIBUTES[..3].contains(&last.text)
            {
                return Err(Fault::CloseAttribute.at(last.span()));
            }
            drafts.push(Draft { notation, rank, grouping, binds: binds.clone() });
            if drafts.len() > PRODUCTIONS {
                return Err(Fault::too_many("productions", PRODUCTIONS).at(text.span()));
            }
        }
    }
    Ok(drafts)
}

/// Of the first production that has this word or symbol. `application` is the one that has none.
fn rank_of(operator: Excerpt, sort: SortId, drafts: &[Draft], grammar: &Grammar) -> Checked<f64> {
    let wanted = grammar.symbols(operator.unquoted());
    let has_it = |draft: &&Draft| match operator.text {
        "application" => draft.notation.literals().next().is_none() && draft.notation.holes().count() == 2,
        _ => draft.notation.literals().any(|text| grammar.symbols(text) == wanted),
    };
    let inherited = || {
        let has_it = |symbols: &[Symbol]| wanted.first().is_some_and(|first| symbols.contains(first));
        grammar.terms(sort)?.alternatives.iter().find(|it| has_it(&it.symbols)).map(|it| f64::from(it.level))
    };
    drafts
        .iter()
        .find(has_it)
        .and_then(|draft| draft.rank)
        .or_else(inherited)
        .ok_or(Fault::UnknownOperator.at(operator.span()))
}

struct Separated<'a> {
    /// It follows a `>`.
    is_looser: bool,
    text: Excerpt<'a>,
}

fn alternatives<'a>(line: Excerpt<'a>, grammar: &Grammar) -> Vec<Separated<'a>> {
    let words: Vec<Excerpt> = line.words().collect();
    let text = |at: Option<usize>| at.and_then(|at| words.get(at)).map_or("|", |word| word.text);
    let stands_alone = |at: Option<usize>, beyond: Option<usize>| {
        grammar.sort_of(text(at)).is_some() && ["|", ">"].contains(&text(beyond))
    };
    // In `a > a`, the sign is the language's own.
    let is_operator =
        |at: usize| stands_alone(at.checked_sub(1), at.checked_sub(2)) && stands_alone(Some(at + 1), Some(at + 2));
    let cuts = (0..words.len()).filter(|&at| words[at].text == "|" || (words[at].text == ">" && !is_operator(at)));
    let (mut found, mut first, mut is_looser) = (Vec::new(), 0, false);
    for cut in cuts.chain([words.len()]) {
        if cut > 0 || words.is_empty() {
            let text = if cut > first { line.between(words[first], words[cut - 1]) } else { line.slice(0..0) };
            found.push(Separated { is_looser, text });
        }
        (first, is_looser) = (cut + 1, text(Some(cut)) == ">");
    }
    found
}

impl Draft<'_> {
    /// The sorts of the nonterminals at its two ends.
    pub fn ends(&self) -> [Option<SortId>; 2] {
        let parts = self.notation.parts();
        [parts.first(), parts.last()].map(|bit| if let Some(Bit::Hole { sort, .. }) = bit { Some(*sort) } else { None })
    }
}
