"""Turns an argument, in whatever container, into the doubles or codes that Java reads."""

import math
import sys
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bpvol._arrays.dictionaries import decoded, dictionary_encoded
from bpvol._arrays.jvm import java_class

# NO_CODE in the core, for option types and exercise styles alike.
_UNKNOWN = 3
_NONE = -1
_FEW_WORDS = 6
_CONVENTIONS = {"option_type": "OptionTypes", "exercise": "Exercise"}


class Argument(NamedTuple):
    """`missing` marks what SQL would hold as NULL. The values there give no answer."""

    values: NDArray[Any]
    missing: NDArray[np.bool_] | None = None
    is_float32: bool = False


def library_of(value: object) -> str:
    """Such as "pandas". It imports none of them."""
    names = (each.__module__.partition(".")[0] for each in type(value).__mro__)
    return next((name for name in names if name in ("pandas", "polars", "pyarrow", "pyspark")), "")


def plain_numbers(named: Mapping[str, object]) -> list[float] | None:
    """The arguments of one ordinary quote, which needs no arrays; else None."""
    numbers = []
    for name, value in named.items():
        if name in _CONVENTIONS:
            code = _coder(name)(value) if isinstance(value, str) else _UNKNOWN
            if code == _UNKNOWN:
                return None
            numbers.append(float(code))
        elif isinstance(value, float) or type(value) is int:
            numbers.append(float(value))
        else:
            return None
    return numbers


def convert(function: str, name: str, value: object) -> Argument:
    if library_of(value) == "pyspark":
        raise TypeError(
            f"{name} is a Spark {type(value).__name__}, but bpvol.{function} takes numbers and "
            f"arrays. For Spark, use bpvol.functions.{function}."
        )
    if name in _CONVENTIONS and (encoded := dictionary_encoded(value, library_of(value))):
        rows, words = encoded
        return _with_gaps(_codes_of_words(np.array([*words, None], object), _coder(name))[rows])
    array, missing = _unpack(name, value)
    values, absent, _ = _codes(name, array) if name in _CONVENTIONS else _numbers(name, array)
    # As a literal does in SQL, a single value that cannot be right stops the call.
    if name in _CONVENTIONS and array.ndim == 0 and values == _UNKNOWN and not absent:
        spellings = java_class(f"internal.conventions.{_CONVENTIONS[name]}").SPELLINGS
        raise _wrong_value(function, name, f"one of {spellings}", value)
    if isinstance(value, str) and absent:
        raise _wrong_value(function, name, "a number", value)
    # A pandas column that can hold NA has been widened already.
    is_float32 = np.float32 in (
        array.dtype,
        getattr(getattr(value, "dtype", None), "numpy_dtype", None),
    )
    if missing is None:
        return Argument(values, absent, is_float32)
    blank = np.array(np.nan if values.dtype == float else _UNKNOWN, values.dtype)
    return Argument(
        np.where(missing, blank, values),
        missing if absent is None else missing | absent,
        is_float32,
    )


def _unpack(name: str, value: Any) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """The values, and which of them their container marks as missing."""
    library = library_of(value)
    if isinstance(value, np.ma.MaskedArray):
        return np.asarray(value), np.ma.getmaskarray(value)
    if library == "polars":
        if not hasattr(value, "is_null") or not hasattr(value, "to_numpy"):
            raise TypeError(f'{name} takes a Polars Series, such as frame["{name}"].')
        return value.to_numpy(), value.is_null().to_numpy() if value.null_count() else None
    if library == "pyarrow" and hasattr(value, "null_count"):
        plain = decoded(value)
        return np.asarray(plain), np.asarray(plain.is_null()) if plain.null_count else None
    if library == "pandas" and not isinstance(getattr(value, "dtype", np.dtype(float)), np.dtype):
        is_numeric = getattr(value.dtype, "kind", "O") in "fiu"
        values = value.to_numpy(float, na_value=np.nan) if is_numeric else np.asarray(value)
        return values, np.asarray(value.isna())
    return np.asarray(value), None


def _numbers(name: str, array: NDArray[Any]) -> Argument:
    if array.dtype.kind in "fiu":
        return Argument(array.astype(float, copy=False))
    if array.dtype.kind not in "OUST":
        raise _wrong_type(name, str(array.dtype))
    cells = [_number(name, cell) for cell in array.ravel().tolist()]
    missing = np.array([cell is None for cell in cells], bool)
    return Argument(np.array(cells, float).reshape(array.shape), missing.reshape(array.shape))


def _number(name: str, cell: object) -> float | None:
    if name == "tenor" and isinstance(cell, str):
        years = _years(cell)
        return None if math.isnan(years) else years
    if isinstance(cell, str | bytes):
        try:
            return None if "_" in str(cell) else float(cell)
        except ValueError:
            return None
    if isinstance(cell, Real | Decimal) and not isinstance(cell, bool | np.timedelta64):
        return float(cell)
    if _is_null(cell):
        return None
    raise _wrong_type(name, type(cell).__name__)


@lru_cache(maxsize=1024)
def _years(tenor: str) -> float:
    return float(java_class("internal.conventions.Tenors").years(tenor))


def _is_null(cell: object) -> bool:
    return cell is None or cell is getattr(sys.modules.get("pandas"), "NA", None)


def _wrong_value(function: str, name: str, expected: str, value: object) -> ValueError:
    return ValueError(
        f"{name} must be {expected}, but is {value!r}. For a column, pass its values; "
        f"for one of Spark's, use bpvol.functions.{function}."
    )


def _wrong_type(name: str, found: str) -> TypeError:
    suggestion = " Give years, such as (expiry - as_of).dt.days / 365." if name == "t" else ""
    return TypeError(f"{name} must hold numbers, not {found}.{suggestion}")


def _codes(name: str, array: NDArray[Any]) -> Argument:
    code = _coder(name)
    flat = array.ravel()
    if array.dtype.kind in "fiu" and name == "option_type":
        codes = np.int8(_UNKNOWN) + (code("1") - _UNKNOWN) * (flat == 1).view(np.int8)
        codes += (code("-1") - _UNKNOWN) * (flat == -1).view(np.int8)
    elif array.dtype.kind in "OUST":
        codes = _codes_of_words(flat, code)
    else:
        raise TypeError(f"{name} must hold words, not {array.dtype}.")
    return _with_gaps(codes.reshape(array.shape))


def _with_gaps(codes: NDArray[np.int8]) -> Argument:
    missing = codes == _NONE
    if missing.any():
        return Argument(np.where(missing, np.int8(_UNKNOWN), codes), missing)
    return Argument(codes)


def _codes_of_words(words: NDArray[Any], code: Callable[[object], int]) -> NDArray[np.int8]:
    codes = np.zeros(len(words), np.int8)
    is_open = np.ones(len(words), bool)
    # A column of text usually holds two or three words, and numpy compares those quickly. Among
    # objects it compares their addresses, since a reader makes each word only once.
    is_objects = words.dtype == object
    keys = np.frombuffer(words.tobytes(), np.intp) if is_objects else words
    for _ in range(_FEW_WORDS if keys.dtype.kind in "USi" else 0):
        if is_open.any():
            first = is_open.argmax()
            is_same = keys == keys[first]
            codes += code(words[first]) * is_same.view(np.int8)
            is_open &= ~is_same
    codes[is_open] = np.fromiter(map(code, words[is_open].tolist()), np.int8)
    return codes


def _coder(name: str) -> Callable[[object], int]:
    return _type_code if name == "option_type" else _exercise_code


@lru_cache(maxsize=1024, typed=True)
def _type_code(cell: object) -> int:
    is_sign = isinstance(cell, Real | Decimal) and not isinstance(cell, bool) and cell in (1, -1)
    return _code("typeCode", ("1" if cell == 1 else "-1") if is_sign else cell)


@lru_cache(maxsize=1024, typed=True)
def _exercise_code(cell: object) -> int:
    return _code("exerciseCode", cell)


def _code(parser: str, cell: object) -> int:
    # Among words, NaN is how pandas marks a gap.
    if _is_null(cell) or (isinstance(cell, float) and math.isnan(cell)):
        return _NONE
    text = cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)
    return int(getattr(java_class("internal.arrays.ArrayCall"), parser)(text))
