//! All the state that a link carries, and so all that a draft stores. `docs/interfaces.md` gives the format.

mod decode;
mod encode;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod sitting;

pub use decode::{field, is_embedded};
pub(crate) use sitting::{Record, Sitting, Station};

use crate::derivation::Request;
use crate::eval::steps::Turn;
use crate::languages::{Example, Language, Role};
use crate::limits::DEFAULT_NODES;
use crate::render::{Folds, Style};
use crate::rules::Scope;
use crate::teach::practice::Setup;

/// The version of the link format that this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

/// As a link's semantics: the tree and the sequence side by side.
pub(crate) const BOTH: &str = "big+small";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scopes {
    One(Scope),
    /// The comparison.
    Both,
}

impl Scopes {
    pub const ALL: [Scopes; 3] = [Scopes::One(Scope::Static), Scopes::One(Scope::Dynamic), Scopes::Both];

    pub fn name(self) -> &'static str {
        if let Scopes::One(scope) = self { scope.name() } else { "both" }
    }

    /// The scope of the first tree.
    pub fn first(self) -> Scope {
        if let Scopes::One(scope) = self { scope } else { Scope::Static }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Tree,
    Outline,
    Environments,
    Rules,
}

impl Tab {
    pub const ALL: [Tab; 4] = [Tab::Tree, Tab::Outline, Tab::Environments, Tab::Rules];

    pub fn name(self) -> &'static str {
        match self {
            Tab::Tree => "tree",
            Tab::Outline => "outline",
            Tab::Environments => "environments",
            Tab::Rules => "rules",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zoom {
    /// Fits the tree as far as it stays readable.
    #[default]
    Auto,
    Fit,
    Percent(u16),
}

impl Zoom {
    pub fn scale(scale: f32) -> Zoom {
        Zoom::Percent(((scale * 100.0).round() as u16).clamp(5, 400))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// In named pieces, if the tree is too wide to read whole.
    Cut,
    /// One tree, however wide.
    Wide,
}

impl Layout {
    pub const ALL: [Layout; 2] = [Layout::Cut, Layout::Wide];

    fn name(self) -> &'static str {
        match self {
            Layout::Cut => "cut",
            Layout::Wide => "wide",
        }
    }
}

/// A choice that is on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Ast,
    WrittenOut,
    /// The notation's other form of judgement.
    Variant,
    Present,
    Embed,
}

impl Switch {
    const ALL: [Switch; 5] = [Switch::Ast, Switch::WrittenOut, Switch::Variant, Switch::Present, Switch::Embed];

    fn key(self) -> &'static str {
        match self {
            Switch::Ast => "ast",
            Switch::WrittenOut => "written",
            Switch::Variant => "kahn",
            Switch::Present => "present",
            Switch::Embed => "embed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub language: &'static Language,
    pub scopes: Scopes,
    pub code: String,
    pub env: String,
    /// The rule file, if it is not the language's own.
    pub rules: Option<String>,
    pub max_nodes: usize,
    /// `None` is the finished tree.
    pub step: Option<u32>,
    /// A node picked for the inspector, apart from the step's own: its tree, then its index.
    pub selected: Option<(usize, u32)>,
    pub tab: Tab,
    pub zoom: Zoom,
    /// The centre of the sender's view, in thousandths of the drawing. It holds until the view next changes.
    pub pan: Option<[u16; 2]>,
    /// For the first tree and the second.
    pub folds: [Folds; 2],
    pub practice: Option<Setup>,
    /// The student's answers.
    pub work: Vec<String>,
    switches: [bool; 5],
    /// `None` where the link does not say.
    layout: Option<Layout>,
    /// `None` leaves it to the program, or else to the language.
    semantics: Option<String>,
    /// Where a sequence does not take the first step that it could, in order.
    pub(crate) turns: Vec<Turn>,
    /// The page checks a written derivation.
    pub(crate) checks: bool,
    /// That derivation, once it is more than the program's own first line.
    pub(crate) written: Option<String>,
    pub(crate) sitting: Option<Sitting>,
}

impl Link {
    pub fn new(language: &'static Language, code: &str) -> Link {
        Link {
            language,
            scopes: Scopes::One(Scope::Static),
            code: code.to_owned(),
            env: String::new(),
            rules: None,
            max_nodes: DEFAULT_NODES,
            step: None,
            selected: None,
            tab: Tab::Tree,
            zoom: Zoom::Auto,
            pan: None,
            folds: Default::default(),
            practice: None,
            work: Vec::new(),
            switches: [false; 5],
            layout: None,
            semantics: None,
            turns: Vec::new(),
            checks: false,
            written: None,
            sitting: None,
        }
    }

    pub fn of_example(language: &'static Language, example: &Example) -> Link {
        let rules = example.changes_rules().then(|| example.rules(&language.rule_text())).flatten();
        Link {
            scopes: Scopes::One(example.scope),
            env: example.env.to_owned(),
            rules,
            semantics: example.semantics().map(str::to_owned),
            ..Link::new(language, example.code)
        }
    }

    /// A worksheet as nobody has begun it.
    pub(crate) fn of_worksheet(text: &str, station: Station) -> Link {
        Link { sitting: Some(Sitting::new(text, station)), ..Link::new(crate::languages::DEFAULT, "") }
    }

    /// Whether it holds answers, a written derivation or a worksheet.
    pub(crate) fn has_work(&self) -> bool {
        !self.work.is_empty() || self.written.is_some() || self.sitting.is_some()
    }

    pub fn is_on(&self, switch: Switch) -> bool {
        self.switches[switch as usize]
    }

    pub fn set(&mut self, switch: Switch, on: bool) {
        self.switches[switch as usize] = on;
    }

    /// Takes over how `other` is presented, which outlasts a change of program.
    pub fn with_switches_of(self, other: &Link) -> Link {
        Link { switches: other.switches, ..self }
    }

    /// A zoom or a pan that comes with no layout was made on the wide tree.
    pub(crate) fn layout(&self) -> Layout {
        self.layout.unwrap_or(if self.zoom != Zoom::Auto || self.pan.is_some() { Layout::Wide } else { Layout::Cut })
    }

    /// Changes the zoom and the pan, and nothing else that is seen.
    pub(crate) fn set_view(&mut self, zoom: Zoom, pan: Option<[u16; 2]>) {
        let layout = self.layout();
        (self.zoom, self.pan) = (zoom, pan);
        self.set_layout(layout);
    }

    pub(crate) fn set_layout(&mut self, layout: Layout) {
        self.layout = None;
        self.layout = Some(layout).filter(|&layout| layout != self.layout());
    }

    /// The scopes that are shown. A language with one scope has no others, whatever the link says.
    pub fn shown_scopes(&self) -> Scopes {
        match self.scopes {
            _ if self.language.role != Role::Scoped => Scopes::One(Scope::Static),
            Scopes::Both if self.practice.is_some() || self.checks || self.semantics() == Some(crate::files::TYPES) => {
                Scopes::One(Scope::Static)
            }
            scopes => scopes,
        }
    }

    /// For the first tree.
    pub fn request(&self) -> Request {
        self.request_by(self.semantics.as_deref().and_then(|names| names.split('+').next()))
    }

    /// For the sequence that stands beside the tree.
    pub(crate) fn second_request(&self) -> Option<Request> {
        let (_, second) = self.semantics.as_deref().filter(|&names| names == BOTH)?.split_once('+')?;
        Some(self.request_by(Some(second)))
    }

    fn request_by(&self, semantics: Option<&str>) -> Request {
        let request = Request {
            language: self.language,
            scope: self.shown_scopes().first(),
            code: self.code.clone(),
            env: self.env.clone(),
            rules: self.rules.clone(),
            max_nodes: self.max_nodes,
        };
        semantics.and_then(|name| request.clone().with_semantics(name).ok()).unwrap_or(request)
    }

    pub(crate) fn semantics(&self) -> Option<&str> {
        self.semantics.as_deref()
    }

    pub(crate) fn set_semantics(&mut self, name: Option<String>) {
        self.semantics = name;
    }

    pub fn style(&self) -> Style {
        let lengths = if self.is_on(Switch::WrittenOut) { Style::WRITTEN_OUT } else { Style::BRIEF };
        Style { ast: self.is_on(Switch::Ast), variant: self.is_on(Switch::Variant), ..lengths }
    }

    /// Whether both hold the same things that someone typed, however they are viewed.
    pub fn same_content(&self, other: &Link) -> bool {
        (self.language, &self.code, &self.env, &self.rules, &self.work)
            == (other.language, &other.code, &other.env, &other.rules, &other.work)
            && (&self.written, &self.sitting) == (&other.written, &other.sitting)
    }
}
