//! Hints for the slips that students make most, many of them habits from another language.

use super::Language;
use crate::store::Span;
use crate::syntax::token::{Mode, Token, TokenKind, continues_name, starts_name};
use crate::syntax::{Signature, quoted};

/// The tokens round the place where a parse failed. Past either end of the program, a token is `None`.
pub struct Scene<'a> {
    pub language: &'a Language,
    pub signature: &'a Signature,
    pub source: &'a str,
    pub tokens: &'a [Token],
    /// The index of the token that did not fit.
    pub at: usize,
}

impl Scene<'_> {
    pub fn hint(&self) -> Option<String> {
        let by_family = || if self.has("assign") { self.about_commands() } else { self.about_functions() };
        let slip = || self.about_comments().or_else(by_family).or_else(|| self.about_notation());
        self.about_capitals().or_else(|| slip().map(str::to_owned))
    }

    /// Whether a number stands right before another operand. A language with application would read that.
    pub fn lacks_operator(&self) -> bool {
        self.is_a(-1, TokenKind::Number)
            && (self.is_a(0, TokenKind::Number) || self.is_a(0, TokenKind::Name) || self.is(0, "("))
    }

    pub fn token(&self, offset: isize) -> Option<&Token> {
        self.tokens.get(self.at.checked_add_signed(offset)?)
    }

    pub fn is(&self, offset: isize, text: &str) -> bool {
        self.token(offset).is_some_and(|token| token.text == text)
    }

    pub fn is_a(&self, offset: isize, kind: TokenKind) -> bool {
        self.token(offset).is_some_and(|token| token.kind == kind)
    }

    pub fn has(&self, constructor: &str) -> bool {
        self.signature.has_own(constructor)
    }

    fn about_capitals(&self) -> Option<String> {
        let is_keyword = |token: &&Token| {
            token.kind == TokenKind::Name && self.language.dialect.keywords.contains(&&*token.text.to_lowercase())
        };
        let word = [-1, 0].into_iter().filter_map(|offset| self.token(offset)).find(is_keyword)?;
        Some(format!("keywords are in lower case: write {}", quoted(&word.text.to_lowercase())))
    }

    fn about_commands(&self) -> Option<&'static str> {
        let starts_command = (self.is_a(0, TokenKind::Name) && self.is(1, ":="))
            || ["skip", "if", "while"].iter().any(|keyword| self.is(0, keyword));
        let ends_command = self.is_a(-1, TokenKind::Number)
            || self.is_a(-1, TokenKind::Name)
            || [")", "}", "skip", "end", "od", "fi", "done"].iter().any(|last| self.is(-1, last));
        let count = |keyword| self.tokens[..self.at].iter().filter(|token| token.is(keyword)).count();
        let in_guard = count("while") > count("do") || count("if") > count("then");
        let is_update = ["+", "-", "*", "/"].iter().any(|sign| {
            (self.is(-1, sign) && (self.is(0, "=") || self.is(0, sign)))
                || (self.is(0, sign) && (self.is(1, "=") || self.is(1, sign)))
        });
        Some(match () {
            () if starts_command && ends_command && !in_guard => "put `;` between two commands",
            () if is_update => "an update is written out, as in `x := x + 1`",
            () if self.is(-1, "-") && (self.is_a(0, TokenKind::Name) || self.is(0, "(")) => {
                "only a number can have a sign: write `0 - x`"
            }
            () if self.is(-1, "{") && self.is(0, "}") => "the command that does nothing is `skip`",
            () if self.is(0, ":=") && !self.is(-2, "let") => "only a variable can be assigned, and only by a command",
            () if !in_guard && count("then") > count("else") && (self.token(0).is_none() || self.is(0, "end")) => {
                "every `if` has an `else`, if only `else skip`"
            }
            () => return None,
        })
    }

    pub fn hint_for_lambda(&self) -> Option<&'static str> {
        let forms = [("fn", "a function is written `fn x => e`"), ("fun", "a function is written `fun x -> e`")];
        forms.into_iter().find(|(constructor, _)| self.has(constructor)).map(|(_, hint)| hint)
    }

    /// Whether no space stands before the token that did not fit.
    pub fn touches(&self) -> bool {
        self.token(-1).zip(self.token(0)).is_some_and(|(left, right)| left.span.end == right.span.start)
    }

    fn about_functions(&self) -> Option<&'static str> {
        let is_ml = self.has("fn");
        if !is_ml && !self.has("fun") {
            return None;
        }
        Some(match () {
            () if self.is(0, "λ") || self.is(0, "function") => self.hint_for_lambda()?,
            () if is_ml && self.is(-2, "fun") && self.is(0, "=>") => self.hint_for_lambda()?,
            () if self.is(-2, "fn") && self.is_a(0, TokenKind::Name) => {
                "`fn` takes one parameter: write `fn x => fn y => e`"
            }
            () if self.is(0, "-") && self.signature.prefix("~").is_some() => "ML writes a negative number as `~1`",
            () if self.is(0, "rec") && self.has("letfun") => "a recursive function is declared as `fun f x = e`",
            () => return None,
        })
    }

    fn about_notation(&self) -> Option<&'static str> {
        let in_number = self.is_a(-1, TokenKind::Number) && self.is_a(1, TokenKind::Number);
        Some(match () {
            () if self.is(0, ".") && in_number => "there are only whole numbers",
            () if self.is(0, ",") && in_number => "write a number's digits with nothing between them",
            () if self.is(0, ".") && self.token(1).is_none() => "leave out the last `.`",
            () if self.is(0, "[") => "group with round brackets",
            () if self.is(-1, "=") && self.is(0, "<") => "write `<=`",
            () if self.lacks_operator() && self.touches() && self.signature.infix("*").is_some() => {
                "a product needs its sign, as in `2 * 3`"
            }
            () => return None,
        })
    }

    pub fn about_comments(&self) -> Option<&'static str> {
        let opens_comment = |at| self.is(at, "/") && (self.is(at + 1, "*") || self.is(at + 1, "/"));
        let line_start = self
            .token(0)
            .or(self.token(-1))
            .map_or(0, |token| self.source[..token.span.start as usize].rfind(['\n', '\r']).unwrap_or(0));
        let first = self.tokens.partition_point(|token| (token.span.start as usize) < line_start);
        let on_line = &self.tokens[first.min(self.at)..self.tokens.len().min(self.at + 3)];
        let is_comment =
            self.is(0, "#") || opens_comment(0) || opens_comment(-1) || dashes(on_line, self.source).is_some();
        is_comment.then_some(match self.language.dialect.mode {
            Mode::Imp => "a comment starts with `//`, or stands between `(*` and `*)`",
            _ => "a comment stands between `(*` and `*)`",
        })
    }
}

/// The first `--` that stands apart and has a word after it, as a comment of Haskell or Ada would.
pub fn dashes(tokens: &[Token], source: &str) -> Option<Span> {
    tokens.windows(3).find_map(|three| {
        let (span, word) = (three[0].span.to(three[1].span), &three[2]);
        let stands_apart = span.end < word.span.start && !source[..span.start as usize].ends_with(continues_name);
        (span.of(source) == "--" && stands_apart && word.text.starts_with(starts_name)).then_some(span)
    })
}
