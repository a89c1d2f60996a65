"""Implied normal (Bachelier) volatility for Apache Spark.

`invert(source)` adds vols to a desk's file or a DataFrame, and `read(path)` only reads one.
`session()` starts a local session with the SQL functions, `register(spark)` adds them to a running
one, and `functions` has them for DataFrames.
"""

from bpvol import functions
from bpvol._files import invert, read
from bpvol._jars import jar_path, jar_paths
from bpvol._session import register, session

__all__ = ["functions", "invert", "jar_path", "jar_paths", "read", "register", "session"]
