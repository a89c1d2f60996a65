"""Implied normal (Bachelier) volatility for Apache Spark.

`session()` starts a local session with the SQL functions, `register(spark)` adds them to a running
one, and `functions` has them for DataFrames.
"""

from bpvol import functions
from bpvol._jars import jar_path
from bpvol._session import register, session

__all__ = ["functions", "jar_path", "register", "session"]
