//! `bigstep quiz`: a tree with numbered blanks, or its key.

use bigstep::derivation::Answer;
use bigstep::render::{RowKind, Style};
use bigstep::report::Summary;
use bigstep::teach::practice::{Blanks, Mode, Setup, Sheet, part_name};
use serde_json::{Value, json};

use crate::arguments::{Format, Quiz};
use crate::{typeset, warn};

pub fn file(answer: Answer, summary: &Summary, arguments: &Quiz) -> Result<String, String> {
    let (switches, env_word) = (&arguments.derive.switches, answer.derivation.language().notation.env_word);
    let (folds, paper) = (typeset::folds(&answer, switches)?, typeset::paper(&answer, &arguments.derive));
    let setup = Setup { mode: Mode::Blanks, blanks: arguments.blanks, seed: arguments.seed };
    let mut blanks = Blanks::new(answer, setup, switches.style(Style::BRIEF), folds);
    if blanks.blanks.len() < arguments.blanks as usize {
        warn(&format!("note: there is room for only {} of the {} blanks", blanks.blanks.len(), arguments.blanks));
    }
    let sheet = if arguments.answers { Sheet::Key } else { Sheet::Questions };
    if let Some((paper, format)) = paper.zip(arguments.derive.format.exported()) {
        return typeset::pages(paper, format, |handout| handout.add_quiz(&mut blanks, sheet));
    }
    match arguments.derive.format {
        Format::Json => Ok(format!("{}\n", object(&mut blanks, sheet, summary, env_word))),
        Format::Result => {
            Ok(blanks.document(sheet).remarks.iter().map(|remark| remark.replace('`', "") + "\n").collect())
        }
        format => typeset::file(&blanks.document(sheet), format.exported().unwrap_or(bigstep::export::Format::Text)),
    }
}

/// The rows as they are drawn, side conditions and folds included, and what each blank asks for.
fn object(blanks: &mut Blanks, sheet: Sheet, summary: &Summary, env_word: &'static str) -> Value {
    let (figure, legend) = blanks.figure(sheet);
    let rows = figure.rows.iter().map(|row| {
        let rule = (row.kind == RowKind::Judgement).then(|| row.label.plain());
        json!({ "parent": row.parent, "rule": rule, "judgement": row.text.plain() })
    });
    let legend = legend.entries.iter().map(|entry| (entry.name.plain(), Value::from(entry.definition.plain())));
    let asked = (0..blanks.blanks.len()).map(|index| {
        let answer = (sheet == Sheet::Key).then(|| blanks.solution(index));
        json!({ "number": index + 1, "part": part_name(blanks.blanks[index].part, env_word), "answer": answer })
    });
    json!({
        "outcome": summary.outcome.name(),
        "size": summary.size,
        "nodes": rows.collect::<Value>(),
        "legend": legend.collect::<Value>(),
        "blanks": asked.collect::<Value>(),
    })
}
