//! The example programs of a language, from its `.examples` file.
//!
//! `=== Title` starts an example. Lines of the form `@key value` follow, then the program, and perhaps `@rules`
//! and rules that replace those of the same name, or a whole language file that extends this language.

use std::cell::RefCell;

use crate::rules::Scope;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    pub title: &'static str,
    pub code: &'static str,
    pub env: &'static str,
    /// The scope that the example opens in.
    pub scope: Scope,
    /// The result under static scope, or `stuck`, `diverges` or `limit`. The tests hold every example to it.
    pub gives: &'static str,
    /// The same under dynamic scope, where that differs.
    pub gives_dynamic: Option<&'static str>,
    /// The course text works through this program.
    pub from_course: bool,
    /// Names of rules that the example removes.
    without: &'static str,
    patch: &'static str,
    semantics: Option<&'static str>,
}

pub fn read(file: &'static str) -> Vec<Example> {
    samples(with_lf(file)).into_iter().map(example).collect()
}

/// An example in a text that does not last, such as the user's own language file.
pub(crate) struct Sample<'a> {
    pub title: &'a str,
    pub code: &'a str,
    settings: Vec<(&'a str, &'a str)>,
    patch: &'a str,
}

impl<'a> Sample<'a> {
    /// What follows a key such as `@env`.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.settings.iter().find(|(own, _)| *own == key).map(|(_, value)| *value)
    }
}

pub(crate) fn samples(file: &str) -> Vec<Sample<'_>> {
    const KEYS: [&str; 7] = ["@semantics", "@course", "@env", "@scope", "@gives", "@dynamic", "@without"];
    let starts: Vec<usize> =
        file.match_indices("=== ").map(|(at, _)| at).filter(|&at| at == 0 || file[..at].ends_with('\n')).collect();
    let ends = starts.iter().skip(1).copied().chain([file.len()]);
    let sample = |(start, end): (&usize, usize)| {
        let text = &file[start + "=== ".len()..end];
        let (text, patch) = text.split_once("\n@rules\n").unwrap_or((text, ""));
        let (title, mut rest) = text.split_once('\n').unwrap_or((text, ""));
        let mut settings = Vec::new();
        while let Some((line, after)) = rest
            .split_once('\n')
            .filter(|(line, _)| KEYS.iter().any(|key| line.trim_end().split(' ').next() == Some(key)))
        {
            settings.push(line.trim_end().split_once(' ').unwrap_or((line.trim_end(), "")));
            rest = after;
        }
        Sample { title: title.trim_end(), code: rest.trim_end(), settings, patch: patch.trim() }
    };
    starts.iter().zip(ends).map(sample).collect()
}

/// An example borrows from its file for ever, so a file with CRLF is converted once and kept.
fn with_lf(file: &'static str) -> &'static str {
    thread_local!(static CONVERTED: RefCell<Vec<(&'static str, &'static str)>> = RefCell::default());
    if !file.contains('\r') {
        return file;
    }
    CONVERTED.with_borrow_mut(|converted| {
        converted.iter().find(|(original, _)| *original == file).map(|(_, text)| *text).unwrap_or_else(|| {
            let text: &str = file.replace("\r\n", "\n").leak();
            converted.push((file, text));
            text
        })
    })
}

fn example(sample: Sample<'static>) -> Example {
    Example {
        title: sample.title,
        code: sample.code,
        env: sample.get("@env").unwrap_or_default(),
        scope: sample.get("@scope").and_then(Scope::from_name).unwrap_or_default(),
        gives: sample.get("@gives").unwrap_or_default(),
        gives_dynamic: sample.get("@dynamic"),
        from_course: sample.get("@course").is_some(),
        without: sample.get("@without").unwrap_or_default(),
        patch: sample.patch,
        semantics: sample.get("@semantics"),
    }
}

impl Example {
    /// The semantics that it opens in, if that is not the language's first.
    pub fn semantics(&self) -> Option<&'static str> {
        self.semantics
    }

    pub fn changes_rules(&self) -> bool {
        !self.patch.is_empty()
    }

    pub(super) fn is_extension(&self) -> bool {
        crate::files::is_language_file(self.patch)
    }

    /// The rule file of an example that changes the rules. Changed rules keep their place, and new ones come last.
    pub fn rules(&self, original: &str) -> Option<String> {
        fn label(paragraph: &str) -> Option<&str> {
            paragraph.lines().find(|line| line.starts_with("---")).map(|bar| bar.trim_start_matches(['-', ' ']))
        }
        if self.is_extension() {
            return Some(format!("{}\n", self.patch));
        }
        let original = original.replace("\r\n", "\n");
        let mut paragraphs: Vec<&str> = original.trim_end().split("\n\n").collect();
        paragraphs.retain(|paragraph| {
            label(paragraph).is_none_or(|label| !self.without.split(' ').any(|name| name == label))
        });
        for change in self.patch.split("\n\n") {
            match paragraphs.iter_mut().find(|paragraph| label(change).is_some() && label(paragraph) == label(change)) {
                Some(replaced) => *replaced = change,
                None => paragraphs.push(change),
            }
        }
        self.changes_rules().then(|| paragraphs.join("\n\n") + "\n")
    }
}

#[cfg(test)]
mod tests {
    use super::read;
    use crate::languages::LANGUAGES;

    #[test]
    fn a_file_reads_the_same_with_crlf() {
        for language in LANGUAGES {
            let crlf = language.examples.lines().collect::<Vec<_>>().join("\r\n");
            assert_eq!(read(crlf.leak()), language.examples_and_extensions());
        }
    }
}
