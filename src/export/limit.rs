//! Refuses a document that its format could not compile or show.

use super::Format;
use crate::limits::grouped;

/// The longest side of a page that PDF viewers must show: 200 inches, in points.
pub const PDF_SIDE: usize = 14_400;

/// `excess` is an adjective, such as `wide`.
pub fn check(format: Format, excess: &str, needed: usize, most: usize, unit: &str) -> Result<(), String> {
    if needed <= most {
        return Ok(());
    }
    Err(format!(
        "this is too {excess} for {} (about {} {unit}, and the limit is {}); \
         fold part of the tree, step back, use names for long values, or export it as {}",
        format.title(),
        grouped(needed),
        grouped(most),
        if format == Format::Svg { "text" } else { "SVG or text" },
    ))
}

pub fn check_sides(format: Format, [width, height]: [f32; 2], most: usize, unit: &str) -> Result<(), String> {
    check(format, "wide", width.ceil() as usize, most, unit)?;
    check(format, "tall", height.ceil() as usize, most, unit)
}
