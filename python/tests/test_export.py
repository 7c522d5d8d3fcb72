"""The export, as networkx and igraph read it back."""

import os
import subprocess
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import pytest

import kdensest
from kdensest import Note

LESMIS = Path(__file__).parents[2] / "examples" / "lesmis.csv"
BINARY = os.environ.get("KDENSEST_BIN")


def by_igraph(path):
    graph = igraph.Graph.Read_GraphML(str(path))
    return graph.to_networkx(vertex_attr_hashable="id")


def by_pandas(path):
    table = pd.read_csv(path, dtype={"Source": str, "Target": str, "ranks": str})
    kind = nx.DiGraph if set(table["Type"]) == {"Directed"} else nx.Graph
    table = table.rename(columns={"Weight": "weight"})
    return nx.from_pandas_edgelist(table, "Source", "Target", True, kind)


READERS = [
    ("graphml", nx.read_graphml),
    ("graphml", by_igraph),
    ("gexf", nx.read_gexf),
    ("csv", by_pandas),
]


@pytest.fixture(params=READERS)
def round_trip(request, tmp_path):
    ending, read = request.param

    def through(result):
        result.export(tmp_path / f"sets.{ending}")
        return read(tmp_path / f"sets.{ending}")

    return through


def ranks(attributes):
    runs = [list(map(int, run.split(".."))) for run in attributes["ranks"].split()]
    listed = [rank for run in runs for rank in range(run[0], run[-1] + 1)]
    assert (attributes["rank"], attributes["sets"]) == (listed[0], len(listed))
    return listed


@pytest.mark.parametrize("question", ["top", "groups", "layers"])
def test_the_edges_of_each_rank_give_its_density(round_trip, question):
    options = {} if question == "layers" else {"k": 40 if question == "top" else 5}
    result = getattr(kdensest, question)(LESMIS, weight=True, **options)
    graph = round_trip(result)
    assert set(graph) == {node for each in result for node in each}
    for each in result:
        weights = [it["weight"] for *_, it in graph.edges(data=True) if each.rank in ranks(it)]
        assert (len(weights), Fraction(sum(weights)) / each.size) == (each.edge_count, each.density)
    for node, attributes in graph.nodes(data=True):
        if attributes:
            assert ranks(attributes) == [each.rank for each in result if node in each]
            assert attributes["density"] == float(result[ranks(attributes)[0] - 1].density)


def test_arcs_keep_their_direction_and_their_true_weights(round_trip):
    arcs = [("c", "a", Fraction(1, 3)), ("b", "a", 2), ("a", "a", 1), ("x", "y", 0.01)]
    graph = round_trip(kdensest.top(arcs, 4, weight=True, directed=True, keep_loops=True))
    assert graph.is_directed()
    weights = {(u, v): weight for u, v, weight in graph.edges(data="weight")}
    assert weights == pytest.approx({("c", "a"): 1 / 3, ("b", "a"): 2, ("a", "a"): 1})


def test_a_hyperedge_becomes_a_node(round_trip):
    graph = round_trip(kdensest.top([{"a", "b", "c"}, {"a", "b"}, {"b", "c"}, {"x", "y", "c"}], 1))
    hubs = set(graph) - set("abc")
    assert sorted("".join(sorted(graph[hub])) for hub in hubs) == ["ab", "abc", "bc"]


@pytest.mark.parametrize(("ending", "read"), [READERS[0], READERS[2]])
def test_xml_keeps_every_name_that_it_can_and_notes_the_rest(tmp_path, ending, read):
    names = ['<a href="x">&amp;', "two\nlines", "=1+1", "\u202eé", 1, "1", "\x01"]
    with pytest.warns(Note, match='2 ids had to be escaped.* "1" is written as "1 \\(2\\)"'):
        kdensest.top(nx.complete_graph(names), 1).export(tmp_path / f"sets.{ending}")
    graph = read(tmp_path / f"sets.{ending}")
    assert list(graph) == [*names[:4], "1", "1 (2)", "\\u{1}"]
    assert graph.number_of_edges() == 21


def test_nodes_have_the_files_ids_and_their_own_weights(write, tmp_path):
    nodes = "".join(f'node [ id {id} label "{label}" ]' for id, label in [(7, "Ann"), (3, "Bo")])
    path = write("pair.gml", f"graph [ {nodes} edge [ source 7 target 3 ] ]")
    own = {"vertex_weights": write("w.txt", "Ann -0.25\nBo 2\n")}
    own["vertex_costs"] = write("c.txt", "Ann 10\nBo 0.5\n")
    kdensest.top(path, 3, **own).export(tmp_path / "sets.graphml")
    ann = nx.read_graphml(tmp_path / "sets.graphml").nodes["7"]
    assert (ann["label"], ann["vertex_weight"], ann["vertex_cost"]) == ("Ann", -0.25, 10)
    with pytest.raises(ValueError, match=r"must end in \.graphml"):
        kdensest.top(path, 1).export(tmp_path / "sets.xml")


@pytest.mark.skipif(not BINARY, reason="KDENSEST_BIN names no command line")
@pytest.mark.parametrize("ending", ["graphml", "gexf", "csv"])
def test_the_command_line_writes_the_same(tmp_path, ending):
    own, theirs = tmp_path / f"own.{ending}", tmp_path / f"theirs.{ending}"
    kdensest.top(LESMIS, 40, weight=True).export(own)
    subprocess.run([BINARY, "top", LESMIS, "-k40", "--weighted", "--export", theirs], check=True)
    assert own.read_bytes() == theirs.read_bytes()


def test_hyperedges_keep_a_weight_that_they_all_share(round_trip):
    thirds = [({"a", "b", "c"}, Fraction(1, 3)), ({"a", "b"}, Fraction(1, 3))]
    graph = round_trip(kdensest.top(thirds, 1, weight=True))
    assert [weight for *_, weight in graph.edges(data="weight")] == pytest.approx([1 / 3] * 5)
