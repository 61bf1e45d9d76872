"""How hot loops are compiled: on first use, serial, without the GIL, and cached on disk.

Kernels never use numba's `parallel=True`: two threads inside such kernels abort the process on
numba's workqueue layer. `threads.py` spreads the work instead.
"""

import contextlib
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# Reordering sums is what lets a loop vectorise. Infinities and NaNs keep their meaning.
REORDERING = {"reassoc", "contract", "arcp", "nsz"}

_source_stamps: dict[str, int] = {}


class _Compilations(event.Listener):
    """Loading from the cache is not a compilation."""

    busy_until = 0.0

    def on_start(self, _: object) -> None:
        self.busy_until = time.monotonic() + 5

    def on_end(self, _: object) -> None:
        self.busy_until = time.monotonic() + 1  # The next kernel usually follows.


_compilations = _Compilations()
event.register("numba:compile", _compilations)


def is_compiling() -> bool:
    return time.monotonic() < _compilations.busy_until


def kernel(function: Function) -> Function:
    """Compile with strict floating-point arithmetic."""
    return _compile(function)


def vector_kernel(function: Function) -> Function:
    """Compile a loop that should use vector instructions."""
    return _compile(function, fastmath=REORDERING)


def inner_kernel(function: Function) -> Function:
    """Like `vector_kernel`, for one that only kernels call, as with `inlined`."""
    return _compile(function, fastmath=REORDERING, no_cpython_wrapper=True)


def inlined(function: Function) -> Function:
    """Compile a small function into its callers, so that their loops still vectorise.

    Only kernels may call it: it has no entry from Python, which would take as long again to compile.
    """
    return _compile(function, fastmath=REORDERING, forceinline=True, no_cpython_wrapper=True)


def _compile(function: Function, **options: Any) -> Function:
    function.__qualname__ += f"_{_source_stamp(function):08x}"
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    compiled = numba.njit(**options)(function)
    with contextlib.suppress(RuntimeError):  # No folder is writable: compile in each process.
        compiled.enable_caching()
    return cast(Function, compiled)


def _source_stamp(function: Callable[..., Any]) -> int:
    """A checksum of the function's file and of the kernel files that it imports from.

    numba's cache notices changes to a kernel's own file only, and would go on running old copies
    of the functions that it calls. The stamp goes into the cache file's name.
    """
    module = function.__module__
    if module not in _source_stamps:
        imported = {getattr(value, "__module__", None) for value in function.__globals__.values()}
        callees = sorted(stamp for name, stamp in _source_stamps.items() if name in imported)
        source = Path(function.__code__.co_filename).read_bytes()
        _source_stamps[module] = zlib.crc32(source + repr(callees).encode())
    return _source_stamps[module]
