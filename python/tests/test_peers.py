"""SABR against two other libraries."""

import itertools

import pyfeng
import pytest
import QuantLib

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
    assert ours(spark, cases) == pytest.approx(theirs, rel=1e-12)


@pytest.mark.parametrize(("strike", "limit"), [(0.03, 1e-14), (0.033, 1e-10), (0.015, 1e-6)])
def test_other_betas_are_quantlibs_but_for_its_truncated_series(spark, strike, limit):
    """QuantLib cuts sinh(x) / x after x^4, with x = ln(fwd / strike) / 2. That drops x^6 / 5040."""
    betas = (0.0, 0.25, 0.5, 1.0)
    cases = [(0.03, strike, 5.0, 0.008 / 0.03**beta, beta, -0.3, 0.4) for beta in betas]
    theirs = [
        QuantLib.sabrVolatility(k, fwd, t, alpha, beta, nu, rho, QuantLib.Normal)
        for fwd, k, t, alpha, beta, rho, nu in cases
    ]
    assert ours(spark, cases) == pytest.approx(theirs, rel=limit)
