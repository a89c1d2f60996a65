"""Measures what the command needs for a history of raw chains, in order to size a cluster.

Usage: sizing.py [DAYS]

The input is history.py's American chains without their forwards, as a CSV file for each day. The
command applies a plan and writes a folder of Parquet, on all cores and with a heap of 1 GiB a core.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import history

LAUNCHER = Path(__file__).parents[1] / "bpvol"
CORES = os.cpu_count() or 1
BILLION = 1e9


def write_chains(folder: Path, days: int) -> None:
    spark = history.start(heap_gib=2, master="local[*]")
    quotes = spark.range(days * history.ROWS_A_DAY, numPartitions=days)
    for columns in history.COLUMNS:
        quotes = quotes.selectExpr("*", *columns)
    quotes.createTempView("q")
    history.chain(spark).write.csv(str(folder), header=True)
    spark.stop()


def run(*arguments: object) -> tuple[float, float]:
    """Returns the command's elapsed seconds and its seconds of processor time."""
    before, began = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    environment = os.environ | {"JAVA_OPTS": f"-Xmx{CORES}g"}
    command = [str(word) for word in (LAUNCHER, *arguments)]
    subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    used = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return time.perf_counter() - began, used


def task_bytes(log: Path) -> tuple[int, int]:
    """Returns the bytes that the tasks in an event log shuffled, and those that they spilled."""
    tasks = [json.loads(line).get("Task Metrics") for line in log.read_text().splitlines()]
    return (
        sum(task["Shuffle Write Metrics"]["Shuffle Bytes Written"] for task in tasks if task),
        sum(task["Disk Bytes Spilled"] for task in tasks if task),
    )


def size(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.glob("part-*"))


def main(days: int = 1000) -> None:
    rows = days * history.ROWS_A_DAY
    with tempfile.TemporaryDirectory() as name:
        quotes, plan, vols, events = (Path(name, each) for each in ("in", "plan", "out", "events"))
        write_chains(quotes, days)
        flags = [f"--{key}={value}" for key, value in history.FLAGS.items()]
        run("inspect", min(quotes.glob("part-*")), *flags, "-o", plan)
        events.mkdir()
        logging = ("enabled=true", f"dir={events}", "compress=false", "rolling.enabled=false")
        settings = [f"--conf=spark.eventLog.{setting}" for setting in logging]
        elapsed, used = run("invert", quotes, "--plan", plan, "-o", f"{vols}/", *settings)
        shuffled, spilled = task_bytes(next(events.glob("local-*")))
        print(f"{rows:,} quotes took {elapsed:.0f} s on {CORES} cores.\n")
        print("| | for a quote | for a billion quotes |\n|---|---|---|")
        hours = used / rows * BILLION / 3600
        print(f"| processor time | {used / rows * 1e6:.1f} µs | {hours:.1f} core-hours |")
        for what, total in (
            ("CSV that is read", size(quotes)),
            ("shuffle files", shuffled),
            ("spill files", spilled),
            ("Parquet that is written", size(vols)),
        ):
            print(f"| {what} | {total / rows:.0f} bytes | {total / rows:.0f} GB |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
