"""Desks' files and DataFrames, through the data source."""

import logging
import os
import uuid
import warnings
from collections.abc import Mapping

from py4j.protocol import Py4JError
from pyspark.errors import IllegalArgumentException, PySparkException
from pyspark.sql import Column, DataFrame, SparkSession

from bpvol._session import advice, is_connect, load_jars, session

_LOG = logging.getLogger("bpvol")
_NOTES_COLUMN = "_bpvol_notes"


def invert(
    source: str | os.PathLike[str] | DataFrame, spark: SparkSession | None = None, **options: object
) -> DataFrame:
    """A file's or a DataFrame's rows, with normal_vol, bp_vol and bp_vol_status.

    The options are the flags of `bpvol invert`, such as discount="annuity", fwd=11.57 or
    unit="percent". The mapping of columns is logged at INFO to the logger "bpvol", notes come as
    warnings, and what would stop the command raises ValueError with its message.
    """
    if isinstance(source, str | os.PathLike):
        return _load(_session(spark), {"path": os.fspath(source)}, options)
    if not hasattr(source, "createTempView"):
        raise TypeError(
            f"invert takes a path or a Spark DataFrame, not a {type(source).__name__}. "
            "For a pandas frame, pass spark.createDataFrame(frame), or its columns to bpvol.bp_vol."
        )
    # The view is seen only in the DataFrame's own session.
    spark, view = source.sparkSession, f"bpvol_input_{uuid.uuid4().hex}"
    source.createTempView(view)
    try:
        _load(spark, {"bpvol.internal.view": view}, options)
        return spark.table(f"{view}_vols")
    finally:
        # A Connect server reads the view again for each action. Spark's public way to drop one
        # would also uncache the caller's DataFrame.
        if not is_connect(spark):
            for name in (view, f"{view}_vols"):
                spark._jsparkSession.sessionState().catalog().dropTempView(name)


def read(
    path: str | os.PathLike[str], spark: SparkSession | None = None, **options: object
) -> DataFrame:
    """A file's rows, typed and in order, without vols. Otherwise it is as `invert`."""
    return _load(_session(spark), {"path": os.fspath(path), "vols": "false"}, options)


def _session(given: SparkSession | None) -> SparkSession:
    return given or SparkSession.getActiveSession() or session()


def _load(spark: SparkSession, own: dict[str, str], options: Mapping[str, object]) -> DataFrame:
    if not spark.version.startswith("4."):
        raise RuntimeError(
            f"Reading files needs Spark 4, not {spark.version}. Use bpvol.functions here."
        )
    written = {name: _text(name, value) for name, value in options.items() if value is not None}
    written |= own | {"bpvol.internal.notes": "true"}
    try:
        if not is_connect(spark):
            load_jars(spark)
    except (Py4JError, PySparkException):
        pass  # A locked session may have them all the same.
    try:
        rows = spark.read.format("bpvol").options(**written).load()
        told = rows.schema[_NOTES_COLUMN].metadata
    except IllegalArgumentException as error:
        raise ValueError(_message(error)) from None
    except (Py4JError, PySparkException) as error:
        if "Failed to find the data source: bpvol" not in str(error):
            raise
        raise RuntimeError(advice(spark, "This Spark lacks bpvol's data source")) from None
    if told["mapping"]:
        _LOG.info("%s", told["mapping"])
    for note in told["notes"]:
        warnings.warn(note.removeprefix("Warning: "), stacklevel=3)
    return rows.drop(_NOTES_COLUMN)


def _text(name: str, value: object) -> str:
    if isinstance(value, Column):
        raise TypeError(f"{name} takes a column's name or a SQL expression as text, not a Column.")
    return str(value)


def _message(error: PySparkException) -> str:
    """Without the class and the stack trace that Spark Connect adds."""
    text = str(error).split("\n\nJVM stacktrace:")[0]
    return text.removeprefix("(io.bpvol.files.internal.messages.UserError) ")
