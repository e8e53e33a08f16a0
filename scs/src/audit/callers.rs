//! Which line of the user's own code is behind a call.
//!
//! The compiler names the nearest caller for nothing. Where that is in a library, as in `Iterator::sum`, the
//! stack is walked instead, which needs debug information.

use core::fmt;
use core::panic::Location;
use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};
use std::string::String;
use std::sync::{PoisonError, RwLock};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct SourceLine {
    /// For the report. It may be relative, to the workspace or to the working folder.
    pub(super) file: String,
    pub(super) number: u32,
    /// What tells two files apart: the absolute path, or without debug information the compiler's own.
    path: PathBuf,
}

impl SourceLine {
    fn new(file: &str, number: u32) -> Self {
        Self { file: file.into(), number, path: file.into() }
    }

    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.number == other.number && self.path == other.path
    }
}

impl fmt::Display for SourceLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.number {
            0 => write!(f, "{} (build with `debug = true` for the line)", self.file),
            number => write!(f, "{}:{number}", self.file),
        }
    }
}

/// Whose code a place is in.
#[derive(Clone, Copy, PartialEq)]
enum Author {
    User,
    Us,
    /// The standard library, or a dependency that Cargo fetched.
    Library,
}

fn author(file: &str) -> Author {
    let (file, this) = (file.replace('\\', "/"), file!().replace('\\', "/"));
    let ours = this.strip_suffix("audit/callers.rs").unwrap_or(&this);
    let folders = [
        "/rustc/",
        "/rustlib/src/rust/library/",
        "/rust/deps/",
        "/registry/src/",
        "/git/checkouts/",
    ];
    if file.starts_with(ours)
        || Path::new(&file).starts_with(concat!(env!("CARGO_MANIFEST_DIR"), "/src"))
    {
        Author::Us
    } else if !file.ends_with(".rs")
        || file.starts_with("library/")
        || folders.iter().any(|folder| file.contains(folder))
    {
        Author::Library
    } else {
        Author::User
    }
}

/// The author of each `Location` and return address so far, by address.
static AUTHORS: RwLock<BTreeMap<usize, Author>> = RwLock::new(BTreeMap::new());

/// The author at an address. Only the first visit calls `find`.
fn remembered(address: usize, find: impl FnOnce() -> Author) -> Author {
    let known = AUTHORS.read().unwrap_or_else(PoisonError::into_inner).get(&address).copied();
    known.unwrap_or_else(|| {
        let found = find();
        AUTHORS.write().unwrap_or_else(PoisonError::into_inner).insert(address, found);
        found
    })
}

/// Calls `report` with the user's line, unless it has done so before, or the call is our own doing.
pub(super) fn with_new_line(caller: &'static Location<'static>, report: impl Fn(SourceLine)) {
    let nearest = remembered(core::ptr::from_ref(caller).addr(), || {
        let author = author(caller.file());
        if author == Author::User {
            let (line, mut nearest) = (SourceLine::new(caller.file(), caller.line()), None);
            backtrace::trace(|frame| {
                nearest = user_line(frame).map(|found| found.path);
                nearest.is_none()
            });
            let path = nearest.filter(|path| path.ends_with(&line.path)).unwrap_or(line.path);
            report(SourceLine { path, ..line });
        }
        author
    });
    if nearest != Author::Library {
        return;
    }
    let mut is_found = false;
    backtrace::trace(|frame| {
        let find = || user_line(frame).map(&report).map_or(Author::Library, |()| Author::User);
        is_found = remembered(frame.ip().addr(), find) == Author::User;
        !is_found
    });
    if !is_found {
        report(SourceLine::new("a sum or a library's call", 0));
    }
}

/// The innermost of the user's lines that were inlined into a frame.
fn user_line(frame: &backtrace::Frame) -> Option<SourceLine> {
    let mut found = None;
    backtrace::resolve_frame(frame, |symbol| {
        if let (None, Some(path), Some(number)) = (&found, symbol.filename(), symbol.lineno())
            && author(&path.to_string_lossy()) == Author::User
        {
            let short = path.strip_prefix(env::current_dir().unwrap_or_default()).unwrap_or(path);
            found = Some(SourceLine {
                file: short.to_string_lossy().into(),
                number,
                path: path.into(),
            });
        }
    });
    found
}
