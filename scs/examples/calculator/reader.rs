//! Evaluates an expression as it reads it.

use crate::bounds::Bounds;
use scs::ScsDyn;

/// Deeper brackets would use up the stack.
const MOST_DEPTH: usize = 100;

pub struct Reader<'a> {
    rest: &'a str,
    bits: u32,
    depth: usize,
}

type Outcome = Result<Bounds, String>;

impl<'a> Reader<'a> {
    pub fn evaluate(expression: &'a str, bits: u32) -> Outcome {
        let mut reader = Self { rest: expression.trim(), bits, depth: 0 };
        let value = reader.sum()?;
        if reader.rest.is_empty() { Ok(value) } else { Err(reader.lacks("an operator")) }
    }

    fn lacks(&self, what: &str) -> String {
        match self.rest {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} at `{rest:.20}`"),
        }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn take(&mut self, symbols: &[char]) -> Option<&'a str> {
        self.rest.starts_with(symbols).then(|| self.advance(1))
    }

    fn sum(&mut self) -> Outcome {
        let mut value = self.product()?;
        while let Some(symbol) = self.take(&['+', '-']) {
            value = match symbol {
                "+" => value.with(&self.product()?, |a, b, mode| a.add_round(b, mode)),
                _ => value.with(&self.product()?, |a, b, mode| a.sub_round(b, mode)),
            };
        }
        Ok(value)
    }

    fn product(&mut self) -> Outcome {
        let mut value = self.factor()?;
        while let Some(symbol) = self.take(&['*', '/']) {
            value = match symbol {
                "*" => value.with(&self.factor()?, |a, b, mode| a.mul_round(b, mode)),
                _ => value.over(&self.factor()?),
            };
        }
        Ok(value)
    }

    fn factor(&mut self) -> Outcome {
        if self.depth == MOST_DEPTH {
            return Err(format!("the expression is nested over {MOST_DEPTH} deep"));
        }
        self.depth += 1;
        let value = if self.take(&['-']).is_some() {
            self.factor()?.monotonic(|x, mode| x.mul_round(-1, mode))
        } else {
            let base = self.atom()?;
            if self.take(&['^']).is_some() { base.power(&self.factor()?) } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Outcome {
        let bits = self.bits;
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        Ok(match self.advance(letters) {
            "" if self.rest.starts_with('(') => self.bracket()?,
            "" => self.number()?,
            "pi" => Bounds::of(|mode| ScsDyn::pi_round(bits, mode)),
            "e" => Bounds::of(|mode| ScsDyn::e_round(bits, mode)),
            "sqrt" => self.bracket()?.monotonic(ScsDyn::sqrt_round),
            "exp" => self.bracket()?.monotonic(ScsDyn::exp_round),
            "ln" => self.bracket()?.monotonic(ScsDyn::ln_round),
            "atan" => self.bracket()?.monotonic(ScsDyn::atan_round),
            "sin" => self.bracket()?.gentle(ScsDyn::sin_round),
            "cos" => self.bracket()?.gentle(ScsDyn::cos_round),
            "tan" => {
                let angle = self.bracket()?;
                angle.gentle(ScsDyn::sin_round).over(&angle.gentle(ScsDyn::cos_round))
            }
            name => return Err(format!("there is no function or constant `{name}`")),
        })
    }

    fn bracket(&mut self) -> Outcome {
        self.take(&['(']).ok_or_else(|| self.lacks("("))?;
        let value = self.sum()?;
        self.take(&[')']).ok_or_else(|| self.lacks(")"))?;
        Ok(value)
    }

    fn number(&mut self) -> Outcome {
        let mut last = 0;
        let continues = |&byte: &u8| {
            let follows_mark = matches!(std::mem::replace(&mut last, byte), b'e' | b'E');
            byte.is_ascii_digit() || b".eE".contains(&byte) || follows_mark && b"+-".contains(&byte)
        };
        let text = match self.rest.bytes().take_while(continues).count() {
            0 => return Err(self.lacks("a number")),
            length => self.advance(length),
        };
        let below = ScsDyn::parse_round(self.bits, text, scs::Round::Down)
            .map_err(|error| format!("`{text}`: {error}"))?;
        Ok(Bounds::of(|_| below.clone()))
    }
}
