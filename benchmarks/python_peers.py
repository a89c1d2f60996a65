"""PySpark with bp_vol against the UDFs that Python users write today: speed and error, in one run.

Usage: python python_peers.py WORK_DIR
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sf
from pyspark.sql.pandas.functions import pandas_udf
from pyspark.sql.types import DoubleType

import bpvol

REFERENCE = Path(__file__).resolve().parents[1] / "solver-core/src/test/resources/reference"
REGIONS = ("rates", "deep_itm", "wing")
QUOTE = ("price", "fwd", "strike", "t")


def pyfeng_vol(price: pd.Series, fwd: pd.Series, strike: pd.Series, t: pd.Series) -> pd.Series:
    import pyfeng

    quote = (column.to_numpy() for column in (price, strike, fwd, t))
    return pd.Series(1e4 * pyfeng.Norm(1.0, is_fwd=True).impvol(*quote))


def quantlib_vol(price: float, fwd: float, strike: float, t: float) -> float | None:
    import QuantLib

    try:
        vol = QuantLib.bachelierBlackFormulaImpliedVol(QuantLib.Option.Call, strike, fwd, t, price)
    except RuntimeError:
        return None
    return 1e4 * float(vol)


def nanos_a_row(quotes: DataFrame, rows: int, vol: Column) -> float:
    start = time.perf_counter()
    quotes.select(sf.sum(vol)).collect()
    return 1e9 * (time.perf_counter() - start) / rows


def worst_errors(reference: DataFrame, vol: Column) -> list[str]:
    error = sf.abs(vol / (1e4 * sf.col("normal_vol")) - 1)
    rows = reference.groupBy("region").agg(sf.max(error).alias("worst")).collect()
    worst = {row.region: row.worst for row in rows}
    return [f"{worst[region]:.0e}" for region in REGIONS]


def main(work: Path) -> None:
    os.environ["PYSPARK_PYTHON"] = sys.executable
    spark = bpvol.session({"spark.master": "local[1]", "spark.driver.host": "127.0.0.1"})
    variants: dict[str, tuple[Callable[..., Column], int]] = {
        "`bp_vol`": (bpvol.functions.bp_vol, 10_000_000),
        "pandas UDF around PyFENG": (pandas_udf(pyfeng_vol, DoubleType()), 10_000_000),  # type: ignore[call-overload]
        "UDF around QuantLib": (sf.udf(quantlib_vol, DoubleType()), 1_000_000),
    }
    tables = {}
    for rows in {rows for _, rows in variants.values()}:
        spark.range(0, rows, 1, 1).selectExpr(
            "0.07 * rand(1) - 0.01 fwd", "exp(9.8 * rand(2)) / 365 t", "8 * rand(3) - 4 d"
        ).selectExpr("*", "fwd + d * 0.01 * sqrt(t) strike").selectExpr(
            "bachelier_price(0.01, fwd, strike, t) price", "fwd", "strike", "t"
        ).write.parquet(str(work / f"python-{rows}"), mode="overwrite")
        tables[rows] = spark.read.parquet(str(work / f"python-{rows}"))
    reference = spark.read.csv(str(REFERENCE / "implied_vol.csv"), header=True, inferSchema=True)
    reference = reference.where(sf.col("region").isin(*REGIONS)).where("option_type = 'call'")
    reference = reference.withColumn("normal_vol", sf.col("normal_vol").cast("double"))

    rounds = [
        [nanos_a_row(tables[rows], rows, vol(*QUOTE)) for vol, rows in variants.values()]
        for _ in range(5)
    ]
    nanos = [statistics.median(times[2:]) for times in zip(*rounds, strict=True)]
    print(f"| | ns a row | times `bp_vol` | {' | '.join(REGIONS)} |\n|{'---|' * 6}")
    for (name, (vol, _)), own in zip(variants.items(), nanos, strict=True):
        errors = " | ".join(worst_errors(reference, vol(*QUOTE)))
        print(f"| {name} | {own:.0f} | {own / nanos[0]:.0f} | {errors} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
