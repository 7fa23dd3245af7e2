//! Reads the text of a worksheet. Each line starts with a key, and indented lines belong to the one above them.

use super::{HEADING, Problem, VERSION, Worksheet};
use crate::languages::{self, FILE};
use crate::limits::PROBLEMS;
use crate::link::{Link, Scopes};
use crate::rules::Scope;
use crate::store::{Span, is_line_end};
use crate::syntax::{Diagnostic, quoted, within_size};
use crate::teach::practice::{Mode, Setup};

const EXERCISES: &str =
    "write `blanks`, `guided`, `build` or `check`; `blanks 4 seed 2` gives their count, and chooses others";
const KEYS: &str = "a line starts with `title`, `problem`, `note`, `language`, `scope`, `semantics`, `start`, `exercise`, `program` or `rules`, and the lines of a program are indented";

/// Those that are neither blank nor comments.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let whole = Span::new(text.len() - text.trim_start_matches('\u{feff}').len(), text.len());
    crate::written::lines_of(text, whole)
        .map(move |span| (span, span.of(text)))
        .filter(|(_, line)| !line.starts_with('#'))
}

struct Field<'t> {
    key: &'t str,
    /// Its first line.
    span: Span,
    /// All that follows the key, up to the next one.
    value: Span,
}

fn fields(text: &str) -> Vec<Field<'_>> {
    let mut fields: Vec<Field> = Vec::new();
    for (span, line) in lines(text) {
        match fields.last_mut().filter(|_| line.starts_with(char::is_whitespace)) {
            Some(field) => field.value.end = span.end,
            None => {
                let word = line.split(char::is_whitespace).next().unwrap_or_default();
                fields.push(Field {
                    key: word.trim_end_matches(':'),
                    span,
                    value: Span { start: span.start + word.len() as u32, ..span },
                });
            }
        }
    }
    fields
}

/// Without the indentation that its lines share. Blank lines stay, since they part the rules of a file.
fn block(text: &str) -> String {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(is_line_end);
    let (first, later) = (lines.next().unwrap_or_default().trim(), lines.filter(|line| !line.starts_with('#')));
    let indent = |line: &str| line.chars().take_while(|it| it.is_whitespace()).count();
    let shared = later.clone().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let later = later.map(|line| line.chars().skip(shared).collect::<String>());
    [first.to_owned()].into_iter().chain(later).collect::<Vec<_>>().join("\n").trim_matches('\n').to_owned()
}

/// Those that stand before the first problem, and whether there is one.
pub(super) fn usual_rules(text: &str) -> (Option<String>, bool) {
    let fields = fields(text);
    let first = fields.iter().position(|field| field.key == "problem");
    let rules = fields[..first.unwrap_or(fields.len())].iter().rfind(|field| field.key == "rules");
    (rules.map(|field| block(field.value.of(text))).filter(|rules| !rules.is_empty()), first.is_some())
}

impl Worksheet {
    /// Errors have their places in `text`. Programs are not read yet: see [`fault`](Worksheet::fault).
    pub fn read(text: &str) -> Result<Worksheet, Diagnostic> {
        within_size(text, "worksheet")?;
        let fields = fields(text);
        let Some((heading, fields)) = fields.split_first().filter(|(first, _)| first.key == HEADING) else {
            return Err(Diagnostic::new(
                fields.first().map(|it| it.span).unwrap_or_default(),
                format!("a worksheet starts with the line `{HEADING} {VERSION}`"),
            ));
        };
        let version = heading.value.of(text).trim();
        if version != VERSION {
            return Err(Diagnostic::new(
                heading.span,
                format!("this worksheet has version {}, and this Bigstep reads version {VERSION}", quoted(version)),
            ));
        }
        let mut sheet = Worksheet { text: text.to_owned(), title: "Worksheet".to_owned(), problems: Vec::new() };
        // What is set before the first problem holds for each, unless it says otherwise.
        let mut usual = Link::new(&FILE, "");
        usual.practice = Some(Setup::default());
        for &Field { key, span, value } in fields {
            let (value, refuse) = (block(value.of(text)), |message: String| Diagnostic::new(span, message));
            let words = value.split_whitespace().collect::<Vec<_>>().join(" ");
            match (key, sheet.problems.len(), sheet.problems.last_mut()) {
                ("problem", PROBLEMS, _) => {
                    return Err(refuse(format!("this is past the limit of {PROBLEMS} problems")));
                }
                ("problem", count, _) => {
                    let title = if words.is_empty() { format!("Problem {}", count + 1) } else { words };
                    sheet.problems.push(Problem { title, note: String::new(), link: usual.clone(), span });
                }
                ("title", _, None) => sheet.title = words,
                ("title", _, Some(_)) => {
                    return Err(refuse("a problem's title stands after the word `problem`".to_owned()));
                }
                ("note", _, Some(problem)) => problem.note = words,
                ("note", _, None) => {
                    return Err(refuse("a note belongs to a problem, so it comes after a line `problem`".to_owned()));
                }
                (_, _, problem) => set(problem.map_or(&mut usual, |it| &mut it.link), key, value).map_err(refuse)?,
            }
        }
        sheet.problems.iter().try_for_each(|Problem { link, span, .. }| match link {
            _ if link.code.is_empty() => Err(Diagnostic::new(*span, "this problem has no line `program`")),
            _ if link.language == &FILE && link.rules.is_none() => {
                Err(Diagnostic::new(*span, "this problem has no language")
                    .hint("add a line such as `language three`, or a language file indented under `rules`"))
            }
            _ => Ok(()),
        })?;
        if sheet.problems.is_empty() {
            return Err(Diagnostic::new(heading.span, "this worksheet has no problem yet")
                .hint("add one from an exercise, or start one with the line `problem`"));
        }
        Ok(sheet)
    }
}

fn set(link: &mut Link, key: &str, value: String) -> Result<(), String> {
    match key {
        "language" => link.language = languages::find(&value)?,
        "scope" => {
            link.scopes = Scopes::One(
                Scope::from_name(&value)
                    .ok_or_else(|| format!("the scope is static or dynamic, not {}", quoted(&value)))?,
            )
        }
        "semantics" => link.set_semantics(Some(value)),
        "start" => link.env = value,
        "program" => link.code = value,
        "rules" => link.rules = Some(value + "\n").filter(|rules| !rules.trim().is_empty()),
        "exercise" => {
            link.practice = if value == "check" {
                None
            } else {
                Some(setup(&value).ok_or_else(|| format!("{} is no exercise; {EXERCISES}", quoted(&value)))?)
            };
            link.checks = link.practice.is_none();
        }
        _ => return Err(format!("{} means nothing here; {KEYS}", quoted(key))),
    }
    Ok(())
}

fn setup(value: &str) -> Option<Setup> {
    let words: Vec<&str> = value.split_whitespace().collect();
    let (kind, mut rest) = words.split_first()?;
    let mut setup = Setup { mode: Mode::ALL.into_iter().find(|mode| mode.name() == *kind)?, ..Setup::default() };
    if let [count, later @ ..] = rest
        && let (Ok(count @ 1..), Mode::Blanks) = (count.parse(), setup.mode)
    {
        (setup.blanks, rest) = (count, later);
    }
    match rest {
        [] => Some(setup),
        ["seed" | "step", seed] => Some(Setup { seed: seed.parse().ok()?, ..setup }),
        _ => None,
    }
}
