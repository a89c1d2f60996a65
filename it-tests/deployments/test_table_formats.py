"""Delta and Iceberg through the command, on the oldest Spark 4, for which they are built."""

import json
import os
from pathlib import Path

import pandas as pd
import pytest
from command_loop import command_loop
from harness import (
    ROOT,
    assert_bit_identical,
    bpvol,
    conf_flags,
    installation,
    jars,
    read_parts,
)

HERE = Path(__file__).parent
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


def versions(table, format):
    """For each version that leads to the current one, its columns and its partition columns."""
    if format == "delta":
        found = []
        for commit in sorted(table.glob("_delta_log/*.json")):
            actions = map(json.loads, commit.read_text().splitlines())
            about = next((each["metaData"] for each in actions if "metaData" in each), None)
            columns = about and json.loads(about["schemaString"])["fields"]
            found.append((names(columns), about["partitionColumns"]) if about else found[-1])
        return found
    number = (table / "metadata/version-hint.text").read_text()
    about = json.loads((table / f"metadata/v{number}.metadata.json").read_text())
    schema = next(s for s in about["schemas"] if s["schema-id"] == about["current-schema-id"])
    spec = next(s for s in about["partition-specs"] if s["spec-id"] == about["default-spec-id"])
    parents = {each["snapshot-id"]: each.get("parent-snapshot-id") for each in about["snapshots"]}
    found, snapshot = [], about["current-snapshot-id"]
    while snapshot:
        found.append((names(schema["fields"]), names(spec["fields"])))
        snapshot = parents[snapshot]
    return found


def names(fields):
    return [field["name"] for field in fields]


@pytest.fixture(scope="module")
def in_one_jvm(tmp_path_factory):
    """Runs commands on the oldest Spark with both connectors, and returns their messages."""
    jars = [f"{os.environ.get('BPVOL_OLDEST_SPARK')}/jars/*"]
    jars += [*connector("delta")[1].split(","), *connector("iceberg")[1].split(",")]
    settings = DELTA | {"spark.databricks.delta.snapshotPartitions": 1}
    options = [f"-D{key}={value}" for key, value in settings.items()]
    with command_loop(jars, options, tmp_path_factory.mktemp("loop")) as run:
        yield run


@pytest.mark.parametrize("format", ["delta", "iceberg"])
def test_a_table_keeps_its_partitioning_and_its_history(in_one_jvm, tmp_path, format):
    table = tmp_path / "vols"

    def write(columns, *flags, code=0):
        options = ["--format", format, "-o", table, "--overwrite", *flags]
        return in_one_jvm("sql", f"SELECT {columns}", *options, code=code)

    write("1 vol, 2 old, 'mon' day", "--partition-by", "day")
    assert "--allow-empty" in write("1 vol, 2 old, 'mon' day WHERE false", code=2)
    assert "partitioned by 'day'" in write("1 vol, 2 old", code=2)
    write("3 vol, 4 old, 'tue' day")
    assert versions(table, format) == [(["vol", "old", "day"], ["day"])] * 2
    write("5 new, 6 vol, 'wed' day")
    assert versions(table, format)[2:] == [(["new", "vol", "day"], ["day"])]
    assert ("anew" in write("'text' vol, 'thu' day")) == (format == "iceberg")
    assert versions(table, format)[-1] == (["vol", "day"], ["day"])
    write("7 vol, 'fri' day", "--partition-by", "vol")
    assert versions(table, format)[-1] == (["vol", "day"], ["vol"])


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


def test_delta_takes_a_desks_headers_and_spares_another_folder(in_one_jvm, tmp_path):
    command = ["sql", "SELECT 1 AS `Strike (%)`", "--format", "delta"]
    in_one_jvm(*command, "-o", tmp_path / "table")
    assert "Strike (%)" in next(tmp_path.glob("table/_delta_log/*.json")).read_text()
    assert "is not a table of Delta" in in_one_jvm(*command, "-o", tmp_path, "--overwrite", code=2)


def test_csv_parts_work_on_the_oldest_spark(in_one_jvm, tmp_path):
    out = f"{tmp_path}/csv/"
    in_one_jvm("invert", EXAMPLE, "--discount", "annuity", "-o", out, "--format", "csv")
    vols = pd.read_csv(next(tmp_path.glob("csv/part*")))
    assert (vols["bp_vol_status"] == "ok").sum() == 80


def test_jars_for_another_spark_get_advice_and_no_stack_trace(tmp_path):
    command = ["sql", "SELECT 1", "--format", "delta", "-o", tmp_path / "t", *connector("delta")]
    message = bpvol(*command, code=2).stderr
    assert "set SPARK_HOME" in message
    assert "\tat " not in message
