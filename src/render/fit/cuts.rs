//! Chooses the premises that become pieces of their own.
//!
//! It works from the leaves down, and cuts only where a subtree has just outgrown the surface, so cuts are few. It
//! takes a joint, where a round or a call begins, before any other place.

use super::Surface;
use super::wrap::wrap;
use crate::render::contour::{Contour, Footprint};
use crate::render::{Figure, RowKind};

/// A side condition is not wrapped to less than this, even if its row then overflows.
const NARROWEST: f32 = 90.0;
/// A joint with fewer rows is no better a place than any other.
const SMALLEST_JOINT: usize = 3;

pub(super) struct Cuts {
    /// By row: whether it is the conclusion of a named piece.
    pub is_cut: Vec<bool>,
    pub footprints: Vec<Footprint>,
    /// By row: the width that its text is wrapped to.
    pub rooms: Vec<f32>,
    pub premises: Vec<Vec<usize>>,
}

struct Cutter<'a> {
    cuts: Cuts,
    figure: &'a Figure,
    joints: &'a [bool],
    surface: &'a Surface,
    width: f32,
    name: Contour,
    /// By row: of its subtree, as far as that is in its piece.
    contours: Vec<Contour>,
    /// By row: the first row after its subtree.
    ends: Vec<usize>,
}

/// `name` is what stands for a premise that is cut. No piece is to be wider than `width`.
pub(super) fn choose(figure: &Figure, joints: &[bool], surface: &Surface, name: Footprint, width: f32) -> Cuts {
    let count = figure.rows.len();
    let footprints = figure.rows.iter().map(|row| row.footprint(surface.measure)).collect();
    let cuts =
        Cuts { is_cut: vec![false; count], footprints, rooms: vec![f32::MAX; count], premises: figure.premises() };
    let name = Contour::join(name, std::iter::empty(), surface.spacing).contour;
    let mut cutter = Cutter {
        cuts,
        figure,
        joints,
        surface,
        width,
        name,
        contours: vec![Contour::default(); count],
        ends: vec![0; count],
    };
    (0..count).rev().for_each(|row| cutter.settle(row));
    cutter.cuts
}

impl Cutter<'_> {
    fn settle(&mut self, row: usize) {
        self.ends[row] = self.cuts.premises[row].last().map_or(row + 1, |&last| self.ends[last]);
        self.narrow(row, self.width - self.cuts.footprints[row].label);
        self.contours[row] = self.contour(row, None);
        while !self.fits(&self.contours[row]) {
            let Some(cut) = self.best_cut(row) else { return self.squeeze(row) };
            self.cuts.is_cut[cut] = true;
            let below = std::iter::successors(self.figure.rows[cut].parent, |&below| self.figure.rows[below].parent);
            for below in below.take_while(|&below| below >= row) {
                self.contours[below] = self.contour(below, None);
            }
        }
    }

    fn fits(&self, contour: &Contour) -> bool {
        contour.width() <= self.width && contour.height() <= self.surface.height
    }

    /// Of a row's subtree, if `also_cut` were cut too.
    fn contour(&self, row: usize, also_cut: Option<usize>) -> Contour {
        let above = self.cuts.premises[row].iter().map(|&premise| match also_cut {
            _ if self.cuts.is_cut[premise] || also_cut == Some(premise) => self.name.clone(),
            Some(cut) if (premise..self.ends[premise]).contains(&cut) => self.contour(premise, also_cut),
            _ => self.contours[premise].clone(),
        });
        Contour::join(self.cuts.footprints[row], above, self.surface.spacing).contour
    }

    fn best_cut(&self, row: usize) -> Option<usize> {
        let suffices = |&cut: &usize| self.fits(&self.contour(row, Some(cut)));
        let is_joint =
            |&above: &usize| self.joints.get(above) == Some(&true) && self.ends[above] - above >= SMALLEST_JOINT;
        let premises = || self.cuts.premises[row].iter().filter_map(|&premise| self.judgement_at(premise));
        let is_too_tall = self.contours[row].height() > self.surface.height;
        let bulk = |&premise: &usize| {
            let contour = &self.contours[premise];
            (if is_too_tall { contour.height() } else { contour.width() }) as u32
        };
        let joint = self.piece_above(row).filter(is_joint).find(suffices);
        joint.or_else(|| premises().filter(suffices).max_by_key(bulk)).or_else(|| premises().max_by_key(bulk))
    }

    /// The judgement that a premise is, or that a gap leads to, unless it is cut already.
    fn judgement_at(&self, premise: usize) -> Option<usize> {
        match self.figure.rows[premise].kind {
            RowKind::Judgement => Some(premise).filter(|_| !self.cuts.is_cut[premise]),
            RowKind::Gap(_) => self.judgement_at(*self.cuts.premises[premise].first()?),
            RowKind::Condition | RowKind::Fold => None,
        }
    }

    /// The rows above `row` that are still in its piece, in pre-order.
    fn piece_above(&self, row: usize) -> impl Iterator<Item = usize> + '_ {
        let past_cuts = move |mut next: usize| {
            while next < self.ends[row] && self.cuts.is_cut[next] {
                next = self.ends[next];
            }
            (next < self.ends[row]).then_some(next)
        };
        std::iter::successors(past_cuts(row + 1), move |&above| past_cuts(above + 1))
    }

    /// With nothing left to cut, the side conditions share what room there is.
    fn squeeze(&mut self, row: usize) {
        let premises = self.cuts.premises[row].clone();
        let (named, conditions): (Vec<usize>, Vec<usize>) = premises.iter().partition(|&&it| self.cuts.is_cut[it]);
        let gaps = premises.len().saturating_sub(1) as f32 * self.surface.spacing.between_premises;
        let spare = self.width - self.cuts.footprints[row].label - gaps - named.len() as f32 * self.name.width();
        for &condition in &conditions {
            self.narrow(condition, (spare / conditions.len() as f32).max(NARROWEST));
            self.contours[condition] = self.contour(condition, None);
        }
        self.contours[row] = self.contour(row, None);
    }

    fn narrow(&mut self, row: usize, room: f32) {
        let (own, measure) = (&self.figure.rows[row], self.surface.measure);
        if own.footprint(measure).width > room {
            let lines = wrap(&own.text, room, measure);
            let width = lines.iter().map(measure).fold(0.0, f32::max);
            self.cuts.footprints[row] = Footprint { width, lines: lines.len(), ..self.cuts.footprints[row] };
            self.cuts.rooms[row] = room;
        }
    }
}
