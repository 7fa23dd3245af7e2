//! A sequence of small steps, its choices and its graph.

use std::ops::Range;

use super::easel::Easel;
use super::{Inspector, Screen};
use crate::derivation::Derivation;
use crate::eval::reachable::Reachable;
use crate::eval::steps::{Configuration, Options, Turn, innermost_step};
use crate::explain::sentence;
use crate::limits::{CHOICE_GOALS, GRAPH_PLACES, WORK_PER_NODE};
use crate::link::Tab;
use crate::playground::trace::{Route, Trace};
use crate::playground::{Action, Move, Playground};
use crate::ranking::Ranking;
use crate::render::graph::Graph;
use crate::render::lines::Lines;
use crate::render::{Printer, Row, RowKind, Style, Text};
use crate::store::Value;
use crate::teach::narrate;

/// The page's elements that the lines may use, and the choices among them.
const LINE_ELEMENTS: usize = 2_000;
const CHOICE_ELEMENTS: usize = 500;
/// Of a configuration that is offered as a choice, in characters.
const CHOICE_ROOM: usize = 100;

#[derive(Default)]
pub(crate) struct Steps {
    pub lines: Lines,
    /// The rows to draw.
    pub window: Range<usize>,
    /// By row.
    pub extras: Vec<Extra>,
    pub agreement: Option<String>,
    /// On its tab.
    pub graph: Option<GraphView>,
    /// No step has been taken yet, so there is no tree.
    pub is_at_start: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Extra {
    pub on_click: Option<Action>,
    /// The stepper has not come this far.
    pub is_later: bool,
    /// Its step does some of the work of the tree's current node.
    pub is_lit: bool,
    /// The steps that could have been taken in place of this line's.
    pub choices: Vec<Choice>,
}

#[derive(Clone)]
pub(crate) struct Choice {
    pub text: Text,
    pub label: Text,
    pub route: Route,
}

pub(crate) struct GraphView {
    pub graph: Graph,
    /// By vertex.
    pub routes: Vec<Route>,
    pub is_on_path: Vec<bool>,
    pub current: Option<usize>,
    pub is_partial: bool,
}

impl Steps {
    pub(super) fn plain(lines: Lines) -> Steps {
        Steps {
            window: lines.figure.window(LINE_ELEMENTS),
            extras: vec![Extra::default(); lines.figure.rows.len()],
            lines,
            ..Steps::default()
        }
    }
}

impl Playground {
    pub(super) fn add_steps(&mut self, screen: &mut Screen, easel: &mut Easel) {
        let (position, focus, has_ended) = (self.current_step(), self.focus(0), self.has_reached(self.last_step()));
        let (link, is_presenting) = (&self.link, self.is_presenting());
        let (Some(Trace { sequence, beside, reachable }), Some(results)) = (&mut self.trace, &mut self.results) else {
            return;
        };
        let (pane, style) = (&mut results.panes[0], link.style().for_lines());
        // Beside a tree, a step is taken once the node that it belongs to has appeared.
        let owners = beside.as_ref().map(|beside| &beside.owners[..]);
        let is_lit = |line: usize| {
            (focus != 0 || link.step.is_some())
                && line > 0
                && owners.is_some_and(|it| pane.derivation.tree.contains(focus, it[line - 1]))
        };
        let is_later = |line: usize| {
            owners.map_or(line >= position as usize, |it| line > 0 && pane.timeline.enter(it[line - 1]) > position)
        };
        let current = owners.map_or((position as usize - 1).min(sequence.steps), |_| {
            (0..=sequence.steps).find(|&line| is_lit(line)).unwrap_or(0)
        });
        let derivation = beside.as_ref().map_or(&pane.derivation, |beside| &beside.derivation);
        let mut chosen = sequence.chosen(current, link.folds[0].unfolded, derivation);
        chosen.retain(|&line| !(is_presenting && is_later(line)));
        // A class is asked what comes next, so the last line that it sees does not say.
        let row = |line: usize| {
            sequence.row(line, derivation, style, !(is_presenting && line < sequence.steps && is_later(line + 1)))
        };
        let mut lines = sequence.lines(&chosen, derivation, style, &row);
        lines.figure.current =
            lines.figure.rows.iter().position(|row| row.kind == RowKind::Condition && row.node as usize == current);
        let extra = |row: &Row| {
            let line = row.node as usize;
            let on_click = match owners {
                Some(owners) => line.checked_sub(1).map(|step| Action::Select(0, owners[step])),
                None => Some(Action::Step(Move::To(row.node + 1))),
            };
            Extra { on_click, is_later: is_later(line), is_lit: is_lit(line), choices: Vec::new() }
        };
        let mut steps = Steps {
            extras: lines.figure.rows.iter().map(extra).collect(),
            agreement: beside.as_ref().filter(|_| has_ended).map(|beside| beside.agreement.clone()),
            is_at_start: owners.is_none() && position == 1,
            ..Steps::plain(lines)
        };
        if owners.is_none() {
            let stuck = pane.outcome.as_ref().err().filter(|_| position as usize > sequence.steps + 1);
            screen.panes[0].sentence = stuck.map_or_else(
                || narrate::small_step(sequence, current, derivation, link.style()),
                |it| sentence(&it.with_hint()),
            );
        }
        if steps.is_at_start {
            let description = "No step has been taken yet.".to_owned();
            screen.inspector = Some(Inspector { title: "Rule".to_owned(), description, ..Inspector::default() });
        }
        let is_alone = beside.is_none();
        let derivation = beside.as_mut().map_or(&mut pane.derivation, |beside| &mut beside.derivation);
        let (mut spent, mut rows) = (0, steps.window.clone().collect::<Vec<_>>());
        rows.sort_by_rank(|row| row.abs_diff(steps.lines.figure.current.unwrap_or(0)) as u64);
        for row in rows {
            let Row { kind: RowKind::Condition, node: line @ 1.., .. } = steps.lines.figure.rows[row] else { continue };
            let from = sequence.configuration(line as usize - 1);
            steps.extras[row].choices = choices(from, line - 1, &link.turns, derivation, &mut spent);
        }
        if link.tab == Tab::Environments && is_alone {
            let path: Vec<Configuration> =
                (0..=sequence.steps.min(GRAPH_PLACES)).map(|line| sequence.configuration(line)).collect();
            steps.graph = graph(reachable, &path, current, derivation, easel.room);
        }
        easel.steps = Some(steps);
    }
}

/// The steps from a configuration that the sequence does not take. `spent` counts their elements, and the work for them.
fn choices(
    from: Configuration,
    step: u32,
    turns: &[Turn],
    derivation: &mut Derivation,
    spent: &mut usize,
) -> Vec<Choice> {
    const WORK_FOR_AN_ELEMENT: u64 = 2_000;
    let program = derivation.program.clone();
    let Some((goal, (form, _))) = from.goal().zip(program.transition()).filter(|_| *spent < CHOICE_ELEMENTS) else {
        return Vec::new();
    };
    let options = Options::of(&mut derivation.store, &program.rules, goal);
    *spent += (options.work / WORK_FOR_AN_ELEMENT) as usize;
    let taken = turns
        .iter()
        .find(|turn| turn.step == step && (turn.option as usize) < options.roots.len())
        .map_or(0, |turn| turn.option);
    let mut found = Vec::new();
    for (option, &root) in (0..).zip(&options.roots).filter(|(option, _)| *option != taken) {
        let next = Configuration::after(form, &mut derivation.store, goal, options.forest[root].result);
        let printer = Printer::new(derivation, Style::with_room(CHOICE_ROOM));
        let rule = options.forest[innermost_step(&options.forest, root, printer.store, printer.signature)].rule();
        let earlier = turns.iter().copied().filter(|turn| turn.step < step);
        let route =
            Route { turns: earlier.chain((option > 0).then_some(Turn { step, option })).collect(), line: step + 1 };
        let label = rule.map(|rule| printer.arrow_label(&program.rules.rules[rule])).unwrap_or_default();
        let text = printer.configuration(next, None, Value::NONE);
        *spent += text.runs.len() + label.runs.len() + 5;
        found.extend((*spent < CHOICE_ELEMENTS).then_some(Choice { text, label, route }));
    }
    found
}

fn graph(
    known: &mut Option<Reachable>,
    path: &[Configuration],
    current: usize,
    derivation: &mut Derivation,
    room: f32,
) -> Option<GraphView> {
    let program = derivation.program.clone();
    let ((form, _), store) = (program.transition()?, &mut derivation.store);
    let max_work = WORK_PER_NODE * CHOICE_GOALS as u64;
    let reachable =
        known.get_or_insert_with(|| Reachable::from(store, &program.rules, form, program.goal, GRAPH_PLACES, max_work));
    let places: Vec<Option<usize>> =
        path.iter().map(|line| reachable.places.iter().position(|it| it.configuration.same(*line, store))).collect();
    let all = 0..reachable.places.len();
    Some(GraphView {
        graph: Graph::of(reachable, derivation, room),
        routes: all.clone().map(|place| reachable.way_to(place)).map(|(line, turns)| Route { turns, line }).collect(),
        is_on_path: all.map(|place| places.contains(&Some(place))).collect(),
        current: places.get(current).copied().flatten(),
        is_partial: reachable.is_partial(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::reachable::Standing;
    use crate::link::Link;
    use crate::playground::NoStorage;

    const RACE: &str = "lang=while-nielson&semantics=small&code=x := 1 par (x := 2; x := x + 2)";

    fn open(link: &str) -> Playground {
        Playground::start(link, Box::new(NoStorage), None)
    }

    fn show(playground: &mut Playground) -> (Screen, Steps) {
        while playground.work() {}
        let mut easel = Easel::with_room(600.0);
        (playground.screen_on(&mut easel), easel.steps.unwrap())
    }

    #[test]
    fn a_choice_changes_the_end_and_travels_in_the_link() {
        let mut playground = open(RACE);
        let (screen, steps) = show(&mut playground);
        assert_eq!(screen.results[0].text, "[x ↦ 4]");
        playground.take_route(steps.extras[1].choices[0].route.clone(), 1);
        let (screen, steps) = show(&mut playground);
        assert_eq!((&*screen.results[0].text, steps.lines.figure.current), ("[x ↦ 3]", Some(1)));
        playground.take_route(steps.extras[2].choices[0].route.clone(), 2);
        assert!(playground.link.fragment().contains("path=1-2.2-2"));
        assert_eq!(show(&mut open(&playground.link.fragment())).0.results[0].text, "[x ↦ 1]");
        assert_eq!(show(&mut open(&format!("path=1-9.0-0.x&{RACE}"))).0.results[0].text, "[x ↦ 4]");
    }

    #[test]
    fn the_graph_merges_equal_configurations_and_says_when_it_is_partial() {
        let finals = |view: &GraphView| view.graph.vertices.iter().filter(|it| it.standing == Standing::Final).count();
        let race = show(&mut open(&format!("tab=environments&{RACE}"))).1.graph.unwrap();
        assert_eq!((finals(&race), race.is_partial), (3, false));
        let diamond = show(&mut open("lang=while-nielson&semantics=small&tab=environments&code=x := 1 par y := 2"))
            .1
            .graph
            .unwrap();
        assert_eq!((diamond.graph.vertices.len(), diamond.graph.arcs.len()), (4, 4));
        let long = "lang=while-nielson&semantics=small&tab=environments&code=while x <= 99 do x := x + 1";
        assert!(show(&mut open(long)).1.graph.unwrap().is_partial);
    }

    #[test]
    fn a_long_sequence_folds_by_round() {
        let mut playground = open("lang=imp-hills&semantics=small&code=k := 0; while k < 500 do k := k + 1");
        // A round is the unfolding, two steps of the guard, the choice, and three steps of the assignment.
        playground.link.step = Some(1 + 7 * 200 + 4);
        let gaps = show(&mut playground).1.lines.figure.rows.into_iter().filter(|row| row.kind != RowKind::Condition);
        let texts: Vec<String> = gaps.map(|row| row.text.plain()).collect();
        assert_eq!(texts, ["⋮ rounds 2 to 200: 1,393 steps", "⋮ rounds 202 to 500: 2,093 steps"]);
    }

    #[test]
    fn the_sentence_says_when_a_binder_is_renamed() {
        let sentence = show(&mut open(r"lang=lambda&code=(\f. \y. f) (\z. y)")).0.sentence();
        assert!(sentence.contains("The bound `y` is renamed to `y'`"), "{sentence}");
    }

    #[test]
    fn a_node_lights_up_the_steps_that_do_its_work() {
        let mut playground = open("lang=imp-hills&semantics=big+small&code=k := 0; while k < 2 do k := k + 1");
        assert!(show(&mut playground).1.agreement.unwrap().starts_with("The two agree"));
        let tree = playground.results.as_ref().unwrap().panes[0].derivation.tree.clone();
        let mut lit = |node: u32| {
            playground.apply(Action::Select(0, node), 1);
            let extras = show(&mut playground).1.extras;
            (0..extras.len()).filter(|&line| extras[line].is_lit).collect::<Vec<_>>()
        };
        let [first, rounds] = tree.children(0).collect::<Vec<_>>()[..] else { panic!() };
        let [guard, body, rest] = tree.children(rounds).collect::<Vec<_>>()[..] else { panic!() };
        assert_eq!([first, guard, body].map(&mut lit), [vec![1], vec![3, 4], vec![6, 7, 8]]);
        assert_eq!(lit(rest), (9..=20).collect::<Vec<_>>());
        assert_eq!(lit(tree.children(rest).nth(1).unwrap()), [13, 14, 15]);
    }

    #[test]
    fn every_example_can_be_shown_at_every_position() {
        for language in crate::languages::all() {
            for example in language.all_examples().iter().filter(|it| language.is_file() || it.semantics().is_some()) {
                let mut playground = open(&Link::of_example(language, example).fragment());
                while playground.work() {}
                for step in (1..=playground.last_step()).filter(|_| playground.trace.is_some()).collect::<Vec<_>>() {
                    playground.apply(Action::Step(Move::To(step)), 1);
                    let (screen, steps) = show(&mut playground);
                    assert!(
                        screen.sentence().ends_with('.') && steps.lines.figure.current.is_some(),
                        "{}",
                        example.title
                    );
                }
            }
        }
    }
}
