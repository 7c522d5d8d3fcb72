"""Backends in Python and in C, and `check` and `bench`."""

import _thread
import runpy
import subprocess
import sys
import threading
from contextlib import suppress
from fractions import Fraction
from functools import partial
from pathlib import Path

import networkx as nx
import pytest

import kdensest
from kdensest import Note

ROOT = Path(__file__).parents[2]
forests = runpy.run_path(str(ROOT / "examples" / "backend.py"))["forests"]


@pytest.fixture(scope="module")
def in_c(tmp_path_factory):
    library = tmp_path_factory.mktemp("c") / "libforests.so"
    command = "cc -O2 -shared -fPIC -Icore/include examples/plugin-c/plugin.c -o"
    subprocess.run([*command.split(), library], cwd=ROOT, check=True)
    return library


def idle(first, head, reverse, residual, excess):
    pass


def spins(*arrays):
    while True:
        pass


def test_the_examples_give_the_sets_of_dinic(in_c):
    novel = nx.les_miserables_graph()
    arcs = nx.gnp_random_graph(40, 0.15, seed=1, directed=True)
    for ask in (
        partial(kdensest.top, novel, 200, weight=True),
        partial(kdensest.top, arcs, 20, directed=True),
        partial(kdensest.layers, nx.gnm_random_graph(300, 900, seed=1)),
    ):
        expected = ask(backend="dinic")
        for backend in forests, in_c:
            found = ask(backend=backend)
            assert (found, found.backends) == (expected, ("forests",))


def test_the_examples_pass_the_checks(in_c):
    for backend in forests, in_c:
        verdict = kdensest.check(backend)
        assert {check.status for check in verdict} == {"passed"}, verdict
        assert repr(verdict).endswith("forests passes")


def test_a_function_gets_options_and_cannot_change_the_arcs(karate):
    kept = []

    def keeps(*arrays, tag):
        kept.append((tag, arrays))
        return forests(*arrays)

    kdensest.top(karate, 1, backend=keeps, backend_options={"tag": (1, 2), "unknown": 1})
    tag, (first, head, *_) = kept[0]
    assert (tag, first[-1]) == ((1, 2), len(head))
    kinds = [(str(each.dtype), each.flags.writeable) for each in kept[0][1]]
    assert kinds == [("uint32", False)] * 3 + [("int64", True)] * 2


def test_a_wrong_answer_or_signature_is_an_error(karate):
    with pytest.raises(RuntimeError, match="backend idle gave a wrong answer"):
        kdensest.top(karate, backend=idle)
    with pytest.raises(TypeError, match="first, head, reverse, residual, excess"):
        kdensest.top([], backend=lambda graph: None)
    with pytest.raises(TypeError, match="in place"):
        kdensest.top(karate, backend=lambda *arrays: (arrays[3].copy(), arrays[4]))
    with pytest.raises(TypeError, match="counters are whole numbers"):
        kdensest.top(karate, backend=lambda *arrays: {"time": 0.5})


def test_an_exception_comes_back_as_it_is(karate, write):
    error = LookupError("mine")

    def raises(*arrays):
        raise error

    tracker = kdensest.Tracker(backend=raises)
    for edge in karate.edges:
        tracker.add(*edge)
    path = write("events.txt", "".join(f"{u} {v}\n" for u, v in karate.edges))
    for ask in (
        partial(kdensest.top, karate, backend=raises),
        partial(kdensest.max_flow, karate, 0, 33, capacity=False, backend=raises),
        tracker.top,
        lambda: list(kdensest.windows(path, 78, backend=raises)),
    ):
        with pytest.raises(LookupError) as raised:
            ask()
        assert raised.value is error
        assert "raises" in [entry.name for entry in raised.traceback]


def test_the_time_limit_stops_a_function_that_never_asks(karate):
    with pytest.warns(Note, match="time limit"):
        assert kdensest.top(karate, backend=spins, time_limit=0.2).stopped

    def swallows_once(*arrays):
        with suppress(BaseException):
            spins()
        spins()

    with pytest.warns(Note, match="time limit"):
        assert kdensest.top(karate, backend=swallows_once, time_limit=0.2).stopped


@pytest.mark.parametrize("question", ["top", "check"])
def test_ctrl_c_ends_the_function(karate, question):
    ended = threading.Event()

    def interrupted(*arrays):
        try:
            _thread.interrupt_main()
            spins()
        finally:
            ended.set()

    ask = partial(kdensest.top, karate) if question == "top" else kdensest.check
    with pytest.raises(KeyboardInterrupt):
        ask(backend=interrupted, time_limit=None)
    assert ended.wait(300)


def test_the_interpreter_may_end_while_a_function_runs():
    script = """if True:
        import threading, time, kdensest
        started = threading.Event()
        def naps(*arrays):
            while True:
                started.set(), time.sleep(0.001)
        ask = lambda: kdensest.max_flow([(0, 1, 2), (1, 2, 1)], 0, 2, backend=naps)
        threading.Thread(target=ask, daemon=True).start()
        started.wait()
    """
    assert subprocess.run([sys.executable, "-c", script], timeout=300, check=False).returncode == 0


def test_a_failed_check_has_a_network_that_shows_it(write):
    def gives_up(first, head, reverse, residual, excess):
        if residual.max(initial=0) > 5:
            raise ValueError("too many")
        return forests(first, head, reverse, residual, excess) if len(excess) < 100 else None

    verdict = kdensest.check(gives_up)
    assert not verdict
    failed = next(check for check in verdict if check.status == "failed")
    assert "it raised ValueError: too many (at " in failed.reason
    assert "in gives_up" in failed.reason
    with pytest.raises(ValueError, match="too many"):
        kdensest.max_flow(write("small.max", failed.reproduction), backend=gives_up)
    assert "no answer came" in kdensest.check(spins, time_limit=0.1).checks[0].reason
    with pytest.raises(ValueError, match="auto is no backend"):
        kdensest.check("auto")


def test_bench_times_each_backend_and_marks_those_that_fail(karate, write, tmp_path):
    network = write("<b>.max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n")
    thirds = [(u, v, Fraction(1, 3)) for u, v in karate.edges]
    backends = ["dinic", forests, idle, spins]
    times = kdensest.bench(thirds, network, backends=backends, weight=True, runs=2, time_limit=1.5)
    rows = {(each.input, each.backend): each for each in times}
    statuses = [rows["graph 1", name].status for name in ("dinic", "forests", "idle", "spins")]
    assert (statuses, times.agree) == (["ok", "ok", "failed", "time-limit"], True)
    own = rows["graph 1", "forests"]
    assert (own.answer, own.runs, list(own.counters)) == (Fraction(7, 8), 2, ["paths"])
    assert rows[str(network), "dinic"].answer == 4
    assert len(times.to_pandas()) == 8
    assert "<b>" not in times._repr_html_()
    times.plot(tmp_path / "times.svg")
    assert "forests" in (tmp_path / "times.svg").read_text()
    everyone = {each.backend for each in kdensest.bench(karate, runs=1, warmup=0)}
    assert everyone == {*kdensest.backends(), "auto"}
