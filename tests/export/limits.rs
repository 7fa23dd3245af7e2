//! The largest document that a format accepts really compiles, and the next is refused with advice.

use bigstep::derivation::Request;
use bigstep::document;
use bigstep::export::{Format, export};
use bigstep::languages;
use bigstep::render::{Document, Face, Figure, Folds, Legend, Row, RowKind, Style, Text};

use crate::tools::{Page, TYPESET};

/// A tree of `count` rows that each say `text`, and are labelled `rule`. `parent` is given a row's index and `count`.
fn tree(count: usize, parent: fn(usize, usize) -> usize, text: &Text) -> Document {
    let row = |index| Row {
        label: Text::new(Face::Label, "rule"),
        ..Row::new((index > 0).then(|| parent(index, count)), RowKind::Judgement, text.clone())
    };
    let figure = Figure { rows: (0..count).map(row).collect(), current: None };
    Document { sections: vec![(figure, Legend::default())], remarks: Vec::new() }
}

fn judgement() -> Text {
    let mut text = Text::new(Face::Code, "counter := counter + 1");
    text.push_math(", σ₁ ⇓ σ₂");
    text
}

/// Compiles the largest tree of a shape that `format` accepts, and gives its page.
fn largest(name: &str, format: Format, excess: &str, tree: impl Fn(usize) -> Document) -> Page {
    let counts: Vec<usize> = (1..1_000).collect();
    let most = counts.partition_point(|&count| export(&tree(count), format, &[]).is_ok());
    let refusal = export(&tree(most + 1), format, &[]).unwrap_err();
    assert!(refusal.starts_with(&format!("this is too {excess} for {}", format.title())), "{refusal}");
    assert!(refusal.contains("fold part of the tree"), "{refusal}");
    let page = Page::of(name, &tree(most), format);
    assert_eq!(page.count("rule"), most);
    page
}

/// The estimate is safe, and wastes no more than a third of what the format allows.
fn check_side(side: f32, format: Format) {
    // A pixel is three quarters of a point.
    let most = if format == Format::Svg { 32_767.0 * 0.75 } else { 14_400.0 };
    assert!((most * 2.0 / 3.0..=most).contains(&side), "{} made a side of {side} pt", format.title());
}

#[test]
fn the_tallest_tree() {
    let text = Text::new(Face::Code, "skip");
    for format in TYPESET {
        let page = largest("tall", format, "tall", |count| tree(count, |index, _| index - 1, &text));
        check_side(page.size[1], format);
    }
}

#[test]
fn the_widest_tree() {
    for format in TYPESET {
        let page = largest("wide", format, "wide", |count| tree(count, |_, _| 0, &judgement()));
        check_side(page.size[0], format);
    }
}

/// Its conclusion is at the far right, where ebproof's arithmetic overflows at half the width.
#[test]
fn the_widest_tree_that_leans_left() {
    let parent = |index, count| if index <= count / 2 { index - 1 } else { count - 1 - index };
    largest("leaning", Format::Latex, "wide", |count| tree(count, parent, &judgement()));
}

/// Each `f=` makes a kern, two glues and a penalty.
#[test]
fn the_tree_that_takes_most_of_texs_memory() {
    let dense = Text::new(Face::Italic, &"f=".repeat(200));
    largest("dense", Format::Latex, "large", |count| tree(count, |index, _| index - 1, &dense));
}

#[test]
fn no_example_is_refused() {
    for language in languages::all() {
        for example in language
            .all_examples()
            .iter()
            .filter(|it| !languages::LANGUAGES.contains(&language) || it.semantics().is_none())
        {
            let (env, rules) = (example.env.to_owned(), example.rules(&language.rule_text()));
            let request =
                Request { env, rules, scope: example.scope, max_nodes: 20_000, ..Request::new(language, example.code) };
            let mut answer = request.derive().unwrap();
            let document = document::finished(&mut answer, &Folds::default(), Style::BRIEF);
            // A sequence is set on pages, as the tests of paper show.
            for format in Format::ALL.into_iter().filter(|&it| it == Format::Text || !answer.derivation.is_sequence()) {
                assert_eq!(export(&document, format, &[]).err(), None, "{}: {}", language.id, example.title);
            }
        }
    }
}

#[test]
fn a_picture_of_too_many_pixels_is_refused() {
    // 20,000 pixels each way: 500 rows of 40, and 2,400 characters of 8.4.
    let document = tree(500, |index, _| index - 1, &Text::new(Face::Code, &"x".repeat(2_400)));
    assert!(export(&document, Format::Svg, &[]).unwrap_err().contains("megapixels"));
    assert_eq!(export(&document, Format::Text, &[]).unwrap().lines().count(), 500);
}

#[test]
fn a_sheet_of_as_many_rules_as_a_file_may_have() {
    let rule = tree(3, |_, _| 0, &judgement()).sections.remove(0);
    let sheet = Document { sections: vec![rule; bigstep::limits::RULES], remarks: Vec::new() };
    for format in TYPESET {
        assert_eq!(Page::of("long-sheet", &sheet, format).count("rule"), 3 * bigstep::limits::RULES);
    }
}
