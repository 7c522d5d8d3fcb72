"""From the caller's table to one of distinct edges, by the rules for any other table."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from operator import or_

from pyspark.sql import Column, DataFrame, Row, types
from pyspark.sql import functions as sql

from .. import _graphs, _native
from .._inputs import Request
from .._notes import counted
from . import _columns
from ._ids import Ids
from ._scratch import Scratch

_DECIMALS = 18
"""As many as the solver keeps. Sums of decimals are exact, in whatever order they are made."""
_WEIGHT = f"decimal(38, {_DECIMALS})"
_MERGES = {None: sql.max, "max": sql.max, "min": sql.min, "sum": sql.try_sum}
_TOO_LARGE = "the weights add up to 10^20 or more, which is past the limit of exact arithmetic"


@dataclass(frozen=True)
class Table:
    """Distinct edges."""

    stored: DataFrame
    rounding: float | None
    """The most that the weights with too many decimals can have moved a density."""

    @property
    def edges(self) -> DataFrame:
        """`u`, `v` and `w`. A self-loop stays, with the weight 0, since it makes a vertex."""
        weight = sql.when(sql.col("u") == sql.col("v"), 0).otherwise(sql.col("w"))
        return self.stored.where(sql.col("u").isNotNull()).select("u", "v", weight.alias("w"))


@dataclass(frozen=True)
class Source:
    """The caller's rows, as `tail`, `head` and perhaps `weight`."""

    rows: DataFrame
    ids: Ids
    marks: frozenset[str]
    request: Request
    merge: str | None
    counts_listings: bool

    @classmethod
    def of(
        cls,
        edges: DataFrame,
        request: Request,
        merge: str | None,
        weighting: str | None,
        limit: int,
    ) -> Source:
        if not isinstance(edges, DataFrame):
            raise TypeError(
                f"edges must be a Spark DataFrame, not {type(edges)}; "
                "kdensest.top takes a graph that one machine holds"
            )
        if edges.isStreaming:
            raise ValueError("edges is a stream; give a table, such as one batch of it")
        if merge not in _MERGES:
            raise ValueError(f'on Spark, merge must be "sum", "max", "min" or None, not {merge!r}')
        if weighting not in (None, "count"):
            raise ValueError(f'on Spark, weighting must be "count" or None, not {weighting!r}')
        # A name may have a dot in it, or be that of two columns.
        plain = edges.toDF(*(f"c{position}" for position in range(len(edges.columns))))
        columns, ids = _columns.choose(edges, plain, request, limit)
        positions = zip(("tail", "head", "weight"), (*columns.ends, columns.weight), strict=True)
        rows = plain.select([plain[at].alias(name) for name, at in positions if at is not None])
        marks = (columns.marks or frozenset()) | (request.missing or frozenset())
        return cls(rows, ids, marks, request, merge, weighting is not None)

    @property
    def has_weights(self) -> bool:
        return "weight" in self.rows.columns

    @property
    def unit(self) -> Fraction:
        """Every weight is a multiple of this."""
        return Fraction(1, 10**_DECIMALS if self.has_weights else 1)

    def read(self, scratch: Scratch) -> Table:
        """One pass over the rows, which merges the repeats of each edge and finds any faults."""
        scratch.check()
        tail, head = (self.ids.encoded(end, self.rows[end]) for end in (0, 1))
        is_kept = ~self._is_missing()
        pair = sql.when(is_kept, sql.least(tail, head)), sql.when(is_kept, sql.greatest(tail, head))
        grouped = self.rows.groupBy(pair[0].alias("u"), pair[1].alias("v"))
        stored = scratch.keep(grouped.agg(sql.count("*").alias("listings"), *self._weights()))

        listings, is_link = sql.col("listings"), sql.col("u") != sql.col("v")
        counts = {
            "skipped": sql.when(sql.col("u").isNull(), listings),
            "loops": sql.when(~is_link, listings),
            "repeats": sql.when(is_link, listings - 1),
        }
        if self.has_weights:
            counts |= {
                it: sql.when(sql.col("u").isNotNull(), sql.col(it)) for it in ("blank", "bad")
            }
            counts |= {it: sql.when(is_link, sql.col(it)) for it in ("rounded", "differs", "w")}
            counts["overflows"] = sql.when(is_link & sql.col("w").isNull(), 1)
        sums = (
            sql.try_sum(sql.coalesce(it, sql.lit(0))).alias(name) for name, it in counts.items()
        )
        (found,) = stored.agg(*sums, sql.count("*").alias("rows")).collect()
        if self.has_weights and found.rows:
            self._refuse_faults(found, stored)
        return Table(stored, self._note_changes(found))

    def ids_of(self, degrees: DataFrame) -> Ids:
        """What the vertices show of their ids. One that may mark a missing end gets a note."""
        own = degrees.select(self.ids.decoded(degrees["id"])[0], "links")
        if "" not in (self.request.missing or ()):
            is_text = not all(self.ids.are_numbers)
            suspects = own["id"].isin([*_native.MISSING_MARKS, "-2"] if is_text else [-1, -2])
            doubts = {
                str(id): links
                for id, links in own.where(suspects).groupBy("id").sum("links").collect()
            }
            # Beside other negative numbers, -1 is one of them.
            for mark in sorted(set(doubts) - ({"-1", "-2"} if "-2" in doubts else set())):
                self.request.notes.add(_native.missing_doubt(mark, doubts[mark]))
        if not self.ids.is_two_sided or len(set(self.ids.are_numbers)) > 1:
            return self.ids
        return replace(
            self.ids, are_shared=not own.groupBy("id").count().where("count > 1").isEmpty()
        )

    def _is_missing(self) -> Column:
        tests = [self.rows[end].isNull() for end in (0, 1)]
        for end in (0, 1):
            if self.ids.are_numbers[end]:
                # This spares making text of every id.
                numbers = [int(mark) for mark in self.marks if re.fullmatch(r"-?\d{1,18}", mark)]
                tests.append(self.rows[end].isin(numbers))
            else:
                tests.append(sql.trim(self.rows[end]).isin(sorted(self.marks)))
        if self.has_weights and self.request.missing:
            text = sql.coalesce(sql.nullif(self._weight_text(), sql.lit("NaN")), sql.lit(""))
            marks = sorted(self.request.missing)
            tests.append(
                text.isin(marks) | sql.coalesce(self._weight_text().isin(marks), sql.lit(False))
            )
            tests += [text.try_cast("double").eqNullSafe(it) for it in self.request.missing_numbers]
        return reduce(or_, tests)

    def _weight_text(self) -> Column:
        """A float stands for the decimal that it prints as."""
        is_truth = isinstance(self.rows.schema["weight"].dataType, types.BooleanType)
        return sql.trim(self.rows["weight"].cast("int" if is_truth else "string").cast("string"))

    def _is_bad(self) -> Column:
        text = self._weight_text()
        return text.isNotNull() & (text.try_cast(_WEIGHT).isNull() | (text.try_cast("double") < 0))

    def _weights(self) -> list[Column]:
        """The weight `w` of an edge, and with a column of weights the counts of what was wrong."""
        if not self.has_weights:
            return [
                (sql.count("*") if self.counts_listings else sql.lit(1).cast("long")).alias("w")
            ]
        text = self._weight_text()
        weight = sql.coalesce(text, sql.lit("1")).try_cast(_WEIGHT)
        is_long = text.rlike(rf"\.\d{{{_DECIMALS}}}\d*[1-9]")
        is_rounded = is_long | (weight.cast("double") != text.try_cast("double"))
        return [
            _MERGES[self.merge](weight).alias("w"),
            (sql.min(weight) != sql.max(weight)).cast("int").alias("differs"),
            sql.count_if(text.isNull()).alias("blank"),
            sql.count_if(self._is_bad()).alias("bad"),
            sql.count_if(is_rounded).alias("rounded"),
        ]

    def _refuse_faults(self, found: Row, stored: DataFrame) -> None:
        if found.bad:
            faulty = self.rows.where(self._is_bad() & ~self._is_missing())
            for tail, head, value, number in faulty.select(
                "*", self._weight_text().try_cast("double")
            ).head(1):
                if number is not None and 0 < number < float("inf"):
                    raise OverflowError(_TOO_LARGE)
                fault = "negative" if number is not None and number < 0 else "not a finite number"
                raise ValueError(
                    f"the weight of the edge {(tail, head)!r} is {value!r}, which is {fault}"
                )
            raise ValueError("some weights are no numbers, and the table changes as it is read")
        if found.differs and not self.merge:
            (edge,) = stored.where("u != v and differs = 1").head(1)
            ends = (self.ids.place(end)[1] for end in (edge.u, edge.v))
            raise _graphs.conflicting_weights(next(ends), next(ends), '"sum", "max" or "min"')
        if found.overflows or found.w is None:
            raise OverflowError(_TOO_LARGE)

    def _note_changes(self, found: Row) -> float | None:
        """Gives the `rounding` of the table."""
        note, counts = self.request.notes.add, found.asDict()
        if found.skipped:
            note(f"skipped {counted(found.skipped, 'edge')} with a missing value")
        elif unused := sorted((self.request.missing or frozenset()) - {""}):
            note(f"missing={unused!r} matched nothing")
        if counts.get("blank"):
            note(f"{counted(found.blank, 'edge')} with no weight got the weight 1")
        if changes := _graphs.describe_changes(False, found.loops or 0, found.repeats or 0):
            note(changes)
        if self.merge and not self.has_weights:
            note("merge has no effect without weight")
        if not counts.get("rounded"):
            return None
        note(f"weights were rounded to {_DECIMALS} decimal places: {found.rounded} changed")
        return float(found.rounded * self.unit)
