//! The figures of the benchmark as a table.

use std::io::{self, Write};

use kdensest_frontend::bench::{Row, agree};
use kdensest_frontend::text::harmless;

use crate::table::{self, Align};

pub fn write(out: &mut impl Write, inputs: &[Vec<Row>]) -> io::Result<()> {
    use Align::{Left, Right};
    let columns = [
        ("backend", Left),
        ("median", Right),
        ("min", Right),
        ("max", Right),
        ("relative", Right),
        ("in backend", Right),
        ("flows", Right),
        ("counters", Left),
    ];
    for (index, rows) in inputs.iter().enumerate() {
        let gap = if index > 0 { "\n" } else { "" };
        let answer = match &rows[0].answer {
            _ if !agree(rows) => "the answers differ".to_owned(),
            Some(answer) => format!("all answers agree on {answer}"),
            None => "no backend finished".to_owned(),
        };
        writeln!(out, "{gap}{}: {answer}", harmless(&rows[0].input))?;
        table::write(out, columns, rows.iter().map(Row::cells))?;
    }
    Ok(())
}
