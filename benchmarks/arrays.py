"""A million numpy rows through bpvol and PyFENG, and how soon each is ready in a new process."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import pyfeng

import bpvol

ROWS, ROUNDS = 1_000_000, 15


def side_by_side(
    label: str, ours: Callable[[], object], theirs: Callable[[], object], rounds: int = ROUNDS
) -> None:
    times = np.array([[seconds(ours), seconds(theirs)] for _ in range(rounds)])
    ratios = times[:, 1] / times[:, 0]
    mine, peers = 1e3 * np.median(times, axis=0)
    print(
        f"| {label} | {mine:.0f} | {peers:.0f} | {statistics.median(ratios):.1f} "
        f"({ratios.min():.1f} to {ratios.max():.1f}) |"
    )


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(code: str) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, "-c", code], check=True)


def main() -> None:
    random = np.random.default_rng(1)
    vol, t = random.uniform(0.003, 0.015, ROWS), random.uniform(0.1, 10, ROWS)
    fwd = random.uniform(-0.01, 0.05, ROWS)
    strike = fwd + random.uniform(-4, 4, ROWS) * vol * np.sqrt(t)
    signs = random.choice([1, -1], ROWS)
    words = np.where(signs > 0, "call", "put")
    peer = pyfeng.Norm(0.01, is_fwd=True)
    calls, mixed = (pyfeng.Norm(vol, is_fwd=True).price(strike, fwd, t, cp) for cp in (1, signs))
    np.testing.assert_allclose(
        peer.impvol(calls[:99], strike[:99], fwd[:99], t[:99]), vol[:99], 1e-6
    )

    print("| | ms | PyFENG's | times as fast (range) |\n|---|---|---|---|")
    side_by_side(
        "a new process: the first number, against the import alone",
        process("import bpvol; bpvol.bp_vol(0.0021, 0.031, 0.035, 0.5)"),
        process("import pyfeng"),
        5,
    )
    bpvol.normal_vol(calls[0], fwd[0], strike[0], t[0])
    for label, rounds in (("the first million calls", 1), ("a million calls", ROUNDS)):
        side_by_side(
            label,
            lambda: bpvol.normal_vol(calls, fwd, strike, t),
            lambda: peer.impvol(calls, strike, fwd, t),
            rounds,
        )
    for label, types in (
        ("calls and puts, as 1 and -1", signs),
        ("the same as words", words),
        ("the same as a pandas column of strings", pd.Series(signs).map({1: "call", -1: "put"})),
    ):
        side_by_side(
            label,
            partial(bpvol.normal_vol, mixed, fwd, strike, t, types),
            lambda: peer.impvol(mixed, strike, fwd, t, signs),
        )
    np.testing.assert_allclose(bpvol.normal_vol(mixed, fwd, strike, t, words), vol, 1e-6)
    discount = np.exp(-0.04 * t)
    american = bpvol.bachelier_price(vol, fwd, strike, t, signs, discount, "american")
    side_by_side(
        "American calls and puts, against PyFENG's European",
        lambda: bpvol.normal_vol(american, fwd, strike, t, signs, discount, exercise="american"),
        lambda: peer.impvol(mixed, strike, fwd, t, signs),
        3 * ROUNDS,  # The first second's rounds run on plain loops.
    )


if __name__ == "__main__":
    main()
