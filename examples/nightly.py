"""A nightly job: adds the vols of new quotes to a history, by a saved plan.

Usage: python nightly.py PLAN.json INPUT HISTORY [SOURCE]

It only ever appends, and only the quotes that the history lacks. So a file may reuse a name, grow
during the day, hold late quotes or be loaded twice.
"""

import json
import sys
from pathlib import Path
from typing import Any

from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as F

import bpvol


def add_to_history(plan: str, quotes: str, history: str, source: str | None = None) -> None:
    """Appends the new quotes. By default, the source is the name of the folder that holds them."""
    saved = json.loads(Path(plan).read_text("utf-8"))
    path = Path(quotes).absolute()
    source = source or (path if path.is_dir() else path.parent).name
    # An option replaces the plan's decision, so the plan's own additions are named again.
    additions = {"file", *filter(None, _decision(saved, "add").split(","))}
    # This raises if the prices contradict the plan, before anything is written.
    for warning in bpvol.check(quotes, plan):
        print(f"Warning: {warning}", file=sys.stderr)
    vols = bpvol.invert(quotes, plan=plan, add=",".join(sorted(additions)))
    day = _decision(saved, "as-of")
    if day not in vols.columns:
        sys.exit("The history is partitioned by day, so the plan's as-of must be a column.")
    quote = [column["name"] for column in saved["columns"] if column["name"] in vols.columns]
    if dict(vols.dtypes)[day] != "date":
        vols, day = vols.withColumn("as_of_day", F.to_date(_column(day))), "as_of_day"
    vols = vols.withColumns({"source": F.lit(source), "delivery": F.lit(0)}).localCheckpoint()

    def lacking() -> DataFrame:
        return _lacking(vols, _stored(vols, history, day, source), quote, day)

    new = lacking().localCheckpoint()
    if not new.isEmpty():
        new.write.mode("append").partitionBy(day, "file").parquet(history)
        # Jobs that write to one folder at the same time delete each other's unfinished parts.
        if not lacking().isEmpty():
            sys.exit(f"Another job wrote to {history} meanwhile. Run this one again.")
    print(f"Added {new.count()} of {vols.count()} rows from {source} to {history}.")


def _stored(vols: DataFrame, history: str, day: str, source: str) -> DataFrame:
    """Returns what the history holds of this source, on the days of the new vols."""
    try:
        rows = vols.sparkSession.read.schema(vols.schema).parquet(history)
    except AnalysisException as error:
        if "PATH_NOT_FOUND" not in str(error):
            raise
        return vols.limit(0)
    days = [row[0] for row in vols.select(_column(day)).distinct().collect()]
    on_those_days = _column(day).isin(days) | _column(day).isNull()
    return rows.where(on_those_days & (F.coalesce("source", F.lit(source)) == source))


def _lacking(vols: DataFrame, stored: DataFrame, quote: list[str], day: str) -> DataFrame:
    """Returns the vols whose quotes are not stored yet, numbered as their day's next delivery."""
    cells = F.struct(*map(_column, quote))
    # Two equal rows in one file are two trades. The same row in two files is one.
    copy = F.row_number().over(Window.partitionBy("_cells", "file").orderBy("file"))
    first_file = F.min("file").over(Window.partitionBy("_cells", "_copy"))
    held = stored.groupBy(cells.alias("_cells")).agg(F.count("*").alias("_held"))
    day_key = F.struct(_column(day))
    last = stored.groupBy(day_key.alias("_day")).agg(F.max("delivery").alias("_last"))
    rank = F.dense_rank().over(Window.partitionBy("_day").orderBy("file"))
    return (
        vols.withColumns({"_cells": cells, "_day": day_key})
        .withColumn("_copy", copy)
        .withColumn("_first_file", first_file)
        .join(held, "_cells", "left")
        .where("file = _first_file AND _copy > coalesce(_held, 0)")
        .join(last, "_day", "left")
        .withColumn("delivery", F.coalesce("_last", F.lit(0)) + rank)
        .select(*map(_column, vols.columns))
    )


def _decision(plan: dict[str, Any], option: str) -> str:
    decision = plan["decisions"].get(option, "")
    return str(decision["value"] if isinstance(decision, dict) else decision)


def _column(name: str) -> Column:
    """A header may hold dots and backticks."""
    return F.col("`" + name.replace("`", "``") + "`")


if __name__ == "__main__":
    # Else Spark logs a stack trace on the first night, when it looks for a stream's log.
    bpvol.session({"spark.sql.streaming.fileStreamSink.ignoreMetadata": "true"})
    add_to_history(*sys.argv[1:])
