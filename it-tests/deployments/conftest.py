from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pytest
from harness import bpvol, read_parts, write_chains


@dataclass
class History:
    """Daily files, their plan, and what a local run makes of them."""

    folder: Path
    plan: Path
    vols: pa.Table
    summary: str


def history(root, days, expiries, strikes):
    folder, plan = write_chains(root / "quotes", days, expiries, strikes), root / "plan.json"
    bpvol("inspect", folder, "--unit", "price", "-o", plan)
    notes = bpvol("invert", folder, "--plan", plan, "-o", f"{root}/vols/").stderr
    summary = next(line for line in notes.splitlines() if " rows: " in line)
    vols = read_parts(root / "vols")
    assert vols.num_rows == 2 * days * expiries * strikes
    assert vols["normal_vol"].null_count < vols.num_rows / 10
    return History(folder, plan, vols, summary)


@pytest.fixture(scope="session")
def year(tmp_path_factory):
    """Many small files."""
    return history(tmp_path_factory.mktemp("year"), days=252, expiries=2, strikes=11)


@pytest.fixture(scope="session")
def month(tmp_path_factory):
    """Enough rows for several tasks and a shuffle."""
    return history(tmp_path_factory.mktemp("month"), days=24, expiries=24, strikes=401)
