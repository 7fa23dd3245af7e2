//! Whatever a user types stays text.

use bigstep::export::Format;
use bigstep::render::{Document, Face, Figure, Legend, Mark, Row, RowKind, Text};

use crate::tools::{Page, TYPESET, bigstep, run, squeezed, to_pdf};

const RULES: &str = r#"
infix both "&&" 50 left
value odd(v) "$%^&~\{v}#_'<b>]"

--------- \relax{}%$^&~]
<const(n), C> -> odd(eval(n))

--------- σ漢⊛
<var(x), C> -> 0

<E1, C> -> v1    <E2, C> -> v2
--------- @ref*<i>//
<both(E1, E2), C> -> v1
"#;

#[test]
fn text_from_a_rule_file() {
    for format in TYPESET {
        let arguments = format!("derive --lang three --rules rules --format {} program", format.name());
        let printed = bigstep("hostile", &arguments, &[("rules", RULES), ("program", "7 && blå_bär'")]);
        assert_eq!(printed.status, 0, "{}", printed.errors);
        let page = Page::compile("hostile", &printed.out, format);
        page.must_show(&["7 && blå_b", r"$%^&~\{7}#_", "<b>]", r"\relax{}%$^&~]", "@ref*<i>//", "σ"]);
        if format == Format::Latex {
            page.must_show(&["U+6F22 U+229B"]);
        }
    }
}

fn lines(texts: impl IntoIterator<Item = Text>) -> Document {
    let row = |(index, text): (usize, Text)| Row::new(index.checked_sub(1), RowKind::Judgement, text);
    let figure = Figure { rows: texts.into_iter().enumerate().map(row).collect(), current: None };
    Document { sections: vec![(figure, Legend::default())], remarks: Vec::new() }
}

#[test]
fn every_kind_of_character_in_every_face() {
    use Face::*;
    let ranges = ['\0'..='\u{17f}', 'Α'..='ω', '\u{2000}'..='\u{208f}', '←'..='⋿', '⟦'..='⟩', '\u{fffd}'..='\u{10001}'];
    let characters: Vec<char> = ranges.into_iter().flatten().collect();
    let chunks: Vec<String> = characters.chunks(100).map(String::from_iter).collect();
    let punctuation: String = ('!'..='~').filter(char::is_ascii_punctuation).collect();
    let mut texts = vec![Text::new(Code, &punctuation)];
    texts.extend([Keyword, Subscript, Unknown, Tag].map(|face| Text::new(face, &format!("{punctuation}åσ漢"))));
    texts.extend([Code, Math, Label].iter().flat_map(|&face| chunks.iter().map(move |chunk| Text::new(face, chunk))));
    let remarks = vec![format!("* [{punctuation}"), "[1em] `a\nb` = c".to_owned()];
    let document = Document { remarks, ..lines(texts) };
    for format in TYPESET {
        Page::of("characters", &document, format).must_show(&[&punctuation, "[1em] a b = c"]);
    }
}

#[test]
fn primes_and_subscripts_in_any_order() {
    let mut text = Text::default();
    text.push_math("₀a'₁'₂′ ' σ₃");
    text.push_marked(Face::Subscript, "4", Some(Mark::Meta(0)));
    text.push_math("σz");
    Page::of("scripts", &lines([text]), Format::Latex).must_show(&["0 a", "4 σz"]);
}

#[test]
fn markup_is_not_run() {
    let attempts =
        ["#panic()", "\") #panic(\"", "] #panic() [", "\\undefined", "</text><g>", "// a /* b", "= - + 1. @a"];
    let texts = attempts.iter().flat_map(|attempt| [Face::Code, Face::Math].map(|face| Text::new(face, attempt)));
    let document = lines(texts);
    TYPESET.into_iter().for_each(|format| Page::of("markup", &document, format).must_show(&attempts));
}

#[test]
fn program_text_is_the_same_in_a_document_with_t1_fonts() {
    let code = "x' -- y << `z` >> ,,";
    let source = bigstep::export::export(&lines([Text::new(Face::Code, code)]), Format::Latex, &[]).unwrap();
    let with_t1 = source.replace("\\begin{document}", "\\usepackage[T1]{fontenc}\n\\begin{document}");
    assert_ne!(source, with_t1);
    Page::compile("t1", &with_t1, Format::Latex).must_show(&[code]);
}

#[test]
fn text_from_a_worksheet() {
    let sheet = include_str!("../frozen/worksheet-v1.txt")
        .replace("Squares", r"50% of \input{x} #1 $a_b$")
        .replace("Mind", "<i> @ref *");
    for format in TYPESET {
        let printed =
            bigstep("sheet", &format!("worksheet --answers --format {} sheet", format.name()), &[("sheet", &sheet)]);
        assert_eq!(printed.status, 0, "{}", printed.errors);
        let text = squeezed(&run(&to_pdf("sheet", &printed.out, format), "pdftotext", &["in.pdf", "-"]));
        for part in [r"50% of \input{x} #1 $a_b$", "<i> @ref *", "Key: Week 3", "Twice"] {
            assert!(text.contains(&squeezed(part)), "{part} in {text}");
        }
    }
}

#[test]
fn text_from_a_written_derivation() {
    let text = "<y, my_c1'> -> 3 [#x$]\n  \\input{x} 50% $a_b$\nwhere my_c1' = y = 3";
    for (format, paper) in TYPESET.into_iter().flat_map(|format| [(format, ""), (format, "--paper a4 ")]) {
        let printed =
            bigstep("written", &format!("check --lang two {paper}--format {} text", format.name()), &[("text", text)]);
        assert_eq!(printed.status, 2, "{}", printed.errors);
        Page::compile("written", &printed.out, format).must_show(&[r"\input{x} 50% $a_b$", "#x$"]);
    }
}
