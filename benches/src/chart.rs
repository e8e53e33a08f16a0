//! The README's chart.

use crate::race::{Race, Standing};

const OPERATIONS: [&str; 9] =
    ["add", "mul", "div", "sqrt", "dot on slices", "exp", "ln", "sin", "atan"];
/// Each format, with its colour.
const FORMATS: [(&str, &str); 3] = [("105", "#0072b2"), ("209", "#009e73"), ("989", "#e69f00")];

/// Ratios against MPFR, by operation and format.
#[derive(Default)]
pub struct Chart([[Option<f64>; FORMATS.len()]; OPERATIONS.len()]);

impl Chart {
    /// Takes a result, if it is one that the chart shows.
    pub fn offer(&mut self, race: &Race, standings: &[Standing]) {
        if let Some(row) = OPERATIONS.iter().position(|&operation| operation == race.operation)
            && let Some(column) = FORMATS.iter().position(|&(format, _)| format == race.format)
            && let Some(peer) = standings.iter().find(|standing| standing.name == "MPFR")
        {
            self.0[row][column] = Some(peer.ratio);
        }
    }

    /// Bars that rise from MPFR's speed, on a logarithmic scale.
    pub fn to_svg(&self) -> String {
        const BASE: f64 = 215.0;
        let text = |x: f64, y: f64, anchor: &str, size: u32, words: &str| {
            format!(
                "<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}' font-size='{size}'>{words}</text>\n"
            )
        };
        let bar = |x: f64, y: f64, height: f64, colour: &str| {
            format!(
                "<rect x='{x:.0}' y='{y:.0}' width='22' height='{height:.0}' fill='{colour}'/>\n"
            )
        };
        let mut svg = String::from(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 780 260' font-family='sans-serif'>\n<rect width='780' height='260' fill='white'/>\n",
        );
        svg += &text(20.0, 24.0, "start", 15, "Times MPFR's speed, on a logarithmic scale");
        for (column, (format, colour)) in FORMATS.into_iter().enumerate() {
            let y = 40.0 + 18.0 * column as f64;
            svg += &(bar(20.0, y, 12.0, colour)
                + &text(48.0, y + 11.0, "start", 12, &format!("{format} bits")));
        }
        for (row, (operation, ratios)) in OPERATIONS.into_iter().zip(self.0).enumerate() {
            let left = 20.0 + 84.0 * row as f64;
            svg += &text(left + 35.0, BASE + 30.0, "middle", 12, operation);
            for (column, ratio) in
                ratios.into_iter().enumerate().filter_map(|(column, ratio)| Some((column, ratio?)))
            {
                let (x, rise) = (left + 24.0 * column as f64, 38.0 * ratio.log2());
                let top = BASE - rise.max(0.0);
                svg += &(bar(x, top, rise.abs(), FORMATS[column].1)
                    + &text(x + 11.0, top - 4.0, "middle", 10, &format!("{ratio:.1}")));
            }
        }
        svg + &format!("<path d='M14 {BASE}H768' stroke='black'/>\n</svg>\n")
    }
}
