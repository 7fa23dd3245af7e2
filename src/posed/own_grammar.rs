//! Reads the goal in a language that has a grammar of its own: a term, a judgement, or a judgement's left side.

use super::{Claim, Posed};
use crate::derivation::Request;
use crate::eval::walk::Goal;
use crate::ranking::{Ranking, pair};
use crate::store::{NO_ORIGIN, Series, Span, Store, Value};
use crate::syntax::grammar::parser::Parser;
use crate::syntax::grammar::phrase::{Head, Part};
use crate::syntax::grammar::{Grammar, JudgementForm, Role, SortId, Symbol, Written};
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, Place, Signature, level};

/// The holes that a text fills, each with its index.
struct Reading<'g> {
    form: &'g JudgementForm,
    parts: Vec<(usize, Part)>,
}

/// `None` if the text is none of the judgements that an extension adds to a built-in language.
pub(super) fn read(
    request: &Request,
    grammar: &Grammar,
    signature: &Signature,
    mut store: Store,
) -> Option<Result<Posed, Diagnostic>> {
    let mut tokens = grammar.judgement_tokens(&request.code);
    tokens.pop_if(|last| last.is(";;"));
    let is_arrow = |token: &Token| {
        grammar
            .forms
            .iter()
            .filter_map(|form| form.transition.as_ref())
            .any(|it| grammar.symbols(&it.arrow) == [Symbol::Token(token.text.to_string())])
    };
    let star = tokens
        .windows(2)
        .position(|pair| pair[1].is("*") && pair[0].span.end == pair[1].span.start && is_arrow(&pair[0]));
    let is_starred = star.map(|arrow| tokens.remove(arrow + 1)).is_some();
    let mut parser = Parser::for_program(grammar, &tokens, &[]);
    let is_chosen = |form: &&JudgementForm| {
        form.role == Role::Drawn && grammar.semantics.as_ref().is_none_or(|name| *name == form.semantics)
    };
    let forms: Vec<&JudgementForm> = grammar.forms.iter().filter(is_chosen).collect();
    let must_fit = grammar.base.is_none();
    // A term alone is for the language's first semantics, unless another is asked for.
    let first = grammar.semantics.as_deref().or(grammar.semantics_names().first().copied());
    let mut for_terms = forms.iter().filter(|form| must_fit && Some(&*form.semantics) == first);
    // A judgement says which semantics it is of.
    let judgements = grammar.forms.iter().filter(|form| form.role == Role::Drawn && !is_chosen(form));
    let reading = for_terms
        .find_map(|form| as_term(&mut parser, form))
        .or_else(|| forms.iter().copied().chain(judgements).find_map(|form| as_judgement(&mut parser, form)));
    match reading {
        Some(reading) => {
            Some(reading.goal(request, &parser, is_starred, signature, &mut store).map(|(goal, notes, claim)| Posed {
                store,
                goal,
                notes,
                claim,
            }))
        }
        None => must_fit.then(|| {
            let refusal = parser.refusal(&request.code);
            let is_about_it = |form: &&&JudgementForm| whole_term(&mut parser, form).is_some();
            Err(forms.iter().find(is_about_it).map_or(refusal, |form| {
                Diagnostic::new(Span::new(0, request.code.len()), "this term needs more than maps beside it").hint(
                    format!("write a whole judgement `{}`, with `?` for what is to be found", grammar.spelt(form)),
                )
            }))
        }),
    }
}

/// A goal that was posed in one semantics is taken over by the chosen one, if that has a form with the same parts.
pub(super) fn for_chosen_semantics(
    mut posed: Posed,
    request: &Request,
    signature: &Signature,
) -> Result<Posed, Diagnostic> {
    let (Goal { term, env }, store) = (posed.goal, &mut posed.store);
    let Some((grammar, name)) = signature.grammar().and_then(|it| Some((it, it.semantics.as_ref()?))) else {
        return Ok(posed);
    };
    let Some(posed_in) = grammar.form_of(store, term, env).filter(|form| form.semantics != *name) else {
        return Ok(posed);
    };
    let given = posed_in.given(store, term, env);
    let is_alike = |form: &&JudgementForm| {
        form.semantics == *name && grammar.admits_outermost(store, form.sorts[form.subject], term)
    };
    let filled = grammar.drawn_forms().filter(is_alike).find_map(|form| {
        let mut holes = vec![term; form.sorts.len()];
        for &hole in &form.context {
            let same = posed_in.context.iter().find(|&&own| posed_in.sorts[own] == form.sorts[hole]);
            holes[hole] = same.map(|&own| given[own]).or(grammar.map(form.sorts[hole]).map(|map| map.base))?;
        }
        Some((form, holes))
    });
    if let Some((form, mut holes)) = filled {
        let is_new = |&&hole: &&usize| !posed_in.sorts.contains(&form.sorts[hole]);
        if let Some(&hole) = form.context.iter().find(is_new) {
            holes[hole] =
                start_env(request, &[form.sorts[hole]], grammar, signature, store)?.map_or(holes[hole], |(_, map)| map);
        }
        let (term, env) = form.goal(store, &holes);
        posed.goal = Goal { term, env };
        // A big step's result is also where a sequence ends.
        posed.claim.take_if(|_| form.transition.is_none() || posed_in.semantics != crate::files::DEFAULT_SEMANTICS);
    }
    Ok(posed)
}

fn whole_term(parser: &mut Parser, form: &JudgementForm) -> Option<Part> {
    let place = form.sorts[form.subject];
    let term = parser.sort(place, level::OPEN, 0).filter(|found| parser.end(found.end).is_some())?;
    Some(Part { phrase: term.phrase, place })
}

fn as_term<'g>(parser: &mut Parser, form: &'g JudgementForm) -> Option<Reading<'g>> {
    form.context.iter().try_for_each(|&hole| parser.grammar.map(form.sorts[hole]).map(|_| ()))?;
    let mut parts = vec![(form.subject, whole_term(parser, form)?)];
    for &hole in &form.context {
        let place = form.sorts[hole];
        parts.push((hole, Part { phrase: parser.add(Head::Start(place), Vec::new(), 0, 0).phrase, place }));
    }
    Some(Reading { form, parts })
}

fn as_judgement<'g: 'p, 'p>(parser: &mut Parser<'p>, form: &'g JudgementForm) -> Option<Reading<'g>> {
    let symbols = &form.written.symbols;
    let is_input = |symbol: &Symbol| matches!(symbol, Symbol::Hole { index, .. } if !form.outputs.contains(index));
    let given = if form.outputs.is_empty() { symbols.len() } else { symbols.iter().rposition(is_input)? + 1 };
    let mut parts = Vec::new();
    let end = parser.symbols(&symbols[..given], 0, &mut parts)?;
    let is_blank = |token: &Token| {
        let is_symbol = |symbol: &Symbol| matches!(symbol, Symbol::Token(text) | Symbol::Joiner { token: text, .. } if token.text == *text);
        let is_letter = |&hole: &usize| parser.grammar.sort_of(&token.text) == Some(form.sorts[hole]);
        !form.outputs.is_empty()
            && (token.text == "?"
                || token.text == "_"
                || symbols[given..].iter().any(is_symbol)
                || form.outputs.iter().any(is_letter))
    };
    if !parser.tokens[end..].iter().all(is_blank) {
        parser.symbols(&symbols[given..], end, &mut parts).and_then(|end| parser.end(end))?;
    }
    Some(Reading { form, parts })
}

impl Reading<'_> {
    fn goal(
        self,
        request: &Request,
        parser: &Parser,
        is_starred: bool,
        signature: &Signature,
        store: &mut Store,
    ) -> Result<(Goal, Vec<Diagnostic>, Option<Claim>), Diagnostic> {
        let (Reading { form, mut parts }, grammar) = (self, parser.grammar);
        parser.unambiguous(&parts.iter().map(|(_, part)| *part).collect::<Vec<_>>(), &request.code, signature)?;
        let inputs = parts.iter().filter(|(hole, _)| !form.outputs.contains(hole));
        let phrases = inputs.flat_map(|(_, part)| parser.phrases.within(part.phrase));
        let started: Vec<SortId> = phrases
            .filter_map(|phrase| if let Head::Start(sort) = parser.phrases.0[phrase].head { Some(sort) } else { None })
            .collect();
        let start = start_env(request, &started, grammar, signature, store)?;
        let unused = (start.is_none() && !request.env.trim().is_empty()).then(|| {
            Diagnostic::new(Span::default(), "this judgement has no use for the start environment")
                .about(Place::StartEnv)
        });
        let start = |sort| start.filter(|&(own, _)| own == sort).map_or(grammar.empty(sort), |(_, value)| value);
        // A state lists its names in the order in which they are first met, which must be that of the given one.
        parts.sort_by_rank(|(hole, _)| pair(form.outputs.contains(hole), *hole == form.subject));
        let mut holes = vec![Value::NONE; form.sorts.len()];
        for &(hole, part) in &parts {
            holes[hole] = parser.phrases.build(part.phrase, signature, store, &start, true)?;
        }
        let (term, env) = form.goal(store, &holes);
        let stated = parts
            .iter()
            .filter(|(hole, _)| form.outputs.contains(hole))
            .map(|(_, part)| parser.phrases.0[part.phrase].span);
        let span = stated.filter(|span| span.end > span.start).reduce(Span::to);
        // A step's result has its own brackets.
        let opener = |span: Span| {
            parser
                .tokens
                .iter()
                .rfind(|it| it.span.end <= span.start)
                .filter(|it| form.transition.is_some() && form.outputs.len() > 1 && (it.is("<") || it.is("(")))
        };
        let span = span
            .map(|span| opener(span).zip(parser.tokens.last()).map_or(span, |(first, last)| first.span.to(last.span)));
        let claim = span
            .filter(|_| parts.len() == holes.len())
            .map(|span| Claim::of_value(span, form.result(store, &holes), is_starred));
        Ok((Goal { term, env }, unused.into_iter().collect(), claim))
    }
}

/// It is the first of these maps that can hold it.
fn start_env(
    request: &Request,
    sorts: &[SortId],
    grammar: &Grammar,
    signature: &Signature,
    store: &mut Store,
) -> Result<Option<(SortId, Value)>, Diagnostic> {
    let mut refusal = None;
    for &sort in sorts.iter().filter(|_| !request.env.trim().is_empty()).take(crate::limits::HOLES) {
        match grammar.read(&Written::of_sort(sort), &request.env, &[], signature, store) {
            Ok(values) => return Ok(Some((sort, values[0]))),
            Err(error) => refusal = refusal.or(Some(error.about(Place::StartEnv))),
        }
    }
    let by_keys = refusal.as_ref().and_then(|_| {
        sorts.iter().find_map(|&sort| Some((sort, with_keys_of(&request.env, sort, grammar, signature, store)?)))
    });
    by_keys.map_or_else(|| refusal.map_or(Ok(None), Err), |start| Ok(Some(start)))
}

/// A map whose values can only be one word, such as `intref`, takes its keys from a map of any other sort.
fn with_keys_of(
    text: &str,
    sort: SortId,
    grammar: &Grammar,
    signature: &Signature,
    store: &mut Store,
) -> Option<Value> {
    let map = grammar.map(sort)?;
    let [word] = grammar.constructors(map.value)[..] else { return None };
    let other = grammar
        .maps()
        .find_map(|(other, _)| grammar.read(&Written::of_sort(other), text, &[], signature, store).ok())?;
    let value = signature[word].params.is_empty().then(|| store.make(word, &[], Series::Other))?;
    store.all_visible(other[0]).into_iter().try_fold(map.base, |older, it| store.bind(it.name, value, older, NO_ORIGIN))
}
