"""Which columns of the caller's table make the graph."""

from array import array

from pyspark.sql import DataFrame, Row, types

from .. import _native
from .._inputs import Request, column_pair, tables
from ._ids import Ids


def choose(
    edges: DataFrame, plain: DataFrame, request: Request, limit: int
) -> tuple[tables.Columns, Ids]:
    """`plain` is the same table under names that need no quoting."""
    wanted = min(_native.SAMPLE_ROWS, limit)
    # To show even its first rows, a query may have to run in full.
    sample: list[Row] = [] if _names_suffice(edges, request) else plain.limit(wanted).collect()
    length = len(sample) if len(sample) < wanted else _native.SAMPLE_ROWS + 1
    header = tables.Header(edges.columns, length, lambda at, _: [row[at] for row in sample])
    columns = tables.columns_of(header, request.as_edge_list())
    ends = [edges.schema[end] for end in columns.ends]
    tail, head = map(_holds_numbers, ends)
    if tail != head and not request.bipartite:
        raise TypeError(
            "one end of the edges is an integer and the other a string; cast one of them, "
            "or give bipartite=True if they are two kinds of thing"
        )
    if (
        not request.bipartite
        and request.columns is None
        and _are_two_kinds(ends[0].name, ends[1].name)
    ):
        request.notes.add(
            f"{ends[0].name!r} and {ends[1].name!r} seem to be two kinds of thing, but an id in "
            "both counts as one vertex; bipartite=True keeps them apart, and naming them with "
            "columns ends this note"
        )
    return columns, Ids((tail, head), bool(request.bipartite))


def _names_suffice(edges: DataFrame, request: Request) -> bool:
    """The first rows tell which columns to take, and which words mark a missing end."""
    names = edges.columns
    ends = column_pair(request.columns) or (names if len(names) == 2 else ("src", "dst"))
    fields = [field for field in edges.schema if field.name in ends]
    are_integers = [isinstance(field.dataType, types.IntegralType) for field in fields]
    return are_integers == [True, True] and (request.weight is not True or "weight" in names)


def _are_two_kinds(tail: str, head: str) -> bool:
    """Whether a table under these names would get two sides, if its ends had an id in
    common."""
    tails, heads = array("I", [0, 1]).tobytes(), array("I", [0, 2]).tobytes()
    return _native.judge_sides((tail, head), tails, heads, 3, False)[0]


def _holds_numbers(end: types.StructField) -> bool:
    if not isinstance(end.dataType, types.IntegralType | types.StringType):
        raise TypeError(
            f"the ends of an edge must be integers or strings, and the column {end.name!r} has the "
            f"type {end.dataType.simpleString()}; cast it, or name the ends with columns"
        )
    return isinstance(end.dataType, types.IntegralType)
