"""Runs many bpvol commands in one JVM, so that Spark starts only once."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
APP = ROOT / "cli/target/app"


@contextmanager
def command_loop(jars, options, folder):
    """A function that runs a command, checks its exit code and returns its messages."""
    command = ["java", f"@{ROOT}/spark-jvm.options", f"@{ROOT}/.mvn/test-jvm.options", *options]
    command += ["-Dlog4j2.configurationFile=bpvol-log4j2.properties", "-Xlog:disable"]
    command += ["-cp", os.pathsep.join(map(str, [APP / "bpvol-cli.jar", *jars]))]
    command.append(Path(__file__).with_name("CommandLoop.java"))
    environment = os.environ | {"SPARK_LOCAL_IP": "127.0.0.1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=folder, env=environment, **pipes) as loop:

        def run(*arguments, code=0):
            print(*arguments, sep="\t", file=loop.stdin, flush=True)
            reply = loop.stdout.readline()
            assert reply.startswith(f"{code} "), reply
            return reply

        yield run
