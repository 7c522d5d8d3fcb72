//! A Python function as a backend.
//!
//! It runs on the solver's thread, on copies of the arrays: a notebook or a traceback may keep a view
//! for longer than the network lasts. It need not ask whether it is cancelled, since a second thread
//! does, and then raises [`Cancelled`] in it.

use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use kdensest_core::{Backend, Context, Failure, Residual};
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use pyo3::{PyTypeInfo, ffi};

const POLL_INTERVAL: Duration = Duration::from_millis(10);

pyo3::create_exception!(
    kdensest._native,
    Cancelled,
    PyBaseException,
    "The time limit or Ctrl-C has stopped a backend."
);

type Counters = Vec<(String, u64)>;

pub struct Function {
    /// The `Adapter` of `_backend.py`.
    adapter: Py<PyAny>,
    /// Held during a call, so that a function may keep state between calls.
    turn: Mutex<()>,
    raised: Mutex<Option<PyErr>>,
}

impl Function {
    pub fn backend(adapter: Bound<'_, PyAny>) -> PyResult<(Backend, Arc<Self>)> {
        let name = adapter.getattr("name")?.extract()?;
        let function = Arc::new(Self {
            adapter: adapter.unbind(),
            turn: Mutex::default(),
            raised: Mutex::default(),
        });
        let own = Arc::clone(&function);
        let backend =
            Backend::of_closure(name, move |network, context| own.solve(network, context));
        Ok((backend, function))
    }

    /// The exception that made the backend fail, if one did.
    pub fn take_raised(&self) -> Option<PyErr> {
        self.raised
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take()
    }

    fn solve(&self, mut network: Residual<'_>, context: &mut Context<'_>) -> Result<(), Failure> {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        context.check()?;
        let outcome = Python::try_attach(|py| {
            let called = interruptibly(py, context, || self.call(py, &mut network));
            called.map_err(|error| {
                if error.is_instance_of::<Cancelled>(py) {
                    return Failure::Cancelled;
                }
                let failure = Failure::Failed(format!("it raised {error}"));
                let earlier =
                    (self.raised.lock().unwrap_or_else(PoisonError::into_inner)).replace(error);
                drop(earlier);
                failure
            })
        });
        let counters = outcome.unwrap_or(Err(Failure::Failed("Python has ended".into())))?;
        counters
            .iter()
            .for_each(|(name, value)| context.count(name, *value));
        Ok(())
    }

    fn call(&self, py: Python<'_>, network: &mut Residual<'_>) -> PyResult<Counters> {
        let fixed = |items: &[u32]| {
            PyBytes::new_with(py, size_of_val(items), |bytes| {
                fill(bytes, items.iter().map(|it| it.to_ne_bytes()))
            })
        };
        let changing = |items: &[i64]| {
            PyByteArray::new_with(py, size_of_val(items), |bytes| {
                fill(bytes, items.iter().map(|it| it.to_ne_bytes()))
            })
        };
        let (first, head, reverse) = (
            fixed(network.first)?,
            fixed(network.head)?,
            fixed(network.reverse)?,
        );
        let (residual, excess) = (changing(network.residual)?, changing(network.excess)?);
        let counters = self
            .adapter
            .call1(py, (first, head, reverse, &residual, &excess))?;
        for (items, bytes) in [(&mut *network.residual, residual), (network.excess, excess)] {
            for (item, &bytes) in items.iter_mut().zip(bytes.to_vec().as_chunks().0) {
                *item = i64::from_ne_bytes(bytes);
            }
        }
        counters.extract(py)
    }
}

fn fill<const N: usize>(bytes: &mut [u8], items: impl Iterator<Item = [u8; N]>) -> PyResult<()> {
    (bytes.as_chunks_mut().0.iter_mut().zip(items)).for_each(|(slot, item)| *slot = item);
    Ok(())
}

/// Does `work`, in whose Python code [`Cancelled`] is raised once the `context` is cancelled.
fn interruptibly<T>(
    py: Python<'_>,
    context: &Context<'_>,
    work: impl FnOnce() -> PyResult<T>,
) -> PyResult<T> {
    let worker: u64 = py
        .import("threading")?
        .call_method0("get_ident")?
        .extract()?;
    // Both threads hold the GIL while they use this, so nothing is raised after the work has ended.
    let is_working = &AtomicBool::new(true);
    let (working, ended) = mpsc::channel::<()>();
    let watch = move || {
        while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            if context.cancelled() {
                Python::try_attach(|py| {
                    is_working
                        .load(Relaxed)
                        .then(|| set_cancelled(py, worker, true))
                });
                break;
            }
        }
    };
    thread::scope(|scope| {
        let watcher = thread::Builder::new().spawn_scoped(scope, watch)?;
        let outcome = work();
        is_working.store(false, Relaxed);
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
