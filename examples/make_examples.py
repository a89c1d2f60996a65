"""Writes the made-up files that the notebooks start from. Run it in this folder."""

import math
import random
from datetime import date, timedelta
from itertools import product
from pathlib import Path

import bpvol


def write(name: str, header: str, rows: list[tuple[object, ...]]) -> None:
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    Path(name).write_text("\n".join(lines) + "\n")


def book(curve: str, file: str, columns: str) -> list[tuple[object, ...]]:
    """SABR smiles with a little noise, an expiry quoted only at the money, and one misprint."""
    rows = bpvol.session().sql(
        f"""
      WITH swaps AS (
        SELECT curve, expiry, tenor, bps, swap_forward(curve, expiry, tenor, 'USD-SOFR') AS swap
        FROM (SELECT {curve} AS curve FROM {{file}}),
             explode(array('3M', '6M', '1Y', '2Y', '3Y', '5Y', '10Y')) e(expiry),
             explode(array(1, 2, 5, 10, 20)) n(tenor),
             explode(array(-150, -100, -50, -25, 0, 25, 50, 100, 150)) k(bps)
        WHERE expiry != '3Y' OR bps = 0),
      priced AS (
        SELECT *, if(bps < 0, 'receiver', 'payer') AS side,
               round(swap.fwd + bps / 1e4, 4) AS strike,
               1e8 * bachelier_price(
                 sabr_normal_vol(swap.fwd, strike, swap.t,
                                 0.0078 + 0.004 * exp(-swap.t / 6 - tenor / 12)
                                                * (1 - 0.4 * exp(-2 * swap.t)),
                                 0, tenor / 50 - 0.15, 0.75 / sqrt(0.6 + swap.t))
                   * (1 + 0.001 * sin(hash(expiry, tenor, bps)))
                   * if((expiry, tenor, bps) = ('1Y', 10, 50), 1.1, 1),
                 swap.fwd, strike, swap.t, side, swap.annuity) AS value
        FROM swaps)
      SELECT {columns} FROM priced ORDER BY swap.t, tenor, bps""",
        file=bpvol.read(file),
    )
    return list(map(tuple, rows.collect()))


def swaptions() -> None:
    """The book by its labels with premiums paid today, and by its dates with forward premiums."""
    by_labels = "expiry, tenor || 'Y', side, strike, 100000000, bigint(value)"
    rows = book("discount_curve(date, discount)", "curve.csv", by_labels)
    write("swaption-book.csv", "expiry,tenor,side,strike,notional,premium", rows)
    by_dates = """curve.date, swap.expiry, add_months(swap.start, 12 * tenor), side, strike,
      100000000, bigint(value / discount_factor(curve, swap.start)), swap.start"""
    rows = book("par_curve(par_rate, as_of, tenor, 'USD-SOFR')", "par-rates.csv", by_dates)
    write("swaption-trades.csv", "as_of,expiry,end,side,strike,notional,premium,premium_date", rows)


def vol_grid() -> None:
    """A broker's cube in bp: a row for each expiry and offset, and a column for each swap tenor."""
    rows: list[tuple[object, ...]] = []
    for expiry, t in (("3M", 0.25), ("1Y", 1), ("5Y", 5)):
        for offset in (-100, -50, -25, 0, 25, 50, 100):
            smile = 1 + 4e-4 * offset + 8e-6 * offset**2 / (0.5 + t)
            vols = (round(smile * (112 - 3 * t - tenor), 2) for tenor in (2, 5, 10))
            rows.append((expiry, offset, *vols))
    write("swaption-vols.csv", "expiry,offset,2Y,5Y,10Y", rows)


def vol_history() -> None:
    """Five days of a cube in bp and of par rates, in which rates and short vols rise."""
    vols: list[tuple[object, ...]] = []
    rates: list[tuple[object, ...]] = []
    for index, (move, panic) in enumerate(((0, 0), (3, 1), (11, 9), (14, 12), (8, 6))):
        day = date(2025, 1, 13) + timedelta(days=index)
        for years in (1, 2, 5, 10, 20):
            rates.append((day, f"{years}Y", round(0.042 + (move - years) / 1e4, 5)))
        for expiry, t in (("3M", 0.25), ("1Y", 1), ("2Y", 2), ("5Y", 5)):
            for tenor, offset in product((2, 5, 10), (-100, -50, 0, 50, 100)):
                smile = 1 + 4e-4 * offset + 8e-6 * offset**2 / (0.5 + t)
                level = 112 - 3 * t - tenor + panic / (1 + t)
                vols.append((day, expiry, f"{tenor}Y", offset, round(smile * level, 2)))
    write("history/swaption-vols.csv", "as_of,expiry,tenor,offset,bp_vol", vols)
    write("history/par-rates.csv", "as_of,tenor,par_rate", rates)


def futures() -> None:
    """American options through a fall below zero, to the cent. One in fifty is a day old."""
    fronts = [25.2, 24.1, 22.6, 20.3, 18.4, 14.9, 9.3, 2.1, -4.4, -1.2, 3.7, 8.8, 12.3, 14.6, 15.9]
    chance = random.Random(1)
    earlier: dict[tuple[object, ...], float] = {}
    rows: list[tuple[object, ...]] = []
    for index, front in enumerate(fronts):
        day = date(2025, 4, 7) + timedelta(days=index + 2 * (index // 5))
        panic = math.exp(-((index - 8) ** 2) / 14)
        for contract, days in (("JUN25", 46), ("AUG25", 107), ("DEC25", 228)):
            expiry = date(2025, 4, 7) + timedelta(days=days)
            t = (expiry - day).days / 365
            future = round(28 + (front - 28) * math.exp(-1.5 * (t - 0.08)), 2)
            level = 14 + (6 + 32 * panic) * math.exp(-2.5 * t)
            for strike in range(-20, 52, 2):
                d = (strike - future) / (level * math.sqrt(t))
                vol = level * (
                    1 - (0.02 + 0.08 * panic) * math.tanh(d / 2) + 0.08 * (math.hypot(1, d) - 1)
                )
                prices = []
                for side in ("call", "put"):
                    fair = bpvol.bachelier_price(
                        vol, future, strike, t, side, math.exp(-0.045 * t), "a"
                    )
                    key = (contract, strike, side)
                    prices.append(earlier.get(key, fair) if chance.random() < 0.02 else fair)
                    earlier[key] = fair
                call, put = (f"{max(price, 0.01):.2f}" for price in prices)
                if abs(d) < 3.2:
                    rows.append((day, contract, expiry, call, strike, put))
    write("futures-history.csv", "date,contract,expiry,call_settle,strike,put_settle", rows)


def settlements() -> None:
    """A day's report as CME writes it: no expiries, prices in ticks, and the futures as rows."""
    day = date(2025, 1, 15)
    rows: list[tuple[object, ...]] = []
    for option, root, future, text, vol, step, scale, ticks in (
        ("OZN", "ZN", 108.5, "108'160", 6.8, 0.75, 10, 64),
        ("OZC", "ZC", 478.25, "478'2", 105.0, 15, 10, 8),
        ("LO", "CL", 77.4, "77.40", 24.0, 3, 100, 0),
    ):
        for month in ("MAR25", "JUN25" if option == "OZN" else "MAY25"):
            contract = bpvol.option_contract(option + month)
            assert contract is not None
            t = (contract.expiry - day).days / 365
            rows.append((day, root, "F", month, "", text))
            for strike in (step * (round(future / step) + i) for i in range(-8, 9)):
                d = (strike - future) / (vol * math.sqrt(t))
                for side in "CP":
                    quote = (
                        vol * (1 + 0.02 * d * d),
                        future,
                        strike,
                        t,
                        side,
                        math.exp(-0.043 * t),
                    )
                    count = round(
                        bpvol.bachelier_price(*quote, exercise="american") / contract.tick
                    )
                    price = f"{max(count, 1) / 100:.2f}"
                    if ticks:
                        price = f"{count // ticks or ''}'{count % ticks:0{len(str(ticks))}d}"
                    written = int(strike * scale)
                    rows.append((day, option, side, month, written, price if count else "CAB"))
    write("settlements.csv", "trade_date,product,type,month,strike,settle", rows)


if __name__ == "__main__":
    swaptions()
    vol_grid()
    vol_history()
    futures()
    settlements()
