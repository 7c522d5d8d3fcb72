//! An answer as JSON.

use std::io::{self, Write};
use std::path::Path;
use std::rc::Rc;

use kdensest_solver::Fraction;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use crate::answer::Answer;
use crate::budget::Budget;
use crate::figures::{Extra, Figures, ScaledDensity};
use crate::json::{Document, Streamed};
use crate::names::List;

/// The record of one set.
struct Set<'a> {
    answer: &'a Answer<'a>,
    row: Figures<'a>,
    density: Rc<ScaledDensity>,
    extras: &'a [Extra],
    lists: &'a [(&'static str, List)],
}

impl Serialize for Set<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { answer, row, .. } = *self;
        let mut record = serializer.serialize_map(None)?;
        record.serialize_entry("rank", &row.rank)?;
        record.serialize_entry("density", &self.density.decimal)?;
        record.serialize_entry(answer.exact_key(), &self.density.exact)?;
        record.serialize_entry("size", &row.size())?;
        record.serialize_entry("edges", &row.set.edge_count())?;
        for &extra in self.extras {
            record.serialize_entry(extra.key(), &row.extra(extra))?;
        }
        for &(key, list) in self.lists {
            record.serialize_entry(key, &Streamed(|| answer.members(row.set, list)))?;
        }
        record.end()
    }
}

pub fn write(
    out: &mut impl Write,
    answer: &Answer<'_>,
    members: bool,
    budget: &Budget,
) -> io::Result<()> {
    let (extras, lists) = (
        &answer.extras(),
        &if members { answer.lists() } else { Vec::new() },
    );
    let rows = answer.rows(budget, members, |density| density);
    let sets = rows.map(|(row, density)| Set {
        answer,
        row,
        density,
        extras,
        lists,
    });
    let outcome = answer.outcome;
    let counts =
        (answer.input).map(|it| json!({"vertices": it.vertex_count(), "edges": it.edge_count()}));
    let rounding = (answer.input).and_then(|input| outcome.rounding(input, answer.factors));
    let mut document = Document::begin(out)?
        .key("command", answer.question.command)?
        .key("graph", counts)?
        .key("algorithm", answer.question.algorithm)?
        .key("backends", &outcome.stats.backends)?
        .key("plugin", answer.plugin.map(Path::to_string_lossy))?
        .key("rounding", rounding)?
        .key("max_flows", outcome.stats.flows)?
        .key("backend_seconds", outcome.stats.flow_time.as_secs_f64())?
        .list("subgraphs", sets)?;
    let bound = outcome.bound.map(|bound| answer.decimal(bound));
    let objective = outcome.objective.map(|value| answer.factors.undo(value));
    for (key, value) in [("bound", bound), ("objective", objective)] {
        if let Some(value) = value {
            document = document.key(key, value)?;
        }
    }
    // Only now is it known whether there was time for every set.
    let stopped = outcome.stopped.or(budget.cut_short());
    let guarantee = outcome.guarantee.filter(|_| budget.cut_short().is_none());
    document
        .key("optimal", outcome.optimal && stopped.is_none())?
        .key("guarantee", guarantee.map(Fraction::to_f64))?
        .key("stopped", stopped)?
        .end()
}
