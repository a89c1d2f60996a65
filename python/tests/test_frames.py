"""pandas and Polars frames, in and out."""

from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

import bpvol

CHAIN = Path(__file__).parents[2] / "examples/chain.csv"
# From mpmath, for price 0.0021, fwd 0.031, strike 0.035 and half a year.
BP_VOL = pytest.approx(133.535393011343, abs=1e-11)


def test_pandas_keeps_its_index_and_its_own_columns(spark):
    quotes = pd.DataFrame(
        {
            "price": [0.0021, "n/a", "0.21%"],
            "fwd": 0.031,
            "t": 0.5,
            "type": pd.Categorical(["call"] * 3),
            "lots": pd.array([1, None, 3], "UInt16"),
            "booked": pd.to_datetime(["2025-03-09 02:30:00.000000001"] * 3),
            "held": pd.to_timedelta([1, 2, 3], "D"),
            7: [[1], {}, None],
        },
        pd.MultiIndex.from_arrays([["b", "a", "b"], [0.035] * 3], names=[None, "strike"]),
    )
    vols = bpvol.invert(quotes)
    pd.testing.assert_frame_equal(vols.iloc[:, :-3], quotes)
    assert list(vols.columns[-3:]) == ["normal_vol", "bp_vol", "bp_vol_status"]
    assert vols.bp_vol.iloc[[0, 2]].tolist() == [BP_VOL, BP_VOL]
    assert np.isnan(vols.bp_vol.iloc[1])


def test_a_side_by_side_chain_gives_its_files_rows_in_their_order(spark):
    chain = pd.read_csv(CHAIN, parse_dates=["date", "expiry"], float_precision="round_trip")
    expected = bpvol.invert(CHAIN, unit="price").toPandas()
    vols = bpvol.invert(chain.set_axis(chain.index + 100), unit="price")
    assert list(vols.columns) == list(expected.columns)
    assert vols.index.tolist() == np.repeat(chain.index + 100, 2).tolist()
    for name in ("option_type", "bid", "strike", "normal_vol"):
        assert vols[name].tolist() == expected[name].tolist()


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_a_put_gets_its_own_price_where_the_calls_column_has_the_plain_name(spark, tmp_path, kind):
    terms = {"strike": 0.035, "put_price": 0.0061, "fwd": 0.031, "t": 0.5}
    plan = tmp_path / "plan.json"
    bpvol.inspect(kind({"call_price": [0.0021]} | terms)).save(plan)
    plan.write_text(plan.read_text().replace("call_price", "price"))
    vols = bpvol.invert(kind({"price": [0.0021]} | terms), plan=plan)
    assert list(vols["price"]) == [0.0021, 0.0061]
    assert list(vols["bp_vol"]) == [BP_VOL, BP_VOL]


def test_polars_takes_a_plan_and_has_null_for_no_vol(spark):
    quotes = pl.DataFrame(
        {"price": [0.0021, -1], "fwd": 0.031, "strike": 0.035, "t": 0.5, "cp": "C"}
    )
    plan = bpvol.inspect(quotes.head(1))
    assert "_bpvol_row" not in str(plan)
    vols = bpvol.invert(quotes, plan=plan)
    assert vols.select(quotes.columns).equals(quotes)
    assert vols["bp_vol"].to_list() == [BP_VOL, None]
    assert bpvol.invert(quotes.clear(), plan=plan).schema == vols.schema
    with pytest.raises(ValueError, match="no vol"):
        bpvol.invert(quotes, strict=True)


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_columns_come_back_unchanged_whatever_their_names(spark, kind):
    odd = ["^GSPC$", "*", "a", "A", "a_2", "", "_c9", "x.y", "`", " normal_vol", "\ufeffid"]
    terms = {" price": [0.0021], "fwd": [0.031], "strike": [0.035], "t": [0.5]}
    columns = terms | {name: [f"cell {i}"] for i, name in enumerate(odd)}
    vols = bpvol.invert(kind(columns))
    assert list(vols.columns) == [*columns, "normal_vol_2", "bp_vol", "bp_vol_status"]
    assert {name: vols[name].to_list() for name in columns} == columns
    assert vols["bp_vol"].to_list() == [BP_VOL]


def test_repeated_names_are_rejected(spark):
    with pytest.raises(ValueError, match="one name of its own"):
        bpvol.invert(pd.DataFrame([[1, 2]], columns=["bid", "bid"]))
