//! A judgement in the notation of a built-in language.

use super::statement::{Fill, Statement, StatementReader, undefined};
use crate::eval::walk::Goal;
use crate::posed::parts::{self, Parts};
use crate::ranking::Ranking;
use crate::reader::Reader;
use crate::store::{Span, Value};
use crate::syntax::{Diagnostic, Form, Sort};

impl StatementReader<'_> {
    /// Of the ways to cut the text, the first that reads. Failing that, the error that came furthest.
    pub(super) fn built_in(&mut self, text: &str) -> Result<Statement, Diagnostic> {
        let mut ways = parts::find(self.language, text);
        // The last resorts would make a `?` or an ellipsis swallow the rest of the line.
        ways.sort_by_rank(|parts| !self.is_whole(parts));
        let mut furthest: Option<(bool, Diagnostic)> = None;
        for parts in ways {
            let is_whole = self.is_whole(&parts);
            match self.in_parts(text, parts) {
                Ok(statement)
                    if is_whole
                        || furthest.as_ref().is_none_or(|(was_whole, _)| !was_whole)
                        || statement.term_fill.max(statement.env_fill) == Fill::Given =>
                {
                    return Ok(statement);
                }
                Err(error)
                    if furthest.as_ref().is_none_or(|(was_whole, best)| {
                        (is_whole, error.span.start) > (*was_whole, best.span.start)
                    }) =>
                {
                    furthest = Some((is_whole, error))
                }
                _ => {}
            }
        }
        Err(match furthest {
            Some((is_whole, error)) if (is_whole && error.span.start > 0) || error.hint.is_some() => error,
            Some((_, error)) => Diagnostic { hint: self.no_judgement(text).hint, ..error },
            None => self.no_judgement(text),
        })
    }

    fn is_whole(&self, parts: &Parts) -> bool {
        parts.result.is_some() && (parts.env.is_some() || !self.language.has_env())
    }

    pub(super) fn has_built_in_shape(&self, text: &str) -> bool {
        self.signature.own_grammar().is_none()
            && parts::find(self.language, text).iter().any(|parts| self.is_whole(parts))
    }

    fn no_judgement(&self, text: &str) -> Diagnostic {
        let notation = self.language.notation;
        let form = notation.judgement.replace("{0}", "term").replace("{1}", notation.env_word).replace("{2}", "result");
        Diagnostic::new(Span::new(0, text.len()), "this is no judgement").hint(format!("write it as `{form}`"))
    }

    /// The start of a judgement that is still being typed.
    pub(super) fn bare_term(&mut self, text: &str) -> Option<Statement> {
        let term = self.signature.own_grammar().is_none().then(|| self.built_in_term(text))?.ok()?;
        let (env, env_fill) =
            if self.language.has_env() { (self.hole, Fill::Open) } else { (Value::EMPTY, Fill::Given) };
        Some(Statement {
            goal: Goal { term, env },
            result: self.hole,
            term_fill: Fill::Given,
            env_fill,
            result_fill: Fill::Open,
            term_span: Span::new(0, text.len()),
            worked: None,
            is_whole: false,
            undefined: None,
        })
    }

    pub(super) fn built_in_term(&mut self, text: &str) -> Result<Value, Diagnostic> {
        let terms = self.glossary.terms_among(&self.tokens(text));
        self.language.parse_term_naming(text, &terms, self.signature, self.store).map(|parsed| parsed.term).map_err(
            |error| {
                // The parser sees this one part, and counts its lines from there.
                Diagnostic { message: error.message.replace(" of line 1", ""), ..error }
            },
        )
    }

    fn in_parts(&mut self, text: &str, parts: Parts) -> Result<Statement, Diagnostic> {
        if parts.term.start == parts.term.end {
            return Err(self.no_judgement(text));
        }
        self.undefined = None;
        let term = self.part(text, parts.term, &mut |reader, text| reader.built_in_term(text));
        let env = parts.env.map_or(Ok((Value::EMPTY, Fill::Given)), |span| {
            self.part(text, span, &mut |reader, text| reader.value(text, Sort::Env))
        });
        let ((term, term_fill), (env, env_fill)) = match (term, env) {
            (Ok(term), Ok(env)) => (term, env),
            (Err(first), Err(second)) if first.span.start < second.span.start => return Err(first),
            (_, Err(error)) | (Err(error), _) => return Err(error),
        };
        let stated = parts.result.unwrap_or_default();
        let working = stated.of(text).rfind('=').filter(|&at| stated.of(text)[..at].trim_end().ends_with(')'));
        let last = working.map(|at| Span { start: stated.start + at as u32 + 1, ..stated }.trimmed(text));
        let mut result = |span| self.part(text, span, &mut |reader, text| reader.result(text));
        let ((result, result_fill), worked) = match (result(stated), last) {
            (Err(_), Some(last)) => (result(last)?, Some(stated)),
            (read, _) => (read?, None),
        };
        Ok(Statement {
            goal: Goal { term, env },
            result,
            term_fill,
            env_fill,
            result_fill,
            term_span: parts.term,
            worked,
            is_whole: self.is_whole(&parts),
            undefined: self.undefined,
        })
    }

    /// A `?` may also be a term, so it is taken for a hole only where the part does not read.
    fn part(
        &mut self,
        text: &str,
        span: Span,
        read: &mut dyn FnMut(&mut Self, &str) -> Result<Value, Diagnostic>,
    ) -> Result<(Value, Fill), Diagnostic> {
        let own = span.of(text);
        if own.contains('…') {
            return Ok((self.ellipsis, Fill::Elided));
        }
        match read(self, own) {
            Ok(value) => Ok((value, Fill::Given)),
            Err(_) if own.is_empty() || own.contains('?') => Ok((self.hole, Fill::Open)),
            Err(error) if error == undefined(own, Span::new(0, own.len())) => {
                Ok((self.note_undefined(own), Fill::Open))
            }
            Err(error) if error.span == Span::default() => Err(Diagnostic { span, ..error }),
            Err(error) => Err(Diagnostic { span: error.span.after(span.start), ..error }),
        }
    }

    fn result(&mut self, text: &str) -> Result<Value, Diagnostic> {
        match self.value(text, Sort::Value) {
            Err(_) if self.language.notation.has_state() && !text.is_empty() && !text.starts_with(char::is_numeric) => {
                self.value(text, Sort::Env)
            }
            read => read,
        }
    }

    fn value(&mut self, text: &str, sort: Sort) -> Result<Value, Diagnostic> {
        let read = Reader::new(self.language, self.signature, self.store, &[], text)
            .with_glossary(&self.glossary)
            .taking_letters()
            .read(sort);
        let is_a_name =
            |span: Span| span.of(text) == text || span.of(text).ends_with(|it: char| it.is_numeric() || it == '\'');
        read.map_err(|error| match error.span {
            span if self.is_undefined(span.of(text)) && is_a_name(span) => undefined(span.of(text), span),
            _ if sort == Sort::Value && text.starts_with('(') => self.with_function_form(error),
            _ => error,
        })
    }

    pub(super) fn with_function_form(&self, error: Diagnostic) -> Diagnostic {
        let mut functions =
            self.signature.iter().filter(|&(con, it)| it.form == Form::Function && !self.signature.is_dormant(con));
        match functions.next().map(|(_, it)| it.with_words(self.language.notation.env_word)) {
            Some(form) => error.hint(format!("a function's value is written `{form}`")),
            None => error,
        }
    }
}
