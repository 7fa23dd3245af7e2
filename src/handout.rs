//! Puts a derivation, a quiz or a rule sheet on pages of a set size.

use crate::derivation::{Answer, Derivation, Request};
use crate::document;
use crate::export::paper::{self, Element};
use crate::export::remarks::{self, MORE_NAMES};
use crate::export::{Format, Paper};
use crate::languages::Role;
use crate::render::fit::{Fitted, Fitting, Surface, wrap};
use crate::render::{Document, Emphasis, Face, Figure, Folds, Legend, Style, Text, View, question_label};
use crate::store::is_line_end;
use crate::teach::practice::{Blanks, Sheet};

/// Characters of a term in a legend, where it wraps.
const DEFINITION_ROOM: usize = 20_000;
const COLUMN_GAP: f32 = 28.0;
const MOST_COLUMNS: usize = 4;

pub struct Handout {
    paper: Paper,
    format: Format,
    surface: Surface,
    pub(crate) elements: Vec<Element>,
}

fn words(text: &str) -> Text {
    Text::new(Face::Math, text)
}

impl Handout {
    /// Where trees are cut depends on the format too, since each has its own fonts.
    pub fn new(paper: Paper, format: Format) -> Handout {
        let surface = if format == Format::Svg { paper.picture() } else { paper.surface(format) };
        Handout { paper, format, surface, elements: Vec::new() }
    }

    /// For a browser to print.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn for_printing(paper: Paper) -> Handout {
        Handout { surface: paper.surface(Format::Svg), ..Handout::new(paper, Format::Svg) }
    }

    /// The whole file. `fonts` are as for [`export`](crate::export::export).
    pub fn export(&self, fonts: &[&[u8]]) -> Result<String, String> {
        paper::write(&self.elements, self.paper, self.format, fonts)
    }

    /// The program, and then every derivation of it, finished.
    pub fn add_answer(&mut self, answer: &mut Answer, folds: &Folds, style: Style) {
        let request = &answer.derivation.program.request;
        self.add_program(&subject(request), request);
        self.add_derivations(
            if answer.derivation.is_sequence() { "Steps" } else { "Derivation" },
            answer,
            folds,
            style,
        );
    }

    pub(crate) fn add_derivations(&mut self, mut heading: &str, answer: &mut Answer, folds: &Folds, style: Style) {
        if answer.derivation.is_sequence() {
            return self.add_sequence(heading, &document::finished(answer, folds, style));
        }
        document::each_finished(answer, folds, style, &mut |derivation, view| {
            self.add_view(std::mem::replace(&mut heading, "Another derivation"), derivation, view);
        });
    }

    /// The questions; with `Sheet::Key`, their key follows on a page of its own.
    pub fn add_quiz(&mut self, blanks: &mut Blanks, sheet: Sheet) {
        let request = blanks.derivation().program.request.clone();
        self.elements
            .extend([Element::Title(words(&format!("Quiz: {}", subject(&request)))), Element::Question(words("Name"))]);
        self.add_source(&request);
        self.add_heading(if blanks.derivation().is_sequence() {
            "Give the next configurations"
        } else {
            "Fill in the blanks of its derivation"
        });
        self.add_exercise(blanks, Sheet::Questions);
        let mut changed = Document::default();
        document::add_changed_rules(&mut changed, blanks.derivation(), blanks.style());
        if !changed.sections.is_empty() {
            self.add_heading("Rules that are new or changed");
            self.add_figures(&changed);
        }
        self.elements.push(Element::Heading(words("Answers")));
        for index in 0..blanks.blanks.len() {
            self.add_question(&format!("{} {}", question_label(index + 1), blanks.asked(index)));
        }
        if sheet == Sheet::Key {
            self.elements.extend([Element::NewPage, Element::Title(words(&format!("Key: {}", subject(&request))))]);
            self.add_key(blanks);
        }
    }

    pub(crate) fn add_key(&mut self, blanks: &mut Blanks) {
        self.add_exercise(blanks, Sheet::Key);
        self.elements.push(Element::Heading(words("Answers")));
        let count = blanks.blanks.len();
        let answer = |index: usize| {
            format!("{} {}: `{}`", question_label(index + 1), blanks.asked(index), blanks.full_solution(index))
        };
        self.add_remarks(&(0..count).map(answer).collect::<Vec<_>>());
    }

    /// A label, and a line to write on.
    pub(crate) fn add_question(&mut self, label: &str) {
        self.elements.push(Element::Question(words(label)));
    }

    /// Empty lines to write on.
    pub(crate) fn add_room(&mut self, lines: usize) {
        self.elements.extend((0..lines).map(|_| Element::Columns(vec![Text::default()], self.surface.width)));
    }

    pub(crate) fn start_page(&mut self) {
        self.elements.push(Element::NewPage);
    }

    /// A sheet of rules, as `render::rule_sheet` makes it.
    pub fn add_rules(&mut self, language: &str, sheet: &Document) {
        self.elements.push(Element::Title(words(&format!("The rules of {language}"))));
        self.add_figures(sheet);
        self.add_remarks(&sheet.remarks);
    }

    pub(crate) fn add_title(&mut self, title: &str) {
        self.elements.push(Element::Title(words(title)));
    }

    pub(crate) fn add_program(&mut self, title: &str, request: &Request) {
        // A slide has its own title, and its tree's root shows the program.
        if self.paper != Paper::Slide {
            self.add_title(title);
            self.add_source(request);
        }
    }

    pub(crate) fn add_view(&mut self, heading: &str, derivation: &mut Derivation, view: &View) {
        view.unify_states(derivation);
        let plain = View { emphasis: Emphasis::None, ..*view };
        let Fitting { wording, figure, fitted } = Fitting::new(&plain, derivation, &self.surface, Figure::revealed);
        self.add_heading(heading);
        self.add_tree(fitted, &wording.legend(derivation, figure.names(), usize::MAX, DEFINITION_ROOM));
        self.add_remarks(&document::remarks(derivation, view));
    }

    pub(crate) fn add_sequence(&mut self, heading: &str, document: &Document) {
        self.add_heading(heading);
        document.sections.iter().for_each(|(figure, legend)| self.add_figure(figure, &[], legend));
        self.add_remarks(&document.remarks);
    }

    /// A figure that is set already, such as a student's work.
    pub(crate) fn add_figure(&mut self, figure: &Figure, joints: &[bool], legend: &Legend) {
        if figure.is_sequence() {
            for row in &figure.rows {
                let mut line = row.text.clone();
                line.push(Face::Code, if row.label.is_empty() { "" } else { "  " });
                line.append(&row.label);
                self.add_wrapped(&line);
            }
            return self.add_tree(Fitted::default(), legend);
        }
        self.add_tree(Fitted::new(figure, joints, &self.surface), legend);
    }

    pub(crate) fn add_exercise(&mut self, blanks: &mut Blanks, sheet: Sheet) {
        let (figure, legend) = blanks.figure(sheet);
        self.add_figure(&figure, &blanks.joints(&figure), &legend);
    }

    pub(crate) fn add_heading(&mut self, heading: &str) {
        let opens_slide =
            self.paper == Paper::Slide && self.elements.is_empty() && ["Derivation", "Steps"].contains(&heading);
        self.elements.extend((!opens_slide).then(|| Element::Heading(words(heading))));
    }

    fn add_source(&mut self, request: &Request) {
        self.add_heading("Program");
        self.add_code(&request.code);
    }

    pub(crate) fn add_code(&mut self, code: &str) {
        let code = code.replace("\r\n", "\n").replace('\t', "    ");
        code.trim_end().split(is_line_end).for_each(|line| self.add_wrapped(&Text::new(Face::Code, line.trim_end())));
    }

    /// Small figures share a shelf.
    pub(crate) fn add_figures(&mut self, document: &Document) {
        let each = document.sections.iter().map(|(figure, _)| Fitted::new(figure, &[], &self.surface));
        self.add_tree(Fitted::side_by_side(each, self.surface.width), &Legend::default());
    }

    fn add_tree(&mut self, fitted: Fitted, legend: &Legend) {
        self.elements.extend(fitted.shelves.into_iter().map(Element::Shelf));
        if !legend.entries.is_empty() {
            self.elements.push(Element::Heading(words("where")));
        }
        let (measure, width) = (self.surface.measure, self.surface.width);
        let equations: Vec<Text> = legend.entries.iter().map(|entry| entry.equation()).collect();
        // Long definitions have lines of their own, and the others share the narrowest columns that hold them all.
        let is_short = |text: &Text| measure(text) + COLUMN_GAP <= width / 2.0;
        let widest = equations.iter().filter(|text| is_short(text)).map(measure).fold(0.0, f32::max);
        let columns = ((width / (widest + COLUMN_GAP)) as usize).clamp(1, MOST_COLUMNS);
        for line in equations.chunk_by(|a, b| is_short(a) && is_short(b)).flat_map(|run| run.chunks(columns)) {
            match line {
                [alone] => self.add_wrapped(alone),
                several => self.elements.push(Element::Columns(several.to_vec(), width / columns as f32)),
            }
        }
        self.add_remarks(legend.cut_short.then(|| MORE_NAMES.to_owned()).as_slice());
    }

    pub(crate) fn add_wrapped(&mut self, text: &Text) {
        let lines = wrap(text, self.surface.width, self.surface.measure);
        self.elements.extend(lines.into_iter().map(|line| Element::Columns(vec![line], self.surface.width)));
    }

    pub(crate) fn add_remarks(&mut self, sentences: &[String]) {
        self.elements.extend(remarks::lines(sentences).into_iter().map(Element::Prose));
    }
}

/// "Language Three, with static scope".
pub(crate) fn subject(request: &Request) -> String {
    match (request.language.role, request.edited_rules()) {
        (_, Some(text)) if crate::files::declared(text, "name").is_some() => request.language_name().to_owned(),
        (_, Some(_)) => format!("{}, with changed rules", request.language.name),
        (Role::Scoped, _) if request.rules.is_none() => {
            format!("{}, with {} scope", request.language.name, request.scope.name())
        }
        _ => request.language.name.to_owned(),
    }
}
