//! Reads the nonterminals that are environments, states or stores: `σ ::= {x ↦ n, …}`.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::notation::{Bit, Notation};
use super::outline::with_attributes;
use crate::ranking::Ranking;
use crate::store::Store;
use crate::syntax::grammar::{Grammar, Map, Members, SortId, Symbol};
use crate::syntax::pieces;

pub(super) struct MapDraft {
    pub sort: SortId,
    notation: Notation,
    empty: Option<Notation>,
    joiner: Option<Notation>,
    is_state: bool,
    defaults_to_zero: bool,
}

pub(super) fn is_map(lines: &[Excerpt]) -> bool {
    matches!(lines, [line] if [", …", ", ...", ",…", ",..."].iter().any(|ending| line.text.contains(ending)))
}

impl MapDraft {
    pub fn read(sort: SortId, line: Excerpt, grammar: &mut Grammar) -> Checked<MapDraft> {
        let (line, attributes) = with_attributes(line, &["state", "default", "empty", "with"]);
        let mut notation = Notation::read(line, grammar)?;
        notation.typeset();
        let mut draft =
            MapDraft { sort, notation, empty: None, joiner: None, is_state: false, defaults_to_zero: false };
        for attribute in attributes.into_iter().flat_map(Excerpt::items) {
            let fixed = |word| attribute.after(word).map(|rest| Notation::read(rest, grammar)).transpose();
            let is_fixed = |notation: &Notation| notation.holes().next().is_none();
            match (attribute.text, fixed("empty")?.filter(is_fixed), fixed("with")?.filter(is_fixed)) {
                ("state", ..) => draft.is_state = true,
                ("default 0", ..) => (draft.is_state, draft.defaults_to_zero) = (true, true),
                (_, Some(empty), _) => draft.empty = Some(empty),
                (.., Some(joiner)) => draft.joiner = Some(joiner),
                _ => {
                    return Err(
                        Fault::UnknownAttribute("`state`, `default 0`, `empty ∅` or `with /`").at(attribute.span())
                    );
                }
            }
        }
        [Some(&draft.notation), draft.empty.as_ref(), draft.joiner.as_ref()]
            .into_iter()
            .flatten()
            .for_each(|it| grammar.learn(it, true));
        Ok(draft)
    }

    fn map(&self, index: usize, grammar: &Grammar) -> Option<Map> {
        let (notation, bits) = (&self.notation, &self.notation.bits);
        let [(_, key), (_, value)] = notation.holes().collect::<Vec<_>>()[..] else { return None };
        let is_hole = |bit: &Bit| matches!(bit, Bit::Hole { .. });
        let (first, last) = (bits.iter().position(is_hole)?, bits.iter().rposition(is_hole)?);
        let ellipsis = bits.iter().position(|bit| *bit == Bit::Ellipsis).filter(|&at| at > last)?;
        let comma =
            bits[..ellipsis].iter().rposition(|bit| *bit == Bit::Literal(",".to_owned())).filter(|&at| at > last)?;
        let written = |range| notation.part(range).written(grammar, &[]);
        let joiner = self.joiner.as_ref().map(|joiner| joiner.written(grammar, &[]).symbols);
        let mut map = Map {
            key,
            value,
            base: Store::nth_base(index),
            open: written(0..first),
            entry: written(first..comma),
            close: written(ellipsis + 1..bits.len()),
            empty: self.empty.as_ref().map(|empty| empty.written(grammar, &[])).unwrap_or_default(),
            update: pieces("{2}[{0} ↦ {1}]"),
            is_state: self.is_state,
            defaults_to_zero: self.defaults_to_zero,
            joiner: if let Some([Symbol::Token(token)]) = joiner.as_deref() { Some(token.clone()) } else { None },
        };
        if map.open.symbols.is_empty() {
            map.update = map.appended();
        }
        matches!(grammar.sorts[key].members, Members::Names | Members::Locations(_)).then_some(map)
    }
}

pub(super) fn add(mut drafts: Vec<MapDraft>, grammar: &mut Grammar) -> Checked<()> {
    // Only the store's first empty map can have a default.
    drafts.sort_by_rank(|draft| !draft.defaults_to_zero);
    for (index, draft) in (grammar.maps().count()..).zip(&drafts) {
        if index > 0 && draft.defaults_to_zero {
            return Err(Fault::SecondDefault.at(draft.notation.span));
        }
        let map = draft.map(index, grammar).ok_or(Fault::BadMap.at(draft.notation.span))?;
        grammar.sorts[draft.sort].members = Members::Maps(Box::new(map));
    }
    Ok(())
}
