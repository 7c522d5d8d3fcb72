//! From a shared library to its table.

use std::mem::ManuallyDrop;
use std::path::Path;

use abi_stable::library::{
    AbiHeaderRef, LibraryError, ROOT_MODULE_LOADER_NAME, ROOT_MODULE_LOADER_NAME_WITH_NUL,
    RootModule,
};
use libloading::Library;

use super::v1::RawTableRef;
use super::{Table, c, c_types};
use crate::plugin::Rejection;

/// Every plugin defines one of these symbols: the first if it is written in Rust.
pub(crate) const ENTRY_SYMBOLS: [&str; 2] = [ROOT_MODULE_LOADER_NAME, c_types::ENTRY_SYMBOL];

/// Loads the library at the absolute `path` for good, and checks the layout of its table.
pub(crate) fn open(path: &Path) -> Result<Table, Rejection> {
    // Never unloaded: tables, strings and thread-local destructors all point into it.
    let library = ManuallyDrop::new(open_library(path)?);
    // SAFETY: by `abi_stable`'s convention this symbol is a header, of which `upgrade` reads only
    // the magic string and version until they are found to match.
    let header =
        unsafe { library.get::<AbiHeaderRef>(ROOT_MODULE_LOADER_NAME_WITH_NUL.as_bytes()) };
    // SAFETY: include/kdensest.h gives the symbol this type.
    let entry = unsafe { library.get::<c_types::Entry>(c_types::ENTRY_SYMBOL.as_bytes()) };
    match (header, entry) {
        (Ok(header), _) => root_module(*header),
        // SAFETY: the user trusts the library, whose function gives its table or null.
        (_, Ok(entry)) => unsafe { c::table(entry()) },
        _ => Err(Rejection::NotAPlugin),
    }
}

/// `RootModule::load_from_file` would not do: it keeps one library for each table type, and so
/// answers a request for a second plugin with the first.
fn root_module(header: AbiHeaderRef) -> Result<Table, Rejection> {
    let header = header.upgrade().map_err(summarise)?;
    if header.root_mod_consts().name() != RawTableRef::NAME {
        return Err(Rejection::NotAPlugin);
    }
    // `abi_stable` takes a library that declares no layout on trust.
    if header.layout().is_none() {
        return Err(Rejection::OtherLayout);
    }
    header
        .init_root_module()
        .map(Table::of_raw)
        .map_err(summarise)
}

/// Binds every symbol at once, so that a missing one is an error now and not a crash later.
#[cfg(unix)]
fn open_library(path: &Path) -> Result<Library, libloading::Error> {
    use libloading::os::unix;
    // SAFETY: this runs the library's own code, which the user chose to trust by naming it.
    unsafe { unix::Library::open(Some(path), unix::RTLD_NOW | unix::RTLD_LOCAL) }.map(Library::from)
}

#[cfg(not(unix))]
fn open_library(path: &Path) -> Result<Library, libloading::Error> {
    // SAFETY: this runs the library's own code, which the user chose to trust by naming it.
    unsafe { Library::new(path) }
}

/// `abi_stable`'s own messages run to hundreds of lines.
fn summarise(error: LibraryError) -> Rejection {
    match error {
        LibraryError::IncompatibleVersionNumber {
            expected_version,
            actual_version,
            ..
        } => Rejection::OtherVersion {
            found: actual_version.major,
            expected: expected_version.major,
        },
        _ => Rejection::OtherLayout,
    }
}
