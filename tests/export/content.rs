//! Everything in a document reaches the page.

use bigstep::derivation::Request;
use bigstep::document;
use bigstep::eval::Timeline;
use bigstep::export::{Format, export};
use bigstep::languages::{self};
use bigstep::render::{Document, Face, Folds, Mark, Part, Style, Text, View, rule_sheet};
use bigstep::rules::Scope;

use crate::tools::{Page, TYPESET};

const PUZZLE: &str = "let val x = 1 in let val f = fn n => n + x in let val x = 2 in f 0 end end end";

fn request(language: &str, code: &str) -> Request {
    Request::new(languages::find(language).unwrap(), code)
}

fn finished(request: &Request) -> Document {
    document::finished(&mut request.derive().unwrap(), &Folds::default(), Style::BRIEF)
}

/// One document, since a compiler takes longer to start than to set a tree.
fn joined(documents: impl IntoIterator<Item = Document>) -> Document {
    documents.into_iter().fold(Document::default(), |mut all, document| {
        all.sections.extend(document.sections);
        all.remarks.extend(document.remarks);
        all
    })
}

/// Compiles a document in each format, and looks for each rule's name and each piece of ASCII program text.
fn check(name: &str, document: &Document) -> [Page; 3] {
    let rows = document.sections.iter().flat_map(|(figure, _)| &figure.rows);
    let runs = rows.flat_map(|row| row.text.runs.iter().chain(&row.label.runs));
    let runs = runs.filter(|run| matches!(run.face, Face::Code | Face::Keyword | Face::Label) && run.text.is_ascii());
    let texts: Vec<&str> = runs.map(|run| run.text.as_str()).collect();
    TYPESET.map(|format| {
        let page = Page::of(name, document, format);
        page.must_show(&texts);
        assert_eq!(page.count("U+"), 0, "{} lacks a glyph of a course's own notation", format.title());
        page
    })
}

#[test]
fn an_example_of_every_language() {
    let first_example = |language: &'static languages::Language| {
        let example = &language.examples()[0];
        let rules = example.rules(&language.rule_text());
        finished(&Request { env: example.env.to_owned(), rules, ..Request::new(language, example.code) })
    };
    check(
        "examples",
        &joined(
            languages::all()
                .map(first_example)
                .filter(|it| it.sections[0].0.rows[0].kind == bigstep::render::RowKind::Judgement),
        ),
    );
}

#[test]
fn the_rule_sheet_of_every_language() {
    let sheets = languages::all().map(|it| rule_sheet(it, &it.rule_set(None, Scope::Static).unwrap(), Style::BRIEF));
    for page in check("sheets", &joined(sheets)) {
        page.must_show(&["* An extension: the course text does not have this rule."]);
    }
}

#[test]
fn a_stuck_tree_a_folded_loop_and_a_legend_cut_short() {
    let mut cut_short = finished(&request("three", PUZZLE));
    cut_short.sections[0].1.cut_short = true;
    let stuck = finished(&request("three", "1 + (2 * unheard)"));
    let folded = finished(&request("imp-hills", "i := 0; while i <= 99 do i := i + 1"));
    let document = joined([stuck, folded, cut_short]);
    for page in check("unfinished", &document) {
        // A hundred rounds and the last test make 101, of which two stay open at each end.
        page.must_show(&[
            "rounds 3 to 99",
            "bind(x, 1) :: nil",
            "and more names",
            &document.remarks[0].replace('`', ""),
        ]);
    }
}

#[test]
fn a_fold_stands_for_its_nodes() {
    // Node 2 is the product, and its two operands are folded away.
    let folds = Folds { closed: [2].into(), ..Folds::default() };
    let document = document::finished(&mut request("three", "1 + 2 * 3").derive().unwrap(), &folds, Style::BRIEF);
    for page in check("fold", &document) {
        assert_eq!([page.count("2 nodes"), page.count("const")], [1, 1]);
    }
}

#[test]
fn open_bars_are_dashed_and_the_failed_goal_is_framed() {
    // The sum and the product wait for the variable, which fails.
    let document = finished(&request("three", "1 + (2 * unheard)"));
    for (format, dashed, framed) in [
        (Format::Latex, "\\infer[dashed]", "\\failed{\\langle\\code{unheard}"),
        (Format::Typst, "bar: dashed", "failed[⟨#code(\"unheard\")"),
        (Format::Svg, "class=\"open\"", "class=\"failed\""),
    ] {
        let source = export(&document, format, &[]).unwrap();
        assert_eq!([dashed, framed].map(|mark| source.matches(mark).count()), [3, 1], "{source}");
    }
}

/// `20 + 22`, with the root's result as blank 71, its rule as blank 72, and the left result as the answer to 73.
fn quiz() -> Document {
    let overlay = |node, part, text: Text| match (node, part) {
        (0, Part::Result) => Text::new(Face::Blank, "71"),
        (0, Part::Rule) => Text::new(Face::Blank, "72"),
        (1, Part::Result) => {
            let mut answer = Text::new(Face::Tag, "73");
            answer.append(&text.marked(Some(Mark::Changed)));
            answer
        }
        _ => text,
    };
    let mut derivation = request("three", "20 + 22").derive().unwrap().derivation;
    let (timeline, folds) = (Timeline::of(&derivation.tree), Folds::default());
    let mut quiz = Document { remarks: vec!["Fill in the blanks of `20 + 22`.".to_owned()], ..Document::default() };
    document::add(
        &mut quiz,
        &mut derivation,
        &View { overlay: &overlay, ..View::finished(&timeline, &folds, Style::BRIEF) },
    );
    quiz
}

#[test]
fn blanks_hide_their_answers_and_tags_number_them() {
    for format in TYPESET {
        let page = Page::of("quiz", &quiz(), format);
        page.must_show(&["Q71", "Q72", "Q73: 20", "Fill in the blanks of 20 + 22."]);
        assert_eq!([page.count("42"), page.count("plus")], [0, 0]);
    }
}

#[test]
fn an_answer_is_underlined() {
    let source = |format| export(&quiz(), format, &[]).unwrap();
    assert!(source(Format::Latex).contains("\\answer{Q73:}\\changed{20}"));
    assert!(source(Format::Typst).contains("#tag(\"Q73:\")#changed[20]"));
    // Three bars, and the underline.
    assert_eq!(source(Format::Svg).matches("<line").count(), 4);
}

#[test]
fn text_lists_the_figure_and_then_the_remarks() {
    let expected = "\
⟨20 + 22, nil⟩ → [71: ____]   [[72: ____]]
├─ ⟨20, nil⟩ → [73] 20   [const]
└─ ⟨22, nil⟩ → 22   [const]

Fill in the blanks of `20 + 22`.
";
    assert_eq!(export(&quiz(), Format::Text, &[]).unwrap(), expected);
}

#[test]
fn text_ends_with_the_legend() {
    let mut document = finished(&request("three", PUZZLE));
    document.sections[0].1.entries.truncate(1);
    document.sections[0].1.cut_short = true;
    let text = export(&document, Format::Text, &[]).unwrap();
    assert!(
        text.ends_with("\n\nwhere\n  C₁ = bind(x, 1) :: nil\n  … and more names, left out for want of room\n"),
        "{text}"
    );
}
