use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use bigstep::languages::{self};
use bigstep::link::Link;
use bigstep::playground::screen::Screen;
use bigstep::playground::{Action, Playground, Storage};
use bigstep::syntax::Place;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub const PUZZLE: &str =
    "let val x = 1 in\n  let val f = fn n => n + x in\n    let val x = 2 in\n      f 0\n    end\n  end\nend";

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(23), failure_persistence: None, max_shrink_iters: 50, ..Config::default() }
}

pub fn link(lang: &str, code: &str) -> Link {
    Link::new(languages::find(lang).unwrap(), code)
}

/// Every example of big steps that is small enough to draw whole, in every scope that it has a result for.
pub fn small_examples() -> Vec<Link> {
    let links = languages::all().flat_map(|language| {
        let is_first_semantics = move |example: &languages::Example| {
            !languages::LANGUAGES.contains(&language) || example.semantics().is_none()
        };
        language.all_examples().into_iter().filter(is_first_semantics).map(move |it| Link::of_example(language, &it))
    });
    let size = |link: &Link| {
        bigstep::derivation::Request { max_nodes: 121, ..link.request() }.derive().unwrap().derivation.tree.len()
    };
    links
        .filter(|link| {
            size(link) <= 120
                && !link.fragment().contains("=types")
                && !link.language.id.contains("typing")
                && !link.request().derive().unwrap().derivation.is_sequence()
        })
        .collect()
}

/// A browser's storage, shared by its tabs.
#[derive(Clone, Default)]
pub struct Profile {
    pub entries: Rc<RefCell<BTreeMap<String, String>>>,
    pub blocked: bool,
}

impl Storage for Profile {
    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn set(&mut self, key: &str, value: Option<&str>) -> bool {
        match value {
            _ if self.blocked => return false,
            Some(value) => self.entries.borrow_mut().insert(key.to_owned(), value.to_owned()),
            None => self.entries.borrow_mut().remove(key),
        };
        true
    }
}

pub struct Tab {
    pub state: Playground,
    clock: u64,
}

impl Tab {
    pub fn visit(profile: &Profile, fragment: &str) -> Tab {
        let clock = 1_000_000 * (1 + profile.entries.borrow().len() as u64);
        let mut tab = Tab { state: Playground::start(fragment, Box::new(profile.clone()), None), clock };
        while tab.state.work() {}
        tab
    }

    pub fn open(link: &Link) -> Tab {
        Tab::visit(&Profile::default(), &link.fragment())
    }

    pub fn act(&mut self, action: Action) -> Screen {
        self.clock += 1;
        self.state.apply(action, self.clock);
        while self.state.work() {}
        self.state.screen()
    }

    pub fn type_in(&mut self, code: &str) -> Screen {
        self.act(Action::Edit(Place::Program, code.to_owned()))
    }

    pub fn results(&mut self) -> Vec<String> {
        self.state.screen().results.into_iter().map(|line| line.text).collect()
    }
}

/// The rows that are drawn in the first tree.
pub fn rows(screen: &Screen) -> Vec<String> {
    screen.panes[0].scene.figure.rows.iter().filter(|row| row.shown).map(|row| row.text.plain()).collect()
}

/// Programs of Language Four that reuse a few names, so that the scopes often part.
pub fn scoping_programs() -> impl Strategy<Value = String> {
    let name = || prop::sample::select(vec!["x", "y"]);
    let leaf = prop::sample::select(vec!["0", "1", "x", "x", "y", "(g 0)"]).prop_map(str::to_owned);
    let expression = leaf.prop_recursive(4, 16, 3, move |inner| {
        let pair = (inner.clone(), inner.clone());
        prop_oneof![
            pair.clone().prop_map(|(a, b)| format!("({a} + {b})")),
            inner.clone().prop_map(|a| format!("(f {a})")),
            (name(), inner.clone()).prop_map(|(x, a)| format!("((fn {x} => {a}) 2)")),
            (name(), pair.clone()).prop_map(|(x, (a, b))| format!("let val {x} = {a} in {b} end")),
            (name(), pair.clone()).prop_map(|(x, (a, b))| format!("let fun f {x} = {a} in {b} end")),
            (inner, pair).prop_map(|(a, (b, c))| format!("(if {a} < 1 then {b} else {c})")),
        ]
    });
    (expression.clone(), expression)
        .prop_map(|(a, b)| format!("val x = 1 val y = 2 val g = fn n => y fun f y = {a} val x = 5; f 0 + {b}"))
}
