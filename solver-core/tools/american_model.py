"""American options on a future in the Bachelier model, from the early-exercise integral.

With s = rate * t and money in units of vol * sqrt(t), a price depends on s and on d, the distance
in the money. With z = (d - edge(s (1 - u)) sqrt(1 - u)) / sqrt(u), it is (Kim 1990)

    exp(-s) Bachelier(d) + s * integral over 0 < u < 1 of exp(-s u) [d N(z) + sqrt(u) n(z)]

At d = edge(s) this equals d, which is iterated to a fixed point (Andersen, Lake and
Offengenden 2016).
"""

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray
from scipy.special import erfcx, ndtr

Array = NDArray[np.float64]

# The edge is a polynomial in ln s between these. Earlier times have no weight in the tables.
KNOTS = np.array(
    [-88.0, -76, -64, -52, -42, -34, -27, -21, -16, -12, -9, -7, -5, -3.5, -2, -1, 0, 1]
)
DEGREE = 16
# The slowest piece is down to rounding noise after about 400.
ROUNDS = 500


def density(z: Array) -> Array:
    return np.asarray(np.exp(-0.5 * z * z) / np.sqrt(2 * np.pi))


def mills_ratio(a: Array) -> Array:
    return np.asarray(np.sqrt(np.pi / 2) * erfcx(a / np.sqrt(2)))


def bracket(a: Array) -> Array:
    """A European time value over the density, a standard deviations from the money."""
    return 1 - a * mills_ratio(a)


def _rule() -> tuple[Array, Array, Array]:
    """u, 1 - u and the weights. u = sin^2, on panels that halve towards both ends."""
    points, weights = legendre.leggauss(12)
    ends = np.pi / 4 * np.append(0, 2.0 ** np.arange(-21, 1))
    ends = np.insert(ends, -1, 0.75 * np.pi / 4)
    half = np.diff(ends)[:, None] / 2
    angle = (ends[:-1, None] + half * (points + 1)).ravel()
    weight = (half * weights).ravel() * np.sin(2 * angle)
    small, large = np.sin(angle) ** 2, np.cos(angle) ** 2
    return np.append(small, large), np.append(large, small), np.append(weight, weight)


U, REST, WEIGHTS = _rule()


def _basis(s: Array) -> tuple[NDArray[np.intp], Array]:
    """The piece of each time, and the Chebyshev polynomials there."""
    log = np.maximum(np.log(s), KNOTS[0])
    piece = np.searchsorted(KNOTS[1:-1], log)
    inside = 2 * (log - KNOTS[piece]) / np.diff(KNOTS)[piece] - 1
    return piece, chebyshev.chebvander(inside, DEGREE)


class Model:
    def __init__(self) -> None:
        nodes = chebyshev.chebpts1(DEGREE + 1)
        fit = np.linalg.inv(chebyshev.chebvander(nodes, DEGREE)).T
        self.pieces = np.zeros((len(KNOTS) - 1, DEGREE + 1))
        # The edge at a time depends on earlier times alone, so the pieces are settled in order.
        for i, (start, width) in enumerate(zip(KNOTS, np.diff(KNOTS), strict=False)):
            s = np.exp(start + width * (nodes + 1) / 2)
            piece, basis = _basis(s[:, None] * REST)
            flow = s[:, None] * np.exp(-s[:, None] * U) * WEIGHTS
            edge = np.sqrt(2 * np.log1p(0.25 / s))
            for _ in range(ROUNDS):
                self.pieces[i] = edge @ fit
                past = np.einsum("abk,abk->ab", self.pieces[piece], basis)
                z = (edge[:, None] - past * np.sqrt(REST)) / np.sqrt(U)
                above = np.exp(-s) * density(edge) + (flow * np.sqrt(U) * density(z)).sum(1)
                edge = above / (np.exp(-s) * ndtr(-edge) + (flow * ndtr(-z)).sum(1))

    def edge(self, s: Array) -> Array:
        piece, basis = _basis(s)
        return np.asarray(np.einsum("...k,...k->...", self.pieces[piece], basis))

    def ratio(self, d: Array, s: float) -> Array:
        """The price less the intrinsic value, over the undiscounted European time value."""
        a, side = np.abs(d)[:, None], np.where(d > 0, 1.0, -1.0)[:, None]
        z = (d[:, None] - self.edge(s * REST) * np.sqrt(REST)) / np.sqrt(U)
        # In the money the interest on the intrinsic value is taken out, which turns N(z) to -N(-z).
        near = np.sqrt(U) * density(z) - a * ndtr(-side * z)
        far = np.exp(np.minimum((a - z) * (a + z), 0) / 2) * (
            np.sqrt(U) - a * mills_ratio(np.abs(z))
        )
        flow = np.where(side > 0, near / density(np.minimum(a, 30)), far)
        premium = s * (flow @ (np.exp(-s * U) * WEIGHTS))
        return np.asarray(np.exp(-s) + premium / bracket(np.abs(d)))
