"""Listed contracts, without Spark and in it."""

from datetime import date, datetime, timezone
from pathlib import Path

import pandas as pd
import pytest

import bpvol
from bpvol import functions as bf

UTC = timezone.utc
EXAMPLES = Path(__file__).parents[2] / "examples"

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_a_contract_is_the_same_in_python_and_in_spark(spark):
    contract = bpvol.option_contract("TYF6C 110 Comdty", "2025-11-03")
    assert contract.expiry == date(2025, 12, 26)
    assert contract.expiry_time == datetime(2025, 12, 26, 22, tzinfo=UTC)
    assert bpvol.option_contract("OZNF6") is None
    symbols = spark.createDataFrame([("OZNF6",), ("XYZF6",), (None,)], "s string")
    own, unknown, absent = symbols.select(bf.option_contract("s", "2025-11-03")).collect()
    fields = own[0].asDict()
    assert fields | {"expiry_time": fields["expiry_time"].astimezone(UTC)} == vars(contract)
    assert (unknown[0], absent[0]) == (None, None)
    assert spark.range(1).select(bf.option_contract("LOG20").future).head()[0] == "CLG20"


def test_frames_give_what_the_file_gives_with_the_futures_in_it_or_beside_it(spark):
    report = pd.read_csv(EXAMPLES / "settlements.csv")
    rates = pd.read_csv(EXAMPLES / "par-rates.csv")
    curve = {"discount_curve": spark.createDataFrame(rates), "convention": "USD-SOFR"}
    from_file = bpvol.invert(EXAMPLES / "settlements.csv", **curve).toPandas().query("type != 'F'")
    whole = bpvol.invert(report, **curve).query("type != 'F'")
    futures = spark.createDataFrame(report.query("type == 'F'").drop(columns="strike"))
    calls = bpvol.invert(report.query("type == 'C'"), futures=futures, **curve)
    assert whole.normal_vol.equals(from_file.normal_vol)
    assert calls.normal_vol.equals(whole.query("type == 'C'").normal_vol)
    at_the_money = whole.query("product == 'LO' and decimal_strike == 78")
    assert at_the_money.normal_vol.tolist() == pytest.approx([24] * 4, rel=2e-3)
