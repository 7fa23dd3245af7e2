//! Splits a rule file, by its lines, into declarations and rules.

use super::Scope;
use crate::limits::{DECLARATIONS, RULE_TOKENS, RULES};
use crate::store::{Span, is_line_end};
use crate::syntax::Diagnostic;
use crate::syntax::kit::stray;
use crate::syntax::token::{self, BAR, Dialect, Mode, Token, TokenKind};

/// The version of the rule format that this release writes, and the newest that it reads.
pub const FORMAT_VERSION: u32 = 1;

pub const LEXICON: Dialect = Dialect { mode: Mode::Rules, keywords: &["where", "is", "in"], aliases: &[] };

pub const DECLARATION_WORDS: [&str; 5] = ["version", "value", "function", "infix", "prefix"];

#[derive(Default)]
pub struct File<'a> {
    pub declarations: Vec<&'a [Token]>,
    pub rules: Vec<Block<'a>>,
}

#[derive(Default)]
pub struct Block<'a> {
    pub comments: Vec<&'a Token>,
    pub premises: Vec<Token>,
    /// The bar, the name and the flags.
    pub bar: &'a [Token],
    pub conclusion: &'a [Token],
}

pub fn split<'a>(text: &str, tokens: &'a [Token]) -> Result<File<'a>, Diagnostic> {
    let between = |a: &Token, b: &Token| Span { start: a.span.end, end: b.span.start }.of(text);
    let mut file = File::default();
    let mut block = Block::default();
    let mut previous: Option<&Token> = None;
    for whole in tokens.chunk_by(|a, b| !between(a, b).contains(is_line_end)) {
        let line_ends = |gap: &str| gap.replace("\r\n", "\n").matches(is_line_end).count();
        if previous.is_some_and(|previous| line_ends(between(previous, &whole[0])) > 1) {
            std::mem::take(&mut block).must_be_empty()?;
        }
        previous = whole.last();
        let line = &whole[..whole.partition_point(|token| token.kind != TokenKind::Comment)];
        if let Some(token) = line.iter().find(|token| token.kind == TokenKind::Stray).filter(|_| !line[0].is(BAR)) {
            let hint = match is_declaration(&line[0], None) {
                true => "a spelling or a written form stands in double quotes",
                false => {
                    "whatever the course's notation, a rule writes a term by its constructor and a judgement in angles, as in \
                     `<plus(E1, E2), C> -> v`, and computes with `+ - * / %`"
                }
            };
            return Err(stray(token).or_hint(hint));
        }
        match line {
            [] => block.comments.push(&whole[0]),
            [first, ..] if first.is(BAR) && block.bar.is_empty() => block.bar = line,
            [first, ..] if first.is(BAR) => block.must_be_empty()?,

            _ if !block.bar.is_empty() => {
                block.conclusion = line;
                file.add_rule(std::mem::take(&mut block))?;
            }
            [first, rest @ ..] if is_declaration(first, rest.first()) => {
                std::mem::take(&mut block).must_be_empty()?;
                if file.declarations.len() == DECLARATIONS {
                    return Err(Diagnostic::new(
                        first.span,
                        format!("this is past the limit of {DECLARATIONS} declarations"),
                    ));
                }
                file.declarations.push(line);
            }
            _ => block.premises.extend_from_slice(line),
        }
    }
    block.must_be_empty()?;
    Ok(file)
}

/// `value = 3` is a premise about a metavariable, not a declaration.
fn is_declaration(first: &Token, second: Option<&Token>) -> bool {
    DECLARATION_WORDS.iter().any(|word| first.is(word)) && second.is_none_or(|token| token.kind != TokenKind::Fixed)
}

impl<'a> File<'a> {
    fn add_rule(&mut self, block: Block<'a>) -> Result<(), Diagnostic> {
        let refuse = |message: String| Err(Diagnostic::new(block.bar[0].span, message));
        if block.premises.len() + block.conclusion.len() > RULE_TOKENS {
            return refuse(format!("this rule is past the limit of {RULE_TOKENS} words and symbols"));
        }
        if self.rules.len() == RULES {
            return refuse(format!("this is past the limit of {RULES} rules"));
        }
        self.rules.push(block);
        Ok(())
    }
}

impl Block<'_> {
    fn must_be_empty(&self) -> Result<(), Diagnostic> {
        match (self.bar.first(), self.premises.first()) {
            (Some(bar), _) => {
                Err(Diagnostic::new(bar.span, "this bar has no conclusion").hint("write it on the line right below"))
            }
            (None, Some(first)) => {
                Err(Diagnostic::new(first.span, "this line is neither a declaration nor part of a rule").hint(
                    "a rule is its premises, a bar such as `---- name`, and its conclusion, with no blank line between",
                ))
            }
            (None, None) => Ok(()),
        }
    }

    /// The flags in brackets that end the bar's line.
    pub fn flags(&self) -> &[Token] {
        &self.bar[self.bar.iter().position(|token| token.is("[")).unwrap_or(self.bar.len())..]
    }
}

/// `text` without the other scope's rules, and without the flags that mark this scope's.
pub fn for_scope(text: &str, scope: Scope) -> String {
    let has_flag = |paragraph: &str, scope: Scope| {
        let tokens = token::tokens(paragraph, &LEXICON, &[]);
        let flagged = |block: &Block| block.flags().iter().any(|flag| flag.is(scope.name()));
        split(paragraph, &tokens).is_ok_and(|file| file.rules.iter().any(flagged))
    };
    let own = scope.name();
    let text = text.replace("\r\n", "\n");
    let kept = text.split_inclusive("\n\n").filter(|paragraph| !has_flag(paragraph, scope.other()));
    let text: String = kept.collect();
    text.replace(&format!(" [{own}]"), "").replace(&format!("[{own}, "), "[").trim_end().to_owned() + "\n"
}
