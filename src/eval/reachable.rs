//! Every configuration that some order of steps reaches, nearest first.

use super::steps::{Configuration, Options, Register, Turn, innermost_step, is_final};
use super::walk::Goal;
use crate::limits::RUN_BYTES;
use crate::rules::RuleSet;
use crate::store::Store;
use crate::syntax::grammar::JudgementForm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    GoesOn,
    Final,
    Stuck,
    /// The search ended before it had all its steps.
    Unexplored,
}

pub(crate) struct Place {
    pub configuration: Configuration,
    pub standing: Standing,
    /// The edge that found it.
    found_by: Option<usize>,
}

/// Between places, by their indices.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    /// The innermost rule of its tree.
    pub rule: usize,
    option: u32,
}

#[derive(Default)]
pub(crate) struct Reachable {
    pub places: Vec<Place>,
    pub edges: Vec<Edge>,
}

impl Reachable {
    pub fn from(
        store: &mut Store,
        rules: &RuleSet,
        form: &JudgementForm,
        start: Goal,
        most: usize,
        max_work: u64,
    ) -> Reachable {
        let (mut graph, mut register, mut work, mut next) = (Reachable::default(), Register::default(), 0, 0);
        graph.enter(store, &mut register, Configuration::Going(start), None);
        while let Some(place) = graph.places.get(next).filter(|_| work < max_work && store.bytes() < RUN_BYTES) {
            let from = next;
            next += 1;
            let Some(goal) = place.configuration.goal() else { continue };
            let options = Options::of(store, rules, goal);
            work += options.work;
            let has_room = graph.places.len() + options.roots.len() <= most;
            graph.places[from].standing = match options.roots.is_empty() {
                _ if options.is_partial || !has_room => Standing::Unexplored,
                true if is_final(store, &rules.signature, goal) => Standing::Final,
                true => Standing::Stuck,
                false => Standing::GoesOn,
            };
            for (option, &root) in (0..).zip(&options.roots).filter(|_| has_room) {
                let configuration = Configuration::after(form, store, goal, options.forest[root].result);
                let to = graph.enter(store, &mut register, configuration, Some(graph.edges.len()));
                let rule = options.forest[innermost_step(&options.forest, root, store, &rules.signature)]
                    .rule()
                    .unwrap_or_default();
                graph.edges.push(Edge { from, to, rule, option });
            }
        }
        graph
    }

    fn enter(
        &mut self,
        store: &mut Store,
        register: &mut Register,
        configuration: Configuration,
        found_by: Option<usize>,
    ) -> usize {
        let known = register
            .enter(store, configuration, self.places.len() as u32, |place| self.places[place as usize].configuration);
        known.map(|place| place as usize).unwrap_or_else(|| {
            let standing = if configuration.goal().is_some() { Standing::Unexplored } else { Standing::Final };
            self.places.push(Place { configuration, standing, found_by });
            self.places.len() - 1
        })
    }

    pub fn is_partial(&self) -> bool {
        self.places.iter().any(|place| place.standing == Standing::Unexplored)
    }

    /// The length of a shortest way to a place, and its turns.
    pub fn way_to(&self, place: usize) -> (u32, Vec<Turn>) {
        let edge_into = |place: usize| self.places[place].found_by.map(|edge| self.edges[edge]);
        let backwards: Vec<Edge> = std::iter::successors(edge_into(place), |edge| edge_into(edge.from)).collect();
        let turns = (0..).zip(backwards.iter().rev()).map(|(step, edge)| Turn { step, option: edge.option });
        (backwards.len() as u32, turns.filter(|turn| turn.option > 0).collect())
    }
}
