"""Random numbers for kernels. Each depends on a key alone, and so not on which thread asks, or when."""

import numpy as np

from hypviz.runtime.jit import inlined


@inlined
def uniform(key: int) -> float:
    """A number in [0, 1), by the mixing function of SplitMix64 (Steele, Lea and Flood 2014)."""
    bits = np.uint64(key) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(bits >> np.uint64(11)) / 2.0**53
