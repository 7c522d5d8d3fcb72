//! Vertex names. Whole numbers are kept as numbers, so that most large graphs hold no strings.

mod ids;
mod list;
mod table;

use std::borrow::Cow;

pub(crate) use ids::FileIds;
pub use ids::file_id;
pub(crate) use list::NameList;
pub(crate) use table::{NameBatch, NameTable};

use crate::Vertex;
use crate::side::{Side, split_mark};

/// The name of each vertex. No two are equal.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// Consecutive numbers.
    Range {
        first: u64,
        count: usize,
    },
    /// Ascending numbers.
    Numbers(Vec<u64>),
    Text(NameTable),
    /// Each of these names with the mark of the left side, and then each with that of the right.
    Twice(Box<Names>),
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Range { count, .. } => *count,
            Self::Numbers(numbers) => numbers.len(),
            Self::Text(table) => table.len(),
            Self::Twice(names) => 2 * names.len(),
        }
    }

    pub fn get(&self, vertex: Vertex) -> Cow<'_, str> {
        match self {
            Self::Range { first, .. } => (first + u64::from(vertex.0)).to_string().into(),
            Self::Numbers(numbers) => numbers[vertex.index()].to_string().into(),
            Self::Text(table) => table.get(vertex).into(),
            Self::Twice(names) => {
                let side = Side::BOTH[vertex.index() / names.len()];
                side.mark(&self.get_once(vertex)).into()
            }
        }
    }

    /// The name without the mark that [`Twice`](Self::Twice) gives it.
    pub fn get_once(&self, vertex: Vertex) -> Cow<'_, str> {
        match self {
            Self::Twice(names) => names.get(Vertex(vertex.0 % names.len() as u32)),
            _ => self.get(vertex),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.len() as u32).map(|number| self.get(Vertex(number)))
    }

    /// The names of the vertices that pass, in order, and the new number of each that does.
    pub fn select(&self, passes: impl Fn(Vertex) -> bool) -> (Self, Vec<u32>) {
        let mut numbers = vec![0; self.len()];
        let all = (0..self.len() as u32).map(Vertex);
        let kept = all.filter(|&vertex| passes(vertex)).zip(0..);
        let kept = kept.map(|(vertex, number)| {
            numbers[vertex.index()] = number;
            vertex
        });
        let names = match self {
            Self::Range { first, .. } => {
                Self::Numbers(kept.map(|vertex| first + u64::from(vertex.0)).collect())
            }
            Self::Numbers(all) => Self::Numbers(kept.map(|vertex| all[vertex.index()]).collect()),
            Self::Text(_) | Self::Twice(_) => {
                let mut table = NameTable::default();
                kept.for_each(|vertex| _ = table.intern(&self.get(vertex)));
                Self::Text(table)
            }
        };
        (names, numbers)
    }

    pub fn find(&self, name: &str) -> Option<Vertex> {
        let index = match self {
            Self::Range { first, .. } => plain_number(name)?.checked_sub(*first)?,
            Self::Numbers(numbers) => numbers.binary_search(&plain_number(name)?).ok()? as u64,
            Self::Text(table) => return table.find(name),
            Self::Twice(names) => {
                let (side, own) = split_mark(name)?;
                (side as usize * names.len() + names.find(own)?.index()) as u64
            }
        };
        (index < self.len() as u64).then_some(Vertex(index as u32))
    }

    /// The vertex with this name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> Vertex {
        if let Self::Text(table) = self {
            return table.intern(name);
        }
        self.find(name).unwrap_or_else(|| {
            let mut table = NameTable::default();
            for name in self.iter() {
                table.intern(&name);
            }
            let vertex = table.intern(name);
            *self = Self::Text(table);
            vertex
        })
    }
}

/// The number that prints as exactly `name`. "007" and "+7" are names of their own, not 7.
pub(crate) fn plain_number(name: &str) -> Option<u64> {
    match name.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => name.parse().ok(),
        _ => None,
    }
}
