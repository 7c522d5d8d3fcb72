//! The writers, with names and weights that are not the graph's own.

use std::borrow::Cow;
use std::time::Duration;

use kdensest_frontend::write::{csv, json, membership, report};
use kdensest_frontend::{
    Answer, Budget, Factors, Input, Names, Outcome, Question, Scope, StopReason, Supervisor,
};
use kdensest_solver::{Graph, Vertex, layers, top};
use serde_json::{Value, json};

type Writer = fn(&mut Vec<u8>, &Answer<'_>, &Budget) -> std::io::Result<()>;
const JSON: Writer = |out, answer, budget| json::write(out, answer, true, budget);
const CSV: Writer = |out, answer, budget| csv::write(out, answer, true, budget);
const MEMBERSHIP: Writer = |out, answer, budget| membership::write(out, answer, budget).map(drop);
const REPORT: Writer = |out, answer, budget| report::write(out, answer, budget);

struct Numbered;

impl Names for Numbered {
    fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        format!("node{}", vertex.index()).into()
    }
}

fn written(writer: Writer, graph: &Graph, outcome: &Outcome, budget: &Budget) -> String {
    let answer = Answer {
        question: &Question::layers(Scope::default()).unwrap(),
        outcome,
        source: "graph",
        input: Some(&Input::Graph(graph.clone())),
        names: &Numbered,
        factors: Factors { weight: 6, cost: 1 },
        notes: &[],
        plugin: None,
    };
    let mut text = Vec::new();
    writer(&mut text, &answer, budget).unwrap();
    String::from_utf8(text).unwrap()
}

fn outcome(solution: kdensest_solver::Solution) -> Outcome {
    Outcome {
        sets: solution.subgraphs,
        optimal: true,
        ..Outcome::default()
    }
}

fn spent_budget() -> Budget {
    let supervisor = Supervisor::default().with_time_limit(Some(Duration::ZERO));
    Budget::new(&supervisor, Duration::ZERO, || Duration::ZERO)
}

#[test]
fn every_format_has_the_callers_names_and_weights() {
    let graph = Graph::from_edges([("a", "b"), ("b", "c")]).unwrap();
    let outcome = outcome(layers(&graph).unwrap());
    // A small answer is written whole however late it is.
    let budget = spent_budget();
    let text = |writer| written(writer, &graph, &outcome, &budget);
    let set = &serde_json::from_str::<Value>(&text(JSON)).unwrap()["subgraphs"][0];
    assert_eq!(set["fraction"], "1/9");
    assert_eq!(set["vertices"], json!(["node0", "node1", "node2"]));
    assert!(text(CSV).ends_with(",1/9,3,2,node0 node1 node2\n"));
    assert!(text(MEMBERSHIP).contains("\nnode2,node2,1,0.1111"));
    assert!(
        text(REPORT).contains(r#""fraction":"1/9""#) && text(REPORT).contains(r#"["node2",1,"#)
    );
    assert_eq!(budget.cut_short(), None);
}

#[test]
fn a_late_writer_keeps_the_best_sets_and_ends_its_document() {
    let ring = Graph::from_edges((0..150_000).map(|v| (v, (v + 1) % 150_000))).unwrap();
    let outcome = outcome(top(&ring, 3).unwrap());
    let late = |writer| {
        let budget = spent_budget();
        let text = written(writer, &ring, &outcome, &budget);
        assert_eq!(budget.cut_short(), Some(StopReason::TimeLimit));
        text
    };
    let found: Value = serde_json::from_str(&late(JSON)).unwrap();
    assert_eq!(
        (&found["optimal"], &found["stopped"]),
        (&json!(false), &json!("time-limit"))
    );
    assert_eq!(found["subgraphs"].as_array().unwrap().len(), 1);
    assert_eq!(found["subgraphs"][0]["vertices"][149_999], "node149999");
    let rows = late(CSV);
    assert!(rows.ends_with(" node149999\ncut short after the first 1 layer,,,,,\n"));
    let rows = late(MEMBERSHIP);
    assert!(rows.contains("\nnode0,node0,1,") && rows.contains(",1,1\ncut short after "));
    let page = late(REPORT);
    assert!(page.contains(r#""fraction":"1/6""#) && page.contains("because the run was stopped"));
}

#[test]
fn a_late_membership_table_has_every_member_of_the_ranks_that_it_counts() {
    let clique = (0..40).flat_map(|a| (0..a).map(move |b| (a, b)));
    let graph = Graph::from_edges(clique).unwrap();
    let (outcome, budget) = (outcome(top(&graph, 100_000).unwrap()), spent_budget());
    let table = written(MEMBERSHIP, &graph, &outcome, &budget);
    assert_eq!(table.matches("\nnode").count(), 40);
    assert!(budget.kept().ends_with(" sets"), "{}", budget.kept());
}
