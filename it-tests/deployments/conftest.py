from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pytest
from harness import DAYS, bpvol, read_parts, write_chains


@dataclass
class History:
    """Daily files, their plan, and what a local run makes of them."""

    folder: Path
    plan: Path
    vols: pa.Table
    summary: str


def history(root, expiries, strikes, plan=None):
    folder = write_chains(root / "quotes", expiries, strikes)
    if plan is None:
        plan = root / "plan.json"
        bpvol("inspect", folder, "--unit", "price", "-o", plan)
    notes = bpvol("invert", folder, "--plan", plan, "-o", f"{root}/vols/").stderr
    summary = next(line for line in notes.splitlines() if " rows: " in line)
    vols = read_parts(root / "vols")
    assert vols.num_rows == 2 * DAYS * expiries * strikes
    assert vols["normal_vol"].null_count < vols.num_rows / 10
    return History(folder, plan, vols, summary)


@pytest.fixture(scope="session")
def year(tmp_path_factory):
    """Many small files."""
    return history(tmp_path_factory.mktemp("year"), expiries=2, strikes=11)


@pytest.fixture(scope="session")
def large_year(tmp_path_factory, year):
    """Enough rows for several tasks and a shuffle."""
    return history(tmp_path_factory.mktemp("large"), expiries=6, strikes=81, plan=year.plan)
