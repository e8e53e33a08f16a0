//! The README's chart.

use crate::race::{Race, Standing};
use std::ops::RangeInclusive;

/// One group of bars: its two lines of text, and the races that it shows.
struct Group {
    label: [&'static str; 2],
    shows: Shows,
}

enum Shows {
    /// The scalar race of this name.
    Scalar(&'static str),
    /// The race of this name on the best back end.
    InLanes(&'static str),
    /// The range over the race of this name and its variants on ordinary data.
    AnyData(&'static str),
}

const GROUPS: [Group; 9] = [
    Group { label: ["Matrix product", "order 256"], shows: Shows::InLanes("product, order 256") },
    Group { label: ["LU", "order 256"], shows: Shows::InLanes("LU, order 256") },
    Group { label: ["N-body", "in lanes"], shows: Shows::InLanes("N-body step of 32") },
    Group { label: ["Mandelbrot", "in lanes"], shows: Shows::InLanes("Mandelbrot iteration") },
    Group { label: ["N-body", "scalar"], shows: Shows::Scalar("N-body step of 32") },
    Group { label: ["LU, order 40", "in nalgebra"], shows: Shows::Scalar("LU solve of order 40") },
    Group { label: ["One exp", "cold to warm"], shows: Shows::Scalar("exp") },
    Group { label: ["One mul", ""], shows: Shows::Scalar("mul") },
    Group { label: ["One add", "by kind of data"], shows: Shows::AnyData("add") },
];
/// Each format, with its colour.
const FORMATS: [(&str, &str); 3] = [("105", "#0072b2"), ("209", "#009e73"), ("989", "#e69f00")];

impl Shows {
    fn takes(&self, operation: &str) -> bool {
        match *self {
            Self::Scalar(name) => operation == name,
            Self::InLanes(name) => {
                operation == format!("{name}, {}", scs::ScsVec::<5, 52>::new().backend())
            }
            Self::AnyData(name) => operation.split(',').next() == Some(name),
        }
    }
}

/// Ratios against MPFR, by group and format.
#[derive(Default)]
pub struct Chart([[Option<RangeInclusive<f64>>; FORMATS.len()]; GROUPS.len()]);

impl Chart {
    fn place(race: &Race) -> Option<(usize, usize)> {
        let row = GROUPS.iter().position(|group| group.shows.takes(&race.operation))?;
        Some((row, FORMATS.iter().position(|&(format, _)| format == race.format)?))
    }

    /// Whether the chart has a bar for this race.
    pub fn shows(race: &Race) -> bool {
        Self::place(race).is_some()
    }

    /// Takes a result, if it is one that the chart shows.
    pub fn offer(&mut self, race: &Race, standings: &[Standing]) {
        if let Some((row, column)) = Self::place(race)
            && let Some(&Standing { ratio, .. }) =
                standings.iter().find(|standing| standing.name == "MPFR")
        {
            let range = self.0[row][column].get_or_insert(ratio..=ratio);
            *range = range.start().min(ratio)..=range.end().max(ratio);
        }
    }

    /// Bars that rise from MPFR's speed, on a logarithmic scale. A range's upper part is pale.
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
        svg += &text(760.0, 24.0, "end", 15, "Times MPFR's speed, on a logarithmic scale");
        for (column, (format, colour)) in FORMATS.into_iter().enumerate() {
            let y = 40.0 + 18.0 * column as f64;
            svg += &(bar(685.0, y, 12.0, colour)
                + &text(713.0, y + 11.0, "start", 12, &format!("{format} bits")));
        }
        for (row, (group, ranges)) in GROUPS.iter().zip(&self.0).enumerate() {
            let left = 20.0 + 84.0 * row as f64;
            svg += &text(left + 35.0, BASE + 22.0, "middle", 12, group.label[0]);
            svg += &text(left + 35.0, BASE + 36.0, "middle", 11, group.label[1]);
            for (column, range) in ranges
                .iter()
                .enumerate()
                .filter_map(|(column, range)| Some((column, range.clone()?)))
            {
                let (x, colour, (least, most)) =
                    (left + 24.0 * column as f64, FORMATS[column].1, range.into_inner());
                let [low, high] = [least, most].map(|ratio| BASE - 34.0 * ratio.log2());
                let label =
                    |y: f64, ratio: f64| text(x + 11.0, y, "middle", 10, &format!("{ratio:.1}"));
                svg += &(bar(x, low.min(BASE), (BASE - low).abs(), colour)
                    + &label(high.min(BASE) - 4.0, most));
                if least < most {
                    svg += &(bar(x, high, low - high, &format!("{colour}66"))
                        + &label(BASE + 10.0, least));
                }
            }
        }
        svg + &format!("<path d='M14 {BASE}H768' stroke='black'/>\n</svg>\n")
    }
}
