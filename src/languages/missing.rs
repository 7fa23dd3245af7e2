//! Constructs of larger languages, which a pasted program may use and none here has.

use super::slips::Scene;
use crate::store::Span;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, quoted};

/// Words of ML and OCaml that no subset here has. Were they names, `7 mod 2` would be read as a call of 7.
const RESERVED: [&str; 4] = ["mod", "andalso", "orelse", "and"];
const MATCHING: [&str; 3] = ["case", "match", "function"];
const OPERATORS: [&str; 7] = ["/", "%", "&&", "||", "!=", "^", "@"];
const ML_WORDS: [&str; 7] = ["datatype", "type", "exception", "handle", "try", "while", "for"];
const BINDING: [&str; 5] = ["fun", "fn", "let", "rec", "val"];
const COMMANDS: [&str; 16] = [
    "repeat",
    "until",
    "for",
    "loop",
    "switch",
    "case",
    "print",
    "write",
    "read",
    "break",
    "continue",
    "return",
    "goto",
    "proc",
    "procedure",
    "call",
];
const DECLARING: [&str; 7] = ["int", "integer", "var", "bool", "boolean", "long", "const"];

#[derive(Clone, Copy)]
enum Missing {
    /// The word or operator at the place.
    Word,
    /// The same, for a way to repeat.
    Loop,
    /// The same, for a way to match patterns.
    Matching,
    DoWhile,
    Strings,
    Tuples,
    Lists,
    Patterns,
    References,
    Declarations,
    Arrays,
    Calls,
}

impl Scene<'_> {
    /// Names the construct at which the parse failed, if it is one that the language lacks.
    pub fn lack(&self) -> Option<Diagnostic> {
        let by_family =
            || if self.has("assign") { self.lack_in_imp() } else { self.foreign_word().or_else(|| self.lack_in_ml()) };
        let (missing, span) = self.lack_anywhere().or_else(by_family)?;
        let word = quoted(span.of(self.source));
        let (what, hint) = match missing {
            Missing::Word => (&*word, None),
            Missing::Loop => (&*word, Some("its only loop is `while`")),
            Missing::Matching if self.is(0, "function") => (&*word, self.hint_for_lambda()),
            Missing::Matching => (&*word, Some("there are no patterns")),
            Missing::DoWhile => ("`do … while`", Some("its only loop is `while … do`")),
            Missing::Strings => ("strings", None),
            Missing::Tuples => ("tuples", self.has_functions().then_some("`f x y` takes two arguments")),
            Missing::Lists => ("lists", None),
            Missing::Patterns => {
                ("patterns", Some(if self.has("if") { "bind a name, and test it with `if`" } else { "bind a name" }))
            }
            Missing::References => ("references", Some("a variable keeps the value that it is bound to")),
            Missing::Declarations => ("declarations", Some("a variable starts with its first assignment")),
            Missing::Arrays => ("arrays", None),
            Missing::Calls => ("functions or procedures", None),
        };
        let error = Diagnostic::new(span, format!("{} has no {what}", self.language.name));
        Some(Diagnostic { hint: hint.map(str::to_owned), ..error })
    }

    fn at_offset(&self, offset: isize, missing: Missing) -> Option<(Missing, Span)> {
        Some((missing, self.token(offset)?.span))
    }

    fn is_any(&self, offset: isize, words: &[&str]) -> bool {
        self.token(offset).is_some_and(|token| words.iter().any(|word| token.text.eq_ignore_ascii_case(word)))
    }

    fn lack_anywhere(&self) -> Option<(Missing, Span)> {
        let token = self.token(0)?;
        let follows_operand = self.is_a(-1, TokenKind::Name) || self.is_a(-1, TokenKind::Number) || self.is(-1, ")");
        let is_operator = self.is_any(0, &OPERATORS) && follows_operand && self.signature.infix(&token.text).is_none();
        let missing = match () {
            () if self.is(0, "\"") => Missing::Strings,
            () if is_operator => Missing::Word,
            () => return None,
        };
        self.at_offset(0, missing)
    }

    fn lack_in_imp(&self) -> Option<(Missing, Span)> {
        let after_name = self.is_a(-1, TokenKind::Name);
        // Such a word is a name here, so the parse fails at it or just after it.
        let word = [-1, 0].into_iter().find(|&offset| self.is_any(offset, &COMMANDS) && !self.is(offset + 1, ":="));
        match word {
            Some(offset) if self.is_any(offset, &["repeat", "until", "for", "loop"]) => {
                self.at_offset(offset, Missing::Loop)
            }
            Some(offset) => self.at_offset(offset, Missing::Word),
            None if self.is_any(-1, &DECLARING) && self.is_a(0, TokenKind::Name) => {
                self.at_offset(-1, Missing::Declarations)
            }
            None if self.is(0, "do") && (self.token(-1).is_none() || self.is(-1, ";")) => {
                self.at_offset(0, Missing::DoWhile)
            }
            None if after_name && self.is(0, "[") => self.at_offset(0, Missing::Arrays),
            None if after_name && self.is(0, "(") && self.touches() => self.at_offset(-1, Missing::Calls),
            None if self.is(0, "mod") => self.at_offset(0, Missing::Word),
            None => None,
        }
    }

    /// A word of full ML shortly before the failure. Here it is a name, unless the program itself binds it.
    fn foreign_word(&self) -> Option<(Missing, Span)> {
        const NEARBY: usize = 12;
        let is_bound = |word: &Token| {
            self.tokens.windows(2).any(|pair| pair[1].text == word.text && BINDING.iter().any(|it| pair[0].is(it)))
        };
        let nearby = &self.tokens[self.at.saturating_sub(NEARBY)..self.tokens.len().min(self.at + 1)];
        let word = nearby.iter().find(|token| ML_WORDS.iter().any(|word| token.is(word)) && !is_bound(token))?;
        Some((Missing::Word, word.span))
    }

    fn lack_in_ml(&self) -> Option<(Missing, Span)> {
        let is_keyword = self.is_a(0, TokenKind::Fixed);
        let starts_pattern = self.is_a(0, TokenKind::Number) || self.is_any(0, &["true", "false", "["]);
        let missing = match () {
            () if is_keyword && self.is_any(0, &RESERVED) => Missing::Word,
            () if is_keyword && self.is_any(0, &MATCHING) => Missing::Matching,
            () if self.is(0, "::") || (self.is(0, "[") && (self.is(1, "]") || self.encloses(0, &[",", ";"]))) => {
                Missing::Lists
            }
            () if self.is(0, "(") && self.encloses(0, &[","]) => Missing::Tuples,
            () if self.is(0, ",") && self.in_tuple() => Missing::Tuples,
            () if self.has_functions() && (self.is(0, "|") || (starts_pattern && self.among_parameters())) => {
                Missing::Patterns
            }
            () if self.has("let") && (self.is(0, "!") || self.is(0, ":=")) && self.mentions_ref() => {
                Missing::References
            }
            () => return None,
        };
        self.at_offset(0, missing)
    }

    fn has_functions(&self) -> bool {
        self.has("fn") || self.has("fun")
    }

    fn mentions_ref(&self) -> bool {
        self.is(0, "!") || self.tokens.iter().any(|token| token.is("ref"))
    }

    /// Whether only names lie between here and the keyword that starts a function.
    fn among_parameters(&self) -> bool {
        let before = self.tokens[..self.at].iter().rev().find(|token| token.kind != TokenKind::Name);
        before.is_some_and(|token| BINDING.iter().any(|keyword| token.is(keyword)))
    }

    /// Whether the bracket at `offset` holds one of `separators`, outside any inner bracket.
    fn encloses(&self, offset: isize, separators: &[&str]) -> bool {
        let inside = self.tokens.iter().skip(self.at.saturating_add_signed(offset + 1));
        level_with(inside, 1).any(|token| separators.iter().any(|separator| token.is(separator)))
    }

    /// Whether the comma here stands in round brackets that are no AST's.
    fn in_tuple(&self) -> bool {
        let inside = level_with(self.tokens[..self.at].iter().rev(), -1).last();
        let first =
            inside.map_or(self.at, |first| self.tokens.partition_point(|token| token.span.start < first.span.start));
        match &self.tokens[..first] {
            [.., head, open] => {
                open.is("(") && !(self.language.notation.rules_as_ast && self.signature.term(&head.text).is_some())
            }
            [open] => open.is("("),
            [] => false,
        }
    }
}

/// The tokens outside inner brackets, up to the bracket that ends this level. `direction` is -1 for reading backwards.
fn level_with<'t>(tokens: impl Iterator<Item = &'t Token>, direction: i32) -> impl Iterator<Item = &'t Token> {
    let with_depths = tokens.scan(0, move |depth, token| {
        *depth += direction * token.depth_change();
        (*depth >= 0).then_some((*depth, token))
    });
    with_depths.filter(|(depth, _)| *depth == 0).map(|(_, token)| token)
}
