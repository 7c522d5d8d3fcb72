//! One input of the benchmark, and one timed run on it.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use kdensest_core::{Counters, Cut, Problem};
use kdensest_solver::{Event, Subgraph};

use crate::engine::{Engine, Flow};
use crate::error::{Error, StopReason};
use crate::input::Input;
use crate::question::{Constraints, Question};
use crate::supervisor::CancelToken;

/// Cheap to clone.
#[derive(Clone)]
pub enum Task {
    Flow(Arc<Problem>),
    Top(Arc<Input>, Question),
}

/// What every backend must find alike.
#[derive(PartialEq)]
pub enum Finding {
    Flow { value: i64, source_side: Vec<u32> },
    Top(Vec<Subgraph>),
}

pub struct Effort {
    pub time: Duration,
    pub backend_time: Duration,
    pub flows: u64,
    pub counters: Counters,
}

impl Task {
    /// A run that is stopped gives an error, since its time means nothing.
    pub fn run(&self, engine: &Engine, token: &CancelToken) -> Result<(Finding, Effort), Error> {
        // After Ctrl-C the remaining turns are not even started.
        match (!token.must_stop()).then(|| self.time(engine, token)) {
            Some(outcome) if token.reason().is_none() => outcome,
            _ => Err(token.reason().unwrap_or(StopReason::Interrupted).into()),
        }
    }

    fn time(&self, engine: &Engine, token: &CancelToken) -> Result<(Finding, Effort), Error> {
        let (totals, start) = (Mutex::new(Counters::default()), Instant::now());
        let count = |counters: &Counters| {
            let mut totals = totals.lock().unwrap_or_else(PoisonError::into_inner);
            counters.iter().for_each(|(name, n)| totals.add(name, n));
        };
        let (finding, time, backend_time, flows) = match self {
            Self::Flow(problem) => {
                let Flow { solution, time, .. } = engine.max_flow(problem, token)?;
                count(solution.counters());
                let value = solution.value();
                let source_side = solution.source_side(Cut::Smallest).collect();
                (Finding::Flow { value, source_side }, time, time, 1)
            }
            Self::Top(graph, question) => {
                let found =
                    engine.ask(question, graph, Constraints::default(), token, |event| {
                        if let Event::FlowFinished { counters, .. } = event {
                            count(counters);
                        }
                    })?;
                let (finding, stats) = (Finding::Top(found.sets), found.stats);
                (finding, start.elapsed(), stats.flow_time, stats.flows)
            }
        };
        let counters = totals.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((
            finding,
            Effort {
                time,
                backend_time,
                flows,
                counters,
            },
        ))
    }
}

impl Finding {
    /// The value of the flow, or the highest density.
    pub fn headline(&self) -> String {
        match self {
            Self::Flow { value, .. } => value.to_string(),
            Self::Top(sets) => sets
                .first()
                .map_or(String::new(), |set| set.density().to_string()),
        }
    }
}

/// Whether a text that starts with `head` is a DIMACS max-flow file.
pub fn is_flow_problem(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let mut lines = head.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('c'));
    let words: Vec<_> = first.unwrap_or_default().split_whitespace().collect();
    matches!(words[..], ["p", "max", _, _])
}
