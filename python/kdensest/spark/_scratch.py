"""Where the tables between two rounds are kept.

They are files and not cached tables, for three reasons. They outlive an executor, which a local
checkpoint does not. They cut the query plan short, which would otherwise multiply in every round.
And they take no memory from the executors.
"""

from __future__ import annotations

import atexit
import os
import re
import shutil
import tempfile
import uuid
import weakref
from contextlib import suppress
from itertools import count
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from pyspark.sql import DataFrame, SparkSession

from .._options import Path

if TYPE_CHECKING:
    from typing_extensions import Self


class Scratch:
    """A folder of its own, which is removed on leaving the `with`."""

    def __init__(self, session: SparkSession, parent: Path | None) -> None:
        self.session = session
        self._is_one_machine = str(session.conf.get("spark.master", "")).startswith("local")
        given = os.fspath(parent) if parent is not None else _checkpoint_directory(session)
        self.is_temporary = not given
        if not given and not self._is_one_machine:
            raise ValueError(
                "the tables between rounds need a folder that every executor can write: give "
                'scratch="s3a://bucket/tmp" or the like, or set the checkpoint directory'
            )
        if self._is_one_machine and not urlsplit(given or "").scheme:
            given = f"file:{os.path.abspath(given or tempfile.gettempdir())}"
        self._folder = f"{str(given).rstrip('/')}/kdensest-{uuid.uuid4().hex}"
        self._numbers = count()
        self._unused: list[str] = []

    def __enter__(self) -> Self:
        self._make_private(self._folder)
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        # If the session is broken, the first exception says more than a second would.
        with suppress(*([Exception] if failure else [])):
            self._remove(self._folder)

    def check(self) -> None:
        """Executors that each wrote to a disk of their own would lose rows without an error."""
        rows = 64
        if (
            not self._is_one_machine
            and self.keep(self.session.range(0, rows, 1, rows)).count() != rows
        ):
            raise ValueError(f"scratch: the executors and the driver do not share {self._folder}")

    def keep(self, table: DataFrame) -> DataFrame:
        """A stored copy, which may be removed once the DataFrame for it is no longer held."""
        while self._unused:
            self._remove(self._unused.pop())
        path = f"{self._folder}/{next(self._numbers)}"
        table.write.parquet(path)
        stored = self.session.read.schema(table.schema).parquet(literally(path))
        weakref.finalize(stored, self._unused.append, path)
        return stored

    def leave(self, table: DataFrame) -> str:
        """The path of a copy that stays; in a temporary folder, until the process ends."""
        folder = f"{self._folder}-members-{next(self._numbers)}"
        self._make_private(folder)
        if self.is_temporary:
            atexit.register(self._remove, folder)
        table.write.parquet(f"{folder}/ids")
        return f"{folder}/ids"

    def _local(self, path: str) -> str | None:
        is_local = self._is_one_machine and path.startswith("file:")
        return path.removeprefix("file:").removeprefix("//") if is_local else None

    def _make_private(self, path: str) -> None:
        if local := self._local(path):
            os.makedirs(local, mode=0o700)

    def _remove(self, path: str) -> None:
        if local := self._local(path):
            shutil.rmtree(local, ignore_errors=True)
        else:
            # The DataFrame API cannot delete, but it can leave a table with no rows.
            self.session.range(0).write.mode("overwrite").parquet(path)


def _checkpoint_directory(session: SparkSession) -> str | None:
    # A session of Spark Connect has no context.
    context = getattr(session, "sparkContext", None)
    return (context and context.getCheckpointDir()) or session.conf.get(
        "spark.checkpoint.dir", None
    )


def literally(path: str) -> str:
    """Spark takes the path of a table to read for a pattern."""
    return re.sub(r"[*?\[\]{}\\]", r"\\\g<0>", path)
