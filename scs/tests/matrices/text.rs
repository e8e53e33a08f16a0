//! A matrix from text: what is read, and what is refused.

use super::{Matrix, random};
use scs::ParseMatrixErrorKind::{self, *};
use scs::{Scs105, scs};
use scs_testing::Source;

#[test]
fn it_reads_what_it_prints() {
    let mut a: Matrix = random(&mut Source(1), 4, 3);
    a.set(0, 0, -Scs105::INFINITY);
    for a in [a.block(0..4, 0..1), a, Matrix::zeros(2, 0), Matrix::default()] {
        for text in [format!("{a}"), format!("{a:e}"), format!("{a:60}")] {
            assert_eq!(text.parse(), Ok(a.clone()), "{text}");
        }
    }
}

#[test]
fn it_reads_what_programs_and_spreadsheets_write() {
    let expected = Matrix::from_row_slice(2, 2, &[scs!(0.1), scs!(2), scs!(-3), scs!(40)]);
    for text in [
        "# x y\n1.000000000000000000e-01 2.000000000000000000e+00\n-3.000000000000000000e+00 4.000000000000000000e+01\n",
        "\u{feff}0.1,2\r\n-3,40\r\n",
        "0.1, 2\r-3, 40",
        "sep=;\nResults; final, for 2024;;\n;;\n\"a; b\";c\n\"0.1\";\" 2\"\n\n-3;40;\n",
        "Table 1 of 2\n\nx1\tx2\n0.1\t2 # the first\n#5\t6\n-3\t40\n",
        ",,\n,x,y\n,0.1,2\n,-3,40\n",
        "\t  .1   +2\n\t -3.   4e1\n### end",
    ] {
        assert_eq!(text.parse(), Ok(expected.clone()), "{text}");
    }
}

#[test]
fn it_refuses_what_is_ambiguous_and_drops_no_row() {
    let cases: [(&str, usize, usize, Option<ParseMatrixErrorKind>); _] = [
        ("1;2,5\n3;4", 1, 2, None),
        ("1,5 2,5", 1, 2, None),
        ("\"1,5\",2", 1, 1, None),
        ("x,y\n1,5,2,5", 2, 2, Some(SplitNumber)),
        ("7,1,000\n8,2,500", 1, 3, Some(SplitNumber)),
        ("1,,3", 1, 2, Some(EmptyCell)),
        ("1,2\n,4", 2, 1, Some(EmptyCell)),
        ("1,2,3\n\n4,5,", 3, 3, Some(RowLength { cells: 2, expected: 3 })),
        ("1 2\n3 4 5", 2, 3, Some(RowLength { cells: 3, expected: 2 })),
        (",a,b\n0,1.5,2.5", 1, 1, Some(RowLabels)),
        ("only words", 1, 1, Some(NoNumbers)),
        ("1O,2\n3,4", 1, 1, None),
        ("x,2\n3,4", 1, 1, None),
        ("NA,NA\n3,4", 1, 1, None),
        ("$1,$2\n3,4", 1, 1, None),
        ("first 1 2\n3 4", 1, 1, None),
        ("1,2\n#N/A,4", 2, 1, None),
        ("1\n#DIV/0!\n3", 2, 1, None),
        ("1,2\n####,4", 2, 1, None),
        ("1,2\nwords,here\n3,4", 2, 1, None),
        ("1,2\n3,4\ntotal,10", 3, 1, None),
        ("1,2\n3,4\nthe end", 3, 1, None),
    ];
    for (text, line, column, kind) in cases {
        let error = text.parse::<Matrix>().expect_err(text);
        assert_eq!((error.line(), error.column()), (line, column), "{text}");
        assert!(
            kind.map_or(matches!(error.kind(), Number(_)), |kind| kind == error.kind()),
            "{text}: {error}"
        );
    }
    assert!("1;2,5".parse::<Matrix>().unwrap_err().to_string().contains("decimal comma"));
}
