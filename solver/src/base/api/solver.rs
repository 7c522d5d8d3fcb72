//! The entry point: settings that every question shares.

use std::fmt;
use std::time::Duration;

use kdensest_core::Backend;

use super::choices::Search;
use super::event::Event;

type CancelTest<'a> = Box<dyn Fn() -> bool + Send + Sync + 'a>;
type Listener<'a> = Box<dyn Fn(&Event<'_>) + Send + Sync + 'a>;

/// Answers questions about dense subgraphs. One solver serves any number of graphs.
///
/// ```
/// use std::time::Duration;
/// use kdensest_solver::{Event, Graph, Solver, Top};
///
/// let graph = Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4)])?;
/// let solver = Solver::new()
///     .time_limit(Duration::from_secs(60))
///     .on_event(|event| {
///         if let Event::Progress { stage, found, .. } = event {
///             eprintln!("{stage}: {found} sets");
///         }
///     });
/// let found = solver.top(&graph, &Top::new(5))?;
/// assert!(found.optimal);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Solver<'a> {
    pub(crate) backend: Option<Backend>,
    pub(crate) backend_options: Vec<(String, String)>,
    pub(crate) search: Option<Search>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) cancel_test: Option<CancelTest<'a>>,
    pub(crate) listener: Option<Listener<'a>>,
}

impl<'a> Solver<'a> {
    /// A solver with no time limit that picks a backend for each network.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sends every max flow to `backend`. The sets found are the same for every backend.
    #[must_use]
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backend = Some(backend);
        self
    }

    /// Passes an option to the backend on every call.
    #[must_use]
    pub fn backend_option(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.backend_options.push((name.into(), value.into()));
        self
    }

    /// Chooses how each single densest subgraph is found. The sets found are the same either
    /// way. [`Greedy`](crate::Algorithm::Greedy) makes no such search, and refuses the choice. It has no
    /// bearing on [`groups`](Self::groups) and [`layers`](Self::layers).
    #[must_use]
    pub fn search(mut self, search: Search) -> Self {
        self.search = Some(search);
        self
    }

    /// Ends each run after `limit`, with the best sets seen by then.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Ends a run, with the best sets seen, once `test` returns true. It is called often.
    #[must_use]
    pub fn cancel_when(mut self, test: impl Fn() -> bool + Send + Sync + 'a) -> Self {
        self.cancel_test = Some(Box::new(test));
        self
    }

    /// Calls `listener` with the progress of each run and with every max flow. A search for pairs
    /// calls it from two threads.
    #[must_use]
    pub fn on_event(mut self, listener: impl Fn(&Event<'_>) + Send + Sync + 'a) -> Self {
        self.listener = Some(Box::new(listener));
        self
    }
}

impl Solver<'_> {
    /// The name of Goldberg's search, if it was chosen. Its steps fit 128 bits only at unit costs.
    pub(crate) fn goldberg(&self) -> Option<&'static str> {
        (self.search == Some(Search::Goldberg)).then_some("search goldberg")
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solver")
            .field("backend", &self.backend)
            .field("search", &self.search)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}
