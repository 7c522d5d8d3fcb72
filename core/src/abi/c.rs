//! A backend in C as a [`Table`].

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char, c_int};
use std::ptr;
use std::sync::{Mutex, PoisonError};

use super::c_types::{CCall, CNetwork, CTable, Solve, VERSION};
use super::host::{Table, outcome};
use crate::plugin::Rejection;
use crate::{Context, Counters, Failure, Limits, Residual};

/// # Safety
///
/// `table` is null, or leads to a table that is as long as it says and that keeps the promises of
/// include/kdensest.h.
pub(super) unsafe fn table(table: *const CTable) -> Result<Table, Rejection> {
    // SAFETY: every version starts with these two numbers.
    let start = unsafe { table.cast::<[u32; 2]>().as_ref() };
    let &[found, size] = start.ok_or(Rejection::NullTable)?;
    if found != VERSION {
        return Err(Rejection::OtherCVersion {
            found,
            expected: VERSION,
        });
    }
    let expected = size_of::<CTable>();
    if (size as usize) < expected {
        return Err(Rejection::ShortTable { size, expected });
    }
    // SAFETY: the table is long enough, and of this version.
    let table = unsafe { &*table };
    let solve = table.solve.ok_or(Rejection::NoSolve)?;
    // SAFETY: the function takes nothing, and the plugin is trusted.
    let reason = table
        .unavailable
        .map_or(ptr::null(), |ask| unsafe { ask() });
    let texts = [
        table.name,
        table.version,
        table.description,
        table.advice,
        reason,
    ];
    // SAFETY: each is null, or a string that lasts as long as the process.
    let [name, version, description, advice, reason] =
        texts.map(|it| unsafe { text::<'static>(it) });
    let limit = |given: u64, most: u64| if given == 0 { most } else { given.min(most) };
    let capacity = u64::try_from(table.max_capacity).map_err(|_| Rejection::NegativeLimit)?;
    Ok(Table {
        name: name.unwrap_or_default(),
        version: version.unwrap_or_default(),
        description: description.unwrap_or_default(),
        limits: Limits {
            nodes: limit(table.max_nodes, Limits::NONE.nodes),
            arcs: limit(table.max_arcs, Limits::NONE.arcs),
            capacity: limit(capacity, i64::MAX as u64) as i64,
            advice: match advice.unwrap_or_default() {
                Cow::Borrowed(advice) => advice,
                Cow::Owned(mended) => mended.leak(),
            },
        },
        unavailable: reason.map(Cow::into_owned),
        // SAFETY: this is the table's own function.
        solve: Box::new(move |network, context| unsafe { call(solve, network, context) }),
    })
}

/// What `CCall::host` points to. The backend may reach it from several threads.
struct Host<'a> {
    cancelled: &'a (dyn Fn() -> bool + Sync),
    options: Vec<(&'a str, CString)>,
    counters: Mutex<&'a mut Counters>,
    reason: Mutex<Option<String>>,
}

/// # Safety
///
/// `solve` keeps the promises of include/kdensest.h.
unsafe fn call(
    solve: Solve,
    network: Residual<'_>,
    context: &mut Context<'_>,
) -> Result<(), Failure> {
    let options = context.options.iter().map(|&(name, value)| {
        let refusal = |_| {
            Failure::Refused(format!(
                "the option {name} holds a NUL, which C cannot take"
            ))
        };
        Ok((name, CString::new(value).map_err(refusal)?))
    });
    let host = Host {
        cancelled: context.cancelled,
        options: options.collect::<Result<_, _>>()?,
        counters: Mutex::new(&mut context.counters),
        reason: Mutex::default(),
    };
    let network = CNetwork {
        node_count: network.excess.len(),
        arc_count: network.head.len(),
        first: network.first.as_ptr(),
        head: network.head.as_ptr(),
        reverse: network.reverse.as_ptr(),
        residual: network.residual.as_mut_ptr(),
        excess: network.excess.as_mut_ptr(),
    };
    let call = CCall {
        host: ptr::from_ref(&host).cast(),
        cancelled,
        option,
        count,
        explain,
    };
    // SAFETY: the arrays and the host outlive the call, and nothing else uses them meanwhile.
    let status = unsafe { solve(&network, &call) };
    let reason = host
        .reason
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    outcome(status as u32, || {
        reason.unwrap_or(format!("it returned {status} and gave no reason"))
    })
}

/// # Safety
///
/// `call` is the one that `solve` was given, and `solve` has not returned.
unsafe fn host<'a>(call: *const CCall) -> &'a Host<'a> {
    // SAFETY: its `host` was made from a `Host` that is still there.
    unsafe { &*(*call).host.cast() }
}

/// # Safety
///
/// `text` is null, or a string that lasts for `'a`.
unsafe fn text<'a>(text: *const c_char) -> Option<Cow<'a, str>> {
    // SAFETY: it is not null.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

unsafe extern "C" fn cancelled(call: *const CCall) -> c_int {
    // SAFETY: the backend passes its call.
    (unsafe { host(call) }.cancelled)().into()
}

unsafe extern "C" fn option(call: *const CCall, name: *const c_char) -> *const c_char {
    // SAFETY: the backend passes its call, and a string or null.
    let (host, name) = unsafe { (host(call), text(name)) };
    let option = host
        .options
        .iter()
        .rfind(|option| Some(option.0) == name.as_deref());
    option.map_or(ptr::null(), |option| option.1.as_ptr())
}

unsafe extern "C" fn count(call: *const CCall, name: *const c_char, value: u64) {
    // SAFETY: the backend passes its call, and a string or null.
    let (host, name) = unsafe { (host(call), text(name)) };
    let mut counters = host.counters.lock().unwrap_or_else(PoisonError::into_inner);
    counters.add(&name.unwrap_or_default(), value);
}

unsafe extern "C" fn explain(call: *const CCall, reason: *const c_char) {
    // SAFETY: the backend passes its call, and a string or null.
    let (host, reason) = unsafe { (host(call), text(reason)) };
    *host.reason.lock().unwrap_or_else(PoisonError::into_inner) = reason.map(Cow::into_owned);
}
