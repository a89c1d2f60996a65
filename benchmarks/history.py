"""Times the steps from a history of American options to its surfaces.

Usage: history.py [DAYS [ROUNDS [HEAP_GIB]]]

A day has 4 products, 12 expiries and 100 strikes of calls and puts, priced in ticks. Each step's
baseline reads the same columns, groups or joins them in the same way, and then does next to
nothing. It runs on one core. A ratio is the median of the rounds' own ratios, and one above its
limit gives exit code 1.
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import ratios
from pyspark.sql import DataFrame, SparkSession

import bpvol

ROWS_A_DAY = 9600
QUOTE = "price, fwd, strike, t, type, discount"
VOLS = "(SELECT * FROM q WHERE (type = 'C') = (strike > fwd) AND price > 0.02)"
SMILE = "date, symbol, expiry"
FLAGS: dict[str, Any] = {"unit": "price", "exercise": "american", "rate": 0.045}
WINDOW = (
    "SELECT sum(price * x) FROM (SELECT *, max(price + strike + octet_length(type))"
    f" OVER (PARTITION BY {SMILE}) AS x FROM q)"
)
JOIN = "SELECT /*+ BROADCAST(s) */ sum({}) FROM q JOIN s USING (date, symbol)"
COLUMNS = [
    [
        "date_add(DATE '2020-01-01', int(id div 9600)) AS date",
        "elt(int(1 + id div 2400 % 4), 'CL', 'GC', 'ZC', 'NG') AS symbol",
        "int(id div 200 % 12) AS month",
        "id div 200 AS smile",
        "id div 2 % 100 AS step",
        "if(id % 2 = 0, 'C', 'P') AS type",
    ],
    [
        "date_add(date, 10 + 30 * month) AS expiry",
        "(10 + 30 * month) / 365D AS t",
        "round(60 + pmod(xxhash64(smile), 2000) / 100D, 2) AS fwd",
        "18 + pmod(xxhash64(smile, 1), 400) / 100D AS alpha",
    ],
    [
        "round(round(fwd) + (step - 50) * ceil(16 * sqrt(t)) / 10D, 1) AS strike",
        "exp(-0.045 * t) AS discount",
    ],
    [
        "greatest(0.01D, round(bachelier_price(sabr_normal_vol(fwd, strike, t, alpha, 0, 0.2, 0.9),"
        " fwd, strike, t, type, discount, 'american'), 2)) AS price"
    ],
    [f"normal_vol({QUOTE}, exercise => 'american') AS vol"],
]

Query = str | Callable[[SparkSession], DataFrame]


class Step(NamedTuple):
    limit: float
    query: Query
    baseline: str


def grouped(
    limit: float, result: str, call: str, columns: str, source: str = "q", keys: str = SMILE
) -> Step:
    """An aggregate, against one that only gathers the same groups."""
    groups = f"AS x FROM {source} GROUP BY {keys}"
    return Step(
        limit,
        f"SELECT 1 + sum({result}) FROM (SELECT {call} {groups})",
        f"SELECT sum(size(x)) FROM (SELECT collect_list(array({columns})) {groups})",
    )


def chain(spark: SparkSession) -> DataFrame:
    return spark.table("q").select("date", "symbol", "expiry", "type", "strike", "price")


@cache
def plan(spark: SparkSession) -> bpvol.Plan:
    return bpvol.inspect(chain(spark), **FLAGS)


def raw_chain(spark: SparkSession) -> DataFrame:
    return bpvol.invert(chain(spark), **FLAGS).selectExpr("sum(normal_vol)")


def planned_chain(spark: SparkSession) -> DataFrame:
    return bpvol.invert(chain(spark), plan=plan(spark)).selectExpr("sum(normal_vol)")


STEPS = {
    "American vols": Step(
        1.2,
        f"SELECT sum(normal_vol({QUOTE}, exercise => 'american')) FROM q",
        "SELECT sum(price + fwd + strike + t + discount + octet_length(type)) FROM q",
    ),
    "a raw chain to vols": Step(2.0, raw_chain, WINDOW),
    "the same with a plan": Step(2.0, planned_chain, WINDOW),
    "`parity_forward`": grouped(
        1.4,
        "x.fwd",
        "parity_forward(price, strike, type, discount, 'american')",
        "price, strike, discount, octet_length(type)",
    ),
    "`smile_arbitrage`": grouped(
        1.4,
        "size(x)",
        "smile_arbitrage(price, fwd, strike, type, discount, 0.01, 'american')",
        "price, fwd, strike, discount, octet_length(type)",
    ),
    "`sabr_fit`": grouped(
        1.6,
        "x.alpha",
        "sabr_fit(vol, fwd, strike, t, weight => 'vega')",
        "vol, fwd, strike, t",
        VOLS,
    ),
    "`vol_cube`": grouped(
        6.0,
        "cube_vol(x, 0, 0.25)",
        "vol_cube(vol, fwd, strike, t)",
        "vol, fwd, strike, t",
        VOLS,
        "date, symbol",
    ),
    "`cube_vol`": Step(
        2.5,
        JOIN.format("cube_vol(c, strike - fwd, t + 0.01)"),
        JOIN.format("size(c.shapes) + strike + fwd + t"),
    ),
}


def start(heap_gib: int, master: str = "local[1]") -> SparkSession:
    warnings.simplefilter("ignore")
    return bpvol.session(
        {
            "spark.master": master,
            "spark.driver.host": "127.0.0.1",
            "spark.driver.memory": f"{heap_gib}g",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": "4",
        }
    )


def make_tables(spark: SparkSession, rows: int, folder: str) -> None:
    quotes = spark.range(rows, numPartitions=1)
    for columns in COLUMNS:
        quotes = quotes.selectExpr("*", *columns)
    quotes.drop("id", "month", "smile", "step", "alpha").write.parquet(f"{folder}/q")
    spark.read.parquet(f"{folder}/q").createTempView("q")
    surfaces = f"SELECT date, symbol, vol_cube(vol, fwd, strike, t) c FROM {VOLS} GROUP BY ALL"
    spark.sql(surfaces).write.parquet(f"{folder}/s")
    spark.read.parquet(f"{folder}/s").createTempView("s")


def seconds(spark: SparkSession, query: Query) -> float:
    began = time.perf_counter()
    if not (spark.sql(query) if isinstance(query, str) else query(spark)).collect()[0][0] > 0:
        sys.exit(f"{query} gave nothing")
    return time.perf_counter() - began


def main(days: int = 250, rounds: int = 5, heap_gib: int = 3) -> None:
    spark, rows = start(heap_gib), days * ROWS_A_DAY
    with tempfile.TemporaryDirectory() as folder:
        make_tables(spark, rows, folder)
        comparisons = {
            name: ratios.Comparison(
                limit, partial(seconds, spark, query), partial(seconds, spark, baseline)
            )
            for name, (limit, query, baseline) in STEPS.items()
        }
        ratios.report("step", comparisons, rows, rounds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
