//! Reads a request's goal: a program in its start environment, or a judgement as an exercise poses it.

mod claim;
mod own_grammar;
pub(crate) mod parts;

pub use claim::Claim;

use crate::derivation::Request;
use crate::eval::walk::Goal;
use crate::languages::Unread;
use crate::reader::Reader;
use crate::store::{Span, Store, Value};
use crate::syntax::masks::only;
use crate::syntax::{Diagnostic, Place, Signature, Sort, within_size};
use parts::Parts;

pub struct Posed {
    pub store: Store,
    pub goal: Goal,
    /// How doubtful text was read.
    pub notes: Vec<Diagnostic>,
    pub claim: Option<Claim>,
}

enum Failure {
    Term(Unread),
    Other(Diagnostic),
}

impl Failure {
    /// How far into the program the reading came.
    fn reach(&self) -> u32 {
        match self {
            Failure::Term(unread) => unread.place().start,
            Failure::Other(error) if error.place == Place::Program => error.span.start,
            Failure::Other(_) => 0,
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure::Other(error)
    }
}

/// Text that is a program keeps that meaning. Of readings that all fail, the one that came furthest is reported.
pub fn read(request: &Request, signature: &Signature) -> Result<Posed, Diagnostic> {
    within_size(&request.code, "program")?;
    let request = &Request {
        language: request.language.host(signature),
        rules: None,
        code: request.code.clone(),
        env: request.env.clone(),
        ..*request
    };
    let store = || signature.new_store(request.language.notation.unset);
    if let Some(posed) = signature.grammar().and_then(|grammar| own_grammar::read(request, grammar, signature, store()))
    {
        return own_grammar::for_chosen_semantics(posed?, request, signature);
    }
    // A context of types is no start environment of the built-in language.
    let has_own_map = signature.grammar().is_some_and(|it| it.semantics.as_deref() == Some(crate::files::TYPES));
    let bare = Request { env: if has_own_map { String::new() } else { request.env.clone() }, ..request.clone() };
    own_grammar::for_chosen_semantics(read_built_in(&bare, signature)?, request, signature)
}

fn read_built_in(request: &Request, signature: &Signature) -> Result<Posed, Diagnostic> {
    let reading = Reading { request, signature };
    let mut furthest = match reading.of(Parts { term: Span::new(0, request.code.len()), ..Parts::default() }) {
        Ok(posed) => return Ok(posed),
        Err(failure) => failure,
    };
    for parts in parts::find(request.language, &request.code) {
        match reading.of(parts) {
            Ok(posed) => return Ok(posed),
            Err(failure) if failure.reach() > furthest.reach() && reading.is_plainly_meant(parts) => furthest = failure,
            Err(_) => {}
        }
    }
    Err(match furthest {
        Failure::Term(unread) => unread.explain(request.language, signature),
        Failure::Other(error) => error,
    })
}

struct Reading<'a> {
    request: &'a Request,
    signature: &'a Signature,
}

impl Reading<'_> {
    fn of(&self, parts: Parts) -> Result<Posed, Failure> {
        let Request { language, code, .. } = self.request;
        let mut store = self.signature.new_store(language.notation.unset);
        let (mut notes, mut names) = (Vec::new(), Vec::new());
        let term =
            |store: &mut Store| language.read(&only(code, parts.term), self.signature, store).map_err(Failure::Term);
        let env = match parts.env {
            None => self.start_env(&mut store, &mut notes)?,
            Some(span) => {
                names = self.start_env_by_name(&mut store, &mut notes)?;
                let reader = Reader::new(language, self.signature, &mut store, &names, code);
                match reader.taking_letters().read_part(span, parts.definitions, Sort::Env) {
                    Ok(env) => env,
                    Err(error) if span.start < parts.term.start => return Err(error.into()),
                    // The first error in the text is the one to report.
                    Err(error) => return Err(term(&mut store).err().unwrap_or(error.into())),
                }
            }
        };
        let parsed = term(&mut store)?;
        notes.extend(parsed.notes);
        notes.extend(parts.premises.map(|span| Diagnostic::new(span, "only the first judgement of this tree is read")));
        let claim =
            parts.result.map(|span| Claim::at(span, parts.definitions, &names, (self.request, self.signature, &store)));
        let claim = claim.transpose()?.flatten();
        Ok(Posed { store, goal: Goal { term: parsed.term, env }, notes, claim })
    }

    fn start_env(&self, store: &mut Store, notes: &mut Vec<Diagnostic>) -> Result<Value, Diagnostic> {
        let Request { language, env, .. } = self.request;
        if !language.has_env() {
            notes.extend(self.unused_start(&format!("{} has no variables", language.name)));
            return Ok(Value::EMPTY);
        }
        let mut reader = Reader::new(language, self.signature, store, &[], env).taking_letters();
        reader.read(Sort::Env).map_err(|error| error.about(Place::StartEnv))
    }

    /// A judgement's own environment replaces the start environment, but may call on it by its name.
    fn start_env_by_name(
        &self,
        store: &mut Store,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Vec<(String, Value)>, Diagnostic> {
        let Request { language, env, code, .. } = self.request;
        let is_called = |name: &String| {
            language.tokens(code, self.signature).is_ok_and(|tokens| tokens.iter().any(|token| token.is(name)))
        };
        match Reader::new(language, self.signature, store, &[], env).introduced_name().filter(is_called) {
            Some(name) => Ok(vec![(name, self.start_env(store, notes)?)]),
            None => {
                notes.extend(self.unused_start(&format!("the judgement has its own {}", language.notation.env_word)));
                Ok(Vec::new())
            }
        }
    }

    fn unused_start(&self, reason: &str) -> Option<Diagnostic> {
        let message = format!("{reason}, so the start {} is not used", self.request.language.notation.env_word);
        (!self.request.env.trim().is_empty()).then(|| Diagnostic::new(Span::default(), message).about(Place::StartEnv))
    }

    /// Whether errors should be those of a judgement. `(1, 2)` is more likely a tuple, and `x => x + 1` a function.
    fn is_plainly_meant(&self, parts: Parts) -> bool {
        match (parts.env, parts.result) {
            (Some(_), None) => !self.request.code.trim_start().starts_with('('),
            (None, _) => !self.signature.has_own("fn") && !self.signature.has_own("fun"),
            (Some(_), Some(_)) => true,
        }
    }
}
