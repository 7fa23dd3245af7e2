//! "Your programs" as a file: a heading with the version, one stored draft a line, and a last line that shows that
//! the file is whole.

use super::{Action, Draft, Menu, Notice, Playground};
use crate::limits::{BACKUP_BYTES, BACKUP_PROGRAMS, counted, grouped};
use crate::syntax::quoted;

const HEADING: &str = "# Bigstep programs, version ";
const VERSION: &str = "1";
const END: &str = "# End";

pub(super) fn is_backup(text: &str) -> bool {
    text.starts_with(HEADING)
}

/// What could be read of a file.
#[derive(Default)]
struct Contents {
    drafts: Vec<Draft>,
    /// Why the rest could not, in the order of the lines.
    faults: Vec<String>,
}

fn read(text: &str) -> Result<Contents, String> {
    let too_large = || format!("it is past the size limit of {} MB", BACKUP_BYTES >> 20);
    if text.len() > BACKUP_BYTES {
        return Err(too_large());
    }
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let version = lines.next().and_then(|(_, heading)| heading.strip_prefix(HEADING)).unwrap_or_default();
    if version != VERSION {
        return Err(format!("it has version {}, and this Bigstep reads version {VERSION}", quoted(version)));
    }
    let last = lines.clone().last();
    let (mut contents, mut inflated) = (Contents::default(), 0);
    // The last line is either the end mark, or a program of which a part may be missing.
    for (number, line) in lines.take_while(|&line| Some(line) != last) {
        if contents.drafts.len() + contents.faults.len() == BACKUP_PROGRAMS {
            return Err(format!("it is past the limit of {} programs", grouped(BACKUP_PROGRAMS)));
        }
        match Draft::read(0, line) {
            Ok(draft) => {
                inflated += draft.text_bytes();
                contents.drafts.push(draft);
            }
            Err(cause) => contents.faults.push(format!("Line {number} is damaged: {cause}.")),
        }
        if inflated > BACKUP_BYTES {
            return Err(too_large());
        }
    }
    let (number, line) = last.unwrap_or((1, ""));
    contents.faults.extend((line != END).then(|| format!("The file is cut short at line {number}.")));
    Ok(contents)
}

impl Playground {
    /// The text of a file that holds all the user's programs. [`Action::OpenFile`] reads it back.
    pub fn backup(&self) -> String {
        let lines: String = self.shelf.everything().iter().map(|draft| draft.value() + "\n").collect();
        format!("{HEADING}{VERSION}\n{lines}{END}\n")
    }

    /// Adds the file's programs to the shelf. What is there, and what is on the page, stays.
    pub(super) fn open_backup(&mut self, text: &str, now: u64) {
        let contents = if self.is_embedded() { Err("an embedded page keeps none".to_owned()) } else { read(text) };
        self.notice = Some(match contents {
            Ok(contents) => self.shelve(contents, now),
            Err(cause) => Notice {
                text: format!("This file of programs cannot be opened: {cause}."),
                offer: None,
                is_error: true,
            },
        });
    }

    fn shelve(&mut self, Contents { drafts, faults }: Contents, now: u64) -> Notice {
        let in_file = drafts.len();
        let intake = self.shelf.take_in(drafts, now);
        let mut sentences = vec![format!("Added {} to Your programs.", counted(intake.added, "program"))];
        if intake.added < in_file {
            sentences.push(format!("You already had {}.", grouped(in_file - intake.added)));
        }
        if intake.unsaved > 0 {
            sentences.push(format!("This browser will not save {}, so keep the file.", grouped(intake.unsaved)));
        }
        sentences.extend(faults.first().cloned());
        if faults.len() > 1 {
            sentences.push(format!("{} could not be read either.", counted(faults.len() - 1, "more line")));
        }
        Notice {
            text: sentences.join(" "),
            offer: (in_file > 0).then_some(("Show them", Action::ShowMenu(Some(Menu::Examples)))),
            is_error: intake.unsaved > 0 || !faults.is_empty(),
        }
    }
}
