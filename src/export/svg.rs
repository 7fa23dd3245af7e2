//! SVG, laid out as on the page.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::arrange::{self, Block, EQUALS_WIDTH, FIGURE_GAP, LINE_HEIGHT};
use super::characters::visible;
use super::paper::Element;
use super::{Format, limit};
use crate::render::fit::{Piece, SHELF_GAP};
use crate::render::layout::{BAR_RISE, LABEL_DROP, LABEL_GAP, MARGIN};
use crate::render::metrics::{SUBSCRIPT_DROP, TAG_PADDING, px};
use crate::render::{Document, Face, Legend, Mark, RowKind, Run, Status, Text};

/// Cairo, under rsvg-convert and Inkscape, draws no longer side.
const LONGEST_SIDE: usize = 32_767;
/// A viewer needs four bytes a pixel, so this is a gigabyte.
const MOST_MEGAPIXELS: usize = 250;

/// The family and style of each font that `export` is given.
const FONTS: [(&str, &str); 4] = [("Mono", "normal"), ("Math", "normal"), ("Math", "italic"), ("Sans", "normal")];

pub fn write(document: &Document, fonts: &[&[u8]]) -> Result<String, String> {
    let blocks = arrange::blocks(document);
    let [width, height] = arrange::stacked(blocks.iter().map(Block::size)).map(|side| side.ceil().max(1.0));
    let mut svg = Svg::new(width, height, fonts)?;
    let mut top = 0.0;
    for block in &blocks {
        let [block_width, block_height] = block.size();
        let mut left = (width - block_width) / 2.0;
        match block {
            Block::Shelf(shelf) => {
                for tree in shelf {
                    svg.piece(tree, left, top + block_height - tree.height);
                    left += tree.width + FIGURE_GAP;
                }
            }
            Block::Legend(legend) => svg.legend(legend, left + MARGIN, top),
            Block::Remarks(lines) => {
                lines.iter().enumerate().for_each(|(index, line)| svg.remark(line, left + MARGIN, baseline(top, index)))
            }
        }
        top += block_height;
    }
    Ok(svg.0 + "</svg>\n")
}

/// One picture of a set width, as tall as its elements make it.
pub fn strip(elements: &[Element], width: f32, fonts: &[&[u8]]) -> Result<String, String> {
    let height_of = |element: &Element| match element {
        Element::Shelf(shelf) => shelf.height + SHELF_GAP,
        Element::Title(_) | Element::Heading(_) | Element::Question(_) => 1.5 * LINE_HEIGHT,
        Element::Columns(..) | Element::Prose(_) | Element::NewPage => LINE_HEIGHT,
    };
    let height: f32 = elements.iter().map(height_of).sum();
    let (mut svg, mut bottom) = (Svg::new((width + 2.0 * MARGIN).ceil(), (height + MARGIN).ceil(), fonts)?, 0.0);
    for element in elements {
        bottom += height_of(element);
        match element {
            Element::Title(line) | Element::Heading(line) | Element::Prose(line) => svg.remark(line, MARGIN, bottom),
            Element::Question(label) => {
                svg.remark(label, MARGIN, bottom);
                svg.rule("open", MARGIN + label.width(), MARGIN + width, bottom);
            }
            Element::Columns(texts, room) => {
                texts.iter().enumerate().for_each(|(index, text)| svg.line(text, MARGIN + index as f32 * room, bottom))
            }
            Element::Shelf(shelf) => {
                let left = MARGIN + (width - shelf.width) / 2.0;
                shelf
                    .pieces
                    .iter()
                    .for_each(|piece| svg.piece(piece, left + piece.x, bottom - SHELF_GAP - piece.height))
            }
            Element::NewPage => svg.rule("bar", 0.0, width + 2.0 * MARGIN, bottom),
        }
    }
    Ok(svg.0 + "</svg>\n")
}

fn baseline(top: f32, line: usize) -> f32 {
    top + 4.0 + (line + 1) as f32 * LINE_HEIGHT
}

fn ends_word(character: char) -> bool {
    !character.is_alphanumeric() && character != ','
}

struct Svg(String);

impl Svg {
    fn new(width: f32, height: f32, fonts: &[&[u8]]) -> Result<Svg, String> {
        limit::check_sides(Format::Svg, [width, height], LONGEST_SIDE, "pixels")?;
        limit::check(Format::Svg, "large", (width * height / 1e6).ceil() as usize, MOST_MEGAPIXELS, "megapixels")?;

        let mut svg = Svg(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"bigstep\" width=\"{0}\" height=\"{1}\" \
         viewBox=\"0 0 {0} {1}\" xml:space=\"preserve\">\n<style>\n{2}",
            width as usize,
            height as usize,
            include_str!("svg.css"),
        ));
        for ((family, style), font) in FONTS.iter().zip(fonts) {
            svg.0.extend(["@font-face { font-family: \"Bigstep ", family, "\"; font-style: ", style]);
            svg.0.extend(["; src: url(data:font/woff2;base64,", &STANDARD.encode(font), ") }\n"]);
        }
        svg.0.push_str("</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        Ok(svg)
    }

    fn piece(&mut self, piece: &Piece, left: f32, top: f32) {
        piece.heading.iter().for_each(|heading| self.line(&heading.text, left + heading.x, top + heading.y));
        for row in &piece.cells {
            let (placed, y) = (row.placed.moved(left), top + row.placed.y);
            if row.status == Status::Failed {
                self.rectangle("failed", [placed.x - 4.0, y - 17.0, row.width() + 8.0, 26.0 + row.depth()]);
            }
            row.baselines().for_each(|(line, baseline)| self.line(line, placed.x, top + baseline));
            if row.kind == RowKind::Judgement {
                let [start, end] = placed.bar;
                self.rule(if row.status == Status::Derived { "bar" } else { "open" }, start, end, y - BAR_RISE);
                self.line(&row.label, end + LABEL_GAP, y - BAR_RISE + LABEL_DROP);
            }
        }
    }

    fn legend(&mut self, legend: &Legend, left: f32, top: f32) {
        let equals = Text::new(Face::Math, "=");
        let definitions = left + arrange::name_width(legend) + EQUALS_WIDTH;
        for (index, entry) in legend.entries.iter().enumerate() {
            let y = baseline(top, index);
            self.line(&entry.name, left, y);
            self.line(&equals, definitions - (EQUALS_WIDTH + equals.width()) / 2.0, y);
            self.line(&entry.definition, definitions, y);
        }
        if let Some(more) = arrange::more_names(legend) {
            self.line(&more, definitions, baseline(top, legend.entries.len()));
        }
    }

    /// Prose flows freely. It is set smaller than it was measured, which leaves room for a wider font.
    fn remark(&mut self, line: &Text, x: f32, y: f32) {
        self.open("text", "math remark", &[("x", x), ("y", y)]);
        self.0.push('>');
        for run in &line.runs {
            self.0.push_str(if run.face == Face::Code { "<tspan class=\"code\">" } else { "<tspan>" });
            self.escaped(&run.text);
            self.0.push_str("</tspan>");
        }
        self.0.push_str("</text>\n");
    }

    fn line(&mut self, text: &Text, x: f32, y: f32) {
        for (offset, run) in text.placed() {
            let x = x + offset;
            match run.face {
                Face::Blank => {
                    self.rectangle("blank", [x + 1.0, y - 15.0, run.width() - 2.0, 21.0]);
                    self.words(run, x + 4.0, y);
                }
                Face::Tag => {
                    self.rectangle("blank", [x + 1.0, y - 12.0, run.width() - 4.0, 15.0]);
                    self.words(run, x + TAG_PADDING - 1.0, y);
                }
                Face::Subscript => self.words(run, x, y + SUBSCRIPT_DROP),
                _ => self.words(run, x, y),
            }
        }
        for highlight in text.highlights().iter().filter(|highlight| highlight.mark == Mark::Changed) {
            self.rule("bar", x + highlight.x, x + highlight.x + highlight.width, y + 6.0);
        }
        self.0.extend((!text.is_empty()).then_some('\n'));
    }

    /// Some viewers ignore both our fonts and `textLength`. A place for each word keeps their error from adding up.
    fn words(&mut self, run: &Run, mut x: f32, y: f32) {
        let face = if matches!(run.face, Face::Blank | Face::Tag) { Face::Label } else { run.face };
        let class = match face {
            Face::Code => "code",
            Face::Keyword => "keyword",
            Face::Math => "math",
            Face::Italic => "italic",
            Face::Subscript => "subscript",
            Face::Unknown => "unknown",
            Face::Label | Face::Blank | Face::Tag => "label",
        };
        // All monospace fonts are about as wide, so program text stays whole.
        for word in run.typeset().split_inclusive(|character| face == Face::Math && ends_word(character)) {
            let width = Text::new(face, word).width();
            self.open("text", class, &[("x", x), ("y", y), ("textLength", width)]);
            self.0.push_str(" lengthAdjust=\"spacingAndGlyphs\">");
            self.escaped(word);
            self.0.push_str("</text>");
            x += width;
        }
    }

    fn escaped(&mut self, text: &str) {
        visible(text).for_each(|character| match character {
            '&' => self.0.push_str("&amp;"),
            '<' => self.0.push_str("&lt;"),
            '>' => self.0.push_str("&gt;"),
            _ => self.0.push(character),
        });
    }

    fn rule(&mut self, class: &str, start: f32, end: f32, y: f32) {
        // In the middle of a pixel, a line is sharp.
        let y = y.floor() + 0.5;
        self.open("line", class, &[("x1", start), ("x2", end), ("y1", y), ("y2", y)]);
        self.0.push_str("/>");
    }

    fn rectangle(&mut self, class: &str, [x, y, width, height]: [f32; 4]) {
        self.open("rect", class, &[("x", x), ("y", y), ("width", width), ("height", height), ("rx", 3.0)]);
        self.0.push_str("/>");
    }

    fn open(&mut self, element: &str, class: &str, lengths: &[(&str, f32)]) {
        self.0.extend(["<", element, " class=\"", class, "\""]);
        for (name, length) in lengths {
            self.0.push_str(&format!(" {name}=\"{}\"", px(*length)));
        }
    }
}
