//! Typeset text and sentences, in HTML.

use yew::prelude::*;

use crate::render::{Face, Mark, Run, Text};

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

pub fn mark_class(mark: Mark) -> String {
    match mark {
        Mark::Meta(colour) => format!("mark m{colour}"),
        Mark::Changed => "mark changed".to_owned(),
    }
}

#[derive(Properties, PartialEq)]
pub struct TypesetProps {
    pub text: Text,
}

#[component]
pub fn Typeset(TypesetProps { text }: &TypesetProps) -> Html {
    let spans =
        |runs: &[Run]| html! { for run in runs { <span class={face_class(run.face)}>{&*run.typeset()}</span> } };
    html! {
        <span class="typeset" translate="no">
            for runs in text.runs.chunk_by(|a, b| a.mark == b.mark) {
                if let Some(mark) = runs[0].mark {
                    <span class={mark_class(mark)}>{spans(runs)}</span>
                } else {
                    {spans(runs)}
                }
            }
        </span>
    }
}

#[derive(Properties, PartialEq)]
pub struct ProseProps {
    pub text: AttrValue,
}

/// A sentence, with what is in backticks set as program text.
#[component]
pub fn Prose(ProseProps { text }: &ProseProps) -> Html {
    html! {
        for (index, part) in text.split('`').enumerate() {
            if index % 2 == 1 {
                <code translate="no">{part}</code>
            } else {
                {part}
            }
        }
    }
}
