//! The backend's side of the boundary: a [`MaxFlow`] as a table, and that table as a symbol.

use std::cell::Cell;
use std::marker::PhantomData;
use std::panic::{self, AssertUnwindSafe};

use abi_stable::library::RootModuleError;
use abi_stable::library::{CheckTypeLayout, LibHeader};
use abi_stable::marker_type::ErasedPrefix;
use abi_stable::prefix_type::{PrefixRef, PrefixRefTrait, WithMetadata};
use abi_stable::std_types::{ROption, RResult, RStr, RString, Tuple2};

use super::v1::{self, RawCall, RawNetwork, RawOutcome, RawTable, RawTableRef};
use crate::{Context, Counters, Failure, MaxFlow, Residual};

/// Makes a `cdylib` crate a plugin that holds the given [`MaxFlow`] type.
///
/// A library holds one backend. The crate must keep the default `panic = "unwind"`, since its
/// panics are caught inside it and handed to the host as errors.
#[macro_export]
macro_rules! export_backend {
    ($backend:ty) => {
        #[cfg(panic = "abort")]
        ::core::compile_error!("a kdensest plugin needs `panic = \"unwind\"` to catch its panics");

        const _: () = {
            // The name is `abi_stable::library::ROOT_MODULE_LOADER_NAME`. It is spelt out because
            // `#[export_root_module]` would make every plugin depend on `abi_stable` itself.
            #[allow(unsafe_code)]
            #[unsafe(export_name = "_1as_0lib_1header_0root_bmodule_bloader")]
            static EXPORT: $crate::Export = $crate::Export::of::<$backend>();
        };
    };
}

/// The symbol that [`export_backend!`] defines.
#[repr(transparent)]
pub struct Export(LibHeader);

impl Export {
    /// The header that leads a host to the table of `T`.
    pub const fn of<T: MaxFlow>() -> Self {
        // SAFETY: `open` returns a `RawTableRef`, the type whose layout the header declares.
        Self(unsafe { LibHeader::from_constructor::<RawTableRef>(open::<T>, CheckTypeLayout::Yes) })
    }
}

/// Runs once, when a host loads the plugin.
extern "C" fn open<T: MaxFlow>() -> RResult<PrefixRef<ErasedPrefix>, RootModuleError> {
    report_panics_as_errors();
    // SAFETY: the host casts it back only after checking the layout.
    RResult::ROk(unsafe { table::<T>().to_prefix_ref().cast() })
}

pub(super) fn table<T: MaxFlow>() -> RawTableRef {
    RawTableRef(Exported::<T>::TABLE.static_as_prefix())
}

/// Holds one constant table for each backend type, as there are no generic statics.
struct Exported<T>(PhantomData<T>);

impl<T: MaxFlow> Exported<T> {
    const TABLE: &'static WithMetadata<RawTable> = &WithMetadata::new(RawTable {
        name: RStr::from_str(T::NAME),
        version: RStr::from_str(T::VERSION),
        description: RStr::from_str(T::DESCRIPTION),
        max_nodes: T::LIMITS.nodes,
        max_arcs: T::LIMITS.arcs,
        max_capacity: T::LIMITS.capacity,
        advice: RStr::from_str(T::LIMITS.advice),
        unavailable: unavailable::<T>,
        solve: solve::<T>,
    });
}

extern "C" fn unavailable<T: MaxFlow>() -> ROption<RString> {
    let reason = catch_panic(T::unavailable).unwrap_or_else(Some);
    reason.map(RString::from).into()
}

extern "C" fn solve<T: MaxFlow>(network: RawNetwork<'_>, call: RawCall<'_>) -> RawOutcome {
    let network = Residual {
        first: network.first.into(),
        head: network.head.into(),
        reverse: network.reverse.into(),
        residual: network.residual.into(),
        excess: network.excess.into(),
    };
    let options = call.options.iter();
    let options: Vec<_> = options.map(|pair| (pair.0.into(), pair.1.into())).collect();
    let mut context = Context {
        cancelled: &|| call.cancel.cancelled(),
        options: &options,
        counters: Counters::default(),
    };
    let (status, message) = match catch_panic(|| T::solve(network, &mut context)) {
        Ok(Ok(())) => (v1::SOLVED, String::new()),
        Ok(Err(Failure::Cancelled)) => (v1::CANCELLED, String::new()),
        Ok(Err(Failure::Refused(message))) => (v1::REFUSED, message),
        Ok(Err(Failure::Failed(message))) | Err(message) => (v1::FAILED, message),
    };
    let counters = context.counters.iter();
    RawOutcome {
        status,
        message: message.into(),
        counters: counters
            .map(|(name, value)| Tuple2(name.into(), value))
            .collect(),
    }
}

thread_local! {
    /// Whether this thread is inside [`catch_panic`].
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    /// Where in the source this thread last panicked, if the hook saw it.
    static PANIC_PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// Turns a panic into a message, since unwinding across the boundary would end the process.
pub(super) fn catch_panic<R>(work: impl FnOnce() -> R) -> Result<R, String> {
    let was_catching = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(was_catching);
    result.map_err(|payload| {
        let place = PANIC_PLACE.take().unwrap_or_default();
        let literal = payload.downcast_ref::<&str>().copied();
        match literal.or_else(|| payload.downcast_ref::<String>().map(String::as_str)) {
            Some(message) => format!("it panicked{place}: {message}"),
            None => format!("it panicked{place}"),
        }
    })
}

/// Keeps caught panics off standard error, unless `RUST_BACKTRACE` is `full`. A plugin has its own
/// copy of the standard library, so this leaves the host's hook alone.
fn report_panics_as_errors() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let catching = CATCHING.get();
        if catching {
            PANIC_PLACE.set(info.location().map(|place| format!(" at {place}")));
        }
        if !catching || std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value == "full") {
            print(info);
        }
    }));
}
