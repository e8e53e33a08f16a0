//! A matrix from text: what is read, and what is refused.

use super::{Matrix, integers, random};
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
        "Table 1\na b\n0.1 2\n-3 40\n",
        "The first run\n0.1 2\n-3 40\n",
        "Results for 2024\n0.1,2\n-3,40.0\n",
        "% run 7\n#DATA\n0.1 2\n-3 40\n",
        "time rate\n(s) (1/s)\n0.1 2\n-3 40\n",
        "time (s)\theight (m)\n0.1\t2\n-3 40\n",
        "1.0D-01 2\n-.3d+01 40\n",
        "p;q\n0,1;2\n-3;40,000\n",
        "\"a, b\",c\n0.1, \"2\"\n,\n-3,40",
        "# name: a\n# type: matrix\n# rows: 2\n# columns: 2\n 0.1 2\n -3 40\n",
        "%%MatrixMarket matrix array real general\n%\n2 2\n0.1\n-3\n2\n40\n",
        "%%MatrixMarket MATRIX Coordinate Real General\r\n\r\n2 2 4\r\n2 2 40\r\n1 1 .1\r\n1 2 2\r\n2 1 -3",
    ] {
        assert_eq!(text.parse(), Ok(expected.clone()), "{text}");
    }
}

#[test]
fn other_shapes_and_matrix_markets_symmetries() {
    let market = |rest: &str| format!("%%MatrixMarket matrix {}", rest.replace('/', "\n"));
    for (text, rows, entries) in [
        ("1 2\t3\n4 5\t6\n".into(), 2, &[1, 2, 3, 4, 5, 6][..]),
        ("########\n# one column\n########\ny\n1\n2\n".into(), 2, &[1, 2]),
        ("Report\n\"\"\ny\n1\n2\n".into(), 2, &[1, 2]),
        (market("coordinate real symmetric/%/2 2 2/1 1 5/2 2 6"), 2, &[5, 0, 0, 6]),
        (market("coordinate pattern symmetric/2 2 1/2 1"), 2, &[0, 1, 1, 0]),
        (market("coordinate integer general/2 3 1/1 3 7"), 2, &[0, 0, 7, 0, 0, 0]),
        (market("array integer symmetric/2 2/1/2/3"), 2, &[1, 2, 2, 3]),
        (market("array real skew-symmetric/3 3/1/2/3"), 3, &[0, -1, -2, 1, 0, -3, 2, 3, 0]),
    ] {
        assert_eq!(text.parse(), Ok(integers(rows, entries.len() / rows, entries)), "{text}");
    }
    let huge = usize::MAX / 2;
    for (rest, line, kind) in [
        ("coordinate complex general/1 1 0", 1, Unsupported),
        ("array real hermitian/1 1/1", 1, Unsupported),
        ("array real general", 1, NoNumbers),
        ("array real symmetric/2 3", 2, Size),
        ("array real general/2 -3", 2, Size),
        (&format!("coordinate real general/{huge} {huge} 0"), 2, TooLarge),
        (&format!("array real general/{huge}0000 1"), 2, TooLarge),
        ("array real general/2 2/1/2/3", 2, EntryCount { found: 3, expected: 4 }),
        ("coordinate real general/2 2 1/0 1 5", 3, Place),
        ("coordinate real skew-symmetric/2 2 1/1 1 5", 3, Place),
        ("coordinate real general/2 2 1/1 1", 3, RowLength { cells: 2, expected: 3 }),
        ("coordinate real symmetric/2 2 2/1 2 5/2 1 5", 4, RepeatedEntry),
    ] {
        let error = market(rest).parse::<Matrix>().expect_err(rest);
        assert_eq!((error.line(), error.kind()), (line, kind), "{rest}");
    }
}

#[test]
fn it_refuses_what_is_ambiguous_and_drops_no_row() {
    let cases: [(&str, usize, usize, Option<ParseMatrixErrorKind>); _] = [
        ("1;2,500\n3;4", 1, 2, Some(AmbiguousComma)),
        ("1.5;2,5", 1, 2, Some(AmbiguousComma)),
        ("1 234\t5", 1, 1, None),
        ("\"1\n2\"", 1, 1, None),
        ("# type: diagonal matrix\n1\n2", 1, 1, Some(Unsupported)),
        ("# type: scalar\n1\n# type: scalar\n2", 3, 1, Some(Unsupported)),
        ("\"V1\" \"V2\"\n\"1\" 1.5 2\n\"2\" 3 4\n", 1, 1, Some(RowLabels)),
        ("time rate\n1 1.5 2\n2 3 4\n", 1, 1, Some(RowLabels)),
        (",0,1\n0,0.5,0.25\n1,1.5,1.25\n", 1, 1, Some(RowLabels)),
        ("a,b,c\n1.5,-2.25,\n4.0,5.5,\n", 2, 3, Some(EmptyCell)),
        ("a,b,c\n,1.5,2.5\n", 2, 1, Some(EmptyCell)),
        ("y\n1.5\n\"\"\n3.0\n", 3, 1, Some(EmptyCell)),
        ("y\n\"\"\n1.5\n3.0\n", 2, 1, Some(EmptyCell)),
        ("\"\"\n1.5\n3.0\n", 1, 1, Some(EmptyCell)),
        ("y\n\"\"\n", 2, 1, Some(EmptyCell)),
        ("a,b,c\n1.5,2.5", 1, 3, Some(HeaderWidth { names: 3, cells: 2 })),
        ("a b c\n1 2", 1, 3, Some(HeaderWidth { names: 3, cells: 2 })),
        ("y\n1\n#N/D\n3\n", 3, 1, None),
        ("y\n1\n########\n3\n", 3, 1, None),
        ("1.0 -1.#IND00\n2.0 3.0\n", 1, 2, None),
        (" ***** *****\n 1.5 2.0\n 2.5 3.0\n", 1, 1, None),
        ("y\nErr:502\n3\n4\n", 2, 1, None),
        ("\"x\"\n1,5\n2,25\n3,75\n", 2, 2, Some(SplitNumber)),
        ("y\n1,234.5\n2,500.25\n", 2, 2, Some(SplitNumber)),
        ("[1; 2; 3]", 1, 1, Some(RowsInOneLine)),
        ("[1 2; 3 4]", 1, 1, Some(RowsInOneLine)),
        ("Table 1\n1 2\n3 4", 1, 1, None),
        ("a,b\n1,2\n3,4\nSource: ONS 2020\n", 4, 1, None),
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
        ("１．５\n3\n4", 1, 1, None),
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
    for (text, words) in [("1;2,500", "decimal comma"), ("1,2\nSource: ONS 2020", "words")] {
        assert!(text.parse::<Matrix>().unwrap_err().to_string().contains(words));
    }
}

#[test]
fn no_text_makes_it_panic() {
    let property = |mut source: Source| {
        let pieces = [
            "1",
            "0",
            "234",
            ".",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\"",
            "#",
            "%",
            "[",
            "]",
            "N",
            "word",
            "é",
            "\u{feff}",
            "%%MatrixMarket matrix array real symmetric\n",
        ];
        let text = String::from_iter((0..source.below(14)).map(|_| source.pick(&pieces)));
        match text.parse::<Matrix>() {
            Ok(matrix) => assert!(matrix.rows().all(|row| row.len() == matrix.shape().1), "{text}"),
            Err(error) => assert!((1..=text.lines().count()).contains(&error.line()), "{text}"),
        }
    };
    scs_testing::check::<3>(20_000, property as fn(Source));
}
