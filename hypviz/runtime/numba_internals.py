"""All that we take from numba beyond its documented interface.

If a later numba changes any of it, kernels give the same results, and are only slower to start or to run.
"""

import contextlib
from collections.abc import Callable
from functools import cache
from typing import Any


@cache
def without_reference_counts() -> dict[str, bool]:
    """Return the option of `njit` that turns reference counting off, if there is one."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {"_nrt": False} if hasattr(CPUTargetOptions, "_nrt") else {}


def cache_on_disk(compiled: Any, function: Callable[..., Any]) -> bool:
    """Cache a kernel with `ForgivingCache`, or else with numba's own. Return False if no folder is writable."""
    try:
        if hasattr(compiled, "_cache"):
            compiled._cache = _forgiving_cache_class()(function)
            return True
    except Exception:  # What changed internals would raise cannot be known.
        pass
    with contextlib.suppress(Exception):
        compiled.enable_caching()
        return True
    return False


@cache
def _forgiving_cache_class() -> type:
    from numba.core.caching import FunctionCache

    class ForgivingCache(FunctionCache):
        """A kernel cache in which a damaged file or a full disk costs a compilation, and nothing more."""

        def load_overload(self, sig: Any, target_context: Any) -> Any:
            try:
                loaded = super().load_overload(sig, target_context)
                # Two processes that save a kernel at once, for other types, can take the same file name.
                return loaded if loaded is None or tuple(loaded.signature.args) == tuple(sig) else None
            except Exception:  # Unpickling can raise anything.
                with contextlib.suppress(Exception):
                    self.flush()
                return None

        def save_overload(self, *entry: Any, **more: Any) -> None:
            with contextlib.suppress(Exception):
                super().save_overload(*entry, **more)

    return ForgivingCache
