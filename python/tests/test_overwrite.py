"""A write that would delete its own input is rejected, and the input stays whole."""

import uuid

import pytest

import bpvol

QUOTES = "SELECT 0.0021D price, 0.031D fwd, 0.035D strike, 0.5D t, 'call' type FROM range(3)"


@pytest.fixture
def table(spark, tmp_path):
    name = f"quotes_{uuid.uuid4().hex}"
    spark.sql(f"CREATE DATABASE {name} LOCATION '{tmp_path}/db'")
    spark.sql(QUOTES).write.saveAsTable(f"{name}.b")
    yield f"{name}.b"
    assert spark.table(f"{name}.b").collect() == spark.sql(QUOTES).collect()
    spark.sql(f"DROP DATABASE {name} CASCADE")


SOURCES = {
    "table": lambda spark, table, path: bpvol.invert(spark.table(table)),
    "path": lambda spark, table, path: bpvol.invert(path, spark),
    "read": lambda spark, table, path: bpvol.read(path, spark),
}


@pytest.mark.parametrize("source", SOURCES)
def test_a_table_is_not_replaced_by_its_own_vols(spark, table, tmp_path, source):
    rows = SOURCES[source](spark, table, f"{tmp_path}/db/b")
    with pytest.raises(Exception, match="UNSUPPORTED_OVERWRITE"):
        rows.write.mode("overwrite").saveAsTable(table)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("folder", ["db/b", "db", "link"])
def test_a_folder_is_not_replaced_by_its_own_vols(spark, table, tmp_path, source, folder):
    (tmp_path / "link").symlink_to(tmp_path / "db")
    rows = SOURCES[source](spark, table, f"{tmp_path}/db/b")
    with pytest.raises(Exception, match="Cannot overwrite"):
        rows.write.mode("overwrite").parquet(f"{tmp_path}/{folder}")


@pytest.mark.parametrize("source", SOURCES)
def test_another_folder_is_replaced(spark, table, tmp_path, source):
    for _ in range(2):
        rows = SOURCES[source](spark, table, f"{tmp_path}/db/b")
        rows.write.mode("overwrite").parquet(f"{tmp_path}/db/b2")
    assert spark.read.parquet(f"{tmp_path}/db/b2").count() == 3


def test_a_partition_is_not_replaced_by_its_own_vols(spark, table, tmp_path):
    days = f"{table}_days"
    rows = spark.sql(QUOTES).selectExpr("price", "fwd", "strike", "t", "'mon' day")
    rows.write.partitionBy("day").saveAsTable(days)
    bpvol.invert(f"{tmp_path}/db/b_days/day=mon", spark).createOrReplaceTempView("monday")
    insert = f"INSERT OVERWRITE {days} PARTITION (day = '%s') SELECT normal_vol, fwd, strike, t"
    with pytest.raises(Exception, match="Cannot overwrite"):
        spark.sql(f"{insert % 'mon'} FROM monday")
    spark.sql(f"{insert % 'tue'} FROM monday")
    assert spark.table(days).count() == 6
