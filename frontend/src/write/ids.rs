//! The ids of the nodes in one output, on which another program joins.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::text::{counted, shortened};

/// Hands out distinct ids that a format can hold, and remembers which it had to change.
pub struct Ids {
    /// What the format makes of a text.
    escape: fn(&str) -> Cow<'_, str>,
    /// Each id, with the number that its latest copy got.
    taken: HashMap<String, usize>,
    changed: usize,
    first_change: Option<[String; 2]>,
}

impl Ids {
    pub fn new(escape: fn(&str) -> Cow<'_, str>) -> Self {
        Self {
            escape,
            taken: HashMap::new(),
            changed: 0,
            first_change: None,
        }
    }

    /// The id of a vertex.
    pub fn claim(&mut self, wanted: &str) -> String {
        let id = self.invent(wanted);
        if id != wanted {
            self.changed += 1;
            (self.first_change).get_or_insert_with(|| [wanted.to_owned(), id.clone()]);
        }
        id
    }

    /// The id of a node that the input does not have.
    pub fn invent(&mut self, wanted: &str) -> String {
        let escaped = (self.escape)(wanted);
        let mut id = escaped.to_string();
        while self.taken.contains_key(&id) {
            let copies = self.taken.entry(escaped.to_string()).or_default();
            *copies += 1;
            id = format!("{escaped} ({copies})");
        }
        self.taken.insert(id.clone(), 1);
        id
    }

    /// What to tell the user, if any id was changed.
    pub fn note(self) -> Option<String> {
        let [wanted, id] = self.first_change?.map(|it| shortened(&it, 60).into_owned());
        Some(format!(
            "{} had to be escaped, and will not join with the input's: {wanted:?} is written as {id:?}",
            counted(self.changed, "id")
        ))
    }
}
