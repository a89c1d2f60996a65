"""The functions in plain SQL, for a Spark that takes no jar."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_CREATE = "CREATE OR REPLACE"


def portable_sql() -> str:
    """The statements that create `bp_vol`, `normal_vol` and `bp_vol_status` in plain Spark SQL.

    Run them in a SQL editor to keep the functions in its current schema. For one session alone,
    `register(spark, portable=True)` is enough.
    """
    return Path(__file__).with_name("bpvol.sql").read_text()


def create_temporary_functions(spark: "SparkSession") -> None:
    if spark.version.startswith("3."):
        raise RuntimeError(
            f"Functions in plain SQL need Spark 4, and this is {spark.version}. "
            "Leave out portable=True to use bpvol's jar."
        )
    for statement in portable_sql().rstrip().removesuffix(";").split(";"):
        spark.sql(statement.replace(_CREATE, f"{_CREATE} TEMPORARY"))
