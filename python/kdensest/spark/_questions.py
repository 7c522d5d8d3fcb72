"""The two questions, from their arguments to their results."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from typing import TYPE_CHECKING, Literal, TypedDict

from pyspark.sql import DataFrame

from .. import _graphs, _options
from .._backend import Backend
from .._inputs import Request
from .._notes import Notes
from .._options import Path
from . import _answers, _table
from ._cluster import Cluster
from ._driver import Driver
from ._result import Result
from ._scratch import Scratch

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LOCAL_EDGES = 5_000_000


class Options(TypedDict, total=False):
    """The further keyword arguments of `top` and `groups`.

    Attributes:
        scratch: A folder that every executor can write, for the tables between rounds. By default
            it is the session's checkpoint directory, or with a local master a temporary one.
        merge: As for `kdensest.top`, like the ones below. The rows of a table have no first.
    """

    scratch: Path | None
    merge: Literal["sum", "max", "min"] | None
    weighting: Literal["count"] | None
    missing: str | float | Collection[str | float | None] | None
    backend: Backend
    backend_options: Mapping[str, object] | None
    threads: int | None


def top(
    edges: DataFrame,
    k: int = 10,
    *,
    columns: tuple[Hashable, Hashable] | None = None,
    weight: Hashable = None,
    bipartite: bool = False,
    max_local_edges: int = _LOCAL_EDGES,
    **options: Unpack[Options],
) -> Result:
    """The k densest distinct subgraphs, densest first.

    The answer is exact if the dense core fits the driver. Otherwise it has a proved `guarantee`,
    and a note says how large a driver would make it exact.

    Args:
        edges: A table with an edge in each row, whose ends are integers or strings.
        k: How many subgraphs to find.
        columns: The two columns with the ends, by name or by position from 0. By default they are
            chosen as for any other table, so `src` and `dst` need no mention.
        weight: The column with the edge weights, or True for the usual one.
        bipartite: Whether the two ends are two kinds of thing, whose ids are kept apart.
        max_local_edges: The most edges that the driver collects at a time.
        **options: Those of `Options`.

    Raises:
        TypeError: As for `kdensest.top`, like the other exceptions. Those of Spark pass through.
    """
    return _ask("top", edges, k, columns, weight, bipartite, max_local_edges, options)


def groups(
    edges: DataFrame,
    k: int = 10,
    *,
    columns: tuple[Hashable, Hashable] | None = None,
    weight: Hashable = None,
    bipartite: bool = False,
    max_local_edges: int = _LOCAL_EDGES,
    **options: Unpack[Options],
) -> Result:
    """Up to k disjoint groups: a connected densest subgraph, then one of the rest, and so on.

    The arguments and the exceptions are those of `top`.
    """
    return _ask("groups", edges, k, columns, weight, bipartite, max_local_edges, options)


def _ask(
    command: Literal["top", "groups"],
    edges: DataFrame,
    k: int,
    columns: tuple[Hashable, Hashable] | None,
    weight: Hashable,
    bipartite: bool,
    max_local_edges: int,
    options: Options,
) -> Result:
    for name in sorted(set(options) - Options.__optional_keys__):
        raise TypeError(f"spark.{command}() got an unexpected keyword argument {name!r}")
    k, limit = _options.count("k", k), _options.count("max_local_edges", max_local_edges)
    _options.check_key("weight", weight)
    local = _options.Options(
        merge=options.get("merge"),
        weighting=options.get("weighting"),
        missing=options.get("missing"),
        backend_options=options.get("backend_options"),
        threads=options.get("threads"),
    )
    notes = Notes()
    engine = _options.engine(options.get("backend", "auto"), local, notes)
    weighting = _graphs.checked_weighting(weight, local)
    request = Request(
        "weight",
        False if weighting else weight,
        notes,
        columns,
        bipartite=_options.is_set("bipartite", bipartite),
        missing=_options.marks(local),
    )
    source = _table.Source.of(edges, request, local.get("merge"), weighting, limit)
    driver = Driver(command, k, engine, source.unit, local)
    with Scratch(edges.sparkSession, options.get("scratch")) as scratch:
        table = source.read(scratch)
        cluster = Cluster(scratch, source.unit, limit)
        graph = cluster.whole(table.edges)
        ids = source.ids_of(graph.degrees)
        found = (_answers.top if command == "top" else _answers.groups)(cluster, driver, graph, k)
        return Result._of(found, table, graph, ids, driver, notes)
