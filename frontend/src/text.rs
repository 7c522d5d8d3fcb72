//! Text for people: names made harmless, counts and times.

use std::borrow::Cow;
use std::time::Duration;

/// Whether a terminal would obey `character` rather than show it: the control characters, the
/// line and paragraph separators, and the marks that change the direction of text.
pub fn is_hazard(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{061c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// `text` with each [hazard](is_hazard) spelled out, as in `\n` or `\u{1b}`.
pub fn harmless(text: &str) -> Cow<'_, str> {
    spelling_out(text, is_hazard)
}

pub(crate) fn spelling_out(text: &str, is_barred: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_barred) {
        return text.into();
    }
    let mut spelled = String::new();
    for character in text.chars() {
        if is_barred(character) {
            spelled.extend(character.escape_default());
        } else {
            spelled.push(character);
        }
    }
    spelled.into()
}

/// At most `limit` characters of `text`, and an ellipsis if there were more.
pub fn shortened(text: &str, limit: usize) -> Cow<'_, str> {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// The last part of a path, for a title. A page or a picture may be passed on to strangers.
pub fn file_name(path: &str) -> String {
    let name = path.rsplit(std::path::is_separator).next();
    shortened(name.unwrap_or(path), 90).into_owned()
}

/// `1 edge`, `2 edges`, `3 vertices`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// The decimal places for densities up to `highest`: four, or as many as show four of its digits.
pub fn decimals(highest: f64) -> usize {
    if highest == 0.0 {
        return 4;
    }
    (3.0 - highest.abs().log10().floor()).max(4.0) as usize
}

/// To four decimals, or to four digits if it is small. A bound must not be rounded down.
pub fn rounded_up(bound: f64) -> String {
    let decimals = decimals(bound);
    let unit = 10_f64.powi(decimals as i32);
    // The slight allowance keeps 4.7 from becoming 4.7001.
    format!("{:.decimals$}", (bound * unit - 1e-6).ceil() / unit + 0.0)
}

/// A time to about three digits, in the unit that suits it.
pub fn time(duration: Duration) -> String {
    let (value, unit) = match duration.as_secs_f64() {
        seconds @ 1.0.. => (seconds, "s"),
        seconds @ 1e-3.. => (seconds * 1e3, "ms"),
        seconds => (seconds * 1e6, "µs"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// `pushes 12, relabels 3`.
pub fn counters<'a>(counters: impl Iterator<Item = (&'a str, u64)>) -> String {
    let each = counters.map(|(name, n)| format!("{name} {n}"));
    each.collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hazards_are_spelled_out_and_other_text_is_kept() {
        assert_eq!(harmless("a\x1b[2J\n"), r"a\u{1b}[2J\n");
        assert_eq!(harmless("\u{9b}\u{202e}"), r"\u{9b}\u{202e}");
        assert_eq!(harmless("Éponine 東京 \\"), "Éponine 東京 \\");
    }

    #[test]
    fn times_keep_three_digits() {
        let shown = [42, 1_234, 123_456, 61_000_000].map(|n| time(Duration::from_micros(n)));
        assert_eq!(shown, ["42.0 µs", "1.23 ms", "123 ms", "61.0 s"]);
    }
}
