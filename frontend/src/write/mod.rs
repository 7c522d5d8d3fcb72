//! An [`Answer`](crate::Answer) in each format. Where its [`Budget`](crate::Budget) runs out, a
//! writer leaves out the later sets and still ends its document properly.

pub mod csv;
pub mod export;
mod ids;
pub mod json;
mod members;
pub mod membership;
mod presence;
pub mod report;
