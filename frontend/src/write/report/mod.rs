//! An answer as one web page that needs nothing else. The page's own sources are in `page/`.

mod neighbours;
mod profile;
mod sample;
mod vertex_table;

use std::io::{self, Write};

use kdensest_graph::{Graph, Side};
use serde::Serialize;

use self::neighbours::Neighbours;
use self::profile::Point;
use self::sample::Sampler;
pub(crate) use self::vertex_table::embed;
use self::vertex_table::{Entry, VertexTable};
use super::presence::Presence;
use crate::answer::Answer;
use crate::budget::Budget;
use crate::figures::{Extra, Figure, Figures};
use crate::input::Input;
use crate::text::{counted, file_name, harmless};

const TEMPLATE: &str = include_str!("page/index.html");
pub(crate) const STYLE: &str = include_str!("page/style.css");
const SCRIPTS: [&str; 9] = [
    include_str!("page/model.js"),
    include_str!("page/elements.js"),
    include_str!("page/chart.js"),
    include_str!("page/profile.js"),
    include_str!("page/matrix.js"),
    include_str!("page/layout.js"),
    include_str!("page/drawing.js"),
    include_str!("page/lists.js"),
    include_str!("page/main.js"),
];

// Together these keep the page under 5 MB, whatever the graph.
const MOST_SETS: usize = 2000;
const DRAWING_BYTES: usize = 3_000_000;
const SEARCH_BYTES: usize = 1_000_000;
/// Choosing what to draw for a set takes about as long as writing this many names.
const SCENE_WORK: usize = 5000;

/// What `page/model.js` reads.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    command: &'a str,
    noun: &'a str,
    edge_noun: &'a str,
    is_directed: bool,
    /// What density is.
    definition: String,
    source: String,
    summary: String,
    notes: Vec<String>,
    /// The number of vertices in some set, and in every set, whether listed or not.
    member_count: usize,
    constant_count: usize,
    sets: Vec<Set>,
    /// Empty but for `sizes`.
    profile: Vec<Point>,
    vertices: Vec<Entry>,
}

#[derive(Serialize)]
struct Set {
    density: f64,
    fraction: String,
    size: usize,
    edges: usize,
    extras: Vec<(&'static str, Figure)>,
    /// How many members are on the left, if the graph is two-sided and there was time to count.
    left: Option<usize>,
    /// The vertices to draw, as places in `vertices`.
    scene: Option<Vec<u32>>,
}

pub fn write(out: &mut impl Write, answer: &Answer<'_>, budget: &Budget) -> io::Result<()> {
    // The data goes in last, so that nothing in it can be taken for a placeholder.
    let page = TEMPLATE
        .replace("/* style */", STYLE)
        .replace("/* scripts */", &SCRIPTS.join("\n"))
        .replace("/* data */", &embed(&Data::of(answer, budget)));
    out.write_all(page.as_bytes())
}

impl<'a> Data<'a> {
    fn of(answer: &Answer<'a>, budget: &Budget) -> Self {
        let found = &answer.outcome.sets;
        let presence = Presence::of(&found[..found.len().min(MOST_SETS)], budget);
        let shown = &found[..presence.set_count];
        let neighbours = answer.input.and_then(|input| Neighbours::of(input, budget));
        let graph = answer.input.map(Input::base);
        let vertex_count = graph.map_or(0, Graph::vertex_count);
        let mut table =
            VertexTable::new(vertex_count, answer.names, neighbours.as_ref(), &presence);
        table.marks_sides = answer.input.and_then(Input::doubled).is_none();

        table.allow(DRAWING_BYTES);
        let mut sampler = neighbours.as_ref().map(Sampler::new);
        let mut scenes = (budget.limit("drawing", shown.iter(), |set| SCENE_WORK + set.size()))
            .map_while(|set| {
                table.add_scene(&match answer.names.is_two_sided() {
                    true => sampler.as_mut()?.matrix(set, answer.names),
                    false => sampler.as_mut()?.scene(set, &shown[0]),
                })
            })
            .fuse();
        let is_left = |&vertex: &_| answer.names.side(vertex) == Some(Side::Left);
        let two_sided = shown.iter().filter(|_| answer.names.is_two_sided());
        let mut left_counts = (budget.limit("set", two_sided, |set| set.size()))
            .map(|set| set.vertices().filter(is_left).count());
        let extras = answer.extras();
        let sets = answer
            .figures()
            .take(shown.len())
            .map(move |row: Figures<'_>| Set {
                density: row.decimal(),
                fraction: row.density().exact,
                size: row.set.size(),
                edges: row.set.edge_count(),
                extras: extras
                    .iter()
                    .map(|&extra| (extra.key(), row.extra(extra)))
                    .collect(),
                left: left_counts.next(),
                scene: scenes.next(),
            });
        let sets = sets.collect();

        table.allow(SEARCH_BYTES);
        let is_constant = |&vertex: &_| presence.count(vertex) == shown.len();
        let (constant, mut varying): (Vec<_>, Vec<_>) = presence.members().partition(is_constant);
        varying.sort_by_cached_key(|&vertex| presence.first_rank(vertex));
        let members = varying.iter().chain(&constant).copied();
        table.add_listed(members.chain(graph.into_iter().flat_map(Graph::vertices)));

        let mut data = Self {
            command: answer.question.command,
            noun: answer.question.noun,
            edge_noun: answer.input.map_or("edge", |input| input.nouns()[1]),
            is_directed: answer.question.scope.directed,
            definition: definition(answer),
            source: harmless(&file_name(answer.source)).into_owned(),
            summary: answer.summary(),
            notes: Vec::new(),
            member_count: constant.len() + varying.len(),
            constant_count: constant.len(),
            sets,
            profile: profile::points(answer),
            vertices: table.into_entries(),
        };
        data.notes = data.omissions(found.len(), vertex_count, budget);
        let notes = answer.notes.iter().map(|note| harmless(note).into_owned());
        data.notes.extend(notes);
        data
    }

    fn omissions(&self, found: usize, all: usize, budget: &Budget) -> Vec<String> {
        let mut omissions = Vec::new();
        let shown = self.sets.len();
        if shown < found {
            let found = counted(found, self.noun);
            omissions.push(format!("This page has only the first {shown} of {found}."));
        }
        if let Some(drawn) = self.sets.iter().position(|set| set.scene.is_none()) {
            let reason = match budget.cut_short() {
                Some(_) => "because the run was stopped",
                None => "to keep the page small",
            };
            omissions.push(format!(
                "Ranks from {} on have no drawing, {reason}.",
                drawn + 1
            ));
        }
        let listed = self.vertices.len();
        if listed < all {
            let members = self.vertices.iter().filter(|it| it.is_member()).count();
            omissions.push(format!(
                "The lists and the search know {listed} of the {all} vertices, among them \
                 {members} of the {} members. An export has every member.",
                self.member_count
            ));
        }
        omissions
    }
}

fn definition(answer: &Answer<'_>) -> String {
    let edge = answer.input.map_or("edge", |input| input.nouns()[1]);
    let has_costs = answer.extras().contains(&Extra::Cost);
    match answer.question.scope.cliques {
        Some(size) => format!("cliques of {size} vertices per vertex"),
        None if answer.question.scope.directed => {
            "arcs (or their weight) over √(sources × targets)".to_owned()
        }
        None => format!(
            "{edge}s (or their weight) per {}",
            if has_costs { "cost" } else { "vertex" }
        ),
    }
}
