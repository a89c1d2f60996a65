"""SABR and swaps against other libraries."""

import itertools
import math

import pyfeng
import pytest
import QuantLib as ql

from bpvol import functions as bf

NAMES = ["fwd", "strike", "t", "alpha", "beta", "rho", "nu"]


def ours(spark, cases):
    vols = spark.createDataFrame(cases, NAMES).select(bf.sabr_normal_vol(*NAMES))
    return [row[0] for row in vols.collect()]


def test_beta_zero_is_pyfengs_normal_sabr(spark):
    grid = ([-0.004], [-0.05, -0.0041, -0.004, 0.0, 0.08], [0.1, 20.0], [0.007], [0.0])
    cases = list(itertools.product(*grid, [-0.95, 0.0, 0.6], [0.05, 0.6]))
    theirs = [
        float(pyfeng.SabrNormVolApprox(alpha, vov=nu, rho=rho).vol_for_price(strike, fwd, t))
        for fwd, strike, t, alpha, _, rho, nu in cases
    ]
    assert ours(spark, cases) == pytest.approx(theirs, rel=1e-12, abs=0)


def quantlibs_form_over_ours(fwd, strike, alpha, beta, rho, nu):
    """QuantLib has mid * log where we have fwd - strike in z, and cuts two sinh series short."""
    log, mid = math.log(fwd / strike), math.sqrt(fwd * strike)
    if log == 0:
        return 1

    def shape(distance):
        z = nu / alpha * distance / mid**beta
        return z / math.log((math.sqrt(1 - 2 * rho * z + z * z) + z - rho) / (1 - rho))

    def cut(x):
        return (1 + x**2 / 6 + x**4 / 120) / (math.sinh(x) / x) if x else 1

    return shape(mid * log) / shape(fwd - strike) * cut(log / 2) / cut((1 - beta) * log / 2)


def test_every_beta_is_quantlibs_but_for_its_expansions_in_the_log_strike(spark):
    grid = itertools.product((0.015, 0.03, 0.033, 0.08), (0.0, 0.25, 0.5, 1.0))
    cases = [(0.03, strike, 5.0, 0.008 / 0.03**beta, beta, -0.3, 0.4) for strike, beta in grid]
    theirs = [
        ql.sabrVolatility(k, fwd, t, alpha, beta, nu, rho, ql.Normal)
        / quantlibs_form_over_ours(fwd, k, alpha, beta, rho, nu)
        for fwd, k, t, alpha, beta, rho, nu in cases
    ]
    assert ours(spark, cases) == pytest.approx(theirs, rel=1e-12, abs=0)


def test_swaps_with_stubs_and_month_ends_agree_with_quantlib(spark):
    today, target, roll = ql.Date(15, 1, 2025), ql.TARGET(), ql.ModifiedFollowing
    ql.Settings.instance().evaluationDate = today
    dates = [today + 200 * i for i in range(40)]
    factors = [0.98**i - 0.002 * (i % 3) for i in range(40)]
    curve = ql.YieldTermStructureHandle(ql.DiscountCurve(dates, factors, ql.Actual365Fixed()))
    trades = []
    for day in range(1, 1500):
        tenor = ["5M", "18M", "1Y", "3W", "7Y", "31M"][day % 6]
        start = target.advance(target.adjust(today + day, roll), 2, ql.Days)
        ends = (start, start + ql.Period(tenor))
        rules = (target, roll, roll, ql.DateGeneration.Backward, False)
        fixed = ql.Schedule(*ends, ql.Period("1Y"), *rules)
        swap = ql.OvernightIndexedSwap(
            ql.Swap.Payer, 1, fixed, 0, ql.Actual360(), ql.Estr(curve), 0, 1, roll, target
        )
        swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
        trades.append(((today + day).ISO(), tenor, swap.fairRate(), -1e4 * swap.fixedLegBPS()))
    pillars = spark.createDataFrame(zip([d.ISO() for d in dates], factors, strict=True), ["d", "p"])
    rows = spark.createDataFrame(trades, ["expiry", "tenor", "fwd", "annuity"]).crossJoin(
        pillars.select(bf.discount_curve("d", "p").alias("curve"))
    )
    swap = bf.swap_forward("curve", "expiry", "tenor", "EUR-ESTR").alias("ours")
    for row in rows.select("fwd", "annuity", swap).collect():
        assert row.ours[:2] == pytest.approx(row[:2], abs=1e-12)
