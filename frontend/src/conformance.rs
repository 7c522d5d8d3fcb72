//! The outcome of the conformance suite as plain data.

use kdensest_core::conformance::{Check, Verdict};
use serde_json::{Value, json};

pub fn record(check: &Check) -> Value {
    let (status, reason, reproduction) = match &check.verdict {
        Verdict::Passed { .. } => ("passed", None, None),
        Verdict::Skipped { reason, .. } => ("skipped", Some(reason), None),
        Verdict::Failed {
            reason,
            reproduction,
            ..
        } => ("failed", Some(reason), reproduction.as_ref()),
        _ => ("failed", None, None),
    };
    json!({"name": check.name, "status": status, "reason": reason, "reproduction": reproduction})
}
