"""Reproduce Table 2 and Figure 1 of arXiv:2605.18343v3: each formula's own error, in 1024 bits.

Usage: python paper_table_2.py PLOT.png
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
from mpmath import log, log1p, mp, mpf, ncdf, npdf, pi, polyval, sqrt

mp.prec = 1024
COEFFICIENTS = Path(__file__).resolve().parents[1] / "solver-core/tools/coefficients.properties"
POLYNOMIALS = {
    name: [mpf(float(digits)) for digits in reversed(values.split())]
    for name, _, values in (line.partition("=") for line in COEFFICIENTS.read_text().splitlines())
    if values
}
ALPHA = mpf(0.15)


def rational(name: str, x: mpf) -> mpf:
    numerator, denominator = POLYNOMIALS[f"{name}.numerator"], POLYNOMIALS[f"{name}.denominator"]
    return polyval(numerator, x) / polyval(denominator, x)


def tail(method: str, g: mpf, log_end: mpf, zones: tuple[float, float]) -> mpf:
    eta = log(ALPHA / g) / (log_end + log(ALPHA))
    return rational(f"{method}_tail_{1 + sum(eta >= limit for limit in zones)}", eta)


def lfk4(c: mpf, m: mpf) -> mpf:
    if c < ALPHA * m:
        return m / sqrt(tail("lfk4", c / m, 1022 * log(2), (0.0091, 0.088)))
    w = m / (m + c)
    return (m + c) * rational("lfk4_near", -w / log1p(-w))


def lfk2026(variant: str, c: mpf, m: mpf) -> mpf:
    if c > ALPHA * m:
        zone = "lfk2026c_near_low" if m < 0.2 * c else "lfk2026c_near_high"
        return (m + c) * rational(zone if variant else "lfk2026_near", m / c)
    if variant == "d":
        return m * tail("lfk2026d", c / m, 300 * log(10), (0.0145, 0.1178))
    return m * tail("lfk2026", c / m, 300 * log(10), (0.011, 0.105))


def jaeckel(c: mpf, m: mpf) -> mpf:
    z = c / m
    if z > 0.001882039271:
        g = 1 / (z + 0.5)
        d = g * (1 / sqrt(2 * pi) + g * g * rational("jaeckel_central", g * g))
    else:
        d = -rational("jaeckel_tail", sqrt(-log(z)))
    r, d2 = (npdf(d) - d * ncdf(-d) - d * z) / npdf(d), d * d
    step = 3 * r * d * (2 - r * (2 + d2)) / (6 + r * (6 * r - 12 + d2 * (r * (3 + d2) - 6)))
    return m / (d + step)


# Each with the paper's maxima for |d| <= 8 and |d| <= 30.
METHODS: dict[str, tuple[Callable[[mpf, mpf], mpf], str, str]] = {
    "LFK-4": (lfk4, "1.18e-15 at 2.45", "1.18e-15 at 2.45"),
    "LFK-2026": (partial(lfk2026, ""), "1.14e-16 at 3.225", "1.21e-16 at 10.7"),
    "LFK-2026C": (partial(lfk2026, "c"), "1.14e-16 at 3.225", "1.21e-16 at 10.7"),
    "LFK-2026D": (partial(lfk2026, "d"), "-", "-"),
    "Jäckel": (jaeckel, "8.36e-18 at 1.125", "1.06e-17 at 30"),
}


def worst(errors: dict[float, float], up_to: float) -> str:
    error, d = max((abs(error), d) for d, error in errors.items() if d <= up_to)
    return f"{error:.2e} at {d:g}"


def main(plot: Path) -> None:
    grid = [mpf(step) / 40 for step in range(1, 1201)]
    prices = [npdf(d) - d * ncdf(-d) for d in grid]
    figure, panels = plt.subplots(1, 2, figsize=(11, 4), sharey=True, layout="constrained")
    print("| method | d up to 8 | paper | d up to 30 | paper |\n|---|---|---|---|---|")
    for name, (method, near, far) in METHODS.items():
        errors = {float(d): float(method(c, d) - 1) for d, c in zip(grid, prices, strict=True)}
        print(f"| {name} | {worst(errors, 8)} | {near} | {worst(errors, 30)} | {far} |")
        for panel in panels:
            panel.semilogy(list(errors), [abs(e) for e in errors.values()], lw=0.8, label=name)
    for panel, limit in zip(panels, (8, 30), strict=True):
        panel.axhline(2.0**-53, color="black", ls=":", label="half an ulp of 1")
        panel.set(xlim=(0, limit), ylim=(1e-20, 1e-14), xlabel="standard deviations from the money")
    panels[0].set_ylabel("relative error of the vol")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")
    figure.suptitle("The published formulas' own error, in 1024-bit arithmetic")
    figure.savefig(plot, dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
