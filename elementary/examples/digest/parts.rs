//! The results that go into the digest. This needs no `std`, so that bare targets can run it too.

use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Write};
use scs::{Round, Scs, ScsVec};
use scs_elementary::{BinaryFunction, Function, evaluate, evaluate2};

/// FNV-1a, which unlike `Hash` does not depend on the target.
struct Digest(u64);

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        self.0 = text.bytes().fold(self.0, step);
        Ok(())
    }
}

struct Inputs(u64);

impl Inputs {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        self.0.rotate_left(32)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.word() % choices.len() as u64) as usize]
    }

    /// Boundary digits are common, and so are the ends of the range.
    fn value<const N: usize, const M: u32>(&mut self) -> Scs<N, M> {
        let mut digits = core::array::from_fn(|_| {
            let random = self.word();
            self.pick(&[0, 1 << 63, u64::MAX, random, random]) >> (64 - M)
        });
        digits[0] = (digits[0] >> (self.word() % u64::from(M))).max(1);
        let limit = Scs::<N, M>::MAX.index();
        let index = self.pick(&[0, 0, 0, -1, -1, 1, -3, N as i32, 100, limit, -limit]);
        Scs::from_digits(self.word().is_multiple_of(2), index, digits).expect("normal digits")
    }
}

fn format<const N: usize, const M: u32>(out: &mut Digest, inputs: &mut Inputs) -> fmt::Result {
    let values: Vec<Scs<N, M>> = (0..6000 / N).map(|_| inputs.value()).collect();
    for window in values.windows(3) {
        let (a, b, c, mode) = (window[0], window[1], window[2], inputs.pick(&Round::ALL));
        let text = format!("{:.*e}", (inputs.word() % 200) as usize, a * b + c);
        let results = [
            (a.square() - b / c).sqrt_round(mode),
            a.mul_add_round(b, c, mode),
            a.rem_round(b, mode),
            a.div_u64_round(inputs.word(), mode),
            a.mul_pow2_round(inputs.word() as i32 >> 20, mode),
            a.cast::<4, 21>().cast_round(mode),
            scs::dot_round(&[a, b, c, a], &[b, c, a, -b], mode),
            Scs::from_str_round(&text, mode).expect("it was printed"),
        ];
        write!(out, "{results:?} {a:x} {:?}", (a.to_f64_round(mode), b.to_i128(), c.floor()))?;
    }
    let (vector, mut squares) = (ScsVec::from_slice(&values), ScsVec::zeros(values.len()));
    squares.assign_mul_add(&vector, &vector, &vector);
    write!(out, "{squares:?} {:?}", (vector.sum(), vector.dot(&vector)))
}

/// In one long format, since each takes long to compile. The `f64` functions cover a short one.
fn functions(out: &mut Digest, inputs: &mut Inputs) -> fmt::Result {
    for _ in 0..1000 {
        let (a, b, mode) = (inputs.value::<25, 51>(), inputs.value(), inputs.pick(&Round::ALL));
        let unary = inputs.pick(Function::ALL).of_scs(a, mode);
        write!(out, "{unary:?} {:?}", inputs.pick(BinaryFunction::ALL).of_scs(a, b, mode))?;
    }
    Ok(())
}

fn doubles(out: &mut Digest, inputs: &mut Inputs) -> fmt::Result {
    for _ in 0..100_000 {
        let [x, y] = [(); 2].map(|()| {
            let choices = [f64::from_bits(inputs.word()), inputs.value::<3, 32>().to_f64()];
            inputs.pick(&choices)
        });
        let mode = inputs.pick(&Round::ALL);
        let unary = evaluate(inputs.pick(Function::ALL), x, mode);
        write!(out, "{unary:?} {:?}", evaluate2(inputs.pick(BinaryFunction::ALL), x, y, mode))?;
    }
    Ok(())
}

/// A line a part.
pub fn digests() -> String {
    type Part = fn(&mut Digest, &mut Inputs) -> fmt::Result;
    let parts: [(&str, Part); 5] = [
        ("3×52", format::<3, 52>),
        ("13×29", format::<13, 29>),
        ("25×51", format::<25, 51>),
        ("functions", functions),
        ("f64", doubles),
    ];
    let line = |(name, part): (&str, Part)| {
        let mut digest = Digest(0xcbf2_9ce4_8422_2325);
        part(&mut digest, &mut Inputs(1)).expect("a digest takes any text");
        format!("{:016x} {name}\n", digest.0)
    };
    parts.map(line).concat()
}
