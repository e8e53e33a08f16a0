// Each line that ends with the word is to be reported, and no other.
#![deny(warnings)]
#![forbid(unsafe_code)]

mod helpers;

use scs::{Scs209, ScsLanes, ScsMatrix, ScsVec, scs};

type Real = Scs209;
type Length = Real;

const GRAVITY: f64 = 9.80665;
const EXACT: f64 = 0.375;

macro_rules! damped {
    ($x:expr) => {
        $x * 0.99
    };
}

#[scs::real(Real)]
const NODES: [Real; 4] = [
    0.5773502691896257, // leaks
    -0.33998104358485626480266575910324,
    1.0 - 0.8611363115940526, // leaks
    1000000000000000.0,
];

#[scs::real(Real)]
const HALF: Real = EXACT as Real;

#[scs::real(Real)]
fn ported(x: Real) -> Real {
    let mut y = x * 6.674e-11 + 1.2345678901234 * x;
    y += x * 0.5f64 + 1000f64 + EXACT as Real;
    y += x * GRAVITY; // leaks
    y += 2.0 * GRAVITY; // leaks
    y += GRAVITY * 2.0; // leaks
    y += (x + 1.0) / 5f64.sqrt(); // leaks
    y += 3 as Real * GRAVITY; // leaks
    y += Real::PI * GRAVITY; // leaks
    y += GRAVITY as Real; // leaks
    y -= 7f64.ln(); // leaks
    y += damped!(x); // leaks
    y += 3.141592653589793 * x; // leaks
    y += GRAVITY as Length; // leaks
    y += vec![0.3 * GRAVITY][0]; // leaks
    let exactly: Real = scs!(3.141592653589793);
    y + exactly + Real::from_f64(GRAVITY)
}

fn main() {
    let x = Real::from(3);
    let results = [
        ported(x) + NODES[0] + HALF,
        helpers::unported(x),
        Real::from(0.1), // leaks
        0.2.into(), // leaks
        Real::from(0.25) + Real::from(u64::MAX) + Real::from(f64::INFINITY).recip(),
        x * (1.0 + 0.5f64.powi(39)),
        x * (1.0 + 0.5f64.powi(40)), // leaks
        [0.1, 0.2].iter().sum(), // leaks
        [0.5, 0.3].into_iter().product::<Real>() * 0.1, // leaks
        [0.5, 8.0].into_iter().sum(),
        [0.7].map(Real::from)[0], // leaks
        Real::from(x < 0.1),
    ];
    let (mut lanes, mut vector) = (ScsLanes::splat(x), ScsVec::filled(x, 3));
    lanes = lanes * 0.1; // leaks
    lanes = 0.1 - lanes; // leaks
    lanes += 0.1; // leaks
    lanes += ScsLanes::from([0.1; 16]); // leaks
    lanes = lanes * 0.5;
    vector = &vector / 0.3; // leaks
    vector = 0.3 * &vector; // leaks
    vector -= 0.3; // leaks
    vector = vector.map(|lanes| lanes * 0.7); // leaks
    let matrix = ScsMatrix::from_fn(2, 2, |i, _| x + i as f64 / 3.0); // leaks
    let matrix = matrix.scale(0.1.into()); // leaks
    let threads = [(); 8].map(|()| std::thread::spawn(move || helpers::on_a_thread(x)));
    let sums = threads.map(|thread| thread.join().unwrap());
    println!("{results:?} {lanes:?} {vector:?} {matrix} {sums:?}");
}
