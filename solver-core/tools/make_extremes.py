"""Write reference tables for what make_reference.py leaves out: straddles, discounts, the ends
of the double range, and Black vols whose prices underflow or saturate.

Usage: python make_extremes.py OUTPUT_DIR [SEED] [ROWS_PER_REGION]
"""

import csv
import math
import random
import sys
from collections.abc import Iterator
from pathlib import Path

from mpmath import log, mp, mpf, ncdf, npdf, nstr, sqrt

from make_reference import time_value, total_vol

mp.dps = 90
Row = list[object]
KINDS = ("call", "put", "straddle")


def spread(rng: random.Random, low: float, high: float) -> float:
    return float(mpf(low) * (mpf(high) / low) ** rng.random())


def intrinsic(kind: str, f: float, k: float) -> mpf:
    x = mp.fsub(f, k, exact=True)
    return {"call": max(x, 0), "put": max(-x, 0), "straddle": abs(x)}[kind]


def quotes(rng: random.Random) -> Iterator[tuple[str, str, float, float, float, float]]:
    def priced(kind: str, f: float, v: float, d: float) -> tuple[str, float, float, float]:
        k = f + d * v
        legs = 2 if kind == "straddle" else 1
        return kind, float(intrinsic(kind, f, k) + legs * time_value(abs(mpf(f) - k), v)), f, k

    kind, d, any_t = rng.choice(KINDS), rng.uniform(-5, 5), spread(rng, 1e-320, 1e308)
    rate, t = rng.uniform(-0.01, 0.06), spread(rng, 0.01, 30)
    yield "straddle", *priced("straddle", rate, rng.uniform(0.001, 0.02), 1.5 * d), t
    yield "table_end", *priced("call", rate, 0.01, rng.uniform(8.5, 10.5)), t
    yield "band_edge", *priced(kind, 0.0, 0.01, rng.choice((-1, 1)) * rng.uniform(7, 7.8)), t
    yield "tiny", *priced(kind, 0.0, spread(rng, 1e-322, 1e-290), d), spread(rng, 1e-60, 10)
    yield "huge", *priced(kind, 1e307 * d, spread(rng, 1e305, 2e307), d), spread(rng, 1, 1e9)
    yield "any_t", *priced(kind, rate, spread(rng, 1e-3, 1e3), d), any_t
    high, low = rng.uniform(0.9, 1.79) * 1e308, rng.uniform(0.9, 1.79) * -1e308
    price = rng.choice((5e-324, spread(rng, 1e-323, 1e308)))
    yield "overflowing_distance", "put", price, high, low, spread(rng, 100, 1e9)


def inversions(rng: random.Random) -> Iterator[Row]:
    for region, kind, price, f, k, t in quotes(rng):
        value = intrinsic(kind, f, k)
        c = (price - value) / (2 if kind == "straddle" else 1)
        if c > (mpf(2) ** -52 * (abs(mpf(f)) + abs(k) + price) * 1.001 if value else 0):
            vol = total_vol(c, abs(mpf(f) - k)) / sqrt(t)
            yield [region, kind, price, f, k, t, nstr(vol, 25)]


def greeks(rng: random.Random) -> Iterator[Row]:
    for vol, d in (
        (rng.uniform(0.001, 0.02), spread(rng, 1e-12, 37)),
        (spread(rng, 1e-250, 1e250), rng.uniform(0, 55)),
    ):
        kind, t, discount = rng.choice(KINDS), spread(rng, 1e-8, 1e8), spread(rng, 0.1, 30)
        f = rng.uniform(-3, 3) * vol * math.sqrt(t)
        k = f + rng.choice((-1, 1)) * d * vol * math.sqrt(t)
        x, v, legs = mpf(f) - k, vol * sqrt(t), 2 if kind == "straddle" else 1
        up, down, phi = ncdf(x / v), ncdf(-x / v), legs * npdf(x / v)
        values = (
            intrinsic(kind, f, k) + legs * time_value(abs(x), v),
            {"call": up, "put": -down, "straddle": up - down}[kind],
            *(phi / v, phi * sqrt(t), -phi * v / (2 * t)),
            *(-phi * x / v / vol, phi * sqrt(t) * (x / v) ** 2 / vol),
        )
        yield [kind, vol, f, k, t, discount, *(nstr(discount * y, 25) for y in values)]


def black(rng: random.Random) -> Iterator[Row]:
    for s in (spread(rng, 1e-10, 1e-2), spread(rng, 1e-2, 2), spread(rng, 2, 100)):
        f, t = spread(rng, 1e-4, 1e4), spread(rng, 1e-4, 50)
        k, vol = f * math.exp(rng.choice((-1, 1)) * spread(rng, 1e-9, 12)), s / math.sqrt(t)
        low, high, total = mpf(min(f, k)), mpf(max(f, k)), vol * sqrt(t)
        d1 = log(low / high) / total + total / 2
        c = low * ncdf(d1) - high * ncdf(d1 - total)
        yield [vol, f, k, t, 0.0, nstr(total_vol(c, high - low) / sqrt(t), 25)]


TABLES = {
    "implied_vol": (inversions, "region option_type price fwd strike t normal_vol"),
    "price_greeks": (
        greeks,
        "option_type vol fwd strike t discount price delta gamma vega theta vanna volga",
    ),
    "black_normal": (black, "black_vol fwd strike t shift normal_vol"),
}

if __name__ == "__main__":
    random_numbers = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    for name, (rows, header) in TABLES.items():
        with open(Path(sys.argv[1]) / f"{name}_extremes.csv", "w") as file:
            out = csv.writer(file, lineterminator="\n")
            out.writerow(header.split())
            for _ in range(int(sys.argv[3]) if len(sys.argv) > 3 else 150):
                out.writerows(rows(random_numbers))
