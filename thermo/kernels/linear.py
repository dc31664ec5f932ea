"""Small dense linear systems, where calling LAPACK would cost more than solving them."""

from thermo.base.checks import Array
from thermo.kernels.jit import formula


@formula
def solve_in_place(matrix: Array, size: int, first: int, last: int) -> None:
    """Gaussian elimination with row pivoting. Columns `first` to `last − 1` hold right-hand sides, then solutions."""
    for k in range(size):
        pivot = k
        for i in range(k + 1, size):
            if abs(matrix[i, k]) > abs(matrix[pivot, k]):
                pivot = i
        if pivot != k:
            for j in range(last):
                matrix[k, j], matrix[pivot, j] = matrix[pivot, j], matrix[k, j]
        matrix[k, k] = 1.0 / matrix[k, k]
        for i in range(k + 1, size):
            factor = matrix[i, k] * matrix[k, k]
            for j in range(k + 1, size):
                matrix[i, j] -= factor * matrix[k, j]
            for j in range(first, last):
                matrix[i, j] -= factor * matrix[k, j]
    for k in range(size - 1, -1, -1):
        for j in range(first, last):
            matrix[k, j] *= matrix[k, k]
        for i in range(k):
            for j in range(first, last):
                matrix[i, j] -= matrix[i, k] * matrix[k, j]
