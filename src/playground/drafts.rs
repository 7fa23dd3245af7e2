//! What the user has typed. Each program has a key of its own in storage, so neither a link, an example nor another
//! tab can overwrite one. A value is `saved=<time>&` and then a link's fragment, with its version.

use crate::link::{Link, Switch, field};

const KEY_PREFIX: &str = "bigstep.draft.";

/// The browser's storage, which may be blocked or full.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// `None` removes the key. Returns whether it worked.
    fn set(&mut self, key: &str, value: Option<&str>) -> bool;
}

/// For an embedded page, which must not touch the visitor's drafts.
pub struct NoStorage;

impl Storage for NoStorage {
    fn keys(&self) -> Vec<String> {
        Vec::new()
    }

    fn get(&self, _: &str) -> Option<String> {
        None
    }

    fn set(&mut self, _: &str, _: Option<&str>) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub id: u64,
    /// Milliseconds since 1970.
    pub saved: u64,
    pub link: Link,
}

pub struct Shelf {
    storage: Box<dyn Storage>,
    /// Newest first. They last for the visit even where storage does not work.
    pub drafts: Vec<Draft>,
    /// The draft that the page shows, unless it shows a link or an example that has not been edited.
    pub current: Option<u64>,
    /// The last save did not reach storage.
    pub failed: bool,
}

impl Shelf {
    /// A value that cannot be read is passed over and left in place.
    pub fn open(storage: Box<dyn Storage>) -> Shelf {
        let ids = storage.keys().into_iter().filter_map(|key| key.strip_prefix(KEY_PREFIX)?.parse().ok());
        let mut drafts: Vec<Draft> = Vec::new();
        for draft in ids.filter_map(|id| load(&*storage, id)) {
            drafts.insert(drafts.partition_point(|newer| newer.saved > draft.saved), draft);
        }
        Shelf { storage, drafts, current: None, failed: false }
    }

    pub fn get(&self, id: u64) -> Option<&Draft> {
        self.drafts.iter().find(|draft| draft.id == id)
    }

    /// Saves `link` as the current draft, or as a new one.
    pub fn keep(&mut self, link: &Link, now: u64) {
        let own = self
            .current
            .and_then(|id| self.drafts.iter().position(|draft| draft.id == id))
            .map(|index| self.drafts.remove(index));
        // If another tab has changed this draft since, both versions stay.
        let changed = own
            .as_ref()
            .filter(|_| !self.failed)
            .and_then(|own| load(&*self.storage, own.id).filter(|stored| !stored.link.same_content(&own.link)));
        let unused =
            || (now..).find(|&id| self.get(id).is_none() && self.storage.get(&key(id)).is_none()).unwrap_or(now);
        let id = own.filter(|_| changed.is_none()).map_or_else(unused, |own| own.id);
        let mut link = link.clone();
        link.set(Switch::Present, false);
        self.failed = !self.storage.set(&key(id), Some(&format!("saved={now}&{}", link.plain_fragment())));
        self.drafts.splice(0..0, [Draft { id, saved: now, link }].into_iter().chain(changed));
        self.current = Some(id);
    }

    pub fn forget(&mut self, id: u64) {
        self.storage.set(&key(id), None);
        self.drafts.retain(|draft| draft.id != id);
        self.current = self.current.filter(|&current| current != id);
    }

    /// Stops using storage for the rest of the visit.
    pub fn detach(&mut self) {
        *self = Shelf::open(Box::new(NoStorage));
    }
}

fn key(id: u64) -> String {
    format!("{KEY_PREFIX}{id}")
}

fn load(storage: &dyn Storage, id: u64) -> Option<Draft> {
    let value = storage.get(&key(id))?;
    Some(Draft { id, saved: field(&value, "saved")?.parse().ok()?, link: Link::read(&value).ok()?? })
}
