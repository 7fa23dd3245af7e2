//! What `make fuzz` runs on each input. The core tests run the same functions on seeded inputs.
//!
//! An input is a line that names a language, perhaps with ` dynamic` after it, and then the text under test.

use bigstep::check::Checked;
use bigstep::derivation::Request;
use bigstep::document;
use bigstep::export::{Format, export};
use bigstep::languages::{FILE, LANGUAGES};
use bigstep::link::Link;
use bigstep::render::{Folds, Style, outline, rule_sheet};
use bigstep::report::{Outcome, Summary};
use bigstep::rules::Scope;
use bigstep::store::is_line_end;
use bigstep::syntax::Diagnostic;
use bigstep::syntax::decode::decode;
use bigstep::worksheet::Worksheet;

const MOST_NODES: usize = 150;
/// No input of a fuzzer's size has an honest outline this long.
const LONGEST_OUTLINE: usize = 4 << 20;

pub fn program(input: &[u8]) {
    let (request, code) = split(input);
    exercise(&Request { code, ..request });
}

pub fn environment(input: &[u8]) {
    let (request, env) = split(input);
    let code = if request.language.signature().term("var").is_some() { "x" } else { "1" };
    exercise(&Request { env, code: code.to_owned(), ..request });
}

/// The program follows the rules, after a line of `===`. Without one, it is the language's first example.
pub fn rules(input: &[u8]) {
    let (request, text) = split(input);
    let example = &request.language.examples()[0];
    let (rules, code) = text.split_once("\n===\n").unwrap_or((&text, example.code));
    let request =
        Request { rules: Some(rules.to_owned()), code: code.to_owned(), env: example.env.to_owned(), ..request };
    match request.language.rule_set(Some(rules), request.scope) {
        Ok(set) => {
            assert!(rule_sheet(request.language, &set, Style::BRIEF).sections.len() <= set.rules.len());
            exercise(&request);
        }
        Err(error) => check_diagnostic(&request, &error),
    }
}

/// Each byte is one choice: of a grammar that is likely to be read, and then of a program in its words.
pub fn grammar(input: &[u8]) {
    const PARTS: [&str; 14] = ["e", "e", "e", "t", "t", "v", "n", "x", "+", "!", "(", ")", ",", "do"];
    const WORDS: [&str; 10] = ["1", "1", "k", "k", "+", "!", "(", ")", ",", "do"];
    let mut bytes = input.iter().map(|&byte| usize::from(byte));
    let mut choose = |count: usize| bytes.next().unwrap_or_default() % count;
    let mut file = "version 2\n".to_owned();
    for letter in ["e", "t", "v"] {
        file += &format!("{letter} ::= {}\n", ["n", "x", "n | x", "e", "t"][choose(5)]);
        for _ in 0..choose(4) {
            let parts: Vec<&str> = (0..=choose(4)).map(|_| PARTS[choose(PARTS.len())]).collect();
            file += &format!(
                "  {} {}   {}\n",
                ["|", ">"][choose(2)],
                parts.join(" "),
                ["left", "right", "nonassoc"][choose(3)]
            );
        }
    }
    file += "judgement e ⇓ e'  gives e'\n\n--- value\nv ⇓ v\n\n--- any\ne ⇓ e";
    let words: Vec<&str> =
        (0..=choose(6) + input.len().saturating_sub(80)).map(|_| WORDS[choose(WORDS.len())]).collect();
    exercise(&Request { rules: Some(file), max_nodes: MOST_NODES, ..Request::new(&FILE, &words.join(" ")) });
}

/// A derivation to check.
pub fn written(input: &[u8]) {
    let (request, code) = split(input);
    let (lines, checked) = (code.split(is_line_end).count(), Checked::of(&Request { code, ..request }, None));
    let report = checked.report();
    assert_eq!(report.outcome == "invalid", report.message.is_some());
    assert!(report.outcome == "invalid" || report.mistakes.is_empty() == (report.outcome == "right"));
    assert!(
        report.mistakes.iter().all(|it| (1..=lines).contains(&it.line) && (1..5_000).contains(&it.message.len())),
        "{report:?}"
    );
    if let Ok(document) = checked.document(Style::BRIEF) {
        export(&document, Format::Text, &[]).expect("any document is plain text");
    }
}

/// The whole input is a worksheet.
pub fn worksheet(input: &[u8]) {
    let text = decode(input);
    match Worksheet::read(&text) {
        Ok(sheet) => assert!(Link::read(&sheet.fragment()).is_ok_and(|link| link.is_some())),
        Err(error) => assert!(text.get(error.span.start as usize..error.span.end as usize).is_some(), "{error:?}"),
    }
}

/// The whole input is an address's fragment.
pub fn link(input: &[u8]) {
    match Link::read(&String::from_utf8_lossy(input)) {
        Ok(Some(link)) => {
            let shared = Link::read(&link.fragment()).expect("a written link reads").expect("it holds a program");
            assert_eq!((shared.language, shared.code, shared.env), (link.language, link.code, link.env));
        }
        Ok(None) => {}
        Err(message) => assert!(!message.is_empty()),
    }
}

fn split(input: &[u8]) -> (Request, String) {
    let end = input.iter().position(|&byte| byte == b'\n').unwrap_or(input.len());
    let head = String::from_utf8_lossy(&input[..end]);
    let (id, scope) = head.strip_suffix(" dynamic").map_or((&*head, Scope::Static), |id| (id, Scope::Dynamic));
    let language = bigstep::languages::by_id(id).unwrap_or(LANGUAGES[end % LANGUAGES.len()]);
    let request = Request { scope, max_nodes: MOST_NODES, ..Request::new(language, "") };
    (request, decode(input.get(end + 1..).unwrap_or_default()))
}

fn exercise(request: &Request) {
    let mut answer = match request.derive() {
        Ok(answer) => answer,
        Err(error) => return check_diagnostic(request, &error),
    };
    answer.derivation.program.notes.iter().for_each(|note| check_diagnostic(request, note));
    let summary = Summary::of(&mut answer);
    assert_eq!(summary.result.is_some(), summary.outcome == Outcome::Value);
    assert_ne!(summary.result.is_some(), summary.cause.is_some());
    assert!((usize::from(!answer.derivation.is_sequence())..=MOST_NODES).contains(&summary.size));
    let mut text = Vec::new();
    outline::write(&mut answer.derivation, Style::ROOMY, &mut text).expect("a vector takes any text");
    assert!(text.len() < LONGEST_OUTLINE);
    let document = document::finished(&mut answer, &Folds::default(), Style::BRIEF);
    assert_eq!(document.sections.len(), 1 + answer.others.len());
}

/// The editor underlines the span, so it must be a real range of the text.
fn check_diagnostic(request: &Request, diagnostic: &Diagnostic) {
    let range = diagnostic.span.start as usize..diagnostic.span.end as usize;
    assert!(request.text(diagnostic.place).get(range).is_some(), "{diagnostic:?}");
    assert!((1..5_000).contains(&diagnostic.with_hint().len()), "{diagnostic:?}");
}
