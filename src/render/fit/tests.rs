use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::derivation::Request;
use crate::eval::Timeline;
use crate::languages::{self, LANGUAGES};
use crate::link::Link;
use crate::render::contour::LINE;

const LOOP: &str = "x := 3; y := 1; while 1 <= x do (y := y * x; x := x - 1)";
const FACT: &str = "fun fact n = if n < 1 then 1 else n * fact (n - 1); fact 3";

fn fit(request: &Request, width: f32) -> (Fitting, Legend) {
    let mut derivation = Request { max_nodes: 400, ..request.clone() }.derive().unwrap().derivation;
    let (timeline, folds) = (Timeline::of(&derivation.tree), Folds::default());
    let view = View::finished(&timeline, &folds, Style::BRIEF.settled(&derivation));
    view.unify_states(&mut derivation);
    let fitting = Fitting::new(&view, &mut derivation, &Surface::screen(width), |figure| figure);
    let legend = fitting.wording.legend(&derivation, fitting.figure.names(), usize::MAX, 10_000);
    (fitting, legend)
}

fn request(language: &str, code: &str) -> Request {
    Request::new(languages::find(language).unwrap(), code)
}

fn squeezed(texts: &[Text]) -> String {
    texts.iter().map(Text::plain).collect::<String>().replace(' ', "")
}

/// The pieces hold each row once, under its own conclusion, and each piece is named once before it is set.
fn check_pieces(Fitting { figure, fitted, .. }: &Fitting) {
    let (mut held, mut named) = (vec![0; figure.rows.len()], Vec::new());
    let pieces: Vec<&Piece> = fitted.pieces().collect();
    for (number, piece) in pieces.iter().enumerate() {
        assert_eq!((piece.number, piece.heading.is_some()), (number, number > 0));
        assert!(number == 0 || named.contains(&number));
        for cell in &piece.cells {
            assert!(cell.parent.is_none_or(|below| figure.rows[cell.source].parent == Some(piece.cells[below].source)));
            match cell.refers_to {
                Some(other) => {
                    assert_eq!(pieces[other].cells[0].source, cell.source);
                    named.push(other);
                }
                None => {
                    held[cell.source] += 1;
                    assert_eq!(squeezed(&cell.lines), squeezed(std::slice::from_ref(&figure.rows[cell.source].text)));
                }
            }
        }
    }
    assert!(held.iter().all(|&count| count == 1));
    assert_eq!(named.len(), pieces.len() - 1);
}

fn check_names(fitting: &Fitting, legend: &Legend) {
    let defined: BTreeSet<String> = legend.entries.iter().map(|entry| entry.name.plain()).collect();
    assert_eq!(defined.len(), legend.entries.len(), "two values have one name");
    let rows = fitting.figure.rows.iter().map(|row| &row.text);
    for text in rows.chain(legend.entries.iter().map(|entry| &entry.definition)) {
        assert!(text.names.iter().all(|&name| legend.entries.iter().any(|entry| entry.value == name)));
        assert!(!text.plain().contains('…') || text.plain().contains("digits"), "{}", text.plain());
    }
}

/// Everything lies within the width, and no two texts on one line meet.
fn check_geometry(fitted: &Fitted, width: f32) {
    assert!(fitted.width() <= width + 0.1, "{} is over {width}", fitted.width());
    for piece in fitted.pieces() {
        let mut taken: Vec<(f32, f32, f32)> = Vec::new();
        for cell in &piece.cells {
            for (index, line) in cell.lines.iter().enumerate() {
                let (y, left, right) =
                    (cell.placed.y + index as f32 * LINE, cell.placed.x, cell.placed.x + line.width());
                assert!(left >= -0.1 && right <= piece.width + 0.1 && y <= piece.height);
                assert!(taken.iter().all(|other| other.0 != y || other.2 <= left || right <= other.1));
                taken.push((y, left, right));
            }
        }
    }
}

fn check(request: &Request, width: f32) {
    let (fitting, legend) = fit(request, width);
    check_pieces(&fitting);
    check_names(&fitting, &legend);
    check_geometry(&fitting.fitted, width);
}

#[test]
fn every_example_fits_a_phone_and_a_laptop() {
    for language in LANGUAGES {
        for example in language.examples_and_extensions() {
            [340.0, 1_200.0]
                .into_iter()
                .for_each(|width| check(&Link::of_example(language, &example).request(), width));
        }
    }
}

fn programs() -> impl Strategy<Value = Request> {
    let leaf = prop::sample::select(vec!["1", "x", "a_rather_long_name", "123456789012345678901234567890"]);
    let expression = leaf.prop_map(str::to_owned).prop_recursive(4, 24, 2, |inner| {
        let forms = [
            "(A + B)",
            "(let x = A in B)",
            "((fun x -> A) (B))",
            "(if A < 2 then B else 0)",
            "(let rec f n = A in f (B))",
        ];
        (prop::sample::select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    });
    let command = prop::sample::select(vec!["x := x + 1", "skip", "y := x * y - 2"])
        .prop_map(str::to_owned)
        .prop_recursive(3, 12, 2, |inner| {
            let forms = ["(A; B)", "(while x <= 2 do (A; x := x + 1); B)", "(if x = y then A else B)"];
            (prop::sample::select(forms.to_vec()), inner.clone(), inner)
                .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
        });
    prop_oneof![
        expression
            .prop_map(|code| Request { env: "x = 1, a_rather_long_name = 2".to_owned(), ..request("caml", &code) }),
        command.prop_map(|code| Request { env: "x = 0, y = 1".to_owned(), ..request("imp-hills", &code) }),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(23), failure_persistence: None, ..Config::default() })]

    #[test]
    fn pieces_hold_each_node_once_and_every_name_is_defined(request in programs(), width in 300.0f32..1_500.0) {
        check(&request, width);
    }
}

fn conclusions(fitting: &Fitting) -> Vec<String> {
    fitting.fitted.pieces().map(|piece| piece.cells[0].lines[0].plain()).collect()
}

#[test]
fn a_tree_that_fits_is_neither_cut_nor_shortened() {
    let code = "let val x = 1 in let val f = fn n => n + x in let val x = 2 in f 0 end end end";
    assert_eq!(conclusions(&fit(&request("three", code), 1_200.0).0), [format!("⟨{code}, nil⟩ → 1")]);
}

#[test]
fn a_loop_is_cut_at_its_rounds_and_a_recursion_at_its_calls() {
    let rounds = conclusions(&fit(&request("imp-hills", LOOP), 1_500.0).0);
    assert!(rounds.len() > 1 && rounds[1..].iter().all(|round| round.starts_with("⟨while")), "{rounds:?}");
    let calls = conclusions(&fit(&request("four", FACT), 1_500.0).0);
    assert!(calls.len() > 1 && calls[1..].iter().all(|call| call.starts_with("⟨if n < 1")), "{calls:?}");
}

#[test]
fn a_named_command_is_defined_as_it_would_be_typed() {
    let (_, legend) = fit(&request("imp-hills", LOOP), 1_200.0);
    assert_eq!(legend.entries[0].plain(), "c₁ = while 1 ≤ x do (y := y × x; x := x - 1)");
}

#[test]
fn equal_states_have_one_name() {
    let (_, legend) = fit(&request("imp-hills", LOOP), 340.0);
    let states: Vec<String> =
        legend.entries.iter().map(|entry| entry.definition.plain()).filter(|it| it.starts_with('{')).collect();
    // Of the eight assignments, only `y := 6 × 1` leaves the state as it was.
    assert_eq!((states.len(), states.iter().collect::<BTreeSet<_>>().len()), (7, 7), "{states:?}");
}
