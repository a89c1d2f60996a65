"""Times whole smiles with a plan, on one core: vols, their quality, surfaces and cubes.

Usage: smile_speed.py [ROWS [ROUNDS [HEAP_GIB]]]

The dense chains are those of history.py, with 100 strikes a smile. The sparse ones are like an
exchange's settlements: 20 to 45 strikes, wings at the minimum tick, and one stale price in thirty.
Every step reads all six columns. Its baseline is a plain window over the same smiles.
vol_cube fits every vol out of the money, and its baseline only gathers the same groups.
"""

import sys
import tempfile
from collections.abc import Callable
from functools import partial

import history
import ratios
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import expr

import bpvol

CHAIN = ("date", "symbol", "expiry", "type", "strike", "price")
ALL = (
    "sum(unix_date(date) + octet_length(symbol) + unix_date(expiry) + octet_length(type)"
    " + strike + price)"
)
QUALITY = "sum(normal_vol_high - normal_vol_low + octet_length(vol_quality))"
CUBE_QUOTE = "normal_vol, implied_fwd, strike, t"
MEAN_ROWS_A_SPARSE_SMILE = 65
SPARSE = [
    [
        "date_add(DATE '2020-01-01', int(id div 48)) AS date",
        "elt(int(1 + id div 12 % 4), 'CL', 'GC', 'ZC', 'NG') AS symbol",
        "int(5 + id % 12 * 30 + pmod(-(id div 48), 30)) AS days",
        "int(20 + pmod(xxhash64(id), 26)) AS strikes",
        "round(60 + pmod(xxhash64(id, 1), 2000) / 100D, 2) AS fwd",
    ],
    ["date_add(date, days) AS expiry", "days / 365D AS t", "explode(sequence(1, strikes)) AS step"],
    [
        "round(fwd) + (step - strikes div 2) * ceil(360 * sqrt(t) / strikes) / 2D AS strike",
        "explode(array('C', 'P')) AS type",
    ],
    ["if(pmod(xxhash64(id, step, type), 30) = 0, 0.7, 0) + fwd AS seen"],
    [
        "greatest(0.01D, round(bachelier_price(sabr_normal_vol(seen, strike, t, 20, 0, 0.2, 0.9),"
        " seen, strike, t, type, exp(-0.045 * t), 'american'), 2)) AS price"
    ],
]


def made(spark: SparkSession, ids: int, steps: list[list[str]], folder: str) -> DataFrame:
    rows = spark.range(ids, numPartitions=1)
    for columns in steps:
        rows = rows.selectExpr("*", *columns)
    rows.select(*CHAIN).write.parquet(folder)
    return spark.read.parquet(folder)


def comparisons(spark: SparkSession, chain: DataFrame, folder: str) -> dict[str, ratios.Comparison]:
    plan = bpvol.inspect(chain, group_by="date,symbol", **history.FLAGS)
    window = chain.selectExpr("*", f"max(price + strike) OVER (PARTITION BY {history.SMILE}) x")

    def timed(query: Callable[[], DataFrame], *sums: str) -> Callable[[], float]:
        return partial(history.seconds, spark, lambda _: query().selectExpr(*sums))

    baseline = timed(lambda: window, "sum(x)", ALL)
    vols = partial(bpvol.invert, chain, plan=plan)
    steps = {
        "vols": (0.9, timed(vols, "sum(normal_vol)", ALL)),
        "with quality": (1.5, timed(partial(vols, add="quality"), QUALITY, ALL)),
        "surface": (2.5, timed(lambda: bpvol.surface(chain, plan=plan), "sum(atm)")),
    }
    vols().where("bp_vol_status = 'ok' AND (type = 'C') = (strike > implied_fwd)").selectExpr(
        "date",
        "symbol",
        "normal_vol",
        "implied_fwd",
        "strike",
        "datediff(expiry, date) / 365D AS t",
    ).write.parquet(folder)
    days = spark.read.parquet(folder).groupBy("date", "symbol")
    cube = ratios.Comparison(
        4,
        timed(lambda: days.agg(expr(f"vol_cube({CUBE_QUOTE}) x")), "sum(cube_vol(x, 0, 0.25))"),
        timed(lambda: days.agg(expr(f"collect_list(array({CUBE_QUOTE})) x")), "sum(size(x))"),
    )
    return {name: ratios.Comparison(*step, baseline) for name, step in steps.items()} | {
        "vol_cube": cube
    }


def main(rows: int = 2_000_000, rounds: int = 3, heap_gib: int = 3) -> None:
    spark = history.start(heap_gib)
    with tempfile.TemporaryDirectory() as folder:
        chains = {
            "dense": made(spark, rows, history.COLUMNS, f"{folder}/dense"),
            "sparse": made(spark, rows // MEAN_ROWS_A_SPARSE_SMILE, SPARSE, f"{folder}/sparse"),
        }
        steps = {
            f"{kind}: {name}": step
            for kind, chain in chains.items()
            for name, step in comparisons(spark, chain, f"{folder}/{kind}-vols").items()
        }
        ratios.report("chains and step", steps, rows, rounds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
