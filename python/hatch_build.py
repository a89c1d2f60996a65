"""Builds the jars with Maven, and puts them in the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        if (Path(self.root) / "src/bpvol/jars").is_dir():
            return  # A source distribution has them already.
        if not os.environ.get("BPVOL_JARS_ARE_BUILT"):
            build_jars(checkout)
        release = self.metadata.version
        package = "bpvol" if self.target_name == "wheel" else "src/bpvol"
        for name in (
            f"spark-udf/target/bpvol-spark-4_2.13-{release}.jar",
            f"spark-udf/spark-3.5/target/bpvol-spark-3.5_2.12-{release}.jar",
            f"spark-files/target/bpvol-files-4_2.13-{release}.jar",
            f"spark-files/spark-3.5/target/bpvol-files-3.5_2.12-{release}.jar",
            "cli/target/bpvol-cli.jar",
            "spark-jvm.options",
            "cli/command-jvm.options",
            "LICENSE",
        ):
            build_data["force_include"][str(checkout / name)] = f"{package}/jars/{Path(name).name}"
        build_data["force_include"][str(checkout / "sql/bpvol.sql")] = f"{package}/bpvol.sql"


def build_jars(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("Building bpvol needs a JDK (17 or later) and Maven. Put mvn on PATH.")
    modules = ["-Pspark-3.5", "-pl", "cli,spark-files/spark-3.5", "-am"]
    subprocess.run(
        [maven, "-B", "-q", "-Dmaven.test.skip", *modules, "package"], cwd=checkout, check=True
    )
