"""One-dimensional numpy arrays as plain Python data."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from .edges import Edges, Listing, inexact_end
from .tables import Table


def indices(vector: Any) -> array[int]:
    return array("I", vector.astype("uint32").tobytes())


def numbers(vector: Any) -> list[Any]:
    if vector.dtype.kind == "f" and vector.dtype.itemsize != 8:
        # As a Python float, a 32-bit 0.1 would be 0.10000000149011612.
        return list(vector)
    return objects(vector)


def objects(vector: Any) -> list[Any]:
    # `tolist` would turn dates into counts of nanoseconds.
    return list(vector if vector.dtype.kind in "mM" else vector.tolist())


def table(
    labels: Sequence[Hashable], length: int, column: Callable[[int, int], Any], levels: int = 0
) -> Table:
    """`column` gives so many values of the column at a position, as an array."""
    return Table(
        labels,
        length,
        lambda position, count: numbers(column(position, count)),
        lambda tail, head: _edges_between(column(tail, length), column(head, length)),
        levels=levels,
    )


def _edges_between(tails: Any, heads: Any) -> Edges:
    import numpy

    tails, heads = _without_floats(tails), _without_floats(heads)
    # numpy would join signed and unsigned numbers into floats.
    if tails.dtype.kind + heads.dtype.kind in ("ii", "uu"):
        nodes, listed = numpy.unique(numpy.concatenate([tails, heads]), return_inverse=True)
        tails, heads = map(indices, numpy.split(listed, 2))
        return Edges(nodes.tolist(), tails, heads, Listing.UNSTATED, only_mentions_nodes=True)
    return Edges.between_columns(objects(tails), objects(heads))


def _without_floats(ends: Any) -> Any:
    """A table with decimal weights holds its vertex numbers as floats too."""
    import numpy

    if ends.dtype.kind != "f":
        return ends
    # Past this bound, different vertices may have been rounded to one.
    bound = 2.0 ** min(numpy.finfo(ends.dtype).nmant + 1, 62)
    is_gap = numpy.isnan(ends)
    is_whole = is_gap | ((ends == ends.round()) & (abs(ends) < bound))
    if not is_whole.all():
        raise inexact_end(int(is_whole.argmin()), ends[is_whole.argmin()])
    return ends if is_gap.any() else ends.astype("int64")
