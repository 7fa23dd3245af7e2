//! Writes a link's fragment.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Link, Record, Scopes, Sitting, Switch, Tab, VERSION, Zoom};
use crate::limits::{DEFAULT_NODES, TEXT_BYTES};
use crate::rules::Scope;

/// Brackets, `*` and `~` are legal in a URL, but chat and Markdown take them for their own.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// A text stays readable in the link unless compressing it saves this many characters, and a quarter.
const WORTH_COMPRESSING: usize = 100;

impl Link {
    /// The text after `#`, with long texts compressed.
    pub fn fragment(&self) -> String {
        self.write(&|key, packed_key, text| {
            let plain = escape(text);
            let packed = (plain.len() > WORTH_COMPRESSING && text.len() <= TEXT_BYTES).then(|| pack(text));
            match packed.filter(|packed| plain.len() > packed.len() + WORTH_COMPRESSING.max(plain.len() / 4)) {
                Some(packed) => format!("{packed_key}={packed}"),
                None => format!("{key}={plain}"),
            }
        })
    }

    /// The same with nothing compressed, which is quick enough for every keystroke.
    pub fn plain_fragment(&self) -> String {
        self.write(&|key, _, text| format!("{key}={}", escape(text)))
    }

    fn write(&self, text_field: &dyn Fn(&str, &str, &str) -> String) -> String {
        let mut fields = vec![format!("v={VERSION}"), format!("lang={}", self.language.id)];
        let mut add = |key: &str, value: Option<String>| fields.extend(value.map(|value| format!("{key}={value}")));
        add("scope", (self.scopes != Scopes::One(Scope::Static)).then(|| self.scopes.name().to_owned()));
        add("semantics", self.semantics.as_deref().map(escape));
        let turns: Vec<String> =
            self.turns.iter().map(|turn| format!("{}-{}", turn.step + 1, turn.option + 1)).collect();
        add("path", (!turns.is_empty()).then(|| turns.join(".")));
        add("env", (!self.env.is_empty()).then(|| escape(&self.env)));
        add("step", self.step.map(|step| step.to_string()));
        add("max", (self.max_nodes != DEFAULT_NODES).then(|| self.max_nodes.to_string()));
        add("tab", (self.tab != Tab::Tree).then(|| self.tab.name().to_owned()));
        add(
            "zoom",
            match self.zoom {
                Zoom::Auto => None,
                Zoom::Fit => Some("fit".to_owned()),
                Zoom::Percent(percent) => Some(percent.to_string()),
            },
        );
        add("layout", self.layout.map(|layout| layout.name().to_owned()));
        add("pan", self.pan.map(|[x, y]| format!("{x}.{y}")));
        Switch::ALL.into_iter().for_each(|switch| add(switch.key(), self.is_on(switch).then(|| "1".to_owned())));
        for (tree, (folds, suffix)) in self.folds.iter().zip(["", "2"]).enumerate() {
            add(
                &format!("node{suffix}"),
                self.selected.filter(|(own, _)| *own == tree).map(|(_, node)| node.to_string()),
            );
            add(&format!("fold{suffix}"), list(&folds.closed));
            add(&format!("open{suffix}"), list(&folds.opened));
            add(&format!("unfold{suffix}"), folds.unfolded.then(|| "1".to_owned()));
        }
        add("practice", self.practice.map(|setup| setup.mode.name().to_owned()));
        add("blanks", self.practice.map(|setup| setup.blanks.to_string()));
        add("seed", self.practice.map(|setup| setup.seed.to_string()));
        add("check", self.checks.then(|| "1".to_owned()));
        if let Some(Sitting { text, station, is_returned, records }) = &self.sitting {
            let lines: Vec<String> = records.iter().map(Record::line).collect();
            fields.push(format!("problem={}", station.value()));
            fields.extend(is_returned.then(|| "returned=1".to_owned()));
            fields.extend((!lines.is_empty()).then(|| text_field("record", "zrecord", &lines.join("\n"))));
            fields.push(text_field("sheet", "zsheet", text));
        }
        fields.extend(self.written.as_ref().map(|text| text_field("derivation", "zderivation", text)));
        fields.extend((!self.work.is_empty()).then(|| text_field("work", "zwork", &self.work.join("\n"))));
        fields.extend(self.rules.as_ref().map(|rules| text_field("rules", "zrules", rules)));
        fields.push(text_field("code", "z", &self.code));
        fields.join("&")
    }
}

fn list(nodes: &BTreeSet<u32>) -> Option<String> {
    (!nodes.is_empty()).then(|| nodes.iter().map(u32::to_string).collect::<Vec<_>>().join("."))
}

pub(super) fn escape(text: &str) -> String {
    // Punctuation at the very end of a link would be taken for the end of a sentence.
    let (body, end) = text.split_at(text.trim_end_matches(['-', '.', '_']).len());
    format!("{}{}", utf8_percent_encode(body, ESCAPED), utf8_percent_encode(end, NON_ALPHANUMERIC))
}

fn pack(text: &str) -> String {
    escape(&URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 6)))
}
