//! Python code on a thread of ours, which can be stopped though it never asks: a second thread asks
//! for it, and raises [`Cancelled`] in it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{ptr, thread};

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::{PyTypeInfo, ffi};

const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// The code may clean up for so many polls. After that it is taken to have swallowed the exception.
const POLLS_TO_CLEAN_UP: usize = 50;
const WAIT_AT_EXIT: Duration = Duration::from_secs(10);

/// How many threads are in [`run`].
static RUNNING: AtomicUsize = AtomicUsize::new(0);
static IS_EXITING: AtomicBool = AtomicBool::new(false);

pyo3::create_exception!(
    kdensest._native,
    Cancelled,
    PyBaseException,
    "The time limit or Ctrl-C has stopped a backend."
);

/// For `atexit`. An interpreter that is ending kills a thread that wants the GIL, and with frames of
/// Rust on its stack that aborts the process.
#[pyfunction]
pub fn stop_functions(py: Python<'_>) {
    IS_EXITING.store(true, SeqCst);
    let start = Instant::now();
    py.detach(|| {
        while RUNNING.load(SeqCst) > 0 && start.elapsed() < WAIT_AT_EXIT {
            thread::sleep(POLL_INTERVAL);
        }
    });
}

/// Does `work` with the GIL, and gives its exception to `convert`. `None` if it must not even start.
pub fn run<T, E>(
    must_stop: impl Fn() -> bool + Sync,
    work: impl FnOnce(Python<'_>) -> PyResult<T>,
    convert: impl FnOnce(Python<'_>, PyErr) -> E,
) -> Option<Result<T, E>> {
    let must_stop = || IS_EXITING.load(SeqCst) || must_stop();
    RUNNING.fetch_add(1, SeqCst);
    let attached =
        |py: Python<'_>| watched(py, &must_stop, work).map_err(|error| convert(py, error));
    let outcome = (!must_stop()).then(|| Python::try_attach(attached));
    RUNNING.fetch_sub(1, SeqCst);
    outcome.flatten()
}

fn watched<T>(
    py: Python<'_>,
    must_stop: &(dyn Fn() -> bool + Sync),
    work: impl FnOnce(Python<'_>) -> PyResult<T>,
) -> PyResult<T> {
    let worker: u64 = py
        .import("threading")?
        .call_method0("get_ident")?
        .extract()?;
    // Both threads hold the GIL while they use this, so nothing is raised after the work has ended.
    let is_working = &AtomicBool::new(true);
    let (working, ended) = mpsc::channel::<()>();
    let watch = move || {
        let mut polls_since_stop = 0;
        while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            polls_since_stop += usize::from(polls_since_stop > 0 || must_stop());
            if polls_since_stop == 1 || polls_since_stop > POLLS_TO_CLEAN_UP {
                Python::try_attach(|py| {
                    is_working
                        .load(SeqCst)
                        .then(|| set_cancelled(py, worker, true))
                });
            }
        }
    };
    thread::scope(|scope| {
        let watcher = thread::Builder::new().spawn_scoped(scope, watch)?;
        let outcome = work(py);
        is_working.store(false, SeqCst);
        set_cancelled(py, worker, false);
        drop(working);
        // The watcher may be waiting for the GIL.
        _ = py.detach(|| watcher.join());
        outcome
    })
}

/// Has a `thread` raise [`Cancelled`] at its next step, or takes that back.
#[allow(unsafe_code, reason = "pyo3 has no safe way to interrupt a thread")]
fn set_cancelled(py: Python<'_>, thread: u64, is_cancelled: bool) {
    let class = if is_cancelled {
        Cancelled::type_object_raw(py).cast()
    } else {
        ptr::null_mut()
    };
    // SAFETY: the GIL is held, and the pointer is null or a class of exceptions that is never freed.
    unsafe { ffi::PyThreadState_SetAsyncExc(thread as _, class) };
}
