"""Inputs that no driver could hold, on a small heap. `.ci/run` runs these; `./test` does not."""

import os
import subprocess
from pathlib import Path

import duckdb
import pytest

LAUNCHER = Path(__file__).parents[2] / "bpvol"


def bpvol(*arguments):
    environment = os.environ | {"JAVA_OPTS": "-Xmx2g"}
    done = subprocess.run([LAUNCHER, *arguments], capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stderr
    return done.stderr


def test_600_000_smiles(tmp_path):
    quotes = """
        SELECT *, bachelier_price(20, 70 + contract % 3, strike, t, type) AS price
        FROM (SELECT id, id DIV 6 AS contract, 0.5D AS t, 65D + 5 * (id DIV 2 % 3) AS strike,
                     if(id % 2 = 0, 'C', 'P') AS type FROM range(0, 3600000, 1, 4))"""
    bpvol("sql", quotes, "-o", f"{tmp_path}/quotes/")
    notes = bpvol(
        "invert", f"{tmp_path}/quotes", "--unit", "price", "-o", f"{tmp_path}/vols.parquet"
    )
    assert "for 600000 smiles" in notes
    assert duckdb.sql(
        f"""SELECT count(normal_vol), max(abs(normal_vol - 20)), bool_and(id = file_row_number)
            FROM read_parquet('{tmp_path}/vols.parquet', file_row_number = true)"""
    ).fetchall() == [(3_600_000, pytest.approx(0, abs=1e-9), True)]


def test_10_000_curves_of_1_560_dates(tmp_path):
    """On a flat curve, a one-year SONIA swap from a business day to another has a known annuity."""
    curves = """
        SELECT DATE '2025-01-15' AS as_of, 'c' || id DIV 1560 AS curve,
               date_add(as_of, int(7 * (id % 1560))) AS date,
               pow(0.99 - id DIV 1560 / 2e5, 7 * (id % 1560) / 365D) AS discount
        FROM range(0, 15600000, 1, 8)"""
    trades = """
        SELECT id, DATE '2025-01-15' AS date, 'c' || id AS curve, '1Y' AS expiry, '1Y' AS tenor,
               'payer' AS type, 1 / (0.99D - id / 2e5) - 1 AS strike,
               pow(0.99D - id / 2e5, 2) * 0.01 / sqrt(2 * pi()) AS price
        FROM range(10000)"""
    bpvol("sql", curves, "-o", f"{tmp_path}/curves/")
    bpvol("sql", trades, "-o", f"{tmp_path}/trades.csv")
    flags = ("--curve", f"{tmp_path}/curves", "--convention", "GBP-SONIA")
    bpvol("invert", f"{tmp_path}/trades.csv", *flags, "-o", f"{tmp_path}/vols.parquet")
    assert duckdb.sql(
        f"""SELECT count(bp_vol), max(abs(bp_vol - 100)), bool_and(id::INT = file_row_number)
            FROM read_parquet('{tmp_path}/vols.parquet', file_row_number = true)"""
    ).fetchall() == [(10_000, pytest.approx(0, abs=1e-6), True)]
