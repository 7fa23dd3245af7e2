//! Foresees what TeX will need: a tree's size in points, and memory.
//!
//! `render::layout` cannot tell the size, since ebproof never tucks one subtree under another.

use crate::export::{Format, limit};

const PREMISE_GAP: f32 = 15.0;
const LABEL_GAP: f32 = 3.0;
const ROW_HEIGHT: f32 = 17.0;
pub const TALL_ROW_HEIGHT: f32 = 25.0;
/// TeX's largest dimension is 16,383 pt.
const LARGEST_SUM: usize = 16_000;

/// Of TeX Live's five million words, LaTeX and the packages take 1.9 million.
const FREE_WORDS: usize = 3_000_000;
/// More than the densest source was measured to take, with its kerns, glue and frames, and ebproof's copies of them.
const WORDS_PER_BYTE: usize = 26;

pub fn check_memory(source: &str) -> Result<(), String> {
    // An accented letter is short in the source, but is built from several boxes.
    let bytes: usize = source.bytes().map(|byte| if byte.is_ascii() { 1 } else { 2 }).sum();
    limit::check(Format::Latex, "large", bytes * WORDS_PER_BYTE, FREE_WORDS, "words of TeX's memory")
}

pub struct Footprint {
    pub conclusion: f32,
    pub label: f32,
    pub is_tall: bool,
}

#[derive(Clone, Copy, Default)]
struct Subtree {
    width: f32,
    height: f32,
    /// The ends of the conclusion.
    left: f32,
    right: f32,
}

/// The subtrees that wait for their conclusion, as ebproof keeps them.
#[derive(Default)]
pub struct Stack {
    subtrees: Vec<Subtree>,
    /// To centre a conclusion, ebproof adds the two ends of its premises, and that sum must be a dimension too.
    largest_sum: f32,
}

impl Stack {
    pub fn infer(&mut self, premises: usize, row: Footprint) {
        let beside = |first: Subtree, next: Subtree| Subtree {
            width: first.width + PREMISE_GAP + next.width,
            height: first.height.max(next.height),
            left: first.left,
            right: first.width + PREMISE_GAP + next.right,
        };
        let above = self.subtrees.drain(self.subtrees.len() - premises..).reduce(beside).unwrap_or_default();
        if premises > 1 {
            self.largest_sum = self.largest_sum.max(above.left + above.right);
        }
        let (centre, half) = ((above.left + above.right) / 2.0, row.conclusion / 2.0);
        let shift = (half - centre).max(0.0);
        let label_end = above.right.max(centre + half) + LABEL_GAP + row.label;
        self.subtrees.push(Subtree {
            width: shift + above.width.max(label_end),
            height: above.height + if row.is_tall { TALL_ROW_HEIGHT } else { ROW_HEIGHT },
            left: shift + centre - half,
            right: shift + centre + half,
        });
    }

    /// Of the finished tree.
    pub fn size(&self) -> Result<[f32; 2], String> {
        let tree = self.subtrees.last().copied().unwrap_or_default();
        if tree.width <= limit::PDF_SIDE as f32 {
            let most = tree.width * (LARGEST_SUM as f32 / self.largest_sum.max(1.0));
            limit::check(Format::Latex, "wide", tree.width as usize, most as usize, "pt")?;
        }
        Ok([tree.width, tree.height])
    }
}
