//! A graph whose edges come and go. A vertex is there while it is the end of some edge.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::assemble::{Adjacency, Unscaled, merge};
use crate::error::{check_limit, excerpt};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::names::Names;
use crate::{Cause, Error, Graph, Merge, Side, Vertex, Weight};

/// Tables of fewer entries are never worth shrinking, nor lists of fewer changes worth dropping.
const FEW: usize = 1024;

/// How the graph differs from what it was.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// The edge between these vertices now has this weight, or is gone.
    Edge([Vertex; 2], Option<Weight>),
    /// A vertex has come, perhaps with the number of one that has gone.
    Arrival(Vertex),
    /// A vertex has gone.
    Departure(Vertex),
}

#[derive(Debug, Default)]
struct Slot {
    name: Box<str>,
    is_right: bool,
    /// The listings that it is an end of. The slot is vacant if there are none.
    mentions: usize,
}

/// The listings of one edge, oldest first, as runs of equal weight.
#[derive(Debug, Default)]
struct Listings {
    runs: VecDeque<(Weight, usize)>,
    is_changed: bool,
}

/// The listings of the edges, the names of their ends, and the changes since it was last asked.
#[derive(Debug, Default)]
pub struct LiveGraph {
    /// Combines the weights of a repeated edge. Without it they must be equal.
    pub merge: Option<Merge>,
    /// Whether an edge weighs as much as it has listings.
    pub counts_listings: bool,
    /// Whether the names of first ends are kept apart from those of second ends.
    pub is_two_sided: bool,
    /// The vertices on the left, or all; and those on the right.
    by_name: [HashMap<Box<str>, Vertex>; 2],
    /// How many names are on both sides.
    shared_names: usize,
    slots: Vec<Slot>,
    vacant: Vec<Vertex>,
    /// By their ends, ascending. Self-loops are here too.
    edges: HashMap<[Vertex; 2], Listings>,
    loops: usize,
    listed: usize,
    /// `None` if they are too many to be worth knowing. The weights are yet to be filled in.
    changes: Option<Vec<Change>>,
}

impl LiveGraph {
    /// Lists an edge once more.
    ///
    /// # Errors
    /// If the weight is negative or conflicts with an earlier one. Nothing has changed then.
    pub fn add(&mut self, names: [&str; 2], weight: Option<Weight>) -> Result<(), Error> {
        let weight = weight
            .filter(|_| !self.counts_listings)
            .map_or(Ok(Weight::ONE), Weight::for_edge)?;
        check_limit("edges", self.listed + 1, MAX_EDGES)?;
        check_limit("vertices", self.vertex_count() + 2, MAX_VERTICES)?;
        // A conflict can only be with an edge whose ends are here, so these calls then add nothing.
        let ends = ascending([self.intern(names, 0), self.intern(names, 1)]);
        let listings = self.edges.entry(ends).or_default();
        let is_new = listings.runs.is_empty();
        let mut may_change = is_new || self.counts_listings || self.merge == Some(Merge::Sum);
        match listings.runs.back_mut() {
            Some((last, count)) if *last == weight => *count += 1,
            Some(&mut (last, _)) if self.merge.is_none() && ends[0] != ends[1] => {
                let (ends, weights) = (names.map(excerpt), [last, weight]);
                return Err(Cause::ConflictingWeights { ends, weights }.into());
            }
            _ => {
                listings.runs.push_back((weight, 1));
                may_change = true;
            }
        }
        self.listed += 1;
        ends.iter()
            .for_each(|end| self.slots[end.index()].mentions += 1);
        if ends[0] == ends[1] {
            self.loops += usize::from(is_new);
        } else if may_change && !std::mem::replace(&mut listings.is_changed, true) {
            self.record(Change::Edge(ends, None));
        }
        Ok(())
    }

    /// Takes back the oldest listing of an edge, or the oldest that has `weight`.
    ///
    /// # Errors
    /// If there is none. Nothing has changed then.
    pub fn remove(&mut self, names: [&str; 2], weight: Option<Weight>) -> Result<(), Error> {
        let weight = weight.filter(|_| !self.counts_listings);
        let absent = || {
            let [from, to] = names.map(excerpt);
            let weighing =
                weight.map_or(String::new(), |weight| format!(" with the weight {weight}"));
            Cause::AbsentEdge(format!(
                "there is no edge between {from} and {to}{weighing} to remove"
            ))
        };
        let [from, to] =
            [0, 1].map(|end| self.by_name[self.table_of(end)].get(names[end]).copied());
        let ends = ascending(from.zip(to).ok_or_else(absent)?.into());
        let Entry::Occupied(mut entry) = self.edges.entry(ends) else {
            return Err(absent().into());
        };
        let Listings { runs, is_changed } = entry.get_mut();
        let at = runs
            .iter()
            .position(|run| weight.is_none_or(|weight| weight == run.0))
            .ok_or_else(absent)?;
        runs[at].1 -= 1;
        let is_used_up = runs[at].1 == 0 && runs.remove(at).is_some();
        let may_change = is_used_up || self.counts_listings || self.merge == Some(Merge::Sum);
        let is_news = may_change && !std::mem::replace(is_changed, true);
        if runs.is_empty() {
            entry.remove();
            self.loops -= usize::from(ends[0] == ends[1]);
        }
        if is_news && ends[0] != ends[1] {
            self.record(Change::Edge(ends, None));
        }
        self.listed -= 1;
        ends.into_iter().for_each(|end| self.release(end));
        Ok(())
    }

    /// The number of vertices that are here.
    pub fn vertex_count(&self) -> usize {
        self.slots.len() - self.vacant.len()
    }

    /// The number of edges, without self-loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.edges.len() - self.loops
    }

    /// The numbers that no vertex has at present, though a [`snapshot`](Self::snapshot) has them.
    pub fn vacant(&self) -> &[Vertex] {
        &self.vacant
    }

    /// The name and side of a vertex, unless none has that number.
    pub fn describe(&self, vertex: Vertex) -> Option<(&str, Side)> {
        let slot = self
            .slots
            .get(vertex.index())
            .filter(|slot| slot.mentions > 0)?;
        Some((&slot.name, Side::BOTH[usize::from(slot.is_right)]))
    }

    /// Its name as a graph would have it: with the mark of its side, if the sides share a name.
    pub fn unique_name(&self, vertex: Vertex) -> Option<Cow<'_, str>> {
        let (name, side) = self.describe(vertex)?;
        Some(if self.shared_names > 0 {
            side.mark(name).into()
        } else {
            name.into()
        })
    }

    /// The vertex with this name: on this side, if there are two.
    pub fn find(&self, side: Side, name: &str) -> Option<Vertex> {
        self.by_name[self.table_of(side as usize)]
            .get(name)
            .copied()
    }

    /// What has changed since the last call. `None` means that anything may have, even the numbers
    /// of the vertices. An edge may come twice, with its present weight both times.
    pub fn take_changes(&mut self) -> Option<Vec<Change>> {
        if self.slots.len() > FEW.max(4 * self.vertex_count()) {
            self.close_gaps();
        }
        if self.edges.capacity() > FEW.max(8 * self.edges.len()) {
            self.edges.shrink_to_fit();
        }
        let Some(mut changes) = self.changes.replace(Vec::new()) else {
            self.edges
                .values_mut()
                .for_each(|listings| listings.is_changed = false);
            return None;
        };
        for change in &mut changes {
            if let Change::Edge(ends, weight) = change
                && let Some(listings) = self.edges.get_mut(ends)
            {
                listings.is_changed = false;
                *weight = Some(listings.weight(self.merge, self.counts_listings));
            }
        }
        Some(changes)
    }

    /// The graph as it is, with each vertex named by its number. It uses no threads.
    ///
    /// # Errors
    /// If the weights are past the [limits](crate::limits).
    pub fn snapshot(&self) -> Result<Graph, Error> {
        let mut edges = Vec::from_iter(self.edges.iter().filter(|(ends, _)| ends[0] != ends[1]));
        edges.sort_unstable_by_key(|(ends, _)| **ends);
        let count = self.slots.len();
        let mut starts = vec![0; count + 1];
        edges
            .iter()
            .for_each(|(ends, _)| starts[ends[0].index() + 1] += 1);
        (0..count).for_each(|row| starts[row + 1] += starts[row]);
        let weights = edges
            .iter()
            .map(|(_, listings)| listings.weight(self.merge, self.counts_listings));
        let weights = Unscaled {
            edges: Some(Vec::from_iter(weights))
                .filter(|all| all.iter().any(|&it| it != Weight::ONE)),
            edge_count: edges.len(),
            vertices: Vec::new(),
        };
        Ok(Graph {
            names: Names::Range { first: 0, count },
            adjacency: Adjacency {
                starts,
                higher: edges.iter().map(|(ends, _)| ends[1]).collect(),
            },
            weights: weights.scaled(count, self.vertex_count() as i64)?,
            costs: None,
            sides: None,
            file_ids: None,
        })
    }

    fn table_of(&self, end: usize) -> usize {
        end * usize::from(self.is_two_sided)
    }

    /// The vertex at one `end` of an edge, which arrives if it is new.
    fn intern(&mut self, names: [&str; 2], end: usize) -> Vertex {
        let (name, table) = (names[end], self.table_of(end));
        if let Some(&vertex) = self.by_name[table].get(name) {
            return vertex;
        }
        let vertex = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            Vertex(self.slots.len() as u32 - 1)
        });
        self.slots[vertex.index()] = Slot {
            name: name.into(),
            is_right: table == 1,
            mentions: 0,
        };
        self.by_name[table].insert(name.into(), vertex);
        self.shared_names += usize::from(self.by_name[1 - table].contains_key(name));
        self.record(Change::Arrival(vertex));
        vertex
    }

    fn release(&mut self, vertex: Vertex) {
        let slot = &mut self.slots[vertex.index()];
        slot.mentions -= 1;
        if slot.mentions == 0 {
            let (name, table) = (std::mem::take(&mut slot.name), usize::from(slot.is_right));
            self.by_name[table].remove(&name);
            self.shared_names -= usize::from(self.by_name[1 - table].contains_key(&name));
            self.vacant.push(vertex);
            self.record(Change::Departure(vertex));
        }
    }

    fn record(&mut self, change: Change) {
        self.changes
            .take_if(|changes| changes.len() > FEW.max(self.edges.len()));
        self.changes
            .iter_mut()
            .for_each(|changes| changes.push(change));
    }

    /// Renumbers the vertices from 0, which keeps their order.
    fn close_gaps(&mut self) {
        let mut next = 0;
        let number = |slot: &Slot| {
            next += u32::from(slot.mentions > 0);
            Vertex(next.wrapping_sub(1))
        };
        let new: Vec<Vertex> = self.slots.iter().map(number).collect();
        self.slots.retain(|slot| slot.mentions > 0);
        self.slots.shrink_to_fit();
        for table in &mut self.by_name {
            table
                .values_mut()
                .for_each(|vertex| *vertex = new[vertex.index()]);
            table.shrink_to_fit();
        }
        let edges = std::mem::take(&mut self.edges).into_iter();
        self.edges = edges
            .map(|(ends, listings)| (ends.map(|end| new[end.index()]), listings))
            .collect();
        (self.vacant, self.changes) = (Vec::new(), None);
    }
}

impl Listings {
    fn weight(&self, rule: Option<Merge>, counts_listings: bool) -> Weight {
        let weights = self.runs.iter().map(|run| run.0);
        match rule {
            _ if counts_listings => {
                Weight::from(self.runs.iter().map(|run| run.1 as i64).sum::<i64>())
            }
            Some(Merge::Sum) => Weight::sum(
                self.runs
                    .iter()
                    .flat_map(|&(weight, count)| std::iter::repeat_n(weight, count)),
            ),
            _ => merge(rule, weights).unwrap_or_default(),
        }
    }
}

fn ascending([a, b]: [Vertex; 2]) -> [Vertex; 2] {
    [a.min(b), a.max(b)]
}
