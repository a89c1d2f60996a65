"""Times queries as desks write them, each against its baseline: queries.py [ROWS [ROUNDS]].

A baseline reads the same columns, keeps the same rows and does next to nothing with them. It runs
on one core. A ratio is the median of the rounds' own ratios, and one above its limit gives exit
code 1.
"""

import re
import sys
import tempfile
import time
from functools import partial
from typing import NamedTuple

import ratios
from pyspark.sql import SparkSession

import bpvol


class Query(NamedTuple):
    limit: float
    call: str
    baseline: str
    source: str = "q"


QUOTE = "price, fwd, strike, year_fraction(as_of, expiry), type, annuity"
QUOTE_BASELINE = "price + fwd + strike + annuity + octet_length(type) + datediff(expiry, as_of)"
CALL = "call, fwd, strike"
SUM = "call + fwd + strike"
VOL = f"normal_vol({CALL}, t)"
TYPED = "price, fwd, strike, t, type, annuity"
RATE = "0.06 * pmod(xxhash64(smile), 1000000) / 1e6 - 0.01"
QUERIES = {
    "four doubles": Query(1.15, f"bp_vol({CALL}, t)", f"{SUM} + t"),
    "dates, type, annuity": Query(1.3, f"bp_vol({QUOTE})", QUOTE_BASELINE),
    "the same, filtered": Query(
        1.3, f"bp_vol({QUOTE})", QUOTE_BASELINE, "q WHERE ccy != 'JPY' AND price IS NOT NULL"
    ),
    "vol and status": Query(
        1.4, f"nvl(bp_vol({QUOTE}), 0) + octet_length(bp_vol_status({QUOTE}))", QUOTE_BASELINE
    ),
    "tenor labels": Query(
        1.8,
        f"bp_vol({CALL}, year_fraction(as_of, label))",
        f"{SUM} + unix_date(as_of) + octet_length(label)",
    ),
    "dates as text": Query(
        1.8,
        f"bp_vol({CALL}, year_fraction(day, last_day))",
        f"{SUM} + octet_length(day) + octet_length(last_day)",
    ),
    "timestamps": Query(
        1.6,
        f"bp_vol({CALL}, year_fraction(moment, expiry))",
        f"{SUM} + unix_micros(moment) + unix_date(expiry)",
    ),
    "mid of bid and ask": Query(
        1.2, "bp_vol((call + ask) / 2, fwd, strike, t)", "call + ask + fwd + strike + t"
    ),
    "forwards joined": Query(
        1.3,
        f"bp_vol({QUOTE.replace('fwd', 'rate')})",
        QUOTE_BASELINE.replace("fwd", "rate"),
        "q JOIN forwards USING (smile)",
    ),
    "straddles": Query(
        1.2, "bp_vol(2 * call - (fwd - strike), fwd, strike, t, 'straddle')", f"{SUM} + t"
    ),
    "vol, then vega": Query(1.4, f"bachelier_greeks({VOL}, fwd, strike, t).vega", f"{SUM} + t"),
    "vol, then Black vol": Query(
        2.5, f"normal_to_black_vol({VOL}, fwd, strike, t, 0.3)", f"{SUM} + t"
    ),
    "prices in ticks": Query(2.5, "parse_ticks(ticks, 64)", "octet_length(ticks)"),
    "plain SQL, against the jar": Query(3, f"plain_{VOL}", VOL),
    "the same, with type and annuity": Query(
        3, f"plain_normal_vol({TYPED})", f"normal_vol({TYPED})"
    ),
}
# Each step's columns may use those of the steps before it.
STEPS = [
    [
        "date_add(DATE '2015-01-01', int(id div 4000)) AS as_of",
        "int(id div 200) AS smile",
        "0.002 + 0.012 * rand(1) AS vol",
        "elt(int(1 + 2 * rand(2)), 'payer', 'receiver') AS type",
        "elt(int(1 + 5 * rand(3)), 'USD', 'EUR', 'GBP', 'CHF', 'JPY') AS ccy",
        "elt(int(1 + 8 * rand(4)), '1M', '3M', '6M', '1Y', '2Y', '5Y', '10Y', '20Y') AS label",
        "1 + 20 * rand(5) AS annuity",
        "format_string('%d-%02d', int(30 * rand(9)), int(64 * rand(10))) AS ticks",
    ],
    [f"{RATE} AS fwd", "year_fraction(as_of, label) AS t"],
    [
        "fwd + (8 * rand(6) - 4) * vol * sqrt(t) AS strike",
        "date_add(as_of, int(round(365 * t))) AS expiry",
    ],
    [
        "bachelier_price(vol, fwd, strike, t) AS call",
        "bachelier_price(vol + 1e-4, fwd, strike, t) AS ask",
        "if(rand(7) < 0.02, NULL, bachelier_price(vol, fwd, strike, t, type, annuity)) AS price",
        "string(as_of) AS day",
        "string(expiry) AS last_day",
        "timestamp_seconds(86400L * unix_date(as_of) + int(86400 * rand(8))) AS moment",
    ],
]


def make_tables(spark: SparkSession, rows: int, folder: str) -> None:
    quotes = spark.range(rows, numPartitions=1)
    for columns in STEPS:
        quotes = quotes.selectExpr("*", *columns)
    quotes.drop("id").write.parquet(f"{folder}/q")
    spark.read.parquet(f"{folder}/q").createTempView("q")
    smiles = spark.range(rows // 200 + 1).selectExpr("int(id) AS smile")
    smiles.selectExpr("smile", f"{RATE} AS rate").createTempView("forwards")


def create_plain_functions(spark: SparkSession) -> None:
    """Under other names, since the jar's functions have theirs."""
    renamed = re.sub(r"FUNCTION (bp_vol|normal_vol)", r"FUNCTION plain_\1", bpvol.portable_sql())
    for statement in renamed.replace("REPLACE", "REPLACE TEMPORARY").split(";")[:-1]:
        spark.sql(statement)


def seconds(spark: SparkSession, argument: str, source: str) -> float:
    start = time.perf_counter()
    if not spark.sql(f"SELECT sum({argument}) FROM {source}").collect()[0][0]:
        sys.exit(f"{argument} gave nothing")
    return time.perf_counter() - start


def main(rows: int = 8_000_000, rounds: int = 7) -> None:
    quiet = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false"}
    spark = bpvol.session({"spark.master": "local[1]", "spark.driver.host": "127.0.0.1"} | quiet)
    with tempfile.TemporaryDirectory() as folder:
        make_tables(spark, rows, folder)
        create_plain_functions(spark)
        comparisons = {
            name: ratios.Comparison(
                limit,
                partial(seconds, spark, call, source),
                partial(seconds, spark, baseline, source),
            )
            for name, (limit, call, baseline, source) in QUERIES.items()
        }
        ratios.report("query", comparisons, rows, rounds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
