//! Which values a sort has, and which sorts lie within others.

use super::{Alternative, Grammar, Members, SortId, Symbol};
use crate::store::{Con, Kind, Seen, Store, Value};

impl Alternative {
    /// Each hole's argument and sort.
    pub(crate) fn holes(&self) -> impl Iterator<Item = (usize, SortId)> + '_ {
        self.symbols.iter().filter_map(|symbol| match *symbol {
            Symbol::Hole { index, sort, .. } => Some((index, sort)),
            _ => None,
        })
    }
}

impl Grammar {
    /// A sort, and all that it includes.
    pub(crate) fn closure(&self, sort: SortId) -> Vec<SortId> {
        let (mut all, mut next) = (vec![sort], 0);
        while let Some(&outer) = all.get(next) {
            for &inner in self.terms(outer).iter().flat_map(|terms| &terms.includes) {
                all.extend((!all.contains(&inner)).then_some(inner));
            }
            next += 1;
        }
        all
    }

    pub(crate) fn alternatives(&self, sort: SortId) -> Vec<&Alternative> {
        self.closure(sort)
            .into_iter()
            .filter_map(|sort| self.terms(sort))
            .flat_map(|terms| &terms.alternatives)
            .collect()
    }

    /// The constructor that an integer or a name of the sort `inner` is inside of, as a member of `outer`.
    pub(crate) fn wrapper(&self, outer: SortId, inner: SortId) -> Option<Con> {
        match self.sorts[inner].members {
            _ if self.terms(outer).is_none_or(|terms| terms.is_bare) => None,
            Members::Integers { .. } => self.numeral,
            Members::Names => self.variable,
            _ => None,
        }
    }

    /// Those that a member of a sort can have outermost.
    pub(crate) fn constructors(&self, sort: SortId) -> Vec<Con> {
        let wrappers = self.closure(sort).into_iter().filter_map(|inner| self.wrapper(sort, inner));
        self.alternatives(sort).into_iter().map(|it| it.con).chain(wrappers).collect()
    }

    pub(crate) fn has_truths(&self, sort: SortId) -> bool {
        let alternatives = self.alternatives(sort);
        [Con::TRUE, Con::FALSE].iter().all(|&con| alternatives.iter().any(|it| it.con == con))
    }

    /// Works out [`subsets`](Grammar::subsets). Sorts may be recursive, so each pair holds until it is refuted.
    pub(crate) fn relate_sorts(&mut self) {
        let count = self.sorts.len();
        let closures: Vec<Vec<SortId>> = (0..count).map(|sort| self.closure(sort)).collect();
        let alternatives: Vec<Vec<&Alternative>> = (0..count).map(|sort| self.alternatives(sort)).collect();
        let mut subsets = vec![vec![true; count]; count];
        let holds = |subsets: &[Vec<bool>], a: SortId, b: SortId| match (&self.sorts[a].members, &self.sorts[b].members)
        {
            (Members::Integers { signed: ours }, Members::Integers { signed: theirs }) => ours <= theirs,
            (Members::Names, Members::Names) => true,
            (Members::Terms(ours), Members::Terms(theirs)) => {
                let covers = |ours: &Alternative, theirs: &Alternative| {
                    ours.con == theirs.con && ours.holes().zip(theirs.holes()).all(|(a, b)| subsets[a.1][b.1])
                };
                let mut leaves = closures[a].iter().filter(|&&sort| self.terms(sort).is_none());
                let is_covered =
                    |&leaf: &SortId| ours.is_bare == theirs.is_bare && closures[b].iter().any(|&it| subsets[leaf][it]);
                alternatives[a].iter().all(|ours| alternatives[b].iter().any(|theirs| covers(ours, theirs)))
                    && leaves.all(is_covered)
            }
            _ => false,
        };
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
                if a != b && subsets[a][b] && !holds(&subsets, a, b) {
                    (subsets[a][b], is_settled) = (false, false);
                }
            }
        }
        self.subsets = subsets;
    }

    /// Whether a value is of a sort that has no terms.
    fn is_leaf_of(&self, store: &Store, sort: SortId, value: Value) -> bool {
        match &self.sorts[sort].members {
            Members::Integers { signed } => {
                store.as_big(value).is_some_and(|number| *signed || *number >= dashu_int::IBig::ZERO)
            }
            Members::Names => value.is(Kind::Name),
            Members::Locations(prefix) => {
                value.is(Kind::Name) && store.spelling(value).starts_with(location_mark(prefix))
            }
            Members::Maps(map) => value.is(Kind::Env) && [map.base, Value::OPEN].contains(&store.base(value)),
            Members::Terms(_) => false,
        }
    }

    /// For each way in which a value's outermost part is of a sort: what its parts must then be.
    fn ways(&self, store: &Store, sort: SortId, value: Value) -> Vec<Vec<(Value, SortId)>> {
        let (con, args) = (store.con(value), store.args(value));
        let mut ways = Vec::new();
        for inner in self.closure(sort) {
            match (self.terms(inner), self.wrapper(sort, inner)) {
                (Some(terms), _) => {
                    let matching = terms.alternatives.iter().filter(|it| Some(it.con) == con);
                    ways.extend(matching.map(|it| it.holes().map(|(index, sort)| (args[index], sort)).collect()));
                }
                (None, Some(wrapper)) => ways.extend((con == Some(wrapper)).then(|| vec![(args[0], inner)])),
                (None, None) => ways.extend(self.is_leaf_of(store, inner, value).then(Vec::new)),
            }
        }
        ways
    }

    pub(crate) fn admits_outermost(&self, store: &Store, sort: SortId, value: Value) -> bool {
        !self.ways(store, sort, value).is_empty()
    }

    /// Whether a value that the grammar allows somewhere is of this sort. The second number is the work that it took.
    pub(crate) fn admits(&self, store: &Store, sort: SortId, value: Value) -> (bool, u64) {
        if self.terms(sort).is_none() {
            return (self.is_leaf_of(store, sort, value), 1);
        }
        let (mut members, mut others) = (Seen::default(), Seen::default());
        let (mut pending, mut work) = (vec![(value, sort)], 0);
        while let Some(&(value, sort)) = pending.last() {
            work += 20;
            let mut ways = self.ways(store, sort, value);
            ways.retain(|parts| parts.iter().all(|part| !others.contains(part)));
            let is_open = |part: &&(Value, SortId)| !members.contains(*part) && !self.is_widest(part.1, store, part.0);
            match ways.first().map(|parts| parts.iter().find(is_open).copied()) {
                Some(Some(part)) => pending.push(part),
                Some(None) => members.extend(pending.pop()),
                None => others.extend(pending.pop()),
            }
        }
        (members.contains(&(value, sort)), work)
    }

    /// No other sort has more of such values, so a part of this kind needs no look inside: the body of a λ, say.
    fn is_widest(&self, sort: SortId, store: &Store, value: Value) -> bool {
        let is_within = |other: SortId| self.subsets[other][sort] || !self.admits_outermost(store, other, value);
        self.terms(sort).is_some() && self.admits_outermost(store, sort, value) && (0..self.sorts.len()).all(is_within)
    }
}

/// What every location starts with: the `@` of `@l`, or all of a prefix that is a word.
pub(crate) fn location_mark(prefix: &str) -> &str {
    let mark = prefix.trim_end_matches(char::is_alphanumeric);
    if mark.is_empty() { prefix } else { mark }
}
