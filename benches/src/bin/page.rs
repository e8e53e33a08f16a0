//! `page FOLDER` writes the tables of `performance.md` and `speed.svg` there, from `performance.tsv`.

use scs_benches::{chart, page, records};
use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args().nth(1).ok_or("usage: page FOLDER")?);
    let (text, path) =
        (fs::read_to_string(folder.join("performance.tsv"))?, folder.join("performance.md"));
    let records = records::read(&text)?;
    fs::write(&path, page::rewritten(&fs::read_to_string(&path)?, &records)?)?;
    Ok(fs::write(folder.join("speed.svg"), chart::svg(&records))?)
}
