//! Graphs that change. Questions run on the caller's thread, since most take less time than it
//! takes to start another.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use kdensest_frontend::windows::{self, Closed, Input, Length, News, Roster, Wanted};
use kdensest_graph::unstable::{Rules, Time};
use kdensest_graph::{Advice, Side, Weight};
use kdensest_solver::Solver;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyException, PyValueError};
use pyo3::prelude::*;

use crate::engine::Engine;
use crate::failure::Result;
use crate::graph::Reading;
use crate::question::parse;
use crate::solution::Solution;
use crate::{advice, memory, numbers};

const TIME_BETWEEN_SIGNALS: Duration = Duration::from_millis(20);

pyo3::create_exception!(
    kdensest._native,
    OutOfTime,
    PyException,
    "The time limit has ended the windows."
);

/// An answer of a tracker, or for a window.
#[pyclass(frozen, module = "kdensest._native")]
pub struct Found {
    #[pyo3(get)]
    solution: Py<Solution>,
    #[pyo3(get)]
    vertex_count: usize,
    #[pyo3(get)]
    edge_count: usize,
    #[pyo3(get)]
    is_two_sided: bool,
    /// The most that rounding can have moved a density, and a note on it.
    #[pyo3(get)]
    rounding: Option<(f64, String)>,
    /// The ticks of its start and end, whether they are dates, and the number of its events.
    #[pyo3(get)]
    window: (i128, i128, bool, usize),
    roster: Arc<Roster>,
}

impl Found {
    fn new(py: Python<'_>, found: windows::Found) -> PyResult<Self> {
        Ok(Self {
            rounding: found
                .rounding_error()
                .zip(found.rounding.map(|it| it.to_string())),
            solution: Py::new(py, Solution(found.solution.into()))?,
            vertex_count: found.vertex_count,
            edge_count: found.edge_count,
            is_two_sided: found.is_two_sided,
            window: Default::default(),
            roster: found.roster,
        })
    }

    fn of_window(
        py: Python<'_>,
        Closed {
            start,
            end,
            events,
            found,
        }: Closed,
    ) -> PyResult<Self> {
        let window = (start.ticks, end.ticks, start.is_date, events);
        Ok(Self {
            window,
            ..Self::new(py, found)?
        })
    }
}

#[pymethods]
impl Found {
    /// For each member of some set: its number, its unique name, its name on its side, and whether
    /// that is the right.
    fn members(&self) -> PyResult<Vec<(usize, &str, &str, bool)>> {
        let members = self.roster.all().iter();
        let described = members.map(|it| {
            Ok((
                it.vertex.index(),
                &*it.name,
                it.name_on_side(),
                it.side == Some(Side::Right),
            ))
        });
        memory::collect(self.roster.all().len(), described)
    }

    fn shares_members_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.roster, &other.roster)
    }
}

#[pyclass(module = "kdensest._native")]
pub struct Tracker(kdensest_solver::Tracker, Arc<Roster>);

#[pymethods]
impl Tracker {
    #[new]
    fn new(merge: Option<&str>, counts_listings: bool, is_two_sided: bool) -> Result<Self> {
        let rules = Rules {
            merge: parse(merge)?,
            counts_listings,
            is_two_sided,
        };
        Ok(Self(windows::tracker(rules), Arc::default()))
    }

    fn add(&mut self, tail: &str, head: &str, weight: Option<Bound<'_, PyAny>>) -> Result<()> {
        Ok(self
            .0
            .add_weighted(tail, head, exact(weight)?.unwrap_or(Weight::ONE))?)
    }

    /// False if the edge is absent.
    fn remove(&mut self, tail: &str, head: &str, weight: Option<Bound<'_, PyAny>>) -> Result<bool> {
        Ok(match exact(weight)? {
            Some(weight) => self.0.remove_weighted(tail, head, weight).is_ok(),
            None => self.0.remove(tail, head).is_ok(),
        })
    }

    fn has(&self, name: &str) -> bool {
        has(&self.0, name)
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn ask(&mut self, py: Python<'_>, engine: &Engine, k: usize, groups: bool) -> Result<Found> {
        let wanted = Wanted {
            k,
            groups,
            members: true,
        };
        let ask =
            |solver: &Solver<'_>| windows::Found::ask(&mut self.0, solver, wanted, &mut self.1);
        let found = solve(py, engine, engine.watch.time_limit, ask)?;
        Ok(Found::new(py, found)?)
    }
}

#[pyclass(frozen, module = "kdensest._native")]
pub struct Plan(windows::Plan);

#[pymethods]
impl Plan {
    #[new]
    fn new(window: &str, step: &str, is_timed: bool, k: usize, groups: bool) -> PyResult<Self> {
        let length = |name, text: &str| {
            (text.parse::<Length>())
                .map_err(|why| PyValueError::new_err(format!("{name}={text:?}: {why}")))
        };
        let wanted = Wanted {
            k,
            groups,
            members: true,
        };
        let plan = windows::Plan {
            window: length("window", window)?,
            step: length("step", step)?,
            is_timed,
            wanted,
        };
        match plan.needs_times() {
            Some(length) => Err(PyValueError::new_err(format!(
                "the length {length} needs time=; without it, lengths count rows"
            ))),
            None => Ok(Self(plan)),
        }
    }
}

/// The windows of events that Python has.
#[pyclass(module = "kdensest._native")]
pub struct Slider {
    slider: windows::Slider,
    wanted: Wanted,
    roster: Arc<Roster>,
    deadline: Option<Instant>,
}

#[pymethods]
impl Slider {
    #[new]
    fn new(
        plan: &Plan,
        engine: &Engine,
        merge: Option<&str>,
        counts_listings: bool,
        is_two_sided: bool,
    ) -> Result<Self> {
        let rules = Rules {
            merge: parse(merge)?,
            counts_listings,
            is_two_sided,
        };
        let slider = windows::Slider::new(plan.0.clone(), rules);
        Ok(Self {
            slider,
            wanted: plan.0.wanted,
            roster: Arc::default(),
            deadline: deadline(engine),
        })
    }

    /// A time in ticks, and whether it is a date.
    #[staticmethod]
    fn time(text: &str) -> Result<(i128, bool)> {
        let Time { ticks, is_date } = text.parse()?;
        Ok((ticks, is_date))
    }

    fn announce(&mut self, ticks: i128, is_date: bool) -> Result<Option<String>> {
        Ok(self.slider.announce(Time { ticks, is_date })?)
    }

    fn add(&mut self, tail: &str, head: &str, weight: Option<Bound<'_, PyAny>>) -> Result<()> {
        Ok(self.slider.add([tail, head], exact(weight)?)?)
    }

    fn finish(&mut self) {
        self.slider.finish();
    }

    fn has(&self, name: &str) -> bool {
        has(self.slider.tracker(), name)
    }

    fn close(&mut self, py: Python<'_>, engine: &Engine) -> Result<Option<Found>> {
        let limit = time_left(self.deadline)?;
        let (wanted, roster) = (self.wanted, &mut self.roster);
        let closed = self.slider.close(|tracker| {
            solve(py, engine, limit, |solver| {
                windows::Found::ask(tracker, solver, wanted, roster)
            })
        })?;
        if closed
            .as_ref()
            .is_some_and(|it| it.found.solution.stopped.is_some())
        {
            return Err(OutOfTime::new_err(()).into());
        }
        Ok(closed
            .map(|closed| Found::of_window(py, closed))
            .transpose()?)
    }
}

/// The windows of a file.
#[pyclass(frozen, module = "kdensest._native")]
pub struct Feed {
    feed: Mutex<windows::Feed>,
    engine: Py<Engine>,
    refuses_weights: bool,
    deadline: Option<Instant>,
}

#[pymethods]
impl Feed {
    #[new]
    fn new(
        plan: &Plan,
        engine: &Bound<'_, Engine>,
        path: PathBuf,
        time: Option<String>,
        reading: Reading,
    ) -> Result<Self> {
        let refuses_weights = reading.weighted == Some(false);
        let input = Input {
            path: Some(path),
            time,
            options: reading.options()?,
        };
        let feed = windows::Feed::start(input, plan.0.clone(), engine.get().engine.clone())?;
        Ok(Self {
            feed: feed.into(),
            engine: engine.clone().unbind(),
            refuses_weights,
            deadline: deadline(engine.get()),
        })
    }

    /// The next window or note, or `None` at the end.
    fn take<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyAny>>> {
        let is_unwanted = |advice: &Advice| self.refuses_weights && *advice == Advice::Weighted;
        loop {
            time_left(self.deadline)?;
            match py.detach(|| {
                self.feed
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .poll()
            }) {
                News::Window(window) => {
                    return Ok(Some(Found::of_window(py, *window)?.into_bound_py_any(py)?));
                }
                News::Note(note) if note.advice().any(is_unwanted) => {}
                News::Note(note) => return Ok(Some(advice::worded(&note).into_bound_py_any(py)?)),
                News::Silence => py.check_signals()?,
                News::End(outcome) => {
                    return self
                        .engine
                        .get()
                        .or_raised(outcome.map(|()| None).map_err(Into::into));
                }
            }
        }
    }
}

/// Runs `job` without the GIL, which it takes now and then to listen for Ctrl-C.
fn solve<T: Send>(
    py: Python<'_>,
    engine: &Engine,
    time_limit: Option<Duration>,
    job: impl FnOnce(&Solver<'_>) -> std::result::Result<T, kdensest_solver::Error> + Send,
) -> Result<T> {
    let listened = Mutex::new((Instant::now(), Ok(())));
    let is_interrupted = || {
        let (last, heard) = &mut *listened.lock().unwrap_or_else(PoisonError::into_inner);
        if heard.is_ok() && last.elapsed() > TIME_BETWEEN_SIGNALS {
            *heard = Python::attach(|py| py.check_signals());
            *last = Instant::now();
        }
        heard.is_err()
    };
    let solver = time_limit
        .into_iter()
        .fold(engine.engine.solver(), Solver::time_limit)
        .cancel_when(is_interrupted);
    let outcome = py.detach(move || job(&solver));
    listened
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .1?;
    engine.or_raised(outcome.map_err(Into::into))
}

fn deadline(engine: &Engine) -> Option<Instant> {
    Instant::now().checked_add(engine.watch.time_limit?)
}

fn time_left(deadline: Option<Instant>) -> PyResult<Option<Duration>> {
    let left = |deadline: Instant| {
        deadline
            .checked_duration_since(Instant::now())
            .ok_or_else(|| OutOfTime::new_err(()))
    };
    deadline.map(left).transpose()
}

fn exact(weight: Option<Bound<'_, PyAny>>) -> Result<Option<Weight>> {
    weight.as_ref().map(numbers::weight).transpose()
}

fn has(tracker: &kdensest_solver::Tracker, name: &str) -> bool {
    [Side::Left, Side::Right]
        .into_iter()
        .any(|side| tracker.find_on(side, name).is_some())
}
