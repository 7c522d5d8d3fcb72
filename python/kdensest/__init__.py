"""The exact k densest subgraphs of a graph.

Density is edges per vertex: half the average degree, not the share of possible edges.

>>> import kdensest
>>> best = kdensest.top([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")], k=3)
>>> [str(subgraph.density) for subgraph in best]
['1', '4/5', '3/4']
>>> sorted(best[0].vertices)
['a', 'b', 'c']

A graph is a networkx, igraph or rustworkx graph, a matrix, a numpy, pandas or Arrow table of edges,
an `edge_index`, an iterable of edges or of sets, or the path of a file. `kdensest.spark` takes a
table that is too large for one machine.
"""

from . import _native
from ._bench import Benchmark, Timing, bench
from ._check import Check, Conformance, check
from ._dense import groups, layers, sizes, top
from ._flow import Flow, max_flow
from ._loaded import Graph, load
from ._notes import Note
from ._options import Options, backends
from ._result import Result
from ._subgraph import Subgraph
from ._tracker import Tracker
from ._windows import Window, windows

__all__ = [
    "Benchmark",
    "Check",
    "Conformance",
    "Flow",
    "Graph",
    "Note",
    "Options",
    "Result",
    "Subgraph",
    "Timing",
    "Tracker",
    "Window",
    "backends",
    "bench",
    "check",
    "groups",
    "layers",
    "load",
    "max_flow",
    "sizes",
    "top",
    "windows",
]

__version__ = _native.VERSION
