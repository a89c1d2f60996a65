"""Marks and risk on a cube, in SQL and on arrays, and caplets against QuantLib."""

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql

import bpvol

TODAY = ql.Date(15, 1, 2025)
YEARS = ql.Actual365Fixed()
DATES = [TODAY + ql.Period(years, ql.Years) for years in (0, 1, 2, 5, 15)]
FACTORS = {"d": [1, 0.97, 0.945, 0.87, 0.64], "p": [1, 0.967, 0.938, 0.855, 0.6]}
CAPS = [("2026-03-18", "2031-03-18"), ("2022-05-09", "2029-05-09"), ("2024-07-17", "2027-01-17")]


def test_arrays_and_sql_give_the_same_bits(spark):
    grid = [(k, t, n) for k in (-0.01, 0.0, 0.005, 0.02) for t in (1.0, 3.0) for n in (2.0, 10.0)]
    quotes = pd.DataFrame(grid, columns=["k", "t", "n"]).eval("v = 0.01 + k / 20 + (t - n) / 1e4")
    cube = bpvol.fit_cube(quotes.v, 0, quotes.k, quotes.t, quotes.n)
    row = spark.sql(
        """SELECT cube_greeks(c, 0.03, 0.034, 2, 'receiver', 4.5, '5Y') g, cube_weights(c, 2, 5) w,
                  cube_probability(c, 0.004, 2, 5) p, model_free_vol(c, 2, tenor => 5) m,
                  cube_greeks(c, 0.03, 0.034, 2) without_tenor
           FROM (SELECT vol_cube(v, 0, k, t, n) c FROM {quotes})""",
        quotes=spark.createDataFrame(quotes),
    ).head()
    assert cube.greeks(0.03, 0.034, 2, "receiver", 4.5, "5Y")._asdict() == row.g.asDict()
    assert [each._asdict() for each in cube.weights(2, 5)] == [each.asDict() for each in row.w]
    assert (len(row.w), row.without_tenor) == (4, None)
    assert cube.probability([0.004], 2, 5).tolist() == [row.p]
    assert cube.model_free_vol(pd.Series([2.0]), 5).to_dict("records") == [row.m.asDict()]
    assert np.isnan(cube.greeks(0.03, 0.03, 1, ["call", None], tenor=5).price[1])
    with pytest.raises(ValueError, match="several tenors"):
        cube.calendar_arbitrage()
    falling = bpvol.fit_cube([30, 10], 70, 70, [1, 4])
    assert falling.calendar_arbitrage() == [(1, 4, 0, pytest.approx(10 / np.sqrt(2 * np.pi)))]
    assert falling.weights(0.5) == [(1, None, 1)]


@pytest.fixture(scope="module")
def curves(spark):
    ql.Settings.instance().evaluationDate = TODAY
    rows = pd.DataFrame(FACTORS | {"date": [date.ISO() for date in DATES]})
    spark.createDataFrame(rows).selectExpr(
        "discount_curve(date, d) AS curve", "discount_curve(date, p) AS projection"
    ).createOrReplaceTempView("cap_curves")
    return [
        ql.YieldTermStructureHandle(ql.DiscountCurve(DATES, f, YEARS)) for f in FACTORS.values()
    ]


def price(spark, start, end, convention):
    return spark.sql(
        """SELECT sum(bachelier_price(0.009, fwd, 0.03, t, 'cap', annuity)) FROM cap_curves
           LATERAL VIEW inline(caplets(curve, :start, :end, :convention, projection)) caplet""",
        {"start": start, "end": end, "convention": convention},
    ).head()[0]


def schedule(start, end, months, calendar):
    roll = ql.ModifiedFollowing
    dates = map(ql.DateParser.parseISO, (start, end))
    period = ql.Period(months, ql.Months)
    return ql.Schedule(*dates, period, calendar, roll, roll, ql.DateGeneration.Backward, False)


@pytest.mark.parametrize(("start", "end"), CAPS)
def test_euribor_caplets_give_quantlibs_price(spark, curves, start, end):
    leg = ql.IborLeg([1.0], schedule(start, end, 6, ql.TARGET()), ql.Euribor6M(curves[1]))
    unfixed = [each for each in leg if ql.as_floating_rate_coupon(each).fixingDate() > TODAY]
    cap = ql.Cap(unfixed, [0.03])
    cap.setPricingEngine(ql.BachelierCapFloorEngine(curves[0], ql.makeQuoteHandle(0.009)))
    assert price(spark, start, end, "EUR-EURIBOR-6M") == pytest.approx(cap.NPV(), rel=1e-12)


@pytest.mark.parametrize(("start", "end"), CAPS)
def test_sofr_caplets_have_quantlibs_compounded_rates(spark, curves, start, end):
    index = ql.Sofr(curves[1])
    dates = schedule(start, end, 3, index.fixingCalendar())
    leg = ql.OvernightLeg([1.0], dates, index, paymentCalendar=index.fixingCalendar(), paymentLag=2)
    expected = 0
    for coupon in map(ql.as_floating_rate_coupon, leg):
        begins, ends = coupon.accrualStartDate(), coupon.accrualEndDate()
        if begins >= TODAY:
            t = YEARS.yearFraction(TODAY, begins) + YEARS.yearFraction(begins, ends) / 3
            annuity = coupon.accrualPeriod() * curves[0].discount(coupon.date())
            expected += ql.bachelierBlackFormula(1, 0.03, coupon.rate(), 0.009 * t**0.5, annuity)
    assert price(spark, start, end, "USD-SOFR") == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("convention", ["EUR-EURIBOR-6M", "USD-SOFR", "GBP-SONIA"])
def test_the_caplets_from_spot_add_up_to_cap_price(spark, curves, convention):
    whole, ended = spark.sql(
        """SELECT cap_price(0.009, curve, '7Y', 0.03, :convention, 'cap', projection),
                  caplets(curve, '2020-01-15', '5Y', :convention) FROM cap_curves""",
        {"convention": convention},
    ).head()
    assert price(spark, None, "7Y", convention) == pytest.approx(whole, rel=1e-15)
    assert ended == []
