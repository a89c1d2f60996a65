"""Takes a pandas or Polars DataFrame to Spark and back, through Arrow."""

import sys
import unicodedata
from typing import TYPE_CHECKING, Any

import numpy as np
from pyspark.sql import DataFrame, SparkSession

from bpvol._arrays.arguments import library_of

if TYPE_CHECKING:
    import pyarrow as pa

# Numbers the rows, since parity does not keep their order.
ROW = "_bpvol_row"


def is_local_frame(source: object) -> bool:
    # Of the class, since asking a LazyFrame for its columns would resolve its query.
    kind = type(source)
    return library_of(source) in ("pandas", "polars") and (
        hasattr(kind, "dtypes") and hasattr(kind, "columns")
    )


def collected(frame: Any) -> Any:
    """Returns a Polars LazyFrame as a DataFrame, and any other frame as it is."""
    return frame.collect() if _is_lazy(frame) else frame


def as_lazy_as(frame: Any, result: Any) -> Any:
    return result.lazy() if _is_lazy(frame) else result


def _is_lazy(frame: Any) -> bool:
    return library_of(frame) == "polars" and hasattr(type(frame), "collect")


def to_spark(frame: Any, spark: SparkSession) -> DataFrame:
    """Returns the frame's columns, the named levels of its index, and the column ROW."""
    try:
        import pyarrow as pa
    except ImportError:
        raise ImportError("A pandas or Polars frame needs Arrow: pip install pyarrow") from None

    from pyspark.sql.pandas.types import from_arrow_schema

    columns = {name: _for_spark(column) for name, column in _arrow_columns(frame).items()}
    table = pa.table(columns | {ROW: pa.array(np.arange(len(frame), dtype=np.int64))})
    # Else Spark would take a time without a zone as one in this machine's.
    schema = from_arrow_schema(table.schema, prefer_timestamp_ntz=True)
    if spark.version.startswith("3."):
        rows = list(zip(*(column.to_pylist() for column in table.columns), strict=True))
        return spark.createDataFrame(rows, schema)
    return spark.createDataFrame(table, schema)


def from_spark(vols: DataFrame, frame: Any, side: list[str], unpivoted: list[str]) -> Any:
    """Returns the result as the frame's kind. What it shares with the frame is the frame's own.

    A row of a side-by-side chain has become a call and a put. `side` then names the column that
    says which, and `unpivoted` those that have each side's own values.
    """
    table = _to_arrow(vols).sort_by([(name, "ascending") for name in (ROW, *side)])
    rows = table[ROW].to_numpy()
    spark_names = _spark_names(frame)
    levels = spark_names[len(frame.columns) :]
    own = {name: i for i, name in enumerate(spark_names) if name not in side + unpivoted + levels}
    names = [name for name in table.column_names if name != ROW and name not in levels]
    labels = [frame.columns[own[name]] if name in own else name for name in names]
    if library_of(frame) == "polars":
        polars = sys.modules["polars"]
        # By position, since Polars takes names such as * and ^GSPC$ for patterns.
        columns = [
            frame.to_series(own[name]).alias("own").gather(rows)
            if name in own
            else polars.from_arrow(table[name])
            for name in names
        ]
        return polars.DataFrame(dict(zip(labels, columns, strict=True)))
    result = frame.iloc[rows].copy()
    for name in names:
        if name not in own:
            result[name] = table[name].to_numpy()
    return result[labels]


def as_kind_of(frame: Any, rows: DataFrame) -> Any:
    """Returns some rows as a pandas or a Polars DataFrame, whichever the frame is."""
    table = _to_arrow(rows)
    if library_of(frame) == "polars":
        return sys.modules["polars"].from_arrow(table)
    return table.to_pandas(date_as_object=False)


def _to_arrow(rows: DataFrame) -> "pa.Table":
    import pyarrow as pa

    return rows.toArrow() if hasattr(rows, "toArrow") else pa.Table.from_pandas(rows.toPandas())


def _levels(frame: Any) -> list[str]:
    """Returns the names of the levels of a pandas index that can serve as columns."""
    names = frame.index.names if library_of(frame) == "pandas" else []
    return [name for name in names if isinstance(name, str) and name not in frame.columns]


def _spark_names(frame: Any) -> list[str]:
    """Returns the names of the columns, then of the levels, as the reader names those of a file.

    So none is empty or padded, and no two differ only in case.
    """
    given = [str(label).strip() for label in [*frame.columns, *_levels(frame)]]
    reserved = set(map(_folded, given))
    names: dict[str, str] = {}
    for position, label in enumerate(given):
        name = base = label if _folded(label) else f"_c{position}"
        number = 1
        while _folded(name) in names or (number > 1 and _folded(name) in reserved):
            number += 1
            name = f"{base}_{number}"
        names[_folded(name)] = name
    return list(names.values())


def _folded(name: str) -> str:
    visible = "".join(letter for letter in name if unicodedata.category(letter) != "Cf")
    return unicodedata.normalize("NFKC", visible).strip().lower()


def _arrow_columns(frame: Any) -> dict[str, Any]:
    if library_of(frame) == "polars":
        columns = [_from_polars(column) for column in frame.get_columns()]
    elif frame.columns.has_duplicates or frame.columns.nlevels > 1:
        names = list(frame.columns)
        raise ValueError(f"Each column needs one name of its own, but the names are {names}.")
    else:
        columns = [_from_pandas(frame.iloc[:, i]) for i in range(len(frame.columns))]
        columns += [_from_pandas(frame.index.get_level_values(name)) for name in _levels(frame)]
    return dict(zip(_spark_names(frame), columns, strict=True))


def _from_polars(column: Any) -> "pa.Array":
    is_objects = column.dtype == sys.modules["polars"].Object
    return _texts(column.to_list()) if is_objects else column.to_arrow()


def _from_pandas(column: Any) -> "pa.Array":
    import pyarrow as pa

    try:
        array = pa.array(column, from_pandas=True)
        # Arrow holds a Period as a bare number.
        if not isinstance(array.type, pa.BaseExtensionType):
            return array
    except (pa.ArrowException, TypeError, OverflowError):
        pass  # Numbers among words, as in a spreadsheet: they are read as a file's cells are.
    return pa.array([str(cell) for cell in column], pa.string(), mask=np.asarray(column.isna()))


def _for_spark(column: Any) -> Any:
    """Returns a column in a type that Spark has, or else as the text that a file would hold."""
    import pyarrow as pa
    from pyarrow import types

    kind = column.type
    if types.is_dictionary(kind):
        values = _for_spark(_whole(column).dictionary)
        return values.take(_whole(column).indices)
    if types.is_timestamp(kind):
        times = _whole(column).cast(pa.timestamp("us", kind.tz), safe=False)
        if kind.tz is None:
            return times
        # Spark's own timestamps forget the offset, and with it the date on the quote's clock.
        distinct = times.dictionary_encode()
        return _texts(distinct.dictionary.to_pylist()).take(distinct.indices)
    if types.is_date(kind):
        return column.cast(pa.date32())
    if types.is_unsigned_integer(kind):
        return column.cast(pa.decimal128(20) if kind == pa.uint64() else pa.int64())
    if types.is_float16(kind):
        return column.cast(pa.float32())
    if types.is_null(kind) or ("string" in str(kind) and not types.is_nested(kind)):
        return column.cast(pa.string())
    plain = (types.is_integer, types.is_floating, types.is_boolean, types.is_decimal128)
    return column if any(is_kind(kind) for is_kind in plain) else _texts(column.to_pylist())


def _whole(column: Any) -> Any:
    return column.combine_chunks() if hasattr(column, "chunks") else column


def _texts(cells: list[object]) -> "pa.Array":
    import pyarrow as pa

    return pa.array([None if cell is None else str(cell) for cell in cells], pa.string())
