"""Times the command on an exchange's settlement files: settlements.py [DAYS [ROUNDS]].

The files name only products and months, write prices and strikes as CME does, and hold the futures
among the options. The baseline reads the same options with their dates, forwards and styles filled
in, and in decimals. Both discount by the same curves.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import ratios

import bpvol

RATE = 0.04
COLUMNS = ["date", "product", "type", "month", "strike", "settle"]


class Market(NamedTuple):
    product: str
    fwd: float
    vol: float
    step: float
    strike_scale: int
    ticks: int = 0


MARKETS = [
    Market("SR3", 96, 1, 0.0625, 100),
    Market("S0", 96, 1.1, 0.0625, 100),
    Market("OZN", 111, 6, 0.25, 10, ticks=64),
    Market("LO", 70, 25, 0.5, 100),
    Market("LNE", 4, 1.6, 0.05, 1000),
    Market("OZC", 500, 95, 5, 10, ticks=8),
]


def written(price: float, ticks: int) -> str:
    if not ticks:
        return f"{price:.4f}".rstrip("0").lstrip("0").rstrip(".")
    points, rest = divmod(round(price * ticks), ticks)
    return f"{points or ''}'{rest:0{1 if ticks < 10 else 2}d}"


def smiles(day: date, market: Market) -> Iterator[pd.DataFrame]:
    for month in pd.period_range(day, periods=8, freq="M").strftime("%b%y").str.upper():
        contract = bpvol.option_contract(market.product + month)
        if contract is None or contract.expiry <= day:
            continue
        t = (contract.expiry - day).days / 365
        step = market.step * np.ceil(market.vol * np.sqrt(t) / (6 * market.step))
        strike = np.tile(market.fwd + step * np.arange(-13, 14), 2)
        kind = np.repeat(["C", "P"], len(strike) // 2)
        vol = market.vol * (1 + 2e-3 * ((strike - market.fwd) / step) ** 2)
        fair = bpvol.bachelier_price(
            vol, market.fwd, strike, t, kind, np.exp(-RATE * t), exercise=contract.exercise
        )
        price = (contract.tick * np.maximum(1, np.round(fair / contract.tick))).round(6)
        yield pd.DataFrame(
            {"date": day, "product": market.product, "type": kind, "month": month}
            | {"strike": strike.round(4), "settle": price, "expiry": contract.expiry}
            | {"fwd": market.fwd, "exercise": contract.exercise, "future": contract.future}
        )


def as_the_exchange(options: pd.DataFrame, market: Market) -> pd.DataFrame:
    futures = options.drop_duplicates("future")
    rows_of_futures = futures.assign(
        product=futures.future.str[:-3], type="F", month=futures.future.str[-3:], strike=""
    ).assign(settle=f"{market.fwd}'0" if market.ticks else market.fwd)
    rows_of_options = options.assign(
        strike=np.floor(options.strike * market.strike_scale + 1e-6).astype(int),
        settle=[written(price, market.ticks) for price in options.settle],
    )
    return pd.concat([rows_of_futures, rows_of_options])[COLUMNS]


def write_files(folder: Path, days: int) -> int:
    """Returns the number of options."""
    count = 0
    dates = pd.bdate_range("2025-01-15", periods=days).date
    for name in ("raw", "filled"):
        (folder / name).mkdir()
    for day in dates:
        parts = {market: pd.concat(smiles(day, market)) for market in MARKETS}
        raw = pd.concat(as_the_exchange(options, market) for market, options in parts.items())
        raw.to_csv(folder / f"raw/{day}.csv", index=False)
        filled = pd.concat(parts.values()).drop(columns="future")
        filled.to_csv(folder / f"filled/{day}.csv", index=False)
        count += len(filled)
    rates = [(day, tenor, RATE) for day in dates for tenor in ("1M", "6M", "1Y")]
    curves = pd.DataFrame(rates, columns=["as_of", "tenor", "par_rate"])
    curves.to_csv(folder / "sofr.csv", index=False)
    return count


def seconds(folder: Path, command: str, source: str) -> float:
    flags = "--unit price --discount-curve sofr.csv --convention USD-SOFR -o out.csv --overwrite"
    launcher = Path(sys.executable).with_name("bpvol")
    start = time.perf_counter()
    subprocess.run(
        [launcher, *command.split(), source, *flags.split()],
        cwd=folder,
        capture_output=True,
        check=True,
    )
    return time.perf_counter() - start


def main(days: int = 40, rounds: int = 3) -> None:
    with tempfile.TemporaryDirectory() as name:
        rows = write_files(Path(name), days)
        run = partial(seconds, Path(name))
        steps = {
            command: ratios.Comparison(
                1.3, partial(run, command, "raw"), partial(run, command, "filled")
            )
            for command in ("invert --add quality", "surface")
        }
        ratios.report("command", steps, rows, rounds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
