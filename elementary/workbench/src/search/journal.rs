//! A search's saved progress, format version 1, which `docs/workbench.md` describes.
//!
//! The file only grows. Cases count once a whole `done` line follows them, so a kill at any moment
//! loses at most the unfinished piece, which is done again.

use super::case::Case;
use anyhow::{Context, Result, bail, ensure};
use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;

const TITLE: &str = "scs-workbench search progress, version ";
const VERSION: &str = "1";

pub(super) struct Journal(File);

/// What an earlier run finished.
#[derive(Default)]
pub(super) struct Progress {
    /// How many inputs, from the start.
    pub(super) inputs: u64,
    pub(super) cases: Vec<Case>,
}

impl Journal {
    /// `search` is one line that names the search, of `total` inputs.
    pub(super) fn open(path: &Path, search: &str, total: u64) -> Result<(Self, Progress)> {
        let mut file =
            File::options().read(true).write(true).create(true).truncate(false).open(path)?;
        file.try_lock().context("another search is using it")?;
        let mut text = String::new();
        file.read_to_string(&mut text).context("it is not UTF-8 text, as saved progress is")?;
        let header = format!("{TITLE}{VERSION}\n{search}\n");
        let (progress, kept) = if header.starts_with(&text) {
            (Progress::default(), 0)
        } else {
            read(&text, search, total)?
        };
        file.set_len(kept as u64)?;
        file.seek(SeekFrom::End(0))?;
        if kept == 0 {
            file.write_all(header.as_bytes())?;
        } else if !text[..kept].ends_with('\n') {
            file.write_all(b"\n")?;
        }
        Ok((Self(file), progress))
    }

    /// Records the cases since the last call, and that the first `inputs` are done.
    pub(super) fn record(&mut self, cases: &[Case], inputs: u64) -> Result<()> {
        let lines: String = cases.iter().map(|case| format!("{case}\n")).collect();
        self.0.write_all(format!("{lines}done {inputs} inputs\n").as_bytes())?;
        Ok(self.0.sync_data()?)
    }
}

/// The progress, and the length of the text that holds it.
fn read(text: &str, search: &str, total: u64) -> Result<(Progress, usize)> {
    let mut end = 0;
    let lines = text.split_inclusive('\n').zip(1..).map(|(line, number)| {
        end += line.len();
        (line.trim_start_matches('\u{feff}').trim(), number, end)
    });
    let mut lines = lines.filter(|(line, ..)| !line.is_empty());
    match lines.next().and_then(|(line, ..)| line.strip_prefix(TITLE)) {
        Some(VERSION) => {}
        Some(other) => bail!("it has format version {other}, and this release reads {VERSION}"),
        None => bail!("it is not a search's saved progress, which starts with `{TITLE}{VERSION}`"),
    }
    let (saved, _, mut kept) = lines.next().unwrap_or_default();
    ensure!(saved == search, "it belongs to another search: `{saved}`, not `{search}`");

    let (mut progress, mut pending) = (Progress::default(), Vec::new());
    for (line, number, end) in lines {
        let Some(inputs) = line.strip_prefix("done ").and_then(|rest| rest.strip_suffix(" inputs"))
        else {
            pending.push((line, number));
            continue;
        };
        for (line, number) in pending.drain(..) {
            progress.cases.push(
                line.parse().with_context(|| format!("line {number}, `{line}`, is damaged"))?,
            );
        }
        let inputs =
            inputs.parse().ok().filter(|inputs| (progress.inputs..=total).contains(inputs));
        (progress.inputs, kept) = (
            inputs.with_context(|| format!("line {number}, `{line}`, has an impossible count"))?,
            end,
        );
    }
    Ok((progress, kept))
}
