"""The functions themselves, with SQL's arguments and SQL's bits."""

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
    """The implied normal vol of a decimal rate, in basis points: 1e4 * normal_vol."""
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
    """The implied normal vol, in the forward's units.

    It is 0 at intrinsic value, and NaN where bp_vol_status gives a reason. `t` is in years, and
    `discount` is a discount factor or an annuity. The arguments broadcast, and the result is a
    number, an array or a series, as they are.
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
    """ok, at_intrinsic, or why there is no vol. None is missing, and NaN is not_finite."""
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
    """The price at a normal vol."""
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
    """delta, gamma, vega, theta, vanna and volga: a named tuple, or for series a DataFrame."""
    call = Call("bachelier_greeks", locals())
    values = call.run(lambda rows, out: rows.greeks(out), width=len(Greeks._fields))
    columns = {name: values[..., i] for i, name in enumerate(Greeks._fields)}
    table = call.table(columns)
    return Greeks(*map(call.shaped, columns.values())) if table is None else table


def black_to_normal_vol(
    vol: ArrayLike, fwd: ArrayLike, strike: ArrayLike, t: ArrayLike, shift: ArrayLike = 0.0
) -> Any:
    """The normal vol with the same price as a (shifted) Black vol."""
    call = Call("black_to_normal_vol", locals())
    return call.numbers(lambda rows, out: rows.blackToNormalVols(out))


def normal_to_black_vol(
    vol: ArrayLike, fwd: ArrayLike, strike: ArrayLike, t: ArrayLike, shift: ArrayLike = 0.0
) -> Any:
    """The (shifted) Black vol with the same price as a normal vol; NaN where there is none."""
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
    """The implied (shifted) Black vol of a price; NaN where there is none."""
    return Call("black_vol", locals()).numbers(lambda rows, out: rows.blackVols(out, True))


def _solver(name: str) -> Any:
    if not isinstance(name, str):
        raise TypeError(f"solver must be one name, not a {type(name).__name__}.")
    solvers = java_class("Solver")
    try:
        return solvers.named(name)
    except java_class("IllegalArgumentException", "java.lang") as error:
        is_exercise = java_class("internal.conventions.Exercise").parse(name) is not None
        cure = f" Or write exercise={name!r}." if is_exercise else ""
        raise ValueError(f"{error.args[0]}{cure}") from None
