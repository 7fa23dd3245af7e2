//! Reads a link's fragment. Damage to what someone typed is an error; a way of viewing it that makes no sense is
//! left at its default.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode_str;

use super::{Layout, Link, Record, Scopes, Sitting, Station, Switch, Tab, VERSION, Zoom};
use crate::eval::steps::Turn;
use crate::languages;
use crate::limits::{PAGE_NODES, PROBLEMS, TEXT_BYTES};
use crate::ranking::{Ranking, pair};
use crate::render::Folds;
use crate::syntax::quoted;
use crate::teach::practice::{Mode, Setup};

const MOST_FOLDS: usize = 1_000;

/// A key's value, still percent-encoded.
pub fn field<'a>(fragment: &'a str, key: &str) -> Option<&'a str> {
    let mut pairs = fragment.trim_start_matches('#').split('&').filter_map(|pair| pair.split_once('='));
    pairs.find(|(own, _)| *own == key).map(|(_, value)| value)
}

/// This holds even of a damaged link, which must leave a visitor's draft alone too.
pub fn is_embedded(fragment: &str) -> bool {
    field(fragment, Switch::Embed.key()) == Some("1")
}

impl Link {
    /// Gives `None` for a fragment that is not meant as a link, and the cause for one that is damaged.
    pub fn read(fragment: &str) -> Result<Option<Link>, String> {
        let get = |key: &str| field(fragment, key);
        let number = |key: &str| get(key).and_then(|digits| digits.parse::<u32>().ok());
        if ["v", "lang", "code", "z", "sheet", "zsheet", "derivation", "zderivation"]
            .iter()
            .all(|key| get(key).is_none())
        {
            return Ok(None);
        }
        if let Some(version) = get("v").filter(|_| !number("v").is_some_and(|version| (1..=VERSION).contains(&version)))
        {
            return Err(format!("it has version {}, and this Bigstep reads version {VERSION}", quoted(version)));
        }
        let language = get("lang").map_or(Ok(languages::DEFAULT), languages::find)?;
        let (sheet, written) = (text(fragment, "sheet", "zsheet")?, text(fragment, "derivation", "zderivation")?);
        let code = text(fragment, "code", "z")?.or((sheet.is_some() || written.is_some()).then(String::new));
        let mut link = Link::new(language, &code.ok_or("it holds no program, so it may have been cut short")?);
        let records = text(fragment, "record", "zrecord")?.unwrap_or_default();
        let records = records.lines().take(PROBLEMS).map(Record::read).collect::<Result<_, _>>()?;
        link.sitting = sheet.map(|text| Sitting {
            text,
            station: Station::read(get("problem")),
            is_returned: get("returned") == Some("1"),
            records,
        });
        (link.checks, link.written) = (get("check") == Some("1") || written.is_some(), written);
        if let Some(name) = get("scope") {
            let scopes = Scopes::ALL.into_iter().find(|scopes| scopes.name() == name);
            link.scopes =
                scopes.ok_or_else(|| format!("its scope is {}, not static, dynamic or both", quoted(name)))?;
        }
        link.env = get("env").map(unescape).transpose()?.unwrap_or_default();
        link.rules = text(fragment, "rules", "zrules")?;
        link.work = text(fragment, "work", "zwork")?
            .map_or_else(Vec::new, |work| work.split('\n').map(str::to_owned).collect());
        link.semantics = get("semantics").and_then(|name| unescape(name).ok());
        link.turns = get("path").unwrap_or("").split('.').filter_map(turn).take(MOST_FOLDS).collect();
        link.turns.sort_by_rank(|turn| pair(turn.step, turn.option));
        link.step = number("step");
        link.max_nodes = number("max").map_or(link.max_nodes, |nodes| (nodes as usize).clamp(1, PAGE_NODES));
        link.tab = Tab::ALL.into_iter().find(|tab| get("tab") == Some(tab.name())).unwrap_or_default();
        link.zoom = match number("zoom") {
            Some(percent) => Zoom::scale(percent as f32 / 100.0),
            None if get("zoom") == Some("fit") => Zoom::Fit,
            None => Zoom::Auto,
        };
        link.pan =
            get("pan").and_then(|pan| pan.split_once('.')).and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]));
        link.layout = Layout::ALL.into_iter().find(|layout| get("layout") == Some(layout.name()));
        Switch::ALL.into_iter().for_each(|switch| link.set(switch, get(switch.key()) == Some("1")));
        link.selected = number("node").map(|node| (0, node)).or(number("node2").map(|node| (1, node)));
        link.folds = ["", "2"].map(|suffix| {
            let get = |key: &str| get(&format!("{key}{suffix}"));
            let nodes = |key| {
                let mut nodes = BTreeSet::new();
                nodes.extend(
                    get(key).unwrap_or("").split('.').filter_map(|node| node.parse::<u32>().ok()).take(MOST_FOLDS),
                );
                nodes
            };
            Folds { closed: nodes("fold"), opened: nodes("open"), unfolded: get("unfold") == Some("1") }
        });
        link.practice =
            Mode::ALL.into_iter().find(|mode| !link.checks && get("practice") == Some(mode.name())).map(|mode| {
                let default = Setup::default();
                Setup {
                    mode,
                    blanks: number("blanks").unwrap_or(default.blanks),
                    seed: number("seed").unwrap_or(default.seed),
                }
            });
        Ok(Some(link))
    }
}

/// `3-2` is the second of the possible third steps.
fn turn(text: &str) -> Option<Turn> {
    let (step, option) = text.split_once('-')?;
    let [step, option] = [step, option].map(|digits| digits.parse::<u32>().ok()?.checked_sub(1));
    Some(Turn { step: step?, option: option? })
}

fn text(fragment: &str, key: &str, packed_key: &str) -> Result<Option<String>, String> {
    match field(fragment, key) {
        Some(plain) => unescape(plain).map(Some),
        None => field(fragment, packed_key).map(unpack).transpose(),
    }
}

pub(super) fn unescape(text: &str) -> Result<String, String> {
    let is_whole =
        |after: &str| after.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
    let decoded = percent_decode_str(text).decode_utf8().ok().filter(|_| text.split('%').skip(1).all(is_whole));
    decoded.map(String::from).ok_or_else(|| "its percent-encoding is broken (write `%` itself as `%25`)".to_owned())
}

fn unpack(text: &str) -> Result<String, String> {
    const BROKEN: &str = "its compressed text is incomplete or changed";
    let packed = URL_SAFE_NO_PAD.decode(unescape(text)?.trim_end_matches('=')).map_err(|_| BROKEN)?;
    let too_large = || format!("its content inflates past the size limit of {} KB", TEXT_BYTES / 1024);
    match decompress_to_vec_with_limit(&packed, TEXT_BYTES + 1) {
        Ok(bytes) if bytes.len() > TEXT_BYTES => Err(too_large()),
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| BROKEN.to_owned()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(BROKEN.to_owned()),
    }
}
