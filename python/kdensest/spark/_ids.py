"""The cluster has one column of ids. On two sides each is a text, after the letter of its side."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pyspark.sql import Column
from pyspark.sql import functions as sql

from .._inputs import SIDES
from .._sets import Sides, sides_of

LETTERS = "LR"


@dataclass(frozen=True)
class Ids:
    are_numbers: tuple[bool, bool]
    """For each end of an edge, whether the caller's ids are integers."""
    is_two_sided: bool
    are_shared: bool = False
    """Whether the two sides have an id in common."""

    def encoded(self, end: int, column: Column) -> Column:
        if self.is_two_sided:
            return sql.concat(sql.lit(LETTERS[end]), column.cast("string"))
        return column.cast("long" if self.are_numbers[end] else "string")

    def decoded(self, column: Column) -> list[Column]:
        """The caller's `id`, and on two sides its `side`."""
        if not self.is_two_sided:
            return [column.alias("id")]
        own = sql.substr(column, sql.lit(2)).cast("long" if all(self.are_numbers) else "string")
        side = sql.when(column.startswith(LETTERS[0]), SIDES[0]).otherwise(SIDES[1])
        return [own.alias("id"), side.alias("side")]

    def place(self, code: Any) -> tuple[bool, Any]:
        """Whether a vertex is on the right, and the caller's id."""
        if not self.is_two_sided:
            return False, code
        is_right = code[0] == LETTERS[1]
        return is_right, int(code[1:]) if self.are_numbers[is_right] else code[1:]

    def node(self, code: Any) -> Any:
        """The caller's id, paired with its side if the sides have any in common."""
        is_right, own = self.place(code)
        return (SIDES[is_right], own) if self.are_shared else own

    def sides(self, codes: Any) -> Sides | None:
        return sides_of(list(map(self.place, codes))) if self.is_two_sided else None
