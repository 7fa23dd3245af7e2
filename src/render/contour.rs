//! The shape of a subtree, and how a conclusion stands under its premises. Lengths are in pixels.

/// A row is two lines high, with its bar. Each further line of a wrapped one adds one.
pub(crate) const LINE: f32 = 20.0;

/// The room that one row takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Footprint {
    pub width: f32,
    /// Past the end of the bar.
    pub label: f32,
    pub lines: usize,
    /// A gap stands at the start of the round that follows it, where it is seen soonest. Any other row is centred.
    pub is_centred: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spacing {
    pub between_premises: f32,
    /// Whether a low subtree may stand under the overhang of a tall one.
    pub tucks: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Ends {
    pub left: f32,
    pub right: f32,
}

impl Ends {
    fn moved(self, by: f32) -> Ends {
        Ends { left: self.left + by, right: self.right + by }
    }

    fn with(self, other: Ends) -> Ends {
        Ends { left: self.left.min(other.left), right: self.right.max(other.right) }
    }
}

/// A subtree's ends on each line, measured from where its conclusion starts.
#[derive(Clone, Default)]
pub(super) struct Contour {
    /// From the top down.
    lines: Vec<Ends>,
    /// Added to every line, so that moving a tall subtree costs nothing.
    shift: f32,
    pub ends: Ends,
    conclusion: f32,
}

pub(super) struct Joined {
    pub contour: Contour,
    /// Where each premise starts.
    pub offsets: Vec<f32>,
    pub bar: Ends,
}

impl Contour {
    pub fn width(&self) -> f32 {
        self.ends.right - self.ends.left
    }

    pub fn height(&self) -> f32 {
        self.lines.len() as f32 * LINE
    }

    /// Pushes the premises as close as their contours allow, and sets the row under them.
    pub fn join(row: Footprint, premises: impl Iterator<Item = Contour>, spacing: Spacing) -> Joined {
        let (mut whole, mut offsets, mut span) = (Contour::default(), Vec::new(), 0.0);
        for mut next in premises {
            let offset = if offsets.is_empty() { 0.0 } else { whole.clearance(&next, spacing) };
            span = offset + next.conclusion;
            offsets.push(offset);
            next.move_by(offset);
            whole = whole.merge(next);
        }
        let shift = if row.is_centred && !offsets.is_empty() { (row.width - span) / 2.0 } else { 0.0 };
        offsets.iter_mut().for_each(|offset| *offset += shift);
        whole.move_by(shift);
        let bar = Ends { left: shift.min(0.0), right: row.width - shift.min(0.0) };
        let own = Ends { right: bar.right + row.label, ..bar };
        whole.lines.extend(std::iter::repeat_n(own.moved(-whole.shift), row.lines + 1));
        Joined { contour: Contour { ends: whole.ends.with(own), conclusion: row.width, ..whole }, offsets, bar }
    }

    fn move_by(&mut self, distance: f32) {
        (self.shift, self.ends) = (self.shift + distance, self.ends.moved(distance));
    }

    fn upwards(&self) -> impl Iterator<Item = Ends> + '_ {
        self.lines.iter().rev().map(|ends| ends.moved(self.shift))
    }

    /// How far to the right `next` must stand.
    fn clearance(&self, next: &Contour, spacing: Spacing) -> f32 {
        let overlap = match spacing.tucks {
            true => {
                self.upwards().zip(next.upwards()).map(|(ours, its)| ours.right - its.left).fold(f32::MIN, f32::max)
            }
            false => self.ends.right - next.ends.left,
        };
        overlap + spacing.between_premises
    }

    /// Joins two contours whose lowest lines are level.
    fn merge(self, other: Contour) -> Contour {
        let ends = self.ends.with(other.ends);
        let (mut tall, short) = if self.lines.len() >= other.lines.len() { (self, other) } else { (other, self) };
        for (line, other) in tall.lines.iter_mut().rev().zip(short.upwards()) {
            *line = line.with(other.moved(-tall.shift));
        }
        Contour { ends, ..tall }
    }
}
