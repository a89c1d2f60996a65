"""A stream of chains whose forwards come from put-call parity, inverted one micro-batch at a time.

Usage: python stream.py PLAN.json INBOX OUTPUT CHECKPOINT
"""

import sys

from pyspark.sql import DataFrame

import bpvol

# The files' columns, in their order. As text, they are read by the plan.
COLUMNS = ("date", "contract", "expiry", "call_settle", "strike", "put_settle")


def invert_new_files(plan: str, inbox: str, output: str, checkpoint: str) -> None:
    """Inverts the files that have arrived since the last run. Each must hold whole smiles."""

    def write(batch: DataFrame, number: int) -> None:
        bpvol.check(batch, plan)  # It ends the stream if the prices contradict the plan.
        # After a failure Spark repeats a batch under its number, so no row is written twice.
        bpvol.invert(batch, plan=plan).write.mode("overwrite").parquet(f"{output}/batch={number}")

    schema = ", ".join(f"{name} STRING" for name in COLUMNS)
    quotes = bpvol.session().readStream.csv(inbox, schema, header=True, enforceSchema=False)
    (
        quotes.writeStream.foreachBatch(write)
        .option("checkpointLocation", checkpoint)
        .trigger(availableNow=True)  # Without this line, the job keeps waiting for files.
        .start()
        .awaitTermination()
    )


if __name__ == "__main__":
    invert_new_files(*sys.argv[1:])
