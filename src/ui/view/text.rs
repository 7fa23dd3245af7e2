//! Typeset text and sentences, in HTML.

use yew::prelude::*;

use super::controls::{words, wrap};
use crate::render::{Face, Mark, Text};

pub fn face_class(face: Face) -> &'static str {
    match face {
        Face::Code => "code",
        Face::Keyword => "code keyword",
        Face::Math => "math",
        Face::Italic => "math italic",
        Face::Subscript => "math subscript",
        Face::Label => "label",
        Face::Unknown => "math unknown",
        Face::Blank => "label blank",
        Face::Tag => "label tag",
    }
}

pub fn mark_class(mark: Mark) -> &'static str {
    const COLOURS: [&str; 8] = ["mark m0", "mark m1", "mark m2", "mark m3", "mark m4", "mark m5", "mark m6", "mark m7"];
    match mark {
        Mark::Meta(colour) => COLOURS[usize::from(colour) % COLOURS.len()],
        Mark::Changed => "mark changed",
    }
}

pub fn typeset(text: &Text) -> Html {
    let stretches = text.runs.chunk_by(|a, b| a.mark == b.mark).map(|runs| {
        let content = runs.iter().map(|run| words("span", face_class(run.face), &run.text)).collect();
        match runs[0].mark {
            Some(mark) => wrap("span", mark_class(mark), content),
            None => content,
        }
    });
    html! { <span class="typeset" translate="no">{for stretches}</span> }
}

/// A sentence, with what is in backticks set as program text.
pub fn prose(sentence: &str) -> Html {
    let part = |(index, part): (usize, &str)| match index % 2 {
        1 => html! { <code translate="no">{part}</code> },
        _ => part.into(),
    };
    sentence.split('`').enumerate().map(part).collect()
}

pub fn paragraph(class: &'static str, sentence: &str) -> Html {
    wrap("p", class, prose(sentence))
}
