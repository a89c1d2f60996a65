"""Implied normal (Bachelier) volatility, with Apache Spark or without.

`bp_vol` and its kin take numbers, numpy arrays, and pandas or Polars series, and need no Spark.
Neither do `fit_smile` and `fit_cube`, which take whole smiles, or `option_contract`, which gives a
listed option's expiry and future.

`invert(source)` adds vols to a desk's file, or to a DataFrame of Spark, pandas or Polars.
`surface(source)` gives at-the-money vols, risk reversals and butterflies by maturity.
`cubes(source)` gives each day's fitted cube.
`read(path)` only reads a file.
`inspect(source)` gives the plan by which `invert` reads it, to save and apply again.
`check(source, plan)` checks a later day against that plan, and returns the warnings.
`session()` starts a local session with the SQL functions, `register(spark)` adds them to a running
one, and `functions` has them for DataFrames. `portable_sql()` is for a Spark that takes no jar.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from bpvol._jars import jar_path, jar_paths
from bpvol._plan import Plan
from bpvol._portable import portable_sql

__all__ = [
    "FittedSmile",
    "OptionContract",
    "Plan",
    "VolCube",
    "bachelier_greeks",
    "bachelier_price",
    "black_to_normal_vol",
    "black_vol",
    "bp_vol",
    "bp_vol_status",
    "check",
    "cubes",
    "fit_cube",
    "fit_smile",
    "functions",
    "inspect",
    "invert",
    "jar_path",
    "jar_paths",
    "normal_to_black_vol",
    "normal_vol",
    "option_contract",
    "portable_sql",
    "read",
    "register",
    "session",
    "surface",
]

if TYPE_CHECKING:
    from bpvol import functions
    from bpvol._arrays.contracts import OptionContract, option_contract
    from bpvol._arrays.cubes import VolCube, fit_cube
    from bpvol._arrays.functions import (
        bachelier_greeks,
        bachelier_price,
        black_to_normal_vol,
        black_vol,
        bp_vol,
        bp_vol_status,
        normal_to_black_vol,
        normal_vol,
    )
    from bpvol._arrays.smiles import FittedSmile, fit_smile
    from bpvol._files import check, cubes, inspect, invert, read, surface
    from bpvol._session import register, session
else:
    _HOMES = {
        "FittedSmile": "_arrays.smiles",
        "OptionContract": "_arrays.contracts",
        "option_contract": "_arrays.contracts",
        "VolCube": "_arrays.cubes",
        "fit_cube": "_arrays.cubes",
        "fit_smile": "_arrays.smiles",
        "check": "_files",
        "cubes": "_files",
        "inspect": "_files",
        "invert": "_files",
        "read": "_files",
        "register": "_session",
        "session": "_session",
        "surface": "_files",
    }

    def __getattr__(name: str) -> object:
        """Imports PySpark or numpy only for those who use it."""
        if name not in __all__:
            raise AttributeError(f"module 'bpvol' has no attribute {name!r}")
        if name == "functions":
            return import_module("bpvol.functions")
        home = import_module(f"bpvol.{_HOMES.get(name, '_arrays.functions')}")
        return globals().setdefault(name, getattr(home, name))

    def __dir__() -> list[str]:
        return __all__
