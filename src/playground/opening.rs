//! Puts another program on the page. What the user typed is on the shelf already, so none of this can destroy it.

use super::backup::is_backup;
use super::start_state::StartState;
use super::workspace::{self, Workspace};
use super::{Action, NoStorage, Notice, Playground, Shelf, Storage, Subject};
use crate::explain::sentence;
use crate::languages::{self, Language};
use crate::link::{self, Link, Switch, Tab};
use crate::syntax::{Place, quoted, within_size};

fn first_example(language: &'static Language) -> Link {
    language.examples().first().map_or_else(|| Link::new(language, ""), |example| Link::of_example(language, example))
}

impl Playground {
    /// `remembered` is the draft that this tab made and showed before a reload. It may be newer than the address.
    pub fn start(fragment: &str, storage: Box<dyn Storage>, remembered: Option<u64>) -> Playground {
        let mut shelf = Shelf::open(if link::is_embedded(fragment) { Box::new(NoStorage) } else { storage });
        shelf.inherited = remembered;
        let mut playground = Playground {
            link: first_example(languages::DEFAULT),
            workspace: Workspace::read(&shelf.setting(workspace::KEY)),
            shelf,
            results: None,
            error: None,
            rule_sets: Vec::new(),
            session: None,
            menu: None,
            subject: Subject::Tree,
            notice: None,
            receipt: None,
            gap: None,
            playing: false,
            follow: 0,
            set_aside: Vec::new(),
            start_state: StartState::default(),
            shares_work: false,
            runner: None,
            seeks_parting: false,
            is_downloading: false,
            trace: None,
            semantics: Vec::new(),
            desk: None,
            worksheet: None,
            last_setup: Default::default(),
        };
        playground.link.set(Switch::Embed, link::is_embedded(fragment));
        let read = Link::read(fragment);
        let is_behind = |link: &Link| {
            remembered.and_then(|id| playground.shelf.get(id)).is_some_and(|draft| !draft.link.same_content(link))
        };
        let newest = playground.shelf.drafts.first().map(|draft| draft.id);
        match (&read, newest) {
            // After a crash: the draft may be what caused it, so it is offered but not run.
            _ if link::field(fragment, "safe").is_some() => playground.show(playground.link.clone()),
            (Ok(Some(link)), _) if is_behind(link) => playground.open_draft(remembered.unwrap_or_default()),
            (Ok(Some(link)), _) => playground.show(link.clone()),
            (_, Some(newest)) => {
                playground.open_draft(newest);
                playground.announce_resumed_work();
            }
            (_, None) => playground.restart(),
        }
        if let Err(cause) = read {
            playground.report_damage(&cause);
        }
        playground
    }

    pub(super) fn open_link(&mut self, fragment: &str) {
        match Link::read(fragment) {
            Ok(Some(link)) => self.show(link),
            Ok(None) => {}
            Err(cause) => self.report_damage(&cause),
        }
    }

    pub(super) fn open_file(&mut self, file: Result<String, String>, now: u64) {
        if let Some(backup) = file.as_ref().ok().filter(|text| is_backup(text)) {
            return self.open_backup(backup, now);
        }
        let text = file.map_err(|name| format!("the file {} could not be read", quoted(&name)));
        match text.and_then(|text| within_size(&text, "file").map(|()| text).map_err(|error| error.message)) {
            Ok(text) if crate::files::is_language_file(&text) => self.open_language_file(text, now),
            Ok(text) if crate::worksheet::is_worksheet(&text) => self.edit_worksheet(&text, now),
            Ok(text) if self.link.checks => {
                self.shelf.current = self.shelf.current.filter(|_| self.link.written.is_none());
                self.set_written(text, now);
            }
            Ok(text) => {
                self.leave_worksheet();
                self.shelf.current = None;
                self.edit(Place::Program, text, now);
            }
            Err(cause) => self.notice = Some(Notice { text: sentence(&cause), offer: None, is_error: true }),
        }
    }

    fn report_damage(&mut self, cause: &str) {
        self.notice = Some(Notice {
            text: format!("This link is damaged and cannot be opened: {cause}."),
            offer: None,
            is_error: true,
        });
    }

    /// Shows a link. If it holds something else than the user's latest program, offers the way back.
    pub(super) fn show(&mut self, link: Link) {
        if link.is_on(Switch::Embed) {
            self.shelf.detach();
        }
        if let [id, ref others @ ..] = self.earlier_sittings(&link)[..] {
            self.open_draft(id);
            let offer = Some(("Start afresh", Action::Restore(Box::new(link))));
            let more = if others.is_empty() {
                ""
            } else {
                " Examples has other work on it, from another tab or an earlier start."
            };
            self.notice = Some(Notice {
                text: format!("Resumed your saved work on this worksheet.{more}"),
                offer,
                is_error: false,
            });
            return;
        }
        let left =
            self.shelf.current.or(self.shelf.drafts.first().map(|draft| draft.id).filter(|_| self.results.is_none()));
        self.shelf.current =
            self.shelf.drafts.iter().find(|draft| draft.link.same_content(&link)).map(|draft| draft.id);
        self.notice = left.filter(|_| self.shelf.current.is_none()).map(|id| Notice {
            text: "What you typed is kept, under Examples.".to_owned(),
            offer: Some(("Back to your program", Action::OpenDraft(id))),
            is_error: false,
        });
        self.replace(link);
    }

    pub(super) fn replace(&mut self, link: Link) {
        let language = self.link.language;
        (self.link, self.playing, self.desk) = (link, false, None);
        self.read_worksheet();
        self.resume_written();
        if self.link.language != language {
            self.rule_sets.clear();
        }
        self.start_state = StartState::of(&self.link);
        self.restart();
    }

    pub(super) fn open_draft(&mut self, id: u64) {
        let Some(mut link) = self.shelf.get(id).map(|draft| draft.link.clone()) else { return };
        link.set(Switch::Present, self.is_presenting());
        (self.shelf.current, self.notice) = (Some(id), None);
        self.replace(link);
    }

    pub(super) fn forget(&mut self, id: u64) {
        let Some(link) = self.shelf.get(id).map(|draft| draft.link.clone()) else { return };
        self.shelf.forget(id);
        self.offer_undo("The program is forgotten.", link);
    }

    pub(super) fn offer_undo(&mut self, text: &str, link: Link) {
        let offer = Some(("Bring it back", Action::Restore(Box::new(link))));
        self.notice = Some(Notice { text: text.to_owned(), offer, is_error: false });
    }

    pub(super) fn restore(&mut self, link: Link, now: u64) {
        self.shelf.current =
            self.shelf.current.filter(|_| link.request() == self.link.request() && !self.link.has_work());
        self.notice = None;
        self.replace(link);
        self.keep(now);
    }

    pub(super) fn open_example(&mut self, language: &'static Language, index: usize) {
        let Some(example) = language.all_examples().into_iter().nth(index) else { return };
        let mut link = Link::of_example(language, &example).with_switches_of(&self.link);
        (link.practice, link.checks) = (self.link.practice, self.link.checks);
        if example.semantics().is_none() && !example.changes_rules() && language == self.link.language {
            link.set_semantics(self.link.semantics().map(str::to_owned));
        }
        link.set_layout(self.link.layout());
        link.step = self.is_presenting().then_some(1);
        // A comparison, or a scope that the user chose, lasts unless the example is about the other one.
        if self.link.scopes == link::Scopes::Both
            || (example.gives_dynamic.is_some()
                && example.scope == crate::rules::Scope::Static
                && !example.changes_rules())
        {
            link.scopes = self.link.scopes;
        }
        link.tab = if example.changes_rules() { Tab::Rules } else { self.link.tab };
        self.show(link);
    }

    /// The text stays, unless it is just an example of the old language.
    pub(super) fn set_language(&mut self, language: &'static Language, now: u64) {
        let old = self.link.language;
        if language == old {
            return;
        }
        let examples = if self.link.semantics().is_some() { old.all_examples() } else { old.examples_and_extensions() };
        if examples.iter().any(|example| Link::of_example(old, example).same_content(&self.link))
            && self.shelf.current.is_none()
        {
            return self.open_example(language, 0);
        }
        let (had_rules, old_name) = (self.link.rules.is_some(), self.language_name().to_owned());
        if had_rules || self.link.written.is_some() || self.start_stays_behind(language) {
            // These belong to the old language, so its draft stays as it is and the text goes on in a new one.
            self.shelf.keep(&self.link, now);
            self.shelf.current = None;
        }
        self.put_rules_aside();
        let about_start = self.fit_start_to_language(language);
        self.link.language = language;
        self.link.set_semantics(None);
        self.rule_sets.clear();
        self.take_rules_back();
        self.edited(now);
        self.notice = self.notice.take().or(about_start);
        if had_rules {
            let text = format!("Your rules for {old_name} are kept, under Examples.");
            self.notice =
                Some(Notice { text, offer: Some(("Back to them", Action::SetLanguage(old))), is_error: false });
        }
    }

    pub(super) fn put_rules_aside(&mut self) {
        let id = self.link.language.id;
        self.set_aside.retain(|(own, _)| *own != id);
        self.set_aside.extend(self.link.rules.take().map(|rules| (id, rules)));
    }

    pub(super) fn take_rules_back(&mut self) {
        let aside = self.set_aside.iter().position(|(id, _)| *id == self.link.language.id);
        self.link.rules = aside.map(|index| self.set_aside.remove(index).1);
    }
}
