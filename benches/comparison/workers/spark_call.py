"""spark_call.py PARQUET K LIMIT: prints as JSON what `kdensest.spark.top` finds and takes.

The cluster has two executor processes on this machine, and listens on loopback only.
"""

import json
import logging
import os
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyspark

import kdensest.spark

SETTINGS = {
    "spark.master": "local-cluster[2,1,1024]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.memory": "1g",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}


def peaks(process: int) -> Iterator[int]:
    """The most resident bytes that a process has had, and each of its descendants."""
    folder = Path("/proc", str(process))
    if peak := re.search(r"VmHWM:\s*(\d+) kB", (folder / "status").read_text()):
        yield int(peak[1]) * 1024
    for children in folder.glob("task/*/children"):
        for child in children.read_text().split():
            yield from peaks(int(child))


def shuffled_bytes(session: Any) -> int:
    """Python has no public way to Spark's counts, but for its web server."""
    context = session.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    executors = context.statusStore().executorList(False)
    return sum(executors.apply(at).totalShuffleWrite() for at in range(executors.size()))


def main() -> None:
    """The time leaves out starting Spark."""
    path, k, limit = sys.argv[1:]
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("kdensest.spark").setLevel(logging.INFO)
    os.environ.update(SPARK_HOME=os.path.dirname(pyspark.__file__), SPARK_LOCAL_IP="127.0.0.1")
    session = pyspark.sql.SparkSession.builder.config(map=SETTINGS).getOrCreate()
    start = time.perf_counter()
    result = kdensest.spark.top(session.read.parquet(path), int(k), max_local_edges=int(limit))
    measured = {
        "seconds": time.perf_counter() - start,
        "densities": [str(each.density) for each in result],
        "exact": result.exact,
        "rounds": result.rounds,
        "shuffled": shuffled_bytes(session),
        "peak": max(peaks(os.getpid())),
    }
    session.stop()
    print(json.dumps(measured))


if __name__ == "__main__":
    main()
