//! Rewrites `for` loops over ranges as straight-line code or as `while` loops.

use crate::template::{error, fill, refilled};
use proc_macro::{Delimiter, Spacing, TokenStream, TokenTree};

/// Enough for 22 digits and two guard digits.
const MOST_UNROLLED_TRIPS: usize = 24;

/// Where each run of copies that share a guard starts. A guard takes the compiler as long as several copies do.
const GUARDED_RUNS: [usize; 9] = [0, 3, 5, 6, 7, 10, 13, 18, MOST_UNROLLED_TRIPS];

pub enum Form {
    Looped,
    Unrolled { most_trips: TokenStream },
}

enum Direction {
    Rising,
    Falling,
}

struct RangeLoop {
    counter: TokenStream,
    start: TokenStream,
    end: TokenStream,
    direction: Direction,
    body: TokenStream,
}

/// Rewrites every `for` loop in `tokens`, at any depth.
pub fn rewrite(tokens: TokenStream, form: &Form) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        output.extend(match token {
            TokenTree::Ident(word) if word.to_string() == "for" => match parse(&mut tokens, form) {
                Some(range_loop) => range_loop.emit(form),
                None => error("expected `for i in a..b` or `for i in (a..b).rev()`", word.span()),
            },
            TokenTree::Group(group) => refilled(&group, rewrite(group.stream(), form)).into(),
            other => other.into(),
        });
    }
    output
}

/// Reads what follows the keyword `for`.
fn parse(tokens: &mut impl Iterator<Item = TokenTree>, form: &Form) -> Option<RangeLoop> {
    let counter = tokens.next()?.into();
    tokens.next().filter(|word| word.to_string() == "in")?;
    let mut header = Vec::new();
    let body = loop {
        match tokens.next()? {
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => break body,
            token => header.push(token),
        }
    };
    let (range, direction) = match header.as_slice() {
        [TokenTree::Group(range), _, method, _] if method.to_string() == "rev" => {
            (range.stream().into_iter().collect(), Direction::Falling)
        }
        _ => (header, Direction::Rising),
    };
    let dots = range.iter().position(
        |token| matches!(token, TokenTree::Punct(dot) if *dot == '.' && dot.spacing() == Spacing::Joint),
    )?;
    Some(RangeLoop {
        counter,
        start: range[..dots].iter().cloned().collect(),
        end: range.get(dots + 2..)?.iter().cloned().collect(),
        direction,
        body: rewrite(body.stream(), form),
    })
}

impl RangeLoop {
    fn emit(&self, form: &Form) -> TokenStream {
        let trip = |number: &str| match self.direction {
            Direction::Rising => format!("{{ let COUNTER = start + {number}; BODY }}"),
            Direction::Falling => format!("{{ let COUNTER = end - 1 - {number}; BODY }}"),
        };
        let looped =
            format!("let mut done = 0; while done < trips {{ {} done += 1; }}", trip("done"));
        let (trips, bound) = match form {
            Form::Looped => (looped, &TokenStream::new()),
            Form::Unrolled { most_trips } => {
                // The `const` guards drop unused copies before the optimiser sees them.
                let most = most_trips.to_string().parse().unwrap_or(MOST_UNROLLED_TRIPS);
                let guarded = |(&start, &end): (&usize, &usize)| {
                    let copy = |n: usize| format!("if {n} < trips {}", trip(&n.to_string()));
                    let copies: String = (start..end.min(most)).map(copy).collect();
                    format!("if const {{ {start} < (BOUND) }} {{ {copies} }}")
                };
                let runs = GUARDED_RUNS.iter().zip(&GUARDED_RUNS[1..]);
                let straight: String =
                    runs.filter(|(start, _)| **start < most).map(guarded).collect();
                let either = format!(
                    "debug_assert!(trips <= (BOUND));
                     if const {{ (BOUND) <= {MOST_UNROLLED_TRIPS} }} {{ {straight} }} else {{ {looped} }}"
                );
                (either, most_trips)
            }
        };
        fill(
            &format!(
                "{{ let start: usize = START; let end: usize = END;
                    let trips = end.saturating_sub(start); {trips} }}"
            ),
            &[
                ("COUNTER", &self.counter),
                ("START", &self.start),
                ("END", &self.end),
                ("BOUND", bound),
                ("BODY", &self.body),
            ],
        )
    }
}
