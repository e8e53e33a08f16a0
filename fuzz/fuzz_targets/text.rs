//! The parsers, printing, and stored bytes.
#![no_main]

use rug::Float;
use scs::Scs;
use scs_fuzz::Bytes;
use scs_testing::oracle::assert_rounds;

scs_fuzz::target!(check: 3 52, 5 16);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let (radix, data) = (bytes.take::<u8>() as u32 % 38, bytes.take::<Vec<u8>>());
    if let Ok(stored) = postcard::from_bytes::<Scs<N, M>>(&data) {
        assert!(
            !stored.is_normal()
                || Scs::<N, M>::from_digits(false, stored.index(), stored.digits()).is_some()
        );
        assert!(
            stored.is_nan()
                || [format!("{stored}"), format!("{stored:x}")]
                    .iter()
                    .all(|text| text.parse() == Ok(stored))
        );
        let again: Scs<N, M> =
            postcard::from_bytes(&postcard::to_allocvec(&stored).unwrap()).unwrap();
        assert!(again.total_cmp(&stored).is_eq());
    }
    let text = String::from_utf8_lossy(&data);
    match text.parse::<Scs<N, M>>() {
        Ok(_) => assert!(text.parse::<f64>().is_ok() || text.contains(['x', 'X'])),
        Err(error) => {
            assert!(text.parse::<f64>().is_err() && text.is_char_boundary(error.position()))
        }
    }
    // MPFR's grammar differs, so only what both take is compared.
    if let Ok(value) = Scs::<N, M>::from_str_radix(&text, radix)
        && let Ok(exact) = Float::parse_radix(&*text, radix as i32)
    {
        assert_rounds(
            exact,
            value,
            |mode| Scs::from_str_radix_round(&text, radix, mode).unwrap(),
            &text,
        );
    }
}
