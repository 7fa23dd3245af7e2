//! The rule sets that were last read, so that an edit of the program does not read them again.

use std::cell::RefCell;

use crate::rules::{RuleSet, Scope};
use crate::syntax::Diagnostic;

/// Both scopes of an edited file, of its original, and of the language that it extends.
const KEPT: usize = 6;

struct Read {
    language: &'static str,
    edited: Option<String>,
    scope: Scope,
    rules: RuleSet,
}

thread_local! {
    /// The last used is last.
    static RECENT: RefCell<Vec<Read>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn or_read(
    language: &'static str,
    edited: Option<&str>,
    scope: Scope,
    read: impl FnOnce() -> Result<RuleSet, Diagnostic>,
) -> Result<RuleSet, Diagnostic> {
    let is_it = |it: &Read| (it.language, it.edited.as_deref(), it.scope) == (language, edited, scope);
    let known = RECENT.with_borrow_mut(|recent| recent.iter().position(is_it).map(|index| recent.remove(index)));
    let entry = known
        .map_or_else(|| read().map(|rules| Read { language, edited: edited.map(str::to_owned), scope, rules }), Ok)?;
    let rules = entry.rules.clone();
    RECENT.with_borrow_mut(|recent| {
        recent.drain(..recent.len().saturating_sub(KEPT - 1));
        recent.push(entry);
    });
    Ok(rules)
}

#[cfg(test)]
mod tests {
    use super::or_read;
    use crate::languages::DEFAULT;
    use crate::rules::Scope;

    #[test]
    fn a_file_is_read_again_only_when_its_text_changes() {
        let (rules, mut readings) = (DEFAULT.rule_set(None, Scope::Static), 0);
        for text in ["one", "one", "two", "one"] {
            let read = || {
                readings += 1;
                rules.clone()
            };
            or_read("test", Some(text), Scope::Static, read).unwrap();
        }
        assert_eq!(readings, 2);
    }
}
