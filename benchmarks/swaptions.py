"""From par rates to curves, and from swaption trades to vols, against QuantLib, on one core.

bpvol's times are whole queries': they read Parquet, build the curves and join them. QuantLib builds
a swap for each trade, and for comparison once for each nine strikes of a cube's table too.
"""

import datetime
import math
import statistics
import tempfile
import time
from itertools import groupby, product

import QuantLib as ql
from pyspark.sql import Row, SparkSession

import bpvol

DAY = datetime.date(2025, 1, 15)
MONTHS = (0, 1, 3, 6, 12, 24, 36, 60, 84, 120, 180, 240, 360, 480)
PAR_TENORS = "1W 2W 1M 2M 3M 6M 9M 1Y 18M 2Y 3Y 4Y 5Y 7Y 10Y 12Y 15Y 20Y 25Y 30Y 40Y 50Y"
PAR_DAYS, ROWS = 30_000, 10_000_000
TRADES = """
    SELECT DATE '2025-01-15' AS day, 0.03 + rand(1) / 100 AS strike, '{convention}' AS convention,
           elt(1 + pmod(hash(id div {strikes}), 6), '3M', '6M', '1Y', '2Y', '5Y', '10Y') AS expiry,
           elt(1 + pmod(hash(id div {strikes}, 1), 5), '1Y', '2Y', '5Y', '10Y', '30Y') AS tenor
    FROM range(0, {rows}, 1, 1)"""
PAR_QUOTES = """
    SELECT date_add(DATE '2000-01-03', int(id div 5 * 7 + id % 5)) AS day, tenor,
           0.03 + 0.01 * sin(id / 200) + position / 4000 + rand(1) / 10000 AS rate
    FROM range(0, {days}, 1, 1)
    LATERAL VIEW posexplode(split('{tenors}', ' ')) AS position, tenor"""
SWAPS = """
    SELECT *, swap_forward(curve, expiry, tenor, convention) AS s
    FROM {trades} JOIN (SELECT day, discount_curve(date, df) AS curve FROM curves GROUP BY day)
    USING (day)"""
PRICE = "bachelier_price(0.009, s.fwd, strike, s.t, 'payer', s.annuity) AS price"
VOL = "normal_vol(price, s.fwd, strike, s.t, 'payer', s.annuity)"


def pillars() -> list[tuple[datetime.date, float]]:
    days = [round(30.4375 * months) for months in MONTHS]
    return [(DAY + datetime.timedelta(n), math.exp(-0.035 * n / 365)) for n in days]


def quantlib_nanos(convention: str, trades: list[Row], rows_a_swap: int = 1) -> float:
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

    def valued(trade: Row) -> tuple[float, float, float]:
        """Returns the forward, the time to expiry and the annuity."""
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
        return swap.fairRate(), days.yearFraction(today, expiry), -1e4 * swap.fixedLegBPS()

    began = time.perf_counter()
    for first in range(0, len(trades), rows_a_swap):
        fwd, t, annuity = valued(trades[first])
        for trade in trades[first : first + rows_a_swap]:
            quote = (trade.strike, fwd, t, trade.price, annuity)
            assert abs(ql.bachelierBlackFormulaImpliedVol(ql.Option.Call, *quote) - 0.009) < 1e-8
    return 1e9 * (time.perf_counter() - began) / len(trades)


def quantlib_factor(quotes: list[Row]) -> float:
    """Bootstraps one day's SOFR curve, and returns its last discount factor."""
    today = ql.Date.from_date(quotes[0].day)
    ql.Settings.instance().evaluationDate = today
    index = ql.Sofr()
    terms = {"telescopicValueDates": True, "paymentLag": 2, "endOfMonth": False}
    helpers = [
        ql.OISRateHelper(2, ql.Period(each.tenor), ql.makeQuoteHandle(each.rate), index, **terms)
        for each in quotes
    ]
    return float(ql.PiecewiseLogLinearDiscount(today, helpers, ql.Actual365Fixed()).nodes()[-1][1])


def seconds(spark: SparkSession, query: str) -> tuple[float, Row]:
    """Returns the median time after two rounds of warm-up, and the query's one row."""
    times = []
    for _ in range(5):
        began = time.perf_counter()
        result = spark.sql(query).collect()[0]
        times.append(time.perf_counter() - began)
    return statistics.median(times[2:]), result


def report(job: str, ours: float, theirs: float) -> None:
    print(f"| {job} | {ours:,.0f} | {theirs:,.0f} | {theirs / ours:.0f} |", flush=True)


def par_curves(spark: SparkSession, folder: str) -> None:
    spark.sql(PAR_QUOTES.format(days=PAR_DAYS, tenors=PAR_TENORS)).write.parquet(folder)
    curves = (
        f"SELECT day, par_curve(rate, day, tenor, 'USD-SOFR') c FROM parquet.`{folder}` GROUP BY 1"
    )
    ours, (built,) = seconds(spark, f"SELECT count_if(c.status = 'ok') FROM ({curves})")
    assert built == PAR_DAYS
    some = "year(day) BETWEEN 2024 AND 2028 AND day(day) BETWEEN 5 AND 9 AND weekday(day) = 2"
    quotes = spark.read.parquet(folder).where(some).collect()
    days = [list(each) for _, each in groupby(quotes, lambda quote: quote.day)]
    began = time.perf_counter()
    factors = {each[0].day: quantlib_factor(each) for each in days}
    theirs = (time.perf_counter() - began) / len(days)
    for day, curve in spark.sql(curves).where(some).collect():
        assert abs(curve.discounts[-1] / factors[day] - 1) < 1e-8
    report("a SOFR curve of 22 quotes", 1e9 * ours / PAR_DAYS, 1e9 * theirs)


def swaptions(spark: SparkSession, folder: str, convention: str, strikes: int) -> None:
    terms = f"({TRADES.format(convention=convention, rows=ROWS, strikes=strikes)})"
    priced = spark.sql(SWAPS.format(trades=terms)).selectExpr("*", PRICE)
    priced.drop("s", "curve").write.parquet(folder)
    swaps = SWAPS.format(trades=f"parquet.`{folder}`")
    taken, (vol,) = seconds(spark, f"SELECT avg({VOL}) FROM ({swaps})")
    assert abs(vol - 0.009) < 1e-10
    ours, some = 1e9 * taken / ROWS, spark.read.parquet(folder).take(9000)
    job = f"{convention}, " + ("a cube's table" if strikes > 1 else "trades in random order")
    report(job, ours, quantlib_nanos(convention, some))
    if strikes > 1:
        report(
            "the same, if QuantLib reuses each swap",
            ours,
            quantlib_nanos(convention, some, strikes),
        )


def main(work: str) -> None:
    settings = {"spark.master": "local[1]", "spark.driver.host": "127.0.0.1"}
    settings |= {"spark.ui.showConsoleProgress": "false", "spark.sql.shuffle.partitions": "4"}
    spark = bpvol.session(settings)
    curve = [(DAY, *pillar) for pillar in pillars()]
    spark.createDataFrame(curve, "day date, date date, df double").write.parquet(f"{work}/curve")
    spark.read.parquet(f"{work}/curve").createTempView("curves")
    print("| job | ns a curve or a trade | QuantLib's | times as fast |\n|---|---|---|---|")
    par_curves(spark, f"{work}/par")
    for convention, strikes in product(("USD-SOFR", "EUR-EURIBOR-6M"), (9, 1)):
        swaptions(spark, f"{work}/{convention}-{strikes}", convention, strikes)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
