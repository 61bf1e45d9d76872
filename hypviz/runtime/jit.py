"""How hot loops are compiled: on first use, serial, without the GIL, and cached on disk.

Kernels never use numba's `parallel=True`: two threads inside such kernels abort the process on
numba's workqueue layer. `threads.py` spreads the work instead.

A kernel is always compiled into the kernels that call it. Otherwise each caller carries its own
copy of it, optimised anew, and the copy that happened to load first decides how sums are rounded.
"""

import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from hypviz.runtime.numba_internals import cache_on_disk, without_reference_counts

Function = TypeVar("Function", bound=Callable[..., Any])

# Reordering sums is what lets a loop vectorise. Infinities and NaNs keep their meaning.
REORDERING = {"reassoc", "contract", "arcp", "nsz"}

# In seconds: how long a compilation may go without an event, and how soon the next usually follows.
_LONGEST_SILENCE, _BETWEEN_KERNELS = 5, 1

_source_stamps = {__name__: zlib.crc32(Path(__file__).read_bytes())}


class _Compilations(event.Listener):
    """A listener that knows whether numba is compiling. Loading from the cache does not count."""

    busy_until = 0.0
    can_be_cached = False  # Whether any folder takes the compiled code.
    on_first: Callable[[], object] | None = None

    def on_start(self, _: object) -> None:
        self.busy_until = time.monotonic() + _LONGEST_SILENCE
        action, self.on_first = self.on_first, None
        if action and self.can_be_cached:
            action()

    def on_end(self, _: object) -> None:
        self.busy_until = time.monotonic() + _BETWEEN_KERNELS


_compilations = _Compilations()
event.register("numba:compile", _compilations)


def is_compiling() -> bool:
    return time.monotonic() < _compilations.busy_until


@contextmanager
def on_first_compilation(action: Callable[[], object]) -> Iterator[None]:
    """Call `action` when a kernel is first compiled during this block, unless compiled code cannot be cached."""
    _compilations.on_first = action
    try:
        yield
    finally:
        _compilations.on_first = None


def is_missing_from_cache(compiled: Any) -> bool:
    """Tell whether a kernel could be cached on disk, but has not been."""
    folder = compiled.stats.cache_path if hasattr(compiled, "stats") else None
    return folder is not None and not any(Path(folder).glob(f"*.{compiled.py_func.__qualname__}-*.nbi"))


def kernel(function: Function) -> Function:
    """Compile with strict floating-point arithmetic."""
    return _compile(function)


def vector_kernel(function: Function) -> Function:
    """Compile a loop that should use vector instructions."""
    return _compile(function, fastmath=REORDERING)


def inlined(function: Function) -> Function:
    """Compile a `vector_kernel` that only kernels may call. An entry from Python would double the time to compile.

    It may neither make nor return arrays. In return it keeps no count of references to those that it is given,
    which would cost more than most of these functions do.
    """
    return _compile(function, fastmath=REORDERING, no_cpython_wrapper=True, **without_reference_counts())


def strict_inlined(function: Function) -> Function:
    """Compile as `inlined` does, but with strict floating-point arithmetic."""
    return _compile(function, fastmath=False, no_cpython_wrapper=True, **without_reference_counts())


def allocating(function: Function) -> Function:
    """Compile as `inlined` does, for a function that makes or returns arrays."""
    return _compile(function, fastmath=REORDERING, no_cpython_wrapper=True)


def _compile(function: Function, **options: Any) -> Function:
    function.__qualname__ += f"_{_source_stamp(function):08x}"
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "forceinline": True}
    compiled = numba.njit(**options)(function)
    _compilations.can_be_cached |= cache_on_disk(compiled, function)
    return cast(Function, compiled)


def _source_stamp(function: Callable[..., Any]) -> int:
    """A checksum of the function's file and of the kernel files that it imports from, this one too.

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
