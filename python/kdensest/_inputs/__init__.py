"""One reader for each kind of graph in memory. Each gives `Edges`.

No library is imported to recognise its objects: whoever holds one has imported it already.
"""

import sys
from collections.abc import Iterable
from typing import Any

from . import arrays, frames, hyperedges, libraries, matrices, missing, rows, sides, streams
from .edges import SIDES, Edges, Listing, number_of
from .hyperedges import HYPEREDGES, Hyperedges
from .request import Request, column_pair, text_of

__all__ = [
    "HYPEREDGES",
    "SIDES",
    "Edges",
    "Hyperedges",
    "Listing",
    "Request",
    "column_pair",
    "edges_of",
    "number_of",
    "text_of",
    "unsettled",
]

_READERS = (
    ("networkx", "Graph", libraries.from_networkx),
    ("igraph", "Graph", libraries.from_igraph),
    ("rustworkx", "PyGraph", libraries.from_rustworkx),
    ("rustworkx", "PyDiGraph", libraries.from_rustworkx),
    ("scipy.sparse", "spmatrix", matrices.from_sparse),
    ("scipy.sparse", "sparray", matrices.from_sparse),
    ("pandas", "DataFrame", frames.from_frame),
    ("pandas", "Series", frames.from_series),
    ("numpy", "ndarray", arrays.from_array),
    ("torch", "Tensor", arrays.from_tensor),
)


def edges_of(graph: Any, request: Request) -> Edges:
    if not request.is_for_flow and request.input_format in (None, HYPEREDGES):
        graph, has_sets = hyperedges.recognise(graph)
        if has_sets or request.input_format == HYPEREDGES:
            return hyperedges.from_sets(graph, request)
    return sides.settle(missing.settle(unsettled(graph, request), request), request)


def unsettled(graph: Any, request: Request) -> Edges:
    """Every edge that is listed, before missing values are skipped and sides are judged."""
    for module, class_name, reader in _READERS:
        if isinstance(graph, getattr(sys.modules.get(module), class_name, ())):
            return reader(graph, request)
    if type(graph).__module__.startswith("pyspark.sql."):
        raise TypeError("a Spark table is for kdensest.spark.top and kdensest.spark.groups")
    if hasattr(graph, "__arrow_c_stream__"):
        return streams.from_stream(graph, request)
    if type(graph).__module__ == "kdensest" and type(graph).__name__ == "Graph":
        raise TypeError("what load() gives is only for top, groups, layers, sizes and bench")
    if hasattr(graph, "collect_schema"):
        raise TypeError("a lazy frame is not a graph yet; pass what its collect() gives")
    if isinstance(graph, Iterable):
        return rows.from_rows(graph, request)
    raise TypeError(
        "a graph is a networkx, igraph or rustworkx graph, a matrix, a numpy, pandas or Arrow "
        "table, "
        f"an iterable of edges or a path, not {type(graph).__name__}"
    )
