//! `judgement by Rule { premise; premise }`. A judgement may hold braces and semicolons too, so each ends at its `by`.

use super::outline::LONGEST_NAME;
use super::{Label, Line, Section};
use crate::rules::RuleSet;
use crate::store::{Span, is_line_end};
use crate::syntax::Diagnostic;

/// The name after a `by` that stands at `at`, and the mark after that name.
fn name_after(text: &str, at: usize, end: usize, rules: &RuleSet) -> Option<(Span, Option<char>)> {
    let rest = text[at..end].strip_prefix("by").filter(|_| text[..at].ends_with(char::is_whitespace))?;
    let rest = rest.strip_prefix(char::is_whitespace)?.trim_start();
    let mut near = rest.char_indices().take(LONGEST_NAME).map(|(at, it)| (at, Some(it))).chain([(rest.len(), None)]);
    let (length, mark) = near.find(|(_, it)| it.is_none_or(|it| "{;}".contains(it) || is_line_end(it)))?;
    let name = Span::new(0, length).after((end - rest.len()) as u32).trimmed(text);
    // A language may have the word itself, as in `for i to 9 by 2 do {…}`.
    let is_name =
        || !name.of(text).contains(char::is_whitespace) || rules.rules.iter().any(|rule| rule.name == name.of(text));
    (length <= LONGEST_NAME && is_name()).then_some((name, mark))
}

pub(super) fn is_used(text: &str, within: Span, rules: &RuleSet) -> bool {
    let mut names = within
        .of(text)
        .match_indices("by")
        .filter_map(|(at, _)| name_after(text, within.start as usize + at, within.end as usize, rules));
    names.any(|(name, mark)| {
        let next = Span { start: name.end, ..within }.of(text).trim_start();
        // On a line of its own, a brace could start a judgement of an outline.
        mark == Some('{') || next.strip_prefix('{').is_some_and(|rest| rest.starts_with(is_line_end))
    })
}

pub(super) fn read(text: &str, within: Span, rules: &RuleSet) -> Section {
    let has_sequencing = rules.signature.iter().any(|(_, it)| it.is_term() && it.outline().contains(';'));
    let mut section = Section { is_in_braces: true, ..Section::default() };
    let (mut at, end, mut open) = (within.start as usize, within.end as usize, Vec::<usize>::new());
    loop {
        at = end - text[at..end].trim_start_matches(|it: char| it.is_whitespace() || ";\u{feff}".contains(it)).len();
        if at == end {
            break;
        }
        if text[at..].starts_with('}') {
            match open.pop() {
                Some(line) => section.lines[line].close = Some(at as u32),
                None => section.faults.push(Diagnostic::new(Span::new(at, at + 1), "this `}` closes nothing")),
            }
            at += 1;
            continue;
        }
        let (span, label) = item(text, at, end, rules, has_sequencing);
        section.lines.push(Line { span, label, parent: open.last().copied(), has_premises: false, close: None });
        at = end
            - text[(span.end as usize).max(at + text[at..].chars().next().map_or(0, char::len_utf8))..end]
                .trim_start()
                .len();
        if label.is_some() && text[at..end].starts_with('{') {
            open.push(section.lines.len() - 1);
            at += 1;
        }
    }
    let unclosed = open.last().map(|&line| section.lines[line].span);
    section.faults.extend(unclosed.map(|span| Diagnostic::new(span, "the `{` after this judgement is never closed")));
    section
}

/// One without a rule's name ends at its parent's `}`, or at a `;` that ends its line and can be no part of a term.
fn item(text: &str, start: usize, end: usize, rules: &RuleSet, has_sequencing: bool) -> (Span, Option<Label>) {
    let (mut depth, up_to) = (0, |at: usize| Span::new(start, at).trimmed(text));
    for (at, character) in text[start..end].char_indices().map(|(offset, character)| (start + offset, character)) {
        let ends_line = || text[at + 1..end].trim_start_matches([' ', '\t']).starts_with(is_line_end);
        match character {
            'b' => {
                if let Some((name, _)) = name_after(text, at, end, rules) {
                    return (Span::new(start, name.end as usize), Some(Label { name, rest: up_to(at) }));
                }
            }
            '{' => depth += 1,
            '}' if depth > 0 => depth -= 1,
            '}' => return (up_to(at), None),
            ';' if depth == 0 && !has_sequencing && ends_line() => return (up_to(at), None),
            _ => {}
        }
    }
    (up_to(end), None)
}
