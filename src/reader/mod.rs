//! Reads environments, values and terms as people write them: the start environment, and answers in practice.

mod definitions;
mod env;
mod glossary;
mod meaning;
mod split;
mod symbolic;
mod value;

pub(crate) use glossary::{Glossary, Meaning};
pub(crate) use meaning::{Bindings, means};
pub(crate) use split::outside;

use crate::languages::Language;
use crate::rules::LEXICON;
use crate::store::{Span, Store, Value};
use crate::syntax::masks::only;
use crate::syntax::token::{self, Mode, Token};
use crate::syntax::{Diagnostic, Piece, Signature, Sort, quoted, within_size};
use definitions::Definitions;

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
    /// Those of a written derivation, which may be many.
    glossary: Option<&'a Glossary>,
    source: &'a str,
    /// The names that the text defines itself, after `where`.
    definitions: Definitions,
    /// A letter such as `ρ` that nothing defines stands for an environment of which nothing is said.
    takes_letters: bool,
    depth: usize,
    budget: usize,
    /// The search for a reading drops errors, and this one must outlive it.
    too_deep: Option<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(
        language: &'a Language,
        signature: &'a Signature,
        store: &'a mut Store,
        names: &'a [(String, Value)],
        source: &'a str,
    ) -> Reader<'a> {
        let definitions = Definitions::default();
        Reader {
            language,
            signature,
            store,
            names,
            glossary: None,
            source,
            definitions,
            takes_letters: false,
            depth: 0,
            budget: SEARCH_BUDGET,
            too_deep: None,
        }
    }

    /// For what an exercise is posed in, and not for answers to it.
    pub(crate) fn taking_letters(self) -> Reader<'a> {
        Reader { takes_letters: true, ..self }
    }

    pub(crate) fn with_glossary(self, glossary: &'a Glossary) -> Reader<'a> {
        Reader { glossary: Some(glossary), ..self }
    }

    /// Reads the whole text as a thing of the given sort. Names may be defined at its end, after `where`.
    pub fn read(&mut self, sort: Sort) -> Read<Value> {
        let tokens = self.tokens_for(sort)?;
        let end = definitions::start(&tokens).unwrap_or(tokens.len());
        self.read_with(&tokens[..end], tokens.get(end + 1..).unwrap_or_default(), sort)
    }

    /// Reads one part of the text, with the names that another part defines.
    pub(crate) fn read_part(&mut self, part: Span, definitions: Span, sort: Sort) -> Read<Value> {
        let lex = |span| Reader::lex(self.language, self.signature, &only(self.source, span), sort);
        self.read_with(&lex(part)?, &lex(definitions)?, sort)
    }

    fn read_with(&mut self, tokens: &[Token], definitions: &[Token], sort: Sort) -> Read<Value> {
        self.define(definitions, tokens)?;
        self.part(tokens, sort).map_err(|error| self.too_deep.take().unwrap_or(error))
    }

    fn tokens_for(&self, sort: Sort) -> Read<Vec<Token>> {
        Reader::lex(self.language, self.signature, self.source, sort)
    }

    fn lex(language: &Language, signature: &Signature, text: &str, sort: Sort) -> Read<Vec<Token>> {
        within_size(text, "text")?;
        match language.dialect.mode {
            // Programs may spell their digits with the shift key, but values never do.
            Mode::Shifted if sort == Sort::Value => Ok(token::tokens(text, &LEXICON, &[])),
            _ => language.tokens(text, signature),
        }
    }

    /// Each way to read the whole text as `template`, with `sorts` in its holes.
    pub fn read_template(&mut self, template: &[Piece], sorts: &[Sort]) -> Read<Vec<Vec<Value>>> {
        let tokens = self.tokens_for(Sort::Expr)?;
        Ok(self.readings(&tokens, template, sorts))
    }

    fn part(&mut self, tokens: &[Token], sort: Sort) -> Read<Value> {
        if self.depth == DEEPEST {
            let message = format!("this is past the nesting limit of {DEEPEST} levels for a value");
            return Err(self.too_deep.insert(Diagnostic::new(span_of(tokens), message)).clone());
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

    fn spend(&mut self, cost: usize, tokens: &[Token]) -> Read<()> {
        let error = || Diagnostic::new(span_of(tokens), "this is past the limit on the work of reading one value");
        self.budget = self.budget.checked_sub(cost).ok_or_else(error)?;
        Ok(())
    }

    fn term(&mut self, tokens: &[Token]) -> Read<Value> {
        let span = span_of(tokens);
        self.budget = self.budget.saturating_sub(20 * tokens.len() + 200);
        let terms = self.glossary.map(|glossary| glossary.terms_among(tokens)).unwrap_or_default();
        let parsed = self.language.parse_term_naming(span.of(self.source), &terms, self.signature, self.store);
        parsed.map(|parsed| parsed.term).map_err(|error| Diagnostic { span, ..error })
    }

    /// The value of a name of the text's own, or else of the legend. `C₁`, `C1` and `C_1` are one name, as are `σ₁`
    /// and `sigma1`.
    fn named(&mut self, tokens: &[Token], sort: Sort) -> Read<Option<Value>> {
        let [token] = tokens else { return Ok(None) };
        let spelling = plain_name(&token.text);
        let in_legend = self.names.iter().find(|(name, _)| plain_name(name) == spelling).map(|(_, value)| *value);
        let in_glossary = self.glossary.and_then(|glossary| glossary.value(&token.text));
        Ok(self.defined(&spelling, sort)?.or(in_legend).or(in_glossary))
    }

    fn expected(&self, wanted: &str, tokens: &[Token]) -> Diagnostic {
        let span = if tokens.is_empty() { Span::new(self.source.len(), self.source.len()) } else { span_of(tokens) };
        let found = if tokens.is_empty() { "nothing".to_owned() } else { quoted(span.of(self.source)) };
        Diagnostic::new(span, format!("expected {wanted}, but found {found}"))
    }
}

pub(crate) fn plain_name(name: &str) -> String {
    crate::syntax::spelling::Clean::new(name).text.replace('_', "").replace("sigma", "σ").replace("rho", "ρ")
}

fn span_of(tokens: &[Token]) -> Span {
    match tokens {
        [] => Span::default(),
        [first, ..] => first.span.to(tokens[tokens.len() - 1].span),
    }
}
