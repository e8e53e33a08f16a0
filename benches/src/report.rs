//! Results as Markdown.

use crate::race::{Race, Standing};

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
fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = Vec::new();
    for name in names {
        if !seen.contains(&name) {
            seen.push(name);
        }
    }
    seen
}
