"""The lowest eigenvector of a symmetric operator, the same to the last bit on any number of threads.

SciPy's `eigsh` is not: it sums through a threaded BLAS, and restarts from random vectors when the
spectrum is degenerate, as a star's is. Sorting nodes by the result would expose either.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigh_tridiagonal

from hypviz.runtime.arrays import Floats
from hypviz.runtime.notes import note
from hypviz.runtime.threads import checkpoint

NOT_CONVERGED = (
    "The Lanczos iteration did not converge, so the starting angles come from an approximate eigenvector; "
    "another seed or method may give a better layout."
)
_BASIS = 32
_RESTARTS = 10


def lowest_eigenvector(product: Callable[[Floats], Floats], start: Floats, tolerance: float = 1e-12) -> Floats:
    """Run the Lanczos iteration, fully reorthogonalised and restarted, and leave a note unless it converges."""
    vector = start
    for _ in range(_RESTARTS):
        vector, converged = _lanczos(product, vector, tolerance)
        if converged:
            return vector
    note(NOT_CONVERGED)
    return vector


def _lanczos(product: Callable[[Floats], Floats], start: Floats, tolerance: float) -> tuple[Floats, bool]:
    basis = np.empty((min(_BASIS, len(start)), len(start)))
    diagonal: list[float] = []
    beside: list[float] = []
    residual, norm = start, _norm(start)
    for size in range(1, len(basis) + 1):
        checkpoint()
        basis[size - 1] = residual / norm
        residual = product(basis[size - 1])
        diagonal.append(np.einsum("i,i", basis[size - 1], residual))
        for _ in range(2):  # Once leaves too much behind when the residual is small.
            overlap = np.einsum("ki,i->k", basis[:size], residual)
            residual -= np.einsum("k,ki->i", overlap, basis[:size])
        values, vectors = eigh_tridiagonal(diagonal, beside, check_finite=False)
        norm = _norm(residual)
        beside.append(norm)
        if converged := norm * abs(vectors[-1, 0]) <= tolerance * np.abs(values).max():
            break
    return np.einsum("k,ki->i", vectors[:, 0], basis[:size]), bool(converged)


def _norm(vector: Floats) -> float:
    return float(np.sqrt(np.einsum("i,i", vector, vector)))
