"""Inspecting once and applying anywhere. Prices come from the Bachelier formula."""

import datetime
import math
import uuid
from contextlib import contextmanager
from statistics import NormalDist

import pytest

import bpvol

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STRIKES = (60, 65, 70, 75, 80)
DAYS = [datetime.date(2025, 1, 1) + datetime.timedelta(day) for day in range(40)]


def price(vol, fwd, strike, t, side):
    moneyness, deviation = (fwd - strike) * (1 if side == "C" else -1), vol * math.sqrt(t)
    normal = NormalDist()
    d = moneyness / deviation
    return moneyness * normal.cdf(d) + deviation * normal.pdf(d)


def smile(day, fwd=70.0, vol=20.0):
    expiry = day + datetime.timedelta(73)
    return [
        (day, expiry, side, float(strike), price(vol, fwd, strike, 0.2, side))
        for strike in STRIKES
        for side in "CP"
    ]


def chain(spark, days=DAYS[:1], **market):
    rows = [row for day in days for row in smile(day, **market)]
    return spark.createDataFrame(
        rows, "date date, expiry date, type string, strike double, price double"
    )


def vols(rows):
    return [row.normal_vol for row in rows.collect()]


def twenties(count):
    return pytest.approx([20.0] * count, abs=1e-9)


@contextmanager
def counted_jobs(spark):
    """Gives a function that returns the number of jobs so far."""
    group, context = uuid.uuid4().hex, spark.sparkContext
    context.setJobGroup(group, group)

    def jobs():
        context._jsc.sc().listenerBus().waitUntilEmpty()
        return len(context.statusTracker().getJobIdsForGroup(group))

    yield jobs
    context.setLocalProperty("spark.jobGroup.id", None)


def physical_plan(rows):
    return rows._jdf.queryExecution().executedPlan().toString()


@pytest.fixture(scope="module")
def plan(spark):
    return bpvol.inspect(chain(spark), unit="price")


def test_a_plan_prints_saves_and_opens(spark, plan, tmp_path):
    assert "fwd" in str(plan)
    assert "parity" in repr(plan)
    plan.save(tmp_path / "plan.json")
    assert vols(bpvol.invert(chain(spark), plan=tmp_path / "plan.json")) == twenties(10)


def test_an_option_overrides_one_decision(spark, plan):
    rows = bpvol.invert(chain(spark), plan=plan, t=0.8)
    assert vols(rows) == pytest.approx([10.0] * 10, abs=1e-9)


def test_forwards_and_prices_come_from_one_snapshot(spark, tmp_path):
    chain(spark, fwd=68.0).write.option("path", f"{tmp_path}/t").saveAsTable("corrected")
    rows = bpvol.invert(spark.table("corrected"), unit="price")
    chain(spark).write.insertInto("corrected", overwrite=True)
    assert vols(rows) == twenties(10)
    spark.sql("DROP TABLE corrected")


def test_applying_a_plan_to_a_dataframe_runs_no_job(spark, plan):
    quotes = chain(spark, DAYS)
    with counted_jobs(spark) as jobs:
        rows = bpvol.invert(quotes, plan=plan)
        physical_plan(rows)
        assert jobs() == 0
        assert vols(rows) == twenties(400)
        assert jobs() > 0
    assert rows.sparkSession is spark


def test_a_table_with_forwards_needs_no_shuffle(spark):
    assert "Exchange" not in physical_plan(bpvol.invert(chain(spark), fwd=70, unit="price"))
    assert "Exchange" in physical_plan(bpvol.invert(chain(spark), unit="price"))


def test_a_cached_input_is_used(spark, plan):
    quotes = chain(spark).cache()
    assert "InMemoryTableScan" in physical_plan(bpvol.invert(quotes, plan=plan))
    quotes.unpersist()


@pytest.mark.parametrize("form", ["parquet", "csv", "table"])
def test_a_filter_on_one_day_opens_no_other_file(spark, tmp_path, form):
    writer = chain(spark, DAYS).repartition("date").write.partitionBy("date")
    writer.format("csv" if form == "csv" else "parquet").save(f"{tmp_path}/q", header=True)
    source = spark.read.parquet(f"{tmp_path}/q") if form == "table" else f"{tmp_path}/q"
    plan = bpvol.inspect(source, unit="price")
    # Any file of another day would now end the job.
    for file in (tmp_path / "q").glob("date=*/part-*"):
        if file.parent.name != f"date={DAYS[7]}":
            file.write_bytes(b'"' * file.stat().st_size)
    with counted_jobs(spark) as jobs:
        rows = bpvol.invert(source, plan=plan)
        physical_plan(rows)
        assert jobs() == 0
    assert vols(rows.where(f"date = '{DAYS[7]}'")) == twenties(10)
    with pytest.raises(Exception, match="part-"):
        rows.collect()


def test_a_filter_on_a_strike_leaves_the_smile_whole(spark, plan, tmp_path):
    chain(spark).write.partitionBy("type").parquet(f"{tmp_path}/q")
    plan = bpvol.inspect(f"{tmp_path}/q", unit="price")
    rows = bpvol.invert(f"{tmp_path}/q", plan=plan).where("type = 'P' AND strike = 60")
    assert vols(rows) == twenties(1)


def test_files_keep_their_order_through_a_shuffle(spark, tmp_path):
    spark.range(0, 200_000, 1, 7).selectExpr(
        "id",
        "id % 5000 AS contract",
        "if(id div 5000 % 2 = 0, 'C', 'P') AS type",
        "60D + id div 10000 AS strike",
        "0.2D AS t",
        "uuid() AS pad",
    ).selectExpr("*", "bachelier_price(20, 70, strike, t, type) AS price").write.parquet(
        f"{tmp_path}/q"
    )
    found = bpvol.invert(f"{tmp_path}/q", unit="price").select("id", "normal_vol").toPandas()
    assert found.id.tolist() == list(range(200_000))
    assert (found.normal_vol - 20).abs().max(skipna=False) < 1e-9


def test_an_empty_input_gives_an_empty_result(spark, plan, tmp_path):
    schema = bpvol.invert(chain(spark), plan=plan).dtypes
    (tmp_path / "folder").mkdir()
    (tmp_path / "empty.csv").write_text("")
    (tmp_path / "header.csv").write_text("date,expiry,type,strike,price\n")
    for source in [chain(spark).limit(0), *tmp_path.iterdir()]:
        rows = bpvol.invert(source, plan=plan)
        assert (rows.collect(), rows.dtypes) == ([], schema)


def test_a_stream_takes_a_plan(spark, tmp_path):
    chain(spark).write.parquet(f"{tmp_path}/q")
    stream = spark.readStream.schema(chain(spark).schema).parquet(f"{tmp_path}/q")
    with pytest.raises(ValueError, match="give that as plan="):
        bpvol.invert(stream, fwd=70)
    with pytest.raises(ValueError, match="foreachBatch"):
        bpvol.invert(stream, plan=bpvol.inspect(chain(spark)))
    rows = bpvol.invert(stream, plan=bpvol.inspect(chain(spark), fwd=70, unit="price"))
    sink = rows.writeStream.format("memory").queryName("streamed").trigger(availableNow=True)
    sink.start().awaitTermination()
    assert vols(spark.table("streamed")) == twenties(10)


def test_a_missing_column_is_named_with_its_file(spark, plan, tmp_path):
    (tmp_path / "day.csv").write_text("date,expiry,type,strike\n2025-01-01,2025-03-15,C,60\n")
    with pytest.raises(ValueError, match=r"day\.csv has no column 'price'"):
        bpvol.invert(tmp_path / "day.csv", plan=plan)


DAILY = "date,expiry,fwd,strike,price,lot\n{date},2025-03-15,37,{strike},1.25,{lot}\n"


def daily(tmp_path, date="2025-01-01", strike="37", lot="5"):
    path = tmp_path / f"{uuid.uuid4().hex}.csv"
    path.write_text(DAILY.format(date=date, strike=strike, lot=lot))
    return path


def test_every_day_has_one_schema(spark, tmp_path):
    days = [daily(tmp_path), daily(tmp_path, strike="37.5"), daily(tmp_path, date="soon")]
    results = [bpvol.invert(day, unit="price") for day in days]
    assert {tuple(rows.dtypes[:5]) for rows in results} == {
        (
            ("date", "date"),
            ("expiry", "date"),
            ("fwd", "double"),
            ("strike", "double"),
            ("price", "double"),
        )
    }
    assert results[1].head().strike == 37.5
    assert (results[2].head().date, results[2].head().bp_vol_status) == (None, "unreadable")


@pytest.mark.parametrize("lot", ["5.5", "007", "5C", "5%"])
def test_a_cell_that_does_not_fit_its_type_is_an_error(spark, tmp_path, lot):
    plan = bpvol.inspect(daily(tmp_path), unit="price")
    with pytest.raises(Exception, match=f"'lot' has the cell '{lot}'.*BIGINT"):
        bpvol.invert(daily(tmp_path, lot=lot), plan=plan).collect()


def test_a_schema_names_the_types_of_an_earlier_history(spark, tmp_path):
    reader = spark.read.format("bpvol").schema("date STRING, strike BIGINT").option("unit", "price")
    row = reader.load(str(daily(tmp_path))).head()
    assert list(row.asDict())[:3] == ["date", "strike", "normal_vol"]
    assert (row.date, repr(row.strike)) == ("2025-01-01", "37")
    with pytest.raises(Exception, match=r"'strike' has the cell '37\.5'"):
        reader.load(str(daily(tmp_path, strike="37.5"))).collect()


@pytest.mark.parametrize("load", [bpvol.invert, bpvol.read])
def test_carried_cells_come_back_as_they_were(spark, tmp_path, load):
    lines = [
        f"{name},NA,1.5S,70,70,1" for name in ("1007", "1007C", "1007P", "1008", "1009", "1010")
    ]
    (tmp_path / "q.csv").write_text("\n".join(["id,region,price,fwd,strike,t", *lines]))
    rows = load(tmp_path / "q.csv").collect()
    assert [(row.id, row.region) for row in rows[:3]] == [
        ("1007", "NA"),
        ("1007C", "NA"),
        ("1007P", "NA"),
    ]


def test_a_smile_that_was_sent_twice_spoils_no_other(spark):
    quotes = chain(spark, DAYS).union(chain(spark, DAYS[3:4], vol=21.0))
    with pytest.warns(UserWarning, match="date = 2025-01-04"):
        rows = bpvol.invert(quotes, unit="price")
    assert vols(rows.where("date != '2025-01-04'")) == twenties(390)
    twice = rows.where("date = '2025-01-04'").select("normal_vol", "bp_vol_status").distinct()
    assert [tuple(row) for row in twice.collect()] == [(None, "inconsistent_smile")]


def test_messages_spell_options_as_python_does(spark):
    with pytest.raises(ValueError, match='pass as_of="COLUMN_OR_DATE"') as error:
        bpvol.invert(chain(spark).drop("date"))
    assert "--" not in str(error.value)


def test_the_sessions_settings_change_no_result(spark, plan):
    quotes = chain(spark).selectExpr("*", "if(strike = 60, 0, 1) AS n")
    plan = bpvol.inspect(quotes, fwd=70, price="PRICE / n", unit="price")
    spark.conf.set("spark.sql.caseSensitive", True)
    try:
        assert spark.conf.get("spark.sql.ansi.enabled") == "true"
        statuses = [row.bp_vol_status for row in bpvol.invert(quotes, plan=plan).collect()]
    finally:
        spark.conf.unset("spark.sql.caseSensitive")
    assert statuses == ["missing"] * 2 + ["ok"] * 8


def test_a_dataframe_gets_its_additions(spark, tmp_path):
    chain(spark).coalesce(1).write.parquet(f"{tmp_path}/q")
    (file,) = (tmp_path / "q").glob("*.parquet")
    path = str(file.rename(tmp_path / "my day.parquet"))
    for source in (path, spark.read.parquet(path)):
        plan = bpvol.inspect(source, unit="price")
        rows = bpvol.invert(source, plan=plan, add="quality,greeks,file")
        row = rows.where("strike = 70 AND type = 'C'").head()
        assert (row.vol_quality, row.file) == ("good", "my day")
        assert row.delta == pytest.approx(0.5, abs=1e-9)
