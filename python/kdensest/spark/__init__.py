"""The densest subgraphs of a Spark table that is too large for one machine.

The cluster discards the vertices that cannot matter, and the driver solves the rest. Executors need
neither this package nor Python. Each round is logged as INFO to the logger `kdensest.spark`.
"""

try:
    import pyarrow  # noqa: F401
    import pyspark  # noqa: F401
except ImportError as error:
    raise ImportError(
        f"kdensest.spark needs {error.name}, which the extra kdensest[spark] installs"
    ) from error

from ._questions import Options, groups, top
from ._result import Result

__all__ = ["Options", "Result", "groups", "top"]
