"""One call: broadcasts its arguments, runs Java over them, and shapes the result like them."""

import ctypes
import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bpvol._arrays.arguments import convert, library_of, plain_numbers
from bpvol._arrays.floats import snapped_prices
from bpvol._arrays.jvm import java_class, start_java

# After the first four, in the order that Java takes them.
_OPTIONAL = {"option_type": "call", "discount": 1.0, "shift": 0.0, "exercise": "european"}
_INVERSIONS = ("bp_vol", "normal_vol", "bp_vol_status")
# A Java buffer ends at 2 GiB, and Ctrl-C is heard between calls.
_MAX_ROWS = 1 << 22
_MAX_BYTES = 1 << 30


class Columns:
    """Arguments that broadcast together, and the container that results take after them."""

    def __init__(self, function: str, named: Mapping[str, object]) -> None:
        self._function = function
        self.arguments = {name: convert(function, name, value) for name, value in named.items()}
        shapes = {name: each.values.shape for name, each in self.arguments.items()}
        try:
            self.shape: tuple[int, ...] = np.broadcast_shapes(*shapes.values())
        except ValueError:
            listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
            raise ValueError(f"These shapes do not broadcast together: {listed}.") from None
        labelled = {n: value for n, value in named.items() if shapes[n] and library_of(value)}
        _require_same_labels(labelled)
        fitting = [value for name, value in labelled.items() if shapes[name] == self.shape]
        self._model: Any = min(fitting, key=lambda value: not _axes(value), default=None)

    def for_java(self, name: str) -> Any:
        """Returns a copy of one argument as a Java array, with a value for every row."""
        from jpype import JArray, JDouble, JLong

        start_java()
        values = np.broadcast_to(self.arguments[name].values, self.shape).flatten()
        is_number = values.dtype == float
        return JArray(JDouble)(values) if is_number else JArray(JLong)(values.astype(np.int64))

    def missing(self, *names: str) -> NDArray[np.bool_]:
        """Marks the rows in which one of some arguments, or of all, is what SQL calls NULL."""
        marks = np.zeros(self.shape, bool)
        for name in names or self.arguments:
            if (own := self.arguments[name].missing) is not None:
                marks |= own
        return marks

    def shaped(self, values: NDArray[Any], name: str = "") -> Any:
        """In the container of the arguments. A series has the function's name unless given one."""
        name = name or self._function
        if library_of(self._model) == "polars":
            polars = sys.modules["polars"]
            if values.dtype == object:
                return polars.Series(name, values.tolist(), polars.String)
            return polars.Series(name, values, nan_to_null=True)
        match _axes(self._model):
            case [index]:
                return sys.modules["pandas"].Series(values, index, name=name, copy=False)
            case [index, columns]:
                return sys.modules["pandas"].DataFrame(values, index, columns, copy=False)
        return values if values.ndim else values.item()

    def table(self, columns: Mapping[str, NDArray[Any]]) -> Any | None:
        """A DataFrame, where the arguments are series."""
        if library_of(self._model) == "polars":
            return sys.modules["polars"].DataFrame(columns, nan_to_null=True)
        axes = _axes(self._model)
        return sys.modules["pandas"].DataFrame(columns, axes[0]) if len(axes) == 1 else None


class Call(Columns):
    """A function of single quotes, which Java runs over Python's own memory."""

    def __init__(self, function: str, given: Mapping[str, object]) -> None:
        """`given` starts with the price or vol, the forward, the strike and t."""
        named = dict(list(given.items())[:4]) | {n: given.get(n, v) for n, v in _OPTIONAL.items()}
        self._numbers = plain_numbers(named)
        if self._numbers is not None:
            # One ordinary quote needs no arrays, and must not pay for them.
            self._function, self.arguments, self.shape, self._model = function, {}, (), None
            return
        super().__init__(function, named)
        if function in _INVERSIONS:
            prices = snapped_prices(self.arguments)
            self.arguments["price"] = self.arguments["price"]._replace(values=prices)

    def run(self, method: Callable[[Any, Any], None], width: int = 1) -> NDArray[Any]:
        """`method` gets an ArrayCall and the buffer to fill. A row's results are the last axis."""
        java_call = java_class("internal.arrays.ArrayCall")
        if self._numbers is not None:
            row = java_call.ofOneRow(*self._numbers)
            method(row, java_call.room(width))
            return np.array(memoryview(row.onlyRow())[:width])
        columns = [self._flat(each.values) for each in self.arguments.values()]
        out = np.empty((np.prod(self.shape, dtype=int), width))
        for start in range(0, len(out), _MAX_ROWS):
            rows = slice(start, start + _MAX_ROWS)
            parts = [_buffer(column[rows] if len(column) > 1 else column) for column in columns]
            method(java_call(*parts), _buffer(out[rows].reshape(-1)))
        return out.reshape((*self.shape, width))

    def numbers(self, method: Callable[[Any, Any], None]) -> Any:
        return self.shaped(self.run(method)[..., 0])

    def _flat(self, values: NDArray[Any]) -> NDArray[Any]:
        whole = values if values.size == 1 else np.broadcast_to(values, self.shape)
        return np.require(whole, requirements=["C", "A"]).reshape(-1)


def _buffer(array: NDArray[Any]) -> Any:
    from jpype.nio import convertToDirectBuffer

    # A view that does not own the array, which would else live until Java next collects garbage.
    memory = (ctypes.c_char * _MAX_BYTES).from_address(array.ctypes.data)
    return convertToDirectBuffer(memoryview(memory)[: array.nbytes])


def _axes(value: object) -> list[Any]:
    return list(getattr(value, "axes", [])) if library_of(value) == "pandas" else []


def _require_same_labels(labelled: Mapping[str, object]) -> None:
    """Rows are paired by position, which is wrong for series in different orders."""
    with_axes = sorted(labelled.items(), key=lambda item: -len(_axes(item[1])))
    for name, value in with_axes[1:]:
        first, model = with_axes[0]
        pairs = zip(reversed(_axes(model)), reversed(_axes(value)), strict=False)
        if not all(ours.equals(theirs) for ours, theirs in pairs):
            raise ValueError(
                f"{first} and {name} have different labels. Align them with reindex, "
                "or pass .to_numpy() to pair them by position."
            )
