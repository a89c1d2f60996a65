"""Turns a Python call into a call of the SQL function of that name."""

import re
from collections.abc import Mapping

from pyspark import SparkContext
from pyspark.sql import Column
from pyspark.sql import functions as sf
from pyspark.sql.utils import is_remote

import bpvol

_DATE = r"\d{4}-\d\d-\d\d([ T].*)?|(19|20)\d{6}"
_UNIT = r"y(ea)?rs?|m(os?|on|(on)?ths?)?|w(ee)?ks?|days?|[ywd]"
_TENOR = rf"(\d+(\.\d+)? *({_UNIT}) *)+|o/?n"
# By parameter, the strings that are constants and not names of columns.
_CONSTANTS = {
    "option_type": r"call|c|payer|pay|cap|caplet|put|p|receiver|rec|floor|floorlet|[-+]?1|straddle",
    "exercise": r"american|amer|a|european|euro|e",
    "as_of": _DATE,
    "date": _DATE,
    "tenor": f"{_DATE}|{_TENOR}",
    "start": f"{_DATE}|{_TENOR}",
    "end": f"{_DATE}|{_TENOR}",
    "convention": r"[a-z]{3}-.+",
    "expiry": f"{_DATE}|{_TENOR}",
    "day_count": r".*/.*|(a|act|actual) ?36[05] ?(f|\(?fixed\)?)?|(euro)?bond ?basis",
    "weight": "vega",
    "symbol": r"[a-z\d]+ *([fghjkmnquvxz]\d\d?|[a-z]{3}\d\d|20\d{4})( ?[cp] ?[-\d.]*)?( comdty)?",
    "solver": r".*",
}


def call(name: str, arguments: Mapping[str, object]) -> Column:
    """`arguments` are all of the function's, in its order."""
    without_spark = name if name in bpvol.__all__ else "bp_vol and its kin"
    for parameter, value in arguments.items():
        if isinstance(value, list | tuple | range) or (
            not isinstance(value, Column) and getattr(value, "shape", ()) != ()
        ):
            raise TypeError(
                f"bpvol.functions.{name} takes Spark columns, but {parameter} is a "
                f"{type(value).__name__}. For arrays and series, use bpvol.{without_spark}."
            )
    if SparkContext._active_spark_context is None and not is_remote():
        raise RuntimeError(
            f"bpvol.functions.{name} builds a Spark column, and no Spark runs. Start one with "
            f"bpvol.session(); or for numbers and arrays, use bpvol.{without_spark}."
        )
    return sf.call_function(name, *(_column(*argument) for argument in arguments.items()))


def _column(parameter: str, value: object) -> Column:
    if not isinstance(value, str):
        return sf.lit(value)
    pattern = _CONSTANTS.get(parameter)
    is_constant = pattern is not None and re.fullmatch(pattern, value.strip(), re.IGNORECASE)
    return sf.lit(value) if is_constant else sf.col(value)
