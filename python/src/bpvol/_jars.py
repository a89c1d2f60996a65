"""The jars that the wheel carries."""

from pathlib import Path

FOLDER = Path(__file__).parent / "jars"


def jar_path(spark_version: str | None = None) -> str:
    """The jar for a Spark version such as "4.1.0"; by default, for the installed PySpark."""
    import pyspark

    version = spark_version or pyspark.__version__
    if not version.startswith(("3.5.", "4.")):
        raise RuntimeError(f"bpvol runs on Spark 3.5 and 4, not {version}. Install one of those.")
    line = "4_2.13" if version.startswith("4.") else "3.5_2.12"
    for jar in FOLDER.glob(f"bpvol-spark-{line}-*.jar"):
        return str(jar)
    raise RuntimeError(f"{FOLDER} has no jar. Install bpvol with pip, which builds the jars.")
