"""The nightly and the streaming job in examples/."""

import runpy
from pathlib import Path

import pandas as pd
import pytest

import bpvol

EXAMPLES = Path(__file__).parents[2] / "examples"
HISTORY = EXAMPLES / "futures-history.csv"


@pytest.fixture(scope="module")
def plan(spark, tmp_path_factory):
    file = tmp_path_factory.mktemp("plan") / "plan.json"
    bpvol.inspect(HISTORY, unit="price").save(file)
    return str(file)


@pytest.fixture
def days():
    """The text of a file for each of three days."""
    quotes = pd.read_csv(HISTORY, dtype=str)
    return {day: rows.to_csv(index=False) for day, rows in list(quotes.groupby("date"))[:3]}


def rows(frame):
    """In an order of their own, with every bit."""
    return sorted(map(repr, frame.collect()))


def test_the_nightly_job_day_by_day_gives_the_table_of_one_backfill(spark, plan, days, tmp_path):
    add_to_history = runpy.run_path(EXAMPLES / "nightly.py")["add_to_history"]
    (tmp_path / "in").mkdir()
    first, second, third = days
    late_quote = days[first].splitlines()[1].replace("JUN25", "LATE")
    days[third] += late_quote + "\n"
    for day in (first, second, second, third):
        (tmp_path / f"in/{day}.csv").write_text(days[day])
        add_to_history(plan, f"{tmp_path}/in/{day}.csv", f"{tmp_path}/nightly")
    add_to_history(plan, f"{tmp_path}/in", f"{tmp_path}/backfill")

    nightly, backfill = (
        spark.read.parquet(f"{tmp_path}/{name}") for name in ("nightly", "backfill")
    )
    assert rows(nightly) == rows(backfill)
    assert nightly.count() == 2 * sum(text.count("\n") - 1 for text in days.values())
    assert nightly.where("bp_vol_status = 'ok'").count() > 0.8 * nightly.count()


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
