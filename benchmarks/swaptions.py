"""From swaption trades and a curve to vols, against QuantLib's objects, on one core.

bpvol's time is a whole query's: it reads Parquet, builds the curves and joins them.
"""

import datetime
import math
import statistics
import tempfile
import time

import QuantLib as ql
from pyspark.sql import Row, SparkSession

import bpvol

DAY = datetime.date(2025, 1, 15)
MONTHS = (0, 1, 3, 6, 12, 24, 36, 60, 84, 120, 180, 240, 360, 480)
TRADES = """
    SELECT DATE '2025-01-15' AS day, 0.03 + rand(1) / 100 AS strike, '{convention}' AS convention,
           elt(int(1 + 6 * rand(2)), '3M', '6M', '1Y', '2Y', '5Y', '10Y') AS expiry,
           elt(int(1 + 5 * rand(3)), '1Y', '2Y', '5Y', '10Y', '30Y') AS tenor
    FROM range(0, {rows}, 1, 1)"""
SWAPS = """
    SELECT *, swap_forward(curve, expiry, tenor, convention) AS s
    FROM {trades} JOIN (SELECT day, discount_curve(date, df) AS curve FROM curves GROUP BY day)
    USING (day)"""
PRICE = "bachelier_price(0.009, s.fwd, strike, s.t, 'payer', s.annuity) AS price"
VOL = "normal_vol(price, s.fwd, strike, s.t, 'payer', s.annuity)"


def pillars() -> list[tuple[datetime.date, float]]:
    days = [round(30.4375 * months) for months in MONTHS]
    return [(DAY + datetime.timedelta(n), math.exp(-0.035 * n / 365)) for n in days]


def quantlib_nanos(convention: str, trades: list[Row]) -> float:
    today = ql.Date.from_date(DAY)
    ql.Settings.instance().evaluationDate = today
    dates, factors = zip(*pillars(), strict=True)
    days = ql.Actual365Fixed()
    discounts = ql.DiscountCurve([ql.Date.from_date(date) for date in dates], factors, days)
    discounts.enableExtrapolation()
    curve = ql.YieldTermStructureHandle(discounts)
    engine, roll = ql.DiscountingSwapEngine(curve), ql.ModifiedFollowing
    index = ql.Sofr(curve) if convention == "USD-SOFR" else ql.Euribor6M(curve)
    calendar = index.fixingCalendar()

    def schedule(start: ql.Date, tenor: str, months: int) -> ql.Schedule:
        end, period = start + ql.Period(tenor), ql.Period(months, ql.Months)
        backward = ql.DateGeneration.Backward
        return ql.Schedule(start, end, period, calendar, roll, roll, backward, False)

    began = time.perf_counter()
    for trade in trades:
        expiry = calendar.adjust(today + ql.Period(trade.expiry), roll)
        start = calendar.advance(expiry, 2, ql.Days)
        fixed = (ql.Swap.Payer, 1, schedule(start, trade.tenor, 12), 0)
        if convention == "USD-SOFR":
            # Telescopic dates are QuantLib's fast way with overnight legs.
            leg = (ql.Actual360(), index, 0, 2, roll, calendar, True)
            swap = ql.OvernightIndexedSwap(*fixed, *leg)
        else:
            bond, floating = ql.Thirty360(ql.Thirty360.BondBasis), schedule(start, trade.tenor, 6)
            swap = ql.VanillaSwap(*fixed, bond, floating, index, 0, ql.Actual360())
        swap.setPricingEngine(engine)
        quote = (trade.strike, swap.fairRate(), days.yearFraction(today, expiry), trade.price)
        vol = ql.bachelierBlackFormulaImpliedVol(ql.Option.Call, *quote, -1e4 * swap.fixedLegBPS())
        assert abs(vol - 0.009) < 1e-8
    return 1e9 * (time.perf_counter() - began) / len(trades)


def heap_mib(spark: SparkSession) -> float:
    """The most that the old generation has held since the last call."""
    assert spark._jvm is not None
    pools = spark._jvm.java.lang.management.ManagementFactory.getMemoryPoolMXBeans()
    old = next(pool for pool in pools if pool.getName().endswith(("Old Gen", "Tenured Gen")))
    peak = float(old.getPeakUsage().getUsed()) / 2**20
    spark._jvm.java.lang.System.gc()
    old.resetPeakUsage()
    return peak


def bpvol_nanos(spark: SparkSession, folder: str, rows: int) -> float:
    query = f"SELECT avg({VOL}) FROM ({SWAPS.format(trades=f'parquet.`{folder}`')})"
    times = []
    for _ in range(5):
        began = time.perf_counter()
        assert abs(spark.sql(query).collect()[0][0] - 0.009) < 1e-10
        times.append(time.perf_counter() - began)
    return 1e9 * statistics.median(times[2:]) / rows


def main(work: str) -> None:
    settings = {"spark.master": "local[1]", "spark.driver.host": "127.0.0.1"}
    settings["spark.driver.extraJavaOptions"] = "-XX:+UseSerialGC"
    spark = bpvol.session(settings | {"spark.ui.showConsoleProgress": "false"})
    curve = [(DAY, *pillar) for pillar in pillars()]
    spark.createDataFrame(curve, "day date, date date, df double").write.parquet(f"{work}/curve")
    spark.read.parquet(f"{work}/curve").createTempView("curves")
    print("| convention | trades | ns a row | QuantLib's | ratio | peak of the old heap, MiB |")
    print("|---|---|---|---|---|---|")
    for convention in ("USD-SOFR", "EUR-EURIBOR-6M"):
        for rows in (1_000_000, 10_000_000):
            folder = f"{work}/{convention}-{rows}"
            trades = f"({TRADES.format(convention=convention, rows=rows)})"
            priced = spark.sql(SWAPS.format(trades=trades)).selectExpr("*", PRICE)
            # Spark holds a whole row group, so both sizes get small ones.
            priced.drop("s", "curve").write.option("parquet.block.size", 4 << 20).parquet(folder)
            heap_mib(spark)
            ours = bpvol_nanos(spark, folder, rows)
            heap = heap_mib(spark)
            theirs = quantlib_nanos(convention, spark.read.parquet(folder).take(3000))
            figures = f"{ours:,.0f} | {theirs:,.0f} | {theirs / ours:.0f} | {heap:.0f}"
            print(f"| {convention} | {rows:,} | {figures} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
