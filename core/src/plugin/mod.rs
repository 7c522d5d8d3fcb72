//! Finding plugin files and loading them.

mod inspect;

use std::env::consts::DLL_EXTENSION;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Error;
use crate::abi::{self, Table};

/// Why a file is not loaded.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Rejection {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Loader(#[from] libloading::Error),
    #[error("it is not a shared library")]
    NotALibrary,
    #[error("the library is truncated or damaged")]
    Damaged,
    #[error(
        "the library is not a kdensest plugin, as it neither uses `export_backend!` nor defines \
         the function `kdensest_c_backend` of kdensest.h"
    )]
    NotAPlugin,
    #[error(
        "it was built for ABI version {found}, not {expected}; \
         rebuild it against kdensest-core {expected}"
    )]
    OtherVersion { found: u32, expected: u32 },
    #[error(
        "it was built for an ABI with another layout; rebuild it against kdensest-core {}",
        env!("CARGO_PKG_VERSION_MAJOR")
    )]
    OtherLayout,
    #[error("its function `kdensest_c_backend` returned a null table")]
    NullTable,
    #[error(
        "its table is for version {found} of the C ABI, and this host knows only version {expected}; \
         set `abi` to the KDENSEST_C_ABI of this host's kdensest.h"
    )]
    OtherCVersion { found: u32, expected: u32 },
    #[error(
        "its table is too short, with {size} bytes of {expected}; set `size` to sizeof(kdensest_backend)"
    )]
    ShortTable { size: u32, expected: usize },
    #[error("the `solve` of its table is null")]
    NoSolve,
    #[error("the `max_capacity` of its table is negative")]
    NegativeLimit,
    #[error("its backend's name is empty or holds a control character")]
    BadName,
}

/// Gives the table of the plugin at `path`, and the file's canonical path.
pub(crate) fn load(path: &Path) -> Result<(Table, PathBuf), Rejection> {
    // The system's loader would look for a bare name in its own directories.
    let path = path.canonicalize()?;
    if !path.is_file() {
        return Err(Rejection::NotALibrary);
    }
    inspect::inspect(&path)?;
    let table = abi::open(&path)?;
    if table.name.is_empty() || table.name.contains(char::is_control) {
        return Err(Rejection::BadName);
    }
    Ok((table, path))
}

/// Lists the shared libraries on a search path, without loading any.
///
/// Entries are separated as in `PATH`, and each is a directory or one file. Empty entries and
/// those that do not exist are passed over: unlike in `PATH`, an empty one does not mean the
/// current directory. The files come in the order of the entries, and by name within one.
///
/// # Errors
///
/// [`Error::Plugin`] if a directory cannot be read.
pub fn find_plugins(search_path: impl AsRef<OsStr>) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for entry in std::env::split_paths(&search_path) {
        if entry.is_file() {
            files.push(entry);
        } else if entry.is_dir() {
            files.extend(libraries_in(&entry).map_err(|error| Error::Plugin {
                path: entry,
                reason: error.to_string(),
            })?);
        }
    }
    Ok(files)
}

fn libraries_in(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(directory)?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<io::Result<Vec<_>>>()?;
    files.retain(|file| file.extension() == Some(DLL_EXTENSION.as_ref()) && file.is_file());
    files.sort();
    Ok(files)
}
