//! Printing a term and parsing the text gives the same term, in every language.

use bigstep::languages::{LANGUAGES, Language};
use bigstep::render::{Printer, Style};
use bigstep::store::{Span, Store, Value};
use bigstep::syntax::{Constructor, Form, Signature, Sort};
use fastrand::Rng;

use crate::support::{pick, run};

struct Generator<'a> {
    signature: &'a Signature,
    store: Store,
    random: &'a mut Rng,
    has_negatives: bool,
}

impl Generator<'_> {
    fn term(&mut self, sort: Sort, depth: usize) -> Value {
        match sort {
            Sort::Parameter if self.signature.term("unit").is_some() && self.random.u8(..4) == 0 => return Value::UNIT,
            Sort::Name | Sort::Parameter => return self.store.name(pick(self.random, &["x", "f'", "å_1"]), None),
            Sort::Numeral => {
                let digits = pick(self.random, &["0", "7", "98765432109876543210", "-3"]);
                return self.store.numeral(if self.has_negatives { digits } else { digits.trim_matches('-') }).unwrap();
            }
            _ => {}
        }
        let is_leaf = |it: &Constructor| matches!(it.form, Form::Numeral | Form::Variable | Form::Word);
        let fits = |it: &Constructor| it.sort == sort && it.form != Form::Brackets && (depth > 0 || is_leaf(it));
        let signature = self.signature;
        let (con, constructor) = pick(self.random, &signature.iter().filter(|(_, it)| fits(it)).collect::<Vec<_>>());
        let args: Vec<Value> = constructor.params.iter().map(|&sort| self.term(sort, depth.max(1) - 1)).collect();
        let term = self.store.term(con, &args, Span::default());
        // Where brackets are nodes, a parsed term has one wherever grouping needs it.
        match signature.with_form(&Form::Brackets).filter(|_| sort != Sort::Command && !is_leaf(constructor)) {
            Some(brackets) => self.store.term(brackets, &[term], Span::default()),
            None => term,
        }
    }
}

fn check(language: &'static Language, random: &mut Rng) {
    let signature = &language.signature();
    let is_imp = signature.term("assign").is_some();
    let has_negatives = is_imp || signature.term("neg").is_some();
    let sort = if is_imp { pick(random, &[Sort::Arithmetic, Sort::Boolean, Sort::Command]) } else { Sort::Expr };
    let mut generator = Generator { signature, store: Store::new(language.notation.unset), random, has_negatives };
    let term = generator.term(sort, 4);
    let mut store = generator.store;
    // In `shifted` brackets are digits, so no AST can be typed.
    for ast in [false, language.id != "shifted"] {
        let style = Style { ast, ..Style::with_room(1_000_000) };
        let text = Printer { store: &store, signature, language, style, order: &[] }.term(term).plain();
        // Only Webber's programs may be ASTs. In the other languages, answers in practice may.
        let is_program = !ast || language.notation.rules_as_ast;
        let parse = if is_program { Language::parse } else { Language::parse_term };
        let parsed = parse(language, &text, signature, &mut store);
        let parsed = parsed.unwrap_or_else(|error| panic!("{}: {text}: {}", language.id, error.message));
        assert!(store.same(term, parsed.term), "{}: {text}", language.id);
    }
}

#[test]
fn printing_then_parsing_gives_the_same_term() {
    let mut random = Rng::with_seed(23);
    for language in LANGUAGES {
        (0..20 * language.signature().iter().count()).for_each(|_| check(language, &mut random));
    }
}

#[test]
fn a_sign_never_follows_an_operator_in_a_condition() {
    for (code, condition) in
        [("-(2 - 8)", "6 is −(-6)"), ("1 - (2 - 8)", "7 is 1 − (-6)"), ("-2 * -3", "6 is -2 × (-3)")]
    {
        let outline = run("caml", code).outline(Style::ROOMY);
        assert!(outline.trim_end().ends_with(condition), "{outline}");
    }
}

#[test]
fn a_declared_operator_takes_nothing_from_the_construct_of_its_name() {
    let negation = "prefix neg 70\n\n<E, C> -> v\n--- neg\n<neg(E), C> -> 0 - v";
    assert!(run("two", "neg 3").adding(negation).outline(Style::ROOMY).starts_with("⟨neg 3, nil⟩ → -3"));
    run("two", "~3").adding(negation).check("invalid");
    let at = "infix app \"@\" 60\n\n<e1, A> -> v\n--- app\n<app(e1, e2), A> -> v";
    run("blang", "1 @ 2").adding(at).check("1");
    run("blang", "1 2").adding(at).check("invalid");
}
