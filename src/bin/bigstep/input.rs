//! Reads the files that the command line names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bigstep::derivation::Request;
use bigstep::languages;
use bigstep::languages::Language;
use bigstep::limits::TEXT_BYTES;
use bigstep::syntax::decode::decode;

use crate::arguments::Derive;

/// Enough to tell that a text is past the limit, in any encoding, without reading an endless stream.
const MOST_READ: u64 = 4 * TEXT_BYTES as u64;

pub fn request(arguments: &Derive) -> Result<Request, String> {
    let request = Request {
        language: language(arguments.lang.as_deref())?,
        scope: arguments.scope.into(),
        rules: arguments.rules.as_deref().map(read).transpose()?,
        code: read(arguments.file.as_deref().unwrap_or(Path::new("-")))?,
        env: arguments.env.clone(),
        max_nodes: usize::try_from(arguments.max_nodes).unwrap_or(usize::MAX),
    };
    match &arguments.semantics {
        Some(name) => request.with_semantics(name),
        None => Ok(request),
    }
}

pub fn language(id: Option<&str>) -> Result<&'static Language, String> {
    id.map_or(Ok(&languages::FILE), languages::find)
}

pub fn read(path: &Path) -> Result<String, String> {
    bytes(path).map(|bytes| decode(&bytes))
}

/// A program's lexer refuses what a wrong guess at its encoding makes of it, but nothing refuses prose.
pub fn read_prose(path: &Path) -> Result<String, String> {
    let bytes = bytes(path)?;
    if std::str::from_utf8(&bytes).is_err() && !bytes.contains(&0) {
        crate::warn(
            "note: this file is not UTF-8, and is read as Western European text; if letters come out wrong, save it as UTF-8",
        );
    }
    Ok(decode(&bytes))
}

fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let read = source.and_then(|source| source.take(MOST_READ).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| format!("cannot read {}: {error}", path.display()))
}
