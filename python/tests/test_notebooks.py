"""Loaded graphs, and results as tables and pages."""

import html
import json
import os
import pickle
import re
from fractions import Fraction
from pathlib import Path

import nbclient
import nbformat
import networkx as nx
import pytest

import kdensest
from kdensest import Note

EXAMPLES = Path(__file__).parents[2] / "examples"
HOSTILE = ["<img src=x onerror=alert(1)>", "</script>", ("a", 1), "\x1b[2J\ud800"]


def data_of(result, tmp_path):
    result.report(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    return json.loads(re.search('type="application/json">(.*?)</script>', page)[1])


def test_a_loaded_graph_answers_every_question_and_notes_once(karate):
    with pytest.warns(Note, match="self-loop"):
        graph = kdensest.load([*karate.edges, (0, 0)])
    for ask in kdensest.top, kdensest.groups, kdensest.layers, kdensest.sizes:
        options = {"k": 2} if ask in (kdensest.top, kdensest.groups) else {}
        assert ask(graph, threads=1, **options) == ask(list(karate.edges), **options)
    assert kdensest.top(graph, cliques=3, include=[9]).notes == graph.notes
    for option in {"weight": True}, {"directed": True}, {"merge": "sum"}:
        with pytest.raises(ValueError, match=f"give {next(iter(option))} to load"):
            kdensest.top(graph, **option)
    with pytest.raises(TypeError, match="time_limit is for a question"):
        kdensest.load(karate, time_limit=1)


def test_a_graph_that_is_loaded_with_direction_gives_pairs():
    graph = kdensest.load([(1, 3), (2, 3), (3, 1)], directed=True)
    assert kdensest.top(graph, 1)[0].sources == {1, 2}
    with pytest.raises(ValueError, match="only top and groups"):
        kdensest.layers(graph)


def test_names_stay_text(tmp_path):
    result = kdensest.top(nx.complete_graph(HOSTILE), 3)
    table = result._repr_html_()
    assert "<img" not in table
    assert "&lt;/script&gt;, (&#x27;a&#x27;, 1), \\x1b[2J\\ud800" in table
    names = [vertex[0] for vertex in data_of(result, tmp_path)["vertices"]]
    assert names[:3] == list(map(str, HOSTILE[:3]))
    page = re.search('sandbox="allow-scripts".* srcdoc="([^"<]*)"', result.show()._repr_html_())[1]
    assert html.unescape(page) == (tmp_path / "page.html").read_text(encoding="utf-8")


def test_the_table_gives_near_copies_by_their_difference(karate):
    table = kdensest.top(karate, 30)._repr_html_()
    assert "#1 + 24 + 25" in table
    assert (table.count("<tr>"), "and 10 more" in table) == (21, True)


def test_a_report_has_the_true_densities(tmp_path):
    thirds = [("a", "b", Fraction(1, 3)), ("b", "c", Fraction(1, 7))]
    costs = dict.fromkeys("abc", Fraction(2, 3))
    for options in {}, {"vertex_costs": costs}, {"directed": True}, {"bipartite": True}:
        result = kdensest.top(thirds, 3, weight=True, **options)
        shown = data_of(result, tmp_path)["sets"]
        assert [Fraction(it["fraction"]) for it in shown] == [
            it.squared or it.density for it in result
        ]
        assert [it["density"] for it in shown] == pytest.approx([it.density for it in result])
        assert [dict(it["extras"]).get("cost") for it in shown] == [
            it.cost and pytest.approx(it.cost) for it in result
        ]
        assert (shown[0]["left"] is None) == (result[0].left is None and not result[0].squared)


def test_a_report_needs_the_graph_and_spares_it(karate, write):
    copy = pickle.loads(pickle.dumps(kdensest.top(karate)))
    assert (len(copy.to_pandas()), "21/8" in copy._repr_html_()) == (10, True)
    with pytest.raises(ValueError, match="after a pickle"):
        copy.show()
    path = write("edges.csv", "from,to\na,b\n")
    with pytest.raises(ValueError, match="is the input"):
        kdensest.top(path, 1).export(path)


def test_a_name_that_cannot_be_printed_raises(tmp_path):
    class Shy:
        def __str__(self):
            raise LookupError

    with pytest.raises(LookupError):
        kdensest.top([(Shy(), 1)], 1).report(tmp_path / "page.html")
    assert list(tmp_path.iterdir()) == []


def test_a_frame_has_the_callers_nodes(karate):
    frame = kdensest.top(karate, 3).to_pandas()
    assert list(frame) == ["rank", "density", "fraction", "size", "edges", "vertices"]
    assert list(frame.iloc[0])[:5] == [1, 2.625, Fraction(21, 8), 16, 42]
    assert frame.explode("vertices")["vertices"].map(karate.degree).max() == 17
    pairs = kdensest.top([(1, 3), (2, 3)], 1, directed=True).to_pandas()
    assert list(pairs.loc[0, ["squared", "sources", "targets"]]) == [2, [1, 2], [3]]
    with pytest.warns(Note):
        assert list(kdensest.top([]).to_pandas()) == list(frame)


def test_the_example_notebook_runs():
    notebook = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=EXAMPLES, timeout=1200)
    outputs = [each for cell in notebook.cells for each in cell.get("outputs", ())]
    assert "stream" not in {each.output_type for each in outputs}
    shown = json.dumps(outputs)
    for words in "124/23", "<iframe", "forests passes", "All answers agree":
        assert words in shown


def test_a_report_is_named_after_the_file_or_the_graph(tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9.txt")
    path.write_text("a b\n")
    assert data_of(kdensest.top(path, 1), tmp_path)["source"] == "caf?.txt"
    season = nx.Graph([(1, 2)], name="2020/21")
    assert data_of(kdensest.top(season, 1), tmp_path)["source"].startswith("2020")
