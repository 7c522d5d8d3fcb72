"""Tables of edges. Their columns are chosen by the same Rust code as those of a file."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from .. import _native
from .._records import Sample
from .edges import Edges
from .request import ADJACENCY_MATRIX, EDGE_INDEX, EDGE_LIST, Request, column_pair, text_of

_AS_MATRIX = f'input_format="{ADJACENCY_MATRIX}"'


@dataclass(frozen=True)
class Header:
    """Columns of any kind, as far as it takes to choose among them."""

    labels: Sequence[Hashable]
    length: int
    first_values: Callable[[int, int], Sequence[Any]]
    """Gives so many values of the column at a position."""
    levels: int = field(default=0, kw_only=True)
    """How many leading columns are levels of an index, which the caller's positions skip."""

    def position(self, key: Hashable, option: str) -> int:
        """A label comes before a position, and a column before a level, as in pandas."""
        own = list(self.labels[self.levels :])
        if own.count(key) > 1:
            raise ValueError(f"{option}: several columns are named {key!r}")
        if key in own:
            return self.levels + own.index(key)
        if key in self.labels:
            return self.labels.index(key)
        if isinstance(key, Integral) and -len(own) <= int(key) < len(own):
            return self.levels + int(key) % len(own)
        raise ValueError(f"{option}: there is no column {key!r} among {_listed(self.labels)}")

    def key(self, position: int) -> Hashable:
        """What the caller would call a column."""
        label = self.labels[position]
        is_clear = self.labels.count(label) == 1 or position < self.levels
        return label if is_clear else position - self.levels

    @property
    def is_named(self) -> bool:
        return not all(isinstance(label, Integral) for label in self.labels)


@dataclass(frozen=True)
class Table(Header):
    edges_between: Callable[[int, int], Edges]
    """Gives the edges between the columns at two positions."""


@dataclass(frozen=True)
class Columns:
    """The positions of the columns that make the graph."""

    ends: tuple[int, int]
    weight: int | None
    marks: frozenset[str] | None
    """The texts that the first rows show to be missing ends. None if those were not looked at."""


def from_table(table: Table, request: Request, *, is_customary: bool = False) -> Edges:
    """`is_customary` promises (u, v) or (u, v, weight), unless the caller names columns."""
    columns = columns_of(table, request, is_customary=is_customary)
    edges = table.edges_between(*columns.ends)
    if columns.marks is not None:
        tail, head = (str(table.labels[end]) for end in columns.ends)
        edges = replace(
            edges,
            marks=columns.marks,
            may_have_sides=not request.is_for_flow,
            end_names=(tail, head) if table.is_named else None,
        )
    if columns.weight is not None:
        edges.weights = list(table.first_values(columns.weight, table.length))
    return edges


def columns_of(table: Header, request: Request, *, is_customary: bool = False) -> Columns:
    if request.input_format not in (None, EDGE_LIST):
        raise ValueError(f"input_format={request.input_format!r} does not suit this table")
    if len(table.labels) < 2:
        raise ValueError(f"a table of edges needs two columns, and this has {len(table.labels)}")
    is_customary |= request.is_for_flow and not table.is_named
    ends = _given_ends(table, request, is_customary)
    weight = _given_weight(table, request)
    if is_customary and ends:
        others = _others(table, ends)
        guess, marks = others[0] if len(others) == 1 else None, None
    else:
        choice = _choose(table, ends, request, seeks_weight=weight is None)
        ends, guess, marks = choice.ends, choice.weight, frozenset(choice.missing)
    return Columns(ends, _weight(table, ends, weight, guess, request), marks)


def _given_ends(table: Header, request: Request, is_customary: bool) -> tuple[int, int] | None:
    if columns := column_pair(request.columns):
        tail, head = (table.position(key, "columns") for key in columns)
        if tail == head:
            raise ValueError(f"columns must name two different columns, not {columns!r}")
        return tail, head
    if not table.is_named and len(table.labels) > 3:
        index = f'input_format="{EDGE_INDEX}" if the two rows are the ends, or else '
        raise ValueError(
            f"which of the columns {_listed(table.labels)} hold the ends of an edge? "
            f"Give {index if table.length == 2 else ''}two columns, as in columns=(0, 1)"
        )
    return (0, 1) if is_customary else None


def _given_weight(table: Header, request: Request) -> int | None:
    """The column that the caller names, or else the one with the usual name."""
    if request.key != request.option:
        return table.position(request.key, request.option)
    names = _folded(table.labels)
    return names.index(request.option) if names.count(request.option) == 1 else None


def _choose(
    table: Header, ends: tuple[int, int] | None, request: Request, seeks_weight: bool
) -> _native.Choice:
    positions = range(len(table.labels))
    columns = [
        list(map(text_of, table.first_values(each, _native.SAMPLE_ROWS))) for each in positions
    ]
    # A name that is a number would be taken for a position.
    names = [f"#{name}" if name.strip().isdigit() else name for name in map(str, table.labels)]
    is_open = not (request.settles_layout or request.is_for_flow or _native.names_ends(names))
    if is_open and table.length > 2 and _are_entries(columns):
        raise ValueError(
            "is this an adjacency matrix or a table of edges? "
            f'Say which with {_AS_MATRIX} or input_format="{EDGE_LIST}"'
        )
    sample = Sample(
        names=names if table.is_named else [],
        keys=[repr(table.key(each)) for each in positions],
        rows=list(zip(*columns, strict=True)),
        is_whole=table.length <= _native.SAMPLE_ROWS,
        ends=ends,
        seeks_weight=seeks_weight and request.weight is True and not request.is_for_flow,
        missing=sorted(request.missing or ()),
    )
    try:
        choice = _native.choose_columns(sample)
    except ValueError as doubt:
        if is_open and len(set(columns[0])) == len(columns[0]) and len(columns) > 3:
            raise ValueError(f"{doubt}; if this is a matrix, give {_AS_MATRIX}") from None
        raise
    for note in choice.notes:
        request.notes.add(note)
    return choice


def _are_entries(columns: list[list[str]]) -> bool:
    """Whether the columns, but for one that names the rows, are too bare to be ends."""

    def is_bare(cells: list[str]) -> bool:
        blanks = sum(cell in ("", "0", "False") for cell in cells)
        return set(cells) <= {"", "0", "1", "False", "True"} or 2 * blanks >= len(cells)

    return len(columns) >= 3 and all(map(is_bare, columns[1:]))


def _weight(
    table: Header, ends: tuple[int, int], given: int | None, guess: int | None, request: Request
) -> int | None:
    """The position of the weights, if they are wanted."""
    if given in ends and request.key != request.option:
        raise ValueError(f"{request.option}={request.key!r} is also an end of the edge")
    others = _others(table, ends)
    if given is not None and given not in ends:
        guess = given
    elif request.weight == request.option and table.is_named:
        # A caller who spells out "weight" does not mean a column with another name.
        guess = None
    elif request.wants_weights and (guess is None or request.is_for_flow):
        guess = others[0] if len(others) == 1 else None
    if not request.wants_weights:
        if guess is not None:
            request.note_unused(f"column {table.labels[guess]!r}")
        return None
    if guess is None and others:
        choices = " or ".join(f"{request.option}={table.key(each)!r}" for each in others[:10])
        raise ValueError(f"which column holds the {request.option} of an edge? Give {choices}")
    if guess is None:
        request.report_absent("the edges have only their two ends")
    return guess


def _others(table: Header, ends: tuple[int, int]) -> list[int]:
    """An index holds no weights, unless the caller names it."""
    return [each for each in range(table.levels, len(table.labels)) if each not in ends]


def _folded(labels: Sequence[Hashable]) -> list[str]:
    return [str(label).strip().lower() for label in labels]


def _listed(labels: Sequence[Hashable]) -> str:
    return ", ".join(map(repr, labels[:10])) + (", ..." if len(labels) > 10 else "")
