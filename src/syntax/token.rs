//! The one lexer: for programs, start environments, practice answers and rule files.

use std::borrow::Cow;

use super::spelling::Clean;
use crate::store::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number,
    Name,
    /// A keyword, an operator or punctuation.
    Fixed,
    Comment,
    UnclosedComment,
    /// Text in double quotes, in a rule file.
    Quoted,
    /// A character that means nothing here.
    Stray,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    /// The standard spelling.
    pub text: Cow<'static, str>,
    pub span: Span,
}

impl Token {
    /// Whether this is the given keyword, symbol or name.
    pub fn is(&self, text: &str) -> bool {
        self.text == text && matches!(self.kind, TokenKind::Fixed | TokenKind::Name)
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub(crate) fn depth_change(&self) -> i32 {
        let is_any = |brackets: [&str; 3]| i32::from(brackets.iter().any(|bracket| self.is(bracket)));
        is_any(["(", "[", "{"]) - is_any([")", "]", "}"])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Has `(* nested *)` comments.
    Ml,
    /// Also has `//` comments.
    Imp,
    /// Every shifted digit key is a digit, and there are no comments.
    Shifted,
    /// Has `#` comments, quoted text and inference bars.
    Rules,
}

/// The words of one family of languages.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub mode: Mode,
    pub keywords: &'static [&'static str],
    /// Spellings of this family alone, each with the standard one.
    pub aliases: &'static [(&'static str, &'static str)],
}

/// The keys 0 to 9 with shift held.
pub const SHIFTED_DIGITS: &str = ")!@#$%^&*(";
/// The standard spelling of an inference bar.
pub const BAR: &str = "---";

/// Longer spellings come before their prefixes.
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    ("|->", "↦"), ("<=", "<="), (">=", ">="), ("<>", "!="), ("!=", "!="), ("==", "="), ("=>", "=>"), ("->", "->"),
    (":=", ":="), ("::", "::"), (";;", ";;"), ("&&", "&&"), ("||", "||"), ("+", "+"), ("-", "-"), ("*", "*"),
    ("/", "/"), ("%", "%"), ("(", "("), (")", ")"), (";", ";"), ("=", "="), ("<", "<"), (">", ">"), (",", ","),
    ("[", "["), ("]", "]"), ("{", "{"), ("}", "}"), (":", ":"), (".", "."), ("?", "?"), ("~", "~"), ("!", "!"),
    ("&", "&"), ("≤", "<="), ("⩽", "<="), ("≥", ">="), ("⩾", ">="), ("≠", "!="), ("⇒", "=>"), ("→", "->"),
    ("←", ":="), ("≔", ":="), ("↦", "↦"), ("∧", "&&"), ("∨", "||"), ("¬", "not"), ("⟨", "<"), ("⟩", ">"),
    ("∈", "in"), ("•", "•"), ("∅", "∅"), ("λ", "λ"), ("\\", "λ"), ("⇓", "⇓"),
];

/// Splits `text` into tokens, comments included. `declared` holds the spellings of a rule file's own operators.
pub fn tokens(text: &str, dialect: &Dialect, declared: &[String]) -> Vec<Token> {
    let clean = Clean::new(text);
    let mut tokens = Vec::new();
    let mut at = 0;
    while at < clean.text.len() {
        let rest = &clean.text[at..];
        if rest.starts_with([' ', '\n']) {
            at += 1;
            continue;
        }
        let (kind, length, standard) = scan(rest, dialect, declared);
        let standard = standard.map(Cow::Borrowed).unwrap_or_else(|| Cow::Owned(rest[..length].to_owned()));
        let mut token = Token { kind, text: standard, span: clean.span(at, at + length) };
        classify(&mut token, dialect, declared);
        tokens.push(token);
        at += length;
    }
    tokens
}

/// The kind and length of the token that starts `rest`, and its standard spelling if that is known already.
fn scan(rest: &str, dialect: &Dialect, declared: &[String]) -> (TokenKind, usize, Option<&'static str>) {
    let run = |keep: fn(char) -> bool| rest.find(|character| !keep(character)).unwrap_or(rest.len());
    let line = || run(|character| character != '\n');
    let first = rest.chars().next().unwrap_or(' ');
    match dialect.mode {
        Mode::Shifted if SHIFTED_DIGITS.contains(first) => {
            return (TokenKind::Number, run(|character| SHIFTED_DIGITS.contains(character)), None);
        }
        Mode::Shifted if first.is_ascii_digit() => return (TokenKind::Stray, 1, None),
        Mode::Ml | Mode::Imp if rest.starts_with("(*") => return block_comment(rest),
        Mode::Imp if rest.starts_with("//") => return (TokenKind::Comment, line(), None),
        Mode::Rules if first == '#' => return (TokenKind::Comment, line(), None),
        Mode::Rules if rest.starts_with(BAR) => {
            return (TokenKind::Fixed, run(|character| character == '-'), Some(BAR));
        }
        Mode::Rules if first == '"' => {
            if let Some(end) = rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"')) {
                return (TokenKind::Quoted, end + 2, None);
            }
        }
        _ => {}
    }
    if first.is_ascii_digit() {
        return (TokenKind::Number, run(|character| character.is_ascii_digit()), None);
    }
    if starts_name(first) {
        return (TokenKind::Name, run(continues_name), None);
    }
    let symbol = SYMBOLS.iter().find(|(spelling, _)| opens(rest, spelling));
    let own = declared.iter().filter(|spelling| opens(rest, spelling)).map(String::len).max().unwrap_or(0);
    match symbol {
        Some(&(spelling, standard)) if spelling.len() >= own => (TokenKind::Fixed, spelling.len(), Some(standard)),
        _ if own > 0 => (TokenKind::Fixed, own, None),
        _ => (TokenKind::Stray, first.len_utf8(), None),
    }
}

/// Nearly every spelling differs in its last byte, which is much quicker to compare.
#[inline(always)]
fn opens(text: &str, spelling: &str) -> bool {
    text.as_bytes().get(spelling.len().wrapping_sub(1)) == spelling.as_bytes().last() && text.starts_with(spelling)
}

fn classify(token: &mut Token, dialect: &Dialect, declared: &[String]) {
    match token.kind {
        TokenKind::Number if dialect.mode == Mode::Shifted => {
            token.text =
                token.text.chars().filter_map(|key| char::from_digit(SHIFTED_DIGITS.find(key)? as u32, 10)).collect();
        }
        TokenKind::Name | TokenKind::Fixed => {
            if let Some(&(_, standard)) = dialect.aliases.iter().find(|(alias, _)| token.text == *alias) {
                (token.kind, token.text) = (TokenKind::Fixed, Cow::Borrowed(standard));
            } else if token.kind == TokenKind::Name
                && (dialect.keywords.contains(&&*token.text) || declared.iter().any(|word| *word == token.text))
            {
                token.kind = TokenKind::Fixed;
            }
        }
        _ => {}
    }
}

fn block_comment(rest: &str) -> (TokenKind, usize, Option<&'static str>) {
    let (bytes, mut depth, mut at) = (rest.as_bytes(), 0, 0);
    while at < bytes.len() {
        match &bytes[at..] {
            [b'(', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b')', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
        if depth == 0 {
            return (TokenKind::Comment, at, Some(""));
        }
    }
    (TokenKind::UnclosedComment, at, Some(""))
}

pub fn starts_name(character: char) -> bool {
    match character {
        '_' | 'α'..='κ' | 'μ'..='ω' => true,
        // Arrows, operators and brackets, which would each take a search of Unicode's tables.
        'λ' | '\u{2190}'..='\u{23ff}' | '\u{27c0}'..='\u{27ff}' => false,
        _ => character.is_alphabetic(),
    }
}

pub fn continues_name(character: char) -> bool {
    starts_name(character) || character.is_ascii_digit() || matches!(character, '\'' | '\u{300}'..='\u{36f}')
}

/// Drops comments, and each `;` that only ends something: the last one, or one before a closing word or bracket.
pub fn significant(mut tokens: Vec<Token>) -> Vec<Token> {
    const CLOSERS: [&str; 8] = ["in", "end", "od", "fi", "done", "else", ")", "}"];
    let mut before_closer = true;
    tokens.reverse();
    tokens.retain(|token| {
        let ending = before_closer && (token.is(";") || token.is(";;"));
        let keep = token.kind != TokenKind::Comment && !ending;
        if keep {
            before_closer = token.kind == TokenKind::Fixed && CLOSERS.contains(&&*token.text);
        }
        keep
    });
    tokens.reverse();
    tokens
}
