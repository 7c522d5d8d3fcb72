//! Tests of the crate through its public API.

mod answers;
#[cfg(unix)]
mod c_plugins;
mod conformance;
mod dimacs;
mod networks;
mod plugins;
mod problems;

/// A linked-in backend whose `solve` is the given closure.
macro_rules! backend {
    ($name:literal, $solve:expr) => {
        backend!($name, kdensest_core::Limits::NONE, $solve)
    };
    ($name:literal, $limits:expr, $solve:expr) => {{
        use kdensest_core::{Backend, Context, Failure, Limits, MaxFlow, Residual};
        struct Custom;
        impl MaxFlow for Custom {
            const NAME: &'static str = $name;
            const LIMITS: Limits = $limits;
            fn solve(network: Residual<'_>, context: &mut Context<'_>) -> Result<(), Failure> {
                let solve: fn(Residual<'_>, &mut Context<'_>) -> Result<(), Failure> = $solve;
                solve(network, context)
            }
        }
        Backend::of::<Custom>()
    }};
}
use backend;

/// A surplus of 5, arcs of capacity 3 and 2, and a deficit of 4.
fn chain() -> kdensest_core::Csr {
    kdensest_core::Csr {
        first: vec![0, 1, 3, 4],
        head: vec![1, 0, 2, 1],
        reverse: vec![1, 0, 3, 2],
        residual: vec![3, 0, 2, 0],
        excess: vec![5, 0, -4],
    }
}
