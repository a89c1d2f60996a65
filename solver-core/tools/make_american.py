"""Write the tables of American prices and of their inverse, with numpy and scipy.

Usage: python make_american.py [OUTPUT_DIR]

A table is a grid of patches, each a polynomial of degree 7 in the steps from its middle. Every
table has the same rows, in level = 4 - ln(1 / discount - 1). Its columns are in another coordinate:

    inside    2 - d / edge    excess over European time value, over (1 - d / edge)^2; 0 <= d <= edge
    outside   1 - d           price over undiscounted European price; d <= 0
    inverse   1 + w           vol over the European vol of the same quote

w^2 = ln(1 + discount / (1 - discount) * (price - x) / price), where x = fwd - strike for a call. It
is 0 on the boundary, where the price's excess vanishes as a square. `edge` has the level alone.

A coordinate's binades are cut into equal cells. A patch interpolates at Chebyshev's extreme points,
which include its borders, so neighbours join without a step. It is 64 big-endian doubles, in
ascending powers: of the level within a line of eight, and of the other from line to line.
"""

import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from american_model import Array, Model, bracket, density

TERMS = 8
NODES = chebyshev.chebpts2(TERMS)
VALUES_TO_POWERS = np.linalg.inv(np.vander(NODES, increasing=True))
RESOURCES = (
    Path(__file__).resolve().parents[1] / "src/main/resources/io/bpvol/internal/tables/american"
)


class Axis:
    """From `first` up to `end`, in `cells` cells a binade."""

    def __init__(self, first: float, end: float, cells: int) -> None:
        borders = np.outer(2.0 ** np.arange(7), 1 + np.arange(cells) / cells).ravel()
        self.borders = borders[(first <= borders) & (borders <= end)]
        self.halves = np.diff(self.borders) / 2
        self.middles = self.borders[:-1] + self.halves
        self.nodes = self.middles[:, None] + self.halves[:, None] * NODES

    def fit(self, values: Array) -> Array:
        """From values at the nodes, in the last two dimensions, to coefficients."""
        first = values[..., :1]
        powers = (values - first) @ VALUES_TO_POWERS.T
        powers[..., :1] += first
        return np.asarray(powers / self.halves[:, None] ** np.arange(TERMS))

    def read(self, powers: Array, at: Array) -> Array:
        cell = np.searchsorted(self.borders[1:-1], at)
        terms = np.moveaxis(powers[cell], -1, 0)
        return np.asarray(polynomial.polyval(at - self.middles[cell], terms, tensor=False))


LEVEL = Axis(2, 44, 8)
INSIDE = Axis(1, 2, 32)
OUTSIDE = Axis(1, 64, 8)
INVERSE = Axis(1, 40, 8)


def bisect(falling: Callable[[Array], Array], target: Array, low: float, high: float) -> Array:
    at, step = np.full_like(target, (low + high) / 2), (high - low) / 4
    for _ in range(58):
        at += np.where(falling(at) > target, step, -step)
        step /= 2
    return at


def log_odds(d: Array, excess: Array) -> Array:
    """ln((price - d) / price), where `excess` is over the European time value."""
    log_excess = np.log(excess * bracket(np.abs(d)) * density(np.zeros(1))) - d * d / 2
    return -np.sign(d) * np.logaddexp(0, np.log(np.abs(d) + 1e-300) - log_excess)


class Line:
    """The tables' values at one level."""

    def __init__(self, model: Model, level: float) -> None:
        self.log_interest = 4 - level
        self.s = float(np.log1p(np.exp(self.log_interest)))
        self.edge = float(model.edge(np.array([self.s]))[0])
        gap = INSIDE.nodes.ravel() - 1
        inside = model.ratio(self.edge * (1 - gap[1:]), self.s) / gap[1:] ** 2
        # On the boundary the pricing equation gives the curvature.
        edge = np.array([self.edge])
        limit = self.s * edge**3 / (density(edge) * bracket(edge))
        self.inside = np.append(limit, inside).reshape(-1, TERMS)
        self.outside = model.ratio(1 - OUTSIDE.nodes.ravel(), self.s).reshape(-1, TERMS)
        self.inside_powers = INSIDE.fit(self.inside)
        self.outside_powers = OUTSIDE.fit(self.outside)
        self.inverse = self.vol_ratios(INVERSE.nodes - 1)

    def excess(self, d: Array) -> Array:
        gap = np.clip(1 - d / self.edge, 1e-100, 1)
        inside = gap**2 * INSIDE.read(self.inside_powers, 1 + gap)
        return np.where(d > 0, inside, OUTSIDE.read(self.outside_powers, 1 + np.abs(d)))

    def vol_ratios(self, w: Array) -> Array:
        def w_squared(d: Array) -> Array:
            return np.logaddexp(0, log_odds(d, self.excess(d)) - self.log_interest)

        d = bisect(w_squared, w * w, -60, self.edge)
        # The European put over the call is (1 - discount) exp(w^2).
        log_ratio = w * w + self.log_interest - self.s
        european = bisect(lambda at: log_odds(at, np.ones(1)), log_ratio, -60, 10)

        def call(at: Array, excess: Array) -> Array:
            return np.maximum(at, 0) + excess * density(at) * bracket(np.abs(at))

        central = np.abs(d) < 1
        near = np.where(central, european, 0)
        by_price = np.exp(-self.s) * call(near, np.ones(1)) / call(d * central, self.excess(d))
        return np.where(central, by_price, european / np.where(central, 1, d))


def patches(axis: Axis, lines: list[Array]) -> Array:
    by_level = np.moveaxis(axis.fit(np.array(lines)), 0, -1)
    powers = LEVEL.fit(by_level.reshape(-1, TERMS, *LEVEL.nodes.shape))
    return powers.transpose(2, 0, 1, 3)


def write_tables(folder: Path) -> None:
    model = Model()
    lines = [Line(model, level) for level in LEVEL.nodes.ravel()]
    tables = {
        "edge": LEVEL.fit(np.array([line.edge for line in lines]).reshape(-1, TERMS)),
        "inside": patches(INSIDE, [line.inside for line in lines]),
        "outside": patches(OUTSIDE, [line.outside for line in lines]),
        "inverse": patches(INVERSE, [line.inverse for line in lines]),
    }
    for name, table in tables.items():
        (folder / f"{name}.bin").write_bytes(table.astype(">f8").tobytes())


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]) if len(sys.argv) > 1 else RESOURCES)
