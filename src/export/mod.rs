//! Writes a document in another program's format. `docs/export.md` gives the limits and their reasons.

mod arrange;
mod characters;
mod latex;
mod limit;
pub(crate) mod paper;
pub(crate) mod remarks;
mod svg;
mod text;
mod typst;

pub use paper::Paper;

use crate::render::Document;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Latex,
    Typst,
    Svg,
    Text,
}

impl Format {
    pub const ALL: [Format; 4] = [Format::Latex, Format::Typst, Format::Svg, Format::Text];

    /// As `--format` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Format::Latex => "latex",
            Format::Typst => "typst",
            Format::Svg => "svg",
            Format::Text => "text",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Format::Latex => "LaTeX",
            Format::Typst => "Typst",
            Format::Svg => "SVG",
            Format::Text => "Plain text",
        }
    }

    /// Without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Latex => "tex",
            Format::Typst => "typ",
            Format::Svg => "svg",
            Format::Text => "txt",
        }
    }
}

/// A whole file, or a refusal with advice if the document is too large for the format.
///
/// SVG embeds `fonts`: the bytes of `static/fonts/{mono,math,math-italic,sans}.woff2`, in that order.
pub fn export(document: &Document, format: Format, fonts: &[&[u8]]) -> Result<String, String> {
    match format {
        Format::Text => Ok(text::write(document)),
        _ if document.sections.iter().any(|(figure, _)| figure.is_sequence()) => {
            Err("a sequence of steps is set on pages; choose a paper size".to_owned())
        }
        Format::Latex => latex::write(document),
        Format::Typst => typst::write(document),
        Format::Svg => svg::write(document, fonts),
    }
}
