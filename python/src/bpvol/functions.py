"""The SQL functions for DataFrames. They are called by name, so they work over Spark Connect.

An argument is a Column, a column's name, or a constant. A string is a constant only where it can
be nothing else: "put" as an option type, "3M" or "2020-04-21" as a date, a day count, a solver.
"""

from datetime import date
from decimal import Decimal

from pyspark.sql import Column

from bpvol._call import call

__all__ = [
    "bachelier_greeks",
    "bachelier_price",
    "black_to_normal_vol",
    "bp_vol",
    "bp_vol_status",
    "normal_to_black_vol",
    "normal_vol",
    "parity_forward",
    "parse_ticks",
    "sabr_fit",
    "sabr_normal_vol",
    "smile_arbitrage",
    "year_fraction",
]

_Value = Column | str | float | Decimal


def bp_vol(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    solver: str = "fast",
) -> Column:
    """The implied normal vol of a decimal rate, in basis points; NULL where there is none."""
    return call("bp_vol", locals())


def normal_vol(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    solver: str = "fast",
) -> Column:
    """The implied normal vol, in the forward's units; NULL where there is none."""
    return call("normal_vol", locals())


def bp_vol_status(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
) -> Column:
    """Why a quote has a vol, or has none."""
    return call("bp_vol_status", locals())


def bachelier_price(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
) -> Column:
    """The price at a normal vol."""
    return call("bachelier_price", locals())


def bachelier_greeks(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
) -> Column:
    """A struct of delta, gamma, vega, theta, vanna and volga."""
    return call("bachelier_greeks", locals())


def black_to_normal_vol(
    vol: _Value, fwd: _Value, strike: _Value, t: _Value, shift: _Value = 0.0
) -> Column:
    """The normal vol with the same price as a (shifted) Black vol."""
    return call("black_to_normal_vol", locals())


def normal_to_black_vol(
    vol: _Value, fwd: _Value, strike: _Value, t: _Value, shift: _Value = 0.0
) -> Column:
    """The (shifted) Black vol with the same price as a normal vol; NULL where there is none."""
    return call("normal_to_black_vol", locals())


def year_fraction(
    as_of: Column | str | date, expiry: Column | str | date, day_count: Column | str = "ACT/365F"
) -> Column:
    """The years from as_of to an expiry, which may be a tenor such as "3M"."""
    return call("year_fraction", locals())


def parse_ticks(text: Column | str, denominator: _Value) -> Column:
    """An exchange's price in points and ticks, as a number."""
    return call("parse_ticks", locals())


def parity_forward(
    price: _Value, strike: _Value, option_type: _Value, discount: _Value | None = None
) -> Column:
    """Aggregate: a struct of fwd, discount and pairs, from put-call parity."""
    return call("parity_forward", locals())


def smile_arbitrage(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    tolerance: _Value = 0.0,
) -> Column:
    """Aggregate: an array of structs of kind, strike and size."""
    return call("smile_arbitrage", locals())


def sabr_fit(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    beta: _Value = 0.0,
    shift: _Value = 0.0,
    weight: _Value = 1.0,
) -> Column:
    """Aggregate: a struct of alpha, beta, rho, nu, shift, rmse and points."""
    return call("sabr_fit", locals())


def sabr_normal_vol(
    fwd: _Value,
    strike: _Value,
    t: _Value,
    alpha: _Value,
    beta: _Value,
    rho: _Value,
    nu: _Value,
    shift: _Value = 0.0,
) -> Column:
    """Hagan's normal vol in the SABR model."""
    return call("sabr_normal_vol", locals())
