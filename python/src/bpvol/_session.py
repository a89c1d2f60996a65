"""Gets the SQL functions into a Spark session."""

import os
from collections.abc import Mapping
from pathlib import Path

from py4j.protocol import Py4JError
from pyspark import SparkContext
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from bpvol._jars import jar_path

EXTENSION = "io.bpvol.spark.BpVolExtensions"


def session(config: Mapping[str, str] | None = None) -> SparkSession:
    """A session with the functions and the columnar operator: by default local, on all cores.

    `config` holds further Spark settings. If a session runs already, that one is returned, with
    the functions registered.
    """
    settings = dict(config or {})
    # Under spark-submit, or with a Connect server, the JVM is not ours to start.
    is_ours = not {"PYSPARK_GATEWAY_PORT", "SPARK_REMOTE"} & os.environ.keys()
    if is_ours and SparkContext._active_spark_context is None:
        settings = _startup_settings(settings)
    spark = SparkSession.builder.config(map=dict(settings)).getOrCreate()
    register(spark)
    return spark


def register(spark: SparkSession) -> None:
    """Add the SQL functions to a running session, or raise RuntimeError saying what to configure.

    They run as generated code: only a session that started with the extension has the columnar
    operator. A Spark Connect server must have been started with it.
    """
    if _has_functions(spark):
        return
    if ".connect." in type(spark).__module__:
        raise RuntimeError(_advice(spark, "A Spark Connect client cannot add functions"))
    try:
        _register_in_jvm(spark)
    except (Py4JError, PySparkException) as error:
        raise RuntimeError(_advice(spark, "This session cannot load bpvol's jar")) from error


def _startup_settings(given: dict[str, str]) -> dict[str, str]:
    settings = {"spark.app.name": "bpvol"}
    if "spark.master" not in given:
        settings |= {
            "spark.master": "local[*]",
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": str(4 * (os.cpu_count() or 1)),
        }
    settings |= given
    for key, ours in (
        ("spark.jars", Path(jar_path()).as_uri()),
        ("spark.sql.extensions", EXTENSION),
    ):
        settings[key] = ",".join(filter(None, (given.get(key), ours)))
    return settings


def _has_functions(spark: SparkSession) -> bool:
    return spark.catalog.functionExists("bp_vol_status")


def _register_in_jvm(spark: SparkSession) -> None:
    jvm, gateway = spark.sparkContext._jvm, spark.sparkContext._gateway
    assert jvm is not None and gateway is not None
    loader = spark._jsparkSession.sharedState().jarClassLoader()
    if loader.getResource("io/bpvol/spark/BpVol.class") is None:
        jar = jvm.java.io.File(jar_path(spark.version)).toURI()
        loader.addURL(jar.toURL())
        spark.sparkContext._jsc.addJar(jar.toString())
    jvm.java.lang.Thread.currentThread().setContextClassLoader(loader)
    register = next(
        method
        for method in loader.loadClass("io.bpvol.spark.BpVol").getMethods()
        if method.getName() == "register"
    )
    arguments = gateway.new_array(jvm.java.lang.Object, 1)
    arguments[0] = spark._jsparkSession
    register.invoke(None, arguments)


def _advice(spark: SparkSession, obstacle: str) -> str:
    return (
        f"{obstacle}. Start Spark with\n"
        f"  --jars {jar_path(spark.version)}\n"
        f"  --conf spark.sql.extensions={EXTENSION}"
    )
