"""Searches random quotes for the largest error of `fast` and of `precise`, against mpmath.

`precise` is held against mpmath on a sample. It then screens many more quotes for `fast`, of which
those that are furthest from it go to mpmath too.
"""

import mpmath
import numpy as np
from numpy.typing import NDArray

import bpvol

Quotes = NDArray[np.float64]

ROWS, ROUNDS, SAMPLE, SUSPECTS = 2_000_000, 15, 2000, 300
# Standard deviations out of the money, and the powers of ten of the scale.
REGIONS = {
    "rates": (-4, 4, -2, -2),
    "futures": (-4, 6, 0, 2),
    "near_atm": (-0.3, 0.3, -2, -2),
    "deep_itm": (-6.5, -4, -2, -2),
    "wing": (4, 12, -2, -2),
    "scaled": (-4, 20, -100, 100),
}
TYPES = ("call", "put", "straddle")


def quotes(random: np.random.Generator, region: str, kind: str) -> Quotes:
    """Rows of price, forward, strike and t."""
    nearest, furthest, least, most = REGIONS[region]
    scale, t = 10 ** random.uniform(least, most, ROWS), 10 ** random.uniform(-2.5, 1.5, ROWS)
    vol, fwd = scale * random.uniform(0.1, 2, ROWS), scale * random.uniform(-1, 6, ROWS)
    distance = random.uniform(nearest, furthest, ROWS) * vol * np.sqrt(t)
    strike = fwd + (-distance if kind == "put" else distance)
    return np.array([bpvol.bachelier_price(vol, fwd, strike, t, kind), fwd, strike, t])


def error(vol: float, quote: Quotes, kind: str) -> float:
    """In ulp. One step of Newton's method is exact to far more than that."""
    price, fwd, strike, t = map(mpmath.mpf, quote)
    distance, deviation = abs(fwd - strike), vol * mpmath.sqrt(t)
    legs = 2 if kind == "straddle" else 1
    intrinsic = distance if legs == 2 or (fwd > strike) == (kind == "call") else 0
    density = mpmath.npdf(distance / deviation)
    time_value = deviation * density - distance * mpmath.ncdf(-distance / deviation)
    residual = ((price - intrinsic) / legs - time_value) / (density * mpmath.sqrt(t))
    return float(abs(residual) / np.spacing(float(vol + residual)))


def search(region: str) -> tuple[float, float]:
    random = np.random.default_rng(1)
    worst_fast = worst_precise = 0.0
    for turn in range(ROUNDS):
        kind = TYPES[turn % len(TYPES)]
        rows = quotes(random, region, kind)
        price, fwd, strike, t = rows
        fast = bpvol.normal_vol(price, fwd, strike, t, kind)
        precise = bpvol.normal_vol(price, fwd, strike, t, kind, solver="precise")
        solved = np.flatnonzero(precise > 0)
        gaps = np.abs(fast - precise)[solved] / np.spacing(precise[solved])
        for i in solved[np.argpartition(gaps, -SUSPECTS)[-SUSPECTS:]]:
            worst_fast = max(worst_fast, error(fast[i], rows[:, i], kind))
        for i in solved[:SAMPLE]:
            worst_precise = max(worst_precise, error(precise[i], rows[:, i], kind))
    return worst_fast, worst_precise


if __name__ == "__main__":
    mpmath.mp.prec = 120
    print(f"| worst ulp | fast, of {ROWS * ROUNDS:,} | precise, of {SAMPLE * ROUNDS:,} |")
    print("|---|---|---|")
    for name in REGIONS:
        print("| {} | {:.2f} | {:.3f} |".format(name, *search(name)), flush=True)
