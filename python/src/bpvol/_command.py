"""The `bpvol` command, on the Spark of SPARK_HOME or else on the one that PySpark ships."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

import pyspark

from bpvol._jars import FOLDER

_HADOOP_FOLDERS = ("HADOOP_CONF_DIR", "YARN_CONF_DIR")


def main() -> NoReturn:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home) / "bin") if home else None)
    if java is None:
        _fail("Java was not found. Install Java 17 or later, and put it on PATH or set JAVA_HOME.")
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"  # else Java cannot open a file with an accent in its name
    options = [
        *(f"@{FOLDER / 'spark-jvm.options'}", f"@{FOLDER / 'command-jvm.options'}"),
        f"-Dbpvol.terminal={sys.stderr.isatty()}",
        *os.environ.get("JAVA_OPTS", "").split(),
    ]
    own_spark = Path(pyspark.__file__).parent
    classpath = [FOLDER / "bpvol-cli.jar", own_spark / "jars" / "*"]
    if os.environ.get("SPARK_HOME") and os.name == "posix":
        _submit([java, *options], classpath)
    if not pyspark.__version__.startswith("4."):
        _fail(f"The command needs PySpark 4, not {pyspark.__version__}: pip install -U pyspark")

    # YARN and a local cluster send the executors the jars in that folder.
    os.environ["SPARK_HOME"] = str(own_spark)
    written = " ".join(sys.argv)
    if not re.search(r" --master|[ =]spark\.master=", written):
        os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost")
    # This JVM is the driver, and its heap cannot be set once it runs.
    sizes = re.findall(r"[ =]spark\.driver\.memory=(\d+[kmgtKMGT])", written)
    options += [f"-Xmx{size}" for size in sizes]
    classpath += [Path(os.environ[name]) for name in _HADOOP_FOLDERS if os.environ.get(name)]
    command = _java_command([java, *options], classpath, "Main")
    if os.name == "posix":
        os.execv(java, command)
    sys.exit(subprocess.call(command))


def _submit(jvm: list[str], classpath: list[Path]) -> None:
    """Becomes the spark-submit of SPARK_HOME, if that Spark can run the command."""
    command = _java_command(jvm, classpath, "Submission")
    printed = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=False)
    words = [os.fsdecode(word) for word in printed.stdout.split(b"\0")[:-1]]
    if words:
        os.execvp("env", ["env", *words, *sys.argv[1:]])


def _java_command(jvm: list[str], classpath: list[Path], main_class: str) -> list[str]:
    joined = os.pathsep.join(map(str, classpath))
    return [*jvm, "-cp", joined, f"io.bpvol.cli.internal.{main_class}", *sys.argv[1:]]


def _fail(message: str) -> NoReturn:
    print(f"bpvol: {message}", file=sys.stderr)
    sys.exit(2)
