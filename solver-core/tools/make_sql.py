"""Write LFK-2026 as plain Spark SQL, for platforms that take no jar.

Usage: python make_sql.py [OUTPUT_DIR]

The template is bpvol.sql.template, and the coefficients are those of the Java.
"""

import math
import sys
import textwrap
from pathlib import Path
from string import Template

from make_rationals import COEFFICIENTS, TOOLS

TAIL_BELOW = 0.15
LOG_START = -math.log(TAIL_BELOW)
LOG_WIDTH = 300 * math.log(10) - LOG_START
QUOTE = """price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE,
    option_type STRING DEFAULT 'call', discount DOUBLE DEFAULT 1"""


def double(value: float) -> str:
    """Without an exponent, SQL would read a decimal."""
    return repr(value) if "e" in repr(value) else f"{value!r}e0"


def horner(descending: list[float], x: str) -> str:
    text = double(descending[0])
    for c in descending[1:]:
        text = f"({text} * {x} {'-' if c < 0 else '+'} {double(abs(c))})"
    return text


def polynomials(part: str) -> dict[str, str]:
    variables = {"near": "u", "tail_1": "eta", "tail_2": "eta", "tail_3": "eta"}
    texts = {z: horner(COEFFICIENTS[f"lfk2026_{z}.{part}"], x) for z, x in variables.items()}
    return {f"{zone}_{part}": "\n    ".join(textwrap.wrap(t, 95)) for zone, t in texts.items()}


def statements() -> str:
    numbers = {
        "tail_from": 1 / TAIL_BELOW,
        "half_log_start": LOG_START / 2,
        "eta_per_half_log": 2 / LOG_WIDTH,
        "band": sys.float_info.epsilon,
        "largest": sys.float_info.max,
    }
    return Template((TOOLS / "bpvol.sql.template").read_text()).substitute(
        {name: double(value) for name, value in numbers.items()},
        quote=QUOTE,
        **polynomials("numerator"),
        **polynomials("denominator"),
    )


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else TOOLS.parents[1] / "sql"
    (folder / "bpvol.sql").write_text(statements())
