//! The exports, checked with pdflatex, Typst and rsvg-convert. The pages stay in `target/tmp/export/`.

mod command;
mod content;
mod escaping;
mod limits;
mod paper;
mod tools;
