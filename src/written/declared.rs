//! A judgement or a configuration in a form that a language file declares.

use super::statement::{Fill, Statement, StatementReader, undefined};
use crate::eval::steps::Configuration;
use crate::eval::walk::Goal;
use crate::ranking::{Ranking, pair};
use crate::store::{Span, Value};
use crate::syntax::grammar::parser::{Defined, Parser};
use crate::syntax::grammar::phrase::{Head, Part};
use crate::syntax::grammar::{Grammar, JudgementForm, Role, Symbol};
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, either};

const MOST_OFFERED: usize = 4;

/// What fills some of a form's holes, each with its index.
type Filled = Vec<(usize, Part)>;

impl StatementReader<'_> {
    /// The glossary's names, and the two marks that may stand for anything.
    fn defined(&self, grammar: &Grammar, tokens: &[Token]) -> Vec<Defined> {
        let mut defined = self.glossary.defined_among(tokens);
        for value in [self.hole, self.ellipsis] {
            let name = self.store.spelling(value).to_owned();
            if !grammar.spellings.contains(&name) {
                defined.push(Defined { name, value, sorts: (0..grammar.sorts.len()).collect(), hides_variable: false });
            }
        }
        defined
    }

    pub(super) fn declared(
        &mut self,
        grammar: &Grammar,
        text: &str,
        is_allowed: &dyn Fn(&str) -> bool,
    ) -> Result<Statement, Diagnostic> {
        let tokens = grammar.judgement_tokens(text);
        let defined = self.defined(grammar, &tokens);
        let mut parser = Parser::for_program(grammar, &tokens, &defined);
        let forms = || grammar.forms.iter().filter(|form| form.role == Role::Drawn && is_allowed(&form.semantics));
        let whole = forms().find_map(|form| Some((form, all_of(&mut parser, &form.written.symbols)?)));
        let Some((form, filled)) =
            whole.or_else(|| forms().find_map(|form| Some((form, left_side(&mut parser, form)?))))
        else {
            return Err(with_advice(parser.refusal(text), &parser, &forms().collect::<Vec<_>>()));
        };
        self.undefined = None;
        let (holes, fills) = self.holes(&parser, form, filled.clone(), text)?;
        let fill = |group: &[usize]| group.iter().map(|&hole| fills[hole]).max().unwrap_or(Fill::Given);
        let (term, env) = form.goal(self.store, &holes);
        let subject = filled.iter().find(|(hole, _)| *hole == form.subject);
        Ok(Statement {
            goal: Goal { term, env },
            result: if filled.len() < holes.len() { self.hole } else { form.result(self.store, &holes) },
            term_fill: fills[form.subject],
            env_fill: fill(&form.context),
            result_fill: fill(&form.outputs),
            term_span: subject.map(|(_, part)| parser.phrases.0[part.phrase].span).unwrap_or_default(),
            worked: None,
            undefined: self.undefined,
            is_whole: filled.len() == holes.len() || form.written.could_be(&tokens),
        })
    }

    /// In either shape.
    pub fn configuration(&mut self, grammar: &Grammar, text: &str) -> Result<(Configuration, Fill), Diagnostic> {
        let tokens = grammar.tokens(text, 0);
        let defined = self.defined(grammar, &tokens);
        let mut parser = Parser::for_program(grammar, &tokens, &defined);
        let mut forms: Vec<&JudgementForm> = grammar.forms.iter().filter(|form| form.transition.is_some()).collect();
        forms.sort_by_rank(|form| grammar.semantics.as_ref() != Some(&form.semantics));
        for form in
            forms.iter().filter(|form| !form.ends_sequence()).chain(forms.iter().filter(|form| form.ends_sequence()))
        {
            let written =
                form.transition.as_ref().filter(|_| !form.ends_sequence()).map_or(&form.outputs_written, |it| &it.left);
            let Some(mut filled) = all_of(&mut parser, &written.symbols) else { continue };
            filled.iter_mut().filter(|_| form.ends_sequence()).for_each(|(hole, _)| *hole = form.outputs[*hole]);
            self.undefined = None;
            let (holes, fills) = self.holes(&parser, form, filled.clone(), text)?;
            self.refuse_undefined()?;
            let fill = filled.iter().map(|&(hole, _)| fills[hole]).max().unwrap_or(Fill::Given);
            let (term, env) = form.goal(self.store, &holes);
            return Ok((
                if form.ends_sequence() {
                    Configuration::Ended(form.result(self.store, &holes))
                } else {
                    Configuration::Going(Goal { term, env })
                },
                fill,
            ));
        }
        Err(if tokens.is_empty() {
            Diagnostic::new(Span::default(), "a configuration is missing")
        } else {
            parser.refusal(text)
        })
    }

    /// Where nothing can be left open.
    pub(super) fn refuse_undefined(&mut self) -> Result<(), Diagnostic> {
        self.undefined.take().map_or(Ok(()), |name| Err(undefined(self.store.spelling(name), Span::default())))
    }

    fn holes(
        &mut self,
        parser: &Parser,
        form: &JudgementForm,
        mut filled: Filled,
        text: &str,
    ) -> Result<(Vec<Value>, Vec<Fill>), Diagnostic> {
        let (mut holes, mut fills) = (vec![self.hole; form.sorts.len()], vec![Fill::Open; form.sorts.len()]);
        // A state lists its names in the order in which they are first met, which must be that of the given one.
        filled.sort_by_rank(|(hole, _)| pair(form.outputs.contains(hole), *hole == form.subject));
        for (hole, part) in filled {
            (holes[hole], fills[hole]) = self.build(parser, part, text)?;
        }
        Ok((holes, fills))
    }

    pub(super) fn build(&mut self, parser: &Parser, part: Part, text: &str) -> Result<(Value, Fill), Diagnostic> {
        let (mut fill, mut missing) = (Fill::Given, None);
        for phrase in parser.phrases.within(part.phrase).into_iter().map(|id| &parser.phrases.0[id]) {
            match phrase.head {
                Head::Value(value) if value == self.hole => fill = Fill::Open,
                Head::Value(value) if value == self.ellipsis => fill = fill.max(Fill::Elided),
                // A bare letter is the empty map, but `s1` is one that its author has yet to define.
                Head::Start(sort)
                    if phrase.span.of(text).trim_end_matches(['0', '₀']) != parser.grammar.letter(sort) =>
                {
                    if self.glossary.meanings(phrase.span.of(text)).is_some() {
                        return Err(undefined(phrase.span.of(text), phrase.span));
                    }
                    (fill, missing) = (Fill::Open, Some(self.note_undefined(phrase.span.of(text))));
                }
                Head::Start(sort) => {
                    self.assumes_zeros |= parser.grammar.map(sort).is_some_and(|map| map.defaults_to_zero)
                }
                _ => {}
            }
        }
        if fill == Fill::Given {
            parser.unambiguous(&[part], text, self.signature)?;
        }
        Ok((
            parser.phrases.build(
                part.phrase,
                self.signature,
                self.store,
                &|sort| missing.unwrap_or(parser.grammar.empty(sort)),
                false,
            )?,
            fill,
        ))
    }
}

/// For a line that has none of these forms.
fn with_advice(refusal: Diagnostic, parser: &Parser, forms: &[&JudgementForm]) -> Diagnostic {
    let (grammar, tokens) = (parser.grammar, parser.tokens);
    let is_arrow = |token: &Token| {
        let mut arrows = forms.iter().filter_map(|form| form.transition.as_ref());
        arrows.any(|it| grammar.tokens(&it.arrow, 0).iter().any(|arrow| arrow.text == token.text))
    };
    let before = &tokens[..parser.furthest.min(tokens.len())];
    match tokens.get(parser.furthest) {
        Some(found) if before.iter().any(is_arrow) && (is_arrow(found) || found.is("*")) => {
            refusal.hint("in a sequence, each configuration starts a line of its own, after the arrow")
        }
        _ if forms.is_empty() || forms.iter().any(|form| form.written.could_be(tokens)) => refusal,
        _ => {
            let spelt: Vec<String> =
                forms.iter().take(MOST_OFFERED).map(|form| format!("`{}`", grammar.spelt(form))).collect();
            refusal.hint(format!("a judgement here is {}", either(&spelt)))
        }
    }
}

fn all_of<'g>(parser: &mut Parser<'g>, symbols: &'g [Symbol]) -> Option<Filled> {
    let mut filled = Vec::new();
    let end = parser.symbols(symbols, 0, &mut filled)?;
    parser.end(end).map(|()| filled)
}

/// The parts that are given, with nothing after them but the form's own symbols and a `?`.
fn left_side<'g>(parser: &mut Parser<'g>, form: &'g JudgementForm) -> Option<Filled> {
    let symbols = &form.written.symbols;
    let is_input = |symbol: &Symbol| matches!(symbol, Symbol::Hole { index, .. } if !form.outputs.contains(index));
    let (given, rest) = symbols.split_at(symbols.iter().rposition(is_input).filter(|_| !form.outputs.is_empty())? + 1);
    let mut filled = Vec::new();
    let end = parser.symbols(given, 0, &mut filled)?;
    let is_blank = |token: &Token| {
        token.text == "?" || rest.iter().any(|it| matches!(it, Symbol::Token(text) if token.text == *text))
    };
    parser.tokens[end..].iter().all(is_blank).then_some(filled)
}
