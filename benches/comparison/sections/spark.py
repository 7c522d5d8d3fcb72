"""`kdensest.spark` from Parquet, against the answer and the time of one process."""

import json
from fractions import Fraction
from typing import Any

from .. import report
from ..bench import Bench, agree_with
from ..figures import Figure, Target
from ..process import Command, RunError, timed
from ..race import Sample
from ..runners import top
from ..tools import WORKERS

K = 1000
LOCAL_EDGES = 1_000_000
MOST_GIGABYTES = 2


def run(bench: Bench) -> None:
    """Power-law graphs, each ten times as large as the one before."""
    rows, targets = [], []
    for size in ["2e4"] if bench.options.quick else ["1e7", "1e8"]:
        graph = bench.data.generated("powerlaw", size)
        table = bench.converted(
            f"{graph.path.stem}.parquet", graph.path, worker="stream_parquet.py"
        )
        command: Command = [
            bench.tools.python_with_kdensest,
            WORKERS / "spark_call.py",
            table,
            str(K),
        ]
        call = _Call([*command, str(min(LOCAL_EDGES, int(float(size)) // 2))])
        runners = {"Spark": call.run, "one process": top(bench.tools.kdensest, graph, K)}
        results = bench.race(
            graph.name, runners, budget=2, limit=1800, check=agree_with(graph.expected)
        )
        if not results["Spark"].last:
            continue
        shuffled, peak = (call.measured[key] / 1e9 for key in ("shuffled", "peak"))
        figures = call.measured["rounds"], f"{shuffled:.3g} GB", f"{peak:.2f} GB"
        rows.append([size, *figures, *results.values()])
        targets.append(Target(f"{size}: GB in a process", Figure.exactly(peak), MOST_GIGABYTES))

    report.heading("Spark")
    report.paragraph(f"""
        The exact top {K} of power-law graphs, with `max_local_edges={LOCAL_EDGES:_}`, on two
        executors with one core and a heap of 1 GB each. Spark reads Parquet, and the one process
        plain text.""")
    report.table(["edges", "rounds", "shuffled", "largest process", "Spark", "one process"], rows)
    report.targets(targets)


class _Call:
    def __init__(self, command: Command) -> None:
        self._command = command
        self.measured: dict[str, Any] = {}

    def run(self, limit: float) -> Sample:
        self.measured = json.loads(timed(self._command, limit).output)
        if not self.measured["exact"]:
            raise RunError("the answer is not exact")
        return Sample(self.measured["seconds"], list(map(Fraction, self.measured["densities"])))
