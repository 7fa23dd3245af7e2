//! Printing a phrase and parsing the text gives the same phrase, in every language that is a file.

use fastrand::Rng;

use crate::languages;
use crate::render::{Printer, Style};
use crate::rules::Scope;
use crate::store::{NO_ORIGIN, Store, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::{Grammar, Members, SortId, Written};

struct Generator<'a> {
    grammar: &'a Grammar,
    signature: &'a Signature,
    store: Store,
    random: &'a mut Rng,
}

impl Generator<'_> {
    /// `None` where the choices lead too deep.
    fn member(&mut self, sort: SortId, depth: i32) -> Option<Value> {
        match &self.grammar.sorts[sort].members {
            _ if depth < -3 => None,
            Members::Integers { signed } => self
                .store
                .numeral(["0", "98765432109876543210", "-3"][self.random.usize(..2 + usize::from(*signed))])
                .ok(),
            Members::Names => Some(self.store.name(["k", "w'", "å_1"][self.random.usize(..3)], None)),
            Members::Locations(_) if self.grammar.is_inferred(sort) => {
                Some(self.store.name(["'a", "'b"][self.random.usize(..2)], None))
            }
            Members::Locations(prefix) => Some(self.store.name(&format!("{prefix}{}", self.random.u8(1..3)), None)),
            Members::Maps(map) => (0..self.random.i32(0..=depth.clamp(0, 2))).try_fold(map.base, |older, _| {
                let (key, value) = (self.member(map.key, depth)?, self.member(map.value, depth - 2)?);
                self.store.bind(key, value, older, NO_ORIGIN)
            }),
            Members::Terms(terms) => {
                let mut alternatives = terms.alternatives.iter().collect::<Vec<_>>();
                let has_leaves = !terms.includes.is_empty() || alternatives.iter().any(|it| it.holes().count() == 0);
                alternatives.retain(|it| depth > 0 || !has_leaves || it.holes().count() == 0);
                let choice = self.random.usize(..alternatives.len() + terms.includes.len());
                let (con, holes) = match alternatives.get(choice) {
                    Some(alternative) => (Some(alternative.con), alternative.holes().map(|(_, sort)| sort).collect()),
                    None => {
                        let inner = terms.includes[choice - alternatives.len()];
                        (self.grammar.wrapper(sort, inner), vec![inner])
                    }
                };
                let args: Vec<Value> =
                    holes.into_iter().map(|hole| self.member(hole, depth - 1)).collect::<Option<_>>()?;
                let Some(con) = con else { return Some(args[0]) };
                Value::constant(con).or_else(|| Some(self.store.make(con, &args, self.signature[con].series())))
            }
        }
    }
}

#[test]
fn printing_then_parsing_gives_the_same_phrase() {
    let mut random = Rng::with_seed(5);
    for language in languages::all().filter(|language| language.is_file()) {
        let signature = &language.rule_set(None, Scope::Static).unwrap().signature;
        let grammar = signature.grammar().unwrap();
        let mut sorts: Vec<SortId> = grammar.drawn_forms().flat_map(|form| form.sorts.clone()).collect();
        sorts.retain(|_| grammar.base.is_none());
        let mut tried = 0;
        for &sort in sorts.iter().cycle().take(400) {
            let mut generator = Generator { grammar, signature, store: grammar.new_store(), random: &mut random };
            let Some(phrase) = generator.member(sort, 4) else { continue };
            let (mut store, language_id) = (generator.store, language.id);
            let printer = Printer {
                store: &store,
                signature,
                language: language.host(signature),
                style: Style::with_room(1_000_000),
                order: &[],
            };
            let text = printer.in_full(phrase).plain();
            let read = grammar.read(&Written::of_sort(sort), &text, &[], signature, &mut store);
            let read = read.unwrap_or_else(|error| panic!("{language_id}: {text}: {}", error.message));
            assert!(store.same(phrase, read[0]), "{language_id}: {text}");
            tried += 1;
        }
        assert!(tried > 200, "{}: only {tried} phrases", language.id);
    }
}
