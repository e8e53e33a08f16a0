//! Writes the manual's tables from a comparison's records, so that the two cannot drift apart.
//!
//! A record is a line of a run's name, an operation, a format, a peer and a figure, with tabs between them. In the page,
//! a comment stands above each table: `<!-- runs | peers | operations -->`, each a list with semicolons. With no
//! operations it shows all. One peer gives operations down and formats across; several give peers down and operations across.
//! `<!-- losses -->` lists every figure under [`LOSS`].

use crate::report::distinct;

/// A ratio from here up is level, within the noise.
const LOSS: f64 = 0.9;
/// The peer whose figure is our own time.
pub const NANOSECONDS: &str = "ns";
/// These are units, or our own code doing other work.
const NOT_RIVALS: [&str; 6] =
    [NANOSECONDS, "Order", "Build", "our LU", "the plain operation", "one thread"];
/// Figures on these back ends share a cell, in this order.
const BACK_ENDS: [&str; 4] = [", AVX2", ", AVX-512 IFMA", ", AVX-512", ", NEON"];

#[derive(Clone, Copy)]
struct Record<'a> {
    run: &'a str,
    /// Without its back end.
    operation: &'a str,
    format: &'a str,
    peer: &'a str,
    figure: f64,
}

impl<'a> Record<'a> {
    fn parse(line: &'a str) -> Result<Self, String> {
        let bad = || format!("this is not a record: {line}");
        let [run, name, format, peer, figure] =
            Vec::from_iter(line.split('\t')).try_into().map_err(|_| bad())?;
        let operation =
            BACK_ENDS.iter().find_map(|suffix| name.strip_suffix(suffix)).unwrap_or(name);
        Ok(Self { run, operation, format, peer, figure: figure.parse().map_err(|_| bad())? })
    }
}

/// To two significant digits.
fn rounded(figure: f64) -> String {
    let figure: f64 = format!("{figure:.1e}").parse().expect("it was just printed");
    let places = if figure == 0.0 { 0.0 } else { (1.0 - figure.log10().floor()).max(0.0) };
    format!("{figure:.*}", places as usize)
}

/// `place` gives a record's row and column.
fn table(
    title: &str,
    records: &[Record<'_>],
    place: impl Fn(&Record<'_>) -> [String; 2],
) -> String {
    let places = Vec::from_iter(records.iter().map(place));
    let [rows, columns] =
        [0, 1].map(|side| distinct(places.iter().map(|place| place[side].as_str())));
    let mut text =
        format!("| {title} | {} |\n|---|{}\n", columns.join(" | "), "--:|".repeat(columns.len()));
    for row in rows {
        let cell = |column: &&str| {
            let here = records.iter().zip(&places).filter(|(_, place)| *place == &[row, *column]);
            Vec::from_iter(here.map(|(record, _)| rounded(record.figure))).join(" / ")
        };
        text += &format!("| {row} | {} |\n", Vec::from_iter(columns.iter().map(cell)).join(" | "));
    }
    text
}

fn geometric_means<'a>(records: &[Record<'a>]) -> Vec<Record<'a>> {
    let mean = |format| {
        let logarithms = Vec::from_iter(
            records
                .iter()
                .filter(|record| record.format == format)
                .map(|record| record.figure.ln()),
        );
        let figure = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        Record { operation: "geometric mean", format, figure, ..records[0] }
    };
    distinct(records.iter().map(|record| record.format)).into_iter().map(mean).collect()
}

fn chosen_table(request: &str, all: &[Record<'_>]) -> Result<String, String> {
    let mut lists = request.split('|').map(|list| Vec::from_iter(list.split(';').map(str::trim)));
    let [runs, peers, operations] = [(); 3].map(|()| lists.next().unwrap_or_default());
    let mut records = Vec::from_iter(
        all.iter()
            .copied()
            .filter(|record| runs.contains(&record.run) && peers.contains(&record.peer)),
    );
    if !operations.is_empty() {
        records.extend(geometric_means(&records));
        let of = |&operation: &&str| {
            Vec::from_iter(records.iter().copied().filter(|record| record.operation == operation))
        };
        records = operations.iter().flat_map(of).collect();
    }
    let lacks = |name: &&&str| {
        !records.iter().any(|record| [record.run, record.peer, record.operation].contains(name))
    };
    if let Some(name) = runs.iter().chain(&peers).chain(&operations).find(lacks) {
        return Err(format!("no record has `{name}`, which the page asks for in `{request}`"));
    }
    let has_formats = distinct(records.iter().map(|record| record.format)).len() > 1;
    Ok(match peers[..] {
        [peer] => {
            let title = match peer {
                NANOSECONDS => "Our time, ns".into(),
                "Order" | "Build" => peer.into(),
                _ => format!("Times the speed of {peer}"),
            };
            table(&title, &records, |record| [record.operation, record.format].map(String::from))
        }
        _ => table("Times the speed of", &records, |record| {
            let peer = if record.peer == NANOSECONDS { "(our time, ns)" } else { record.peer };
            [
                if has_formats { format!("{peer}, {}", record.format) } else { peer.into() },
                record.operation.into(),
            ]
        }),
    })
}

/// A row for each run and peer, with each losing operation's worst figure.
fn losses(all: &[Record<'_>]) -> String {
    let lost = Vec::from_iter(
        all.iter().filter(|record| record.figure < LOSS && !NOT_RIVALS.contains(&record.peer)),
    );
    let mut text = String::from(
        "| Run | Peer | Our speed as a multiple of its, at worst, and the formats that lose |\n|---|---|---|\n",
    );
    for run in distinct(lost.iter().map(|record| record.run)) {
        for peer in
            distinct(lost.iter().filter(|record| record.run == run).map(|record| record.peer))
        {
            let own = lost.iter().filter(|record| record.run == run && record.peer == peer);
            let worst = |operation| {
                let cells = own.clone().filter(|record| record.operation == operation);
                let figure = cells.clone().map(|record| record.figure).fold(LOSS, f64::min);
                format!(
                    "{operation} {} ({})",
                    rounded(figure),
                    distinct(cells.map(|record| record.format)).join(", ")
                )
            };
            let operations = distinct(own.clone().map(|record| record.operation));
            text += &format!(
                "| {run} | {peer} | {} |\n",
                Vec::from_iter(operations.into_iter().map(worst)).join("; ")
            );
        }
    }
    text
}

/// The page, with the table under each comment written anew.
///
/// # Errors
/// If a record is malformed, or the page asks for one that is missing.
pub fn rewritten(page: &str, records: &str) -> Result<String, String> {
    let records = records.lines().map(Record::parse).collect::<Result<Vec<_>, _>>()?;
    let (mut text, mut lines) = (String::new(), page.lines().peekable());
    while let Some(line) = lines.next() {
        text += &format!("{line}\n");
        if let Some(request) = line.strip_prefix("<!-- ").and_then(|rest| rest.strip_suffix(" -->"))
        {
            lines.next_if_eq(&"");
            while lines.next_if(|line| line.starts_with('|')).is_some() {}
            text += "\n";
            text += &if request == "losses" {
                losses(&records)
            } else {
                chosen_table(request, &records)?
            };
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::rewritten;

    const RECORDS: &str = "a\tmul, AVX2\t209\tMPFR\t9.96\na\tmul, AVX-512 IFMA\t209\tMPFR\t123\na\tadd\t209\tMPFR\t0.456\n";

    #[test]
    fn tables_are_replaced_and_prose_is_kept() {
        let page = rewritten(
            "Before.\n<!-- a | MPFR | mul -->\n\n| old |\n\nAfter.\n<!-- losses -->\n",
            RECORDS,
        )
        .unwrap();
        assert!(
            page.contains("| mul | 10 / 120 |\n\nAfter.")
                && page.contains("add 0.46 (209)")
                && !page.contains("old")
        );
        assert_eq!(rewritten(&page, RECORDS), Ok(page));
    }

    #[test]
    fn a_missing_record_is_an_error() {
        assert!(rewritten("<!-- a | MPFR | div -->", RECORDS).unwrap_err().contains("`div`"));
    }
}
