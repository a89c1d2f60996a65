"""Building and querying a swaption cube, and marking a book on it, against QuantLib, on one core.

bpvol's times are whole queries' on Parquet. QuantLib is called from Python, a vol at a time.
"""

import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
import pyfeng
import QuantLib as ql
import ratios
from numpy.typing import NDArray
from pyspark.sql import SparkSession

import bpvol

Vols = NDArray[np.float64]

TODAY = ql.Date(15, 1, 2025)
EXPIRIES = [ql.Period(months, ql.Months) for months in (3, 6, 12, 24, 36, 60, 84, 120, 180, 240)]
TENORS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30]
OFFSETS = [bp / 1e4 for bp in (-200, -100, -50, -25, 0, 25, 50, 100, 200)]
GRID = [step * 5e-4 for step in range(-70, 71)]
DAYS, QUERIES, PEER_QUERIES = (20, 250), 4_000_000, 2000
PEER_TRADES = 10_000
CALENDAR, ROLL, YEARS = ql.TARGET(), ql.ModifiedFollowing, ql.Actual365Fixed()
TIMES = [YEARS.yearFraction(TODAY, CALENDAR.advance(TODAY, p, ROLL)) for p in EXPIRIES]
SMILES = list(product(TIMES, TENORS))


def market() -> Vols:
    """Normal SABR with 1% of noise, by smile and offset."""
    smiles = [
        pyfeng.SabrNormVolApprox(
            0.007 + 0.004 * np.exp(-t / 6 - tenor / 12), vov=0.7 / np.sqrt(0.6 + t), rho=0.2
        ).vol_for_price(np.array(OFFSETS), 0.0, t)
        for t, tenor in SMILES
    ]
    return np.random.default_rng(1).normal(smiles, 0.01 * np.array(smiles))


def seconds(work: Callable[[], object], rounds: int = 5) -> float:
    times = []
    for _ in range(rounds):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times[rounds // 3 :])


def report(name: str, build: float, query: float, at_quotes: Vols, on_grid: Vols) -> None:
    """The vols are by smile, at OFFSETS and on GRID."""
    times = np.array([[t] for t, _ in SMILES])
    calls = pyfeng.Norm(np.maximum(on_grid, 1e-12), is_fwd=True).price(np.array(GRID), 0.0, times)
    butterflies = (np.diff(calls, 2) < -1e-12).any(axis=1).sum()
    residuals = 1e4 * np.abs(at_quotes - market())
    print(
        f"| {name} | {1e3 * build:,.0f} | {1e9 * query:,.0f} "
        f"| {np.sqrt(np.mean(residuals**2)):.2f}, {residuals.max():.1f} | {butterflies} |",
        flush=True,
    )


def quantlib_cube(vols: Vols, is_sabr: bool) -> ql.SwaptionVolatilityCube:
    tenors = [ql.Period(years, ql.Years) for years in TENORS]
    money = vols[:, OFFSETS.index(0)]
    matrix = ql.Matrix(money.reshape(len(EXPIRIES), -1).tolist())
    atm = ql.SwaptionVolatilityMatrix(
        CALENDAR, ROLL, EXPIRIES, tenors, matrix, YEARS, True, ql.Normal
    )
    curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.04, YEARS))
    indexes = [ql.EuriborSwapIsdaFixA(period, curve) for period in (tenors[1], tenors[0])]

    def handles(rows: Iterable[Iterable[float]]) -> list[list[ql.QuoteHandle]]:
        return [[ql.makeQuoteHandle(float(value)) for value in row] for row in rows]

    spreads = handles(vols - money[:, None])
    common = (ql.SwaptionVolatilityStructureHandle(atm), EXPIRIES, tenors, OFFSETS, spreads)
    if is_sabr:
        guesses, fixed = handles([vol, 0, 0.4, 0] for vol in money), [False, True, False, False]
        # It must accept the first fit, or it would try fifty starts on each noisy smile.
        tolerances = (None, 0.01, None, 0.01)
        cube = ql.SabrSwaptionVolatilityCube(
            *common, *indexes, False, guesses, fixed, False, *tolerances
        )
    else:
        cube = ql.InterpolatedSwaptionVolatilityCube(*common, *indexes, False)
    cube.volatility(1.0, 5.0, 0.04, True)  # It is built at its first use.
    return cube


def quantlib(name: str, is_sabr: bool) -> None:
    vols = market()
    build = seconds(lambda: quantlib_cube(vols, is_sabr))
    cube = quantlib_cube(vols, is_sabr)
    random = np.random.default_rng(2)
    points = random.uniform((0.25, 1, 0.02), (20, 30, 0.06), (PEER_QUERIES, 3)).tolist()
    query = seconds(lambda: [cube.volatility(*point, True) for point in points], 3) / len(points)
    periods = product(EXPIRIES, TENORS)
    sections = [cube.smileSection(p, ql.Period(years, ql.Years), True) for p, years in periods]

    def at(offsets: list[float]) -> Vols:
        return np.array([[s.volatility(s.atmLevel() + k) for k in offsets] for s in sections])

    report(name, build, query, at(OFFSETS), at(GRID))


def ours(spark: SparkSession, work: str, days: int) -> None:
    rows = [(day, *smile, k) for day in range(days) for smile in SMILES for k in OFFSETS]
    quotes = pd.DataFrame(rows, columns=["day", "t", "tenor", "offset"])
    quotes.assign(vol=np.tile(market().ravel(), days)).to_parquet(f"{work}/quotes")
    points = ("0.04 * rand(1) - 0.02 offset", "0.25 + 19.75 * rand(2) t", "1 + 29 * rand(3) tenor")
    spark.range(QUERIES).selectExpr("0L day", *points).write.parquet(f"{work}/points")
    cubes = spark.sql(
        f"SELECT day, vol_cube(vol, 0, offset, t, tenor) cube FROM parquet.`{work}/quotes` "
        "GROUP BY day"
    )
    build = seconds(lambda: cubes.write.parquet(f"{work}/cubes", "overwrite")) / days
    joined = f"JOIN parquet.`{work}/cubes` USING (day)"
    mean = f"SELECT avg(cube_vol(cube, offset, t, tenor)) FROM parquet.`{work}/points` {joined}"
    query = seconds(lambda: spark.sql(mean).collect()) / QUERIES

    def at(offsets: list[float]) -> Vols:
        grid = pd.DataFrame(
            [(0, t, n, k) for t, n in SMILES for k in offsets], None, quotes.columns
        )
        select = f"SELECT cube_vol(cube, offset, t, tenor) FROM {{grid}} {joined}"
        vols = spark.sql(
            f"{select} ORDER BY t, tenor, offset", grid=spark.createDataFrame(grid)
        ).collect()
        return np.reshape(vols, (len(SMILES), -1))

    report(f"bpvol, {days} days in one query", build, query, at(OFFSETS), at(GRID))


def query_seconds(spark: SparkSession, sql: str) -> float:
    return seconds(lambda: spark.sql(sql).collect(), 1)


def risk(spark: SparkSession, work: str) -> None:
    """Times each function against cube_vol, and then a book's marks with their bucketed vega."""
    book = f"parquet.`{work}/points` JOIN parquet.`{work}/cubes` USING (day)"
    greeks = "cube_greeks(cube, 0, offset, t, 'payer', 1, tenor)"
    calls = {
        "cube_greeks": f"{greeks}.gamma",
        "cube_probability": "cube_probability(cube, offset, t, tenor)",
    }
    time_of = partial(partial, query_seconds, spark)
    baseline = time_of(f"SELECT avg(cube_vol(cube, offset, t, tenor)) FROM {book}")
    comparisons = {
        name: ratios.Comparison(2, time_of(f"SELECT avg({call}) FROM {book}"), baseline)
        for name, call in calls.items()
    }
    buckets = f"""SELECT w.t, w.tenor, sum(mark.price * w.weight), sum(mark.vega * w.weight)
                  FROM (SELECT {greeks} mark, cube_weights(cube, t, tenor) weights FROM {book})
                  LATERAL VIEW inline(weights) w GROUP BY ALL"""
    trade = seconds(lambda: spark.sql(buckets).collect(), 3) / QUERIES
    peer = seconds(quantlib_buckets, 1) / PEER_TRADES
    print(
        f"\nA mark with its bucketed vega: {1e6 * trade:.1f} µs, and QuantLib {1e6 * peer:,.0f}.\n"
    )
    ratios.report("function", comparisons, QUERIES, 3)


def quantlib_buckets() -> Vols:
    """Bumps each smile of the SABR cube in turn, and prices the book again."""
    random = np.random.default_rng(2)
    trades = random.uniform((0.25, 1, 0.02), (20, 30, 0.06), (PEER_TRADES, 3)).tolist()
    vols = market()

    def value(bumped: int | None) -> float:
        cube = quantlib_cube(vols + 1e-4 * (np.arange(len(SMILES)) == bumped)[:, None], True)
        deviations = ((k, cube.volatility(t, n, k, True) * t**0.5) for t, n, k in trades)
        return float(sum(ql.bachelierBlackFormula(1, k, 0.04, each) for k, each in deviations))

    unbumped = value(None)
    return np.array([value(smile) - unbumped for smile in range(len(SMILES))])


def main(work: str) -> None:
    ql.Settings.instance().evaluationDate = TODAY
    settings = {"spark.master": "local[1]", "spark.driver.host": "127.0.0.1"}
    spark = bpvol.session(settings | {"spark.ui.showConsoleProgress": "false"})
    print("| | ms a cube | ns a vol | residual, bp: rms, worst | smiles with butterflies |")
    print("|---|---|---|---|---|")
    for days in DAYS:
        os.mkdir(f"{work}/{days}")
        ours(spark, f"{work}/{days}", days)
    quantlib("QuantLib, interpolated", False)
    quantlib("QuantLib, SABR", True)
    risk(spark, f"{work}/{DAYS[0]}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
