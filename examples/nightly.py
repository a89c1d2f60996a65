"""A nightly job: adds the vols of new files to a history, by a saved plan.

Usage: python nightly.py PLAN.json INPUT HISTORY
"""

import sys

import bpvol


def add_to_history(plan: str, quotes: str, history: str) -> None:
    """Replaces what the history holds of these files and days, so it is safe to run twice."""
    vols = bpvol.invert(quotes, plan=plan, add="file")
    # With the file in the key, a late quote in today's file cannot replace all of yesterday.
    (
        vols.write.mode("overwrite")
        .option("partitionOverwriteMode", "dynamic")
        .partitionBy("date", "file")
        .parquet(history)
    )


if __name__ == "__main__":
    add_to_history(*sys.argv[1:])
