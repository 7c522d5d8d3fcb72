//! The relative times as SVG: a dot at each median, and a line from the fastest run to the slowest.

use std::io::{self, Write};

use super::results::{Row, Status, time};
use crate::text::{file_name, harmless, shortened};
use crate::xml::Escaped;

const WIDTH: usize = 860;
const LINE: usize = 22;
const TOP: usize = 3 * LINE;
/// Where the names end, and where the axis starts and ends.
const NAMES: f64 = 240.0;
const AXIS: [f64; 2] = [280.0, 720.0];
/// In a page, these rules would reach other pictures too, but for the class.
const STYLE: &str = ".bench text { font: 13px sans-serif; fill: #1c2430 } \
    .bench .title { font-weight: bold } .bench .faint { fill: #626d7e } .bench .grid { stroke: #e1e5eb } \
    .bench .spread { stroke: #9dbbea; stroke-width: 4; stroke-linecap: round } \
    .bench circle { fill: #2563c9 }";

/// A logarithmic scale from 1 to a power of two.
struct Axis {
    doublings: i32,
}

impl Axis {
    /// A run outside the axis is drawn at its edge.
    fn x(&self, relative: f64) -> f64 {
        let share = relative.log2() / f64::from(self.doublings);
        (AXIS[0] + share.clamp(-0.07, 1.02) * (AXIS[1] - AXIS[0])).round()
    }
}

pub fn write(out: &mut impl Write, inputs: &[Vec<Row>]) -> io::Result<()> {
    let lines: usize = inputs.iter().map(|rows| rows.len() + 2).sum();
    let height = TOP + lines * LINE;
    let relatives = inputs.iter().flatten().filter_map(|row| row.relative);
    let axis = Axis {
        doublings: relatives.fold(2.0, f64::max).log2().ceil() as i32,
    };
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="bench" width="{WIDTH}" height="{height}">"#
    )?;
    writeln!(
        out,
        r#"<style>{STYLE}</style><rect width="100%" height="100%" fill="white"/>"#
    )?;
    let title = "Time relative to the fastest backend (median, with the range of the runs)";
    text(out, (16.0, LINE + 4), "start", "title", title)?;
    for doubling in (0..=axis.doublings).step_by(axis.doublings as usize / 9 + 1) {
        let factor = 2_f64.powi(doubling);
        let (x, top, bottom) = (axis.x(factor), TOP + LINE / 2, height - LINE / 2);
        writeln!(out, r#"<path class="grid" d="M{x} {top}V{bottom}"/>"#)?;
        text(out, (x, TOP), "middle", "faint", &format!("{factor}×"))?;
    }
    let mut y = TOP;
    for rows in inputs {
        y += LINE;
        text(out, (16.0, y), "start", "title", &file_name(&rows[0].input))?;
        for row in rows {
            y += LINE;
            write_row(out, row, y, &axis)?;
        }
        y += LINE;
    }
    writeln!(out, "</svg>")
}

fn write_row(out: &mut impl Write, row: &Row, y: usize, axis: &Axis) -> io::Result<()> {
    let label = match &row.plugin {
        Some(_) => format!("{} (plugin)", row.backend),
        None => row.backend.clone(),
    };
    text(out, (NAMES, y), "end", "name", &shortened(&label, 32))?;
    let (Some(relative), Some(median)) = (row.relative, row.median_seconds) else {
        let why = match row.status {
            Status::Refused => "refused the input",
            Status::TimeLimit => "ran out of time",
            Status::Differs => "gave another answer",
            Status::Failed => "failed",
            Status::Ok | Status::Interrupted => "interrupted",
        };
        return text(out, (AXIS[0] + 8.0, y), "start", "faint", why);
    };
    let x = |seconds: Option<f64>| axis.x(seconds.unwrap_or(median) / median * relative);
    let (from, middle, to) = (x(row.min_seconds), axis.x(relative), x(row.max_seconds));
    writeln!(out, r#"<path class="spread" d="M{from} {y}H{to}"/>"#)?;
    writeln!(out, r#"<circle cx="{middle}" cy="{y}" r="5"/>"#)?;
    let (figure, duration) = (format!("{relative:.2}×"), time(Some(median)));
    text(out, (AXIS[1] + 62.0, y), "end", "figure", &figure)?;
    text(out, (WIDTH as f64 - 12.0, y), "end", "faint", &duration)
}

fn text(
    out: &mut impl Write,
    (x, y): (f64, usize),
    anchor: &str,
    class: &str,
    content: &str,
) -> io::Result<()> {
    let content = harmless(content);
    let place = format!(r#"x="{x}" y="{}" text-anchor="{anchor}""#, y + 4);
    writeln!(
        out,
        r#"<text {place} class="{class}">{}</text>"#,
        Escaped(&content)
    )
}
