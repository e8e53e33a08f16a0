//! A search's saved progress, format version 1, which `docs/workbench.md` describes.
//!
//! The file only grows. Cases count once a whole `done` line follows them, so a kill at any moment
//! loses at most the unfinished piece, which is done again.

use super::case::Case;
use anyhow::{Context, Result, bail, ensure};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

const TITLE: &str = "scs-workbench search progress, version ";
const VERSION: &str = "1";

/// No line that a search writes is this long, so a wrong file is never read whole.
const LONGEST_LINE: u64 = 1 << 16;

/// The file may be far larger than memory, so it is read line by line: once to check it, and once
/// to print its cases.
pub(super) struct Journal {
    file: File,
    saved: Progress,
}

/// What an earlier run finished.
#[derive(Default)]
struct Progress {
    /// How many inputs, from the start.
    inputs: u64,
    /// The last line that counts.
    last: Line,
}

/// A line that is not blank, trimmed.
#[derive(Default)]
struct Line {
    text: String,
    /// From 1.
    number: u64,
    /// The offset of the next line.
    end: u64,
    has_newline: bool,
}

impl Line {
    fn done_count(&self) -> Option<&str> {
        self.text.strip_prefix("done ")?.strip_suffix(" inputs")
    }

    fn case(&self) -> Result<Case> {
        let Self { text, number, .. } = self;
        text.parse().with_context(|| format!("line {number}, `{text}`, is damaged"))
    }
}

impl Journal {
    /// `search` is one line that names the search, of `total` inputs.
    pub(super) fn open(path: &Path, search: &str, total: u64) -> Result<Self> {
        let mut file =
            File::options().read(true).write(true).create(true).truncate(false).open(path)?;
        file.try_lock().context("another search is using it")?;
        let (header, mut start) = (format!("{TITLE}{VERSION}\n{search}\n"), Vec::new());
        (&file).take(LONGEST_LINE).read_to_end(&mut start)?;
        let is_new = header.as_bytes().starts_with(&start);
        let saved = if is_new { Progress::default() } else { check(&file, search, total)? };
        file.set_len(saved.last.end)?;
        file.seek(SeekFrom::End(0))?;
        if is_new {
            file.write_all(header.as_bytes())?;
        } else if !saved.last.has_newline {
            file.write_all(b"\n")?;
        }
        Ok(Self { file, saved })
    }

    /// How many inputs an earlier run finished.
    pub(super) fn saved_inputs(&self) -> u64 {
        self.saved.inputs
    }

    /// Hands over the cases that an earlier run found, some at a time. Reading them leaves the file
    /// at its end.
    pub(super) fn replay(
        &mut self,
        mut print: impl FnMut(&[Case]) -> io::Result<()>,
    ) -> Result<()> {
        let mut cases = Vec::new();
        for line in lines(&self.file)?.skip(2) {
            let line = line?;
            if line.done_count().is_none() {
                cases.push(line.case()?);
            }
            if cases.len() == 1 << 12 {
                print(&std::mem::take(&mut cases))?;
            }
        }
        Ok(print(&cases)?)
    }

    /// Records the cases since the last call, and that the first `inputs` are done.
    pub(super) fn record(&mut self, cases: &[Case], inputs: u64) -> Result<()> {
        let lines: String = cases.iter().map(|case| format!("{case}\n")).collect();
        self.file.write_all(format!("{lines}done {inputs} inputs\n").as_bytes())?;
        Ok(self.file.sync_data()?)
    }
}

fn lines(mut file: &File) -> Result<impl Iterator<Item = Result<Line>>> {
    file.rewind()?;
    let (mut reader, mut number, mut end) = (BufReader::new(file), 0, 0);
    let mut next = move || loop {
        let mut whole = String::new();
        let length = (&mut reader).take(LONGEST_LINE).read_line(&mut whole);
        let length = length.context("it is not UTF-8 text, as saved progress is")?;
        if length == 0 {
            return Ok(None);
        }
        (number, end) = (number + 1, end + length as u64);
        let text = whole.trim_start_matches('\u{feff}').trim();
        if !text.is_empty() {
            return Ok(Some(Line {
                text: text.into(),
                number,
                end,
                has_newline: whole.ends_with('\n'),
            }));
        }
    };
    Ok(std::iter::from_fn(move || next().transpose()))
}

fn check(file: &File, search: &str, total: u64) -> Result<Progress> {
    let mut lines = lines(file)?;
    match lines.next().transpose()?.unwrap_or_default().text.strip_prefix(TITLE) {
        Some(VERSION) => {}
        Some(other) => bail!("it has format version {other}, and this release reads {VERSION}"),
        None => bail!("it is not a search's saved progress, which starts with `{TITLE}{VERSION}`"),
    }
    let last = lines.next().transpose()?.unwrap_or_default();
    ensure!(last.text == search, "it belongs to another search: `{}`, not `{search}`", last.text);

    // A damaged case matters only once a `done` line follows it.
    let (mut progress, mut damage) = (Progress { inputs: 0, last }, Ok(()));
    for line in lines {
        let line = line?;
        let Some(count) = line.done_count() else {
            damage = damage.and_then(|()| line.case().map(drop));
            continue;
        };
        std::mem::replace(&mut damage, Ok(()))?;
        let inputs = count.parse().ok().filter(|inputs| (progress.inputs..=total).contains(inputs));
        let impossible =
            || format!("line {}, `{}`, has an impossible count", line.number, line.text);
        progress = Progress { inputs: inputs.with_context(impossible)?, last: line };
    }
    Ok(progress)
}
