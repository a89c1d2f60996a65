"""Columns of words as their few distinct values, which are far quicker to read than every cell."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

# If these first cells are mostly distinct objects, comparing addresses will not find the words.
_SAMPLED_CELLS = 64


def dictionary_encoded(column: Any, library: str) -> tuple[NDArray[Any], list[Any]] | None:
    """Returns each row's index among the distinct words, or -1 for a null, and those words.

    Returns None where the column's library has no quicker way than numpy's.
    """
    if library == "pyarrow" and hasattr(column, "null_count"):
        plain = decoded(column)
        if "string" in str(plain.type):
            encoded = plain.dictionary_encode()
            return np.asarray(encoded.indices.fill_null(-1)), encoded.dictionary.to_pylist()
    if library == "pandas" and getattr(column, "ndim", 0) == 1 and _needs_hashing(column):
        rows, words = column.factorize()
        return rows, list(words)
    return None


def decoded(column: Any) -> Any:
    """Returns an Arrow column as one plain array. As numpy, a dictionary would lose its nulls."""
    plain = column.cast(getattr(column.type, "value_type", column.type))
    return plain.combine_chunks() if hasattr(plain, "chunks") else plain


def _needs_hashing(column: Any) -> bool:
    if not isinstance(column.dtype, np.dtype):
        return column.dtype.kind in "OU"
    if column.dtype != object:
        return False
    first = np.asarray(column)[:_SAMPLED_CELLS]
    # Only among strings is equality safe: True equals 1, and only 1 is an option type.
    return (
        len(set(map(id, first))) > _SAMPLED_CELLS // 2
        and sys.modules["pandas"].api.types.infer_dtype(column) == "string"
    )
