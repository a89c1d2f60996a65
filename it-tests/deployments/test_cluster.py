"""A master and two workers, each worker with its own network and without the driver's folders."""

import os
import shutil
import signal
import subprocess
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pytest
from harness import (
    LAUNCHER,
    QUICK_START,
    ROOT,
    SPARK,
    TIMEOUT_SECONDS,
    assert_bit_identical,
    bpvol,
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


def children(process):
    lists = Path(f"/proc/{process.pid}/task").glob("*/children")
    return [int(child) for each in lists for child in each.read_text().split()]


def test_a_killed_executor_changes_no_bit_and_no_count(cluster, month, tmp_path):
    def has_finished_a_task(worker):
        logs = cluster.folder.glob(f"work{worker}/app-*-0000/*/stderr")
        return any("Finished task" in log.read_text() for log in logs)

    log = tmp_path / "driver.log"
    command = [LAUNCHER, "invert", month.folder, "--plan", month.plan, "-o", f"{tmp_path}/vols/"]
    with started([*command, "--verbose"], log, cluster.env) as job:
        wait_until(lambda: has_finished_a_task(1), job, log)
        (executor,) = children(cluster.workers[0])
        os.kill(executor, signal.SIGKILL)
        assert job.wait(TIMEOUT_SECONDS) == 0, log.read_text()[-4000:]
    assert "Lost executor" in log.read_text()
    assert has_finished_a_task(2)
    assert month.summary in log.read_text()
    assert_bit_identical(read_parts(tmp_path / "vols"), month.vols)


def test_more_on_standard_input_than_one_of_sparks_messages_holds(cluster):
    rows = 150_000
    text = "price,fwd,strike,t,note\n" + f"0.0021,0.031,0.035,0.5,{'x' * 1000}\n" * rows
    assert len(text) > 146 << 20
    query = "SELECT sum(length(note)), max(bp_vol(price, fwd, strike, t)) FROM q"
    result = bpvol("sql", query, "-t", "q=-", "-o", "-", input=text, env=cluster.env)
    assert result.stdout.splitlines()[1].startswith(f"{1000 * rows},{BP_VOL}")


def test_a_parquet_file_with_a_colon_by_the_flags_alone(cluster, tmp_path):
    file = tmp_path / "quotes 16:30.parquet"
    pd.DataFrame({"price": [0.0021], "fwd": 0.031, "strike": 0.035, "t": 0.5}).to_parquet(file)
    env = {key: cluster.env[key] for key in ("SPARK_LOCAL_IP", "SPARK_LOCAL_HOSTNAME", "JAVA_OPTS")}
    result = bpvol("invert", file, "-o", "-", "--master", MASTER, env=env)
    assert BP_VOL in result.stdout


@pytest.mark.parametrize("name", ["swaptions.csv", "swaptions.parquet"])
def test_a_file_that_the_workers_cannot_see_is_named(cluster, name):
    file = cluster.private / name
    shutil.copy(ROOT / "examples/swaptions.csv", file)
    if name.endswith("parquet"):
        pd.read_csv(file).to_parquet(file)
    message = bpvol("invert", file, "--discount", "annuity", env=cluster.env, code=2).stderr
    assert str(file) in message
    assert "an executor cannot see it" in message


def test_a_folder_that_the_workers_cannot_see_gets_no_output(cluster):
    out = cluster.private / "out"
    result = bpvol("sql", "FROM range(9)", "-o", f"{out}/", env=cluster.env, code=2)
    assert "An executor cannot write beside the output" in result.stderr
    assert not out.exists()
