//! From a text to its entries, before any is judged.

use super::{Content, Entry, Mark, Verdict, Work};
use crate::derivation::{Derivation, Program, Request};
use crate::eval::walk::Goal;
use crate::limits::{CHECK_WORK_PER_BYTE, OPERATION_WORK, WRITTEN_LINES, counted};
use crate::render::Style;
use crate::store::{Span, Store, Value, is_line_end};
use crate::syntax::grammar::Grammar;
use crate::syntax::{Diagnostic, within_size};
use crate::teach::practice::Tutor;
use crate::written::{self, Fill, Label, Line, Reading, Section, StatementReader};

const MOST_DIAGNOSES: usize = 12;
/// One who starts a line with any of these means a sequence.
const ANY_ARROWS: [&str; 6] = ["->", "-->", "=>", "→", "⟶", "⇒"];

impl Work {
    /// `posed` is the store of a problem, with whose goal the lines are to be compared.
    pub(super) fn read(request: &Request, posed: Option<Store>) -> Result<Work, Diagnostic> {
        within_size(&request.code, "derivation")?;
        let rules = request.language.rule_set(request.rules.as_deref(), request.scope)?;
        let (signature, language) = (&rules.signature, request.language.host(&rules.signature));
        let mut store = posed.unwrap_or_else(|| signature.new_store(language.notation.unset));
        let text = written::plain(&request.code, language, signature);
        let sections = written::sections(&text, &rules);
        let mut places = sections
            .iter()
            .flat_map(|it| it.lines.iter().map(|line| line.span).chain(it.definitions.iter().map(|it| it.name)));
        if let Some(span) = places.nth(WRITTEN_LINES) {
            return Err(Diagnostic::new(
                span,
                format!("the derivation is past the limit of {}", counted(WRITTEN_LINES, "line")),
            ));
        }

        let mut reader = StatementReader::new(language, &rules, &mut store);
        let (mut entries, mut glossaries, mut faults) = (Vec::<Entry>::new(), Vec::new(), Vec::new());
        let mut steps = None;
        for (number, section) in sections.iter().enumerate() {
            faults.extend(section.faults.iter().cloned().chain(written::define(
                &mut reader,
                &text,
                &section.definitions,
            )));
            if number == 0 {
                steps = signature.grammar().filter(|grammar| is_sequence(&mut reader, grammar, &text, section));
            }
            let first = entries.len();
            for (index, line) in (first..).zip(&section.lines) {
                let parent = line.parent.filter(|_| steps.is_none()).map(|parent| first + parent);
                parent.into_iter().for_each(|parent| entries[parent].children.push(index));
                entries.push(Entry {
                    parent,
                    section: number,
                    ..entry(&mut reader, &text, line, steps, index == first)
                });
            }
            glossaries.push(std::mem::take(&mut reader.glossary));
        }
        let goal = match &entries
            .first()
            .ok_or_else(|| {
                Diagnostic::new(Span::default(), "there is no derivation here")
                    .hint("write one judgement a line, with its premises indented under it")
            })?
            .content
        {
            Content::Read(Reading::Judgement(statement)) => Some(statement.goal),
            Content::Configuration(configuration, _) => configuration.goal(),
            Content::Read(_) => None,
        };

        let (hole, is_sequence, assumes_zeros) = (reader.hole, steps.is_some(), reader.assumes_zeros);
        store.take_work();
        let goal = goal.unwrap_or(Goal { term: hole, env: Value::EMPTY });
        let program = Program::of_goal(Request { code: String::new(), ..request.clone() }, rules, store, goal);
        let tutor = Tutor { style: Style::WRITTEN_OUT, ..Tutor::over(Derivation::before_run(program)) };
        let ends = text.match_indices(is_line_end).filter(|(at, _)| !text[*at..].starts_with("\r\n"));
        Ok(Work {
            tutor,
            entries,
            glossaries,
            faults,
            line_starts: [0].into_iter().chain(ends.map(|(at, end)| (at + end.len()) as u32)).collect(),
            is_sequence,
            is_in_braces: sections.iter().any(|section| section.is_in_braces),
            goes_on: false,
            assumes_zeros,
            hole,
            diagnoses_left: MOST_DIAGNOSES,
            work_left: OPERATION_WORK + CHECK_WORK_PER_BYTE * text.len() as u64,
            text,
        })
    }
}

fn arrows(grammar: &Grammar) -> impl Iterator<Item = &String> {
    grammar.forms.iter().filter_map(|form| Some(&form.transition.as_ref()?.arrow))
}

/// The length of the arrow of a small step that starts a line, with any star on it.
fn arrow_length(grammar: &Grammar, line: &str) -> Option<u32> {
    let first = grammar.tokens(line, 0).into_iter().next()?;
    let rest = &line[first.span.end as usize..];
    let after_star = ["*", "^*", "∗"].iter().find_map(|star| rest.strip_prefix(star)).unwrap_or(rest);
    arrows(grammar)
        .any(|it| grammar.tokens(it, 0).first().is_some_and(|arrow| arrow.text == first.text))
        .then_some((line.len() - after_star.len()) as u32)
}

/// A configuration by itself is a sequence of no steps.
fn is_sequence(reader: &mut StatementReader, grammar: &Grammar, text: &str, Section { lines, .. }: &Section) -> bool {
    let takes_steps =
        |name: &String| grammar.forms.iter().any(|form| form.semantics == *name && form.transition.is_some());
    let first = grammar.semantics.clone().or(grammar.semantics_names().first().map(|&name| name.to_owned()));
    match &lines[..] {
        [only] => first.as_ref().is_some_and(takes_steps) && reader.configuration(grammar, only.span.of(text)).is_ok(),
        [_, later @ ..] => {
            grammar.semantics.as_ref().is_none_or(takes_steps)
                && arrows(grammar).next().is_some()
                && later.iter().take(2).map(|line| line.span.of(text)).any(|line| {
                    arrow_length(grammar, line).is_some() || ANY_ARROWS.iter().any(|arrow| line.starts_with(arrow))
                })
        }
        [] => false,
    }
}

/// `steps` is the grammar of a sequence.
fn entry(reader: &mut StatementReader, text: &str, line: &Line, steps: Option<&Grammar>, is_first: bool) -> Entry {
    let arrow = steps.filter(|_| !is_first).map(|grammar| arrow_length(grammar, line.span.of(text)));
    let is_known = |name: &str| reader.rules.rules.iter().any(|rule| rule.name == name);
    // An update such as `[7/x]` is no name.
    let label = line.label.filter(|it| is_known(it.name.of(text)) || !it.name.of(text).contains(['/', '↦', '>', '=']));
    let is_named = |it: &Label| reader.rules.rules.iter().any(|rule| rule.name.eq_ignore_ascii_case(it.name.of(text)));
    let rounded = written::label_in_round_brackets(text, line.span).filter(is_named);
    let mut read = |span: Span, may_be_condition: bool| {
        let own = Span { start: (span.start + arrow.flatten().unwrap_or(0)).min(span.end), ..span }.trimmed(text);
        let content = match steps.map(|grammar| reader.configuration(grammar, own.of(text))) {
            _ if arrow == Some(None) => Content::Read(Reading::Unreadable(Diagnostic::new(
                Span::default(),
                format!(
                    "each line of a sequence after the first starts with the arrow `{}`",
                    steps.and_then(|it| arrows(it).next()).map_or("", String::as_str)
                ),
            ))),
            Some(Ok((configuration, fill))) => Content::Configuration(configuration, fill),
            Some(Err(_)) if ["", "?"].contains(&own.of(text)) => {
                Content::Configuration(crate::eval::steps::Configuration::Ended(reader.hole), Fill::Open)
            }
            Some(Err(error)) => Content::Read(Reading::Unreadable(error)),
            None => Content::Read(reader.read(own.of(text), line.parent.is_none(), may_be_condition)),
        };
        (own, content)
    };
    let is_leaf = line.parent.is_some() && !line.has_premises;
    let labelled = label.map(|label| (read(label.rest, false), Some(label.name)));
    let ((own, content), label) = match labelled {
        Some(labelled) if completeness(&labelled.0.1) == Completeness::Whole => labelled,
        labelled => {
            let whole = (read(line.span, is_leaf), None);
            let rounded = rounded.map(|label| (read(label.rest, false), Some(label.name)));
            (labelled.filter(|it| completeness(&it.0.1) >= completeness(&whole.0.1)))
                .or(rounded.filter(|it| completeness(&it.0.1) > completeness(&whole.0.1)))
                .unwrap_or(whole)
        }
    };
    let mut mark = Mark { verdict: Verdict::Unfinished, message: None, place: line.span, answer: None };
    if let Content::Read(Reading::Unreadable(error)) = &content {
        let place = if error.span == Span::default() { line.span } else { error.span.after(own.start) };
        mark = Mark { verdict: Verdict::Unreadable, message: Some(error.with_hint()), place, answer: None };
    }
    let label = label.filter(|name| name.of(text) != "?");
    Entry {
        span: line.span,
        own,
        label,
        close: line.close,
        parent: None,
        children: Vec::new(),
        section: 0,
        content,
        mark,
        progress: None,
        has_one_rule: false,
        position: None,
    }
}

/// Decides whether a last `[…]` is a rule's name or a part of the line.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Completeness {
    Unread,
    Partial,
    Whole,
}

fn completeness(content: &Content) -> Completeness {
    match content {
        Content::Read(Reading::Unreadable(_) | Reading::Spoilt) => Completeness::Unread,
        Content::Read(Reading::Judgement(statement)) if statement.result_fill == Fill::Given => Completeness::Whole,
        Content::Configuration(_, Fill::Given) => Completeness::Whole,
        _ => Completeness::Partial,
    }
}
