//! The manual's examples, run from its own text.

use bigstep::languages::{self, LANGUAGES};

use crate::support::run;

/// The cells in backticks, by row.
fn first_table(text: &str) -> Vec<Vec<&str>> {
    let table = text.lines().skip_while(|line| !line.starts_with("| `")).take_while(|line| line.starts_with('|'));
    let rows: Vec<Vec<&str>> = table.map(|row| row.split('`').skip(1).step_by(2).collect()).collect();
    assert!(!rows.is_empty(), "{text}");
    rows
}

/// A `rules` block is added to the language of the table below it, whose rows are: language, program, result.
#[test]
fn the_examples_of_the_rules_page_give_their_results() {
    let blocks: Vec<&str> = include_str!("../../docs/rules.md").split("```rules\n").skip(1).collect();
    assert!(blocks.len() >= 4);
    for block in blocks {
        let (rules, after) = block.split_once("```").unwrap();
        first_table(after).iter().for_each(|row| run(row[0], row[1]).adding(rules).check(row[2]));
    }
}

/// A `language` block is a whole file. The rows of the table below it are: program, result.
#[test]
fn the_examples_of_the_language_files_page_give_their_results() {
    let blocks: Vec<&str> = include_str!("../../docs/language-files.md").split("```language\n").skip(1).collect();
    assert!(blocks.len() >= 4);
    for block in blocks {
        let (file, after) = block.split_once("```").unwrap();
        first_table(after).iter().for_each(|row| run("file", row[0]).rules(file).check(row[1]));
    }
}

#[test]
fn the_posed_exercises_of_the_languages_page_give_their_results() {
    let (_, section) = include_str!("../../docs/languages.md").split_once("## Exercises as posed").unwrap();
    first_table(section).iter().for_each(|row| run(row[0], row[1]).check(row[2]));
}

#[test]
fn the_rules_page_lists_every_constructor() {
    let page = include_str!("../../docs/rules.md");
    let (_, table) = page.split_once("## Constructors").unwrap();
    for language in LANGUAGES {
        for (_, constructor) in language.signature().iter().filter(|(_, constructor)| constructor.is_term()) {
            let name = &constructor.name;
            assert!(table.contains(&format!("`{name}`")) || table.contains(&format!("`{name}(")), "{name}");
        }
    }
}

#[test]
fn the_languages_page_has_every_language() {
    let page = include_str!("../../docs/languages.md");
    languages::all().for_each(|language| assert!(page.contains(&format!("`{}`", language.id)), "{}", language.id));
}
