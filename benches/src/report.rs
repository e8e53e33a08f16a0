//! Results as Markdown, or as records.

use crate::race::{Race, Standing};
use crate::records::NANOSECONDS;

/// One table a peer: operations down, formats across, and in each cell our speed as a multiple of
/// the peer's. A first table gives our own times.
pub fn tables(results: &[(&Race, Vec<Standing>)]) -> String {
    let mut text = table("Our time, ns", results, |standings| {
        Some(format!("{:.1}", standings[0].nanoseconds))
    });
    for peer in distinct(
        results.iter().flat_map(|(_, standings)| &standings[1..]).map(|standing| standing.name),
    ) {
        text += &table(&format!("Times {peer}'s speed"), results, |standings| {
            let standing = standings.iter().find(|standing| standing.name == peer)?;
            Some(format!("{:.2}", standing.ratio))
        });
    }
    text
}

/// The same as [records](crate::records) for the manual.
pub fn records(run: &str, results: &[(&Race, Vec<Standing>)]) -> String {
    let of_race = |(race, standings): &(&Race, Vec<Standing>)| {
        let ratios = standings[1..].iter().map(|standing| (standing.name, standing.ratio));
        let figures = [(NANOSECONDS, standings[0].nanoseconds)].into_iter().chain(ratios);
        String::from_iter(figures.map(|(peer, figure)| {
            format!("{run}\t{}\t{}\t{peer}\t{figure:.4}\n", race.operation, race.format)
        }))
    };
    results.iter().map(of_race).collect()
}

fn table(
    title: &str,
    results: &[(&Race, Vec<Standing>)],
    cell: impl Fn(&[Standing]) -> Option<String>,
) -> String {
    let cells: Vec<_> =
        results.iter().filter_map(|(race, standings)| Some((*race, cell(standings)?))).collect();
    let formats = distinct(cells.iter().map(|(race, _)| race.format.as_str()));
    let mut text =
        format!("| {title} | {} |\n|---|{}\n", formats.join(" | "), "--:|".repeat(formats.len()));
    for operation in distinct(cells.iter().map(|(race, _)| race.operation.as_str())) {
        let find = |format: &&str| {
            let found = cells
                .iter()
                .find(|(race, _)| race.operation == operation && race.format == *format);
            found.map_or("", |(_, cell)| cell.as_str())
        };
        text += &format!(
            "| {operation} | {} |\n",
            formats.iter().map(find).collect::<Vec<_>>().join(" | ")
        );
    }
    text + "\n"
}

/// In order of first appearance.
pub(crate) fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
