//! The root component. It owns the playground, and gives its runs their slices of time.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use gloo::utils::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::address::{AddressBar, Entry};
use super::effects::{self, Effect};
use super::library::Library;
use super::storage::LocalStorage;
use super::view::{Page, Printout, PrintoutProps, page};
use super::{address, events, glue, printing};
use crate::explain::sentence;
use crate::languages::download;
use crate::playground::authoring::Author;
use crate::playground::checking::{Desk, Write};
use crate::playground::keys::Keymap;
use crate::playground::screen::Screen;
use crate::playground::screen::easel::Easel;
use crate::playground::trace::Route;
use crate::playground::worksheets::Sit;
use crate::playground::workspace::Arrange;
use crate::playground::{Action, Notice, Playground, Subject, Task};

/// In milliseconds.
const PLAY_BEAT: u32 = 1100;
const PROGRESS_BEAT: u64 = 250;

pub enum Message {
    Act(Action),
    Do(Effect),
    AddressEdited,
    AddressMayChange,
    Slice,
    Arrange(Arrange),
    Author(Author),
    Take(Route),
    /// Enter in a blank.
    Submit(usize),
    Write(Write),
    Sit(Sit),
    /// The language files have come, or failed to.
    Downloaded,
    /// The width that a tree may have.
    Room(f32),
    Print(Subject),
    /// With its key, or without.
    PrintWorksheet(bool),
    BeforePrint,
    AfterPrint,
}

#[derive(Clone, PartialEq)]
pub struct Dispatch(Callback<Message>);

impl Dispatch {
    pub fn send(&self, message: Message) {
        self.0.emit(message);
    }

    pub fn act(&self, action: Action) {
        self.send(Message::Act(action));
    }

    pub fn callback<Event>(&self, message: impl Fn(Event) -> Message + 'static) -> Callback<Event> {
        self.0.reform(message)
    }
}

pub struct App {
    playground: Playground,
    screen: Screen,
    easel: Easel,
    dispatch: Dispatch,
    /// Asks for the next slice. At most one request is out at a time.
    slice: Closure<dyn Fn()>,
    slice_is_due: bool,
    drawn_at: u64,
    beat: Option<Interval>,
    address: AddressBar,
    library: Library,
    /// While the browser prints.
    printout: Option<PrintoutProps>,
    /// The element to focus once it is drawn.
    focus: Option<String>,
    /// What had the focus at the last action. If drawing removes it, the focus goes to the tree.
    focused: Option<Element>,
    /// A key must be claimed while its event lasts, which is before a message would arrive.
    keymap: Rc<Cell<Keymap>>,
    _listeners: Vec<EventListener>,
}

impl App {
    /// Returns whether the run is still going.
    fn work(&mut self) -> bool {
        if download::was_missed() {
            self.playground.await_download();
            self.library.fetch(&self.dispatch);
        } else if self.playground.link.sitting.is_some() {
            // Any of a worksheet's problems may need a file.
            self.library.fetch_once(&self.dispatch);
        }
        let more = glue::for_one_slice(&mut || self.playground.work());
        if more && !std::mem::replace(&mut self.slice_is_due, true) {
            glue::next_task(self.slice.as_ref());
        }
        more
    }

    fn act(&mut self, action: Action) {
        let (menu, was_presenting) = (self.playground.menu, self.playground.is_presenting());
        let focus = effects::focus_after(&action, &self.playground);
        let turns_page = action.opens_another() && !self.playground.is_embedded();
        if turns_page {
            self.address.write(&mut self.playground, Entry::Same);
        }
        let was_finished = self.playground.is_finished();
        self.playground.apply(action, glue::now());
        let has_just_finished = !was_finished && self.playground.is_finished() && self.playground.problem().is_some();
        let focus = has_just_finished.then(|| "#next-problem".to_owned()).or(focus);
        if turns_page {
            self.address.write(&mut self.playground, Entry::New);
        }
        self.focused = document().active_element().filter(|_| !self.playground.is_presenting());
        self.focus = focus.or_else(|| effects::focus_after_closing(menu, &self.playground)).or(self.focus.take());
        if self.playground.is_presenting() != was_presenting {
            glue::set_fullscreen(!was_presenting);
        }
        if self.playground.playing != self.beat.is_some() {
            let dispatch = self.dispatch.clone();
            self.beat = self.playground.playing.then(|| Interval::new(PLAY_BEAT, move || dispatch.act(Action::Tick)));
        }
        self.work();
    }

    fn print(&mut self, printout: Result<PrintoutProps, String>) {
        match printout {
            Ok(printout) => {
                self.printout = Some(printout);
                glue::print_soon();
            }
            Err(refusal) => {
                self.playground.notice = Some(Notice { text: sentence(&refusal), offer: None, is_error: true })
            }
        }
    }

    /// `keeps_trees` spares the work of setting trees that a run is about to replace.
    fn redraw(&mut self, keeps_trees: bool) {
        let is_waiting =
            self.playground.is_running() && !self.playground.is_exercise() && !self.playground.shows_overview();
        self.screen = match is_waiting && (keeps_trees || self.playground.results.is_none()) {
            true => self.playground.screen_keeping(std::mem::take(&mut self.screen)),
            false => self.playground.screen_on(&mut self.easel),
        };
        self.keymap.set(self.playground.keymap());
        self.drawn_at = glue::now();
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let dispatch = Dispatch(context.link().callback(|message| message));
        let playground = Playground::start(&address::fragment(), Box::new(LocalStorage), address::remembered_draft());
        let (on_slice, keymap) = (dispatch.clone(), Rc::new(Cell::new(playground.keymap())));
        let mut app = App {
            address: AddressBar::showing(&playground),
            playground,
            screen: Screen::default(),
            easel: Easel::with_room(
                window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or_default() as f32
            ),
            slice: Closure::new(move || on_slice.send(Message::Slice)),
            slice_is_due: false,
            drawn_at: 0,
            beat: None,
            library: Library::default(),
            printout: None,
            focus: None,
            focused: None,
            _listeners: events::listen(&dispatch, keymap.clone()),
            keymap,
            dispatch,
        };
        app.work();
        app.redraw(false);
        app
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let keeps_trees = matches!(message, Message::Slice | Message::Act(Action::Edit(..)));
        match message {
            Message::Act(action) => self
                .library
                .admit(action, self.playground.link.language, &self.dispatch)
                .into_iter()
                .for_each(|action| self.act(action)),
            Message::Author(action) => {
                self.address.write(&mut self.playground, Entry::Same);
                self.playground.author(action, glue::now());
                self.address.write(&mut self.playground, Entry::New);
                self.focused = document().active_element();
                self.work();
            }
            Message::Submit(index) => {
                self.act(Action::Work(Task::Check(index)));
                let next = self.playground.session.iter().flatten().find_map(|session| session.blank_after(index));
                self.focus = next.map(|next| format!("#blank-{next}")).or(self.focus.take());
            }
            Message::Write(action) => {
                let entry = self.playground.desk.as_ref().map(Desk::entry);
                let only_moves = matches!(action, Write::MoveTo(_));
                self.focus = (action == Write::End).then(|| "#check".to_owned());
                self.playground.write(action, glue::now());
                if only_moves && entry == self.playground.desk.as_ref().map(Desk::entry) {
                    return false;
                }
                self.work();
            }
            Message::Sit(action) => {
                let turns_page = !matches!(action, Sit::Add | Sit::Type(_));
                if turns_page {
                    self.address.write(&mut self.playground, Entry::Same);
                }
                self.playground.sit(action, glue::now());
                if turns_page {
                    self.address.write(&mut self.playground, Entry::New);
                    self.focus = Some(effects::WORK.to_owned());
                }
                self.work();
            }
            Message::Take(route) => {
                self.playground.take_route(route, glue::now());
                self.focused = document().active_element();
                self.work();
            }
            Message::Downloaded => {
                let (has_come, waiting) = (self.library.end(), self.library.waiting.take());
                self.playground.end_download(!has_come && (waiting.is_some() || self.playground.is_running()));
                // After a failure, the next try waits for the user.
                download::was_missed();
                waiting.filter(|_| has_come).into_iter().for_each(|action| self.act(action));
                self.work();
            }
            Message::Arrange(action) => self.playground.arrange(action),
            Message::Room(room) => {
                self.easel.set_room(room);
                self.playground.follow += 1;
            }
            Message::Do(effect) => effects::perform(effect, &mut self.playground, &self.dispatch),
            Message::AddressEdited => {
                self.act(Action::OpenLink(address::fragment()));
                self.address = AddressBar::showing(&self.playground);
            }
            Message::AddressMayChange => {
                self.address.resume();
                self.address.follow(&mut self.playground, &self.dispatch);
                return false;
            }
            Message::Print(subject) => {
                let printout = printing::printout(&mut self.playground, subject);
                self.print(printout);
            }
            Message::PrintWorksheet(has_key) => self.print(printing::worksheet(&self.playground, has_key)),
            Message::BeforePrint => {
                let subject = printing::subject_in_view(&self.playground).filter(|_| self.printout.is_none());
                let printout = subject.and_then(|subject| printing::printout(&mut self.playground, subject).ok());
                self.printout = printout.or(self.printout.take());
                return true;
            }
            Message::AfterPrint => return self.printout.take().is_some(),
            Message::Slice => {
                self.slice_is_due = false;
                if self.work() && glue::now() < self.drawn_at + PROGRESS_BEAT {
                    return false;
                }
            }
        }
        self.address.follow(&mut self.playground, &self.dispatch);
        self.redraw(keeps_trees);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let App { playground, screen, easel, dispatch, .. } = self;
        html! {
            <>
                if let Some(printout) = &self.printout {
                    <Printout ..printout.clone() />
                }
                {page(&Page { state: playground, screen, easel, dispatch })}
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        // Until the first run ends, there is no tree to take the focus.
        let awaits_tree = self.playground.is_running() && self.playground.results.is_none();
        let is_lost = self.focused.take_if(|_| !awaits_tree).is_some_and(|element| !element.is_connected());
        let fallback = is_lost.then(|| effects::TREE.to_owned());
        self.focus.take().or(fallback).iter().for_each(|selector| effects::focus(selector));
    }
}
