"""The functions themselves, with SQL's arguments and bit-identical results."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bpvol._arrays.call import Call
from bpvol._arrays.jvm import java_class


class Greeks(NamedTuple):
    """Each is a number or an array, as the arguments were."""

    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    vanna: Any
    volga: Any

    def __getitem__(self, key: Any) -> Any:
        """By name too, as a Spark row or a DataFrame is."""
        return self._asdict()[key] if isinstance(key, str) else tuple.__getitem__(self, key)


def bp_vol(
    price: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    solver: str = "fast",
    exercise: ArrayLike = "european",
) -> Any:
    """Returns the implied normal vol of an option on a decimal rate, in basis points a year.

    This is 1e4 * normal_vol, so it is right only where 0.031 means 3.1%. For a rate in percent, or
    a future quoted as 100 minus the rate, such as 96.5, use 100 * normal_vol instead.

    Args:
        price: The premium for a notional of 1, in the forward's units.
        fwd: The forward, which may be zero or negative.
        strike: The strike, in the forward's units.
        t: The time to expiry, in years.
        option_type: "call", "put" or "straddle"; "payer" or "receiver"; 1 or -1.
        discount: What multiplies the forward premium: a discount factor, or a swaption's annuity.
        solver: "fast", "precise", or the name of a published method.
        exercise: "european", or "american" for an option on a future.

    Returns:
        A number, an array, or a pandas or Polars series, as the arguments are; they broadcast.
        The vol is 0 at intrinsic value. Where there is none it is NaN, or null in Polars, and
        bp_vol_status gives the reason.

    Example:
        >>> round(bpvol.bp_vol(price=0.0021, fwd=0.031, strike=0.035, t=0.5), 2)
        133.54
    """
    call, chosen = Call("bp_vol", locals()), _solver(solver)
    return call.numbers(lambda rows, out: rows.vols(out, chosen, True))


def normal_vol(
    price: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    solver: str = "fast",
    exercise: ArrayLike = "european",
) -> Any:
    """Returns the implied normal vol, annualised, in the forward's units.

    The arguments and the result's container are those of bp_vol. The vol of an oil future at 70 is
    in dollars. For a rate future at 96.5, 100 * normal_vol is the vol in basis points.

    Example:
        >>> round(100 * bpvol.normal_vol(0.21, 96.9, 96.5, 0.5, "put"), 2)
        133.54
    """
    call, chosen = Call("normal_vol", locals()), _solver(solver)
    return call.numbers(lambda rows, out: rows.vols(out, chosen, False))


def bp_vol_status(
    price: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    exercise: ArrayLike = "european",
) -> Any:
    """Returns "ok", "at_intrinsic", or the reason why bp_vol gives no vol for these arguments.

    An argument that is None gives "missing", and one that is NaN gives "not_finite".
    """
    call = Call("bp_vol_status", locals())
    names = [str(name) for name in java_class("internal.arrays.ArrayCall").statusNames()]
    codes = call.run(lambda rows, out: rows.statuses(out))[..., 0].astype(int)
    codes[call.missing()] = names.index("missing")
    return call.shaped(np.asarray(np.array(names, object)[codes], object))


def bachelier_price(
    vol: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    exercise: ArrayLike = "european",
) -> Any:
    """Returns the price at a vol in the forward's units. The other arguments are bp_vol's."""
    return Call("bachelier_price", locals()).numbers(lambda rows, out: rows.prices(out))


def bachelier_greeks(
    vol: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    exercise: ArrayLike = "european",
) -> Any:
    """Returns delta, gamma, vega, theta, vanna and volga: a named tuple, or for series a frame."""
    call = Call("bachelier_greeks", locals())
    values = call.run(lambda rows, out: rows.greeks(out), width=len(Greeks._fields))
    columns = {name: values[..., i] for i, name in enumerate(Greeks._fields)}
    table = call.table(columns)
    return Greeks(*map(call.shaped, columns.values())) if table is None else table


def black_to_normal_vol(
    vol: ArrayLike, fwd: ArrayLike, strike: ArrayLike, t: ArrayLike, shift: ArrayLike = 0.0
) -> Any:
    """Returns the normal vol that gives the same price as a (shifted) Black vol."""
    call = Call("black_to_normal_vol", locals())
    return call.numbers(lambda rows, out: rows.blackToNormalVols(out))


def normal_to_black_vol(
    vol: ArrayLike, fwd: ArrayLike, strike: ArrayLike, t: ArrayLike, shift: ArrayLike = 0.0
) -> Any:
    """Returns the (shifted) Black vol with the price of a normal vol, or NaN if there is none."""
    call = Call("normal_to_black_vol", locals())
    return call.numbers(lambda rows, out: rows.blackVols(out, False))


def black_vol(
    price: ArrayLike,
    fwd: ArrayLike,
    strike: ArrayLike,
    t: ArrayLike,
    option_type: ArrayLike = "call",
    discount: ArrayLike = 1.0,
    shift: ArrayLike = 0.0,
) -> Any:
    """Returns the implied (shifted) Black vol of a price, or NaN if there is none."""
    return Call("black_vol", locals()).numbers(lambda rows, out: rows.blackVols(out, True))


def _solver(name: str) -> Any:
    if not isinstance(name, str):
        raise TypeError(f"solver must be one name, not a {type(name).__name__}.")
    solvers = java_class("Solver")
    try:
        return solvers.named(name)
    except java_class("IllegalArgumentException", "java.lang") as error:
        is_exercise = java_class("internal.conventions.Exercise").parse(name) is not None
        suggestion = f" Or write exercise={name!r}." if is_exercise else ""
        raise ValueError(f"{error.args[0]}{suggestion}") from None
