"""`kdensest.spark` on a real cluster of two executor processes, which listens on loopback only."""

import logging
import os
import pickle
import random
import subprocess
import sys
import threading
import warnings
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

pytest.importorskip("pyspark")

import networkx as nx
import pandas as pd
import pyarrow as pa
import pyspark

import kdensest
import kdensest.spark
from kdensest import Note

ROOT = Path(__file__).parents[2]
GRAPHS = ROOT.parent / "shared" / "graphs"

pytestmark = pytest.mark.spark


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", os.path.dirname(pyspark.__file__))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        settings = {
            "spark.master": "local-cluster[2,1,1024]",
            "spark.driver.host": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": "4",
            "spark.sql.warehouse.dir": str(folder),
            # Any Python function on an executor would fail.
            "spark.executorEnv.PYSPARK_PYTHON": "false",
            "spark.pyspark.python": "false",
        }
        patch.setenv("PYSPARK_PYTHON", "false")
        session = pyspark.sql.SparkSession.builder.config(map=settings).getOrCreate()
        yield session
        session.stop()


@pytest.fixture
def table(spark):
    """Makes a DataFrame by way of Arrow, which needs no Python on the executors."""

    def make(rows, names=("src", "dst", "weight")):
        columns = [pa.array(column) for column in zip(*rows, strict=True)]
        return spark.createDataFrame(pa.table(columns, names=names[: len(columns)]))

    return make


@pytest.fixture
def collected(spark, monkeypatch):
    """The number of rows that each call gives the driver."""
    counts, frame = [], type(spark.range(0))

    def counting(method):
        def call(self):
            rows = method(self)
            counts.append(len(rows))
            return rows

        return call

    for name in "collect", "toArrow":
        monkeypatch.setattr(frame, name, counting(getattr(frame, name)))
    return counts


@contextmanager
def noted():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Note)
        yield


def densities(result):
    return [each.density for each in result]


def assert_same(found, expected):
    """Only the sets that tie at the last rank may differ."""
    assert densities(found) == densities(expected)
    above = [{each for each in it if each.density > it[-1].density} for it in (found, expected)]
    assert above[0] == above[1]
    assert (found.vertex_count, found.edge_count) == (expected.vertex_count, expected.edge_count)


def assert_members(result):
    rows = result.members().toArrow().to_pylist()
    listed = [(each.rank, float(each.density), node) for each in result for node in each]
    assert sorted((row["rank"], row["density"], row["id"]) for row in rows) == sorted(listed)


def seeded_edges(seed):
    rng = random.Random(seed)
    edges = {tuple(sorted(rng.sample(range(120), 2))) for _ in range(130)}
    for size in 8, 6:
        edges.update(combinations(sorted(rng.sample(range(120), size)), 2))
    return sorted(edges), rng


@pytest.mark.parametrize("seed", range(2))
def test_a_part_is_widened_until_it_is_exact(table, collected, caplog, tmp_path, seed):
    edges, rng = seeded_edges(seed)
    if seed:
        edges = [(f"é{u}", f"é{v}", rng.randint(80, 120) / 100) for u, v in edges]
    weight, frame, scratch = bool(seed), table(edges), tmp_path / "run [1]"
    with caplog.at_level(logging.INFO, "kdensest.spark"):
        found = kdensest.spark.top(frame, 25, weight=weight, max_local_edges=90, scratch=scratch)
    assert max(collected) <= 90
    assert "round 1: dropping" in caplog.text
    assert "a wider part" in caplog.text
    assert (found.exact, found.optimal, found.guarantee) == (True, True, 1)
    assert list(scratch.iterdir()) == []
    assert_same(found, kdensest.top(edges, 25, weight=weight))
    assert_members(found)


def test_groups_are_those_of_one_machine(table, collected):
    edges, _ = seeded_edges(2)
    found = kdensest.spark.groups(table(edges), 2, max_local_edges=60)
    assert max(collected) <= 60
    assert (found.exact, found.optimal) == (True, False)
    assert found == kdensest.groups(edges, 2)


def test_a_core_that_does_not_fit_gives_a_guarantee_and_the_size_to_ask_for(table, collected):
    graph = nx.random_regular_graph(6, 40, seed=1)
    nx.add_path(graph, range(39, 60))
    frame, best = table(graph.edges), kdensest.top(graph, 4)
    with pytest.warns(Note) as notes:
        found = kdensest.spark.top(frame, 4, max_local_edges=25)
    assert "40" in repr(found)
    assert max(collected) <= 25
    assert "max_local_edges of about 140 would make it exact" in str(notes[0].message)
    assert "stays in" in str(notes[1].message)
    assert not found.exact
    assert not found.optimal
    assert found.guarantee >= Fraction(5, 11) * found[-1].density / found[0].density
    for own, each in zip(found, best, strict=True):
        assert own.density == Fraction(graph.subgraph(own).number_of_edges(), own.size)
        assert own.density >= found.guarantee * each.density
    assert_members(pickle.loads(pickle.dumps(found)))
    with pytest.raises(ValueError, match="does not hold the edges"):
        found.show()
    assert_same(kdensest.spark.top(frame, 4, max_local_edges=140), best)


MESSY = [
    ("a", "b", 0.1),
    ("b", "a", 0.2),
    ("b", "c", None),
    ("c", "a", 1.5),
    ("d", "d", 9.0),
    ("e", None, 1.0),
    ("NA", "c", 0.25),
]


@pytest.mark.parametrize(
    "options",
    [
        {"weight": False},
        {"weight": True, "merge": "sum"},
        {"weight": "weight", "merge": "min", "missing": "NA"},
        {"weighting": "count"},
    ],
)
def test_rows_are_read_as_on_one_machine(table, options):
    with noted():
        frame = pd.DataFrame(MESSY, columns=["src", "dst", "weight"], dtype=object)
        expected = kdensest.top(frame, 40, **options)
        found = kdensest.spark.top(table(MESSY), 40, **options)
    assert_same(found, expected)
    shared = [{note for note in it.notes if "fewer than k" not in note} for it in (found, expected)]
    assert shared[0] == shared[1]


def test_two_sides_keep_their_ids_apart(table, tmp_path):
    likes = [(1, 1), (1, 2), (2, 1), (2, 2), (3, 2), (3, 1), (4, 9), (5, 8)]
    found = kdensest.spark.top(table(likes, ("a.b", "c")), 1, bipartite=True, max_local_edges=6)
    assert found == kdensest.top(likes, 1, bipartite=True)
    assert (found[0].left, found[0].right) == ({1, 2, 3}, {1, 2})
    rows = found.members().select("side", "id").collect()
    assert {tuple(row) for row in rows} == found[0].vertices
    found.export(tmp_path / "block.graphml")
    assert "1 (right)" in nx.read_graphml(tmp_path / "block.graphml")


def test_the_names_of_two_kinds_get_a_note_and_spare_the_sample(table, monkeypatch):
    frame = table([(1, 2), (2, 3)], ("userId", "movieId"))
    monkeypatch.setattr(type(frame), "limit", None)
    with pytest.warns(Note, match="bipartite=True keeps them apart"):
        kdensest.spark.top(frame, 1)
    assert kdensest.spark.top(frame, 1, columns=("userId", "movieId")).notes == ()


def test_on_many_machines_scratch_is_required_and_left_empty(spark, table, monkeypatch, tmp_path):
    edges = [(1, 2), (2, 3), (3, 1), (3, 4), (5, 6), (1, 7), (2, 7)]
    frame, get = table(edges), type(spark.conf).get

    def as_if_remote(conf, key, *default):
        return "yarn" if key == "spark.master" else get(conf, key, *default)

    monkeypatch.setattr(type(spark.conf), "get", as_if_remote)
    with pytest.raises(ValueError, match="a folder that every executor can write"):
        kdensest.spark.top(frame)
    found = kdensest.spark.top(frame, 1, max_local_edges=5, scratch=tmp_path.as_uri())
    assert found == kdensest.top(edges, 1)
    (folder,) = tmp_path.iterdir()
    assert not any(path.is_dir() for path in folder.iterdir())
    assert pd.read_parquet(folder).empty


def test_nan_may_be_called_missing(table):
    frame = table([(1, 2, float("nan")), (2, 3, 1.0)])
    with pytest.warns(Note, match="skipped 1 edge"):
        assert kdensest.spark.top(frame, 1, weight=True, missing=float("nan")).edge_count == 1


def test_bad_input_names_its_cause(table):
    for rows, options, error, words in [
        ([(1, 2, 1.0), (2, 1, 2.0)], {}, ValueError, "between 1 and 2 is listed with different"),
        ([(1, 2, -0.5)], {}, ValueError, r"edge \(1, 2\) is -0.5, which is negative"),
        ([(1, 2, float("nan"))], {}, ValueError, "not a finite number"),
        ([(1, 2, 1e30)], {}, OverflowError, "exact arithmetic"),
        ([(1, 2, 1)], {"merge": "first"}, ValueError, "merge must be"),
        ([(1, 2, 1)], {"columns": ("src", "to")}, ValueError, "no column 'to'"),
        ([(1, 2, 1)], {"time_limit": 1}, TypeError, "unexpected keyword"),
        ([(1, "2", 1)], {}, TypeError, "an integer and the other a string"),
        ([(1.0, 2.0, 1)], {}, TypeError, "has the type double"),
    ]:
        with pytest.raises(error, match=words):
            kdensest.spark.top(table(rows), weight=True, **options)
    with pytest.raises(TypeError, match="must be a Spark DataFrame"):
        kdensest.spark.top([(1, 2)])
    with pytest.raises(TypeError, match=r"kdensest\.spark\.top"):
        kdensest.top(table([(1, 2)]))


def test_an_empty_table_and_a_long_decimal(table):
    with pytest.warns(Note, match="fewer than k"):
        empty = kdensest.spark.top(table([(1, 2, 1)]).limit(0), weight=True)
    assert (len(empty), empty.members().count()) == (0, 0)
    with pytest.warns(Note, match="rounded to 18 decimal places"):
        found = kdensest.spark.top(
            table([(1, 2, Decimal("1e-3") + Decimal("1e-25"))]), 1, weight=True
        )
    assert (found[0].density, found.rounding) == (Fraction(1, 2000), 1e-18)


@contextmanager
def ending_an_executor(spark):
    """Ends one by its id during the job that follows the first round."""
    context, logger = spark.sparkContext._jsc.sc(), logging.getLogger("kdensest.spark")
    victim = context.getExecutorIds().head()
    timer = threading.Timer(0.2, context.killAndReplaceExecutor, [victim])

    def on_record(record):
        if record.getMessage().startswith("round 1:"):
            timer.start()
        return True

    logger.addFilter(on_record)
    yield
    logger.removeFilter(on_record)
    assert timer.finished.is_set()
    assert not context.getExecutorIds().contains(victim)


@pytest.mark.skipif(not GRAPHS.is_dir(), reason="it needs the folder ../shared")
@pytest.mark.parametrize("name", ["com-dblp", "loc-gowalla"])
def test_the_top_1000_of_a_real_graph_needs_a_tenth_of_it(spark, collected, tmp_path, name):
    (path,) = GRAPHS.glob(f"{name}.*")
    edges = pd.read_csv(path, sep=r"\s+", names=["src", "dst"])
    edges.to_parquet(tmp_path / "edges.parquet")
    with noted():
        expected = kdensest.top(edges, 1000)
        limit = expected.edge_count // 10
        frame = spark.read.parquet(str(tmp_path / "edges.parquet"))
        found = kdensest.spark.top(frame, 1000, max_local_edges=limit)
    assert found.optimal
    assert max(collected) <= limit
    assert_same(found, expected)
    assert spark.sparkContext._jsc.sc().getExecutorIds().size() == 2


def test_the_answer_outlives_an_executor(spark, table, caplog):
    graph = nx.powerlaw_cluster_graph(20_000, 3, 0.5, seed=1)
    graph.add_edges_from(combinations(range(0, 20_000, 1000), 2))
    with caplog.at_level(logging.INFO, "kdensest.spark"), ending_an_executor(spark):
        found = kdensest.spark.top(table(graph.edges), 100, max_local_edges=1500)
    assert found.optimal
    assert_same(found, kdensest.top(graph, 100))


def test_the_example_runs_under_spark_submit(karate, tmp_path):
    nx.to_pandas_edgelist(karate, "src", "dst").to_parquet(tmp_path / "edges")
    submit = Path(pyspark.__file__).parent / "bin" / "spark-submit"
    flags = ["--master", "local[1]", "--conf", "spark.ui.enabled=false"]
    example = [ROOT / "examples" / "spark_top.py", "edges", "members", "-k", "1"]
    settings = {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    settings["PYSPARK_DRIVER_PYTHON"] = sys.executable
    subprocess.run([submit, *flags, *example], cwd=tmp_path, env=os.environ | settings, check=True)
    assert set(pd.read_parquet(tmp_path / "members")["id"]) == kdensest.top(karate, 1)[0].vertices
