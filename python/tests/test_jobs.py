"""The nightly and the streaming job in examples/."""

import runpy
from pathlib import Path

import pandas as pd
import pytest

import bpvol

EXAMPLES = Path(__file__).parents[2] / "examples"
HISTORY = EXAMPLES / "futures-history.csv"
add_to_history = runpy.run_path(EXAMPLES / "nightly.py")["add_to_history"]


@pytest.fixture(scope="module")
def plan(spark, tmp_path_factory):
    file = tmp_path_factory.mktemp("plan") / "plan.json"
    bpvol.inspect(HISTORY, unit="price", add="quality").save(file)
    return str(file)


@pytest.fixture
def days():
    """The text of a file for each of three days."""
    quotes = pd.read_csv(HISTORY, dtype=str)
    return {day: rows.to_csv(index=False) for day, rows in list(quotes.groupby("date"))[:3]}


def rows(frame):
    """In an order of their own, with every bit."""
    return sorted(map(repr, frame.collect()))


@pytest.fixture
def deliver(plan, tmp_path):
    """Saves a file, and runs the nightly job on it."""

    def run(name, text):
        file = tmp_path / name
        file.parent.mkdir(exist_ok=True)
        file.write_text(text)
        add_to_history(plan, str(file), f"{tmp_path}/history")

    return run


def test_the_nightly_job_day_by_day_gives_the_table_of_one_backfill(
    spark, plan, days, deliver, tmp_path
):
    first, second, third = days
    days[third] += days[first].splitlines()[1].replace("JUN25", "LATE") + "\n"
    days[third] += days[second].splitlines()[1] + "\n"
    for day, text in days.items():
        deliver(f"in/{day}.csv", text)
    add_to_history(plan, f"{tmp_path}/in", f"{tmp_path}/backfill")

    nightly, backfill = (
        spark.read.parquet(f"{tmp_path}/{name}") for name in ("history", "backfill")
    )
    assert rows(nightly) == rows(backfill)
    # A line holds a call and a put, and one line came twice.
    assert nightly.count() == 2 * (sum(text.count("\n") - 1 for text in days.values()) - 1)
    assert nightly.where("bp_vol_status = 'ok'").count() > 0.8 * nightly.count()
    assert nightly.where("vol_quality = 'good'").count() > 0.5 * nightly.count()


def test_the_nightly_job_loses_nothing_and_a_second_run_changes_nothing(
    spark, days, deliver, tmp_path
):
    first, second, _ = days.values()
    header, line = first.splitlines()[:2]
    late_trades = 2 * (line.replace("JUN25", "LATE") + "\n")
    deliver("nymex/quotes.csv", first)
    deliver("ice/quotes.csv", first)
    deliver("nymex/quotes.csv", second + late_trades)
    files = sorted(tmp_path.glob("history/**/*"))
    deliver("nymex/quotes.csv", second + late_trades)
    deliver("nymex/quotes.csv", header)
    assert sorted(tmp_path.glob("history/**/*")) == files

    counts = spark.read.parquet(f"{tmp_path}/history").groupBy("source", "date", "delivery").count()
    first_rows, second_rows = (2 * (text.count("\n") - 1) for text in (first, second))
    assert [(row.source, row.delivery, row["count"]) for row in sorted(counts.collect())] == [
        ("ice", 1, first_rows),
        ("nymex", 1, first_rows),
        ("nymex", 2, 4),
        ("nymex", 1, second_rows),
    ]


def test_the_nightly_job_goes_on_with_a_history_that_has_no_sources(
    spark, plan, days, deliver, tmp_path
):
    first = next(iter(days.values()))
    (tmp_path / "old.csv").write_text(first)
    earlier = bpvol.invert(tmp_path / "old.csv", plan=plan, add="file")
    earlier.write.partitionBy("date", "file").parquet(f"{tmp_path}/history")
    deliver("in/old.csv", first)
    assert spark.read.parquet(f"{tmp_path}/history").count() == earlier.count()


def test_the_stream_outlives_an_empty_batch_and_restarts(spark, plan, days, tmp_path):
    invert_new_files = runpy.run_path(EXAMPLES / "stream.py")["invert_new_files"]
    (tmp_path / "in").mkdir()
    first, second, _ = days.values()
    for number, text in enumerate([first, first.splitlines()[0], second]):
        (tmp_path / f"in/{number}.csv").write_text(text)
        invert_new_files(plan, *(f"{tmp_path}/{name}" for name in ("in", "out", "checkpoint")))
    assert (tmp_path / "out/batch=1/_SUCCESS").exists()
    streamed = spark.read.parquet(f"{tmp_path}/out").drop("batch")
    assert rows(streamed) == rows(bpvol.invert(tmp_path / "in", plan=plan))


def test_an_empty_batch_needs_no_plan(spark):
    chain = spark.read.csv(str(HISTORY), header=True, inferSchema=True)
    for options in ({}, {"fwd": "parity"}):
        vols = bpvol.invert(chain.limit(0), unit="price", **options)
        assert vols.select("normal_vol", "bp_vol_status").collect() == []
