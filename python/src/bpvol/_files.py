"""Desks' files and DataFrames, through the data source."""

import logging
import os
import uuid
import warnings
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast, overload

from py4j.protocol import Py4JError
from pyspark.errors import IllegalArgumentException, PySparkException
from pyspark.sql import Column, DataFrame, SparkSession

from bpvol._frames import (
    ROW,
    as_kind_of,
    as_lazy_as,
    collected,
    from_spark,
    is_local_frame,
    to_spark,
)
from bpvol._plan import Plan
from bpvol._session import advice, is_connect, load_jars, session

_LOG = logging.getLogger("bpvol")
_NOTES_COLUMN = "_bpvol_notes"
_VIEW = "bpvol.internal.view"
_PLAN_TEXT = "bpvol.internal.plan"
_LOCAL = {"bpvol.internal.local": "true"}
_TABLES = ("curve", "projection", "discount_curve", "futures", "contracts")
_MAX_PLAN_BYTES = 16 << 20

Source = str | os.PathLike[str] | DataFrame


class LocalFrame(Protocol):
    """A pandas or Polars DataFrame, or a Polars LazyFrame."""

    @property
    def pipe(self) -> object: ...


_Frame = TypeVar("_Frame", bound=LocalFrame)


@overload
def invert(source: Source, spark: SparkSession | None = None, **options: object) -> DataFrame: ...
@overload
def invert(source: _Frame, spark: SparkSession | None = None, **options: object) -> _Frame: ...
def invert(source: Any, spark: SparkSession | None = None, **options: object) -> Any:
    """Returns a file's or a DataFrame's rows, with normal_vol, bp_vol and bp_vol_status.

    A path or a Spark DataFrame gives a Spark DataFrame. A pandas or Polars DataFrame gives one of
    its kind, in the same order and with the same index.

    The options are the flags of `bpvol invert`, such as discount="annuity", fwd=11.57 or
    unit="percent". `curve` and `projection` take a path or a DataFrame of any of the three kinds.
    With `plan`, which is a result of `inspect` or the path of a saved one, nothing is inferred.
    A pandas or Polars frame is then checked against the plan, unless `trust_plan` is set. A path
    or a Spark DataFrame stays lazy, and is checked only under `strict`: see `check`.
    The mapping of columns is logged at INFO to the logger "bpvol", notes come as
    warnings, and what would stop the command raises ValueError with its message.
    """
    if options.keys() & {"maturities", "deltas", "offsets"}:
        raise ValueError(
            "maturities=, deltas= and offsets= are options of bpvol.surface, not of invert."
        )
    if not is_local_frame(source):
        return _invert(source, spark, options)[0]
    frame = collected(source)
    quotes = to_spark(frame, _session(spark))
    if options.get("plan") is None:
        # Inferred without the row numbers, which a plan then only carries.
        strict = options.pop("strict", None)
        curves = {name: options.get(name) for name in _TABLES}
        plan = _inspect(quotes.drop(ROW), spark, options | _LOCAL)
        options = curves | {"plan": plan, "strict": strict, "trust_plan": True}
    vols, reply = _invert(quotes, spark, options | _LOCAL)
    return as_lazy_as(source, from_spark(vols, frame, reply["side"], reply["unpivoted"]))


@overload
def surface(
    source: Source,
    spark: SparkSession | None = None,
    *,
    maturities: str | Iterable[str] = ...,
    deltas: float | str | Iterable[float] = ...,
    offsets: float | str | Iterable[float] | None = ...,
    **options: object,
) -> DataFrame: ...
@overload
def surface(
    source: _Frame,
    spark: SparkSession | None = None,
    *,
    maturities: str | Iterable[str] = ...,
    deltas: float | str | Iterable[float] = ...,
    offsets: float | str | Iterable[float] | None = ...,
    **options: object,
) -> _Frame: ...
def surface(
    source: Any,
    spark: SparkSession | None = None,
    *,
    maturities: str | Iterable[str] = ("1M", "3M", "6M", "1Y"),
    deltas: float | str | Iterable[float] = (10, 25),
    offsets: float | str | Iterable[float] | None = None,
    **options: object,
) -> Any:
    """Returns the at-the-money vol, risk reversals and butterflies at constant maturities.

    There is one row for each day, underlying, swap tenor and maturity, with the columns as_of, the
    keys, maturity, atm, rr10, bf10 and so on. The values are normal vols in the forward's units. A
    maturity outside the quoted expiries, or a delta beyond the good quotes, gives a missing value.

    `maturities` are tenors such as "3M", or "listed" for each quoted expiry. `deltas` are in
    percent, and `offsets` in basis points. add="status" says why a row has missing values, and
    `vol` names a column of normal vols in place of prices. The source, the other options and the
    kind of the result are as for `invert`.
    """
    options |= {"maturities": _joined(maturities), "deltas": _joined(deltas)}
    options |= {} if offsets is None else {"offsets": _joined(offsets)}
    if not is_local_frame(source):
        return _invert(source, spark, options)[0]
    rows = _invert(_in_spark(source, spark), spark, options | _LOCAL)[0]
    return as_lazy_as(source, as_kind_of(source, rows))


@overload
def cubes(source: Source, spark: SparkSession | None = None, **options: object) -> DataFrame: ...
@overload
def cubes(source: _Frame, spark: SparkSession | None = None, **options: object) -> _Frame: ...
def cubes(source: Any, spark: SparkSession | None = None, **options: object) -> Any:
    """Returns each day's fitted cube of normal vols, to store it and to read it with cube_vol.

    There is one row for each day and underlying, with the columns as_of, the keys, cube, quotes,
    inside, moved and status. `inside` is the share of the quotes that the cube reprices within
    their bid and ask, or within a tick. The source, the options and the kind of the result are as
    for `surface`.
    """
    options |= {"bpvol.internal.cubes": "true"}
    if not is_local_frame(source):
        return _invert(source, spark, options)[0]
    rows = _invert(_in_spark(source, spark), spark, options | _LOCAL)[0]
    return as_lazy_as(source, as_kind_of(source, rows))


def _joined(values: object) -> str:
    is_list = isinstance(values, Iterable) and not isinstance(values, str)
    return ",".join(map(str, cast(Iterable[object], values) if is_list else [values]))


def _invert(
    source: Source, spark: SparkSession | None, options: Mapping[str, object]
) -> tuple[DataFrame, dict[str, Any]]:
    """Returns the rows, and what the data source said beside them."""
    try:
        spark, own = _hand_over(source, spark)
    except PySparkException as error:
        if "SESSION_MUTATION_IN_DECLARATIVE_PIPELINE" not in str(error):
            raise
        return _in_pipeline(cast(DataFrame, source), options), {}
    rows, reply = _load(spark, own, options)
    if _VIEW not in own:
        return rows.drop(_NOTES_COLUMN), reply
    if "hint" in reply:
        return _hinted(cast(DataFrame, source), reply["hint"]), reply
    view = f"{own[_VIEW]}_vols"
    vols = spark.table(view)
    # A Connect server that lacks the extension reads the view again for each action.
    if not is_connect(spark):
        spark._jsparkSession.sessionState().catalog().dropTempView(view)
    return vols, reply


def _in_pipeline(quotes: DataFrame, options: Mapping[str, object]) -> DataFrame:
    """A declarative pipeline allows no view, so the server's extension gets the plan itself."""
    written = {} if any(map(_is_frame, options.values())) else _written(options)
    if _PLAN_TEXT not in written:
        raise ValueError(
            "In a declarative pipeline, give plan= a plan's file on this machine, and give any "
            "curve as a path. Make the plan beforehand, with bpvol.inspect."
        )
    return _hinted(quotes, [written.pop(_PLAN_TEXT), *chain.from_iterable(written.items())])


def _hinted(quotes: DataFrame, parameters: list[str]) -> DataFrame:
    return quotes.hint("bpvol", *parameters).select("_bpvol_vols")


def check(
    source: Source | LocalFrame,
    plan: Plan | str | os.PathLike[str],
    spark: SparkSession | None = None,
    **options: object,
) -> list[str]:
    """Checks a plan against a file or a DataFrame, and returns all that the command would warn of.

    It raises ValueError where the prices contradict the plan, as when a vendor has changed a unit
    or swapped the calls and the puts. It reads every row, and writes nothing. The options are
    those of `invert`, and override the plan.
    """
    if is_local_frame(source):
        source, options = _in_spark(source, spark), options | _LOCAL
    spark, own = _hand_over(cast(Source, source), spark)
    _, reply = _load(spark, own | {"bpvol.internal.check": "true"}, options | {"plan": plan})
    return list(reply["warnings"])


def inspect(
    source: Source | LocalFrame, spark: SparkSession | None = None, **options: object
) -> Plan:
    """How `invert` would read a file or a DataFrame, as a plan to print, save and apply.

    The options are those of `invert`, and stand in the plan.
    """
    if is_local_frame(source):
        source, options = _in_spark(source, spark), options | _LOCAL
    return _inspect(cast(Source, source), spark, options)


def _inspect(source: Source, spark: SparkSession | None, options: Mapping[str, object]) -> Plan:
    spark, own = _hand_over(source, spark)
    _, reply = _load(spark, own | {"bpvol.internal.inspect": "true"}, options)
    return Plan(reply["json"], reply["text"])


def read(
    path: str | os.PathLike[str], spark: SparkSession | None = None, **options: object
) -> DataFrame:
    """A file's rows, typed and in order, without vols. Otherwise it is as `invert`."""
    return _invert(os.fspath(path), spark, options | {"vols": "false"})[0]


def _session(given: SparkSession | None) -> SparkSession:
    return given or SparkSession.getActiveSession() or session()


def _in_spark(frame: object, spark: SparkSession | None) -> DataFrame:
    return to_spark(collected(frame), _session(spark)).drop(ROW)


def _hand_over(source: Source, spark: SparkSession | None) -> tuple[SparkSession, dict[str, str]]:
    """The session to use, and the options that name the input."""
    if isinstance(source, str | os.PathLike):
        return _session(spark), {"path": os.fspath(source)}
    if not hasattr(source, "createTempView"):
        raise TypeError(
            "bpvol takes a path, or a DataFrame of Spark, pandas or Polars, not a "
            f"{type(source).__name__}. For single columns, use bpvol.bp_vol."
        )
    view = _view(source, source.sparkSession)
    client = {"bpvol.internal.connect": "true"} if is_connect(source.sparkSession) else {}
    return source.sparkSession, {_VIEW: view} | client


def _is_frame(value: object) -> bool:
    return is_local_frame(value) or hasattr(type(value), "createTempView")


def _view(frame: Any, spark: SparkSession) -> str:
    """Returns the name of a new view, which is seen only in the DataFrame's own session."""
    view = f"bpvol_input_{uuid.uuid4().hex}"
    (_in_spark(frame, spark) if is_local_frame(frame) else frame).createTempView(view)
    return view


def _load(
    spark: SparkSession, own: dict[str, str], options: Mapping[str, object]
) -> tuple[DataFrame, dict[str, Any]]:
    """The rows with a last column of notes, and that column's metadata."""
    views = {name: _view(value, spark) for name, value in options.items() if _is_frame(value)}
    tables = {name: f"{_VIEW}:{view}" for name, view in views.items()}
    try:
        rows = _open(
            spark, _written({**options, **tables}) | own | {"bpvol.internal.notes": "true"}
        )
    finally:
        # A Connect server may read a curve's view again for each action.
        for view in [] if is_connect(spark) else [*views.values(), own.get(_VIEW)]:
            if view:
                spark._jsparkSession.sessionState().catalog().dropTempView(view)
    reply = rows.schema[_NOTES_COLUMN].metadata
    if reply["mapping"]:
        _LOG.info("%s", reply["mapping"])
    for note in reply["notes"]:
        warnings.warn(note.removeprefix("Warning: "), stacklevel=4)
    return rows, reply


def _open(spark: SparkSession, options: dict[str, str]) -> DataFrame:
    try:
        if not is_connect(spark):
            load_jars(spark)
    except (Py4JError, PySparkException):
        pass  # A locked session may have them all the same.
    try:
        rows = spark.read.format("bpvol").options(**options).load()
        _ = rows.schema  # A Connect server loads only now.
    except IllegalArgumentException as error:
        raise ValueError(_message(error)) from None
    except (Py4JError, PySparkException) as error:
        if "Failed to find the data source: bpvol" not in str(error):
            raise
        raise RuntimeError(advice(spark, "This Spark lacks bpvol's data source")) from None
    return rows


def _written(options: Mapping[str, object]) -> dict[str, str]:
    written = {name: _text(name, value) for name, value in options.items() if value is not None}
    plan = options.get("plan")
    if isinstance(plan, Plan):
        return written | {"plan": "from inspect", _PLAN_TEXT: plan._json}
    # Plan.save writes to this machine, which a Connect server or HDFS cannot see.
    file = written.get("plan", "")
    if os.path.isfile(file) and os.path.getsize(file) <= _MAX_PLAN_BYTES:
        return written | {_PLAN_TEXT: Path(file).read_text("utf-8", errors="replace")}
    return written


def _text(name: str, value: object) -> str:
    if isinstance(value, Column):
        raise TypeError(f"{name} takes a column's name or a SQL expression as text, not a Column.")
    return str(value)


def _message(error: PySparkException) -> str:
    """Without the class and the stack trace that Spark Connect adds."""
    text = str(error).split("\n\nJVM stacktrace:")[0]
    return text.removeprefix("(io.bpvol.files.internal.messages.UserError) ")
