//! One run of an algorithm, from the start of its clock to its [`Solution`](crate::Solution).

mod assemble;
mod auto;
mod clock;
mod dispatch;

use kdensest_core::Origin;
use rayon::prelude::*;

pub use auto::{auto_backend, built_in_backends};
use clock::Clock;
pub(crate) use clock::Halt;

use crate::base::api::{Event, Search, Solver, Stats};

/// The steps of a search between two looks at the clock: well under a millisecond.
const STEPS_PER_CHECK: usize = 1 << 15;
/// The steps of linear passes between two looks: up to a tenth of a second of cache misses.
const PASS_STEPS_PER_CHECK: usize = 1 << 20;
/// The same before the first look. Unless the graph is huge, that is enough to find a first set.
const FIRST_PASS_STEPS: usize = 1 << 23;

/// What every algorithm is handed: the clock, the listener and the backends.
pub(crate) struct Run<'a> {
    solver: &'a Solver<'a>,
    clock: Clock<'a>,
    /// The steps of linear passes that are left until the next look at the clock.
    credit: usize,
    stats: Stats,
}

impl<'a> Run<'a> {
    pub fn new(solver: &'a Solver<'a>) -> Self {
        Self {
            solver,
            clock: Clock::start(solver),
            credit: FIRST_PASS_STEPS,
            stats: Stats::default(),
        }
    }

    /// The result of `work` for each of `tasks`, which may run at the same time.
    pub fn map<Task: Sync, Done: Send>(
        &mut self,
        tasks: &[Task],
        work: impl Fn(&mut Self, &Task) -> Done + Sync,
    ) -> Vec<Done> {
        // A plugin stays on the caller's thread, whose stack may have been made deep for it.
        let is_plugin =
            (self.solver.backend.as_ref()).is_some_and(|it| *it.origin() != Origin::BuiltIn);
        if is_plugin || tasks.len() < 2 {
            return tasks.iter().map(|task| work(self, task)).collect();
        }
        let apart = |task| {
            let mut run = Self {
                clock: self.clock.clone(),
                stats: Stats::default(),
                ..*self
            };
            (work(&mut run, task), run.stats)
        };
        let (done, stats): (_, Vec<_>) = tasks.par_iter().map(apart).unzip();
        stats.iter().for_each(|stats| self.stats += stats);
        done
    }

    pub fn search(&self) -> Search {
        self.solver.search.unwrap_or_default()
    }

    /// Halts if the run is cancelled or out of time.
    pub fn check(&self) -> Result<(), Halt> {
        self.clock.check()
    }

    /// A [`check`](Self::check) for inner loops, which looks only after enough `steps`.
    #[inline]
    pub fn tick(&mut self, steps: usize) -> Result<(), Halt> {
        self.tick_pass(steps.saturating_mul(PASS_STEPS_PER_CHECK / STEPS_PER_CHECK))
    }

    /// A [`tick`](Self::tick) for a linear pass over a graph, which looks less often.
    #[inline]
    pub fn tick_pass(&mut self, steps: usize) -> Result<(), Halt> {
        self.credit = self.credit.saturating_sub(steps);
        if self.credit > 0 {
            return Ok(());
        }
        self.credit = PASS_STEPS_PER_CHECK;
        self.check()
    }

    pub fn emit(&self, event: Event<'_>) {
        if let Some(listener) = &self.solver.listener {
            listener(&event);
        }
    }

    pub fn progress(&self, stage: &str, found: usize) {
        self.emit(Event::Progress { stage, found });
    }
}
