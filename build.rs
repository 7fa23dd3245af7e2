//! Lists the language files, and gives the page's wasm a stack deep enough to parse the deepest nesting allowed.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const STACK_BYTES: usize = 4 << 20;
const LANGUAGE_FILES: &str = "src/languages/files";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed={LANGUAGE_FILES}");
    let is_page = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    if is_page {
        println!("cargo::rustc-link-arg-bin=page=-zstack-size={STACK_BYTES}");
    }
    let mut paths =
        fs::read_dir(LANGUAGE_FILES)?.map(|entry| entry?.path().canonicalize()).collect::<Result<Vec<_>, _>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rules"));
    paths.sort();
    // The selector lists each course's languages together.
    paths.sort_by_cached_key(|path| {
        fs::read_to_string(path).ok()?.lines().find(|line| line.starts_with("credit ")).map(str::to_owned)
    });
    let (mut languages, mut supplements, mut texts) = (String::new(), String::new(), String::new());
    for path in paths {
        let (id, text) = (path.file_stem().unwrap_or_default().to_string_lossy(), fs::read_to_string(&path)?);
        let declared = |word: &str| {
            let value = text.lines().find_map(|line| line.strip_prefix(word)?.strip_prefix(' '));
            value.map(|value| value.trim().trim_matches('"')).ok_or(format!("{} has no `{word}`", path.display()))
        };
        writeln!(texts, "({id:?}, include_str!({path:?})),")?;
        if let Ok(semantics) = declared("offers") {
            writeln!(supplements, "({id:?}, &{:?}),", semantics.split_whitespace().collect::<Vec<_>>())?;
            continue;
        }
        let (name, course, summary) = (declared("name")?, declared("credit")?, declared("summary")?);
        writeln!(
            languages,
            "Language {{ id: {id:?}, name: {name:?}, course: {course:?}, summary: {summary:?}, ..HOST }},"
        )?;
    }
    let mut source = format!("pub(super) static SHIPPED: &[Language] = &[{languages}];");
    write!(source, "static SUPPLEMENTS: &[(&str, &[&str])] = &[{supplements}];")?;
    if !is_page {
        write!(source, "static TEXTS: &[(&str, &str)] = &[{texts}];")?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("library.rs"), source)?)
}
