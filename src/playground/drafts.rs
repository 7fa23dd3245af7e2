//! What the user has typed. Each program has a key of its own in storage, so neither a link, an example nor another
//! tab can overwrite one. A value is `saved=<time>&` and then a link's fragment, with its version.

use crate::link::{Link, Switch, field};
use crate::ranking::Ranking;
use crate::store::Seen;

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

impl Draft {
    pub(super) fn read(id: u64, value: &str) -> Result<Draft, String> {
        let link = Link::read(value)?.ok_or("it holds no program")?;
        let saved = field(value, "saved").and_then(|time| time.parse().ok()).ok_or("it has no time of saving")?;
        Ok(Draft { id, saved, link })
    }

    pub(super) fn value(&self) -> String {
        format!("saved={}&{}", self.saved, self.link.plain_fragment())
    }

    pub(super) fn text_bytes(&self) -> usize {
        let Link { code, env, rules, work, written, sitting, .. } = &self.link;
        let in_sitting =
            sitting.iter().flat_map(|it| it.records.iter().flat_map(|record| &record.work).chain([&it.text]));
        [code, env]
            .into_iter()
            .chain(rules)
            .chain(work)
            .chain(written)
            .chain(in_sitting)
            .map(|text| text.len() + 1)
            .sum()
    }

    /// Equal for two drafts that hold the same typing, for the same exercise.
    fn content(&self) -> String {
        let Link { language, code, env, rules, work, practice, written, sitting, .. } = self.link.clone();
        let mut link = Link::new(language, &code);
        (link.env, link.rules, link.practice) = (env, rules, practice.filter(|_| !work.is_empty()));
        (link.work, link.written, link.sitting) = (work, written, sitting);
        link.plain_fragment()
    }
}

/// What came of [`Shelf::take_in`].
#[derive(Default)]
pub(super) struct Intake {
    pub added: usize,
    /// Of those added, how many did not reach storage.
    pub unsaved: usize,
}

pub struct Shelf {
    storage: Box<dyn Storage>,
    /// Newest first. They last for the visit even where storage does not work.
    pub drafts: Vec<Draft>,
    /// The draft that the page shows, unless it shows a link or an example that has not been edited.
    pub current: Option<u64>,
    /// The last save did not reach storage.
    pub failed: bool,
    /// The drafts that this page made. Any other may be open in another tab, so an edit of it gets a new key.
    made_here: Vec<u64>,
    /// The draft that this tab made before a reload. A duplicate of the tab remembers the same one.
    pub(super) inherited: Option<u64>,
}

impl Shelf {
    /// A value that cannot be read is passed over and left in place.
    pub fn open(storage: Box<dyn Storage>) -> Shelf {
        let mut drafts = load_all(&*storage);
        sort_newest_first(&mut drafts);
        Shelf { storage, drafts, current: None, failed: false, made_here: Vec::new(), inherited: None }
    }

    pub fn get(&self, id: u64) -> Option<&Draft> {
        self.drafts.iter().find(|draft| draft.id == id)
    }

    /// The current draft, if this tab made it. That is the one to remember over a reload.
    pub fn own_current(&self) -> Option<u64> {
        self.current.filter(|id| self.made_here.contains(id) || self.inherited == Some(*id))
    }

    /// Saves `link` as the current draft, or as a new one.
    pub fn keep(&mut self, link: &Link, now: u64) {
        let shown = self.take_current();
        let is_in_place = |shown: &Draft| self.made_here.contains(&shown.id) || shown.link.same_content(link);
        let id =
            shown.as_ref().filter(|shown| is_in_place(shown)).map_or_else(|| self.unused_id(now), |shown| shown.id);
        let mut draft = Draft { id, saved: now, link: link.clone() };
        draft.link.set(Switch::Present, false);
        self.failed = !self.storage.set(&key(id), Some(&draft.value()));
        if shown.as_ref().is_none_or(|shown| shown.id != id) {
            self.made_here.push(id);
        }
        if let Some(earlier) = shown.filter(|shown| shown.id != id) {
            self.leave(earlier, link);
        }
        self.drafts.insert(0, draft);
        self.current = Some(id);
    }

    /// Saves a draft that the page does not show, in the place of an earlier version. Gives its id.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(super) fn keep_aside(&mut self, earlier: Option<u64>, link: Link, now: u64) -> u64 {
        let shown = std::mem::replace(&mut self.current, earlier);
        self.made_here.extend(earlier);
        self.keep(&link, now);
        std::mem::replace(&mut self.current, shown).unwrap_or_default()
    }

    /// Takes the current draft off the list. If another tab has changed it since, that version stays instead.
    fn take_current(&mut self) -> Option<Draft> {
        let index = self.drafts.iter().position(|draft| Some(draft.id) == self.current)?;
        let shown = self.drafts.remove(index);
        match load(&*self.storage, shown.id).filter(|stored| !self.failed && !stored.link.same_content(&shown.link)) {
            Some(changed) => {
                self.drafts.insert(0, changed);
                None
            }
            None => Some(shown),
        }
    }

    /// After an edit of `earlier` went to a new key. It stays unless `link` is this tab's own sequel to it, or more
    /// work on the same program. A tab that still shows it then finds its key gone, and trusts its address.
    fn leave(&mut self, earlier: Draft, link: &Link) {
        let is_more_work = match (&earlier.link.sitting, &link.sitting) {
            (Some(old), Some(new)) => old.text == new.text,
            (None, None) => earlier.link.request() == link.request() && earlier.link.written.is_none(),
            _ => false,
        };
        let is_superseded = self.inherited == Some(earlier.id) || is_more_work;
        if is_superseded && !self.failed {
            self.storage.set(&key(earlier.id), None);
        } else {
            self.drafts.insert(self.drafts.partition_point(|newer| newer.saved > earlier.saved), earlier);
        }
    }

    fn unused_id(&self, from: u64) -> u64 {
        let is_used = |id| self.current == Some(id) || self.get(id).is_some() || self.storage.get(&key(id)).is_some();
        (from..).find(|&id| !is_used(id)).unwrap_or(from)
    }

    /// This page's drafts and those that other tabs have saved since, each once, newest first.
    pub(super) fn everything(&self) -> Vec<Draft> {
        let mut drafts = [load_all(&*self.storage), self.drafts.clone()].concat();
        sort_newest_first(&mut drafts);
        let mut seen = Seen::default();
        drafts.retain(|draft| seen.insert(draft.content()));
        drafts
    }

    /// Adds those of `drafts` that are not here yet, under new keys.
    pub(super) fn take_in(&mut self, drafts: Vec<Draft>, now: u64) -> Intake {
        let mut seen = Seen::default();
        seen.extend(self.drafts.iter().map(Draft::content));
        let (mut intake, mut next_id) = (Intake::default(), now);
        for mut draft in drafts.into_iter().filter(|draft| seen.insert(draft.content())) {
            // A time in the future would keep it ahead of all that the user types from now on.
            (draft.id, draft.saved) = (self.unused_id(next_id), draft.saved.min(now));
            [Switch::Present, Switch::Embed].into_iter().for_each(|switch| draft.link.set(switch, false));
            next_id = draft.id + 1;
            intake.added += 1;
            intake.unsaved += usize::from(!self.storage.set(&key(draft.id), Some(&draft.value())));
            self.drafts.push(draft);
        }
        sort_newest_first(&mut self.drafts);
        intake
    }

    pub fn forget(&mut self, id: u64) {
        self.storage.set(&key(id), None);
        self.drafts.retain(|draft| draft.id != id);
        self.current = self.current.filter(|&current| current != id);
    }

    /// What is kept beside the drafts, or nothing.
    pub(super) fn setting(&self, key: &str) -> String {
        self.storage.get(key).unwrap_or_default()
    }

    pub(super) fn set_setting(&mut self, key: &str, value: &str) {
        self.storage.set(key, Some(value));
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
    Draft::read(id, &storage.get(&key(id))?).ok()
}

fn load_all(storage: &dyn Storage) -> Vec<Draft> {
    let ids = storage.keys().into_iter().filter_map(|key| key.strip_prefix(KEY_PREFIX)?.parse().ok());
    ids.filter_map(|id| load(storage, id)).collect()
}

fn sort_newest_first(drafts: &mut [Draft]) {
    drafts.sort_by_rank(|draft| u64::MAX - draft.saved);
}
