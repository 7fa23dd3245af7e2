//! The result that a posed judgement states.

use crate::derivation::Request;
use crate::reader::{Bindings, Reader, means};
use crate::store::{Span, Store, Value};
use crate::syntax::spelling::Clean;
use crate::syntax::{Diagnostic, Signature, Sort};

/// Letters that courses use for a result that is to be found.
const METAVARIABLES: [&str; 12] = ["v", "n", "k", "m", "b", "r", "t", "s", "S", "σ", "sigma", "V"];

/// It is kept as text and read after a run, so that its values take no names from those of the tree.
pub struct Claim {
    pub span: Span,
    definitions: Span,
    /// The start environment, if it has a name.
    names: Vec<(String, Value)>,
    /// In a language file's own grammar it is read at once, for the solver to aim at.
    pub value: Option<Value>,
    /// Its arrow has a star, so it may be any number of small steps away.
    pub is_starred: bool,
}

impl Claim {
    pub(super) fn of_value(span: Span, value: Value, is_starred: bool) -> Claim {
        Claim { span, definitions: Span::default(), names: Vec::new(), value: Some(value), is_starred }
    }

    /// `None` where the result is left to be found.
    pub(super) fn at(
        span: Span,
        definitions: Span,
        names: &[(String, Value)],
        (request, signature, store): (&Request, &Signature, &Store),
    ) -> Result<Option<Claim>, Diagnostic> {
        let text = Clean::new(span.of(&request.code)).text;
        if text.chars().all(|character| "?_.… ".contains(character)) {
            return Ok(None);
        }
        let claim = Claim { span, definitions, names: names.to_vec(), value: None, is_starred: false };
        let stem = text.trim_end_matches(|character: char| character.is_ascii_digit() || "'_".contains(character));
        match claim.read(request, signature, &mut store.clone()) {
            Ok(_) => Ok(Some(claim)),
            Err(_) if METAVARIABLES.contains(&stem) => Ok(None),
            Err(error) => Err(error.or_hint("write `?` for a result that is to be found")),
        }
    }

    pub fn is_met_by(&self, result: Value, request: &Request, signature: &Signature, store: &mut Store) -> bool {
        let counted = Bindings::drawn_by(request.language, signature);
        self.stated(request, signature, store)
            .is_some_and(|stated| result != Value::NONE && means(store, stated, result, counted))
    }

    pub fn stated(&self, request: &Request, signature: &Signature, store: &mut Store) -> Option<Value> {
        self.value.or_else(|| self.read(request, signature, store).ok())
    }

    fn read(&self, request: &Request, signature: &Signature, store: &mut Store) -> Result<Value, Diagnostic> {
        let (language, code) = (request.language.host(signature), &request.code);
        let mut read = |span, sort| {
            Reader::new(language, signature, store, &self.names, code).read_part(span, self.definitions, sort)
        };
        // A tree may show how a result is worked out: `σ₀(v) = 0`.
        let worked = self.span.of(code).rsplit_once(") = ").map(|(_, value)| self.span.end - value.len() as u32);
        let as_value = read(Span { start: worked.unwrap_or(self.span.start), ..self.span }, Sort::Value);
        match as_value {
            Err(_) if language.notation.has_state() => read(self.span, Sort::Env),
            read => read,
        }
    }
}
