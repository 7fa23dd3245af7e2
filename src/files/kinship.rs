//! Works out which nonterminals are terms and which are values, and which are sub-grammars of others.

use std::mem::{Discriminant, discriminant};

use super::notation::Bit;
use super::productions::Draft;
use crate::syntax::grammar::{Grammar, Members, SortId, Symbol};

/// What two productions must have in common to be one construct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Bone {
    Symbol(Symbol),
    Hole(Discriminant<Members>),
}

pub(super) fn skeleton(draft: &Draft, grammar: &Grammar) -> Vec<Bone> {
    let bones = |bit: &Bit| match bit {
        Bit::Literal(text) => grammar.symbols(text).into_iter().map(Bone::Symbol).collect(),
        Bit::Hole { sort, .. } => vec![Bone::Hole(discriminant(&grammar.sorts[*sort].members))],
        Bit::Space | Bit::Ellipsis => Vec::new(),
    };
    draft.notation.bits.iter().flat_map(bones).collect()
}

/// By sort.
pub(super) struct Kinship {
    pub is_term: Vec<bool>,
    /// The grammar that it takes its constructs from, as `v` does from `t`.
    pub wider: Vec<Option<SortId>>,
    pub skeletons: Vec<Vec<Vec<Bone>>>,
}

impl Kinship {
    /// `subjects` are what judgements are about. The grammar knows what each sort includes.
    pub fn of(drafts: &[Vec<Draft>], subjects: Vec<SortId>, grammar: &Grammar) -> Kinship {
        let sorts = 0..grammar.sorts.len();
        let skeletons: Vec<Vec<_>> =
            drafts.iter().map(|own| own.iter().map(|draft| skeleton(draft, grammar)).collect()).collect();
        let mut is_term = vec![false; sorts.len()];
        let mut pending = subjects;
        while let Some(sort) = pending.pop() {
            if grammar.terms(sort).is_some()
                && !grammar.is_inferred(sort)
                && !std::mem::replace(&mut is_term[sort], true)
            {
                pending.extend(grammar.closure(sort));
                pending.extend(drafts[sort].iter().flat_map(|draft| draft.notation.holes()).map(|(_, sort)| sort));
            }
        }
        let closures: Vec<Vec<SortId>> = sorts.clone().map(|sort| grammar.closure(sort)).collect();
        let leaves = |sort: SortId| {
            closures[sort]
                .iter()
                .filter(|&&it| grammar.terms(it).is_none())
                .map(|&it| discriminant(&grammar.sorts[it].members))
        };
        let constructs = |sort: SortId| closures[sort].iter().flat_map(|&it| &skeletons[it]);
        let covers = |wide: SortId, narrow: SortId| {
            constructs(narrow).all(|own| constructs(wide).any(|it| it == own))
                && leaves(narrow).all(|own| leaves(wide).any(|it| it == own))
        };
        let is_wider = |wide: SortId, narrow: SortId| {
            is_term[wide]
                && !closures[wide].contains(&narrow)
                && covers(wide, narrow)
                && (wide < narrow || !is_term[narrow] || !covers(narrow, wide))
        };
        let can_narrow = |sort: SortId| grammar.base.is_none() && grammar.terms(sort).is_some();
        let is_widest: Vec<bool> =
            sorts.clone().map(|sort| !can_narrow(sort) || sorts.clone().all(|wide| !is_wider(wide, sort))).collect();
        let wider: Vec<_> = sorts
            .clone()
            .map(|sort| sorts.clone().find(|&wide| !is_widest[sort] && is_widest[wide] && is_wider(wide, sort)))
            .collect();
        sorts.clone().for_each(|sort| is_term[sort] |= wider[sort].is_some());
        // A sort cannot hold both bare integers and numerals.
        let has_numerals = |sort: &SortId| is_term[*sort] && leaves(*sort).next().is_some();
        let is_term = sorts.map(|sort| is_term[sort] || closures[sort].iter().any(has_numerals)).collect();
        Kinship { is_term, wider, skeletons }
    }
}
