"""SABR fits against a general optimiser, and a real cube against its butterflies."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import CubicSpline
from scipy.optimize import least_squares
from scipy.stats import norm

MARKET = Path(__file__).parents[3] / "shared/market"
YEARS = {"M": 1 / 12, "Y": 1}

needs_market = pytest.mark.skipif(not MARKET.is_dir(), reason=f"{MARKET} is absent")


def sabr(alpha, rho, nu, offset, t):
    """Hagan's normal vol at beta 0."""
    z = -nu / alpha * offset
    x = np.arcsinh((z - rho) / np.sqrt(1 - rho**2)) + np.arctanh(rho)
    ratio = np.divide(z, x, out=1 - rho * z / 2, where=abs(z) > 1e-7)
    return alpha * ratio * (1 + t * (2 - 3 * rho**2) * nu**2 / 24)


def least_rmse(smile):
    offset, vol, t = smile.offset.to_numpy(), smile.vol.to_numpy(), smile.t.iloc[0]
    level, root = np.median(vol), np.sqrt(t)

    def misses(p):
        return sabr(level * p[0], p[1], p[2] / root, offset, t) / level - vol / level

    bounds = ([1e-6, -0.9999, 0], [np.inf, 0.9999, np.inf])
    starts = [(0.8, rho, nu) for rho in (-0.9, -0.3, 0.3, 0.9) for nu in (0.1, 1, 4)]
    cost = min(least_squares(misses, start, bounds=bounds, max_nfev=60).cost for start in starts)
    return level * np.sqrt(2 * cost / len(vol))


def assert_no_start_does_better(spark, quotes):
    fits = spark.sql(
        "SELECT smile, sabr_fit(vol, 0, offset, t).rmse FROM {quotes} GROUP BY smile",
        quotes=spark.createDataFrame(quotes),
    )
    ours = dict(map(tuple, fits.collect()))
    assert len(ours) >= 10
    for name, smile in quotes.groupby("smile"):
        assert ours[name] <= 1.0001 * least_rmse(smile), name


def noisy_smiles(count):
    random = np.random.default_rng(1)
    smiles = []
    for name in range(count):
        t = random.choice([0.1, 1, 5, 20])
        offset = 0.008 * np.sqrt(t) * random.uniform(-3, 3, random.integers(4, 16))
        rho, nu = random.uniform(-0.9, 0.9), random.uniform(0, 1.2) / np.sqrt(t)
        noise = np.exp(random.normal(0, random.choice([0.005, 0.03, 0.1]), len(offset)))
        vol = sabr(0.008, rho, nu, offset, t) * noise
        smiles.append(pd.DataFrame({"smile": name, "offset": offset, "t": t, "vol": vol}))
    return pd.concat(smiles)


def swaption_cube():
    rows = [
        (f"{expiry} {tenor}", int(bp) / 1e4, int(expiry[:-1]) * YEARS[expiry[-1]], tenor, vol / 1e4)
        for bp, table in json.loads((MARKET / "volcube_2024-03-15.json").read_text()).items()
        for line in table
        for expiry in [line.pop("Option Tenor")]
        for tenor, vol in line.items()
    ]
    return pd.DataFrame(rows, columns=["smile", "offset", "t", "tenor", "vol"])


def oil_smiles(spark):
    """Out-of-the-money settlements, wings at the minimum tick included."""
    sides = [
        pd.read_csv(MARKET / f"wti_202006{side}.csv", index_col=0)
        .rename_axis("smile")
        .reset_index()
        .melt("smile", var_name="strike", value_name="price")
        .assign(side=side)
        for side in ("call", "put")
    ]
    prices = pd.concat(sides, ignore_index=True).dropna().astype({"strike": float})
    return spark.sql(
        """SELECT smile, strike - fwd AS offset, normal_vol(price, fwd, strike, t, side) AS vol,
                  t FROM {prices} JOIN (
             SELECT smile, parity_forward(price, strike, side).fwd AS fwd,
                    year_fraction(string(smile), '2020-05-14') AS t FROM {prices} GROUP BY smile)
           USING (smile) WHERE t > 0 AND (side = 'call') = (strike > fwd)""",
        prices=spark.createDataFrame(prices),
    ).where("vol > 0")


def test_sabr_fit_is_the_optimum_on_noisy_smiles(spark):
    assert_no_start_does_better(spark, noisy_smiles(20))


@needs_market
def test_sabr_fit_is_the_optimum_on_real_smiles(spark):
    swaptions, oil = swaption_cube().query("t != 0.75"), oil_smiles(spark).toPandas()
    for quotes, step in ((swaptions, 23), (oil, 9)):
        assert_no_start_does_better(spark, quotes[quotes.smile.isin(quotes.smile.unique()[::step])])


@needs_market
def test_vega_weights_keep_minimum_ticks_from_ruling_the_fit(spark):
    misses = spark.sql(
        """SELECT median(abs(sabr_normal_vol(0, k, t, fit.alpha, 0, fit.rho, fit.nu) / vol - 1))
           FROM (SELECT t, min_by(offset, abs(offset)) AS k, min_by(vol, abs(offset)) AS vol,
                        sabr_fit(vol, 0, offset, t, weight => 'vega') AS fit
                 FROM {quotes} GROUP BY t)""",
        quotes=oil_smiles(spark),
    )
    assert misses.head()[0] < 0.0125


def least_butterfly(offset, vol, t):
    deviation = vol * np.sqrt(t)
    calls = deviation * norm.pdf(offset / deviation) - offset * norm.sf(offset / deviation)
    return np.diff(calls, 2).min()


@needs_market
def test_a_real_cube_has_no_butterfly_where_a_spline_has(spark):
    quotes = swaption_cube()
    smiles = spark.sql(
        """SELECT t, transform(sequence(-70, 70), i -> cube_vol(cube, i * 5e-4, t, tenor)) AS vols
           FROM (SELECT vol_cube(vol, 0, offset, t, tenor) AS cube FROM {quotes}),
                (SELECT DISTINCT t FROM {quotes} UNION VALUES 0.01, 0.4, 2.5, 17, 50),
                (SELECT DISTINCT tenor FROM {quotes} UNION VALUES '6M', '12Y', '50Y')""",
        quotes=spark.createDataFrame(quotes),
    ).collect()
    grid = np.arange(-70, 71) * 5e-4
    assert len(smiles) == 23 * 17
    for t, vols in smiles:
        assert min(vols) > 0
        assert least_butterfly(grid, np.array(vols), t) > -1e-16
    smile = quotes[quotes.smile == "1Y 10Y"].sort_values("offset")
    inside = grid[abs(grid) <= 0.02]
    assert least_butterfly(inside, CubicSpline(smile.offset, smile.vol)(inside), 1) < -1e-6
