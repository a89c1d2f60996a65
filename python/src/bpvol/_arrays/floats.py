"""Moves a price onto its intrinsic value, where only the rounding of float32 keeps it off.

It is bit-identical to FloatBand in the core.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bpvol._arrays.arguments import Argument

_BAND = 2.0**-23
_CALL, _PUT = 0, 1
_AMERICAN = 1


def snapped_prices(quote: Mapping[str, Argument]) -> NDArray[Any]:
    """Returns each price, or its intrinsic value if that is within the band."""
    price, fwd, strike, discount = (quote[name] for name in ("price", "fwd", "strike", "discount"))
    if not any(each.is_float32 for each in (price, fwd, strike, discount)):
        return price.values
    kind = quote["option_type"].values
    is_american = quote["exercise"].values == _AMERICAN
    factor = np.where(is_american, np.maximum(1, discount.values), discount.values)
    with np.errstate(all="ignore"):
        premium = price.values / factor
        size = (
            (np.abs(premium) if price.is_float32 or discount.is_float32 else 0)
            + (np.abs(fwd.values) if fwd.is_float32 else 0)
            + (np.abs(strike.values) if strike.is_float32 else 0)
        )
        distance = np.abs(fwd.values - strike.values)
        is_near = (np.abs(premium - distance) <= _BAND * size) & (distance > _BAND * size)
        is_out_of_the_money = kind == np.where(fwd.values > strike.values, _PUT, _CALL)
        return np.where(is_near & ~is_out_of_the_money, distance * factor, price.values)
