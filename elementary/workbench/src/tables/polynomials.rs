//! The fast phase's polynomials, from Sollya's `fpminimax` and `supnorm`.

use super::Generated;
use crate::tool;
use anyhow::{Context, Result};

/// The largest reduced argument of the logarithm, which its table's generator checks.
pub(super) const LOG_RADIUS: f64 = 0.006;
/// Likewise, of the arcsine.
pub(super) const ASIN_RADIUS: f64 = 0.0182;

struct Request {
    name: &'static str,
    about: &'static str,
    /// The Taylor coefficient of degree `k`. Forty terms stand in for the function, whose removable
    /// singularity would trouble `supnorm`; the rest is under `2^-40` of any polynomial's error.
    coefficient: &'static str,
    terms: usize,
    radius: f64,
    variable: Variable,
}

enum Variable {
    Argument,
    Square,
}

/// A little over `ln 2/512`.
const EXP_RADIUS: f64 = 0.001_354;

const REQUESTS: [Request; 10] = [
    Request {
        name: "EXP",
        about: "(e^r − 1 − r)/r²",
        coefficient: "1/factorial(k + 2)",
        terms: 5,
        radius: EXP_RADIUS,
        variable: Variable::Argument,
    },
    Request {
        name: "COARSE_EXP",
        about: "(e^r − 1 − r)/r²",
        coefficient: "1/factorial(k + 2)",
        terms: 4,
        radius: EXP_RADIUS,
        variable: Variable::Argument,
    },
    Request {
        name: "LOG",
        about: "(ln(1 + r) − r + r²/2)/r³",
        coefficient: "(-1)^k/(k + 3)",
        terms: 6,
        radius: LOG_RADIUS,
        variable: Variable::Argument,
    },
    Request {
        name: "COARSE_LOG",
        about: "(ln(1 + r) − r)/r²",
        coefficient: "-(-1)^k/(k + 2)",
        terms: 6,
        radius: LOG_RADIUS,
        variable: Variable::Argument,
    },
    Request {
        name: "SIN",
        about: "(sin r − r)/r³, in r²",
        coefficient: "-(-1)^k/factorial(2*k + 3)",
        terms: 3,
        radius: 0.006_136,
        variable: Variable::Square,
    },
    Request {
        name: "COS",
        about: "(cos r − 1)/r², in r²",
        coefficient: "-(-1)^k/factorial(2*k + 2)",
        terms: 3,
        radius: 0.006_136,
        variable: Variable::Square,
    },
    Request {
        name: "TAN",
        about: "(tan r − r)/r³, in r²",
        coefficient: "tangent(k + 1)",
        terms: 3,
        radius: 0.006_136,
        variable: Variable::Square,
    },
    Request {
        name: "ATAN",
        about: "(atan r − r)/r³, in r²",
        coefficient: "-(-1)^k/(2*k + 3)",
        terms: 4,
        radius: 0.0157,
        variable: Variable::Square,
    },
    Request {
        name: "ASIN",
        about: "(asin r − r)/r³, in r²",
        coefficient: "factorial(2*k + 2)/(4^(k + 1)*factorial(k + 1)^2*(2*k + 3))",
        terms: 4,
        radius: ASIN_RADIUS,
        variable: Variable::Square,
    },
    Request {
        name: "CUBE_ROOT",
        about: "∛(3/2 + r)",
        coefficient: "1.5^(1/3 - k)*binomial(1/3, k)",
        terms: 8,
        radius: 0.5,
        variable: Variable::Argument,
    },
];

pub(super) fn file() -> Result<Generated> {
    let mut text = String::from("\nuse super::shapes::Polynomial;\n");
    for Request { name, about, coefficient, terms, radius, variable } in REQUESTS {
        let range = match variable {
            Variable::Argument => format!("[-{radius}; {radius}]"),
            Variable::Square => format!("[0; {radius}^2]"),
        };
        let degree = terms - 1;
        let script = format!(
            "prec = 300!; verbosity = 0!; roundingwarnings = off!;
             procedure factorial(n) {{ var r; r = 1; if n > 1 then r = n * factorial(n - 1); return r; }};
             procedure binomial(a, n) {{ var r; r = 1; if n > 0 then r = a/n * binomial(a - 1, n - 1); return r; }};
             procedure tangent(n) {{ var c, i, j, s; c = [|1|];
                 for i from 1 to n do {{ s = 0; for j from 0 to i - 1 do s = s + c[j]*c[i - 1 - j]; c = c :. round(s/(2*i + 1), 300, RN); }};
                 return c[n]; }};
             f = 0; for k from 0 to 40 do f = f + round({coefficient}, 300, RN) * x^k;
             p = fpminimax(f, {degree}, [|D...|], {range}, absolute);
             for k from 0 to {degree} do print(coeff(p, k));
             print(round(sup(supnorm(p, f, {range}, absolute, 2^-20)), 8, RU));
             quit;"
        );
        let printed = tool::run("sollya", &[], &script)?;
        let numbers: Result<Vec<f64>, _> = printed.lines().map(str::parse).collect();
        let numbers = numbers
            .ok()
            .filter(|numbers| numbers.len() == terms + 1)
            .with_context(|| format!("Sollya printed:\n{printed}"))?;
        let (coefficients, error) = (&numbers[..terms], numbers[terms]);
        text += &format!(
            "\n/// `{about}`.\npub const {name}: Polynomial<{terms}> = Polynomial {{\n    \
             coefficients: {coefficients:?},\n    radius: {radius:?},\n    error: {error:?},\n}};\n"
        );
    }
    Ok(Generated { path: "elementary/src/fast/kernels/polynomials.rs", text })
}
