//! Sorts a file's lines into declarations and rules. Nothing within a line is read here.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use crate::limits::RULES;
use crate::syntax::grammar::Role;
use crate::syntax::token::BAR;

/// They say what a file is, and [`header`] finds them.
const HEADERS: [&str; 6] = ["version", "name", "credit", "summary", "extends", "offers"];
const FORMS: [(&str, Role); 5] = [
    ("transition", Role::Drawn),
    ("judgement", Role::Drawn),
    ("judgment", Role::Drawn),
    ("helper", Role::Helper),
    ("function", Role::Function),
];
/// For the editor's colours.
#[cfg(target_arch = "wasm32")]
pub(crate) const KEYWORDS: [&str; 20] = [
    "offers",
    "transition",
    "until",
    "version",
    "name",
    "credit",
    "summary",
    "extends",
    "without",
    "spell",
    "judgement",
    "helper",
    "function",
    "gives",
    "left",
    "right",
    "nonassoc",
    "binds",
    "semantics",
    "::=",
];

#[derive(Default)]
pub(super) struct Outline<'a> {
    /// Names of inherited rules.
    pub without: Vec<Excerpt<'a>>,
    pub spellings: Vec<Excerpt<'a>>,
    pub productions: Vec<Production<'a>>,
    pub forms: Vec<FormLines<'a>>,
    pub rules: Vec<RuleLines<'a>>,
}

pub(super) struct Production<'a> {
    pub letters: Excerpt<'a>,
    pub lines: Vec<Excerpt<'a>>,
}

pub(super) struct FormLines<'a> {
    pub role: Role,
    pub is_transition: bool,
    pub line: Excerpt<'a>,
    /// Of a function.
    pub equations: Vec<Excerpt<'a>>,
}

pub(super) struct RuleLines<'a> {
    pub description: String,
    pub premises: Vec<Excerpt<'a>>,
    /// What follows the bar.
    pub label: Excerpt<'a>,
    pub conclusion: Excerpt<'a>,
}

/// The lines before the examples.
fn body(file: Excerpt) -> impl Iterator<Item = Excerpt> {
    file.lines().take_while(|line| line.after("===").or(line.after("@semantics")).is_none())
}

/// What follows one of the [`HEADERS`].
pub(super) fn header<'a>(file: Excerpt<'a>, word: &str) -> Option<Excerpt<'a>> {
    file.text.contains(word).then(|| body(file).find_map(|line| line.after(word)))?.map(Excerpt::without_comment)
}

/// What follows the bar, if the line is one.
fn label(line: Excerpt) -> Option<Excerpt> {
    let bar =
        line.words().next().filter(|word| word.text.starts_with(BAR) && word.text.bytes().all(|byte| byte == b'-'))?;
    line.after(bar.text)
}

/// What the next line may continue.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Nothing,
    Production,
    Function,
}

impl<'a> Outline<'a> {
    pub fn of(file: Excerpt<'a>) -> Checked<Outline<'a>> {
        let mut outline = Outline::default();
        let (mut comments, mut premises, mut open) = (Vec::new(), Vec::<Excerpt>::new(), Open::Nothing);
        let mut lines = body(file).chain([file.slice(file.text.len()..file.text.len())]);
        while let Some(whole) = lines.next() {
            let line = whole.without_comment();
            if line.is_empty() && !whole.is_empty() {
                comments.push(whole.text.trim_start_matches('#').trim());
            } else if let Some(label) = label(line) {
                let conclusion = lines.next().map(Excerpt::without_comment).filter(|it| !it.is_empty());
                let conclusion = conclusion.ok_or(Fault::NoConclusion.at(line.span()))?;
                let (description, premises) = (std::mem::take(&mut comments).join(" "), std::mem::take(&mut premises));
                outline.rules.push(RuleLines { description, premises, label, conclusion });
                open = Open::Nothing;
            } else if let Some(next) = if line.is_empty() { Some(Open::Nothing) } else { outline.declare(line, open) } {
                premises.first().map_or(Ok(()), |stray| Err(Fault::StrayLine.at(stray.span())))?;
                comments.clear();
                open = next;
            } else {
                premises.push(line);
            }
            if outline.rules.len() > RULES {
                return Err(Fault::too_many("rules", RULES).at(line.span()));
            }
        }
        Ok(outline)
    }

    /// `None` if the line is no declaration.
    fn declare(&mut self, line: Excerpt<'a>, open: Open) -> Option<Open> {
        let form = FORMS.iter().find_map(|&(word, role)| Some((role, line.after(word)?)));
        if open == Open::Production && line.after("|").or(line.after(">")).is_some() {
            self.productions.last_mut()?.lines.push(line);
            return Some(open);
        } else if let Some((letters, first)) = line.split_once("::=") {
            self.productions.push(Production { letters, lines: vec![first] });
            return Some(Open::Production);
        } else if let Some((role, written)) = form {
            let is_transition = line.after("transition").is_some();
            self.forms.push(FormLines { role, is_transition, line: written, equations: Vec::new() });
            return Some(if role == Role::Function { Open::Function } else { Open::Nothing });
        } else if open == Open::Function {
            self.forms.last_mut()?.equations.push(line);
            return Some(open);
        } else if let Some(names) = line.after("without") {
            self.without.extend(names.items().flat_map(Excerpt::words));
        } else if let Some(pair) = line.after("spell") {
            self.spellings.push(pair);
        } else {
            HEADERS.iter().find_map(|word| line.after(word))?;
        }
        Some(Open::Nothing)
    }
}

/// A declaration, and the attributes that follow it after two spaces or more.
pub(super) fn with_attributes<'a>(line: Excerpt<'a>, words: &[&str]) -> (Excerpt<'a>, Vec<Excerpt<'a>>) {
    let columns = line.columns();
    let is_attribute = |column: &Excerpt| {
        column.items().next().is_some_and(|first| words.iter().any(|word| first.after(word).is_some()))
    };
    match columns.iter().skip(1).position(is_attribute) {
        Some(last) => (line.between(columns[0], columns[last]), columns[last + 1..].to_vec()),
        None => (line, Vec::new()),
    }
}
