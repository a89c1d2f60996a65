"""A plan's checks and the notes, from Python and SQL. The true vol is 20."""

import datetime

import pandas as pd
import polars as pl
import pytest
from pyspark.errors import AnalysisException

import bpvol
from bpvol import bachelier_price as price

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

COLUMNS = ["date", "expiry", "type", "strike", "price"]
STRIKES = (60.0, 65.0, 70.0, 75.0, 80.0)
DAYS = [datetime.date(2025, 1, day) for day in (6, 7, 8)]


def smile(day, fwd=70.0, vol=20.0):
    expiry = day + datetime.timedelta(73)
    return [(day, expiry, s, k, price(vol, fwd, k, 0.2, s)) for k in STRIKES for s in "CP"]


def chain(spark, day=DAYS[0], vol=20.0):
    return spark.createDataFrame(pd.DataFrame(smile(day, vol=vol), columns=COLUMNS))


def twenties(count):
    return pytest.approx([20.0] * count, abs=1e-9)


def test_a_dataframe_stays_lazy_and_check_or_strict_stops_it(spark, tmp_path):
    plan = bpvol.inspect(chain(spark), unit="price")
    assert bpvol.check(chain(spark, DAYS[1], vol=60.0), plan) == []
    swapped = chain(spark, DAYS[1]).replace({"C": "P", "P": "C"})
    assert bpvol.invert(swapped, plan=plan).count() == 10
    for stopped in (
        lambda: bpvol.check(swapped, plan),
        lambda: bpvol.invert(swapped, plan=plan, strict=True),
        lambda: bpvol.invert(swapped.toPandas(), plan=plan),
    ):
        with pytest.raises(ValueError, match=r"(?s)contradicts the plan.*trust_plan="):
            stopped()
    assert len(bpvol.invert(swapped.toPandas(), plan=plan, trust_plan=True)) == 10
    plan.save(tmp_path / "plan.json")
    query = (
        f"SELECT * FROM bpvol_invert(TABLE({{q}}), plan => '{tmp_path}/plan.json', strict => true)"
    )
    with pytest.raises(AnalysisException, match="contradicts the plan"):
        spark.sql(query, q=swapped)


def test_check_and_the_notes_tell_of_a_short_curve(spark):
    curve = pd.DataFrame({"date": pd.to_datetime(["2025-01-15", "2035-01-15"]), "df": [1, 0.67]})
    trades = spark.sql(
        "SELECT '1Y' expiry, tenor, 0.04 strike, 0.02 price FROM VALUES '5Y', '30Y' t(tenor)"
    )
    plan = bpvol.inspect(trades.limit(1), curve=curve, convention="USD-SOFR", add="notes")
    (warning,) = bpvol.check(trades, plan, curve=curve)
    assert "In 1 row, the swap ends well past the curve's last date" in warning
    rows = bpvol.invert(trades, plan=plan, curve=curve).collect()
    assert [row.vol_notes for row in rows] == [None, "curve_extrapolated"]


def test_check_and_the_notes_tell_of_a_surface_that_mixes_underlyings(spark):
    def quotes(*forwards):
        rows = [
            (price(20, f, f + k - 70, 0.2, "C"), f, f + k - 70) for f in forwards for k in STRIKES
        ]
        return pd.DataFrame(rows, columns=["price", "fwd", "strike"]).assign(t=0.2)

    plan = bpvol.inspect(quotes(70), unit="price", add="notes")
    assert bpvol.check(quotes(70), plan) == []
    (warning,) = bpvol.check(quotes(70, 170), plan)
    assert "several underlyings" in warning
    table = bpvol.surface(quotes(70, 170), plan=plan, maturities="listed")
    assert list(table.vol_notes) == ["mixed_underlyings"]


def test_the_notes_of_a_smile_bear_on_its_own_rows(spark):
    lone_pair = smile(DAYS[1])[4:6]
    stale = [(*row[:4], row[4] + 0.4 * (i * i % 3)) for i, row in enumerate(smile(DAYS[2]))]
    quotes = pd.DataFrame(smile(DAYS[0]) + lone_pair + stale, columns=COLUMNS)
    notes = bpvol.invert(quotes, unit="price", add="notes").vol_notes
    assert notes[:10].isna().all()
    assert set(notes[10:12]) == {"discount_assumed"}
    assert notes[12:].str.contains("calls_and_puts_disagree").all()


@pytest.fixture(params=["UTC", "America/New_York"])
def zone(spark, request):
    earlier = spark.conf.get("spark.sql.session.timeZone")
    spark.conf.set("spark.sql.session.timeZone", request.param)
    yield
    spark.conf.set("spark.sql.session.timeZone", earlier)


def test_a_frames_times_count_as_a_files_do_in_any_zone(zone):
    quotes = pd.DataFrame(
        {
            "date": pd.to_datetime(["2025-03-03 08:30"]).tz_localize("Asia/Tokyo"),
            "expiry": pd.to_datetime(["2025-03-06"]),
            "booked": pd.to_datetime(["2025-03-09 02:30"]),
        }
    ).assign(fwd=70, strike=70, price=price(20, 70, 70, 3 / 365, "C"))
    assert list(bpvol.invert(quotes, unit="price").normal_vol) == twenties(1)
    vols = bpvol.invert(pl.from_pandas(quotes).lazy(), unit="price")
    assert list(vols.collect()["normal_vol"]) == twenties(1)


@pytest.mark.parametrize(
    "months",
    [pd.period_range("2025-06", periods=2, freq="M"), [b"M", b"N"], [(6,), (7,)]],
    ids=["Period", "bytes", "tuple"],
)
def test_a_column_of_any_type_may_be_a_key(spark, months):
    rows = smile(DAYS[0]) + smile(DAYS[0], fwd=74.0)
    quotes = pd.DataFrame(rows, columns=COLUMNS).assign(
        month=[m for m in months for _ in range(10)]
    )
    vols = bpvol.invert(quotes, unit="price")
    assert list(vols.normal_vol) == twenties(20)
    assert vols.month.equals(quotes.month)


def test_a_geometry_is_carried(spark):
    point = "st_geomfromwkb(X'0101000000000000000000F03F0000000000000040') AS place"
    vols = bpvol.invert(chain(spark).selectExpr("*", point), unit="price")
    assert [
        row[0] for row in vols.where("place IS NOT NULL").select("normal_vol").collect()
    ] == twenties(10)


def test_an_expirys_zone_counts_whatever_sparks_timestamp_type_is(spark):
    t = datetime.timedelta(hours=4, minutes=30) / datetime.timedelta(365)
    quote = "SELECT '2025-03-03 09:00-06:00' date, '2025-03-03' expiry, 70 f, 70 k, "
    quote += f"{price(20, 70, 70, t, 'C')}D price"
    spark.conf.set("spark.sql.timestampType", "TIMESTAMP_NTZ")
    try:
        vols = bpvol.invert(spark.sql(quote), unit="price", expiry_time="13:30 America/Chicago")
        assert [vols.head().normal_vol] == twenties(1)
    finally:
        spark.conf.unset("spark.sql.timestampType")
