//! Which back end and how many threads do the work. No result depends on either.

use crate::simd::Choice;

#[derive(Clone, Copy)]
pub(super) struct Engine {
    pub(super) choice: Choice,
    pub(super) threads: usize,
}

/// Shorter work, in nanoseconds, is over before another thread has woken.
const SHORTEST_SHARED: f64 = 40_000.0;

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

    pub(super) fn is_worth_sharing(nanoseconds: f64) -> bool {
        nanoseconds >= SHORTEST_SHARED
    }

    /// With no more threads than can be kept busy for work of this length.
    pub(super) fn for_work(self, nanoseconds: f64) -> Self {
        Self { threads: self.threads.min(1 + (nanoseconds / SHORTEST_SHARED) as usize), ..self }
    }

    /// Runs work that shares itself out many times. Only from inside rayon's pool is that cheap.
    pub(super) fn enter<R: Send>(self, work: impl FnOnce() -> R + Send) -> R {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            return rayon::scope(|_| work());
        }
        work()
    }

    /// Hands every item to a worker. `new_worker` makes one for each thread, with its own buffers.
    pub(super) fn for_each<T: Send, W: FnMut(T)>(
        self,
        items: impl Iterator<Item = T> + Send,
        new_worker: impl Fn() -> W + Sync,
    ) {
        #[cfg(feature = "rayon")]
        if self.threads > 1 {
            let queue = std::sync::Mutex::new(items);
            let next = || queue.lock().ok()?.next();
            return on_threads(self.threads, &|| core::iter::from_fn(next).for_each(new_worker()));
        }
        items.for_each(new_worker());
    }
}

/// Not generic, so that rayon's code is compiled once.
#[cfg(feature = "rayon")]
fn on_threads(count: usize, work: &(dyn Fn() + Sync)) {
    if count == 1 {
        return work();
    }
    rayon::join(|| on_threads(count / 2, work), || on_threads(count - count / 2, work));
}
