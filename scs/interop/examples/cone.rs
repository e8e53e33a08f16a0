//! A cone program, solved by Clarabel to 1e-40: `cargo run --release -p scs-interop --example cone`.
//!
//! It finds the point of the unit disc that has the least `x + 2y`, which is `−(1, 2)/√5`.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolution, DefaultSolver, IPSolver, SupportedConeT};

type Real = scs::Scs469;

#[scs::real(Real)]
fn settings() -> DefaultSettings<Real> {
    DefaultSettings {
        verbose: false,
        tol_gap_abs: 1e-40,
        tol_gap_rel: 1e-40,
        tol_feas: 1e-40,
        // The defaults of these suit `f64`. With them, the solver stalls long before the tolerances above.
        static_regularization_constant: 1e-70,
        dynamic_regularization_eps: 1e-110,
        dynamic_regularization_delta: 1e-60,
        iterative_refinement_reltol: 1e-110,
        iterative_refinement_abstol: 1e-110,
        ..DefaultSettings::default()
    }
}

#[scs::real(Real)]
fn solve(settings: DefaultSettings<Real>) -> DefaultSolution<Real> {
    // `b − A·(x, y)` is `(1, x, y)`, which must lie in the cone.
    let (a, b) = (CscMatrix::from(&[[0.0, 0.0], [-1.0, 0.0], [0.0, -1.0]]), [1.0, 0.0, 0.0]);
    let cones = [SupportedConeT::SecondOrderConeT(3)];
    let mut solver =
        DefaultSolver::new(&CscMatrix::zeros((2, 2)), &[1.0, 2.0], &a, &b, &cones, settings)
            .expect("the dimensions agree");
    solver.solve();
    solver.solution
}

fn main() {
    let solution = solve(settings());
    println!("{:?} after {} iterations", solution.status, solution.iterations);
    println!("least x + 2y  {:.45}\n−√5           {:.45}", solution.obj_val, -Real::SQRT_5);
}

#[test]
fn it_reaches_its_tolerance_only_with_all_the_settings() {
    let error = |settings| (solve(settings).obj_val + Real::SQRT_5).abs();
    assert!(error(settings()) < 1e-40, "{:e}", error(settings()));
    let DefaultSettings { verbose, tol_gap_abs, tol_gap_rel, tol_feas, .. } = settings();
    assert!(
        error(DefaultSettings {
            verbose,
            tol_gap_abs,
            tol_gap_rel,
            tol_feas,
            ..DefaultSettings::default()
        }) > 1e-40
    );
}
