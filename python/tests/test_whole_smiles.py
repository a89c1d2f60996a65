"""fit_smile and fit_cube, against DataFrames and SQL."""

from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.stats import norm

import bpvol

EXAMPLES = Path(__file__).parents[2] / "examples"
RESULTS = ["normal_vol", "normal_vol_low", "normal_vol_high", "vol_quality", "bp_vol_status"]


@pytest.fixture
def chain():
    """Calls and puts at a vol of 25, in cents, with one misprint and one row without a price."""
    strike = np.repeat(np.arange(40.0, 101, 2), 2)
    sign = np.tile([1, -1], len(strike) // 2)
    deviation = 25 * np.sqrt(0.2)
    d = sign * (70.3 - strike) / deviation
    price = np.round(0.99 * deviation * (d * norm.cdf(d) + norm.pdf(d)), 2)
    price[40] *= 2
    price[7] = np.nan
    quotes = {"price": price, "strike": strike, "type": np.where(sign > 0, "C", "P"), "t": 0.2}
    return pd.DataFrame(quotes, index=np.arange(len(strike)) + 100)


def test_a_smile_needs_no_spark(chain):
    smile = bpvol.fit_smile(chain.price, chain.strike, chain.type, 0.2)
    assert smile.fwd == pytest.approx(70.3, abs=smile.fwd_error + 1e-3)
    assert smile.discount == pytest.approx(0.99, abs=2e-4)
    assert smile.normal_vol[smile.vol_quality == "good"].tolist() == pytest.approx(
        [25] * sum(smile.vol_quality == "good"), rel=0.02
    )
    assert (smile.vol_quality[140], smile.bp_vol_status[107]) == ("outlier", "missing")

    polars = pl.from_pandas(chain)
    same = bpvol.fit_smile(polars["price"], polars["strike"], polars["type"], polars["t"])
    assert same.normal_vol.to_list()[8:] == smile.normal_vol.tolist()[8:]
    assert (same.normal_vol[7], same.vol_quality[7]) == (None, None)


@pytest.mark.parametrize(
    "options", [{}, {"exercise": "american", "discount": 0.99}, {"fwd": 70.3, "discount": 0.99}]
)
def test_arrays_frames_and_sql_give_the_same_bits(spark, chain, options):
    smile = bpvol.fit_smile(chain.price, chain.strike, chain.type, 0.2, tick=0.01, **options)
    options |= {"unit": "price", "add": "quality", "tick": 0.01}
    frame = bpvol.invert(chain.sample(frac=1, random_state=1), **options).sort_index()
    spark.createDataFrame(chain).createOrReplaceTempView("chain")
    named = ", ".join(f"{name} => {value!r}" for name, value in options.items())
    query = f"SELECT * FROM bpvol_invert(TABLE(chain), {named}) ORDER BY strike, type"
    for other in frame, spark.sql(query).toPandas():
        for name in RESULTS:
            assert (
                pd.Series(getattr(smile, name)).fillna(0).tolist() == other[name].fillna(0).tolist()
            )


def test_a_bid_and_an_ask_stand_for_the_price():
    smile = bpvol.fit_smile(None, 70, ["C", None], 2 * np.pi, fwd=70, bid=[4, 4], ask=[5, 5])
    assert smile.normal_vol[0] == pytest.approx(4.5, rel=1e-15)
    assert smile.normal_vol_low[0] == pytest.approx(4, rel=1e-15)
    assert smile.bp_vol_status.tolist() == ["ok", "missing"]
    with pytest.raises(ValueError, match="both bid and ask"):
        bpvol.fit_smile(None, 70, "C", 1, bid=4)


@pytest.mark.parametrize("weight", [None, "vega"])
def test_a_cube_gives_the_bits_of_sql(spark, weight):
    grid = [(k, t, tenor) for k in range(-2, 3) for t in (0.5, 2) for tenor in ("2Y", "10Y")]
    quotes = pd.DataFrame(grid, columns=["step", "t", "tenor"]).assign(fwd=0.03)
    quotes["strike"] = 0.03 + quotes.step / 200
    quotes["vol"] = 0.008 + quotes.step**2 / 1e4 + quotes.tenor.str.len() / 1e3
    cube = bpvol.fit_cube(quotes.vol, quotes.fwd, quotes.strike, quotes.t, quotes.tenor, weight)
    through = cube.vol(quotes.strike - quotes.fwd, quotes.t, quotes.tenor)
    assert through.tolist() == pytest.approx(quotes.vol.tolist(), rel=1e-8)

    spark.createDataFrame(quotes).createOrReplaceTempView("quotes")
    fit = f"SELECT vol_cube(vol, fwd, strike, t, tenor, {weight or 1!r}) c FROM quotes"
    row = spark.sql(f"SELECT cube_vol(c, 0.002, 1, 5), cube_offset(c, 0.25, 1, '5Y') FROM ({fit})")
    assert (cube.vol(0.002, 1, 5), cube.offset(0.25, 1, "5Y")) == tuple(row.head())
    with pytest.raises(ValueError, match="several tenors"):
        cube.vol(0, 1)


def test_a_cube_of_no_usable_quote_is_an_error():
    with pytest.raises(ValueError, match="None of the 2 quotes"):
        bpvol.fit_cube([np.nan, -1], 70, 70, 1)


def test_a_curve_may_be_a_frame(spark):
    options = {"convention": "USD-SOFR", "notional": "notional"}
    blotter, curve = EXAMPLES / "blotter.csv", EXAMPLES / "curve.csv"
    expected = [row.bp_vol for row in bpvol.invert(blotter, curve=curve, **options).collect()]
    frame = pd.read_csv(curve, float_precision="round_trip")
    vols = bpvol.invert(pd.read_csv(blotter), curve=frame, **options)
    assert vols.bp_vol.replace({np.nan: None}).tolist() == expected
    vols = bpvol.invert(blotter, curve=spark.createDataFrame(frame), **options)
    assert [row.bp_vol for row in vols.collect()] == expected
    assert not [view for view in spark.catalog.listTables() if view.name.startswith("bpvol_")]
