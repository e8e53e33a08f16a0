//! Which back end and how many threads do the work. No result depends on either.

use crate::simd::Choice;
use alloc::vec::Vec;
#[cfg(feature = "rayon")]
use {rayon::prelude::*, std::sync::Mutex};

#[derive(Clone, Copy)]
pub(super) struct Engine {
    pub(super) choice: Choice,
    pub(super) threads: usize,
}

/// Shorter work, in nanoseconds, is over before another thread has woken.
const SHORTEST_SHARED: f64 = 40_000.0;
/// The speed of writing memory that is not in a core's own cache.
const BYTES_A_NANOSECOND: f64 = 8.0;

impl Engine {
    pub(super) fn alone(choice: Choice) -> Self {
        Self { choice, threads: 1 }
    }

    /// With all of rayon's threads, if that feature is on.
    pub(super) fn shared(choice: Choice) -> Self {
        #[cfg(feature = "rayon")]
        return Self { choice, threads: rayon::current_num_threads() };
        #[cfg(not(feature = "rayon"))]
        Self::alone(choice)
    }

    /// With no more threads than can be kept busy for work of this length.
    pub(super) fn for_work(self, nanoseconds: f64) -> Self {
        Self { threads: self.threads.min(1 + (nanoseconds / SHORTEST_SHARED) as usize), ..self }
    }

    /// For a solver that forms about `a·b·c` products of entries.
    pub(super) fn for_solver<const N: usize>(choice: Choice, [a, b, c]: [usize; 3]) -> Self {
        // The work is shared out in many short steps, so this counts far less than a product's time.
        let nanoseconds = a as f64 * b as f64 * c as f64 * N as f64 / 8.0;
        // Small solves leave rayon's pool unstarted.
        if nanoseconds >= SHORTEST_SHARED {
            Self::shared(choice).for_work(nanoseconds)
        } else {
            Self::alone(choice)
        }
    }

    /// For writing this many values.
    pub(super) fn for_writing<T>(self, count: usize) -> Self {
        self.for_work(count as f64 * size_of::<T>() as f64 / BYTES_A_NANOSECOND)
    }

    /// Collects `item(0)` to `item(count − 1)`. Threads also share the page faults of the new memory, which are slow.
    pub(super) fn collect<T: Send>(
        self,
        count: usize,
        item: impl Fn(usize) -> T + Send + Sync,
    ) -> Vec<T> {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            return (0..count)
                .into_par_iter()
                .with_min_len(count / (4 * self.threads))
                .map(item)
                .collect();
        }
        (0..count).map(item).collect()
    }

    /// Runs `work` inside rayon's pool, where each of its many parallel steps is far cheaper to start.
    pub(super) fn enter<R: Send>(self, work: impl FnOnce() -> R + Send) -> R {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            return rayon::scope(|_| work());
        }
        work()
    }

    /// Runs both, side by side if there are threads.
    pub(super) fn join<A: Send, B: Send>(
        self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            return rayon::join(first, second);
        }
        (first(), second())
    }

    /// Does `work` on every item, in no fixed order.
    pub(super) fn for_each<T: Send>(
        self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) {
        let worker = |item| {
            work(item);
            0
        };
        self.total(items, || worker);
    }

    /// Sums a worker's result for every item. `new_worker` makes one for each thread, with its own buffers.
    pub(super) fn total<T: Send, W: FnMut(T) -> usize>(
        self,
        items: impl Iterator<Item = T> + Send,
        mut new_worker: impl FnMut() -> W + Send,
    ) -> usize {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            let (queue, maker) = (Mutex::new(items), Mutex::new(new_worker));
            return on_threads(self.threads, &|| {
                // A thread that comes too late makes no buffers.
                let mut items = core::iter::from_fn(|| queue.lock().ok()?.next()).peekable();
                let worker = items.peek().and_then(|_| Some(maker.lock().ok()?()));
                worker.map_or(0, |worker| items.map(worker).sum())
            });
        }
        items.map(new_worker()).sum()
    }
}

/// Not generic, so that rayon's code is compiled once.
#[cfg(feature = "rayon")]
fn on_threads(count: usize, work: &(dyn Fn() -> usize + Sync)) -> usize {
    if count == 1 {
        return work();
    }
    let (first, second) =
        rayon::join(|| on_threads(count / 2, work), || on_threads(count - count / 2, work));
    first + second
}
