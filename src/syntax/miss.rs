//! The parsers' error: what would have fitted where a parse failed, and how to say that to a student.

use chumsky::error::{Error, LabelError};
use chumsky::prelude::SimpleSpan;
use chumsky::util::MaybeRef;

use super::token::{Token, TokenKind};
use super::{Diagnostic, either, quoted, too_deep};
use crate::store::Span;

pub const EXPRESSION: &str = "an expression";
pub const COMMAND: &str = "a command";
pub const NAME: &str = "a name";
pub const NUMBER: &str = "a number";
pub const THE_END: &str = "the end of the program";
/// For what could go on but need not, such as an operator. It is left out of messages.
pub const OPTIONAL: &str = "";
pub const TOO_DEEP: &str = "less nesting";

/// Everything that a message can ask for, in the order in which it lists them.
const WANTED: [&str; 24] = [
    EXPRESSION, COMMAND, NAME, NUMBER, "val", "fun", "=", ":=", "=>", "->", "in", "then", "else", "do", ",", ";",
    "end", "fi", "od", "(", ")", "}", THE_END, TOO_DEEP,
];

/// Closing tokens with what they close, as far as a language has them.
const PARTNERS: [(&[&str], &[&str]); 9] = [
    (&[")"], &["("]),
    (&["}"], &["{"]),
    (&["in"], &["let"]),
    (&["then"], &["if"]),
    (&["else"], &["if"]),
    (&["do"], &["while"]),
    (&["fi"], &["if"]),
    (&["od", "done"], &["while"]),
    (&["end", "fi", "od", "done"], &["let", "while", "if"]),
];

#[derive(Clone, Copy, Debug)]
pub struct Miss {
    /// The index of the token that did not fit.
    pub at: usize,
    wanted: u32,
}

impl Miss {
    pub fn new(at: usize, wanted: u32) -> Miss {
        Miss { at, wanted }
    }

    pub fn flag(wanted: &str) -> u32 {
        WANTED.iter().position(|known| *known == wanted).map_or(0, |index| 1 << index)
    }

    pub(crate) fn wants(&self, wanted: &str) -> bool {
        self.wanted & Miss::flag(wanted) != 0
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.wants(TOO_DEEP)
    }

    pub fn explain(&self, source: &str, tokens: &[Token]) -> Diagnostic {
        self.explain_wanting(None, source, tokens)
    }

    /// `declared` is a word of an extension that would also have fitted.
    pub(super) fn explain_wanting(&self, declared: Option<&str>, source: &str, tokens: &[Token]) -> Diagnostic {
        let found = tokens.get(self.at);
        let previous = self.at.checked_sub(1).and_then(|index| tokens.get(index));
        let span = found.or(previous).map_or(Span::default(), |token| token.span);
        if self.is_too_deep() {
            return too_deep(span);
        }
        let written = quoted(span.of(source));
        let outcome = match found {
            None if previous.is_none() => {
                return Diagnostic::new(span, "the program is empty").hint("type one, or open an example");
            }
            None => "the program ends here".to_owned(),
            Some(token) if token.kind == TokenKind::Stray => return stray(token),
            Some(token)
                if self.wants(NAME)
                    && token.kind == TokenKind::Fixed
                    && token.text.starts_with(char::is_alphabetic) =>
            {
                format!("found the keyword {written}")
            }
            Some(_) => format!("found {written}"),
        };
        let mut wanted: Vec<&str> = WANTED.into_iter().filter(|wanted| self.wants(wanted)).collect();
        if self.wants(EXPRESSION) || self.wants(COMMAND) {
            wanted.retain(|wanted| [EXPRESSION, COMMAND].contains(wanted));
        }
        wanted.extend(declared.filter(|word| !self.wants(word)));
        if wanted == [THE_END] || wanted == [";", THE_END] {
            match PARTNERS.iter().find(|(closers, _)| found.is_some_and(|token| token.is(closers[0]))) {
                Some((_, [opener])) => {
                    return Diagnostic::new(span, format!("this {written} belongs to no `{opener}`"));
                }
                Some(_) => return Diagnostic::new(span, format!("this {written} has nothing to close")),
                None if wanted == [THE_END] => {
                    return Diagnostic::new(span, format!("expected an operator or {THE_END}, but {outcome}"));
                }
                None => {}
            }
        } else {
            // The program could have ended here, but plainly was not meant to.
            wanted.retain(|wanted| *wanted != THE_END);
        }
        let context =
            self.unclosed(source, tokens).or_else(|| Some(format!(" after {}", quoted(previous?.span.of(source)))));
        let described = |wanted: &&str| if wanted.contains(' ') { (*wanted).to_owned() } else { quoted(wanted) };
        let wanted = either(&wanted.iter().map(described).collect::<Vec<_>>());
        Diagnostic::new(span, format!("expected {wanted}{}, but {outcome}", context.unwrap_or_default()))
    }

    /// Names the construct that a wanted closing token would belong to.
    fn unclosed(&self, source: &str, tokens: &[Token]) -> Option<String> {
        let (closers, openers) = PARTNERS.iter().find(|(closers, _)| self.wants(closers[0]))?;
        // Only IMP closes `if` and `while` with `end`, and only ML closes `let` with it.
        let openers = match closers[0] {
            "end" if self.wants(";") => &openers[1..],
            "end" => &openers[..1],
            _ => openers,
        };
        let mut closed = 0;
        let opener = tokens[..self.at].iter().rev().filter(|token| token.kind == TokenKind::Fixed).find(|token| {
            closed += i32::from(closers.contains(&&*token.text)) - i32::from(openers.contains(&&*token.text));
            closed < 0
        })?;
        Some(format!(" for the `{}` of line {}", opener.text, opener.span.line(source)))
    }
}

pub fn stray(token: &Token) -> Diagnostic {
    let character = token.text.chars().next().unwrap_or(' ');
    let code = format!("U+{:04X}", u32::from(character));
    let shown = match character {
        '`' => "a backtick".to_owned(),
        _ if character.is_ascii_graphic() => quoted(&token.text),
        _ if character.is_control() => format!("the invisible character {code}"),
        _ => format!("{} ({code})", quoted(&token.text)),
    };
    let error = Diagnostic::new(token.span, format!("{shown} has no meaning here"));
    match character {
        '\0' => error.hint("if this file is UTF-16, save it as UTF-8"),
        // What the bytes of another code page become, read as Windows-1252.
        '\u{80}'..='\u{bf}' | '\u{fffd}' => error.hint("if you did not type it, save the file as UTF-8"),
        _ => error,
    }
}

impl<'a> Error<'a, &'a [Token]> for Miss {
    fn merge(self, other: Miss) -> Miss {
        Miss { at: self.at.max(other.at), wanted: self.wanted | other.wanted }
    }
}

/// The grammars say what they want themselves. Chumsky alone asks for the end of the input.
impl<'a, L> LabelError<'a, &'a [Token], L> for Miss {
    fn expected_found<E: IntoIterator<Item = L>>(_: E, _: Option<MaybeRef<'a, Token>>, span: SimpleSpan) -> Miss {
        Miss::new(span.start, Miss::flag(THE_END))
    }
}
