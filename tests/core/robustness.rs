//! No input panics: the fuzz targets, on seeded token soup and on damaged valid input.

use bigstep::languages::{self, LANGUAGES};
use bigstep::link::Link;
use fastrand::Rng;

use crate::fuzz_targets;
use crate::support::pick;

const PROGRAM_WORDS: &str = "let val rec fun fn in end if then else fi while do od skip true false not x f 0 1 007 \
    99999999999999999999 ( ) ( ) { } () ; ;; , + - ~ * / div ? = := => -> <= && || (* *) // \n plus( const( var( \
    å \u{30a} \u{200b} ﬁ \0 😀 @ λ . [";
const ENV_WORDS: &str =
    "x y 1 -2 = : ↦ / , ; :: [ ] { } ( ) bind( nil σ σ₀ A E∅ • λ . + * true () ⟨ ⟩ normal σ(x) fn =>";
const RULE_WORDS: &str = "< > , -> ( ) = != is in nat where C C' E1 E2 e1 v v1 n x s 0 1 + * / % ! nil true unit \
    bind( lookup( restore( eval( closure( var( \n \n--- \n\n [ ] static worked value infix \"@\" 55 #";

const FILE_WORDS: &str = "::= | > … left right nonassoc binds like gives judgement helper function extends without \
    spell e e1 v n x σ ρ ⊢ ⇓ ↦ [ ] ( ) { } , = if where fresh \" \n \n--- \n\n # integer name location state";

fn words(list: &str) -> Vec<&str> {
    list.split(' ').collect()
}

fn soup(random: &mut Rng, list: &str) -> String {
    let words = words(list);
    (0..random.usize(..10)).map(|_| pick(random, &words)).collect::<Vec<_>>().join(pick(random, &[" ", " ", ""]))
}

/// Drops, repeats, replaces or inserts a few words.
fn damaged(random: &mut Rng, text: &str, list: &str) -> String {
    let mut parts: Vec<&str> = text.split_inclusive(|letter: char| !letter.is_alphanumeric()).collect();
    for _ in 0..random.usize(1..3) {
        let (at, word) = (random.usize(..parts.len()), pick(random, &words(list)));
        // A word with the same ending, such as `E1,` for `C,`, often leaves the text valid.
        let alike: Vec<&str> =
            parts.iter().copied().filter(|it| it.chars().last() == parts[at].chars().last()).collect();
        match random.u8(..6) {
            0 => parts[at] = "",
            1 => parts[at] = word,
            2 => parts.insert(at, word),
            _ => parts[at] = pick(random, &alike),
        }
    }
    parts.concat()
}

fn check(target: fn(&[u8]), input: &str) {
    assert!(std::panic::catch_unwind(|| target(input.as_bytes())).is_ok(), "{input:?}");
}

#[test]
fn programs() {
    let mut random = Rng::with_seed(7);
    for language in LANGUAGES {
        let examples = language.examples();
        for example in examples.iter().cycle().take(15) {
            let head = format!("{}{}\n", language.id, pick(&mut random, &["", " dynamic"]));
            check(fuzz_targets::program, &(head.clone() + &soup(&mut random, PROGRAM_WORDS)));
            check(fuzz_targets::program, &(head + &damaged(&mut random, example.code, PROGRAM_WORDS)));
        }
    }
}

#[test]
fn start_environments() {
    let mut random = Rng::with_seed(8);
    let valid = ["{x ↦ 7, y ↦ -1}", "[bind(x,(y, y + 1, [bind(y,2)]))]", "σ[σ(v) * 2/x]", "A, x:(•, λy.y)"];
    for language in ["three", "two-div", "letadd", "caml", "imp-hamel"] {
        for env in valid.iter().cycle().take(32) {
            check(fuzz_targets::environment, &format!("{language}\n{}", soup(&mut random, ENV_WORDS)));
            check(fuzz_targets::environment, &format!("{language}\n{}", damaged(&mut random, env, ENV_WORDS)));
        }
    }
}

#[test]
fn rule_files() {
    let mut random = Rng::with_seed(9);
    for language in LANGUAGES {
        // Damage to comments and bars would test little.
        let text = language.rule_text().replace("------", "---").replace("------", "---");
        let rules: String = text.split_inclusive('\n').filter(|line| !line.starts_with('#')).collect();
        for _ in 0..40 {
            check(fuzz_targets::rules, &format!("{}\n{}", language.id, soup(&mut random, RULE_WORDS)));
            check(fuzz_targets::rules, &format!("{}\n{}", language.id, damaged(&mut random, &rules, RULE_WORDS)));
        }
    }
}

#[test]
fn language_files() {
    let mut random = Rng::with_seed(11);
    for language in languages::all().filter(|language| !LANGUAGES.contains(language)).chain([&languages::FILE]) {
        let text = language.rule_text();
        let file: String =
            text.split("\n===").next().unwrap().split_inclusive('\n').filter(|line| !line.starts_with('#')).collect();
        let (head, rules) = file.split_at(file.find("\n---").unwrap_or_default());
        for example in language.examples().iter().cycle().take(12) {
            let code = damaged(&mut random, example.code, PROGRAM_WORDS);
            let id = language.id;
            check(fuzz_targets::program, &format!("{id}\n{code}"));
            check(fuzz_targets::rules, &format!("{id}\n{}", damaged(&mut random, &file, FILE_WORDS)));
            check(
                fuzz_targets::rules,
                &format!("{id}\n{}{rules}\n===\n{code}", damaged(&mut random, head, FILE_WORDS)),
            );
        }
    }
}

#[test]
fn supplements() {
    let mut random = Rng::with_seed(13);
    for (id, name) in [("caml", "types"), ("imp-hills", "small")] {
        let request = crate::support::run(id, "").by(name).0;
        let file = request.rule_text().split("\n===").next().unwrap().to_owned();
        for example in request.language.all_examples().iter().filter(|it| it.semantics().is_some()).cycle().take(40) {
            let code = damaged(&mut random, example.code, PROGRAM_WORDS);
            check(fuzz_targets::rules, &format!("{id}\n{}\n===\n{code}", request.rules.as_ref().unwrap()));
            check(
                fuzz_targets::rules,
                &format!("{id}\n{}\n@semantics {name}\n===\n{}", damaged(&mut random, &file, FILE_WORDS), example.code),
            );
        }
    }
}

#[test]
fn programs_against_random_grammars() {
    let mut random = Rng::with_seed(12);
    for _ in 0..600 {
        check(fuzz_targets::grammar, &std::iter::repeat_with(|| random.alphanumeric()).take(80).collect::<String>());
    }
}

#[test]
fn links() {
    let mut random = Rng::with_seed(10);
    for language in LANGUAGES {
        for example in language.all_examples() {
            let fragment = Link::of_example(language, &example).fragment();
            check(fuzz_targets::link, &damaged(&mut random, &fragment, "& = % %ff z= code= step=-1 v=9 # é"));
        }
    }
}

#[test]
fn damaged_derivations() {
    let mut random = fastrand::Rng::with_seed(15);
    for (request, text) in crate::checking_own_output::outputs().iter().filter(|(_, text)| text.len() < 1_500) {
        for _ in 0..3 {
            let text = damaged(&mut random, text, "? … ... where by { } ; [ ] = → ⇓ s1 or é (17) \u{feff} \t");
            check(fuzz_targets::written, &format!("{}\n{text}", request.language.id));
        }
    }
}

#[test]
fn damaged_worksheets() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..200 {
        let text =
            damaged(&mut random, include_str!("../frozen/worksheet-v1.txt"), "problem program rules # 0 é \u{feff} \t");
        check(fuzz_targets::worksheet, &text);
    }
}
