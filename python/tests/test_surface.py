"""Surfaces, from prices that are made here from a known smile."""

from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.optimize import brentq
from scipy.stats import norm

import bpvol

ROOT = Path(__file__).parents[2]
DAY = pd.Timestamp("2025-03-03")
MONTHS = {"1M": 1, "3M": 3, "6M": 6, "1Y": 12}
MEASURES = ["atm", "rr10", "bf10", "rr25", "bf25"]

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def sabr(offset, t, alpha, rho, nu):
    """Hagan's normal vol at beta 0."""
    z = -nu * (offset + 1e-7 * alpha) / alpha
    x = np.log((np.sqrt(1 - 2 * rho * z + z * z) + z - rho) / (1 - rho))
    return alpha * z / x * (1 + (2 - 3 * rho * rho) * nu * nu * t / 24)


def known(t, alpha, rho):
    """A smile that is the same at each delta for every expiry, so that interpolation is exact."""
    return lambda offset: sabr(offset, t, alpha, rho, 0.45 / np.sqrt(t))


def measures(smile, t):
    def at(delta):
        d, reach = norm.isf(delta), 20 * smile(0) * np.sqrt(t)
        return smile(brentq(lambda k: k - d * smile(k) * np.sqrt(t), -reach, reach))

    wings = [(at(delta), at(1 - delta)) for delta in (0.1, 0.25)]
    return [smile(0)] + [x for c, p in wings for x in (c - p, (c + p) / 2 - smile(0))]


def chain(days, fwd=70.13, alpha=20.0, rho=-0.2, tick=0.01, step=0.5, width=4.0, day=DAY):
    parts = []
    for count in days:
        t = count / 365
        reach = width * alpha * np.sqrt(t)
        strikes = step * np.arange(np.ceil((fwd - reach) / step), (fwd + reach) / step)
        deviation = known(t, alpha, rho)(strikes - fwd) * np.sqrt(t)
        for sign, kind in ((1, "call"), (-1, "put")):
            d = sign * (fwd - strikes) / deviation
            price = np.exp(-0.04 * t) * deviation * (d * norm.cdf(d) + norm.pdf(d))
            expiry = day + pd.Timedelta(days=count)
            quotes = {"date": day, "expiry": expiry, "type": kind, "strike": strikes}
            parts.append(pd.DataFrame(quotes | {"price": (tick * np.round(price / tick)).round(8)}))
    return pd.concat(parts, ignore_index=True)


def errors(table, alphas, rhos):
    """Each row's errors, as shares of its vol."""
    found = []
    for row, alpha, rho in zip(table.itertuples(), alphas, rhos, strict=True):
        t = (row.as_of + pd.DateOffset(months=MONTHS[row.maturity]) - row.as_of).days / 365
        expected = np.array(measures(known(t, alpha, rho), t))
        found.append(np.abs([getattr(row, name) for name in MEASURES] - expected) / expected[0])
    return np.array(found)


def errors_of_a_month(fwd, alpha, tick, step):
    """Twenty days of five expiries, the first in 24 days."""
    random = np.random.default_rng(1)
    alphas, rhos = alpha * random.uniform(0.8, 1.3, 20), random.uniform(-0.4, 0.4, 20)
    days = pd.bdate_range(DAY, periods=20)
    quotes = pd.concat(
        chain([24, 52, 115, 206, 390], fwd + step * random.normal(), *smile, tick, step, day=day)
        for day, *smile in zip(days, alphas, rhos, strict=True)
    )
    table = bpvol.surface(quotes, unit="price")
    assert list(table.columns) == ["as_of", "maturity", *MEASURES]
    found = errors(table, alphas.repeat(4), rhos.repeat(4))
    print("median", np.median(found, axis=0), "worst", found.max(axis=0))
    return found


@pytest.mark.parametrize("market", [(70, 20, 0.01, 0.5), (-5, 30, 0.01, 1)], ids=["oil", "below 0"])
def test_prices_in_cents_give_99_percent_of_values_to_a_quarter_percent(spark, market):
    assert (errors_of_a_month(*market) < 0.0025).mean() >= 0.99


@pytest.mark.parametrize(
    "market", [(450, 100, 0.125, 5), (96, 1, 0.0025, 0.0625)], ids=["corn", "rate future"]
)
def test_coarse_ticks_cost_no_more_than_they_do_in_single_quotes(spark, market):
    _, alpha, tick, _ = market
    vegas = norm.pdf(norm.isf([0.5, 0.1, 0.1, 0.25, 0.25])) * np.sqrt(24 / 365)
    assert (errors_of_a_month(*market) < [0.5, 1, 1, 1, 1] * (tick / vegas / (0.8 * alpha))).all()


def test_what_the_good_quotes_do_not_reach_is_missing(spark):
    empty = chain([52, 206], day=DAY + pd.Timedelta(days=1)).assign(price=np.nan)
    quotes = pd.concat([chain([52], width=1), chain([115, 206]), empty])
    table = bpvol.surface(quotes, unit="price")
    assert table[MEASURES].notna().to_numpy().tolist() == [
        [False] * 5,
        [True, False, False, True, True],
        [True] * 5,
        *[[False] * 5] * 5,
    ]


def test_a_misprint_does_not_move_the_surface(spark):
    quotes = chain([52, 115])
    quotes.loc[(quotes.strike == 75) & (quotes.type == "call"), "price"] *= 1.5
    table = bpvol.surface(quotes, unit="price", maturities="3M")
    assert errors(table, [20], [-0.2]).max() < 0.0025


def test_months_of_one_future_are_joined_and_other_underlyings_stay_apart(spark):
    quotes = pd.concat(
        [
            chain([52]).assign(contract="CLK25"),
            chain([115], fwd=68).assign(contract="CLN25"),
            chain([60], alpha=30).assign(contract="BZK25"),
            chain([120], alpha=30).assign(contract="BZN25"),
            # These two share their expiries, so they only look like months.
            chain([52, 115], alpha=10).assign(contract="EU10"),
            chain([52, 115], alpha=15).assign(contract="EU30"),
        ]
    )
    table = bpvol.surface(quotes, unit="price", maturities=["3M"])
    assert table.contract.tolist() == ["BZ", "CL", "EU10", "EU30"]
    assert errors(table, [30, 20, 10, 15], [-0.2] * 4)[:, 0].max() < 0.0025


def test_underlyings_that_only_their_forwards_tell_apart_give_no_blend(spark):
    both = [chain([52, 115], fwd, alpha).assign(fwd=fwd) for fwd, alpha in [(70, 20), (71, 30)]]
    table = bpvol.surface(pd.concat(both), unit="price", rate=0.04, maturities="3M")
    assert table.atm.isna().tolist() == [True]


def test_a_day_of_snapshots_gives_its_last(spark):
    snapshots = [
        chain([52, 115], fwd, alpha).assign(date=DAY + pd.Timedelta(hours=hour))
        for hour, fwd, alpha in [(15, 71, 30), (9, 70, 20)]
    ]
    table = bpvol.surface(pd.concat(snapshots), unit="price", maturities="3M")
    assert table.as_of.tolist() == [DAY]
    assert table.atm[0] == pytest.approx(known(1, 30, -0.2)(0), rel=0.01)


def test_every_kind_of_source_gives_the_same_table(spark, tmp_path):
    quotes = chain([52, 115])
    quotes.to_csv(tmp_path / "chain.csv", index=False)
    grid = {"maturities": ["2M", "listed"], "deltas": 12.5}
    expected = bpvol.surface(quotes, unit="price", **grid)
    assert list(expected.columns) == ["as_of", "maturity", "atm", "rr12_5", "bf12_5"]
    assert expected.maturity.tolist() == ["2M", "2025-04-24", "2025-06-26"]
    plan = bpvol.inspect(tmp_path / "chain.csv", unit="price")
    polars = bpvol.surface(pl.from_pandas(quotes), unit="price", **grid)
    assert isinstance(polars, pl.DataFrame)
    for other in [
        polars.to_pandas(),
        bpvol.surface(tmp_path / "chain.csv", unit="price", **grid).toPandas(),
        bpvol.surface(tmp_path / "chain.csv", plan=plan, **grid).toPandas(),
        bpvol.surface(spark.createDataFrame(quotes), unit="price", **grid).toPandas(),
    ]:
        pd.testing.assert_frame_equal(other.iloc[:, 1:], expected.iloc[:, 1:], check_exact=True)


def test_a_swaption_maturity_is_its_quoted_expiry_even_where_that_rolled(spark):
    book, curve = ROOT / "examples/swaption-book.csv", ROOT / "examples/curve.csv"
    flags = {"curve": curve, "convention": "USD-SOFR", "notional": "notional"}
    table = bpvol.surface(book, maturities="3M,10Y", **flags).toPandas()
    listed = bpvol.surface(book, maturities="listed", **flags).toPandas()
    assert list(table.columns[:3]) == ["as_of", "tenor", "maturity"]
    assert table.atm.notna().all()
    pd.testing.assert_frame_equal(table, listed.merge(table.iloc[:, :3]))


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"maturities": "0.25"}, "maturities= takes tenors"),
        ({"deltas": 0.25}, "deltas= takes percentages"),
        ({"offsets": 0}, "offsets= takes positive"),
    ],
)
def test_a_wrong_grid_says_how_to_write_it(spark, grid, message):
    with pytest.raises(ValueError, match=message):
        bpvol.surface(ROOT / "examples/chain.csv", unit="price", **grid)


def swaption_vols(**more):
    """Two tenors of a made-up cube, in bp. The expiry of 5Y has a dent at the money."""
    rows = [
        (expiry, tenor, offset, level * (1 + 4e-4 * offset + 2e-6 * offset**2))
        for expiry in ("1Y", "5Y")
        for tenor, level in (("2Y", 100), ("10Y", 80))
        for offset in (-100, -50, -25, 0, 25, 50, 100)
    ]
    vols = pd.DataFrame(rows, columns=["expiry", "tenor", "offset", "bp_vol"])
    vols.loc[(vols.expiry == "5Y") & (vols.offset == 0), "bp_vol"] -= 10
    return vols.assign(**more)


def test_vols_at_offsets_give_their_own_table_with_a_reason_for_each_gap(spark):
    table = bpvol.surface(
        swaption_vols(),
        strike="ATM+offset",
        maturities="1Y,5Y,10Y",
        deltas=[],
        offsets=50,
        add="status,fwd",
    )
    assert list(table.columns[3:]) == ["atm", "rr50bp", "bf50bp", "t", "fwd", "status"]
    assert table.status.tolist() == ["ok", "ok", "outside_expiries"] * 2
    assert table.atm.dropna().tolist() == pytest.approx([0.01, 0.009, 0.008, 0.007])
    assert [table.rr50bp[0], table.bf50bp[0]] == pytest.approx([4e-4, 0.5e-4])
    assert table.fwd.isna().all()
    with pytest.raises(ValueError, match="Only surface, cube and report take vols"):
        bpvol.invert(swaption_vols(), strike="ATM+offset")


def test_a_swaption_price_that_is_a_dent_at_the_money_is_kept(spark):
    vols = swaption_vols(date=DAY, fwd=300.0).query("expiry == '5Y'").drop(columns="expiry")
    deviation = np.where(vols.offset == 0, 0.9, 1) * vols.pop("bp_vol") * np.sqrt(5)
    d = -vols.offset / deviation
    price = deviation * (d * norm.cdf(d) + norm.pdf(d))
    prices = vols.assign(t=5, type="payer", strike=300 + vols.offset, price=price)
    table = bpvol.surface(prices, unit="bp", discount=1, maturities="5Y")
    assert table.atm.tolist() == pytest.approx([81, 63])


def test_a_bad_day_gets_a_status_and_the_others_their_cubes(spark):
    days = pd.bdate_range(DAY, periods=4)
    history = pd.concat(
        [
            swaption_vols(date=days[0]),
            swaption_vols(date=days[1], bp_vol=lambda vols: vols.bp_vol / 1e4),
            swaption_vols(date=days[2], tenor="2Y"),
            swaption_vols(date=days[3], bp_vol=np.nan),
        ]
    )
    spark.createDataFrame(history).createOrReplaceTempView("history")
    cubes = bpvol.cubes(spark.table("history"), strike="ATM+offset", unit="bp")
    assert cubes.columns == ["as_of", "cube", "quotes", "inside", "moved", "status"]
    rows = cubes.selectExpr("status", "cube_vol(cube, 50, 1, '10Y') AS vol").collect()
    statuses = ["ok", "mixed_units", "conflicting_vols", "no_usable_quotes"]
    assert [row.status for row in rows] == statuses
    assert [row.vol for row in rows] == [pytest.approx(82), None, None, None]
    in_sql = "SELECT * FROM bpvol_cubes(TABLE(history), strike => 'ATM+offset', unit => 'bp')"
    assert spark.sql(in_sql).collect() == cubes.collect()


def test_the_fit_is_nearer_to_the_true_smile_and_is_what_the_cube_holds(spark):
    quotes = chain([52], tick=0.05)
    # At so coarse a tick, parity does not determine the discount.
    options = {"unit": "price", "rate": 0.04}
    rows = bpvol.invert(quotes, add="quality,fit", **options).query("vol_quality == 'good'")
    truth = known(52 / 365, 20, -0.2)(rows.strike - 70.13)
    assert (rows.normal_vol_fit - truth).std() < 0.6 * (rows.normal_vol - truth).std()
    day = bpvol.cubes(quotes, **options).iloc[0]
    assert (day.quotes, day.inside) == (len(rows), 1)
    assert day.moved == pytest.approx((rows.normal_vol_fit - rows.normal_vol).abs().max())
