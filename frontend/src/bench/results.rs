//! The figures of the benchmark.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Serialize;

use super::task::Effort;
use crate::engine::Choice;
use crate::text;

#[derive(Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    #[default]
    Ok,
    Refused,
    TimeLimit,
    Interrupted,
    Failed,
    Differs,
}

/// One backend on one input. A backend that did not finish has no times.
#[derive(Default, Serialize)]
pub struct Row {
    pub input: String,
    /// The backend's name with its file, if it has one.
    #[serde(skip)]
    pub label: String,
    #[serde(skip)]
    pub efforts: Vec<Effort>,
    pub backend: String,
    pub plugin: Option<String>,
    pub status: Status,
    pub reason: Option<String>,
    pub answer: Option<String>,
    runs: usize,
    pub median_seconds: Option<f64>,
    pub min_seconds: Option<f64>,
    pub max_seconds: Option<f64>,
    /// The median, with the best on this input as 1.
    pub relative: Option<f64>,
    backend_seconds: Option<f64>,
    max_flows: Option<u64>,
    counters: BTreeMap<String, u64>,
}

/// The rows of one input, fastest first.
pub fn rank(mut rows: Vec<Row>) -> Vec<Row> {
    rows.iter_mut().for_each(Row::summarise);
    let time = |row: &Row| row.median_seconds.unwrap_or(f64::INFINITY);
    rows.sort_by(|a, b| time(a).total_cmp(&time(b)));
    let best = rows.first().map_or(0.0, time);
    for row in &mut rows {
        row.relative = row.median_seconds.map(|median| median / best);
    }
    rows
}

impl Row {
    pub fn new(input: &str, choice: &Choice) -> Self {
        Self {
            input: input.to_owned(),
            label: choice.to_string(),
            backend: choice.name().to_owned(),
            plugin: choice.plugin().map(|file| file.display().to_string()),
            ..Self::default()
        }
    }

    fn summarise(&mut self) {
        let counts = matches!(self.status, Status::Ok | Status::Interrupted);
        let Some(last) = self.efforts.last().filter(|_| counts) else {
            return;
        };
        let times = sorted_seconds(self.efforts.iter().map(|it| it.time));
        let backend_times = sorted_seconds(self.efforts.iter().map(|it| it.backend_time));
        (self.runs, self.max_flows) = (times.len(), Some(last.flows));
        (self.min_seconds, self.max_seconds) = (times.first().copied(), times.last().copied());
        (self.median_seconds, self.backend_seconds) = (median(&times), median(&backend_times));
        self.counters = BTreeMap::from_iter(last.counters.iter().map(|(name, n)| (name.into(), n)));
    }

    /// The backend, its three times, the relative one, the time inside it, its flows and its counters.
    pub fn cells(&self) -> [String; 8] {
        let counters = self.counters.iter().map(|(name, &n)| (name.as_str(), n));
        [
            self.label.clone(),
            time(self.median_seconds),
            time(self.min_seconds),
            time(self.max_seconds),
            self.relative.map_or(String::new(), |it| format!("{it:.2}")),
            time(self.backend_seconds),
            self.max_flows.map_or(String::new(), |it| it.to_string()),
            self.reason.clone().unwrap_or(text::counters(counters)),
        ]
    }
}

pub fn time(seconds: Option<f64>) -> String {
    seconds.map_or(String::new(), |it| text::time(Duration::from_secs_f64(it)))
}

/// No time is taken as zero, since others are divided by it.
fn sorted_seconds(times: impl Iterator<Item = Duration>) -> Vec<f64> {
    let mut seconds: Vec<_> = times.map(|time| time.as_secs_f64().max(1e-9)).collect();
    seconds.sort_by(f64::total_cmp);
    seconds
}

fn median(sorted: &[f64]) -> Option<f64> {
    let upper = sorted.get(sorted.len() / 2)?;
    Some(upper.midpoint(sorted[(sorted.len() - 1) / 2]))
}

pub fn agree<'a>(rows: impl IntoIterator<Item = &'a Row>) -> bool {
    rows.into_iter().all(|row| row.status != Status::Differs)
}

#[cfg(test)]
mod tests {
    use super::median;

    #[test]
    fn the_median_of_an_even_count_lies_between_the_middle_two() {
        assert_eq!(median(&[1.0, 2.0, 9.0]), Some(2.0));
        assert_eq!(median(&[1.0, 2.0, 4.0, 9.0]), Some(3.0));
        assert_eq!(median(&[]), None);
    }
}
