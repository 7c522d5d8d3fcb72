//! The backend and the limits of a call.

use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use kdensest_core::Cut;
use kdensest_frontend::{Choice, Constraints, Registry};
use kdensest_solver::{Event, Vertex};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::flow::{Flow, Problem};
use crate::function::Function;
use crate::graph::Graph;
use crate::question::Question;
use crate::solution::Solution;
use crate::watch::Watch;

#[pyclass(frozen, module = "kdensest._native")]
pub struct Engine {
    pub engine: kdensest_frontend::Engine,
    pub watch: Watch,
    pub function: Option<Arc<Function>>,
}

impl Engine {
    /// Puts the exception of a backend in Python in the place of the failure that it caused.
    pub fn or_raised<T>(&self, outcome: Result<T>) -> Result<T> {
        let raised = self.function.as_deref().and_then(Function::take_raised);
        outcome.map_err(|failure| raised.map_or(failure, Into::into))
    }
}

#[pymethods]
impl Engine {
    #[new]
    fn new(
        backend: Bound<'_, PyAny>,
        options: Vec<(String, String)>,
        time_limit: Option<f64>,
        threads: Option<usize>,
        warn: Bound<'_, PyAny>,
    ) -> Result<Self> {
        let (choice, function) = if backend.is_callable() {
            let (backend, function) = Function::backend(backend)?;
            (Choice::Fixed(backend), Some(function))
        } else {
            let wanted: PathBuf = backend.extract()?;
            (
                with_registry(&warn, |registry| registry.choose(&wanted))??,
                None,
            )
        };
        let engine = kdensest_frontend::Engine { choice, options };
        let watch = Watch {
            threads,
            runs_plugin: engine.choice.plugin().is_some(),
            // A limit too long for a `Duration` is as good as none.
            time_limit: time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
            warn: Some(warn.unbind()),
        };
        Ok(Self {
            engine,
            watch,
            function,
        })
    }

    /// Those that can run, each as its name and its file, if it has one.
    #[staticmethod]
    fn backends(warn: Bound<'_, PyAny>) -> Result<Vec<(String, Option<PathBuf>)>> {
        with_registry(&warn, |registry| {
            let available = registry
                .all()
                .filter(|it| it.unavailable().is_none())
                .map(Choice::Fixed);
            available
                .map(|it| (it.name().to_owned(), it.plugin().map(Into::into)))
                .collect()
        })
    }

    fn ask(
        &self,
        question: &Question,
        graph: &Bound<'_, Graph>,
        include: Vec<u32>,
        exclude: Vec<u32>,
    ) -> Result<Solution> {
        let (py, graph) = (graph.py(), Arc::clone(&graph.get().0));
        let (engine, question) = (self.engine.clone(), question.0.clone());
        let vertices = |numbers: Vec<u32>| numbers.into_iter().map(Vertex::new).collect();
        let (include, exclude, size) = (vertices(include), vertices(exclude), graph.edge_count());
        let outcome = self.watch.run(py, Some(size), move |token, warn| {
            let constraints = Constraints { include, exclude };
            Ok(engine.ask(&question, &graph, constraints, token, |event| {
                if let Event::Warning { message, .. } = event {
                    warn(message);
                }
            })?)
        });
        self.or_raised(outcome).map(Solution)
    }

    fn max_flow(&self, problem: &Bound<'_, Problem>, largest: bool, flows: bool) -> Result<Flow> {
        let (py, problem) = (problem.py(), Arc::clone(&problem.get().0));
        let (engine, size) = (self.engine.clone(), problem.arcs().len());
        let cut = if largest { Cut::Largest } else { Cut::Smallest };
        self.or_raised(self.watch.run(py, Some(size), move |token, _| {
            Ok(Flow::of(engine.max_flow(&problem, token)?, cut, flows))
        }))
    }
}

/// Calls `warn` only after the lookup, since it may raise.
fn with_registry<T>(warn: &Bound<'_, PyAny>, lookup: impl FnOnce(&Registry<'_>) -> T) -> Result<T> {
    let (sender, warnings) = mpsc::channel();
    let found = lookup(&Registry::load(&[], |message| _ = sender.send(message))?);
    for warning in warnings.try_iter() {
        warn.call1((warning,))?;
    }
    Ok(found)
}
