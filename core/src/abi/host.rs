//! The host's side of the boundary: a table in ordinary Rust types, whatever language it came in.

use std::any::Any;
use std::borrow::Cow;
use std::panic::{self, AssertUnwindSafe, RefUnwindSafe};
use std::sync::{Mutex, PoisonError};

use abi_stable::std_types::Tuple2;

use super::guest;
use super::v1::{self, RawCall, RawCancel, RawNetwork, RawTableRef};
use crate::{Call, Context, Counters, Failure, Limits, MaxFlow, Residual};

/// It never unwinds.
type Solve =
    dyn Fn(Residual<'_>, &mut Context<'_>) -> Result<(), Failure> + Send + Sync + RefUnwindSafe;

/// A backend's table, linked in or loaded.
pub(crate) struct Table {
    pub name: Cow<'static, str>,
    pub version: Cow<'static, str>,
    pub description: Cow<'static, str>,
    pub limits: Limits,
    pub unavailable: Option<String>,
    pub(super) solve: Box<Solve>,
}

/// Why a call gave no answer.
pub(crate) enum Stop {
    Cancelled,
    Refused(String),
    Failed(String),
    /// The caller's own panic, held back until the backend has returned.
    CancelCheckPanicked(Box<dyn Any + Send>),
}

impl Table {
    pub fn of<T: MaxFlow>() -> Self {
        Self::of_raw(guest::table::<T>())
    }

    /// That of a closure which takes every network.
    pub fn of_closure(
        name: String,
        solve: impl Fn(Residual<'_>, &mut Context<'_>) -> Result<(), Failure> + Send + Sync + 'static,
    ) -> Self {
        let solve = AssertUnwindSafe(solve);
        Self {
            name: name.into(),
            version: "".into(),
            description: "".into(),
            limits: Limits::NONE,
            unavailable: None,
            solve: Box::new(move |network, context| {
                guest::catch_panic(|| (*solve)(network, context)).map_err(Failure::Failed)?
            }),
        }
    }

    pub(super) fn of_raw(table: RawTableRef) -> Self {
        let solve = table.solve();
        Self {
            name: table.name().as_str().into(),
            version: table.version().as_str().into(),
            description: table.description().as_str().into(),
            limits: Limits {
                nodes: table.max_nodes(),
                arcs: table.max_arcs(),
                capacity: table.max_capacity(),
                advice: table.advice().into(),
            },
            unavailable: table.unavailable()().into_option().map(String::from),
            solve: Box::new(move |network, context| {
                let options: Vec<_> = (context.options.iter())
                    .map(|&(name, value)| Tuple2(name.into(), value.into()))
                    .collect();
                let ending = solve(
                    RawNetwork {
                        first: network.first.into(),
                        head: network.head.into(),
                        reverse: network.reverse.into(),
                        residual: network.residual.into(),
                        excess: network.excess.into(),
                    },
                    RawCall {
                        options: options.as_slice().into(),
                        cancel: RawCancel::new(&context.cancelled),
                    },
                );
                for Tuple2(name, value) in &ending.counters {
                    context.count(name, *value);
                }
                outcome(ending.status, || ending.message.into())
            }),
        }
    }

    /// Calls the backend. Never unwinds, so the caller always gets to check the arrays.
    pub fn solve(&self, network: Residual<'_>, call: &Call<'_>) -> Result<Counters, Stop> {
        let stop_asked = Mutex::new(None);
        let cancelled = || {
            let stop = match panic::catch_unwind(AssertUnwindSafe(|| call.cancelled())) {
                Ok(false) => return false,
                Ok(true) => Stop::Cancelled,
                Err(payload) => Stop::CancelCheckPanicked(payload),
            };
            let mut first_stop = stop_asked.lock().unwrap_or_else(PoisonError::into_inner);
            first_stop.get_or_insert(stop);
            true
        };
        let options: Vec<_> = (call.options.iter())
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .collect();
        let mut context = Context {
            cancelled: &cancelled,
            options: &options,
            counters: Counters::default(),
        };
        let outcome = (self.solve)(network, &mut context).map(|()| context.counters);

        // Once told to stop, a backend may return anything: the call counts as cancelled.
        if let Some(stop) = stop_asked
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
        {
            return Err(stop);
        }
        outcome.map_err(|failure| match failure {
            Failure::Cancelled => Stop::Failed("it stopped though it was not cancelled".into()),
            Failure::Refused(reason) => Stop::Refused(reason),
            Failure::Failed(reason) => Stop::Failed(reason),
        })
    }
}

/// What a status means. Both tables have the same ones.
pub(super) fn outcome(status: u32, reason: impl FnOnce() -> String) -> Result<(), Failure> {
    match status {
        v1::SOLVED => Ok(()),
        v1::CANCELLED => Err(Failure::Cancelled),
        v1::REFUSED => Err(Failure::Refused(reason())),
        _ => Err(Failure::Failed(reason())),
    }
}
