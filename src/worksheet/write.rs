//! The text of a problem, for "Add to worksheet".

use super::{HEADING, VERSION, read};
use crate::languages::FILE;
use crate::link::Link;
use crate::rules::Scope;
use crate::store::is_line_end;
use crate::teach::practice::{Mode, Setup};

pub(crate) fn empty() -> String {
    format!("{HEADING} {VERSION}\ntitle My worksheet\n")
}

fn indented(text: &str) -> String {
    text.replace("\r\n", "\n")
        .trim_end()
        .split(is_line_end)
        .flat_map(|line| [if line.is_empty() { "\n" } else { "\n  " }, line])
        .collect()
}

/// The worksheet with one more problem. The rules of the first stand once, for all that share them.
pub(crate) fn with_problem(sheet: &str, title: &str, link: &Link) -> String {
    let rules =
        link.rules.clone().or_else(|| (link.language == &FILE).then(|| FILE.rule_text())).map(|it| indented(&it));
    let (mut sheet, (usual, has_problems)) = (sheet.trim_end().to_owned() + "\n", read::usual_rules(sheet));
    let mut usual = usual.map(|it| indented(&it));
    if let (Some(rules), None, false) = (&rules, &usual, has_problems) {
        sheet.extend(["rules", rules, "\n"]);
        usual = Some(rules.clone());
    }
    let own = (rules != usual).then(|| rules.unwrap_or_default());
    sheet + &problem(title, link, own)
}

fn problem(title: &str, link: &Link, rules: Option<String>) -> String {
    let exercise = match link.practice {
        None => "check".to_owned(),
        Some(Setup { mode: Mode::Blanks, blanks, seed }) => format!("blanks {} seed {seed}", blanks.max(1)),
        Some(Setup { mode, seed, .. }) if seed != Setup::default().seed => format!("{} step {seed}", mode.name()),
        Some(Setup { mode, .. }) => mode.name().to_owned(),
    };
    let fields = [
        Some(format!("problem {title}")),
        Some(format!("language {}", link.language.id)),
        (link.shown_scopes().first() == Scope::Dynamic).then(|| "scope dynamic".to_owned()),
        link.semantics().and_then(|names| names.split('+').next()).map(|name| format!("semantics {name}")),
        (!link.env.trim().is_empty()).then(|| format!("start {}", link.env.replace(is_line_end, " "))),
        Some(format!("exercise {exercise}")),
        Some(format!("program{}", indented(&link.code))),
        rules.map(|rules| format!("rules{rules}")),
    ];
    fields.into_iter().flatten().fold("\n".to_owned(), |text, field| text + &field + "\n")
}
