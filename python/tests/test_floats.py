"""Quotes that were stored as 32-bit floats."""

import numpy as np
import pandas as pd
import pytest

import bpvol

ARGUMENTS = ["price", "fwd", "strike", "t", "type", "discount"]


@pytest.fixture(scope="module")
def quotes():
    """Rate-future puts at intrinsic value, a tick above it, and calls at the same prices."""
    fwd = 96.495 - 0.005 * np.arange(100)
    intrinsic = (98.3125 - fwd).round(4)
    cases = [("put", 0, "at_intrinsic"), ("put", 0.0025, "ok"), ("call", 0, "ok")]
    frame = pd.concat(
        pd.DataFrame({"price": intrinsic + more, "fwd": fwd, "type": kind, "expected": status})
        for kind, more, status in cases
    ).assign(strike=98.3125, t=0.58, discount=1.0)
    return frame.astype(dict.fromkeys(["price", "fwd", "strike"], "float32"))


def test_arrays_at_intrinsic_value_are_so_and_others_keep_their_vols(quotes):
    arguments = [quotes[name] for name in ARGUMENTS]
    assert bpvol.bp_vol_status(*arguments).tolist() == quotes.expected.tolist()
    widened = [each.astype(float) if each.dtype == "float32" else each for each in arguments]
    expected = bpvol.normal_vol(*widened).where(quotes.expected == "ok", 0)
    assert bpvol.normal_vol(*arguments).tolist() == expected.tolist()


@pytest.mark.parametrize("exercise", ["european", "american"])
@pytest.mark.parametrize("stored", [False, True], ids=["rows", "batches"])
def test_sql_is_bit_identical(spark, quotes, tmp_path, stored, exercise):
    if exercise == "american":
        quotes = quotes.assign(discount=0.97)
    quotes.to_parquet(tmp_path / "q.parquet", index=False)
    table = spark.read.parquet(str(tmp_path)) if stored else spark.createDataFrame(quotes)
    arguments = f"({', '.join(ARGUMENTS)}, exercise => '{exercise}')"
    found = table.selectExpr("normal_vol" + arguments, "bp_vol_status" + arguments).toPandas()
    assert found.columns[0].startswith("normal_vol(price, fwd, strike, t, type, discount")
    assert found.iloc[:, 1].tolist() == quotes.expected.tolist()
    expected = bpvol.normal_vol(*(quotes[name] for name in ARGUMENTS), exercise=exercise)
    assert found.iloc[:, 0].tolist() == expected.tolist()


def test_invert_sees_a_float_price(spark, quotes):
    puts = quotes[:200].astype({"fwd": float, "strike": float}).round({"fwd": 3})
    vols = bpvol.invert(puts.drop(columns="expected"), unit="percent")
    assert vols.bp_vol_status.tolist() == puts.expected.tolist()
