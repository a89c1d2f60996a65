"""The `bpvol` command, on the Spark that PySpark ships."""

import os
import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

import pyspark

from bpvol._jars import FOLDER


def main() -> NoReturn:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home) / "bin") if home else None)
    if java is None:
        _fail("Java was not found. Install Java 17 or later, and put it on PATH or set JAVA_HOME.")
    if not pyspark.__version__.startswith("4."):
        _fail(f"The command needs PySpark 4, not {pyspark.__version__}: pip install -U pyspark")
    written = " ".join(sys.argv)
    if not re.search(r" --master|[ =]spark\.master=", written):
        os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost")
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"  # else Java cannot open a file with an accent in its name
    jars = (FOLDER / "bpvol-cli.jar", Path(pyspark.__file__).parent / "jars" / "*")
    command = [
        *(java, f"@{FOLDER / 'spark-jvm.options'}", f"@{FOLDER / 'command-jvm.options'}"),
        f"-Dbpvol.machine={socket.gethostname()}",
        f"-Dbpvol.terminal={sys.stderr.isatty()}",
        *os.environ.get("JAVA_OPTS", "").split(),
        # This JVM is the driver, and its heap cannot be set once it runs.
        *(
            f"-Xmx{size}"
            for size in re.findall(r"[ =]spark\.driver\.memory=(\d+[kmgtKMGT])", written)
        ),
        *("-cp", os.pathsep.join(map(str, jars)), "io.bpvol.cli.internal.Main"),
        *sys.argv[1:],
    ]
    if os.name == "posix":
        os.execv(java, command)
    sys.exit(subprocess.call(command))


def _fail(message: str) -> NoReturn:
    print(f"bpvol: {message}", file=sys.stderr)
    sys.exit(2)
