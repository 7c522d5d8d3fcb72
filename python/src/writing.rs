//! The writers of the front-end library, in the caller's terms.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io;
use std::path::PathBuf;

use kdensest_frontend::write::{export, report};
use kdensest_frontend::{Answer, Budget, Factors, Names};
use kdensest_graph::{Side, Vertex};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::graph::Graph;
use crate::question::Question;
use crate::solution::Solution;

/// The `Answered` of `_writing.py`.
#[derive(FromPyObject)]
pub struct Answered<'py> {
    question: Bound<'py, Question>,
    solution: Bound<'py, Solution>,
    graph: Bound<'py, Graph>,
    source: String,
    notes: Vec<String>,
    factors: (u64, u64),
    /// `None` if the graph has its own names.
    naming: Option<Naming<'py>>,
}

/// The `Naming` of `_writing.py`.
#[derive(FromPyObject)]
struct Naming<'py> {
    name: Bound<'py, PyAny>,
    name_on_side: Bound<'py, PyAny>,
    is_right: Option<Bound<'py, PyAny>>,
}

struct CallersNames<'a, 'py> {
    naming: &'a Naming<'py>,
    /// A writer expects no name to fail, so the first exception waits here.
    failure: RefCell<Option<PyErr>>,
}

impl<'py> CallersNames<'_, 'py> {
    fn ask<T: Default>(
        &self,
        function: &Bound<'py, PyAny>,
        vertex: Vertex,
        take: fn(Bound<'py, PyAny>) -> PyResult<T>,
    ) -> T {
        let failure = &mut *self.failure.borrow_mut();
        let asked = failure
            .is_none()
            .then(|| function.call1((vertex.index(),)).and_then(take));
        asked
            .and_then(|it| it.map_err(|error| *failure = Some(error)).ok())
            .unwrap_or_default()
    }
}

fn text(name: Bound<'_, PyAny>) -> PyResult<String> {
    Ok(name.str()?.to_string_lossy().into_owned())
}

impl Names for CallersNames<'_, '_> {
    fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        self.ask(&self.naming.name, vertex, text).into()
    }

    fn name_on_side(&self, vertex: Vertex) -> Cow<'_, str> {
        self.ask(&self.naming.name_on_side, vertex, text).into()
    }

    fn side(&self, vertex: Vertex) -> Option<Side> {
        let is_right = self.ask(self.naming.is_right.as_ref()?, vertex, |it| it.is_truthy());
        Some(if is_right { Side::Right } else { Side::Left })
    }

    fn is_two_sided(&self) -> bool {
        self.naming.is_right.is_some()
    }
}

impl Answered<'_> {
    /// What `write` writes, and what it returns.
    fn written<T>(
        &self,
        write: impl FnOnce(&mut Vec<u8>, &Answer<'_>, &Budget) -> io::Result<T>,
    ) -> PyResult<(Vec<u8>, T)> {
        let input = Some(&*self.graph.get().0);
        let callers = (self.naming.as_ref()).map(|naming| CallersNames {
            naming,
            failure: RefCell::default(),
        });
        let answer = Answer {
            question: &self.question.get().0,
            outcome: &self.solution.get().0,
            source: &self.source,
            input,
            names: callers.as_ref().map_or(&input, |names| names),
            factors: Factors {
                weight: self.factors.0,
                cost: self.factors.1,
            },
            notes: &self.notes,
            plugin: None,
        };
        let mut bytes = Vec::new();
        let returned = write(&mut bytes, &answer, &Budget::default())?;
        callers
            .and_then(|it| it.failure.take())
            .map_or(Ok((bytes, returned)), Err)
    }
}

#[pyfunction]
pub fn report_of(answered: Answered<'_>) -> PyResult<Vec<u8>> {
    Ok(answered.written(report::write)?.0)
}

/// The content for the file `name`, and a note if an id had to be escaped.
#[pyfunction]
pub fn export_of(answered: Answered<'_>, name: PathBuf) -> PyResult<(Vec<u8>, Option<String>)> {
    let format = export::Format::of(&name)
        .map_err(|why| PyValueError::new_err(format!("{}: {why}", name.display())))?;
    answered.written(|out, answer, budget| export::write(out, answer, format, budget))
}
