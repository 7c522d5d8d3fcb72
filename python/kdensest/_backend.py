"""A function as a max-flow backend."""

import atexit
import inspect
import operator
import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

from . import _native

Backend: TypeAlias = str | os.PathLike[str] | Callable[..., Any]

_ARRAYS = ("first", "head", "reverse", "residual", "excess")

atexit.register(_native.stop_functions)


class Adapter:
    """What the extension calls with the bytes of a network."""

    def __init__(self, function: Callable[..., Any], options: Mapping[str, object]) -> None:
        try:
            import numpy
        except ImportError as error:
            raise ImportError("a function as the backend needs numpy for its arrays") from error
        self.name = _name(function)
        self._solve = partial(function, **_known(function, self.name, options))
        self._view = numpy.frombuffer

    def __call__(self, *arrays: bytes | bytearray) -> list[tuple[str, int]]:
        """Gives the counters. Views of `bytes` are read-only."""
        views = [self._view(it, "uint32" if isinstance(it, bytes) else "int64") for it in arrays]
        counters = self._solve(*views)
        if not isinstance(counters, Mapping):
            for each in counters if isinstance(counters, tuple) else [counters]:
                if isinstance(each, list | type(views[0])) and not any(each is it for it in views):
                    raise TypeError(
                        f"backend {self.name} returned a new array, but must change residual and "
                        "excess in place, as in residual[:] = ..."
                    )
            return []
        try:
            return [(str(name), _count(value)) for name, value in counters.items()]
        except (TypeError, ValueError):
            raise TypeError(
                f"backend {self.name} returned {counters!r}, but counters are whole numbers from 0"
            ) from None


def _name(function: Callable[..., Any]) -> str:
    while isinstance(function, partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


def _count(value: Any) -> int:
    if not 0 <= operator.index(value) < 2**64:
        raise ValueError(value)
    return operator.index(value)


def _known(
    function: Callable[..., Any], name: str, options: Mapping[str, object]
) -> Mapping[str, object]:
    """The options that it takes. Like any backend, it ignores the others."""
    try:
        signature = inspect.signature(function)
    except ValueError:
        # A compiled function may not tell its signature.
        return options
    if all(each.kind is not each.VAR_KEYWORD for each in signature.parameters.values()):
        options = {key: value for key, value in options.items() if key in signature.parameters}
    try:
        # A small graph may need no flow, and would let a wrong function pass.
        signature.bind(*_ARRAYS, **options)
    except TypeError as error:
        raise TypeError(f"a backend is called as {name}({', '.join(_ARRAYS)}): {error}") from None
    return options
