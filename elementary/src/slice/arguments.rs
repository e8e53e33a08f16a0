//! The lists of slices that a function may take, and how each reaches the loop.

use super::jobs::Job;
use super::run::{assert_same_length, run};

/// Where arguments must be copied, this many are at a time.
pub(super) const CHUNK: usize = 256;

/// `K` slices of arguments.
pub(super) trait Arguments<const K: usize> {
    #[track_caller]
    fn run<const R: usize>(
        self,
        results: [&mut [f64]; R],
        job: impl Job<K, R>,
        scalar: impl Fn([f64; K]) -> [f64; R],
    );
}

macro_rules! arguments {
    ($($K:literal: $Tuple:ty, |$list:pat_param, $results:pat_param, $job:ident, $scalar:ident| $body:expr;)*) => {$(
        impl Arguments<$K> for $Tuple {
            #[inline]
            fn run<const R: usize>(
                self,
                $results: [&mut [f64]; R],
                $job: impl Job<$K, R>,
                $scalar: impl Fn([f64; $K]) -> [f64; R],
            ) {
                let $list = self;
                $body
            }
        }
    )*};
}

arguments! {
    1: (&[f64],), |(x,), results, job, scalar| run([x], results, &job, scalar);
    2: (&[f64], &[f64]), |(x, y), results, job, scalar| run([x, y], results, &job, scalar);
    2: (&[f64], &[i32]), |(x, n), mut results, job, scalar| {
        assert_same_length(x.len(), n.len());
        for result in &results {
            assert_same_length(x.len(), result.len());
        }
        let mut room = [0.0; CHUNK];
        for start in (0..x.len()).step_by(CHUNK) {
            let range = start..x.len().min(start + CHUNK);
            let converted = &mut room[..range.len()];
            converted.iter_mut().zip(&n[range.clone()]).for_each(|(to, &from)| *to = from.into());
            let results = results.each_mut().map(|result| &mut result[range.clone()]);
            run([&x[range], converted], results, &job, &scalar);
        }
    };
}
