//! Runs the `bigstep` command, and the real compilers on what it exports.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use bigstep::export::{Format, export};
use bigstep::render::Document;

pub const TYPESET: [Format; 3] = [Format::Latex, Format::Typst, Format::Svg];

const COMPILE_TYPST: &str = "import sys, typst
_, warnings = typst.compile_with_warnings('in.typ', output='in.pdf', ignore_system_fonts=True)
sys.exit('; '.join(warning.message for warning in warnings) or None)";

/// An empty folder, which stays after the test for a look at the pages.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Printed {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

/// Runs `bigstep` in a folder that holds `files`.
pub fn bigstep(name: &str, arguments: &str, files: &[(&str, &str)]) -> Printed {
    let folder = folder(name);
    files.iter().for_each(|(file, text)| fs::write(folder.join(file), text).unwrap());
    let Output { status, stdout, stderr } =
        Command::new(env!("CARGO_BIN_EXE_bigstep")).args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Printed { status: status.code().unwrap(), out: text(stdout), errors: text(stderr) }
}

pub fn run(folder: &Path, tool: &str, arguments: &[&str]) -> String {
    let output = Command::new(tool).args(arguments).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {tool} ({error}); run scripts/setup/typesetters"));
    let [out, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{tool} failed in {}:\n{out}{errors}", folder.display());
    out.into_owned()
}

/// Gives the folder that holds `in.pdf`.
pub fn to_pdf(name: &str, source: &str, format: Format) -> PathBuf {
    let folder = folder(&format!("{name}-{}", format.name()));
    fs::write(folder.join("in").with_extension(format.extension()), source).unwrap();
    match format {
        Format::Latex => {
            run(&folder, "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "in.tex"]);
            let log = String::from_utf8_lossy(&fs::read(folder.join("in.log")).unwrap()).into_owned();
            for flaw in ["Missing character", "Font Warning", "Overfull \\hbox", "pk>"] {
                assert!(!log.contains(flaw), "the log in {} has `{flaw}`", folder.display());
            }
        }
        Format::Typst => {
            let python = std::env::var("BIGSTEP_PYTHON")
                .expect("BIGSTEP_PYTHON must name a Python with typst; run `scripts/with-typst cargo test`");
            run(&folder, &python, &["-c", COMPILE_TYPST]);
        }
        Format::Svg => drop(run(&folder, "rsvg-convert", &["--format=pdf", "--output=in.pdf", "in.svg"])),
        Format::Text => unreachable!("text needs no compiler"),
    }
    folder
}

/// The one page that a file compiles to.
pub struct Page {
    format: Format,
    /// With no white space, which PDF does not keep reliably.
    text: String,
    /// In points.
    pub size: [f32; 2],
}

impl Page {
    pub fn of(name: &str, document: &Document, format: Format) -> Page {
        Page::compile(name, &export(document, format, &[]).unwrap(), format)
    }

    pub fn compile(name: &str, source: &str, format: Format) -> Page {
        let folder = to_pdf(name, source, format);
        let info = run(&folder, "pdfinfo", &["in.pdf"]);
        let field = |name| info.lines().find_map(|line| line.strip_prefix(name)).unwrap().split_whitespace();
        assert_eq!(field("Pages:").next(), Some("1"));
        let sides: Vec<f32> = field("Page size:").filter_map(|word| word.parse().ok()).collect();
        let text = squeezed(&run(&folder, "pdftotext", &["-raw", "in.pdf", "-"]));
        Page { format, text, size: [sides[0], sides[1]] }
    }

    pub fn count(&self, text: &str) -> usize {
        self.text.matches(&squeezed(text)).count()
    }

    #[track_caller]
    pub fn must_show(&self, texts: &[&str]) {
        for text in texts {
            assert!(self.count(text) > 0, "{} lacks `{text}`:\n{}", self.format.title(), self.text);
        }
    }
}

/// TeX builds `å` from two glyphs and curls apostrophes, and that is how they come back.
pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().replace("a\u{30a}", "å").replace("˚a", "å").replace('’', "'")
}
