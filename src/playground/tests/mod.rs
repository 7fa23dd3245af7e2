//! What only the page's own components can ask of the playground.

mod checking;
mod worksheets;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::checking::{Desk, Write};
use super::worksheets::Sit;
use super::{Action, Playground, Storage};

#[derive(Clone, Default)]
struct Profile(Rc<RefCell<BTreeMap<String, String>>>);

impl Storage for Profile {
    fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&mut self, key: &str, value: Option<&str>) -> bool {
        match value {
            Some(value) => self.0.borrow_mut().insert(key.to_owned(), value.to_owned()),
            None => self.0.borrow_mut().remove(key),
        };
        true
    }
}

struct Visit {
    state: Playground,
    clock: u64,
}

impl Visit {
    fn to(profile: &Profile, fragment: &str) -> Visit {
        let clock = 1_000_000 * (1 + profile.keys().len() as u64);
        let mut visit = Visit { state: Playground::start(fragment, Box::new(profile.clone()), None), clock };
        visit.after(|_, _| ());
        visit
    }

    fn fresh(fragment: &str) -> Visit {
        Visit::to(&Profile::default(), fragment)
    }

    fn after(&mut self, change: impl FnOnce(&mut Playground, u64)) {
        self.clock += 1;
        change(&mut self.state, self.clock);
        while self.state.work() {}
        self.state.screen();
    }

    fn act(&mut self, action: Action) {
        self.after(|state, now| state.apply(action, now));
    }

    fn write(&mut self, action: Write) {
        self.after(|state, now| state.write(action, now));
    }

    fn sit(&mut self, action: Sit) {
        self.after(|state, now| state.sit(action, now));
    }

    fn desk(&self) -> &Desk {
        self.state.desk.as_ref().unwrap()
    }

    fn take_offer(&mut self) {
        self.act(self.state.notice.clone().unwrap().offer.unwrap().1);
    }
}
