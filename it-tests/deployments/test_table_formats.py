"""Delta and Iceberg through the command, on the oldest Spark 4, for which they are built."""

import json
import os
from pathlib import Path

import pandas as pd
import pytest
from harness import ROOT, assert_bit_identical, bpvol, conf_flags, installation, jars, read_parts

EXAMPLE = ROOT / "examples/swaptions.csv"
DELTA = {
    "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
    "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
}


def connector(format):
    """The format's own jars, without the libraries that Spark has too."""
    return ["--jars", ",".join(jar for jar in jars("tables") if format in Path(jar).name)]


@pytest.fixture
def env(tmp_path):
    jars("tables")
    settings = {"spark.databricks.delta.snapshotPartitions": 1}
    return installation(tmp_path, settings, os.environ["BPVOL_OLDEST_SPARK"])


@pytest.mark.parametrize("format", ["delta", "iceberg"])
def test_a_table_is_written_replaced_and_read_with_the_local_bits(env, year, tmp_path, format):
    table = tmp_path / "vols v1.0"
    options = ["--format", format, "-o", table, *connector(format)]
    bpvol("invert", year.folder / "2024-01-02.csv", "--plan", year.plan, *options, env=env)
    again = ["invert", year.folder, "--plan", year.plan, *options]
    assert "--overwrite" in bpvol(*again, env=env, code=2).stderr
    bpvol(*again, "--overwrite", env=env)

    order = ["date", "expiry", "strike", "option_type"]
    query = f"FROM q ORDER BY {', '.join(order)}"
    reading = [*connector(format), *conf_flags(DELTA if format == "delta" else {})]
    bpvol("sql", query, "-t", f"q={table}", "-o", tmp_path / "copy.parquet", *reading, env=env)
    expected = year.vols.sort_by([(name, "ascending") for name in order])
    assert_bit_identical(read_parts(tmp_path / "copy.parquet"), expected)


def test_a_table_in_a_catalog_has_types_and_partitions(env, tmp_path):
    catalog = {
        "spark.sql.catalog.desk": "org.apache.iceberg.spark.SparkCatalog",
        "spark.sql.catalog.desk.type": "hadoop",
        "spark.sql.catalog.desk.warehouse": tmp_path / "lake",
    }
    command = ["invert", EXAMPLE, "--discount", "annuity", "--partition-by", "expiry"]
    command += ["--format", "iceberg", *connector("iceberg"), *conf_flags(catalog)]
    assert "not a catalog" in bpvol(*command, "-o", "dusk.rates.vols", env=env, code=2).stderr
    bpvol(*command, "-o", "desk.rates.vols", env=env)
    metadata = json.loads((tmp_path / "lake/rates/vols/metadata/v1.metadata.json").read_text())
    types = {field["name"]: field["type"] for field in metadata["schemas"][0]["fields"]}
    assert (types["as_of"], types["strike"], types["bp_vol"]) == ("date", "double", "double")
    assert [field["name"] for field in metadata["partition-specs"][0]["fields"]] == ["expiry"]
    assert metadata["snapshots"][0]["summary"]["total-records"] == "84"


def test_delta_takes_a_desks_headers_and_spares_another_folder(env, tmp_path):
    command = ["sql", "SELECT 1 AS `Strike (%)`", "--format", "delta", *connector("delta")]
    bpvol(*command, "-o", tmp_path / "table", env=env)
    assert "Strike (%)" in next(tmp_path.glob("table/_delta_log/*.json")).read_text()
    result = bpvol(*command, "-o", tmp_path, "--overwrite", env=env, code=2)
    assert "is not a table of Delta" in result.stderr


def test_csv_parts_work_on_the_oldest_spark(env, tmp_path):
    out = f"{tmp_path}/csv/"
    bpvol("invert", EXAMPLE, "--discount", "annuity", "-o", out, "--format", "csv", env=env)
    vols = pd.read_csv(next(tmp_path.glob("csv/part*")))
    assert (vols["bp_vol_status"] == "ok").sum() == 80


def test_jars_for_another_spark_get_advice_and_no_stack_trace(tmp_path):
    command = ["sql", "SELECT 1", "--format", "delta", "-o", tmp_path / "t", *connector("delta")]
    message = bpvol(*command, code=2).stderr
    assert "set SPARK_HOME" in message
    assert "\tat " not in message
