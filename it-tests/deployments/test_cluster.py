"""A master and two workers, each worker with its own network and without the driver's folders."""

import shutil
import subprocess
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import psutil
import pytest
from harness import (
    LAUNCHER,
    QUICK_START,
    ROOT,
    SPARK,
    TIMEOUT_SECONDS,
    assert_bit_identical,
    bpvol,
    conf_flags,
    installation,
    read_parts,
    require_own_network,
    run,
    server,
    started,
    wait_until,
)

DRIVER = "10.77.0.1"
MASTER = f"spark://{DRIVER}:7077"
SETTINGS = {
    "spark.master": MASTER,
    "spark.executor.memory": "1g",
    "spark.executor.extraJavaOptions": QUICK_START,
    "spark.sql.shuffle.partitions": 8,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.cores.max": 2,
}
ONE_EXECUTOR = conf_flags(SETTINGS | {"spark.cores.max": 1, "spark.task.maxFailures": 1})
# From mpmath, for price 0.0021, fwd 0.031, strike 0.035 and half a year.
BP_VOL = "133.535393011343"


@dataclass
class Cluster:
    folder: Path
    private: Path
    env: dict
    workers: list


def daemon_settings(address):
    return {
        "SPARK_HOME": str(SPARK),
        "SPARK_LOCAL_IP": address,
        "SPARK_LOCAL_HOSTNAME": address,
        "SPARK_DAEMON_JAVA_OPTS": QUICK_START,
    }


def start_worker(number, folder, private, stack):
    address, log = f"10.77.0.{number + 1}", folder / f"worker{number}.log"
    script = f"""set -e; echo unshared; read -r
        ip link set lo up; ip address add {address}/24 dev eth0; ip link set eth0 up
        mount -t tmpfs none "$0"; exec "$@" """
    worker = [SPARK / "bin/spark-class", "org.apache.spark.deploy.worker.Worker", MASTER]
    worker += ["-c", 1, "-m", "1g", "-d", folder / f"work{number}"]
    command = ["unshare", "--net", "--mount", "bash", "-c", script, private, *worker]
    env = daemon_settings(address) | {"SPARK_LOCAL_DIRS": str(folder / f"disk{number}")}
    process = stack.enter_context(started(command, log, env, stdin=subprocess.PIPE))
    wait_until(lambda: "unshared" in log.read_text(), process, log)
    link = f"worker{number}"
    run("ip", "link", "add", link, "type", "veth", "peer", "name", "eth0", "netns", process.pid)
    run("ip", "link", "set", link, "master", "cluster", "up")
    process.stdin.write(b"\n")
    process.stdin.close()
    return process, log


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    require_own_network()
    folder, private = tmp_path_factory.mktemp("cluster"), tmp_path_factory.mktemp("private")
    run("ip", "link", "add", "cluster", "type", "bridge")
    run("ip", "address", "add", f"{DRIVER}/24", "dev", "cluster")
    run("ip", "link", "set", "cluster", "up")
    with ExitStack() as stack:
        stack.callback(run, "ip", "link", "delete", "cluster")
        master = [SPARK / "bin/spark-class", "org.apache.spark.deploy.master.Master"]
        stack.enter_context(server(master, folder / "master.log", "ALIVE", daemon_settings(DRIVER)))
        workers = [start_worker(number, folder, private, stack) for number in (1, 2)]
        for process, log in workers:
            wait_until(lambda log=log: "Successfully registered" in log.read_text(), process, log)
        env = daemon_settings(DRIVER) | installation(folder, SETTINGS)
        env["JAVA_OPTS"] = f"{QUICK_START} -Djava.io.tmpdir={private}"
        yield Cluster(folder, private, env, [process for process, _ in workers])


def is_executor(process):
    try:
        return "--executor-id" in process.cmdline()
    except psutil.NoSuchProcess:
        return False  # Hadoop starts a short-lived chmod for each file that it writes.


def executors_of(worker):
    children = psutil.Process(worker.pid).children()
    return [child for child in children if is_executor(child)]


def test_a_killed_executor_changes_no_bit_and_no_count(cluster, large_year, tmp_path):
    def has_finished_a_task(worker):
        logs = cluster.folder.glob(f"work{worker}/app-*-0000/*/stderr")
        return any("Finished task" in log.read_text() for log in logs)

    log = tmp_path / "driver.log"
    command = [
        LAUNCHER,
        "invert",
        large_year.folder,
        "--plan",
        large_year.plan,
        "-o",
        f"{tmp_path}/vols/",
    ]
    with started([*command, "--verbose"], log, cluster.env) as job:
        wait_until(lambda: has_finished_a_task(1), job, log)
        (executor,) = executors_of(cluster.workers[0])
        executor.kill()
        assert job.wait(TIMEOUT_SECONDS) == 0, log.read_text()[-4000:]
    assert "Lost executor" in log.read_text()
    assert has_finished_a_task(2)
    assert large_year.summary in log.read_text()
    assert_bit_identical(read_parts(tmp_path / "vols"), large_year.vols)


def by_flags(cluster, *arguments, **options):
    """Runs the command's own Spark against the cluster."""
    return bpvol(*arguments, *ONE_EXECUTOR, env=cluster.env | {"SPARK_HOME": ""}, **options)


def test_a_large_standard_input_and_a_parquet_file_with_a_colon(cluster, tmp_path):
    rows = 151_000
    text = "price,fwd,strike,note\n" + f"0.0021,0.031,0.035,{'x' * 1000}\n" * rows
    assert len(text) > 146 << 20, "more than one of Spark's messages holds"
    file = tmp_path / "time 16:30.parquet"
    pd.DataFrame({"t": [0.5]}).to_parquet(file)
    query = "SELECT sum(length(note)), max(bp_vol(price, fwd, strike, t)) FROM q, r"
    result = by_flags(cluster, "sql", query, "-t", "q=-", "-t", f"r={file}", "-o", "-", input=text)
    assert result.stdout.splitlines()[1].startswith(f"{1000 * rows},{BP_VOL}")


@pytest.mark.parametrize("name", ["swaptions.csv", "swaptions.parquet"])
def test_a_file_that_the_workers_cannot_see_is_named(cluster, name):
    file = cluster.private / name
    shutil.copy(ROOT / "examples/swaptions.csv", file)
    if name.endswith("parquet"):
        pd.read_csv(file).to_parquet(file)
    message = by_flags(cluster, "sql", "FROM q", "-t", f"q={file}", code=2).stderr
    assert str(file) in message
    assert "an executor cannot see it" in message


def test_a_folder_that_the_workers_cannot_see_gets_no_output(cluster):
    out = cluster.private / "out"
    result = by_flags(cluster, "sql", "FROM range(9)", "-o", f"{out}/", code=2)
    assert "An executor cannot write beside the output" in result.stderr
    assert not out.exists()
