//! Our side of every race under criterion, for following one change: `cargo bench -p scs-benches -- mul/209`.

use criterion::{Criterion, Throughput};
use scs_benches::suites::SUITES;
use std::time::Duration;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for race in SUITES.iter().flat_map(|suite| (suite.races)()) {
        let mut ours = None;
        let mut group = criterion.benchmark_group(&race.operation);
        group.throughput(Throughput::Elements(race.count as u64)).bench_function(
            &race.format,
            |bencher| {
                let ours = ours.get_or_insert_with(|| (race.prepare)().swap_remove(0));
                bencher.iter_custom(|runs| (0..runs as usize).map(|run| ours.time(37 * run)).sum());
            },
        );
    }
    criterion.final_summary();
}
