"""Whole smiles, with results that are bit-identical to Spark's."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bpvol._arrays.call import Columns
from bpvol._arrays.jvm import java_class

# In the order of their bits in the core's FloatBand.
_FLOATS = ("price", "fwd", "strike", "discount")


@dataclass(frozen=True, eq=False)
class FittedSmile:
    """The result of `fit_smile`. Each column has a value for every quote, in the quotes' order.

    Attributes:
        fwd: The forward: the given one, or parity's. It is NaN if the quotes imply none.
        discount: The discount factor or the annuity. It is 1 if the quotes do not determine it.
        fwd_error: Two standard errors of an implied forward.
        discount_error: Two standard errors of an implied discount.
        normal_vol: The annualised normal vols, in the forward's units.
        normal_vol_low: The vols at the bid, or half a tick below the price.
        normal_vol_high: The vols at the ask, or half a tick above the price.
        vol_quality: "good", "thin" or "outlier"; None for a quote without a vol.
        bp_vol_status: "ok", or why a quote has no vol.
    """

    fwd: float
    discount: float
    fwd_error: float
    discount_error: float
    normal_vol: Any
    normal_vol_low: Any
    normal_vol_high: Any
    vol_quality: Any
    bp_vol_status: Any


def fit_smile(
    price: ArrayLike | None,
    strike: ArrayLike,
    option_type: ArrayLike,
    t: ArrayLike,
    fwd: ArrayLike | None = None,
    discount: ArrayLike | None = None,
    exercise: ArrayLike = "european",
    bid: ArrayLike | None = None,
    ask: ArrayLike | None = None,
    tick: float | None = None,
) -> FittedSmile:
    """Returns the forward, the discount and the vols of options on one underlying and expiry.

    Args:
        price: The premiums, in the forward's units. None takes the mid of `bid` and `ask`.
        strike: The strikes, in the forward's units.
        option_type: "call", "put" or "straddle"; "payer" or "receiver"; 1 or -1.
        t: The time to expiry, in years.
        fwd: The forward. Without it, put-call parity gives it.
        discount: The discount factor or the annuity. Without it, parity gives it; but European
            options with a given forward have a discount of 1.
        exercise: "european", or "american" for options on a future.
        bid: The bids, which with the asks set each vol's range.
        ask: The asks.
        tick: The step in which the prices move. Without it, the prices show it.

    Returns:
        The smile. Its columns are arrays, or pandas or Polars series, as the arguments are.

    Example:
        >>> prices = [7.40, 2.40, 4.46, 4.46, 2.40, 7.40]
        >>> smile = bpvol.fit_smile(prices, [65, 65, 70, 70, 75, 75], ["C", "P"] * 3, t=0.2)
        >>> round(smile.fwd, 2), round(float(smile.normal_vol[2]), 1)
        (70.0, 25.0)
    """
    if (bid is None) != (ask is None) or (price is None and bid is None):
        raise ValueError("fit_smile needs price, or both bid and ask, or all three.")
    if tick is not None and not 0 <= tick < math.inf:
        raise ValueError(
            f"tick must be 0 or more, but is {tick}. Leave it out to have it inferred."
        )
    given = {"price": price, "fwd": fwd, "strike": strike, "t": t, "option_type": option_type}
    given |= {"discount": discount, "exercise": exercise, "bid": bid, "ask": ask}
    columns = Columns("fit_smile", {n: math.nan if v is None else v for n, v in given.items()})
    if len(columns.shape) > 1:
        raise ValueError(f"fit_smile takes one smile, but the shape is {columns.shape}.")
    smile = java_class("internal.arrays.ArraySmile")(
        *(
            None if name in ("fwd", "discount") and value is None else columns.for_java(name)
            for name, value in given.items()
        ),
        math.nan if tick is None else float(tick),
        sum(columns.arguments[name].is_float32 << bit for bit, name in enumerate(_FLOATS)),
    )
    qualities = [None if word == "no_vol" else word for word in _words(smile.qualities())]
    statuses = np.array(_words(smile.statuses()), object)
    statuses[columns.missing("option_type", "exercise").reshape(-1)] = "missing"
    results = {
        "normal_vol": np.array(smile.vols()),
        "normal_vol_low": np.array(smile.lowVols()),
        "normal_vol_high": np.array(smile.highVols()),
        "vol_quality": np.array(qualities, object),
        "bp_vol_status": statuses,
    }
    return FittedSmile(
        *map(float, (smile.fwd(), smile.discount(), smile.fwdError(), smile.discountError())),
        *(columns.shaped(values.reshape(columns.shape), name) for name, values in results.items()),
    )


def _words(java_list: Any) -> list[str]:
    """Fetches them in one call, since each call into Java takes microseconds."""
    return str(java_class("String", "java.lang").join(" ", java_list)).lower().split()
