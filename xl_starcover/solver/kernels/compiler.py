"""Gets a kernel's machine code from Numba, which keeps it in its own cache for later processes."""

import threading
import zlib
from collections.abc import Callable, Sequence
from typing import Any

import numba
from numba.core.event import Listener, install_listener
from numba.extending import register_jitable

from ...progress import announce
from .simd import INLINED

# Kernels allocate nothing, and counting references to their arrays would take most of their time.
_OPTIONS = {"error_model": "numpy", "nogil": True, "_nrt": False}
_registered: set[Callable[..., Any]] = set()
_one_at_a_time = threading.Lock()


class CompileError(Exception):
    """Numba cannot compile a kernel."""


class _NotCachedError(Exception):
    """Stops a compilation that is not worth the wait."""


class _CacheMiss(Listener):  # type: ignore[misc]
    """Numba sends its compile event only after it has looked in its cache."""

    def __init__(self, function: Callable[..., int], may_compile: bool) -> None:
        self._function, self._may_compile = function, may_compile

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"].py_func is self._function and not self._may_compile:
            raise _NotCachedError

    def on_end(self, event: Any) -> None:
        """Nothing is left to do."""


def machine_code(
    function: Callable[..., int],
    arguments: tuple[Any, ...],
    helpers: Sequence[Callable[..., Any]],
    checksums: Sequence[int],
    may_compile: bool,
) -> Callable[..., int] | None:
    """`function` compiled for arguments of these types. None if it is not in the cache and may not be compiled.

    `checksums` are those of the source files, as they were when this process imported them.
    """
    if may_compile:
        announce("Compiling the solver, which is needed only once")
    with _one_at_a_time, install_listener("numba:compile", _CacheMiss(function, may_compile)):
        for new_helper in set(helpers) - _registered:
            register_jitable(**INLINED)(new_helper)
            _registered.add(new_helper)
        _name_after_its_source(function, checksums)
        signature, failure = tuple(map(numba.typeof, arguments)), None
        for compile_kernel in (_through_the_cache, _through_an_emptied_cache, _without_the_cache):
            try:
                return compile_kernel(function, signature)
            except _NotCachedError:
                return None
            except Exception as error:  # a damaged file can raise anything
                failure = error
    raise CompileError(repr(failure))


def _name_after_its_source(function: Callable[..., int], checksums: Sequence[int]) -> None:
    """Numba files code under the function's name, and checks it only against the function's own file as it is now.

    That misses a change in what the file imports, and lets a process that outlives an upgrade file old code as new.
    """
    constants = [(name, value) for name, value in function.__globals__.items() if type(value) in (int, float)]
    function.__qualname__ = f"{function.__name__}_{zlib.crc32(repr([checksums, constants]).encode()):08x}"


def _through_the_cache(function: Callable[..., int], signature: tuple[Any, ...]) -> Callable[..., int]:
    compiled: Callable[..., int] = numba.njit(signature, cache=True, **_OPTIONS)(function)
    return compiled


def _through_an_emptied_cache(function: Callable[..., int], signature: tuple[Any, ...]) -> Callable[..., int]:
    """Compile past a damaged cache. Recompiling a function forgets what is cached for it."""
    numba.njit(cache=True, **_OPTIONS)(function).recompile()
    return _through_the_cache(function, signature)


def _without_the_cache(function: Callable[..., int], signature: tuple[Any, ...]) -> Callable[..., int]:
    """Compile on a computer where no folder can be written."""
    compiled: Callable[..., int] = numba.njit(signature, **_OPTIONS)(function)
    return compiled
