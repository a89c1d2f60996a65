"""The settings of a session that bpvol starts: its own, added to those that Spark would take."""

import os
import re
import shlex
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from pyspark.find_spark_home import _find_spark_home

from bpvol._jars import jar_paths
from bpvol._java import require_java

EXTENSION = "io.bpvol.spark.BpVolExtensions"
_ARGUMENTS = "PYSPARK_SUBMIT_ARGS"
_LOOPBACK = "127.0.0.1"
_ADDRESSES = ("spark.driver.host", "spark.driver.bindAddress", "spark.connect.grpc.binding.address")
_KEYS_BY_FLAG = {"--jars": "spark.jars", "--master": "spark.master", "--name": "spark.app.name"}


@contextmanager
def startup_settings(given: Mapping[str, str]) -> Iterator[dict[str, str]]:
    """Start the JVM inside this: a `--jars` in the environment would outrank the settings."""
    require_java()
    original = os.environ.get(_ARGUMENTS)
    words = _split_flags(shlex.split(original or ""))
    theirs = _defaults(words) | _flags(words) | dict(given)
    settings = {"spark.app.name": "bpvol"}
    master = theirs.get("spark.remote") or theirs.get("spark.master")
    if master is None:
        settings |= {
            "spark.master": "local[*]",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.shuffle.partitions": str(4 * (os.cpu_count() or 1)),
        }
    environment = {}
    is_local = re.fullmatch(r"local(\[.*\])?", master or "local")
    if is_local and "spark.pyspark.python" not in theirs:
        # Spark's workers would run the python3 on the PATH, which may lack this one's packages.
        environment["PYSPARK_PYTHON"] = os.environ.get("PYSPARK_PYTHON", sys.executable)
    if is_local and not theirs.keys() & _ADDRESSES:
        settings |= dict.fromkeys(_ADDRESSES, _LOOPBACK)
        # The web UI and the executor's block manager take their address from the environment.
        environment["SPARK_LOCAL_IP"] = os.environ.get("SPARK_LOCAL_IP", _LOOPBACK)
    settings = {key: value for key, value in settings.items() if key not in theirs} | dict(given)
    for key, ours in (
        ("spark.jars", [Path(jar).as_uri() for jar in jar_paths()]),
        ("spark.sql.extensions", [EXTENSION]),
    ):
        listed = (each.strip() for each in theirs.get(key, "").split(","))
        settings[key] = ",".join(dict.fromkeys(filter(None, [*listed, *ours])))
    if original is not None:
        environment[_ARGUMENTS] = shlex.join(_with_ours(words, settings))
    with _temporarily(environment):
        yield settings


@contextmanager
def _temporarily(environment: Mapping[str, str]) -> Iterator[None]:
    earlier = {name: os.environ[name] for name in environment if name in os.environ}
    os.environ.update(environment)
    try:
        yield
    finally:
        for name in environment:
            del os.environ[name]
        os.environ.update(earlier)


def _split_flags(words: list[str]) -> list[str]:
    return [part for word in words for part in word.split("=", 1 if word[:2] == "--" else 0)]


def _flags(words: list[str]) -> dict[str, str]:
    settings = dict(v.partition("=")[::2] for f, v in pairwise(words) if f in ("--conf", "-c"))
    return settings | {_KEYS_BY_FLAG[f]: v for f, v in pairwise(words) if f in _KEYS_BY_FLAG}


def _with_ours(words: list[str], settings: dict[str, str]) -> Iterator[str]:
    for flag, word in pairwise(["", *words]):
        if flag == "--jars":
            yield settings["spark.jars"]
        else:
            yield f"spark.jars={settings['spark.jars']}" if word[:11] == "spark.jars=" else word


def _defaults(words: list[str]) -> dict[str, str]:
    """From spark-defaults.conf, or the file that stands in for it."""
    folder = os.environ.get("SPARK_CONF_DIR") or Path(_find_spark_home(), "conf")
    path = Path(dict(pairwise(words)).get("--properties-file", Path(folder, "spark-defaults.conf")))
    if not path.is_file():
        return {}
    text = re.sub(r"\\\r?\n\s*", "", path.read_text(encoding="utf-8", errors="replace"))
    lines = re.findall(r"^[ \t]*(spark\.[^\s=:]+)[ \t]*[=:]?(.*)$", text, re.MULTILINE)
    return {key: re.sub(r"\\(.)", r"\1", value).strip() for key, value in lines}
