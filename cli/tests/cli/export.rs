//! The outputs that Gephi and Cytoscape join on. python/tests/test_export.py reads the graphs back.

use crate::support::{Sandbox, clique, csv_rows};

/// The `Id` and `Label` of each member of the densest set of `file`.
fn members(name: &str, file: &str, flags: &str) -> Vec<String> {
    let sandbox = Sandbox::new().with(name, file);
    (sandbox.run(&format!("top {name} -k 1 --membership m.csv {flags}"))).exits(0);
    let rows = csv_rows(&sandbox.read("m.csv"));
    let mut rows: Vec<_> = rows[1..].iter().map(|row| row[..2].join(" ")).collect();
    rows.sort();
    rows
}

#[test]
fn the_membership_table_has_the_ids_of_every_format_with_labels() {
    let gexf = r#"<gexf><graph><nodes><node id="1" label="Ann"/><node id="2" label="Bo"/></nodes>
        <edges><edge source="1" target="2"/></edges></graph></gexf>"#;
    let graphml = r#"<graphml><key id="d" for="node" attr.name="label"/><graph>
        <node id="1"><data key="d">Ann</data></node><node id="2"><data key="d">Bo</data></node>
        <edge source="1" target="2"/></graph></graphml>"#;
    let gml = r#"graph [ node [ id 1 label "Ann" ] node [ id 2 label "Bo" ] edge [ source 1 target 2 ] ]"#;
    let json = r#"{"nodes": [{"id": 1, "label": "Ann"}, {"id": 2, "label": "Bo"}],
        "links": [{"source": 1, "target": 2}]}"#;
    for (name, file) in [
        ("g.gexf", gexf),
        ("g.graphml", graphml),
        ("g.gml", gml),
        ("g.json", json),
        ("g.net", "*Vertices 2\n1 \"Ann\"\n2 \"Bo\"\n*Edges\n1 2\n"),
        ("g.dot", "graph { 1 [label=Ann]; 2 [label=Bo]; 1 -- 2 }"),
    ] {
        for flags in ["", "--bipartite", "--directed"] {
            assert_eq!(
                members(name, file, flags),
                ["1 Ann", "2 Bo"],
                "{name} {flags}"
            );
        }
    }
}

#[test]
fn ids_follow_their_vertices_through_sorting_removing_and_splitting() {
    let numbers = "digraph { a [label=30]; b [label=20]; c [label=10]; a -> b -> c -> a }";
    assert_eq!(members("g.dot", numbers, ""), ["a 30", "b 20", "c 10"]);
    assert_eq!(members("g.dot", numbers, "--missing 20"), ["a 30", "c 10"]);
    let split = members("g.dot", numbers, "--bipartite");
    assert_eq!(
        split,
        ["L:a 30", "L:b 20", "L:c 10", "R:a 30", "R:b 20", "R:c 10"]
    );
    let path = "digraph { a [label=A]; b [label=B]; c [label=C]; a -> b; a -> c; b -> c }";
    assert_eq!(
        members("g.dot", path, "--bipartite"),
        ["L:b B", "R:b B", "a A", "c C"]
    );
    let twins = "graph { a [label=Jo, type=0]; b [label=Jo, type=1]; a -- b }";
    assert_eq!(members("g.dot", twins, "--bipartite"), ["a Jo", "b Jo"]);
}

#[test]
fn an_id_that_had_to_be_escaped_gets_a_note() {
    let sandbox = Sandbox::new().with("g.csv", clique(&["=x", "'=x", "b"]));
    for flag in ["--membership", "--export"] {
        let run = sandbox
            .run(&format!("top g.csv -k 1 {flag} out.csv"))
            .exits(0);
        run.says(r#"out.csv: 2 ids had to be escaped, and will not join with the input's: "=x" is written as "'=x""#);
        assert!(sandbox.read("out.csv").contains("'=x (2),"));
    }
    let run = sandbox.run("top g.csv -k 1 --export out.gexf").exits(0);
    assert_eq!(run.stderr, "");
}

#[test]
fn an_export_is_a_graph_that_kdensest_reads() {
    let sandbox = Sandbox::new();
    for name in ["sets.graphml", "sets.GEXF", "sets.csv"] {
        (sandbox.run(&format!("groups kite.txt -k 2 --export {name}"))).exits(0);
        let graph = &sandbox.json(&format!("info {name}"))["graph"];
        assert_eq!(
            (&graph["vertices"], &graph["edges"]),
            (&8.into(), &10.into()),
            "{name}"
        );
    }
}

#[test]
fn an_export_needs_a_known_ending_and_spares_the_input() {
    let sandbox = Sandbox::new().with("g.csv", "a,b\n");
    (sandbox.run("top g.csv --export sets.xml").exits(2)).says(".graphml, .gexf or .csv");
    (sandbox.run("top g.csv --export g.csv").exits(2)).says("is an input");
}
