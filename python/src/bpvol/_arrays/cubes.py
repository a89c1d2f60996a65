"""Surfaces and cubes, with results that are bit-identical to Spark's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bpvol._arrays.call import Columns
from bpvol._arrays.jvm import java_class


class CubeGreeks(NamedTuple):
    vol: Any
    price: Any
    delta: Any
    gamma: Any
    vega: Any


class ModelFreeVol(NamedTuple):
    vol: Any
    down: Any
    up: Any


class Weight(NamedTuple):
    t: float
    tenor: float | None
    weight: float


class CalendarArbitrage(NamedTuple):
    t1: float
    t2: float
    offset: float
    size: float


class VolCube:
    """The result of `fit_cube`: normal vols at any strike, expiry and tenor."""

    def __init__(self, cube: Any) -> None:
        self._cube = cube

    def vol(self, offset: ArrayLike, t: ArrayLike, tenor: ArrayLike | None = None) -> Any:
        """Returns the normal vol at strike = fwd + offset, as SQL's cube_vol does.

        The arguments broadcast. `tenor` is in years or such as "10Y", and a cube of one needs none.
        """
        return self._numbers(self._cube.vols, "cube_vol", {"offset": offset, "t": t}, tenor)

    def offset(self, delta: ArrayLike, t: ArrayLike, tenor: ArrayLike | None = None) -> Any:
        """Returns the strike less the forward at a delta, as SQL's cube_offset does.

        The delta is the undiscounted Bachelier one: 0.25 for a call, and -0.25 for a put.
        """
        return self._numbers(self._cube.offsets, "cube_offset", {"delta": delta, "t": t}, tenor)

    def greeks(
        self,
        fwd: ArrayLike,
        strike: ArrayLike,
        t: ArrayLike,
        option_type: ArrayLike = "call",
        discount: ArrayLike = 1.0,
        tenor: ArrayLike | None = None,
    ) -> Any:
        """Returns a European option's vol, price, delta, gamma and vega, as SQL's cube_greeks does.

        The smile moves with the forward. The result is a named tuple, or for series a frame.
        """
        option = {"fwd": fwd, "strike": strike, "t": t, "option_type": option_type}
        option["discount"] = discount
        return _record(CubeGreeks, *self._read(self._cube.greeks, "cube_greeks", option, tenor))

    def probability(self, offset: ArrayLike, t: ArrayLike, tenor: ArrayLike | None = None) -> Any:
        """Returns the implied probability that the underlying ends below fwd + offset."""
        point = {"offset": offset, "t": t}
        return self._numbers(self._cube.probabilities, "cube_probability", point, tenor)

    def model_free_vol(self, t: ArrayLike, tenor: ArrayLike | None = None) -> Any:
        """Returns the vol that the whole smile implies, and `down` and `up` for its two sides.

        The result is a named tuple, or for series a frame.
        """
        read = self._read(self._cube.modelFreeVols, "model_free_vol", {"t": t}, tenor)
        return _record(ModelFreeVol, *read)

    def weights(self, t: float, tenor: float | str | None = None) -> list[Weight]:
        """Returns the derivatives of one vol at the money by those of the quoted smiles around it.

        Times an option's vega, they are its bucketed vega. A surface's tenors are None.
        """
        if np.ndim(t) or np.ndim(tenor):  # type: ignore[arg-type]
            raise ValueError("weights takes one t and one tenor. Call it for each option.")
        _, values = self._read(self._cube.weights, "cube_weights", {"t": t}, tenor)
        return [Weight(at, length or None, w) for at, length, w in values.reshape(-1, 3).tolist()]

    def calendar_arbitrage(self) -> list[CalendarArbitrage]:
        """Returns where an option is cheaper than the one at the expiry before it.

        The options must be on one underlying. The size is the difference of undiscounted prices.
        """
        if not self._cube.hasOneTenor():
            raise ValueError("This cube has several tenors, so its options are on several swaps.")
        found = np.array(self._cube.calendarArbitrage()).reshape(-1, 4)
        return [CalendarArbitrage(*each) for each in found.tolist()]

    def _numbers(self, method: Any, name: str, point: Mapping[str, object], tenor: object) -> Any:
        columns, values = self._read(method, name, point, tenor)
        return columns.shaped(values.reshape(columns.shape))

    def _read(
        self, method: Any, name: str, point: Mapping[str, object], tenor: object
    ) -> tuple[Columns, NDArray[np.float64]]:
        if tenor is None and not self._cube.hasOneTenor():
            raise ValueError("This cube has several tenors, so give one, as in tenor='10Y'.")
        columns = Columns(name, {**point, "tenor": 0.0 if tenor is None else tenor})
        tenors = None if tenor is None else columns.for_java("tenor")
        return columns, np.array(method(*map(columns.for_java, point), tenors))


def _record(kind: Any, columns: Columns, values: NDArray[np.float64]) -> Any:
    """`values` has each row's fields in turn."""
    rows = values.reshape((*columns.shape, len(kind._fields)))
    fields = {name: rows[..., i] for i, name in enumerate(kind._fields)}
    table = columns.table(fields)
    return kind(*map(columns.shaped, fields.values())) if table is None else table


def fit_cube(
    vol: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    tenor: ArrayLike | None = None,
    weight: ArrayLike | Literal["vega"] | None = None,
) -> VolCube:
    """Returns a surface or a cube without butterfly arbitrage, as SQL's vol_cube does.

    Args:
        vol: The annualised normal vols, in the forward's units. A NaN is skipped.
        fwd: The forwards.
        strike: The strikes, in the forward's units.
        t: The times to expiry, in years. Quotes with the same t and tenor are one smile.
        tenor: The swaps' lengths, in years or such as "10Y". A surface has none.
        weight: The weights of the squared residuals, or "vega". Without them, each smile that has
            a tenor keeps its quote at the money.

    Raises:
        ValueError: No quote is usable, the vols and the strikes are in different units, or most
            strikes have several vols that disagree.

    Example:
        >>> cube = bpvol.fit_cube([26, 25, 27], fwd=70, strike=[60, 70, 80], t=0.5)
        >>> round(cube.vol(offset=10, t=0.5), 2)
        27.0
    """
    is_by_vega = isinstance(weight, str) and weight.strip().lower() == "vega"
    given = {"vol": vol, "fwd": fwd, "strike": strike, "t": t}
    given["tenor"] = 0.0 if tenor is None else tenor
    weights = 1.0 if weight is None or is_by_vega else weight
    columns = Columns("fit_cube", given | {"weight": weights})
    arrays = [*map(columns.for_java, given), None if is_by_vega else columns.for_java("weight")]
    try:
        return VolCube(java_class("internal.arrays.ArrayCube")(*arrays))
    except java_class("IllegalArgumentException", "java.lang") as error:
        raise ValueError(str(error.getMessage())) from None
