"""The steps that run on the cluster. None gives the driver more rows than the limit."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import Any

import pyarrow
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from ._core import Core, Degree
from ._result import Stored
from ._scratch import Scratch

_MOST_BROADCAST = 2_000_000
"""Up to this many ids go to every executor, which saves shuffling the edges."""
_SHOWN_IDS = 16


class Cluster:
    def __init__(self, scratch: Scratch, unit: Fraction, limit: int) -> None:
        self._scratch = scratch
        self._unit = unit
        self.limit = limit

    def whole(self, edges: DataFrame) -> Core:
        return self._core(edges, floor=0)

    def drop(self, core: Core, floor: int) -> Core:
        """One round of peeling: without self-loops, or vertices that bring less than `floor`."""
        is_weak = sql.col("brings") < self._weight(floor)
        weak = core.degrees.where(is_weak)
        ((count, most),) = weak.agg(sql.count("*"), sql.max("brings")).collect()
        edges = core.edges.where("u != v")
        if count < core.vertex_count - count:
            edges = self._join_ends(edges, weak, count, "anti")
        else:
            strong = core.degrees.where(~is_weak)
            edges = self._join_ends(edges, strong, core.vertex_count - count, "semi")
        return self._core(self._scratch.keep(edges), max(core.floor, self._units(most) + 1))

    def without(self, graph: Core, vertices: Collection[Any] | Core) -> Core:
        """The graph that is left when `vertices` are removed."""
        if isinstance(vertices, Core):
            edges = self._join_ends(graph.edges, vertices.degrees, vertices.vertex_count, "anti")
        else:
            edges = self._join_ends(
                graph.edges, self._table(graph, vertices), len(vertices), "anti"
            )
        return self.whole(self._scratch.keep(edges))

    def joining(
        self, graph: Core, members: Collection[Any], least: int | None, besides: Collection[Any]
    ) -> DataFrame:
        """The degrees into `members` that are at least `least`; with no least, all the degrees."""
        degrees = graph.degrees
        if least is not None:
            inside = sql.broadcast(self._table(graph, members).withColumnRenamed("id", "other"))
            degrees = _degrees(_arcs(graph.edges).join(inside, "other", "semi"))
            degrees = degrees.where(sql.col("brings") >= self._weight(least))
        outside = degrees.join(sql.broadcast(self._table(graph, besides)), "id", "anti")
        return self._scratch.keep(outside)

    def ranked(
        self, degrees: DataFrame, count: int, after: Degree | None = None, *, lowest: bool = False
    ) -> list[Degree]:
        """The next highest `degrees`, or the `lowest`: `count` of them, or as many as the limit."""
        brings = sql.col("brings")
        if after:
            border = self._weight(after.brings)
            degrees = degrees.where(
                (brings < border) | ((brings == border) & (degrees["id"] > after.id))
            )
        order = degrees.orderBy(brings if lowest else brings.desc(), "id").select(*Degree._fields)
        columns = order.limit(min(count, self.limit, 2**30)).toArrow().to_pydict().values()
        return [
            Degree(id, self._units(weight), links)
            for id, weight, links in zip(*columns, strict=True)
        ]

    def collect(self, core: Core) -> pyarrow.Table:
        assert core.rows <= self.limit
        return core.edges.toArrow()

    def induced(
        self, graph: Core, needed: Collection[Any], wanted: Sequence[Any]
    ) -> tuple[pyarrow.Table | None, int]:
        """The edges among `needed` and as many leading `wanted` vertices as fit, if any do; and
        how many that is."""
        places = [0] * len(needed) + list(range(1, len(wanted) + 1))
        table, edges = self._table(graph, [*needed, *wanted], places), graph.edges.where("u != v")
        for end in "uv":
            edges = edges.join(sql.broadcast(table.toDF(end, f"{end}_place")), end)
        edges = edges.select("u", "v", "w", sql.greatest("u_place", "v_place").alias("place"))
        stored, taken = self._scratch.keep(edges), len(wanted)
        if (total := stored.count()) > self.limit:
            added = stored.where("place > 0").groupBy("place").count().orderBy("place").toArrow()
            firsts, counts = added.to_pydict().values()
            sizes = list(accumulate(counts, initial=total - sum(counts)))
            fitting = bisect_right(sizes, self.limit)
            taken = firsts[fitting - 1] - 1 if fitting else 0
        if taken == 0:
            return None, 0
        return stored.where(sql.col("place") <= taken).drop("place").toArrow(), taken

    def vertices(self, core: Core) -> list[Any] | Stored:
        """Those of a `core`, ascending. If there are more than the limit they stay on the
        cluster."""
        ids = core.degrees.select("id").orderBy("id")
        if core.vertex_count <= self.limit:
            return list(ids.toArrow()["id"].to_pylist())
        first = [row.id for row in ids.head(min(_SHOWN_IDS, self.limit))]
        return Stored(self._scratch.leave(ids), first, self._scratch.is_temporary)

    def _core(self, edges: DataFrame, floor: int) -> Core:
        degrees = self._scratch.keep(_degrees(_arcs(edges)))
        sums = sql.sum("ends"), sql.count("*"), sql.sum("links"), sql.try_sum("brings")
        ((ends, vertices, links, twice, weakest),) = degrees.agg(*sums, sql.min("brings")).collect()
        if vertices and twice is None:
            raise OverflowError("the weights add up to more than exact arithmetic allows")
        counts = (ends or 0) // 2, vertices, (links or 0) // 2
        return Core(edges, degrees, floor, *counts, self._units(twice) // 2, self._units(weakest))

    def _join_ends(self, edges: DataFrame, vertices: DataFrame, count: int, how: str) -> DataFrame:
        """A broadcast goes by way of the driver, so it is within the limit too."""
        ids = vertices.select("id")
        ids = sql.broadcast(ids) if count <= min(self.limit, _MOST_BROADCAST) else ids
        return (
            edges.join(ids.toDF("u"), "u", how).join(ids.toDF("v"), "v", how).select("u", "v", "w")
        )

    def _table(
        self, graph: Core, ids: Collection[Any], places: list[int] | None = None
    ) -> DataFrame:
        kind = pyarrow.int64() if dict(graph.degrees.dtypes)["id"] == "bigint" else pyarrow.string()
        columns = {"id": pyarrow.array(list(ids), kind)}
        if places is not None:
            columns["place"] = pyarrow.array(places, pyarrow.int64())
        return self._scratch.session.createDataFrame(pyarrow.table(columns))

    def _units(self, weight: Decimal | int | None) -> int:
        return int(Fraction(weight or 0) / self._unit)

    def _weight(self, units: int) -> Column:
        decimals = len(str(self._unit.denominator)) - 1
        return sql.lit(Decimal(f"{min(units, 10**38 - 1)}E-{decimals}") if decimals else units)


def _arcs(edges: DataFrame) -> DataFrame:
    """Each edge from both its ends, in one pass."""
    ends = (sql.struct(edges[a].alias("id"), edges[b].alias("other")) for a, b in ("uv", "vu"))
    return edges.select(sql.inline(sql.array(*ends)), "w")


def _degrees(arcs: DataFrame) -> DataFrame:
    links = sql.count_if(arcs["id"] != arcs["other"])
    return arcs.groupBy("id").agg(
        sql.try_sum("w").alias("brings"), links.alias("links"), sql.count("*").alias("ends")
    )
