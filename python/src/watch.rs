//! Ties the supervisor to the interpreter. A job takes the GIL only for a backend in Python, and the
//! calling thread only to pass on warnings and to listen for Ctrl-C.

use std::sync::mpsc;
use std::time::Duration;

use kdensest_frontend::{CancelToken, Error, PLUGIN_STACK_BYTES, Supervisor};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::memory::Guard;

/// Below this many edges, starting threads takes longer than they save.
const PARALLEL_EDGES: usize = 50_000;
/// As much as a program's main thread usually has. More would count against a cap on memory.
const STACK_BYTES: usize = 8 << 20;

/// How to run a job.
#[derive(Default)]
pub struct Watch {
    /// `None` is one for each core.
    pub threads: Option<usize>,
    pub time_limit: Option<Duration>,
    pub runs_plugin: bool,
    /// Is called with each of the job's warnings. If it raises, the job stops.
    pub warn: Option<Py<PyAny>>,
}

impl Watch {
    /// For a job with no time limit and no warnings.
    pub fn on(threads: Option<usize>) -> Self {
        Self {
            threads,
            ..Self::default()
        }
    }

    /// `edge_count` is the size of the work, if it is known. `job` gets a function to warn with.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        edge_count: Option<usize>,
        job: impl FnOnce(&CancelToken, &(dyn Fn(&str) + Sync)) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let is_small = edge_count.is_some_and(|count| count < PARALLEL_EDGES);
        let threads = if is_small { Some(1) } else { self.threads };
        let stack_bytes = if self.runs_plugin {
            PLUGIN_STACK_BYTES
        } else {
            STACK_BYTES
        };
        let mut memory = Guard::new();
        // The global pool would hang in a child of `multiprocessing`, which inherits it without
        // its threads.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0))
            .stack_size(stack_bytes)
            .start_handler(memory.start_handler())
            .build()
            .map_err(Error::from)?;
        let (sender, warnings) = mpsc::channel::<String>();
        let poll = move || {
            memory.check()?;
            Python::attach(|py| {
                while let (Some(warn), Ok(warning)) = (&self.warn, warnings.try_recv()) {
                    warn.call1(py, (warning,))?;
                }
                Ok(py.check_signals()?)
            })
        };
        let supervisor = Supervisor::new(STACK_BYTES).with_time_limit(self.time_limit);
        let warn = move |message: &str| _ = sender.send(message.to_owned());
        py.detach(|| supervisor.run(poll, move |token| pool.install(|| job(token, &warn))))
    }
}
