//! When a run must stop: at its time limit, or when it is cancelled.

use std::sync::{Arc, OnceLock};
use std::time::Instant;

use crate::base::api::{Error, Solver, Stop};

/// Why an algorithm returned before it was done.
#[derive(Debug)]
pub(crate) enum Halt {
    Stopped(Stop),
    Failed(Error),
}

impl From<kdensest_core::Error> for Halt {
    fn from(error: kdensest_core::Error) -> Self {
        Self::Failed(error.into())
    }
}

/// Clones stop together.
#[derive(Clone)]
pub(super) struct Clock<'a> {
    cancel_test: Option<&'a (dyn Fn() -> bool + Send + Sync)>,
    deadline: Option<Instant>,
    /// Set once, so that a cancel test that returns true a single time is obeyed.
    stop: Arc<OnceLock<Stop>>,
}

impl<'a> Clock<'a> {
    pub fn start(solver: &'a Solver<'_>) -> Self {
        let from_now = |limit| Instant::now().checked_add(limit);
        Self {
            cancel_test: solver.cancel_test.as_deref(),
            deadline: solver.time_limit.and_then(from_now),
            stop: Arc::default(),
        }
    }

    pub fn check(&self) -> Result<(), Halt> {
        if self.cancel_test.is_some_and(|test| test()) {
            self.stop.get_or_init(|| Stop::Cancelled);
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            self.stop.get_or_init(|| Stop::TimeLimit);
        }
        self.stop
            .get()
            .map_or(Ok(()), |&stop| Err(Halt::Stopped(stop)))
    }
}
