//! CodeMirror as a component.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::app::{Dispatch, Message};
use super::glue::{self, CodeMirror};
use crate::files::KEYWORDS;
use crate::languages::Language;
use crate::playground::Action;
use crate::playground::checking::{Selection, Write};
use crate::playground::colours::colours;
use crate::playground::screen::EditorMark;
use crate::playground::worksheets::Sit;
use crate::rules::LEXICON;
use crate::syntax::Place;
use crate::syntax::token::Dialect;

#[derive(Clone, Default, PartialEq)]
pub enum Lexicon {
    /// `declared` are the operators of the language's rules.
    Program {
        language: &'static Language,
        declared: Vec<String>,
    },
    #[default]
    Rules,
    LanguageFile,
    Plain,
}

/// Which text an editor holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Program,
    Rules,
    Derivation,
    Worksheet,
}

impl Holds {
    fn label(self) -> &'static str {
        match self {
            Holds::Program => "Program",
            Holds::Rules => "Rule file",
            Holds::Derivation => "Your derivation",
            Holds::Worksheet => "Worksheet file",
        }
    }

    fn edited(self, text: String) -> Message {
        match self {
            Holds::Program => Message::Act(Action::Edit(Place::Program, text)),
            Holds::Rules => Message::Act(Action::Edit(Place::Rules, text)),
            Holds::Derivation => Message::Write(Write::Type(text)),
            Holds::Worksheet => Message::Sit(Sit::Type(text)),
        }
    }

    fn pointed_at(self, offset: usize) -> Option<Message> {
        match self {
            Holds::Program => Some(Message::Act(Action::FindSource(offset))),
            Holds::Derivation => Some(Message::Write(Write::MoveTo(offset))),
            Holds::Rules | Holds::Worksheet => None,
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub holds: Holds,
    #[prop_or_default]
    pub selection: Option<Selection>,
    pub text: String,
    pub marks: Vec<EditorMark>,
    pub lexicon: Lexicon,
    pub dispatch: Dispatch,
}

#[derive(Default)]
pub struct Editor {
    element: NodeRef,
    mirror: Option<CodeMirror>,
    lexicon: Rc<RefCell<Lexicon>>,
    /// Texts that the user typed and that have not come back as properties yet. They must not undo later typing.
    in_flight: Rc<RefCell<Vec<String>>>,
    text: Option<String>,
    selection: Option<Selection>,
}

impl Editor {
    fn mount(&self, props: &Props) -> Option<CodeMirror> {
        let (holds, dispatch, in_flight) = (props.holds, props.dispatch.clone(), self.in_flight.clone());
        let on_change = Closure::<dyn Fn(String)>::new(move |text: String| {
            in_flight.borrow_mut().push(text.clone());
            dispatch.send(holds.edited(text));
        });
        let dispatch = props.dispatch.clone();
        let on_click = Closure::<dyn Fn(usize)>::new(move |offset| {
            holds.pointed_at(offset).into_iter().for_each(|message| dispatch.send(message))
        });
        let dispatch = props.dispatch.clone();
        let on_premises = Closure::<dyn Fn()>::new(move || dispatch.send(Message::Write(Write::Premises)));
        let lexicon = self.lexicon.clone();
        let colour = Closure::<dyn Fn(String) -> Vec<u32>>::new(move |text: String| match &*lexicon.borrow() {
            Lexicon::Program { language, declared } => colours(&text, language.dialect, declared),
            Lexicon::Plain => Vec::new(),
            Lexicon::Rules => colours(&text, &LEXICON, &[]),
            Lexicon::LanguageFile => {
                colours(&text, &Dialect { keywords: &["where"], ..LEXICON }, &KEYWORDS.map(str::to_owned))
            }
        });
        Some(glue::create_editor(
            &self.element.cast()?,
            holds.label(),
            &on_change.into_js_value(),
            &on_click.into_js_value(),
            &colour.into_js_value(),
            &on_premises.into_js_value(),
        ))
    }
}

impl Component for Editor {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Editor {
        Editor::default()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let holds = context.props().holds;
        html! {
            <div class="editor" ref={self.element.clone()} data-wraps={(holds != Holds::Rules).then_some("")}
                data-outline={(holds == Holds::Derivation).then_some("")} />
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let props = context.props();
        let recolours = self.lexicon.replace(props.lexicon.clone()) != props.lexicon;
        if first {
            self.mirror = self.mount(props);
        }
        let Some(mirror) = &self.mirror else { return };
        if self.text.as_ref() != Some(&props.text) {
            self.text = Some(props.text.clone());
            let typed = self.in_flight.borrow().iter().rposition(|text| *text == props.text);
            self.in_flight.borrow_mut().drain(..typed.map_or(0, |index| index + 1));
            if typed.is_none() {
                self.in_flight.borrow_mut().clear();
                mirror.set_text(&props.text);
            }
        }
        if let Some(Selection { from, to, .. }) = props.selection.filter(|_| self.selection != props.selection) {
            self.selection = props.selection;
            mirror.select(from, to);
        }
        if recolours {
            mirror.recolour();
        }
        mirror
            .set_marks(&props.marks.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default());
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.mirror.iter().for_each(CodeMirror::destroy);
    }
}
