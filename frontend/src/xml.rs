//! Text in XML.

use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::text::is_hazard;

/// What a reader gets back from [`Escaped`]: the characters that XML cannot hold are spelled out.
pub fn representable(text: &str) -> Cow<'_, str> {
    let is_barred =
        |it: char| (it < ' ' && !"\t\n\r".contains(it)) || matches!(it, '\u{fffe}' | '\u{ffff}');
    crate::text::spelling_out(text, is_barred)
}

/// Displays its text so that it can stand in an element, or in double quotes.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        representable(self.0)
            .chars()
            .try_for_each(|character| match character {
                '&' => formatter.write_str("&amp;"),
                '<' => formatter.write_str("&lt;"),
                '>' => formatter.write_str("&gt;"),
                '"' => formatter.write_str("&quot;"),
                _ if is_hazard(character) => write!(formatter, "&#{};", u32::from(character)),
                _ => formatter.write_char(character),
            })
    }
}
