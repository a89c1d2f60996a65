"""Times whole processes on big files, side by side: command.py FOLDER [ROUNDS].

Each peer only reads the file and writes it again. The rounds are interleaved, and a ratio is the
median of the rounds' own ratios.
"""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import duckdb

ROOT = Path(__file__).resolve().parents[1]
BPVOL = ROOT / "bpvol"
ROWS = 8_000_000
ENVIRONMENT = os.environ | {"JAVA_OPTS": "-Xmx1g", "SPARK_LOCAL_IP": "127.0.0.1"}
QUOTES = """
    SELECT id, type, fwd, strike, t, bachelier_price(0.008, fwd, strike, t, type) AS price
    FROM (SELECT id, if(rand(1) < 0.5, 'call', 'put') AS type, 0.02 + rand(2) / 50 AS fwd,
                 round(0.02 + rand(3) / 50, 4) AS strike, round(0.5 + 9 * rand(4), 6) AS t
          FROM range(0, {rows}, 1, {parts}))"""
PYSPARK = """
import sys
from pyspark.sql import SparkSession
spark = SparkSession.builder.config("spark.ui.enabled", "false").getOrCreate()
spark.read.parquet(sys.argv[1]).write.parquet(sys.argv[2])"""
DUCKDB = """
import sys, duckdb
duckdb.read_csv(sys.argv[1]).write_csv(sys.argv[2])"""

Command = Sequence[str | Path]


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, env=ENVIRONMENT, capture_output=True, check=True)
    return time.perf_counter() - start


def convert(command: Command, out: Path) -> float:
    """The seconds of a command whose last argument is to be its output."""
    shutil.rmtree(out, ignore_errors=True)
    out.unlink(missing_ok=True)
    os.sync()
    return seconds([*command, out])


def quotes(folder: Path, rows: int, name: str) -> Path:
    path = folder / f"{rows}{name}"
    if not path.exists():
        query = QUOTES.format(rows=rows, parts=rows // 1_000_000)
        out = path if path.suffix else f"{path}/"
        subprocess.run([BPVOL, "sql", query, "-o", out], env=ENVIRONMENT, check=True)
    return path


def check(out: Path, rows: int) -> None:
    """Every row is there, in order, with the vol that its price was made from."""
    files = sorted(map(str, out.glob("part-*"))) if out.is_dir() else [str(out)]
    reader = "read_csv" if files[0].endswith(".csv") else "read_parquet"
    wrong = "id != row_number() OVER () - 1 OR abs(bp_vol - 80) > 1e-6 AS wrong"
    query = f"SELECT count(wrong), count_if(wrong) FROM (SELECT {wrong} FROM {reader}(?))"
    found = duckdb.execute(query, [files]).fetchone()
    if found != (rows, 0):
        sys.exit(f"{out} has (rows, wrong rows) = {found}")


def compare(title: str, source: Path, name: str, peer: str, rounds: int) -> float:
    out, copy = source.with_name(name), source.with_name(f"copy{source.suffix}")
    as_folder = () if out.suffix else ("--format", source.suffix[1:] or "parquet")
    pairs = [
        (
            convert([BPVOL, "invert", source, *as_folder, "-o"], out),
            convert([sys.executable, "-c", peer, source], copy),
        )
        for _ in range(rounds)
    ]
    check(out, ROWS)
    ours, theirs = (statistics.median(column) for column in zip(*pairs, strict=True))
    ratios = sorted(a / b for a, b in pairs)
    against = f"{'DuckDB' if peer == DUCKDB else 'PySpark'} {theirs:.1f}"
    spread = f"{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
    print(f"| {title} | {ours:.1f} | {against} | {spread} |", flush=True)
    return float(ours)


def checking(title: str, source: Path, rounds: int) -> None:
    """Compares a run that checks its plan with one that trusts it."""
    plan, out = source.with_name("plan.json"), source.with_name(f"out{source.suffix or '.parquet'}")
    seconds([BPVOL, "inspect", source, "-o", plan, "--overwrite"])
    command: Command = [BPVOL, "invert", source, "--plan", plan]
    ways: list[Command] = [[*command, "--trust-plan", "-o"], [*command, "-o"]]
    # Each way goes first in every other round.
    orders = [(-1) ** number for number in range(rounds)]
    pairs = [[convert(way, out) for way in ways[::order]][::order] for order in orders]
    check(out, ROWS)
    trusted, checked = (statistics.median(column) for column in zip(*pairs, strict=True))
    ratios = sorted(b / a for a, b in pairs)
    spread = f"{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
    print(f"| {title} | {checked:.1f} | {trusted:.1f} | {spread} |", flush=True)


def main(folder: Path, rounds: int) -> None:
    csv, parquet, parts = (quotes(folder, ROWS, name) for name in (".csv", ".parquet", "-parts"))
    print("| 8 million rows | seconds | the peer's | ratio (range) |\n|---|---|---|---|")
    small = {
        ".csv": compare("CSV to CSV", csv, "out.csv", DUCKDB, rounds),
        ".parquet": compare("Parquet to Parquet", parquet, "out.parquet", PYSPARK, rounds),
    }
    compare("8 Parquet files to one, in order", parts, "out.parquet", PYSPARK, rounds)
    compare("8 Parquet files to a folder", parts, "out", PYSPARK, rounds)
    print("\n| with a plan | seconds | with `--trust-plan` | ratio (range) |\n|---|---|---|---|")
    for title, source in {"CSV": csv, "Parquet": parquet, "8 Parquet files": parts}.items():
        checking(title, source, rounds)
    print("\n| 80 million rows | seconds | times 8 million |\n|---|---|---|")
    for suffix, earlier in small.items():
        out = folder / f"out{suffix}"
        large = convert([BPVOL, "invert", quotes(folder, 10 * ROWS, suffix), "-o"], out)
        check(out, 10 * ROWS)
        out.unlink()
        print(f"| {suffix} | {large:.1f} | {large / earlier:.1f} |", flush=True)
    print("\n| command | seconds |\n|---|---|")
    example = ("invert", ROOT / "examples/swaptions.csv", "--discount", "annuity")
    for title, arguments in {"`--help`": ("--help",), "the README's example": example}.items():
        taken = statistics.median(seconds([BPVOL, *arguments]) for _ in range(rounds))
        print(f"| {title} | {taken:.1f} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]) if sys.argv[2:] else 5)
