//! The conformance suite and the benchmark. Each gives the JSON that its command writes.

use std::io::BufRead;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use kdensest_core::conformance::Suite;
use kdensest_frontend::bench::{Fault, Rounds, Row, Status, Task, is_flow_problem, plot};
use kdensest_frontend::{Choice, conformance};
use kdensest_graph::TextReader;
use pyo3::exceptions::{PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use serde_json::json;

use crate::engine::Engine;
use crate::failure::Result;
use crate::flow::Problem;
use crate::graph::Graph;
use crate::question::Question;
use crate::watch::Watch;

/// The name of the engine's backend, and its checks as JSON and as text.
/// The time limit is that for one network.
#[pyfunction]
pub fn check(py: Python<'_>, engine: &Engine) -> Result<(String, String, String)> {
    let Choice::Fixed(backend) = &engine.engine.choice else {
        return Err(PyValueError::new_err(
            "auto is no backend of its own; check one of backends()",
        )
        .into());
    };
    let mut suite = Suite::new(backend).patience(engine.watch.time_limit.unwrap_or(Duration::MAX));
    let checks = Watch::on(Some(1)).run(py, None, move |token, _| {
        Ok(Vec::from_iter(std::iter::from_fn(|| {
            (!token.must_stop()).then(|| suite.next())?
        })))
    });
    engine
        .function
        .iter()
        .for_each(|function| function.retire());
    let checks = checks?;
    let records: Vec<_> = checks.iter().map(conformance::record).collect();
    let text = checks.iter().map(|check| format!("{check}\n")).collect();
    Ok((backend.name().to_owned(), json!(records).to_string(), text))
}

/// Whether a file is a DIMACS network. One that cannot be read is left to the readers of graphs.
#[pyfunction]
pub fn is_network(path: PathBuf) -> bool {
    path.is_file()
        && TextReader::open(&path).is_ok_and(|mut text| text.fill_buf().is_ok_and(is_flow_problem))
}

#[derive(FromPyObject)]
enum Input<'py> {
    Network(Bound<'py, Problem>),
    Graph(Bound<'py, Graph>),
}

/// The rows of all inputs so far.
#[pyclass(module = "kdensest._native")]
pub struct Bench {
    engines: Vec<Py<Engine>>,
    question: kdensest_frontend::Question,
    rounds: Rounds,
    measured: Vec<Vec<Row>>,
}

#[pymethods]
impl Bench {
    #[new]
    fn new(engines: Vec<Py<Engine>>, question: &Question, runs: usize, warmup: usize) -> Self {
        Self {
            engines,
            question: question.0.clone(),
            rounds: Rounds { runs, warmup },
            measured: Vec::new(),
        }
    }

    /// The rows of one more input as JSON, and as the cells of a table.
    fn measure(
        &mut self,
        py: Python<'_>,
        name: &str,
        input: Input<'_>,
    ) -> PyResult<(String, Vec<[String; 8]>)> {
        let task = match input {
            Input::Network(problem) => Task::Flow(Arc::clone(&problem.get().0)),
            Input::Graph(graph) => Task::Top(Arc::clone(&graph.get().0), self.question.clone()),
        };
        let engines = Vec::from_iter(self.engines.iter().map(|it| it.get().engine.clone()));
        let mut ending: Option<PyErr> = None;
        let rows = self.rounds.measure(name, &engines, |index, _| {
            if ending.is_none() {
                let (task, engine) = (task.clone(), engines[index].clone());
                let watch = &self.engines[index].get().watch;
                match watch
                    .run(py, None, move |token, _| Ok(task.run(&engine, token)))
                    .map_err(PyErr::from)
                {
                    Ok(outcome) => return Ok(outcome?),
                    Err(error) if error.is_instance_of::<PyTimeoutError>(py) => {
                        return Err(Fault(Status::TimeLimit, error.value(py).to_string()));
                    }
                    Err(error) => ending = Some(error),
                }
            }
            Err(Fault(Status::Interrupted, String::new()))
        });
        ending.map_or(Ok(()), Err)?;
        let described = (
            json!(rows).to_string(),
            rows.iter().map(Row::cells).collect(),
        );
        self.measured.push(rows);
        Ok(described)
    }

    /// The relative times as SVG.
    fn plot(&self) -> PyResult<String> {
        let mut picture = Vec::new();
        plot::write(&mut picture, &self.measured)?;
        Ok(String::from_utf8(picture)?)
    }
}
