"""Decides for each call of a kernel whether it is interpreted or runs as machine code.

A kernel is a plain function of numbers, flat contiguous arrays and named tuples of such arrays, and returns a whole
number. Both ways run the same statements on the same integers, so the answer does not depend on which ran. Machine
code cannot be interrupted, so a kernel does a bounded share of the work and is called again.
"""

import math
import os
import sys
import time
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias, TypeVar

import numpy as np

Function: TypeAlias = Callable[..., int]
Helper = TypeVar("Helper", bound=Callable[..., Any])
_ArgumentTypes: TypeAlias = tuple[Any, ...]

# Seconds of interpreting that are worth importing Numba, and once that is paid for, loading from its cache.
_WORTH_IMPORTING, _WORTH_LOADING = 1.0, 0.05
# The size of an array foretells the seconds that a call will take.
_SECONDS_AN_ENTRY, _SECONDS_AN_ENTRY_IN_NUMPY = 3e-7, 2e-8
# Seconds that are worth compiling. One long table compiles only the kernels that take its time.
_LONG_TABLE, _BUSY_KERNEL = 2.5, 0.3
# A process that comes back for more is likely to keep coming, so it compiles them all, and sooner.
_MANY_TABLES = 0.5

_FOLDER = os.path.dirname(__file__)
_COMPILED_INTO_EVERY_KERNEL = [os.path.join(_FOLDER, name) for name in ("compiler.py", "scans.py", "simd.py")]
_kernels: list["Kernel"] = []
_helpers: list[Callable[..., Any]] = []


@dataclass
class _Interpreted:
    """Seconds that this process has spent interpreting kernels."""

    earlier: float = 0.0
    on_this_table: float = 0.0
    compiling: float = 0.0  # these went on getting machine code instead
    is_final: bool = False  # machine code cannot be had


_spent = _Interpreted()


def note_new_table() -> None:
    """Start counting the seconds of another table."""
    _spent.earlier += _spent.on_this_table
    _spent.on_this_table = 0.0


@contextmanager
def compiling_at_once() -> Iterator[None]:
    """Compile each kernel that is called meanwhile, however little work it has."""
    before, _spent.earlier = _spent.earlier, math.inf
    try:
        yield
    finally:
        _spent.earlier = max(before, _WORTH_LOADING)


def seconds_compiling() -> float:
    """What this process has spent on compiling kernels, and on loading them."""
    return _spent.compiling


def is_compiled() -> bool:
    """Whether every kernel has run as machine code in this process."""
    return all(kernel.compiled for kernel in _kernels)


def helper(function: Helper) -> Helper:
    """Mark a plain function that kernels call."""
    _helpers.append(function)
    return function


def kernel_or(in_numpy: Function) -> Callable[[Function], "Kernel"]:
    """Mark a kernel that passes over a whole table. `in_numpy` does just the same, in place of interpreting it."""
    return lambda function: Kernel(function, in_numpy)


class Kernel:
    """Marks a function as a kernel."""

    def __init__(self, function: Function, in_numpy: Function | None = None) -> None:
        self.compiled: dict[_ArgumentTypes, Function] = {}
        self._function, self._in_numpy = function, in_numpy
        self._not_cached: set[_ArgumentTypes] = set()
        self._seconds = 0.0
        # Read now, since an upgrade may have replaced the files by the time that this process compiles.
        sources = (*sorted(_sources(function)), *_COMPILED_INTO_EVERY_KERNEL)
        self._checksums = [_checksum(path) for path in sources]
        _kernels.append(self)

    def __call__(self, *arguments: Any) -> int:
        types = tuple([(a.dtype, a.flags.writeable) if type(a) is np.ndarray else type(a) for a in arguments])
        compiled = self.compiled.get(types) or self._machine_code_if_worthwhile(types, arguments)
        if compiled is not None:
            return compiled(*arguments)
        start = time.perf_counter()
        result = self.interpreted(*arguments)
        seconds = time.perf_counter() - start
        self._seconds += seconds
        _spent.on_this_table += seconds
        return result

    def interpreted(self, *arguments: Any) -> int:
        """Run without machine code. Only this way takes arrays of Python's unbounded integers."""
        return int(self._in_numpy(*arguments) if self._in_numpy else self._function(*map(_as_memoryview, arguments)))

    def _machine_code_if_worthwhile(self, types: _ArgumentTypes, arguments: tuple[Any, ...]) -> Function | None:
        rate = _SECONDS_AN_ENTRY_IN_NUMPY if self._in_numpy else _SECONDS_AN_ENTRY
        at_stake = _spent.earlier + _spent.on_this_table + rate * max(map(_entries, arguments))
        is_long = _spent.on_this_table >= _LONG_TABLE and self._seconds >= _BUSY_KERNEL
        may_compile = is_long or _spent.earlier >= _MANY_TABLES
        worth = _WORTH_LOADING if "numba" in sys.modules else _WORTH_IMPORTING
        may_load = at_stake >= worth and types not in self._not_cached
        if _spent.is_final or not (may_load or may_compile):
            return None
        start = time.perf_counter()
        compiled = self._machine_code(arguments, may_compile)
        _spent.compiling += time.perf_counter() - start
        if compiled is None:
            self._not_cached.add(types)
        else:
            self.compiled[types] = compiled
        return compiled

    def _machine_code(self, arguments: tuple[Any, ...], may_compile: bool) -> Function | None:
        try:
            from .compiler import CompileError, machine_code
        except (ImportError, OSError):  # Numba is missing, does not suit this NumPy, or is denied executable memory
            _spent.is_final = True
            return None
        try:
            return machine_code(self._function, arguments, _helpers, self._checksums, may_compile)
        except CompileError as error:
            warnings.warn(f"The solver runs uncompiled, and so more slowly: {error}", RuntimeWarning, stacklevel=1)
            _spent.is_final = True
            return None


def _sources(function: Callable[..., Any]) -> set[str]:
    """The function's file, and those of the helpers that its file imports, however indirectly."""
    imported = [other for other in _helpers if other.__globals__ is not function.__globals__]
    imported = [other for other in imported if function.__globals__.get(other.__name__) is other]
    return {function.__code__.co_filename}.union(*map(_sources, imported))


@cache
def _checksum(source: str) -> int:
    """0 where the package was installed without its source."""
    try:
        with open(source, "rb") as file:
            return zlib.crc32(file.read())
    except OSError:
        return 0


def _as_memoryview(argument: Any) -> Any:
    """A memoryview hands out Python numbers, which the interpreter handles far faster than NumPy's."""
    if isinstance(argument, tuple):
        return type(argument)(*map(_as_memoryview, argument))
    if isinstance(argument, np.ndarray) and argument.dtype != object:
        assert argument.flags.c_contiguous, "the compiled kernel would refuse this array"
        return argument.data
    return argument


def _entries(argument: Any) -> int:
    return max(map(_entries, argument)) if isinstance(argument, tuple) else int(np.size(argument))
