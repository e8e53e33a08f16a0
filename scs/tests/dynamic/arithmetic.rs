use rug::Float;
use scs::ScsDyn;
use scs_testing::checks::dynamic::*;
use scs_testing::{IS_FULL, Source, check};

/// Two operands, which share a precision more often than not.
fn pair(source: &mut Source, most: u32) -> [Float; 2] {
    let (bits, other_bits) = (source.precision(most), source.precision(most));
    let (x, other_bits) = (source.float(bits), source.pick(&[bits, bits, other_bits]));
    let y = source.float_partner(&x, other_bits);
    [x, y]
}

#[test]
fn arithmetic() {
    let property = |mut source: Source| {
        let [x, y] = &pair(&mut source, 5000);
        check_arithmetic(x, y);
        check_remainders(x, y);
        check_value(x, y.prec());
        let product = ScsDyn::new(x.prec() + y.prec(), x) * y;
        let bits = source.pick(&[x.prec(), product.precision()]);
        check_mul_add(x, y, &source.float_partner(&product.to_rug(), bits));
        // The quotient and the root are exact, or a tie, or beside one.
        check_arithmetic(&source.float_near(&product.to_rug(), bits), y);
        let root = ScsDyn::new(x.prec() / 2 + 1, x).with_precision(x.prec() + 2);
        check_value(&source.float_near(&root.square().to_rug(), x.prec()), 2);
    };
    check::<0>(60_000, property as fn(Source));
    for bits in [2, 64, 200, 600] {
        for x in &specials(bits) {
            check_value(x, 3);
            for y in &specials(bits) {
                check_arithmetic(x, y);
                check_remainders(x, y);
                specials(65).iter().for_each(|z| check_mul_add(x, y, z));
            }
        }
    }
}

#[test]
fn arithmetic_at_every_precision() {
    let mut source = Source(1);
    let long =
        [142, 143, 272, 273, 1600].into_iter().flat_map(|words| 64 * words - 65..64 * words - 62);
    for bits in (2..=1400).chain(long) {
        for _ in 0..if IS_FULL { 12 } else { 2 } {
            let x = source.float(bits);
            check_arithmetic(&x, &source.float_partner(&x, bits));
            check_value(&x, (bits - 1).max(2));
        }
    }
}

#[test]
fn the_range_is_mpfrs_default() {
    let range =
        std::thread::spawn(|| [rug::float::exp_min(), rug::float::exp_max()]).join().unwrap();
    assert_eq!([ScsDyn::MIN_EXP, ScsDyn::MAX_EXP], range);
}

#[test]
fn sums() {
    let property = |mut source: Source| {
        let (bits, spread) = (source.precision(700), source.pick(&[0, 3, 100, 3000, 1 << 28]));
        let (mut pairs, cancelling) = (Vec::new(), source.pick(&[0, 50, 95, 100]));
        for _ in 0..source.pick(&[0, 1, 3, 40]) {
            let [x, y] = [(); 2].map(|()| {
                let (bits, exponent) =
                    (source.pick(&[bits, bits, 2, 64]), source.between(-spread, spread));
                if source.one_in(100) {
                    specials(bits)[source.pick(&[0, 1, 8, 9, 10])].clone()
                } else {
                    source.float_at(bits, exponent)
                }
            });
            if source.below(100) < cancelling {
                pairs
                    .insert(source.below(pairs.len() as u64 + 1) as usize, (-x.clone(), y.clone()));
            }
            pairs.push((x, y));
        }
        if source.one_in(2) {
            // A tie, which whatever else is left must decide.
            let one = Float::with_val(2, 1);
            pairs.extend([
                (source.float_at(bits, 5000), one.clone()),
                (source.float_at(2, 5000 - bits as i32), one),
            ]);
        }
        let (xs, ys): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        check_sums(&xs, &ys);
    };
    check::<0>(4000, property as fn(Source));
}
