"""Write the polynomial tables of solver-core, with mpmath.

Usage: python make_tables.py [OUTPUT_DIR]

A table covers whole binades, each cut into equal cells. A cell is eight big-endian doubles: a point
x0 inside it, then the coefficients of a degree-6 polynomial in x - x0, in ascending powers. x0 is
chosen so that the function's value there is very nearly a double (Gal's accurate tables), which
leaves the constant term with no rounding error to speak of.
"""

import math
import struct
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache
from itertools import repeat
from pathlib import Path

from mpmath import cos, erfc, exp, fdot, ldexp, log, matrix, mp, mpf, pi, polyval, sqrt

mp.dps = 36
DEGREE = 6
NODES = [cos(pi * (2 * k + 1) / (2 * DEGREE + 2)) for k in range(DEGREE + 1)]
NODE_VALUES_TO_POWERS = (matrix([[u**p for p in range(DEGREE + 1)] for u in NODES]) ** -1).tolist()
RESOURCES = Path(__file__).resolve().parents[1] / "src/main/resources/io/bpvol/internal/tables"
ROOT_TWO, ROOT_TWO_PI = sqrt(2), sqrt(2 * pi)


def mills_ratio(d: mpf) -> mpf:
    """Phi(-d) / phi(d)."""
    return erfc(d / ROOT_TWO) * exp(d * d / 2) * ROOT_TWO_PI / 2


def bracket(d: mpf) -> mpf:
    """The time value at d standard deviations, over vol * sqrt(t) * phi(d)."""
    return 1 - d * mills_ratio(d)


def vol_per_straddle(z: mpf) -> mpf:
    """vol * sqrt(t) / (call + put), where z is the cheaper of the two over the costlier."""
    if z == 1:
        return ROOT_TWO_PI / 2
    g = z / (1 - z)
    log_g = log(g * ROOT_TWO_PI)
    d = 1 / ((g + 0.5) * ROOT_TWO_PI) if g > 0.05 else sqrt(-2 * log_g - 3 * log(1 - log_g))
    while True:  # Halley's method on the logarithm of time value over moneyness
        b = bracket(d)
        residual = log(b / d) - d * d / 2 - log_g
        step = residual * d * b / (1 - residual * (b * (2 + d * d) - 1) / 2)
        d += step
        if abs(step) < d * 1e-9:  # the next one would be its cube
            return 1 / (d * (1 + 2 * g))


def body(ratio: mpf) -> mpf:
    return vol_per_straddle(min(ratio, 1 / ratio))


def tail(log2_ratio: mpf) -> mpf:
    return vol_per_straddle(2**-log2_ratio)


def shifted_bracket(x: mpf) -> mpf:
    return bracket(x - 1)


def shifted_mills_ratio(x: mpf) -> mpf:
    return mills_ratio(x - 1)


@dataclass(frozen=True)
class Table:
    """`function` from 2^first_exponent up to 2^end_exponent, in `cells` cells a binade."""

    name: str
    function: Callable[[mpf], mpf]
    first_exponent: int
    end_exponent: int
    cells: int


TABLES = [
    Table("body", body, -50, 78, 64),
    Table("tail", tail, 6, 12, 128),
    Table("bracket", shifted_bracket, 0, 7, 128),
    Table("mills", shifted_mills_ratio, 0, 7, 128),
]


@cache
def inverse_powers(half_width: mpf) -> list[mpf]:
    return [half_width**-p for p in range(DEGREE + 1)]


def accurate_offset(powers: list[mpf], middle: float) -> float:
    """The step from `middle` to a nearby double at which the polynomial is all but a double."""
    nearest = float(powers[0])
    # Doubles suffice from here: each term is at most a few thousand ulp of the value.
    rounding, slope, curvature = float(powers[0] - nearest), float(powers[1]), float(powers[2])
    best = (math.inf, 0.0)
    for k in range(4000):
        rise = (nearest + k * math.ulp(nearest) - nearest) - rounding
        offset = (middle + rise / slope) - middle
        residual = abs(offset * (slope + offset * curvature) - rise) / math.ulp(nearest)
        best = min(best, (residual, offset))
        if residual < 0.004:
            break
    return best[1]


def cell(function: Callable[[mpf], mpf], middle: mpf, half_width: mpf) -> list[float]:
    """Interpolates at the Chebyshev nodes, then moves the origin to the accurate point."""
    values = [function(middle + half_width * u) for u in NODES]
    scales = inverse_powers(half_width)
    powers = [fdot(row, values) * s for row, s in zip(NODE_VALUES_TO_POWERS, scales, strict=True)]
    offset = mpf(accurate_offset(powers, float(middle)))
    moved = [
        polyval([powers[q] * math.comb(q, p) for q in range(DEGREE, p - 1, -1)], offset)
        for p in range(DEGREE + 1)
    ]
    return [float(x) for x in (middle + offset, *moved)]


def binade(table: Table, exponent: int) -> bytes:
    half_width = ldexp(1, exponent) / (2 * table.cells)
    middles = (ldexp(1, exponent) + (2 * i + 1) * half_width for i in range(table.cells))
    return b"".join(struct.pack(">8d", *cell(table.function, x, half_width)) for x in middles)


def densities(steps: int = 128) -> bytes:
    """No polynomials: phi(0) / 2^(i / steps), each as a double and its rounding error."""
    exact = [2 ** (mpf(-i) / steps) / ROOT_TWO_PI for i in range(steps)]
    return b"".join(struct.pack(">2d", float(x), float(x - float(x))) for x in exact)


def write_tables(folder: Path) -> None:
    with ProcessPoolExecutor() as pool:
        for table in TABLES:
            exponents = range(table.first_exponent, table.end_exponent)
            data = b"".join(pool.map(binade, repeat(table), exponents))
            (folder / f"{table.name}.bin").write_bytes(data)
    (folder / "densities.bin").write_bytes(densities())


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]) if len(sys.argv) > 1 else RESOURCES)
