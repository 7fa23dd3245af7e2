//! A typeset tree: all that the page and the exports know of a derivation, an exercise or a rule.

use super::{Legend, Text};
use crate::eval::NodeId;
use crate::ranking::Ranking;

/// Rounds or levels of a chain that one row stands for. They count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    /// The chain's first head.
    pub chain: NodeId,
    pub first: usize,
    pub last: usize,
    /// `round` or `level`.
    pub noun: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    /// The only kind with a bar above it.
    Judgement,
    /// A side condition, or a premise of a rule on the rule sheet.
    Condition,
    /// Stands for all the premises of its parent.
    Fold,
    /// Its one premise is the judgement at which the chain goes on.
    Gap(Gap),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Derived,
    /// The result is not known yet. The bar is dashed.
    Open,
    /// The goal to blame for a run with no result.
    Failed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub parent: Option<usize>,
    pub kind: RowKind,
    pub node: NodeId,
    pub text: Text,
    /// The rule's name.
    pub label: Text,
    pub status: Status,
    /// Rows of later steps keep their place, but are not drawn.
    pub shown: bool,
    /// The room that the text and the label take when finished. With it, nothing moves between steps.
    pub reserved: [f32; 2],
}

impl Row {
    pub fn new(parent: Option<usize>, kind: RowKind, text: Text) -> Row {
        Row {
            parent,
            kind,
            node: 0,
            text,
            label: Text::default(),
            status: Status::Derived,
            shown: true,
            reserved: [0.0; 2],
        }
    }
}

/// Rows in pre-order: the conclusion first, and each premise's subtree in turn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub rows: Vec<Row>,
    /// The row to highlight and follow.
    pub current: Option<usize>,
}

impl Figure {
    /// The rows directly above each row, from left to right.
    pub fn premises(&self) -> Vec<Vec<usize>> {
        let mut premises = vec![Vec::new(); self.rows.len()];
        for (index, row) in self.rows.iter().enumerate() {
            row.parent.into_iter().for_each(|parent| premises[parent].push(index));
        }
        premises
    }

    pub fn depths(&self) -> Vec<usize> {
        let mut depths = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            depths.push(row.parent.map_or(0, |parent| depths[parent] + 1));
        }
        depths
    }

    /// A rule's figure in words.
    pub fn reading(&self) -> String {
        let Some((conclusion, premises)) = self.rows.split_first() else { return String::new() };
        let premises: Vec<String> = premises.iter().map(|row| row.text.plain()).collect();
        let condition = if premises.is_empty() { String::new() } else { format!(", if {}", premises.join(" and ")) };
        format!("Rule {}: {}{condition}", conclusion.label.plain(), conclusion.text.plain())
    }

    /// The names that the drawn rows use, those of the current row first.
    pub fn names(&self) -> Vec<crate::store::Value> {
        let rows = self.current.map(|current| &self.rows[current]).into_iter().chain(&self.rows);
        rows.filter(|row| row.shown).flat_map(|row| row.text.names.iter().copied()).collect()
    }

    /// For a legend that cannot hold them all: the nearer a row is to the current one, the earlier its names.
    pub(crate) fn nearest_names(&self) -> Vec<crate::store::Value> {
        let mut rows: Vec<_> = self.rows.iter().enumerate().filter(|(_, row)| row.shown).collect();
        rows.sort_by_rank(|(index, _)| index.abs_diff(self.current.unwrap_or(0)) as u64);
        rows.into_iter().flat_map(|(_, row)| row.text.names.iter().copied()).collect()
    }

    /// Just the drawn rows, with no room kept for later steps.
    pub fn revealed(self) -> Figure {
        let mut renumbered = Vec::with_capacity(self.rows.len());
        let mut rows = Vec::new();
        for row in self.rows {
            renumbered.push(rows.len());
            if row.shown {
                rows.push(Row { parent: row.parent.map(|parent| renumbered[parent]), reserved: [0.0; 2], ..row });
            }
        }
        Figure { rows, current: None }
    }

    /// The drawn rows nearest to the current one, as far as they take at most `budget` elements of a page.
    pub fn window(&self, budget: usize) -> std::ops::Range<usize> {
        let cost = |index: usize| {
            if self.rows[index].shown {
                self.rows[index].text.runs.len() + self.rows[index].label.runs.len() + 7
            } else {
                0
            }
        };
        let centre = self.current.unwrap_or(0).min(self.rows.len());
        let (mut window, mut spent) = (centre..centre, 0);
        while window.len() < self.rows.len() {
            let grows_up =
                window.end < self.rows.len() && (window.start == 0 || window.end - centre <= centre - window.start);
            spent += cost(if grows_up { window.end } else { window.start - 1 });
            if spent > budget {
                break;
            }
            window = if grows_up { window.start..window.end + 1 } else { window.start - 1..window.end };
        }
        window
    }
}

/// What an export holds, from top to bottom: a tree, the trees of an ambiguous semantics, or a sheet of rules.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub sections: Vec<(Figure, Legend)>,
    /// Sentences under the figures: why a run has no result, or what a quiz asks.
    pub remarks: Vec<String>,
}
