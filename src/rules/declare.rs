//! The lines of a rule file that declare its version, a kind of value, or an operator.

use super::compile::MOST_ARGS;
use super::cursor::Cursor;
use super::layout::FORMAT_VERSION;
use super::primitive::FUNCTIONS;
use crate::store::Con;
use crate::syntax::spelling::Clean;
use crate::syntax::token::{self, Dialect, Token, TokenKind, continues_name, starts_name};
use crate::syntax::{Associativity, Constructor, Diagnostic, Form, Piece, Signature, Sort, level, quoted};

const LONGEST_NAME: usize = 32;
const LONGEST_FORM: usize = 80;

/// Tokens that grammars use for structure, whatever the language.
const STRUCTURAL: [&str; 14] = ["(", ")", "{", "}", ";", ";;", ",", "in", "end", "fi", "od", "done", "val", "rec"];

pub fn declare(
    text: &str,
    line: &[Token],
    signature: &mut Signature,
    dialect: &Dialect,
) -> Result<Option<Con>, Diagnostic> {
    let mut cursor = Cursor::new(text, line);
    let word = &*cursor.expect_kind(TokenKind::Name, "a declaration")?.text;
    let (constructor, example) = match word {
        "version" => return version(&mut cursor).map(|()| None).map_err(|error| error.or_hint("write `version 1`")),
        "value" => (value(&mut cursor, signature, Form::Data), "value thunk(E, C) \"[E, C]\""),
        "function" => (value(&mut cursor, signature, Form::Function), "function closure(x, E, C)"),
        "infix" => (infix(&mut cursor, signature, dialect), "infix power \"**\" 65 right"),
        _ => (prefix(&mut cursor, signature, dialect), "prefix double 70"),
    };
    let whole = constructor.and_then(|constructor| cursor.expect_end().map(|()| constructor));
    Ok(Some(signature.add(whole.map_err(|error| error.or_hint(format!("for example, `{example}`")))?)))
}

fn version(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    let number = cursor.expect_kind(TokenKind::Number, "a version number")?;
    if !number.text.parse().is_ok_and(|version| (1..=FORMAT_VERSION).contains(&version)) {
        let message =
            format!("this Bigstep reads rule files of version {FORMAT_VERSION} or 2, not {}", quoted(&number.text));
        return Err(Diagnostic::new(number.span, message).hint("update Bigstep"));
    }
    cursor.expect_end()
}

fn new_name<'a>(cursor: &mut Cursor<'a>, signature: &Signature) -> Result<&'a Token, Diagnostic> {
    let name = cursor.expect_kind(TokenKind::Name, "a name for the constructor")?;
    if signature.named(&name.text).is_some() || name.is("nil") || FUNCTIONS.iter().any(|(known, ..)| name.is(known)) {
        return Err(
            Diagnostic::new(name.span, format!("the name {} is taken", quoted(&name.text))).hint("choose another")
        );
    }
    if name.text.chars().count() > LONGEST_NAME {
        return Err(Diagnostic::new(name.span, format!("this name is past the limit of {LONGEST_NAME} characters")));
    }
    Ok(name)
}

fn unquoted<'a>(token: &Token, text: &'a str) -> &'a str {
    let mut characters = token.span.of(text).chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

fn value(cursor: &mut Cursor, signature: &Signature, form: Form) -> Result<Constructor, Diagnostic> {
    let name = new_name(cursor, signature)?;
    let mut params: Vec<&str> = Vec::new();
    while cursor.take(if params.is_empty() { "(" } else { "," }) {
        params.push(&cursor.expect_kind(TokenKind::Name, "a name for the part")?.text);
    }
    if !params.is_empty() {
        cursor.expect(")")?;
    }
    if params.len() > MOST_ARGS {
        return Err(Diagnostic::new(name.span, format!("this value is past the limit of {MOST_ARGS} parts")));
    }
    let shown = match cursor.take_kind(TokenKind::Quoted) {
        Some(shown) => unquoted(shown, cursor.text).to_owned(),
        None if params.is_empty() => name.text.to_string(),
        None => format!("{}({})", name.text, params.join(", ")),
    };
    let template = template(&shown, &params);
    let uses =
        |wanted| template.iter().filter(|piece| matches!(piece, Piece::Hole { index, .. } if *index == wanted)).count();
    if let Some(param) = (0..params.len()).find(|&index| uses(index) != 1) {
        let message = format!("the written form must show {} exactly once", quoted(params[param]));
        return Err(Diagnostic::new(cursor.last, message));
    }
    if shown.trim().is_empty() || shown.chars().count() > LONGEST_FORM {
        return Err(Diagnostic::new(cursor.last, format!("a written form has 1 to {LONGEST_FORM} characters")));
    }
    let sorts: Vec<Sort> = params.iter().map(|param| sort_of(param)).collect();
    Ok(Constructor { template, ..Constructor::new(&name.text, form, &sorts, "") })
}

/// A part's first letter says what it holds, as it does on paper. Practice reads answers by it.
fn sort_of(param: &str) -> Sort {
    match param.chars().next() {
        Some('x' | 'y' | 'f') => Sort::Parameter,
        Some('E' | 'e' | 'a' | 'b' | 'c') => Sort::Expr,
        Some('C' | 'A' | 's' | 'σ') => Sort::Env,
        _ => Sort::Value,
    }
}

fn template(shown: &str, params: &[&str]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut rest = shown;
    while let Some(first) = rest.chars().next() {
        let length =
            if starts_name(first) { rest.find(|c| !continues_name(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        let (word, after) = rest.split_at(length);
        match (params.iter().position(|param| *param == word), pieces.last_mut()) {
            (Some(index), _) => pieces.push(Piece::Hole { index, level: level::OPEN }),
            (None, Some(Piece::Literal(literal))) => literal.push_str(word),
            (None, _) => pieces.push(Piece::Literal(word.to_owned())),
        }
        rest = after;
    }
    pieces
}

struct Operator<'a> {
    name: &'a str,
    /// The lexer's standard spelling.
    token: String,
    shown: &'a str,
    level: u8,
}

fn operator<'a>(
    cursor: &mut Cursor<'a>,
    signature: &Signature,
    dialect: &Dialect,
    existing: fn(&Signature, &str) -> Option<Con>,
) -> Result<Operator<'a>, Diagnostic> {
    let name = &*new_name(cursor, signature)?.text;
    let shown = cursor.take_kind(TokenKind::Quoted).map_or(name, |spelling| unquoted(spelling, cursor.text).trim());
    let plain = Clean::new(shown).text;
    let well_formed = if plain.starts_with(starts_name) {
        plain.chars().all(continues_name)
    } else {
        !plain.contains(|c: char| continues_name(c) || c.is_control() || " (){};,`".contains(c))
    };
    let token = match &token::tokens(shown, dialect, std::slice::from_ref(&plain))[..] {
        [token] if well_formed && token.kind == TokenKind::Fixed && shown.chars().count() <= LONGEST_NAME => {
            token.text.to_string()
        }
        _ => {
            let error = Diagnostic::new(cursor.last, format!("{} cannot be an operator", quoted(shown)));
            return Err(error.hint("use one short word, or symbols other than brackets, `,` and `;`"));
        }
    };
    let spells = |constructor: &Constructor| {
        matches!(constructor.form, Form::Phrase | Form::Word)
            && token != "="
            && constructor.outline().split([' ', '…']).any(|word| word == token)
    };
    if STRUCTURAL.contains(&&*token) || existing(signature, &token).is_some() || signature.find(&spells).is_some() {
        let error = Diagnostic::new(cursor.last, format!("this language already uses {}", quoted(shown)));
        return Err(error.hint("choose another spelling, or change the rules that it has"));
    }
    let number = cursor.expect_kind(TokenKind::Number, "a precedence level")?;
    let level = number.text.parse().ok().filter(|level| (10..level::APPLY).contains(level)).ok_or_else(|| {
        Diagnostic::new(number.span, "a precedence level is from 10 to 79")
            .hint("comparisons have 40, `+` has 50 and `*` has 60")
    })?;
    Ok(Operator { name, token, shown, level })
}

fn infix(cursor: &mut Cursor, signature: &Signature, dialect: &Dialect) -> Result<Constructor, Diagnostic> {
    let Operator { name, token, shown, level } = operator(cursor, signature, dialect, Signature::infix)?;
    let associativity = if cursor.take("right") {
        Associativity::Right
    } else if cursor.take("left") || cursor.rest.is_empty() {
        Associativity::Left
    } else {
        return Err(cursor.expected("`left` or `right`"));
    };
    Ok(Constructor::infix(name, &token, shown, level, associativity))
}

fn prefix(cursor: &mut Cursor, signature: &Signature, dialect: &Dialect) -> Result<Constructor, Diagnostic> {
    let Operator { name, token, shown, level } = operator(cursor, signature, dialect, Signature::prefix)?;
    let space = if shown.starts_with(starts_name) { " " } else { "" };
    Ok(Constructor::prefix(name, &token, &format!("{shown}{space}{{0:{}}}", level + 1), level))
}
