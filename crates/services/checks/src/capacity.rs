//! The memory and the threads that cases take turns for. Light work has its own, and never waits behind heavy work.

use consistency::weight::HEAVIEST;
use phrasebook::phrase;
use platform::{Error, Job, MAX_EVIDENCE, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::LazyLock;
use tokio::sync::{Semaphore, SemaphorePermit};

/// Of a case's series and grids, which are held in memory while they are read.
const MAX_BYTES: u64 = 2 * MAX_EVIDENCE;
const LIGHT_BYTES: u32 = 4 << 20;
const LIGHT_VALUES: u32 = 1_000_000;

// Heavy work shares what the largest case takes alone. Bytes are always taken before values.
static BYTES: Supply = Supply::new(MAX_BYTES as u32, LIGHT_BYTES);
static VALUES: Supply = Supply::new(HEAVIEST, LIGHT_VALUES);

/// The readers work in parallel, and a long file keeps its thread to the end.
static HEAVY_THREADS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| ThreadPoolBuilder::new().build().ok());

struct Supply {
    heavy: Semaphore,
    light: Semaphore,
    most_of_light_work: u32,
}

impl Supply {
    const fn new(most: u32, most_of_light_work: u32) -> Self {
        let light = Semaphore::const_new(8 * most_of_light_work as usize);
        Self { heavy: Semaphore::const_new(most as usize), light, most_of_light_work }
    }
}

/// To be kept for as long as the files are in use.
#[derive(Default)]
pub(crate) struct Reservation {
    taken: Vec<SemaphorePermit<'static>>,
    is_heavy: bool,
}

impl Reservation {
    async fn take(&mut self, supply: &'static Supply, amount: u32, job: Option<&Job>) -> Result<()> {
        let mut source = &supply.light;
        if amount > supply.most_of_light_work {
            source = &supply.heavy;
            self.is_heavy = true;
            // The supply bounds how many of these run, so any number of them can wait without holding up light jobs.
            if let Some(job) = job {
                job.make_way().await;
            }
        }
        self.taken.push(source.acquire_many(amount).await.map_err(Error::internal)?);
        Ok(())
    }

    pub(crate) async fn take_bytes(&mut self, size: u64, job: Option<&Job>) -> Result<()> {
        if size > MAX_BYTES {
            return Err(Error::too_large(phrase!("series-too-large", mebibytes = MAX_BYTES >> 20)));
        }
        self.take(&BYTES, size as u32, job).await
    }

    pub(crate) async fn take_values(&mut self, weight: u32, job: Option<&Job>) -> Result<()> {
        self.take(&VALUES, weight, job).await
    }

    /// Does the calculation that the capacity was reserved for, and then gives that back.
    pub(crate) async fn compute<T: Send + 'static>(
        self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        platform::compute(move || {
            let _taken = self.taken;
            if self.is_heavy
                && let Some(threads) = &*HEAVY_THREADS
            {
                return threads.install(work);
            }
            work()
        })
        .await
    }
}
