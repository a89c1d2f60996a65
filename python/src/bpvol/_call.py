"""Turns a Python call into a call of the SQL function of that name."""

import re
from collections.abc import Mapping

from pyspark.sql import Column
from pyspark.sql import functions as sf

_DATE = r"\d{4}-\d\d-\d\d([ T].*)?|(19|20)\d{6}"
_UNIT = r"y(ea)?rs?|m(os?|on|(on)?ths?)?|w(ee)?ks?|days?|[ywd]"
_TENOR = rf"(\d+(\.\d+)? *({_UNIT}) *)+|o/?n"
# By parameter, the strings that are constants and not names of columns.
_CONSTANTS = {
    "option_type": r"call|c|payer|pay|cap|caplet|put|p|receiver|rec|floor|floorlet|[-+]?1|straddle",
    "exercise": r"american|amer|a|european|euro|e",
    "as_of": _DATE,
    "date": _DATE,
    "tenor": _TENOR,
    "convention": r"[a-z]{3}-.+",
    "expiry": f"{_DATE}|{_TENOR}",
    "day_count": r".*/.*|(a|act|actual) ?36[05] ?(f|\(?fixed\)?)?|(euro)?bond ?basis",
    "solver": r".*",
}


def call(name: str, arguments: Mapping[str, object]) -> Column:
    """`arguments` are all of the function's, in its order."""
    return sf.call_function(name, *(_column(*argument) for argument in arguments.items()))


def _column(parameter: str, value: object) -> Column:
    if not isinstance(value, str):
        return sf.lit(value)
    pattern = _CONSTANTS.get(parameter)
    is_constant = pattern is not None and re.fullmatch(pattern, value.strip(), re.IGNORECASE)
    return sf.lit(value) if is_constant else sf.col(value)
