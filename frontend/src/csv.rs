//! CSV in which no cell is a formula to a spreadsheet or a command to a terminal.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::Value;

use crate::budget::Budget;
use crate::text::harmless;

/// Writes a few records under the names of their fields, so that CSV and JSON agree.
pub fn write_records(out: &mut impl Write, records: &[Value]) -> io::Result<()> {
    for (index, record) in records.iter().enumerate() {
        let fields = record.as_object().into_iter().flatten();
        let (names, values): (Vec<_>, Vec<_>) = fields.unzip();
        if index == 0 {
            write_row(out, names)?;
        }
        write_row(out, values.into_iter().map(flat))?;
    }
    Ok(())
}

fn flat(value: &Value) -> String {
    let parts: Vec<_> = match value {
        Value::Null => return String::new(),
        Value::String(text) => return text.clone(),
        Value::Bool(_) | Value::Number(_) => return value.to_string(),
        Value::Array(items) => items.iter().map(flat).collect(),
        Value::Object(fields) => (fields.iter())
            .map(|(name, value)| format!("{name}={}", flat(value)))
            .collect(),
    };
    parts.join(" | ")
}

pub fn write_row(
    out: &mut impl Write,
    cells: impl IntoIterator<Item: AsRef<str>>,
) -> io::Result<()> {
    for (column, text) in cells.into_iter().enumerate() {
        if column > 0 {
            out.write_all(b",")?;
        }
        out.write_all(cell(text.as_ref()).as_bytes())?;
    }
    out.write_all(b"\n")
}

/// Ends a table that was cut short with a row that says so, lest it pass for a whole one.
pub fn write_end(out: &mut impl Write, columns: usize, budget: &Budget) -> io::Result<()> {
    if budget.cut_short().is_none() {
        return Ok(());
    }
    writeln!(
        out,
        "cut short after {}{}",
        budget.kept(),
        ",".repeat(columns - 1)
    )
}

pub fn cell(text: &str) -> Cow<'_, str> {
    let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"./_ ".contains(&byte);
    if text.bytes().all(plain) {
        return text.into();
    }
    let text = defused(text);
    // Some spreadsheets also split at semicolons, which would start a cell in mid-text.
    match text.contains([',', ';', '"']) {
        true => quoted(&text).into(),
        false => text,
    }
}

/// What a reader gets back from the [`cell`] of `text`.
pub fn defused(text: &str) -> Cow<'_, str> {
    let text = harmless(text);
    match is_formula(&text) {
        true => format!("'{text}").into(),
        false => text,
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn is_formula(text: &str) -> bool {
    let is_number = |digits: &str| {
        digits.bytes().all(|byte| b"0123456789.".contains(&byte)) && digits.parse::<f64>().is_ok()
    };
    text.trim_start().starts_with(['=', '+', '-', '@'])
        && !text.strip_prefix('-').is_some_and(is_number)
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn formulas_become_text_and_numbers_stay_numbers() {
        for (text, expected) in [
            ("=1+1", "'=1+1"),
            (" @SUM(A1)", "' @SUM(A1)"),
            ("-1/2", "'-1/2"),
            ("-inf", "'-inf"),
            ("+a,\"b\"", "\"'+a,\"\"b\"\"\""),
            ("\t=1", "\\t=1"),
            ("-0.5", "-0.5"),
            ("a-b", "a-b"),
        ] {
            assert_eq!(cell(text), expected);
        }
    }
}
