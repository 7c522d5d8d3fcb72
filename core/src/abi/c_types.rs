//! Version 1 of the table for C, as include/kdensest.h declares it. These types never change.

use std::ffi::{c_char, c_int, c_void};

/// The function that gives a plugin's table.
pub const ENTRY_SYMBOL: &str = "kdensest_c_backend";
pub const VERSION: u32 = 1;

pub type Entry = unsafe extern "C" fn() -> *const CTable;
pub type Solve = unsafe extern "C" fn(*const CNetwork, *const CCall) -> c_int;

/// `kdensest_backend`. A table of any version starts with the first two fields.
#[repr(C)]
pub struct CTable {
    pub abi: u32,
    pub size: u32,
    pub name: *const c_char,
    pub version: *const c_char,
    pub description: *const c_char,
    pub max_nodes: u64,
    pub max_arcs: u64,
    pub max_capacity: i64,
    pub advice: *const c_char,
    pub unavailable: Option<unsafe extern "C" fn() -> *const c_char>,
    pub solve: Option<Solve>,
}

/// `kdensest_network`: the host's arrays, lent for one call.
#[repr(C)]
pub struct CNetwork {
    pub node_count: usize,
    pub arc_count: usize,
    pub first: *const u32,
    pub head: *const u32,
    pub reverse: *const u32,
    pub residual: *mut i64,
    pub excess: *mut i64,
}

/// `kdensest_call`: the host's functions, and what they need to find their call.
#[repr(C)]
pub struct CCall {
    pub host: *const c_void,
    pub cancelled: unsafe extern "C" fn(*const CCall) -> c_int,
    pub option: unsafe extern "C" fn(*const CCall, *const c_char) -> *const c_char,
    pub count: unsafe extern "C" fn(*const CCall, *const c_char, u64),
    pub explain: unsafe extern "C" fn(*const CCall, *const c_char),
}
