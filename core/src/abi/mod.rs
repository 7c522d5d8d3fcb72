//! The boundary between a host and a backend. Nothing outside this module names an `abi_stable`
//! type, so that the crate's API does not depend on it.

#![allow(unsafe_code)]

mod c;
mod c_types;
mod guest;
mod host;
mod open;
#[cfg(test)]
mod pin;
mod v1;

pub use guest::Export;
pub(crate) use host::{Stop, Table};
pub(crate) use open::{ENTRY_SYMBOLS, open};
