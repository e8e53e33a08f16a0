//! `page RECORDS PAGE` writes the page's tables from the records.

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    let [records, page] = Vec::from_iter(std::env::args().skip(1))
        .try_into()
        .map_err(|_| "usage: page RECORDS PAGE")?;
    let text =
        scs_benches::page::rewritten(&fs::read_to_string(&page)?, &fs::read_to_string(records)?)?;
    Ok(fs::write(page, text)?)
}
