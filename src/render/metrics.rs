//! Measures text from the widths of our own fonts, so that layout needs no browser. Lengths are in pixels.

use std::sync::OnceLock;

use super::{Face, Mark, Run, Text};

/// The width of an empty blank.
pub const BLANK_WIDTH: f32 = 52.0;
/// Space round the number in front of an answer.
pub const TAG_PADDING: f32 = 5.0;
/// How far a subscript drops below the baseline.
pub const SUBSCRIPT_DROP: f32 = 4.0;

const MONO_ADVANCE: f32 = 0.6;

impl Face {
    pub fn size(self) -> f32 {
        match self {
            Face::Code | Face::Keyword => 14.0,
            Face::Math | Face::Italic | Face::Unknown => 17.0,
            Face::Subscript | Face::Label | Face::Blank | Face::Tag => 13.0,
        }
    }
}

/// Code points with their advances in thousandths of an em, in order.
type Advances = Vec<(u32, u16)>;

struct Fonts {
    upright: Advances,
    italic: Advances,
    sans: Advances,
}

fn fonts() -> &'static Fonts {
    static FONTS: OnceLock<Fonts> = OnceLock::new();
    let pair =
        |pair: &str| pair.split_once(':').and_then(|(code, advance)| Some((code.parse().ok()?, advance.parse().ok()?)));
    let table = |name: &str| {
        let line = include_str!("../../static/fonts/widths.txt").lines().find_map(|line| line.strip_prefix(name));
        line.unwrap_or_default().split(' ').filter_map(pair).collect()
    };
    FONTS.get_or_init(|| Fonts { upright: table("math"), italic: table("italic"), sans: table("sans") })
}

fn advance(face: Face, character: char) -> f32 {
    // A character that our fonts lack comes from one of the reader's. Those of East Asia are an em wide.
    let guess = if character >= '\u{2e80}' { 1.0 } else { MONO_ADVANCE };
    let table = match face {
        Face::Code | Face::Keyword => return guess,
        Face::Math | Face::Subscript | Face::Unknown => &fonts().upright,
        Face::Italic => &fonts().italic,
        Face::Label | Face::Blank | Face::Tag => &fonts().sans,
    };
    table
        .binary_search_by_key(&u32::from(character), |(code, _)| *code)
        .map_or(guess, |index| f32::from(table[index].1) / 1000.0)
}

impl Run {
    pub fn width(&self) -> f32 {
        let letters =
            self.face.size() * self.typeset().chars().map(|character| advance(self.face, character)).sum::<f32>();
        match self.face {
            Face::Blank => BLANK_WIDTH,
            Face::Tag => letters + 2.0 * TAG_PADDING,
            _ => letters,
        }
    }
}

/// A stretch of text with one mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Highlight {
    pub x: f32,
    pub width: f32,
    pub mark: Mark,
}

impl Text {
    pub fn width(&self) -> f32 {
        self.runs.iter().map(Run::width).sum()
    }

    /// Each run, with its distance from the start.
    pub fn placed(&self) -> impl Iterator<Item = (f32, &Run)> {
        self.runs.iter().scan(0.0, |x, run| Some((std::mem::replace(x, *x + run.width()), run)))
    }

    pub fn highlights(&self) -> Vec<Highlight> {
        let mut highlights: Vec<Highlight> = Vec::new();
        let mut previous = None;
        for (x, run) in self.placed() {
            match (run.mark, highlights.last_mut()) {
                (Some(_), Some(last)) if run.mark == previous => last.width += run.width(),
                (Some(mark), _) => highlights.push(Highlight { x, width: run.width(), mark }),
                (None, _) => {}
            }
            previous = run.mark;
        }
        highlights
    }
}

/// A length in SVG. Whole pixels would make letters collide, and Rust's own form of a float is slow and large to link.
pub fn px(length: f32) -> String {
    let tenths = (length.abs() * 10.0).round() as u32;
    let whole = format!("{}{}", if length < 0.0 { "-" } else { "" }, tenths / 10);
    if tenths.is_multiple_of(10) { whole } else { format!("{whole}.{}", tenths % 10) }
}
