"""Directed pairs and fraud blocks, against research codes."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from .. import report
from ..answers import cross_check
from ..bench import Bench, Results
from ..data import Graph
from ..figures import Target, geometric_mean
from ..race import Runner, Sample
from ..runners import top

ONE, HUNDRED, OURS = "k = 1", "k = 100", "kdensest"
FRAUDAR = ["--bipartite", "--weighting", "fraudar"]


def run(bench: Bench) -> None:
    """Every recorded question with direction, and every one with Fraudar's weights."""
    _pairs(bench)
    _fraud_blocks(bench)


def _pairs(bench: Bench) -> None:
    binary, peer = bench.tools.kdensest, bench.options.directed_peer
    rows, against_peer, targets = [], [], []
    for graph, flags in _questions(bench, "--directed"):
        runners = {ONE: top(binary, graph, 1, *flags), HUNDRED: top(binary, graph, 100, *flags)}
        if peer:
            runners[peer.name] = _of_peer(bench, graph, "--keep-loops" in flags, is_directed=True)

        def check(results: Results, graph: Graph = graph) -> None:
            cross_check({name: results[name] for name in (ONE, HUNDRED)}, graph.expected)

        results = bench.race(graph.name, runners, budget=3, limit=60, check=check)
        rows.append([graph.name, *results.values()])
        ratio = results[HUNDRED].time / results[ONE].time
        targets.append(Target(f"{graph.name}, {HUNDRED} / {ONE}", ratio, 10))
        if peer:
            against_peer.append(results[ONE].time / results[peer.name].time)
            rows[-1].append(_is_optimal(results[peer.name].last, graph))
    if peer:
        targets.append(
            Target(f"{ONE} / {peer.name}, geometric mean", geometric_mean(against_peer), 1 / 50)
        )
    report.heading("Directed pairs")
    report.paragraph("`kdensest top --directed --no-members`, the whole process.")
    report.table(
        ["graph", ONE, HUNDRED, *([peer.name, "is its pair optimal?"] if peer else [])], rows
    )
    report.targets(targets)


def _is_optimal(sample: Sample | None, graph: Graph) -> str:
    if sample is None:
        return ""
    return "yes" if (sample.answer[0] + sample.tolerance) ** 2 >= graph.expected[0] else "no"


def _fraud_blocks(bench: Bench) -> None:
    peer, rows, targets = bench.options.fraud_peer, [], []
    for graph, _ in _questions(bench, "fraudar"):
        runners = {OURS: top(bench.tools.kdensest, graph, 1, *FRAUDAR)}
        if peer:
            runners[peer.name] = _of_peer(bench, graph, keeps_loops=True, is_directed=False)
        results = bench.race(graph.name, runners, budget=3, limit=60, check=_is_unbeaten)
        cells = (
            (it, f"{float(it.last.answer[0]):.6f}" if it.last else "") for it in results.values()
        )
        rows.append([graph.name, *(cell for pair in cells for cell in pair)])
        if peer:
            ratio = results[OURS].time / results[peer.name].time
            targets.append(Target(f"{graph.name} / {peer.name}", ratio, 1 / 10))
    report.heading("Fraud blocks")
    report.paragraph(f"`kdensest top -k 1 {' '.join(FRAUDAR)} --no-members`, the whole process.")
    report.table(["graph", OURS, "score", *([peer.name, "score"] if peer else [])], rows)
    if targets:
        report.targets(targets)


def _is_unbeaten(results: Results) -> None:
    ours = results[OURS].last
    for name, result in results.items():
        theirs = result.last
        if ours and theirs and theirs.answer[0] - theirs.tolerance > ours.answer[0]:
            results[OURS].disqualify(f"{name} found a higher score")


def _questions(bench: Bench, word: str) -> list[tuple[Graph, list[str]]]:
    """The graph and the flags of each recorded question that has `word` among them."""
    found = []
    for row in bench.data.questions():
        flags = row["arguments"].split()[3:]
        if word in flags:
            graph = bench.data.unpacked(row["input"])
            name = graph.name + (", with loops" if "--keep-loops" in flags else "")
            found.append((replace(graph, name=name, expected=(Fraction(row["value"]),)), flags))
    return found[:1] if bench.options.quick else found


def _of_peer(bench: Bench, graph: Graph, keeps_loops: bool, *, is_directed: bool) -> Runner:
    peer = bench.options.directed_peer if is_directed else bench.options.fraud_peer
    assert peer
    kind = "two-sided" if not is_directed else "loops" if keeps_loops else "arcs"

    def form(graph: Graph, form: str) -> Path:
        if form == "edges":
            return graph.path
        name = f"{graph.path.stem}.{kind}.{form}"
        return bench.converted(name, form, kind, graph.path, worker="arcs.py")

    return peer.runner(graph, form, many=False)
