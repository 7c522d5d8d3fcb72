"""The answer, whose members can go back to the cluster."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import TYPE_CHECKING, Any

import pyarrow
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql

from .. import _result
from .._notes import Notes, counted
from .._subgraph import Subgraph
from .._writing import Answered
from ._core import Core
from ._ids import Ids
from ._scratch import literally

if TYPE_CHECKING:
    from ._answers import Answer, Found
    from ._driver import Driver, Part
    from ._table import Table


@dataclass(frozen=True)
class Stored:
    """More ids than the driver may collect, in a Parquet table."""

    path: str
    first: list[Any]
    """The lowest few, to show."""
    is_temporary: bool

    def read(self, session: SparkSession) -> Iterator[Any]:
        yield from self.first
        rest = session.read.parquet(literally(self.path)).where(sql.col("id") > self.first[-1])
        yield from (row.id for row in rest.orderBy("id").toLocalIterator())


class Result(_result.Result):
    """A `kdensest.Result` that can give its members as a table.

    Attributes:
        exact: Whether the answer is one that a single machine could have given. For `top` it is
            then `optimal` too.
        guarantee: For groups that are not exact, the least share that one has of the highest
            density in what the earlier ones left.
        rounds: The rounds of peeling on the cluster.
    """

    __module__ = "kdensest.spark"

    exact: bool
    rounds: int
    _found: list[Found]
    _ids: Ids
    _session: SparkSession | None

    @classmethod
    def _of(
        cls, answer: Answer, table: Table, graph: Core, ids: Ids, driver: Driver, notes: Notes
    ) -> Result:
        result = cls.__new__(cls)
        result._found, result._ids, result._session = answer.sets, ids, table.stored.sparkSession
        result.exact, result.rounds, result.stopped = answer.is_exact, answer.rounds, False
        result.optimal = answer.is_optimal
        result.guarantee = answer.guarantee
        result.vertex_count, result.edge_count = graph.vertex_count, graph.edge_count
        result.backends, result.max_flows = tuple(driver.backends), driver.max_flows
        result.backend_seconds = driver.backend_seconds
        result.rounding = float(driver.rounding) + (table.rounding or 0) or None
        for note in dict.fromkeys(filter(None, _notes(answer, driver))):
            notes.add(note)
        result.notes = tuple(notes.messages)
        if answer.part:
            result._answered = _answered(answer.part, ids, graph, notes)
        return result

    def members(self) -> DataFrame:
        """A table with a row for each member of each set: its `id`, and the set's `rank` and
        `density`.

        On two sides it has `side` too, which is "left" or "right". `id` is then a string, unless
        both sides have integers.
        """
        session = self._session or SparkSession.active()
        is_numbered = all(self._ids.are_numbers) and not self._ids.is_two_sided
        kinds = {"id": "int64" if is_numbered else "string", "density": "float64"}

        def table(names: tuple[str, ...], rows: Iterable[tuple[Any, ...]]) -> DataFrame:
            columns = list(zip(*rows, strict=True)) or [()] * len(names)
            typed = zip(columns, (kinds.get(name, "int64") for name in names), strict=True)
            arrays = [pyarrow.array(column, pyarrow.type_for_alias(kind)) for column, kind in typed]
            return session.createDataFrame(pyarrow.table(arrays, names=names))

        ranked = list(enumerate(self._found, 1))
        bases = {id(found.base): found.base for found in self._found}
        listed = (
            (key, each) for key, base in bases.items() if isinstance(base, list) for each in base
        )
        stored = (
            session.read.parquet(literally(base.path)).select(sql.lit(key).cast("long"), "id")
            for key, base in bases.items()
            if isinstance(base, Stored)
        )
        in_bases = reduce(lambda a, b: a.union(b), stored, table(("base", "id"), listed))
        sets = table(
            ("base", "rank", "density"), ((id(it.base), at, float(it.density)) for at, it in ranked)
        )
        changes = table(("rank", "id"), ((at, each) for at, it in ranked for each in it.changes))
        # A change to a vertex of the base takes it out, and any other puts one in.
        both = in_bases.join(sets, "base").select("rank", "id").union(changes)
        members = both.groupBy("rank", "id").count().where("count = 1").join(sets, "rank")
        return members.select(*self._ids.decoded(members["id"]), "rank", "density")

    def __len__(self) -> int:
        return len(self._found)

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_session": None}

    def _subgraph(self, index: int) -> Subgraph:
        found, ids = self._found[index], self._ids
        codes = partial(self._codes, found)
        figures = found.density, found.size, found.edge_count
        return Subgraph(
            index + 1, *figures, lambda: map(ids.node, codes()), lambda: ids.sides(codes())
        )

    def _codes(self, found: Found) -> Iterator[Any]:
        if isinstance(found.base, Stored):
            stored = found.base.read(self._session or SparkSession.active())
            yield from (code for code in stored if code not in found.changes)
        else:
            yield from sorted(set(found.base).symmetric_difference(found.changes))

    def _with_graph(self) -> Answered:
        if self._answered is None:
            raise ValueError(
                "the driver does not hold the edges of these sets; join members() with the edges, "
                "and ask kdensest.top or kdensest.groups of those"
            )
        return self._answered


def _notes(answer: Answer, driver: Driver) -> Iterator[str | None]:
    yield driver.rounding_note
    if answer.is_exact:
        if len(answer.sets) < driver.k:
            yield f"fewer than k exist: the graph has only {counted(len(answer.sets), 'set')}"
        return
    percent = int((answer.guarantee or 0) * 1000) / 10
    loss = f"the answer is not exact: each set has at least {percent}% of the best density"
    if answer.guarantee == 1:
        loss = "each set has the best density, but one machine might find others that tie"
    yield (
        f"the dense core does not fit the driver, so {loss}; "
        f"max_local_edges of about {answer.needed_edges} would make it exact"
    )
    if len(answer.sets) < driver.k:
        yield f"only {counted(len(answer.sets), 'set')} could be found within that limit"
    for base in (each.base for each in answer.sets):
        if isinstance(base, Stored):
            until = "until this process ends" if base.is_temporary else "until you remove it"
            yield f"a set has more members than max_local_edges, so it stays in {base.path} {until}"


def _answered(part: Part, ids: Ids, whole: Core, notes: Notes) -> Answered:
    """For a report or an export, which know only the part."""
    nodes = list(map(ids.node, part.ids))
    place = (lambda number: ids.place(part.ids[number])) if ids.is_two_sided else None
    graph = replace(part.graph, nodes=nodes, place=place, title="a Spark table")
    size = f"{counted(whole.vertex_count, 'vertex')} and {counted(whole.edge_count, 'edge')}"
    remark = f"Counts and neighbours are those of the part on the driver. The table has {size}."
    return Answered.of(part.question, part.solution, graph, [remark, *notes.messages])
