//! A Python function as a backend.
//!
//! It runs on the solver's thread, on copies of the arrays: a notebook or a traceback may keep a view
//! for longer than the network lasts.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use kdensest_core::{Backend, Context, Failure, Residual};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

use crate::interrupt::{self, Cancelled};

type Counters = Vec<(String, u64)>;

pub struct Function {
    /// The `Adapter` of `_backend.py`.
    adapter: Py<PyAny>,
    /// Held during a call, so that a function may keep state between calls.
    turn: Mutex<()>,
    raised: Mutex<Option<PyErr>>,
    is_retired: AtomicBool,
}

impl Function {
    pub fn backend(adapter: Bound<'_, PyAny>) -> PyResult<(Backend, Arc<Self>)> {
        let name = adapter.getattr("name")?.extract()?;
        let function = Arc::new(Self {
            adapter: adapter.unbind(),
            turn: Mutex::default(),
            raised: Mutex::default(),
            is_retired: AtomicBool::new(false),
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

    /// Stops the present call and all later ones, for work that has no other way to be cancelled.
    pub fn retire(&self) {
        self.is_retired.store(true, Relaxed);
    }

    fn solve(&self, mut network: Residual<'_>, context: &mut Context<'_>) -> Result<(), Failure> {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let must_stop = || self.is_retired.load(Relaxed) || context.cancelled();
        let called = interrupt::run(
            must_stop,
            |py| self.call(py, &mut network),
            |py, error| self.keep(py, error),
        );
        for (name, value) in called.unwrap_or(Err(Failure::Cancelled))? {
            context.count(&name, value);
        }
        Ok(())
    }

    /// Keeps the first exception for the caller. The failure says where it was raised.
    fn keep(&self, py: Python<'_>, error: PyErr) -> Failure {
        if error.is_instance_of::<Cancelled>(py) {
            return Failure::Cancelled;
        }
        let frames = error
            .traceback(py)
            .and_then(|it| it.format().ok())
            .unwrap_or_default();
        let innermost = frames
            .lines()
            .rev()
            .find_map(|line| line.strip_prefix("  File "));
        let place = innermost.map_or(String::new(), |place| format!(" (at {place})"));
        let failure = Failure::Failed(format!("it raised {error}{place}"));
        let mut raised = self.raised.lock().unwrap_or_else(PoisonError::into_inner);
        if raised.is_none() {
            *raised = Some(error);
        }
        failure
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
