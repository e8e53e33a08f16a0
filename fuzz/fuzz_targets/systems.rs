#![no_main]

use scs::{Scs, ScsMatrix};
use scs_fuzz::Bytes;
use scs_testing::checks::systems::{check_fit, check_square};

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let [rows, columns, width] = [(); 3].map(|()| 1 + bytes.take::<u8>() as usize % 4);
    // Exact fractions cannot follow the whole range of exponents.
    let mut entry = |_, _| match bytes.take::<i8>() {
        small @ -64.. => Scs::from(small % 4),
        _ => Some(bytes.value::<N, M>())
            .filter(|value| value.is_normal() && value.index().abs() < 9)
            .unwrap_or(Scs::ZERO),
    };
    let [matrix, right] =
        [columns, width].map(|columns| ScsMatrix::from_fn(rows, columns, &mut entry));
    let _ =
        if rows == columns { check_square(&matrix, &right) } else { check_fit(&matrix, &right) };
    if let Ok(read) = bytes.take::<&str>().parse::<ScsMatrix<N, M>>() {
        assert_eq!(
            read.to_string().parse::<ScsMatrix<N, M>>().map(|again| again.to_string()),
            Ok(read.to_string())
        );
    }
}

scs_fuzz::target!(check: 3 52, 5 16);
