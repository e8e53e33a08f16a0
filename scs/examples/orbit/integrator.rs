/// A planet's orbit by Taylor series, written as it would be for `f64`.
#[scs::real(Real)]
pub mod orbit {
    use super::Real;

    const ECCENTRICITY: Real = 0.3;
    const STEPS: usize = 64;
    /// The period is 2π.
    const STEP: Real = Real::PI / STEPS as Real;
    /// At that step, each term is over ten times smaller than the last.
    const ORDER: usize = Real::DIGITS as usize + 2;

    /// The planet's distance after half a period, which is exactly `1 + ECCENTRICITY`.
    pub fn farthest_distance() -> Real {
        let speed = ((1.0 + ECCENTRICITY) / (1.0 - ECCENTRICITY)).sqrt();
        let start = [[1.0 - ECCENTRICITY, 0.0], [0.0, speed]];
        let [[x, _], _] = (0..STEPS).fold(start, |state, _| series(state).map(|terms| advance(&terms)));
        -x
    }

    /// The series of each coordinate from its value and its rate, by `x'' = −x·(x² + y²)^−1.5`.
    fn series(state: [[Real; 2]; 2]) -> [Vec<Real>; 2] {
        let [mut x, mut y] = state.map(Vec::from);
        let (mut square, mut pull): (Vec<Real>, Vec<Real>) = (vec![], vec![]);
        for k in 0..ORDER {
            let product = |a: &[Real], b: &[Real]| (0..=k).map(|j| a[j] * b[k - j]).sum::<Real>();
            square.push(product(&x, &x) + product(&y, &y));
            let terms = (1..=k).map(|j| (-0.5 * j as Real - k as Real) * square[j] * pull[k - j]);
            pull.push(if k == 0 { square[0].powf(-1.5) } else { terms.sum::<Real>() / (k as Real * square[0]) });
            for coordinate in [&mut x, &mut y] {
                coordinate.push(-product(coordinate, &pull) / ((k + 1) * (k + 2)) as Real);
            }
        }
        [x, y]
    }

    /// The value and the rate one step on.
    fn advance(terms: &[Real]) -> [Real; 2] {
        terms.iter().rfold([0.0; 2], |[value, rate], &term| [value * STEP + term, rate * STEP + value])
    }
}
