//! The command line, tested through the real binary.

mod backends;
mod bad_input;
mod bench;
mod commands;
#[cfg(unix)]
mod control;
mod export;
#[cfg(unix)]
mod families;
mod files;
mod maxflow;
#[cfg(target_os = "linux")]
mod memory;
mod names;
mod reading;
#[path = "../support/mod.rs"]
mod support;
mod top;
mod windows;
