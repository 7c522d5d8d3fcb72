"""The options that the functions share, and the checks of plain arguments."""

import operator
import os
import sys
from collections.abc import Collection, Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Literal, SupportsIndex, TypeAlias, TypedDict

from . import _inputs, _native
from ._backend import Adapter, Backend
from ._notes import Notes
from ._records import Scope

Path: TypeAlias = str | os.PathLike[str]
Share: TypeAlias = float | Fraction | Decimal | str

_MAX_THREADS = 256
_HINTS = {"weighted": "; weight=True uses the graph's weights", "lambda": "; it is spelt lambda_"}


class Options(TypedDict, total=False):
    """The further keyword arguments of `top`, `groups`, `layers` and `sizes`.

    Attributes:
        vertex_weights: Weights that vertices add to a set. For a graph in memory, a mapping from
            vertices or the name of a node attribute; for a file, the path of a table.
        vertex_costs: Positive costs of vertices, given likewise; any other costs 1. Density is then
            weight per cost.
        keep_loops: Whether to keep self-loops: as arcs if `directed`, and otherwise as weight of
            their vertices.
        merge: How to combine the weights of a repeated edge. Without it they must be equal.
        columns: The two columns that hold the ends of an edge, by name or by position from 0.
        input_format: The format of a file; for an array, "edge-list", "edge-index" or
            "adjacency-matrix". With "hyperedges", each line or item has the members of one.
        header: Whether the first row of a file names its columns.
        member: The file of an archive or folder, or the sheet of a workbook, to read.
        bipartite: Whether the two ends of an edge are two kinds of thing, whose nodes are kept
            apart. By default a table's header and a matrix's shape decide.
        missing: A value, or a list of them, that marks a missing end or weight. Such edges are
            skipped. "" skips nulls, and ends the notes on names such as "NA".
        weighting: "count" weighs an edge by how often it is listed, and "fraudar" by
            1/ln(5 + the degree of its right end).
        time_limit: Seconds, from when the graph has been read, after which the best sets so far
            are returned.
        threads: The most threads to use. It never changes the answer.
        backend_options: Names and values to pass to the backend; a function gets them as keywords.
    """

    vertex_weights: Mapping[Any, Any] | Path | None
    vertex_costs: Mapping[Any, Any] | Path | None
    keep_loops: bool | None
    merge: Literal["sum", "max", "min", "first"] | None
    columns: tuple[Hashable, Hashable] | None
    input_format: str | None
    header: bool | None
    member: str | None
    bipartite: bool | None
    missing: str | float | Collection[str | float | None] | None
    weighting: Literal["count", "fraudar"] | None
    time_limit: float | None
    threads: int | None
    backend_options: Mapping[str, object] | None


SOLVING = frozenset({"time_limit", "threads", "backend_options"})
"""The options that do not say how the graph is read."""


def check_names(function: str, options: Options) -> None:
    """Refuses a keyword that is no option, as Python does for a plain signature."""
    for name in options:
        if name not in Options.__optional_keys__:
            hint = _HINTS.get(name, "")
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def check_key(name: str, key: object) -> None:
    """Refuses what cannot name an attribute or a column, such as the weights themselves."""
    if key is not None and not isinstance(key, str | Integral | tuple):
        kind = type(key).__name__
        raise TypeError(f"{name} names an attribute or a column, or is True or False, not {kind}")


def flag(name: str, value: object) -> bool | None:
    if value not in (None, False, True):
        raise TypeError(f"{name} must be True, False or None, not {value!r}")
    return None if value is None else bool(value)


def is_set(name: str, value: object) -> bool:
    return bool(flag(name, value))


def scope(size: int | None, min_size: int | None, max_size: int | None, **others: Any) -> Scope:
    """Checks the arguments that say which sets count. `others` are further fields of a `Scope`."""
    if size is not None and (min_size, max_size) != (None, None):
        raise ValueError("size cannot go with min_size or max_size")
    counts = {"size": size, "min_size": min_size, "max_size": max_size}
    counts["cliques"] = others.pop("cliques", None)
    size, min_size, max_size, cliques = (
        None if value is None else count(name, value) for name, value in counts.items()
    )
    exponent = share(others.pop("size_exponent", None))
    flags = {name: is_set(name, value) for name, value in others.items()}
    return Scope(
        size or min_size, size or max_size, size_exponent=exponent, cliques=cliques, **flags
    )


def marks(options: Options) -> frozenset[str] | None:
    """The text of each missing value, if any are given."""
    given = options.get("missing")
    if given is None:
        return None
    values = given if isinstance(given, Collection) and not isinstance(given, str) else [given]
    return frozenset(map(_inputs.text_of, values)) or frozenset([""])


def count(name: str, value: SupportsIndex, least: int = 1) -> int:
    """A whole number from `least`, lowered to the largest that the machine can count."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if operator.index(value) < least:
        raise ValueError(f"{name} must be {least} or more, not {value}")
    return min(operator.index(value), sys.maxsize)


def share(value: Share | None) -> str | None:
    """The text that the solver reads exactly. A float stands for the decimal it prints as."""
    return None if value is None else str(value)


def threads(options: Options) -> int | None:
    wanted = options.get("threads")
    return None if wanted is None else min(count("threads", wanted), _MAX_THREADS)


def backends() -> list[str]:
    """The names that `backend=` takes besides "auto".

    They are the built-in backends that can run here, then the plugins in the directories of the
    environment variable KDENSEST_PLUGIN_PATH, which this loads.

    >>> backends()[:3]
    ['dinic', 'push-relabel', 'pseudoflow']
    """
    return list(dict.fromkeys(name for name, _ in _native.Engine.backends(Notes().add)))


def engine(backend: Backend, options: Options, notes: Notes) -> _native.Engine:
    settings = options.get("backend_options") or {}
    return _native.Engine(
        Adapter(backend, settings) if callable(backend) else _name_or_path(backend),
        [(name, str(value)) for name, value in settings.items()],
        _seconds(options.get("time_limit")),
        threads(options),
        notes.add,
    )


def _name_or_path(backend: Path) -> str:
    if not isinstance(backend, str | os.PathLike):
        raise TypeError(f"backend must be a name, a path or a function, not {backend!r}")
    # With a directory in front, a path is never taken for a name.
    return backend if isinstance(backend, str) else os.path.join(os.curdir, backend)


def _seconds(limit: object) -> float | None:
    if limit is None:
        return None
    if not isinstance(limit, Real | Decimal):
        raise TypeError(f"time_limit must be a number of seconds, not {limit!r}")
    if not float(limit) >= 0:
        raise ValueError(f"time_limit must be 0 or more, not {limit}")
    return float(limit)
