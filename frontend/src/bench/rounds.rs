//! All backends on one input. They take turns, so that a busy moment hits them alike.

use super::results::{self, Row, Status};
use super::task::{Effort, Finding};
use crate::engine::Engine;
use crate::error::{Error, StopReason};

pub struct Rounds {
    /// The timed runs of each backend.
    pub runs: usize,
    /// The runs before those.
    pub warmup: usize,
}

/// Why a backend gets no more turns.
pub struct Fault(pub Status, pub String);

impl Rounds {
    /// The rows of the input `name`, fastest first. `run` takes one turn: it is given the position
    /// of the engine, and words for the turn.
    pub fn measure(
        &self,
        name: &str,
        engines: &[Engine],
        mut run: impl FnMut(usize, &str) -> Result<(Finding, Effort), Fault>,
    ) -> Vec<Row> {
        let mut rows = Vec::from_iter(engines.iter().map(|it| Row::new(name, &it.choice)));
        let mut reference = None;
        let rounds = self.warmup.saturating_add(self.runs);
        for round in 1..=rounds {
            for (index, row) in rows.iter_mut().enumerate() {
                if row.status != Status::Ok {
                    continue;
                }
                let turn = format!("{name}: {}, run {round} of {rounds}", row.label);
                let checked = run(index, &turn).and_then(|(finding, effort)| {
                    row.answer = Some(finding.headline());
                    compare(&mut reference, row.label.clone(), finding).map(|()| effort)
                });
                match checked {
                    Ok(effort) => row.efforts.extend((round > self.warmup).then_some(effort)),
                    Err(Fault(status, reason)) => (row.status, row.reason) = (status, Some(reason)),
                }
            }
            if rows.iter().all(|row| row.status != Status::Ok) {
                break;
            }
        }
        results::rank(rows)
    }
}

/// Checks a finding against the first one, which it becomes if there is none.
fn compare(
    reference: &mut Option<(String, Finding)>,
    backend: String,
    finding: Finding,
) -> Result<(), Fault> {
    match reference {
        Some((other, expected)) if *expected != finding => {
            let reason = format!("the answers of {backend} and {other} differ");
            return Err(Fault(Status::Differs, reason));
        }
        Some(_) => {}
        None => *reference = Some((backend, finding)),
    }
    Ok(())
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        use {kdensest_core::Error::Refused, kdensest_solver::Error::Flow};
        let status = match error {
            Error::Flow(Refused { .. }) | Error::Solver(Flow(Refused { .. })) => Status::Refused,
            Error::Stopped(StopReason::TimeLimit) => Status::TimeLimit,
            Error::Stopped(StopReason::Interrupted) => Status::Interrupted,
            _ => Status::Failed,
        };
        Self(status, error.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No real backend gets this far with a wrong answer, since each one is checked.
    #[test]
    fn another_cut_of_the_same_value_is_a_difference() {
        let cut = |side: &[u32]| Finding::Flow {
            value: 2,
            source_side: side.to_vec(),
        };
        let mut reference = None;
        let mut judge = |name: &str, side| compare(&mut reference, name.into(), cut(side)).err();
        assert!(judge("a", &[0, 1]).is_none());
        assert!(judge("b", &[0, 1]).is_none());
        assert_eq!(judge("c", &[0]).unwrap().1, "the answers of c and a differ");
    }
}
