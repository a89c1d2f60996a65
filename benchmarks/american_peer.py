"""QuantLib's American engine under a root finder, on the ordinary quotes of the reference.

QuantLib has no normal model for American options. A lognormal one at a spot of 10,000 standard
deviations, with its rate equal to its yield, is the normal model to about seven digits.
"""

import csv
import math
import time
from pathlib import Path

import QuantLib as ql
from scipy.optimize import brentq

REFERENCE = Path(__file__).resolve().parents[1] / "solver-core/src/test/resources/reference"
SPOT = 1e4
TODAY = ql.Date(1, 1, 2025)


def vol_ratio(row: dict[str, str]) -> float:
    """The vol that QuantLib finds, over the true one."""
    deviation = float(row["vol"]) * math.sqrt(float(row["t"]))
    x = (float(row["fwd"]) - float(row["strike"])) / deviation
    days = ql.Actual365Fixed()
    rate = ql.YieldTermStructureHandle(
        ql.FlatForward(TODAY, -math.log(float(row["discount"])), days)
    )
    vol = ql.SimpleQuote(1 / SPOT)
    vols = ql.BlackConstantVol(TODAY, ql.NullCalendar(), ql.QuoteHandle(vol), days)
    spot = ql.QuoteHandle(ql.SimpleQuote(SPOT + x / 2))
    process = ql.BlackScholesMertonProcess(spot, rate, rate, ql.BlackVolTermStructureHandle(vols))
    side = ql.Option.Call if row["option_type"] == "call" else ql.Option.Put
    option = ql.VanillaOption(
        ql.PlainVanillaPayoff(side, SPOT - x / 2), ql.AmericanExercise(TODAY, TODAY + 365)
    )
    option.setPricingEngine(ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.accurateScheme()))

    def residual(ratio: float) -> float:
        vol.setValue(ratio / SPOT)
        return float(option.NPV()) - float(row["price"]) / deviation

    return float(brentq(residual, 0.7, 1.5, xtol=1e-8))


if __name__ == "__main__":
    ql.Settings.instance().evaluationDate = TODAY
    with (REFERENCE / "american.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["region"] == "ordinary"]
    start = time.perf_counter()
    errors = sorted(abs(vol_ratio(row) - 1) for row in rows)
    nanos = 1e9 * (time.perf_counter() - start) / len(rows)
    print(f"\nQuantLib's American engine under Brent's method: {nanos:,.0f} ns a row, ", end="")
    print(f"with a median error of {errors[len(rows) // 2]:.0e} and a worst of {errors[-1]:.0e}")
