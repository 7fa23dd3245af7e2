//! Reads a language file, which is version 2 of the rule format. `docs/language-files.md` describes it.

mod builtin;
mod constructs;
mod engine;
mod excerpt;
mod flaw;
mod forms;
mod kinship;
mod knowledge;
mod maps;
mod notation;
mod outline;
mod premises;
mod productions;
mod rules;
mod sources;
mod spellings;
#[cfg(test)]
mod tests;
mod transitions;

#[cfg(target_arch = "wasm32")]
pub(crate) use outline::KEYWORDS;
pub(crate) use sources::{declared, is_language_file, name_of, unedited, with_semantics, without_choice};

use crate::languages::{FILE, by_id};
use crate::limits::{PRODUCTIONS, RULES};
use crate::rules::compile::compile;
use crate::rules::{ANY_TERM, Rule, RuleIndex, RuleSet, Scope};
use crate::store::{Con, Span};
use crate::syntax::grammar::{Grammar, Members, Role, SortId};
use crate::syntax::{Constructor, Diagnostic, Place, Signature, quoted, within_size};
use flaw::{Checked, Fault};
use forms::FormDraft;
use kinship::Kinship;
use maps::MapDraft;
use notation::Bit;
use outline::{Outline, RuleLines};
use productions::Draft;
use rules::{Label, RuleMaker};
use sources::Sources;

/// Of a judgement that names none, and of the built-in languages.
pub(crate) const DEFAULT_SEMANTICS: &str = "big";
/// The semantics whose results are spoken of as types.
pub(crate) const TYPES: &str = "types";

pub(crate) fn read(text: &str, scope: Scope) -> Result<RuleSet, Diagnostic> {
    let read = |supplemented: bool| {
        within_size(text, "rule file")?;
        let sources = Sources::of(text, supplemented).map_err(|flaw| flaw.explain(text))?;
        let inherited = sources.base.map(|base| base.rule_set(None, scope)).transpose()?;
        build(&sources, inherited, scope).map_err(|flaw| sources.explain(flaw))
    };
    // A built-in language's other semantics are read only for a file that needs them.
    let may_need_more =
        || declared(text, "extends").and_then(by_id).is_some_and(|base| !base.other_semantics().is_empty());
    read(false)
        .or_else(|error| if may_need_more() { read(true) } else { Err(error) })
        .map_err(|error| error.about(Place::Rules))
}

fn build(sources: &Sources, inherited: Option<RuleSet>, scope: Scope) -> Checked<RuleSet> {
    let outlines = sources.files().map(Outline::of).collect::<Checked<Vec<_>>>()?;
    let (mut grammar, mut signature, inherited) = match sources.base.zip(inherited) {
        Some((base, RuleSet { signature, rules, .. })) => (builtin::grammar(base, &signature), signature, rules),
        None => {
            let (mut grammar, mut signature) = (Grammar::new(FILE.dialect), Signature::new(Vec::new()));
            grammar.numeral = Some(signature.add(Constructor::numeral("num")));
            grammar.variable = Some(signature.add(Constructor::variable()));
            (grammar, signature, Vec::new())
        }
    };
    let given_forms = grammar.forms.len();
    let Declared { forms, places } = declare(&outlines, &mut grammar, &mut signature)?;
    let (mut rules, kept) = surviving(&outlines, inherited)?;
    rules.iter_mut().for_each(|rule| rule.name_span = Span::default());

    let copies = grammar.forms.clone();
    let mut maker =
        RuleMaker { grammar: &mut grammar, signature: &mut signature, forms: &copies, source: &sources.text };
    let (mut helpers, mut concluded) = (Vec::new(), Vec::new());
    for (index, draft) in forms.iter().enumerate() {
        draft
            .equations
            .iter()
            .try_for_each(|&line| maker.equation(given_forms + index, line).map(|rule| helpers.push(rule)))?;
    }
    for (index, draft) in forms.iter().enumerate() {
        draft
            .transition
            .iter()
            .flat_map(|it| &it.finals)
            .try_for_each(|&text| maker.add_final(given_forms + index, text))?;
    }
    for lines in kept {
        let (form, rule) = maker.rule(lines, rules.len() + 1)?;
        let rule = Rule { name_span: sources.own(rule.name_span).unwrap_or_default(), ..rule };
        concluded.push(form);
        match maker.grammar.forms[form].role {
            _ if rule.scope.is_some_and(|own| own != scope) => {}
            Role::Helper => helpers.push(rule),
            _ => rules.push(rule),
        }
        if rules.len().max(helpers.len()) > RULES {
            return Err(Fault::too_many("rules", RULES).at(lines.conclusion.span()));
        }
    }
    // An inherited judgement that has lost all its rules is no longer one that a program can be.
    for (index, draft) in forms.iter().enumerate().map(|(index, draft)| (given_forms + index, draft)) {
        if draft.role == Role::Drawn && !concluded.contains(&index) && sources.own(draft.notation.span).is_none() {
            grammar.forms[index].role = Role::Helper;
        }
    }
    (signature.index, grammar.index_of_helpers) = (RuleIndex::of(&rules).into(), RuleIndex::of(&helpers));
    grammar.helpers = helpers;
    grammar.semantics = sources.semantics(&grammar)?;

    let warnings = places
        .iter()
        .filter_map(|&(con, span)| uncovered(con, sources.own(span)?, &rules, &grammar, &sources.text))
        .collect();
    // The machine cannot unify, nor go on after a step that was tried in vain.
    let is_beyond_machine = grammar.drawn_forms().any(|form| form.transition.is_some() || grammar.infers(form));
    let code = (!is_beyond_machine).then(|| engine::for_machine(&rules, &grammar, &signature)).flatten();
    grammar.needs_search = code.is_none();
    let code = code
        .map_or_else(|| compile(&[], &signature), Ok)
        .map_err(|error| Fault::Unread(Box::new(error)).at(Span::default()))?;
    signature.set_grammar(grammar);
    Ok(RuleSet { signature, rules, code, warnings })
}

struct Declared<'a> {
    forms: Vec<FormDraft<'a>>,
    /// Of the new constructors.
    places: Vec<(Con, Span)>,
}

/// Reads all that is not a rule.
fn declare<'a>(outlines: &'a [Outline<'a>], grammar: &mut Grammar, signature: &mut Signature) -> Checked<Declared<'a>> {
    let lines = productions::declare(outlines, grammar)?;
    let (mut maps, mut drafts): (Vec<MapDraft>, Vec<Vec<Draft>>) = (Vec::new(), vec![Vec::new(); lines.len()]);
    for (sort, lines) in lines.iter().enumerate().filter(|(sort, _)| grammar.terms(*sort).is_some()).collect::<Vec<_>>()
    {
        match maps::is_map(lines) {
            true => maps.push(MapDraft::read(sort, lines[0], grammar)?),
            false => drafts[sort] = alternatives(sort, productions::drafts(sort, lines, grammar)?, grammar),
        }
    }
    if let Some(excess) = drafts.iter().flatten().nth(PRODUCTIONS) {
        return Err(Fault::too_many("productions", PRODUCTIONS).at(excess.notation.span));
    }
    let forms = forms::drafts(outlines, &maps.iter().map(|map| map.sort).collect::<Vec<_>>(), grammar)?;
    grammar
        .learn_other_spellings(&outlines.iter().flat_map(|outline| outline.spellings.clone()).collect::<Vec<_>>())?;
    maps::add(maps, grammar)?;
    let mut subjects: Vec<SortId> =
        forms.iter().filter(|form| form.role == Role::Drawn).map(FormDraft::subject_sort).collect();
    if grammar.base.is_some() {
        subjects = builtin::term_sorts();
    }
    let places = constructs::add(&drafts, &Kinship::of(&drafts, subjects, grammar), grammar, signature)?;
    grammar.relate_sorts();
    if let Some(word) = lines.iter().flatten().filter_map(|line| line.after("variable")).find(|word| !word.is_empty()) {
        let is_it = |it: &Constructor| it.params.is_empty() && it.outline() == word.text;
        grammar.unconstrained = Some(signature.find(&is_it).ok_or(Fault::UnknownOperator.at(word.span()))?);
    }
    forms.iter().for_each(|form| form.add(grammar, signature));
    match grammar.drawn_forms().next() {
        Some(_) => Ok(Declared { forms, places }),
        None => Err(Fault::NoJudgement.at(Span::default())),
    }
}

/// Tells the grammar the words of a sort and which sorts it includes, and gives the productions that are constructs.
fn alternatives<'a>(sort: SortId, mut drafts: Vec<Draft<'a>>, grammar: &mut Grammar) -> Vec<Draft<'a>> {
    drafts.iter().for_each(|draft| grammar.learn(&draft.notation, true));
    if let Members::Terms(terms) = &mut grammar.sorts[sort].members {
        terms
            .includes
            .extend(drafts.iter().filter_map(|draft| draft.notation.only_hole()).filter(|&inner| inner != sort));
    }
    // Brackets group in every language.
    let only_groups = |draft: &Draft| matches!(draft.notation.parts()[..], [Bit::Literal(open), Bit::Hole { sort: inner, .. }, Bit::Literal(close)] if (open.as_str(), *inner, close.as_str()) == ("(", sort, ")"));
    drafts.retain(|draft| draft.notation.only_hole().is_none() && !only_groups(draft));
    drafts
}

/// The rules that no later file removes with `without`, or replaces with one of the same name.
fn surviving<'o, 'a>(
    outlines: &'o [Outline<'a>],
    mut built_in: Vec<Rule>,
) -> Checked<(Vec<Rule>, Vec<&'o RuleLines<'a>>)> {
    let mut kept: Vec<(&str, &RuleLines)> = Vec::new();
    for outline in outlines {
        let own: Vec<(&str, &RuleLines)> =
            outline.rules.iter().map(|lines| (Label::of(lines.label).name.text, lines)).collect();
        let mut remove = |is_removed: &dyn Fn(&str) -> bool| {
            let before = built_in.len() + kept.len();
            built_in.retain(|rule| !is_removed(&rule.name));
            kept.retain(|(name, _)| !is_removed(name));
            before > built_in.len() + kept.len()
        };
        for pattern in &outline.without {
            if !remove(&|name| {
                pattern.text.strip_suffix('*').map_or(name == pattern.text, |start| name.starts_with(start))
            }) {
                return Err(Fault::UnknownRule.at(pattern.span()));
            }
        }
        remove(&|name| !name.is_empty() && own.iter().any(|(new, _)| *new == name));
        kept.extend(own);
    }
    Ok((built_in, kept.into_iter().map(|(_, lines)| lines).collect()))
}

/// Warns of a construct that a judgement is about, and no rule.
fn uncovered(con: Con, span: Span, rules: &[Rule], grammar: &Grammar, source: &str) -> Option<Diagnostic> {
    let is_judged = || grammar.drawn_forms().any(|form| grammar.constructors(form.sorts[form.subject]).contains(&con));
    let is_final = || {
        grammar
            .drawn_forms()
            .filter_map(|form| form.transition.as_ref())
            .any(|it| !it.finals.is_empty() && it.finals.iter().any(|rule| rule.covers(con, grammar)))
    };
    let message = || format!("{} has no rule, so a program that reaches it is stuck", quoted(span.of(source)));
    (rules.iter().all(|rule| rule.con != con && rule.con != ANY_TERM) && is_judged() && !is_final())
        .then(|| Diagnostic::new(span, message()).about(Place::Rules))
}
