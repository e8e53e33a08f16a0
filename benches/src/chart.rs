//! The README's chart. Each bar is a cell of the manual's tables, from the same records.

use crate::records::{Record, rounded};

/// One group of bars.
struct Group {
    label: [&'static str; 2],
    run: &'static str,
    operation: &'static str,
}

const fn group(label: [&'static str; 2], run: &'static str, operation: &'static str) -> Group {
    Group { label, run, operation }
}

const GROUPS: [Group; 9] = [
    group(["Matrix product", "order 256"], "default matrices", "product, order 256"),
    group(["LU", "order 256"], "default matrices", "LU, order 256"),
    group(["N-body", "in lanes"], "default lanes", "N-body step of 32"),
    group(["Mandelbrot", "in lanes"], "default lanes", "Mandelbrot iteration"),
    group(["N-body", "scalar"], "native programs", "N-body step of 32"),
    group(["One exp", ""], "native functions", "exp"),
    group(["One mul", ""], "native arithmetic", "mul"),
    group(["One add", ""], "native arithmetic", "add"),
    group(["One add", "of f64s in ±1"], "native ordinary", "add, f64s in ±1"),
];
/// Each format, with its colour.
const FORMATS: [(&str, &str); 3] = [("105", "#0072b2"), ("209", "#009e73"), ("989", "#e69f00")];

/// Bars that rise from MPFR's speed, on a logarithmic scale. Each is for the widest back end that was raced.
pub fn svg(records: &[Record<'_>]) -> String {
    const BASE: f64 = 215.0;
    let text = |x: f64, y: f64, anchor: &str, size: u32, words: &str| {
        format!(
            "<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}' font-size='{size}'>{words}</text>\n"
        )
    };
    let bar = |x: f64, y: f64, height: f64, colour: &str| {
        format!("<rect x='{x:.0}' y='{y:.0}' width='22' height='{height:.0}' fill='{colour}'/>\n")
    };
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 780 260' font-family='sans-serif'>\n<rect width='780' height='260' fill='white'/>\n",
    );
    svg += &text(760.0, 24.0, "end", 15, "Times MPFR's speed, on a logarithmic scale");
    for (column, (format, colour)) in FORMATS.into_iter().enumerate() {
        let y = 40.0 + 18.0 * column as f64;
        svg += &(bar(685.0, y, 12.0, colour)
            + &text(713.0, y + 11.0, "start", 12, &format!("{format} bits")));
    }
    for (row, group) in GROUPS.iter().enumerate() {
        let left = 20.0 + 84.0 * row as f64;
        svg += &text(left + 35.0, BASE + 22.0, "middle", 12, group.label[0]);
        svg += &text(left + 35.0, BASE + 36.0, "middle", 11, group.label[1]);
        for (column, (format, colour)) in FORMATS.into_iter().enumerate() {
            let wanted = [group.run, group.operation, format, "MPFR"];
            let cell = records.iter().filter(|record| {
                [record.run, record.operation, record.format, record.peer] == wanted
            });
            let Some(Record { figure, .. }) = cell.max_by_key(|record| record.back_end) else {
                continue;
            };
            let (x, top) = (left + 24.0 * column as f64, BASE - 28.0 * figure.log2());
            svg += &bar(x, top.min(BASE), (BASE - top).abs(), colour);
            svg += &text(x + 11.0, top.min(BASE) - 4.0, "middle", 10, &rounded(*figure));
        }
    }
    svg + &format!("<path d='M14 {BASE}H768' stroke='black'/>\n</svg>\n")
}
