"""Gets the SQL functions and the data source into a Spark session."""

import os
import warnings
from collections.abc import Mapping
from contextlib import nullcontext

from py4j.java_gateway import JavaObject
from py4j.protocol import Py4JError
from pyspark import SparkContext
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from bpvol._jars import jar_paths
from bpvol._portable import create_temporary_functions
from bpvol._startup import EXTENSION, startup_settings

_REGISTRATION = "io.bpvol.spark.internal.session.Registration"
# A class of each jar, in the order of jar_paths.
_MARKS = ("io/bpvol/spark/BpVol.class", "io/bpvol/files/internal/source/BpVolSource.class")


def session(config: Mapping[str, str] | None = None) -> SparkSession:
    """A session with all of bpvol in it: by default local, on all cores.

    `config` holds further Spark settings. Those in spark-defaults.conf hold too: bpvol's jars and
    extension are added to them. If a session runs already, that one is returned, with the
    functions registered.
    """
    given = dict(config or {})
    running = SparkSession.getActiveSession()
    if running is not None and is_connect(running) and "spark.remote" not in given:
        # The builder would ask for the server's address again.
        spark = running
        for key, value in given.items():
            spark.conf.set(key, value)
    else:
        with startup_settings(given) if _starts_jvm(given) else nullcontext(given) as settings:
            spark = SparkSession.builder.config(map=dict(settings)).getOrCreate()
    register(spark)
    return spark


def register(spark: SparkSession, *, portable: bool = False) -> None:
    """Add the SQL functions and the data source to a running session.

    The functions run as generated code: only a session that started with the extension has the
    columnar operator. A Spark Connect server must have been started with it. Raises RuntimeError,
    saying what to configure, where the functions cannot be added.

    With `portable`, it adds only `bp_vol`, `normal_vol` and `bp_vol_status`, written in plain SQL.
    They work in any Spark 4 session, with no jar on the server and no Java on the client.
    """
    if portable:
        create_temporary_functions(spark)
        return
    # The plain SQL has no function of this name.
    has_functions = spark.catalog.functionExists("bachelier_greeks")
    if is_connect(spark):
        if not has_functions:
            raise RuntimeError(advice(spark, "A Spark Connect client cannot add functions"))
        return
    try:
        for name in _register_in_jvm(spark, load_jars(spark)):
            warnings.warn(f"bpvol replaced this session's own function {name}.", stacklevel=2)
    except (Py4JError, PySparkException) as error:
        if not has_functions:
            raise RuntimeError(advice(spark, "This session cannot load bpvol's jar")) from error


def is_connect(spark: SparkSession) -> bool:
    return ".connect." in type(spark).__module__


def load_jars(spark: SparkSession) -> JavaObject:
    """Gives the driver and the executors each jar that they lack, and returns the class loader."""
    jvm = spark.sparkContext._jvm
    assert jvm is not None
    loader = spark._jsparkSession.sharedState().jarClassLoader()
    for path, mark in zip(jar_paths(spark.version), _MARKS, strict=True):
        if loader.getResource(mark) is None:
            jar = jvm.java.io.File(path).toURI()
            loader.addURL(jar.toURL())
            spark.sparkContext._jsc.addJar(jar.toString())
    jvm.java.lang.Thread.currentThread().setContextClassLoader(loader)
    return loader


def advice(spark: SparkSession, obstacle: str) -> str:
    return (
        f"{obstacle}. Start Spark with\n"
        f"  --jars {','.join(jar_paths(spark.version))}\n"
        f"  --conf spark.sql.extensions={EXTENSION}\n"
        "If you cannot, bpvol.register(spark, portable=True) gives bp_vol in plain SQL."
    )


def _starts_jvm(given: Mapping[str, str]) -> bool:
    """Under spark-submit, or with a Connect server, the JVM is not ours to start."""
    return (
        SparkContext._active_spark_context is None
        and not {"PYSPARK_GATEWAY_PORT", "SPARK_REMOTE"} & os.environ.keys()
        and not given.get("spark.remote", "").startswith("sc://")
    )


def _register_in_jvm(spark: SparkSession, loader: JavaObject) -> list[str]:
    """Returns the names of the user's functions that were replaced."""
    jvm, gateway = spark.sparkContext._jvm, spark.sparkContext._gateway
    assert jvm is not None and gateway is not None
    register = next(
        method
        for method in loader.loadClass(_REGISTRATION).getMethods()
        if method.getName() == "register"
    )
    arguments = gateway.new_array(jvm.java.lang.Object, 1)
    arguments[0] = spark._jsparkSession
    return list(register.invoke(None, arguments))
