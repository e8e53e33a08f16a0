//! Writes the manual's tables from a comparison's records, so that the two cannot drift apart.
//!
//! In the page, a comment stands above each table: `<!-- runs | peers | operations | formats -->`, each a list with semicolons. The last two
//! may be left out, to show all. One peer in several formats gives operations down and formats across. Otherwise peers go down,
//! and operations across. Figures that differ only in their run or back end share a cell.
//! `<!-- losses -->` lists every figure under 0.9.

use crate::records::{NANOSECONDS, Record, rounded};
use crate::report::distinct;

/// A ratio from here up is level, within the noise.
const LOSS: f64 = 0.9;
/// A run may lack these, since the machine may.
const OPTIONAL: [&str; 7] =
    ["FLINT", "Arb", "libmvec", "inari-haswell", "inari-native", "AVX2", "AVX512"];
/// These are units, or our own code doing other work.
const NOT_RIVALS: [&str; 8] = [
    NANOSECONDS,
    "Order",
    "Build",
    "nearest",
    "our LU",
    "the plain operation",
    "one thread",
    "ungraded",
];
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
            let mut here = Vec::from_iter(here.map(|(record, _)| record));
            here.sort_by_key(|record| record.back_end);
            Vec::from_iter(here.into_iter().map(Record::text)).join(" / ")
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
    let [runs, peers, operations, formats] = [(); 4].map(|()| lists.next().unwrap_or_default());
    let mut records = Vec::from_iter(
        all.iter()
            .copied()
            .filter(|record| runs.contains(&record.run) && peers.contains(&record.peer))
            .filter(|record| formats.is_empty() || formats.contains(&record.format)),
    );
    records.sort_by_key(|record| {
        [(&peers, record.peer), (&runs, record.run)]
            .map(|(list, name)| list.iter().position(|&own| own == name))
    });
    if !operations.is_empty() {
        records.extend(geometric_means(&records));
        let of = |&operation: &&str| {
            Vec::from_iter(records.iter().copied().filter(|record| record.operation == operation))
        };
        records = operations.iter().flat_map(of).collect();
    }
    if records.is_empty() && peers.iter().all(|peer| OPTIONAL.contains(peer)) {
        return Ok(format!("| {} |\n|---|\n| Not raced in this run |\n", peers.join(", ")));
    }
    let lacks = |name: &&&str| {
        !OPTIONAL.contains(name)
            && !records.iter().any(|record| {
                [record.run, record.peer, record.operation, record.format].contains(name)
            })
    };
    if let Some(name) = operations.iter().chain(&formats).chain(&peers).chain(&runs).find(lacks) {
        return Err(format!("no record has `{name}`, which the page asks for in `{request}`"));
    }
    let has_formats = distinct(records.iter().map(|record| record.format)).len() > 1;
    Ok(match peers[..] {
        [peer] if has_formats => {
            let title = match peer {
                NANOSECONDS => "Our time".into(),
                "Order" | "Build" => peer.into(),
                _ => format!("Times the speed of {peer}"),
            };
            table(&title, &records, |record| [record.operation, record.format].map(String::from))
        }
        _ => table(
            if peers == [NANOSECONDS] { "" } else { "Times the speed of" },
            &records,
            |record| {
                let peer = if record.peer == NANOSECONDS { "(our time)" } else { record.peer };
                [
                    if has_formats { format!("{peer}, {}", record.format) } else { peer.into() },
                    record.operation.into(),
                ]
            },
        ),
    })
}

/// Each operation's worst figure. Those that lose in the same formats stand together.
fn worst_figures(lost: &[Record<'_>]) -> String {
    let worst = |operation| {
        let cells = lost.iter().filter(|record| record.operation == operation);
        let figure = cells.clone().map(|record| record.figure).fold(LOSS, f64::min);
        (
            distinct(cells.map(|record| record.format)).join(", "),
            format!("{operation} {}", rounded(figure)),
        )
    };
    let operations =
        Vec::from_iter(distinct(lost.iter().map(|record| record.operation)).into_iter().map(worst));
    let group = |formats: &str| {
        let own = operations.iter().filter(|(own, _)| own == formats);
        format!("**{formats}:** {}", Vec::from_iter(own.map(|(_, text)| text.as_str())).join("; "))
    };
    Vec::from_iter(
        distinct(operations.iter().map(|(formats, _)| formats.as_str())).into_iter().map(group),
    )
    .join(". ")
}

/// A row for each peer and build.
fn losses(all: &[Record<'_>]) -> String {
    let lost =
        all.iter().filter(|record| record.figure < LOSS && !NOT_RIVALS.contains(&record.peer));
    let mut text =
        String::from("| Peer | Our build | Times its speed, at worst |\n|---|---|---|\n");
    for peer in distinct(lost.clone().map(|record| record.peer)) {
        let own = lost.clone().filter(|record| record.peer == peer);
        for build in distinct(own.clone().map(Record::build)) {
            let figures = worst_figures(&Vec::from_iter(
                own.clone().filter(|record| record.build() == build).copied(),
            ));
            text += &format!("| {peer} | {build} | {figures} |\n");
        }
    }
    text
}

/// The page, with the table under each comment written anew.
///
/// # Errors
/// If the page asks for a record that is missing.
pub fn rewritten(page: &str, records: &[Record<'_>]) -> Result<String, String> {
    let (mut text, mut lines) = (String::new(), page.lines().peekable());
    while let Some(line) = lines.next() {
        text += &format!("{line}\n");
        if let Some(request) = line.strip_prefix("<!-- ").and_then(|rest| rest.strip_suffix(" -->"))
        {
            while lines.next_if(|line| line.starts_with('|')).is_some() {}
            text += &if request == "losses" {
                losses(records)
            } else {
                chosen_table(request, records)?
            };
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use crate::{chart, records};

    fn rewritten(page: &str, records: &str) -> Result<String, String> {
        super::rewritten(page, &records::read(records)?)
    }

    #[test]
    fn the_published_page_and_chart_are_those_of_the_published_records() {
        let (text, page) =
            (include_str!("../../docs/performance.tsv"), include_str!("../../docs/performance.md"));
        assert!(rewritten(page, text).unwrap() == page);
        assert!(chart::svg(&records::read(text).unwrap()) == include_str!("../../docs/speed.svg"));
    }

    #[test]
    fn a_run_without_flint_leaves_its_rows_out() {
        assert!(rewritten("<!-- a | FLINT | mul -->", RECORDS).unwrap().contains("Not raced"));
        assert!(
            rewritten("<!-- a | MPFR; FLINT | add -->", RECORDS)
                .unwrap()
                .ends_with("| MPFR | 0.46 |\n")
        );
    }

    const RECORDS: &str = "a\tmul, AVX-512 IFMA\t209\tMPFR\t123\na\tmul, AVX2\t209\tMPFR\t9.96\n\
        a\tadd\t209\tMPFR\t0.456\na\tadd\t209\tns\t999\n";

    #[test]
    fn tables_are_replaced_and_prose_is_kept() {
        let page = rewritten(
            "Before.\n<!-- a | MPFR | mul -->\n| old |\n\nAfter.\n<!-- losses -->\n",
            RECORDS,
        )
        .unwrap();
        assert!(
            page.contains("| MPFR | 10 / 120 |\n\nAfter.")
                && page.contains("| MPFR | a | **209:** add 0.46 |")
                && !page.contains("old")
        );
        assert_eq!(rewritten(&page, RECORDS), Ok(page));
    }

    #[test]
    fn a_repeated_race_gives_its_median() {
        let records = [9, 2, 3].map(|figure| format!("a\tmul\t209\tMPFR\t{figure}\n")).concat();
        assert!(rewritten("<!-- a | MPFR -->", &records).unwrap().contains("| MPFR | 3.0 |"));
    }

    #[test]
    fn a_time_has_its_unit() {
        assert!(rewritten("<!-- a | ns -->", RECORDS).unwrap().contains("| 1.0 µs |"));
    }

    #[test]
    fn a_missing_record_is_an_error() {
        assert!(rewritten("<!-- a | MPFR | div -->", RECORDS).unwrap_err().contains("`div`"));
    }
}
