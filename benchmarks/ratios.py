"""Times queries against their baselines, and prints the table of their ratios."""

import statistics
import sys
from collections.abc import Callable, Mapping
from typing import NamedTuple


class Comparison(NamedTuple):
    """The largest ratio allowed, and two functions that each run once and return their seconds."""

    limit: float
    query: Callable[[], float]
    baseline: Callable[[], float]


def is_within_limit(name: str, comparison: Comparison, rows: int, rounds: int) -> bool:
    limit, query, baseline = comparison
    _warm_up, *times = ((query(), baseline()) for _ in range(rounds + 1))
    ours, theirs = (1e9 * statistics.median(each) / rows for each in zip(*times, strict=True))
    ratio = statistics.median(a / b for a, b in times)
    print(f"| {name} | {ours:,.0f} | {theirs:,.0f} | {ratio:.2f} | {limit} |", flush=True)
    return ratio <= limit


def report(heading: str, comparisons: Mapping[str, Comparison], rows: int, rounds: int) -> None:
    """Exits with 1 if a ratio is above its limit."""
    print(f"| {heading} | ns a row | the baseline's | ratio | limit |\n|---|---|---|---|---|")
    over = [
        name for name, each in comparisons.items() if not is_within_limit(name, each, rows, rounds)
    ]
    if over:
        sys.exit(f"Over their limits: {', '.join(over)}")
