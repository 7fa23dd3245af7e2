//! Documents on pages of a set size, as the real compilers set them.

use std::path::Path;

use bigstep::derivation::Request;
use bigstep::export::{Format, Paper};
use bigstep::handout::Handout;
use bigstep::languages;
use bigstep::link::Link;
use bigstep::render::{Folds, Style, rule_sheet};
use bigstep::rules::Scope;
use bigstep::teach::practice::{Blanks, Setup, Sheet};

use crate::tools::{bigstep, run, squeezed, to_pdf};

const PAGED: [Format; 2] = [Format::Latex, Format::Typst];
const LOOP: &str = "x := 3; y := 1;\nwhile 1 <= x do (y := y * x; x := x - 1)";
/// Dots to the inch, at which a dot is two points.
const RESOLUTION: usize = 36;
/// 15 mm in dots, less one for rounding.
const MARGIN: usize = 20;

/// Each page's text, after checking its size and that nothing is printed in its margins.
fn pages(folder: &Path, size: &str) -> Vec<String> {
    assert!(run(folder, "pdfinfo", &["in.pdf"]).contains(size), "{}", folder.display());
    run(folder, "pdftoppm", &["-gray", "-r", &RESOLUTION.to_string(), "in.pdf", "page"]);
    let pictures = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let pictures: Vec<_> = pictures.filter(|path| path.extension().is_some_and(|it| it == "pgm")).collect();
    for picture in &pictures {
        let bytes = std::fs::read(picture).unwrap();
        let header = String::from_utf8_lossy(&bytes[..20]).into_owned();
        let [width, height] =
            [1, 2].map(|index| header.split_whitespace().nth(index).unwrap().parse::<usize>().unwrap());
        let is_inside = |at: usize| {
            (MARGIN..width - MARGIN).contains(&(at % width)) && (MARGIN..height - MARGIN).contains(&(at / width))
        };
        let ink: Vec<usize> =
            (0..width * height).filter(|&at| bytes[bytes.len() - width * height + at] < 240).collect();
        assert!(
            !ink.is_empty() && ink.into_iter().all(is_inside),
            "{} is empty, or has ink in its margins",
            picture.display()
        );
    }
    let texts: Vec<String> =
        run(folder, "pdftotext", &["-raw", "in.pdf", "-"]).split_terminator('\u{c}').map(squeezed).collect();
    assert_eq!(texts.len(), pictures.len());
    texts
}

fn small_examples() -> impl Iterator<Item = Request> {
    let links = languages::all()
        .flat_map(|language| language.all_examples().into_iter().map(move |it| Link::of_example(language, &it)));
    let requests = links.map(|link| Request { max_nodes: 121, ..link.request() });
    requests.filter(|request| request.derive().unwrap().derivation.tree.len() <= 120)
}

/// One document, since a compiler takes longer to start than to set a tree.
fn compiled(name: &str, paper: Paper, format: Format, fill: impl Fn(&mut Handout)) -> Vec<String> {
    let mut handout = Handout::new(paper, format);
    fill(&mut handout);
    let size = if paper == Paper::A4 { "(A4)" } else { "(letter)" };
    pages(&to_pdf(name, &handout.export(&[]).unwrap(), format), size)
}

#[test]
fn every_small_example_stays_inside_the_margins_and_loses_nothing() {
    for format in PAGED {
        let text = compiled("examples-a4", Paper::A4, format, |handout| {
            small_examples()
                .for_each(|it| handout.add_answer(&mut it.derive().unwrap(), &Folds::default(), Style::BRIEF));
        });
        let text = text.concat();
        for request in small_examples() {
            let mut lines = request.code.lines().filter(|line| line.is_ascii());
            assert!(lines.all(|line| text.contains(&squeezed(line))), "{}", request.code);
        }
    }
}

#[test]
fn so_do_their_quizzes_and_every_rule_sheet() {
    for format in PAGED {
        compiled("quizzes-letter", Paper::Letter, format, |handout| {
            for request in small_examples().step_by(3) {
                let mut blanks =
                    Blanks::new(request.derive().unwrap(), Setup::default(), Style::BRIEF, Folds::default());
                handout.add_quiz(&mut blanks, Sheet::Key);
            }
            for language in languages::all() {
                handout.add_rules(
                    language.name,
                    &rule_sheet(language, &language.rule_set(None, Scope::Static).unwrap(), Style::BRIEF),
                );
            }
        });
    }
}

#[test]
fn so_does_what_is_too_long_for_any_line() {
    let name = "w".repeat(150);
    let code = format!("let {name} = {} in let f = fun x -> {} in {name}", "9".repeat(300), ["x"; 200].join(" + "));
    let request = Request::new(bigstep::languages::find("caml").unwrap(), &code);
    for (format, style) in PAGED.into_iter().zip([Style::BRIEF, Style::WRITTEN_OUT]) {
        compiled("long", Paper::A4, format, |handout| {
            handout.add_answer(&mut request.derive().unwrap(), &Folds::default(), style)
        });
    }
}

fn on_paper(name: &str, arguments: &str, format: Format) -> Vec<String> {
    let arguments = format!("{arguments} --lang imp-hills --paper a4 --format {} program", format.name());
    let printed = bigstep(name, &arguments, &[("program", LOOP)]);
    assert_eq!(printed.status, 0, "{}", printed.errors);
    pages(&to_pdf(name, &printed.out, format), "(A4)")
}

#[test]
fn a_quiz_has_a_name_line_and_its_key_a_page_of_its_own() {
    for format in PAGED {
        let (quiz, with_key) = (on_paper("quiz-a4", "quiz", format), on_paper("key-a4", "quiz --answers", format));
        assert!(quiz[0].starts_with("Quiz:IMP(Hills)Name...") && !quiz.concat().contains("Key"), "{quiz:?}");
        assert_eq!(with_key[..quiz.len()], quiz);
        assert!(with_key[quiz.len()].starts_with("Key:IMP(Hills)") && with_key.concat().contains("Q1:"));
    }
}

#[test]
fn a_quizs_legend_lists_no_state_that_a_blank_asks_for() {
    let json = |switch| {
        let printed = bigstep(
            "quiz-legend",
            &format!("quiz --lang imp-hills --blanks 12 --format json {switch}"),
            &[("program", LOOP)],
        );
        serde_json::from_str::<serde_json::Value>(&printed.out).unwrap()
    };
    let (quiz, key) = (json("program"), json("--answers program"));
    let answers = key["blanks"].as_array().unwrap().iter().map(|blank| blank["answer"].as_str().unwrap());
    let states: Vec<&str> = answers.filter(|answer| answer.starts_with('σ')).collect();
    assert!(states.len() >= 2);
    for state in states {
        assert!(key["legend"][state].as_str().unwrap().contains('↦'));
        assert!(!quiz["legend"][state].as_str().unwrap_or_default().contains('↦'), "{state}");
    }
}

#[test]
fn a_picture_is_cut_to_a_slide_and_text_has_no_pages() {
    let derive =
        |arguments| bigstep("slide", &format!("derive --lang imp-hills {arguments} program"), &[("program", LOOP)]);
    let width =
        |svg: String| svg.split("width=\"").nth(1).unwrap().split('"').next().unwrap().parse::<usize>().unwrap();
    assert!(width(derive("--format svg").out) > 2_000 && width(derive("--format svg --paper slide").out) < 1_000);
    let refused = derive("--paper a4");
    assert!(refused.status == 2 && refused.errors.contains("`--paper` needs `--format latex`"));
}

#[test]
fn no_export_shortens_the_roots_term() {
    let code = ["x := 1"; 30].join("; ");
    for format in ["typst", "text"] {
        let printed =
            bigstep("root", &format!("derive --lang imp-hills --format {format} program"), &[("program", &code)]);
        let lines: Vec<&str> = printed.out.lines().collect();
        assert!(!(if format == "text" { lines[0] } else { &printed.out }).contains('…'), "{}", printed.out);
    }
}
