"""Write the tables of business days, from QuantLib's calendars.

Usage: python make_calendars.py [OUTPUT_DIR]

A table has a bit for each day from FIRST to LAST, the lowest bit of a byte first. It is set on a
business day.
"""

import sys
from pathlib import Path

import numpy as np
import QuantLib as ql

FIRST, LAST = ql.Date(1, 1, 1990), ql.Date(31, 12, 2189)


def cme() -> ql.Calendar:
    """CME keeps the stock exchange's holidays, but stayed open through a storm and two funerals."""
    calendar = ql.UnitedStates(ql.UnitedStates.NYSE)
    for day in ("2012-10-29", "2012-10-30", "2018-12-05", "2025-01-09"):
        calendar.removeHoliday(ql.DateParser.parseISO(day))
    return calendar


def cme_london() -> ql.Calendar:
    """CME's dates for Brent keep the spring holiday of 2022, which London moved to June."""
    calendar = ql.JointCalendar(ql.UnitedKingdom(ql.UnitedKingdom.Exchange), ql.WeekendsOnly())
    calendar.addHoliday(ql.DateParser.parseISO("2022-05-30"))
    return calendar


CALENDARS = {
    "sofr": ql.UnitedStates(ql.UnitedStates.SOFR),
    "target": ql.TARGET(),
    "london": ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
    "tokyo": ql.Japan(),
    "zurich": ql.Switzerland(),
    "toronto": ql.Canada(ql.Canada.Settlement),
    "sydney": ql.Australia(),
    "stockholm": ql.Sweden(),
    "new_york": ql.UnitedStates(ql.UnitedStates.Settlement),
    "cme": cme(),
    "cme_london": cme_london(),
    "eurex": ql.Germany(ql.Germany.Eurex),
}
RESOURCES = Path(__file__).resolve().parents[1] / "src/main/resources/io/bpvol/internal/tables"


def write_tables(folder: Path) -> None:
    days = [FIRST + day for day in range(LAST - FIRST + 1)]
    for name, calendar in CALENDARS.items():
        bits = np.packbits([calendar.isBusinessDay(day) for day in days], bitorder="little")
        (folder / f"{name}.bin").write_bytes(bits.tobytes())


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]) if len(sys.argv) > 1 else RESOURCES / "calendars")
