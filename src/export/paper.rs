//! Documents for pages of a set size: what they are made of, and the room that each format gives them.

use super::{Format, latex, svg, typst};
use crate::render::Text;
use crate::render::contour::Spacing;
use crate::render::fit::{Shelf, Surface};

/// Our layout's pixels for each point of LaTeX or Typst, which set program text at 10 pt.
pub(super) const PIXELS_PER_POINT: f32 = 1.6;
/// A browser prints our 13 px labels at 10 pt.
pub(crate) const PRINT_SCALE: f32 = 1.03;
/// A slide that this picture fills shows program text at about 15 pt.
const SLIDE_PIXELS: f32 = 880.0;
const POINTS_PER_MM: f32 = 72.0 / 25.4;
const PIXELS_PER_MM: f32 = 96.0 / 25.4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paper {
    #[default]
    A4,
    Letter,
    /// 16 : 9, as Beamer sizes it.
    Slide,
}

/// In millimetres.
#[derive(Clone, Copy)]
pub(crate) struct Dimensions {
    pub width: f32,
    pub height: f32,
    pub margin: f32,
}

impl Paper {
    pub const ALL: &[Paper] = &[Paper::A4, Paper::Letter, Paper::Slide];

    /// As `--paper` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Paper::A4 => "a4",
            Paper::Letter => "letter",
            Paper::Slide => "slide",
        }
    }

    pub fn from_name(name: &str) -> Option<Paper> {
        Paper::ALL.iter().copied().find(|paper| paper.name() == name)
    }

    pub(crate) fn dimensions(self) -> Dimensions {
        match self {
            Paper::A4 => Dimensions { width: 210.0, height: 297.0, margin: 15.0 },
            Paper::Letter => Dimensions { width: 215.9, height: 279.4, margin: 15.0 },
            Paper::Slide => Dimensions { width: 160.0, height: 90.0, margin: 7.0 },
        }
    }

    /// The room inside the margins. SVG stands for all that is set in our own fonts, the browser's print too.
    pub(crate) fn surface(self, format: Format) -> Surface {
        let Dimensions { width, height, margin } = self.dimensions();
        let [width, height] = [width, height].map(|side| side - 2.0 * margin);
        let typeset = |measure, row_points: f32| Surface {
            width: width * POINTS_PER_MM * PIXELS_PER_POINT,
            height: (height * POINTS_PER_MM / row_points - 1.0) * crate::render::layout::ROW_HEIGHT,
            measure,
            spacing: Spacing { between_premises: 15.0 * PIXELS_PER_POINT, tucks: false },
            spares_names: false,
        };
        let pixels = |side: f32| side * PIXELS_PER_MM / PRINT_SCALE;
        match format {
            Format::Latex => typeset(latex::measure, latex::TALL_ROW_HEIGHT),
            Format::Typst => typeset(typst::measure, typst::ROW_HEIGHT),
            // Frames and marks reach a little past the text.
            _ => Surface { height: pixels(height) - 60.0, ..Surface::screen(pixels(width) - 16.0) },
        }
    }

    /// A picture has no pages, so only the width counts.
    pub(crate) fn picture(self) -> Surface {
        Surface::screen(if self == Paper::Slide { SLIDE_PIXELS } else { self.surface(Format::Svg).width })
    }
}

/// A page may end after any of these, and inside none.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Element {
    Title(Text),
    /// A label, and a line to write on.
    Question(Text),
    /// It stays with what follows it.
    Heading(Text),
    /// Texts on one line, each with this much room.
    Columns(Vec<Text>, f32),
    /// A line of a sentence.
    Prose(Text),
    Shelf(Shelf),
    NewPage,
}

pub(crate) fn write(elements: &[Element], paper: Paper, format: Format, fonts: &[&[u8]]) -> Result<String, String> {
    match format {
        Format::Latex => Ok(latex::pages(elements, paper)),
        Format::Typst => Ok(typst::pages(elements, paper)),
        Format::Svg => svg::strip(elements, paper.picture().width, fonts),
        Format::Text => Err("plain text has no pages; choose LaTeX, Typst or SVG".to_owned()),
    }
}
