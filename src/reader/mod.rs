//! Reads environments, values and terms as people write them: the start environment, and answers in practice.

mod env;
mod split;
mod value;

use crate::languages::Language;
use crate::rules::LEXICON;
use crate::store::{Span, Store, Value};
use crate::syntax::token::{self, Mode, Token};
use crate::syntax::{Diagnostic, Piece, Signature, Sort, quoted, within_size};

/// Values inside environments inside values.
const DEEPEST: usize = 24;
/// Tokens that the search for a template's parts may look at.
const SEARCH_BUDGET: usize = 400_000;

type Read<T> = Result<T, Diagnostic>;

pub struct Reader<'a> {
    language: &'a Language,
    signature: &'a Signature,
    pub store: &'a mut Store,
    /// The names of a legend, such as `C₁`.
    names: &'a [(String, Value)],
    source: &'a str,
    depth: usize,
    budget: usize,
}

impl<'a> Reader<'a> {
    pub fn new(
        language: &'a Language,
        signature: &'a Signature,
        store: &'a mut Store,
        names: &'a [(String, Value)],
        source: &'a str,
    ) -> Reader<'a> {
        Reader { language, signature, store, names, source, depth: 0, budget: SEARCH_BUDGET }
    }

    /// Reads the whole text as a thing of the given sort.
    pub fn read(&mut self, sort: Sort) -> Read<Value> {
        // Programs may spell their digits with the shift key, but values never do.
        let is_shifted_value = sort == Sort::Value && self.language.dialect.mode == Mode::Shifted;
        let tokens = self.tokens()?;
        self.part(&if is_shifted_value { token::tokens(self.source, &LEXICON, &[]) } else { tokens }, sort)
    }

    /// Each way to read the whole text as `template`, with `sorts` in its holes.
    pub fn read_template(&mut self, template: &[Piece], sorts: &[Sort]) -> Read<Vec<Vec<Value>>> {
        let tokens = self.tokens()?;
        Ok(self.readings(&tokens, template, sorts))
    }

    fn tokens(&self) -> Read<Vec<Token>> {
        within_size(self.source, "text")?;
        self.language.tokens(self.source, self.signature)
    }

    fn part(&mut self, tokens: &[Token], sort: Sort) -> Read<Value> {
        if self.depth == DEEPEST {
            return Err(Diagnostic::new(
                span_of(tokens),
                format!("this is past the nesting limit of {DEEPEST} levels for a value"),
            ));
        }
        self.depth += 1;
        let value = match sort {
            Sort::Env => self.env(tokens),
            Sort::Value | Sort::Numeral => self.value(tokens),
            Sort::Name => self.name(tokens),
            Sort::Parameter if tokens.len() == 1 => self.name(tokens),
            _ => self.term(tokens),
        };
        self.depth -= 1;
        value
    }

    fn term(&mut self, tokens: &[Token]) -> Read<Value> {
        let span = span_of(tokens);
        self.budget = self.budget.saturating_sub(20 * tokens.len() + 200);
        let parsed = self.language.parse_term(span.of(self.source), self.signature, self.store);
        parsed.map(|parsed| parsed.term).map_err(|error| Diagnostic { span, ..error })
    }

    /// The value that a legend gives this name. `C₁`, `C1` and `C_1` are one name, as are `σ₁` and `sigma1`.
    fn named(&self, tokens: &[Token]) -> Option<Value> {
        let [token] = tokens else { return None };
        let spelling = plain_name(&token.text);
        self.names.iter().find(|(name, _)| plain_name(name) == spelling).map(|(_, value)| *value)
    }

    fn expected(&self, wanted: &str, tokens: &[Token]) -> Diagnostic {
        let span = if tokens.is_empty() { Span::new(self.source.len(), self.source.len()) } else { span_of(tokens) };
        let found = if tokens.is_empty() { "nothing".to_owned() } else { quoted(span.of(self.source)) };
        Diagnostic::new(span, format!("expected {wanted}, but found {found}"))
    }
}

fn plain_name(name: &str) -> String {
    crate::syntax::spelling::Clean::new(name).text.replace('_', "").replace("sigma", "σ")
}

fn span_of(tokens: &[Token]) -> Span {
    match tokens {
        [] => Span::default(),
        [first, ..] => first.span.to(tokens[tokens.len() - 1].span),
    }
}
