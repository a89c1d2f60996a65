"""Starts servers and commands for the deployment tests, and makes their quotes."""

import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.dataset
import pyspark
import pytest
from scipy.stats import norm

ROOT = Path(__file__).parents[2]
LAUNCHER = ROOT / "bpvol"
SPARK = Path(pyspark.__file__).parent
# These JVMs spend their lives loading classes, and end before the optimising compiler pays.
QUICK_START = (
    "-XX:TieredStopAtLevel=1 -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"
)
TIMEOUT_SECONDS = 300
DAYS = 252

# No client may find a real account, cluster or metadata service.
for _name in list(os.environ):
    if _name.startswith(("AWS_", "HADOOP_", "YARN_", "SPARK_")) or _name.lower().endswith("_proxy"):
        del os.environ[_name]
os.environ.update(
    AWS_EC2_METADATA_DISABLED="true",
    AWS_CONFIG_FILE=os.devnull,
    AWS_SHARED_CREDENTIALS_FILE=os.devnull,
    SPARK_LOCAL_IP="127.0.0.1",
    SPARK_LOCAL_HOSTNAME="localhost",
    JAVA_OPTS=QUICK_START,
    SPARK_SUBMIT_OPTS=f"{QUICK_START} -XX:+UseSerialGC",
)


def download(name):
    if "BPVOL_DOWNLOADS" not in os.environ:
        pytest.skip("scripts/test-deployments installs what this test needs")
    return Path(os.environ["BPVOL_DOWNLOADS"], name)


def jars(profile):
    return download(f"{profile}.classpath").read_text().split(os.pathsep)


def require_own_network():
    if "BPVOL_OWN_NETWORK" not in os.environ:
        pytest.skip("This needs network namespaces: run scripts/test-deployments as root, with ip")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(is_done, process, log):
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not is_done():
        assert process.poll() is None and time.monotonic() < deadline, log.read_text()[-4000:]
        time.sleep(0.05)


@contextmanager
def started(command, log, env=None, **options):
    """A process, which is killed afterwards with all that it has started."""
    with open(log, "w") as out:
        process = subprocess.Popen(
            list(map(str, command)),
            env=os.environ | (env or {}),
            cwd=log.parent,
            stdout=out,
            stderr=out,
            start_new_session=True,
            **options,
        )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def server(command, log, ready, env=None):
    """A process whose log has said `ready`."""
    with started(command, log, env) as process:
        wait_until(lambda: ready in log.read_text(), process, log)
        yield process


def run(*command, env=None, code=0, **options):
    result = subprocess.run(
        list(map(str, command)),
        env=os.environ | (env or {}),
        capture_output=True,
        text=True,
        timeout=TIMEOUT_SECONDS,
        **options,
    )
    assert result.returncode == code, result.stderr[-4000:]
    return result


def bpvol(*arguments, **options):
    return run(LAUNCHER, *arguments, **options)


def conf_flags(settings):
    return [f"--conf={key}={value}" for key, value in settings.items()]


def installation(folder, settings, home=SPARK):
    """The environment of a user who has a Spark installation with some settings."""
    lines = (f"{key} {value}\n" for key, value in settings.items())
    (folder / "spark-defaults.conf").write_text("".join(lines))
    return {"SPARK_HOME": str(home), "SPARK_CONF_DIR": str(folder)}


def write_chains(folder, expiries, strikes):
    """A file of calls beside puts for each day, with prices in cents and no forwards."""
    folder.mkdir(parents=True)
    wait, strike = (
        grid.ravel()
        for grid in np.meshgrid(
            30 * np.arange(1, expiries + 1), np.linspace(50, 90, strikes), indexing="ij"
        )
    )
    for number, day in enumerate(pd.bdate_range("2024-01-01", periods=DAYS)):
        forward = 70 + 3 * np.sin(number / 9) + wait / 400
        deviation = (22 + (strike - forward) ** 2 / 100) * np.sqrt(wait / 365)
        d = (forward - strike) / deviation
        call = deviation * (d * norm.cdf(d) + norm.pdf(d))
        discount = np.exp(-0.04 * wait / 365)
        chain = {
            "date": day,
            "expiry": day + pd.to_timedelta(wait, "D"),
            "call_settle": discount * call,
            "strike": strike,
            "put_settle": discount * (call - forward + strike),
        }
        pd.DataFrame(chain).to_csv(folder / f"{day.date()}.csv", index=False, float_format="%.2f")
    return folder


def read_parts(paths, filesystem=None):
    """The rows of a folder's Parquet files, or of listed ones, in the order of their names."""
    return pyarrow.dataset.dataset(paths, format="parquet", filesystem=filesystem).to_table()


def assert_bit_identical(table, expected):
    assert table.column_names == expected.column_names
    for name in expected.column_names:
        got, wanted = (each[name].to_numpy() for each in (table, expected))
        if wanted.dtype == float:
            got, wanted = got.view(np.int64), wanted.view(np.int64)
        assert np.array_equal(got, wanted), name
