"""Each of Python's readers brings the guard on overwrites. OverwriteTest has the rule's cases."""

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
def test_a_folder_is_not_replaced_by_its_own_vols(spark, table, tmp_path, source):
    rows = SOURCES[source](spark, table, f"{tmp_path}/db/b")
    with pytest.raises(Exception, match="Cannot overwrite"):
        rows.cache().write.mode("overwrite").parquet(f"{tmp_path}/db")
    rows.unpersist()
