//! Giving a draft two sides.

use super::{Direction, Draft, Edges, Pair};
use crate::Vertex;
use crate::names::{NameTable, Names};
use crate::side::{Side, Sides};

impl Draft {
    /// A draft whose edges go from a position in `left` to a position in `right`. The names bear
    /// the mark of their side if the sides have any in common.
    pub fn two_sided([left, right]: [Names; 2], mut edges: Edges) -> Self {
        let are_marked = left.iter().any(|name| right.find(&name).is_some());
        let (mut table, mut of_vertex) = (NameTable::default(), Vec::new());
        for (side, names) in Side::BOTH.into_iter().zip([&left, &right]) {
            for name in names.iter() {
                table.intern(&if are_marked {
                    side.mark(&name).into()
                } else {
                    name
                });
            }
            of_vertex.resize(table.len(), side);
        }
        let first_right = left.len() as u32;
        edges.map_pairs(|pair| Pair::new(pair.first(), first_right + pair.second()));
        let mut draft = Self::with_edges(Names::Text(table), edges);
        draft.sides = Some(Sides {
            of_vertex,
            are_marked,
        });
        draft
    }

    /// Makes each first end a left vertex and each second end a right one, so that a name in both
    /// places becomes two vertices. Each has the name's weight. A vertex with no edge goes left.
    pub fn split_ends(mut self) -> Self {
        let mut is_end = Side::BOTH.map(|_| vec![false; self.names.len()]);
        for pair in self.edges.pairs() {
            is_end[0][pair.first() as usize] = true;
            is_end[1][pair.second() as usize] = true;
        }
        let is_on = |side: Side, vertex: usize| match side {
            Side::Left => is_end[0][vertex] || !is_end[1][vertex],
            Side::Right => is_end[1][vertex],
        };
        let [(left, on_left), (right, on_right)] =
            Side::BOTH.map(|side| self.names.select(|vertex| is_on(side, vertex.index())));
        self.edges.map_pairs(|pair| {
            Pair::new(
                on_left[pair.first() as usize],
                on_right[pair.second() as usize],
            )
        });
        let first_right = left.len() as u32;
        let mut draft = Self::two_sided([left, right], self.edges);
        draft.file_ids = self.file_ids;
        for (vertex, weight) in self.vertex_weights {
            let index = vertex.index();
            let numbers = [on_left[index], first_right + on_right[index]];
            let copies = Side::BOTH.into_iter().zip(numbers);
            let copies = copies.filter(|&(side, _)| is_on(side, index));
            (draft.vertex_weights).extend(copies.map(|(_, number)| (Vertex(number), weight)));
        }
        draft
    }

    /// Records the sides of a draft whose names all bear their [`mark`](Side::mark).
    pub fn read_sides_from_marks(&mut self) {
        let side = |name: &str| Side::BOTH[usize::from(name.starts_with('R'))];
        self.sides = Some(Sides {
            of_vertex: self.names.iter().map(|name| side(&name)).collect(),
            are_marked: true,
        });
    }

    /// Records the side that the input gives each vertex, unless an edge stays within one side.
    /// Returns whether it did.
    pub fn declare_sides(&mut self, of_vertex: Vec<Side>) -> bool {
        let crosses =
            |pair: Pair| of_vertex[pair.first() as usize] != of_vertex[pair.second() as usize];
        let is_two_sided = self.edges.pairs().all(crosses);
        if is_two_sided {
            self.sides = Some(Sides {
                of_vertex,
                are_marked: false,
            });
        }
        is_two_sided
    }

    /// Finds the sides of a graph whose ends come in no order, if it is bipartite as it stands.
    /// In each component, the end that is listed first is on the left.
    pub fn find_sides(&mut self) -> bool {
        debug_assert!(matches!(self.direction, Direction::Undirected));
        // Node 2v + s stands for "v is on side s", and nodes that imply each other are joined.
        let mut parents: Vec<u32> = (0..2 * self.names.len() as u32).collect();
        for pair in self.edges.pairs() {
            for side in 0..2 {
                let root = find_root(&mut parents, 2 * pair.first() + side);
                parents[root] = find_root(&mut parents, 2 * pair.second() + 1 - side) as u32;
            }
        }
        let mut holds = vec![false; parents.len()];
        let mut side_of = |vertex: u32| {
            let [left, right] = [0, 1].map(|side| find_root(&mut parents, 2 * vertex + side));
            holds[left] |= !holds[right];
            if holds[left] { Side::Left } else { Side::Right }
        };
        self.edges
            .pairs()
            .for_each(|pair| _ = side_of(pair.first()));
        let of_vertex = (0..self.names.len() as u32).map(side_of).collect();
        self.declare_sides(of_vertex)
    }
}

/// The find of a union-find structure, with path halving.
fn find_root(parents: &mut [u32], node: u32) -> usize {
    let mut node = node as usize;
    while parents[node] as usize != node {
        parents[node] = parents[parents[node] as usize];
        node = parents[node] as usize;
    }
    node
}
