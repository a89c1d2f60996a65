# Written by scripts/write-wrappers from SqlFunction. Change that list, not this file.
"""The SQL functions for DataFrames. They are called by name, so they work over Spark Connect.

An argument is a Column, a column's name, or a constant. A string is a constant only where it can
be nothing else: "put" as an option type, "3M" or "2020-04-21" as a date, a day count, a solver,
"american" or "a" as an exercise, a tenor, a convention, "vega" as a weight, "OZNF26" as a symbol.
"""

from datetime import date
from decimal import Decimal

from pyspark.sql import Column

from bpvol._call import call

__all__ = [
    "bachelier_greeks",
    "bachelier_price",
    "black_to_normal_vol",
    "black_vol",
    "bp_vol",
    "bp_vol_status",
    "calendar_arbitrage",
    "cap_price",
    "cap_vol",
    "caplet_vols",
    "caplets",
    "cash_annuity",
    "cube_greeks",
    "cube_offset",
    "cube_probability",
    "cube_vol",
    "cube_weights",
    "discount_curve",
    "discount_factor",
    "model_free_vol",
    "normal_to_black_vol",
    "normal_vol",
    "option_contract",
    "par_curve",
    "parity_forward",
    "parse_ticks",
    "sabr_fit",
    "sabr_normal_vol",
    "smile_arbitrage",
    "swap_forward",
    "vol_cube",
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
    exercise: Column | str = "european",
) -> Column:
    """The implied normal vol of a decimal rate, annualised, in basis points. It equals
    10,000 times normal_vol.

    Args:
        price: the premium, in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        solver: a constant: fast, precise, or a published method such as lfk2026c
        exercise: european, or american for an option on a future
    """
    return call("bp_vol", locals())


def normal_vol(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    solver: str = "fast",
    exercise: Column | str = "european",
) -> Column:
    """The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic
    value, and NULL where bp_vol_status gives a reason.

    Args:
        price: the premium, in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        solver: a constant: fast, precise, or a published method such as lfk2026c
        exercise: european, or american for an option on a future
    """
    return call("normal_vol", locals())


def bp_vol_status(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    exercise: Column | str = "european",
) -> Column:
    """The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why
    there is no vol: below_intrinsic, expired, bad_discount, unknown_option_type,
    unknown_exercise, not_finite, missing.

    Args:
        price: the premium, in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        exercise: european, or american for an option on a future
    """
    return call("bp_vol_status", locals())


def bachelier_price(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    exercise: Column | str = "european",
) -> Column:
    """The price at a normal vol, in the forward's units.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        exercise: european, or american for an option on a future
    """
    return call("bachelier_price", locals())


def bachelier_greeks(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    exercise: Column | str = "european",
) -> Column:
    """A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per
    unit of vol, and theta is per year.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        exercise: european, or american for an option on a future
    """
    return call("bachelier_greeks", locals())


def black_to_normal_vol(
    vol: _Value, fwd: _Value, strike: _Value, t: _Value, shift: _Value = 0.0
) -> Column:
    """The normal vol with the same price as a (shifted) Black vol, where 0.2 is 20%.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        shift: what is added to the forward and the strike
    """
    return call("black_to_normal_vol", locals())


def normal_to_black_vol(
    vol: _Value, fwd: _Value, strike: _Value, t: _Value, shift: _Value = 0.0
) -> Column:
    """The (shifted) Black vol with the same price as a normal vol, where 0.2 is 20%. It is
    NULL if there is none.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        shift: what is added to the forward and the strike
    """
    return call("normal_to_black_vol", locals())


def year_fraction(
    as_of: Column | str | date, expiry: Column | str | date, day_count: Column | str = "ACT/365F"
) -> Column:
    """The years from as_of to expiry. A tenor is added by the calendar.

    Args:
        as_of: the valuation date, as a date or a timestamp
        expiry: a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
        day_count: one of ACT/365F, ACT/360, ACT/ACT, 30/360, 30E/360
    """
    return call("year_fraction", locals())


def parse_ticks(text: Column | str, denominator: _Value) -> Column:
    """An exchange's price in points and ticks, as a number; NULL for text that is no price.

    Args:
        text: a price such as 29'2 or 1-23, with or without a trailing A, B or S
        denominator: the number of ticks in a point: 8, 32, 64, ...
    """
    return call("parse_ticks", locals())


def black_vol(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    shift: _Value = 0.0,
) -> Column:
    """The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is
    none.

    Args:
        price: the premium, in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        shift: what is added to the forward and the strike
    """
    return call("black_vol", locals())


def discount_curve(date: Column | str | date, discount: _Value) -> Column:
    """Aggregate: a curve from its dates and discount factors. Its status is ok, or says why
    it cannot be used.

    Args:
        date: a date, from the curve's valuation date on
        discount: the discount factor or the annuity that the price includes
    """
    return call("discount_curve", locals())


def par_curve(
    rate: _Value,
    as_of: Column | str | date,
    tenor: _Value,
    convention: Column | str,
    curve: Column | str | None = None,
) -> Column:
    """Aggregate: the curve that reprices par swap quotes. If a curve is given, it discounts
    the swaps, and the result is their projection curve.

    Args:
        rate: the swap's par rate, as a decimal
        as_of: the valuation date, as a date or a timestamp
        tenor: the length of the swap or cap, such as 10Y, or its years
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        curve: the discount curve, from discount_curve or par_curve
    """
    return call("par_curve", locals())


def discount_factor(curve: Column | str, date: Column | str | date) -> Column:
    """A curve's discount factor to a date; NULL before the curve's valuation date.

    Args:
        curve: the discount curve, from discount_curve or par_curve
        date: a date, from the curve's valuation date on
    """
    return call("discount_factor", locals())


def swap_forward(
    curve: Column | str,
    expiry: Column | str | date,
    tenor: _Value | date,
    convention: Column | str,
    projection: Column | str | None = None,
    start: Column | str | date | None = None,
) -> Column:
    """A struct of a swaption's forward rate as a decimal, its annuity per unit notional, its
    years to expiry, and its swap's dates.

    Args:
        curve: the discount curve, from discount_curve or par_curve
        expiry: a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
        tenor: the length of the swap, such as 10Y, or its years, or its end date
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        projection: the curve of the floating rate, if that is not the discount curve
        start: for a midcurve, the swap's start: a date, or a tenor after the usual start
    """
    return call("swap_forward", locals())


def cap_vol(
    price: _Value,
    curve: Column | str,
    tenor: _Value,
    strike: _Value,
    convention: Column | str,
    option_type: _Value = "call",
    projection: Column | str | None = None,
) -> Column:
    """The flat normal vol of a cap or floor, from its price per unit notional. It is a
    decimal, and 0 at intrinsic value.

    Args:
        price: the premium, in the forward's units
        curve: the discount curve, from discount_curve or par_curve
        tenor: the length of the swap or cap, such as 10Y, or its years
        strike: the strike, in the forward's units
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        projection: the curve of the floating rate, if that is not the discount curve
    """
    return call("cap_vol", locals())


def cap_price(
    vol: _Value,
    curve: Column | str,
    tenor: _Value,
    strike: _Value,
    convention: Column | str,
    option_type: _Value = "call",
    projection: Column | str | None = None,
) -> Column:
    """The price of a cap or floor per unit notional, at a flat normal vol.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        curve: the discount curve, from discount_curve or par_curve
        tenor: the length of the swap or cap, such as 10Y, or its years
        strike: the strike, in the forward's units
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        projection: the curve of the floating rate, if that is not the discount curve
    """
    return call("cap_price", locals())


def caplet_vols(
    vol: _Value,
    curve: Column | str,
    tenor: _Value,
    strike: _Value,
    convention: Column | str,
    projection: Column | str | None = None,
) -> Column:
    """Aggregate: the vol of the caplets that each tenor adds, from one strike's flat cap
    vols.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        curve: the discount curve, from discount_curve or par_curve
        tenor: the length of the swap or cap, such as 10Y, or its years
        strike: the strike, in the forward's units
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        projection: the curve of the floating rate, if that is not the discount curve
    """
    return call("caplet_vols", locals())


def cash_annuity(fwd: _Value, tenor: _Value, frequency: _Value = 1.0) -> Column:
    """The par-yield annuity of a cash-settled swaption.

    Args:
        fwd: the forward; a rate is a decimal, such as 0.031
        tenor: the length of the swap or cap, such as 10Y, or its years
        frequency: the number of payments a year
    """
    return call("cash_annuity", locals())


def parity_forward(
    price: _Value,
    strike: _Value,
    option_type: _Value,
    discount: _Value | None = None,
    exercise: Column | str = "european",
) -> Column:
    """Aggregate: the forward, and the discount unless it is given, from calls and puts at
    the same strikes.

    Args:
        price: the premium, in the forward's units
        strike: the strike, in the forward's units
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        exercise: european, or american for an option on a future
    """
    return call("parity_forward", locals())


def smile_arbitrage(
    price: _Value,
    fwd: _Value,
    strike: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    tolerance: _Value = 0.0,
    exercise: Column | str = "european",
) -> Column:
    """Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread,
    put_spread, butterfly, parity.

    Args:
        price: the premium, in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        tolerance: the largest arbitrage to ignore, in the prices' units, such as the tick of
            rounded prices
        exercise: european, or american for an option on a future
    """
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
    """Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        beta: SABR's exponent, from 0 (normal) to 1 (lognormal)
        shift: what is added to the forward and the strike
        weight: the weight of the row's squared residual, or 'vega' for its vega squared
    """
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
    """Hagan's normal vol in the (shifted) SABR model.

    Args:
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        alpha: SABR's initial vol
        beta: SABR's exponent, from 0 (normal) to 1 (lognormal)
        rho: SABR's correlation of forward and vol
        nu: SABR's vol of vol
        shift: what is added to the forward and the strike
    """
    return call("sabr_normal_vol", locals())


def vol_cube(
    vol: _Value,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    tenor: _Value | None = None,
    weight: _Value = 1.0,
) -> Column:
    """Aggregate: a surface of normal vols without butterfly arbitrage, or with tenor a cube.

    Args:
        vol: the annualised vol; a normal vol is in the forward's units
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
        weight: the weight of the row's squared residual, or 'vega' for its vega squared
    """
    return call("vol_cube", locals())


def cube_vol(cube: Column | str, offset: _Value, t: _Value, tenor: _Value | None = None) -> Column:
    """A cube's normal vol at strike = fwd + offset.

    Args:
        cube: the surface or cube, from vol_cube
        offset: the strike less the forward
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("cube_vol", locals())


def cube_offset(
    cube: Column | str, delta: _Value, t: _Value, tenor: _Value | None = None
) -> Column:
    """The offset in a cube whose Bachelier delta, at its own vol, is delta.

    Args:
        cube: the surface or cube, from vol_cube
        delta: the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("cube_offset", locals())


def cube_greeks(
    cube: Column | str,
    fwd: _Value,
    strike: _Value,
    t: _Value,
    option_type: _Value = "call",
    discount: _Value = 1.0,
    tenor: _Value | None = None,
) -> Column:
    """A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile
    moves with the forward. Vega is per unit of the option's own vol.

    Args:
        cube: the surface or cube, from vol_cube
        fwd: the forward; a rate is a decimal, such as 0.031
        strike: the strike, in the forward's units
        t: the time to expiry, in years
        option_type: call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
        discount: the discount factor or the annuity that the price includes
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("cube_greeks", locals())


def cube_weights(cube: Column | str, t: _Value, tenor: _Value | None = None) -> Column:
    """The derivatives of a cube's vol at the money by those of the quoted smiles around it.
    Times a vega, they are the bucketed vega.

    Args:
        cube: the surface or cube, from vol_cube
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("cube_weights", locals())


def cube_probability(
    cube: Column | str, offset: _Value, t: _Value, tenor: _Value | None = None
) -> Column:
    """The probability, as a cube implies it, that the underlying ends below fwd + offset.

    Args:
        cube: the surface or cube, from vol_cube
        offset: the strike less the forward
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("cube_probability", locals())


def model_free_vol(cube: Column | str, t: _Value, tenor: _Value | None = None) -> Column:
    """A struct of the annualised standard deviation that a cube's whole smile implies, and
    of those that count only its puts or its calls, twice.

    Args:
        cube: the surface or cube, from vol_cube
        t: the time to expiry, in years
        tenor: the underlying's length in years, or as 10Y; none for a surface
    """
    return call("model_free_vol", locals())


def calendar_arbitrage(cube: Column | str) -> Column:
    """For options on one underlying: the neighbouring expiries whose later option is the
    cheaper, with the offset and the size of the largest gap in price.

    Args:
        cube: the surface or cube, from vol_cube
    """
    return call("calendar_arbitrage", locals())


def caplets(
    curve: Column | str,
    start: Column | str | date,
    end: _Value | date,
    convention: Column | str,
    projection: Column | str | None = None,
) -> Column:
    """The periods of a forward or a seasoned cap that have not begun to fix, each with its
    forward rate, its years of variance and its annuity per unit notional.

    Args:
        curve: the discount curve, from discount_curve or par_curve
        start: the cap's start: a date, which may be past; a tenor after spot; or NULL for
            spot
        end: the cap's end: a date, or its length, such as 5Y
        convention: one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
            JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
            changes may follow, as in 'GBP-SONIA; payment_lag=2'
        projection: the curve of the floating rate, if that is not the discount curve
    """
    return call("caplets", locals())


def option_contract(symbol: Column | str, as_of: Column | str | date | None = None) -> Column:
    """A struct of a listed option's product, family, expiry, future, exercise style, tick
    and multiplier; NULL for an unknown symbol.

    Args:
        symbol: a product and a month, such as OZNF26; a year of one digit needs as_of
        as_of: the valuation date, as a date or a timestamp
    """
    return call("option_contract", locals())
