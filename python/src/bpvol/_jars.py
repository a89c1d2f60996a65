"""The jars that the wheel carries."""

from importlib import import_module
from pathlib import Path

FOLDER = Path(__file__).parent / "jars"


def jar_path(spark_version: str | None = None) -> str:
    """The SQL functions' jar for a Spark version such as "4.1.0"; by default, for PySpark's."""
    return jar_paths(spark_version)[0]


def jar_paths(spark_version: str | None = None) -> list[str]:
    """All the jars for a Spark version: the SQL functions' and the data source's."""
    version = spark_version or import_module("pyspark").__version__
    if not version.startswith(("3.5.", "4.")):
        raise RuntimeError(f"bpvol runs on Spark 3.5 and 4, not {version}. Install one of those.")
    built_for = "4_2.13" if version.startswith("4.") else "3.5_2.12"
    return [_find(f"{name}-{built_for}") for name in ("spark", "files")]


def _find(name: str) -> str:
    for jar in FOLDER.glob(f"bpvol-{name}-*.jar"):
        return str(jar)
    raise RuntimeError(f"{FOLDER} has no jar. Install bpvol with pip, which builds the jars.")
