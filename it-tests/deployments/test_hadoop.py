"""HDFS and YARN, which the command finds through HADOOP_CONF_DIR alone."""

import os
import sys
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from harness import (
    LAUNCHER,
    QUICK_START,
    SPARK,
    assert_bit_identical,
    bpvol,
    free_port,
    installation,
    jars,
    read_parts,
    require_own_network,
    run,
    server,
    started,
    wait_until,
)

HDFS = "org.apache.hadoop.hdfs.server"
YARN = "org.apache.hadoop.yarn.server"
FIFO_SCHEDULER = f"{YARN}.resourcemanager.scheduler.fifo.FifoScheduler"


@dataclass
class Hadoop:
    folder: Path
    java: list
    env: dict

    def shell(self, *arguments):
        return run(*self.java, "org.apache.hadoop.fs.FsShell", *arguments).stdout

    def read(self, path, copy):
        self.shell("-get", path, copy)
        assert (copy / "_SUCCESS").exists()
        return read_parts(copy)


def write_settings(file, settings):
    properties = "".join(
        f"<property><name>{name}</name><value>{escape(str(value))}</value></property>"
        for name, value in settings.items()
    )
    file.write_text(f"<configuration>{properties}</configuration>")


def address():
    return f"127.0.0.1:{free_port()}"


@pytest.fixture(scope="module")
def hadoop(tmp_path_factory, year):
    folder = tmp_path_factory.mktemp("hadoop")
    conf = folder / "conf"
    conf.mkdir()
    core = {"fs.defaultFS": f"hdfs://{address()}", "hadoop.tmp.dir": folder / "data"}
    write_settings(conf / "core-site.xml", core)
    hdfs = {"dfs.replication": 1, "dfs.namenode.http-address": address()}
    hdfs |= {f"dfs.datanode.{kind}address": address() for kind in ("", "http.", "ipc.")}
    write_settings(conf / "hdfs-site.xml", hdfs)
    classpath = os.pathsep.join([str(conf), *jars("hadoop"), f"{SPARK}/jars/*"])
    (conf / "servers.properties").write_text(
        "rootLogger = info, out\nappender.out.type = Console\nappender.out.name = out\n"
    )
    java = [
        "java",
        *QUICK_START.split(),
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "-cp",
        classpath,
    ]
    logged = [*java, f"-Dlog4j2.configurationFile={conf}/servers.properties"]
    run(*java, f"{HDFS}.namenode.NameNode", "-format", "-nonInteractive")
    with (
        server([*logged, f"{HDFS}.namenode.NameNode"], folder / "namenode.log", "RPC up"),
        server([*logged, f"{HDFS}.datanode.DataNode"], folder / "datanode.log", "block report"),
    ):
        hadoop = Hadoop(folder, logged, {"HADOOP_CONF_DIR": str(conf)})
        hadoop.shell("-put", "-d", "-t", 8, year.folder, "/quotes")
        yield hadoop


@pytest.fixture(scope="module")
def yarn(hadoop):
    # Its many services keep their default ports.
    require_own_network()
    settings = {
        "yarn.resourcemanager.hostname": "127.0.0.1",
        "yarn.nodemanager.hostname": "127.0.0.1",
        "yarn.nodemanager.resource.memory-mb": 6144,
        "yarn.nodemanager.vmem-check-enabled": "false",
        "yarn.nodemanager.disk-health-checker.enable": "false",
        "yarn.resourcemanager.scheduler.class": FIFO_SCHEDULER,
    }
    write_settings(hadoop.folder / "conf/yarn-site.xml", settings)
    log = hadoop.folder / "resourcemanager.log"
    logs = f"-Dyarn.log.dir={hadoop.folder}/logs"
    java_home = {"JAVA_HOME": str(Path(run("which", "java").stdout.strip()).resolve().parents[1])}
    with ExitStack() as stack:
        manager = [*hadoop.java, f"{YARN}.resourcemanager.ResourceManager"]
        stack.enter_context(server(manager, log, "Transitioned to active state"))
        node = [*hadoop.java, logs, f"{YARN}.nodemanager.NodeManager"]
        node_log = hadoop.folder / "nodemanager.log"
        process = stack.enter_context(started(node, node_log, java_home))
        wait_until(
            lambda: "Registered with ResourceManager" in node_log.read_text(), process, node_log
        )
        yield log


def test_paths_without_a_scheme_are_on_hdfs_if_they_are_not_here(hadoop, year, tmp_path):
    flags = ("--plan", year.plan, "-o", "/vols/", "--overwrite")
    hadoop.shell("-put", "-d", year.folder.parent / "vols", "/vols")
    result = bpvol("invert", "/quotes", *flags, env=hadoop.env)
    assert "is taken as hdfs://" in result.stderr
    assert_bit_identical(hadoop.read("/vols", tmp_path / "copy"), year.vols)
    assert ".bpvol" not in hadoop.shell("-ls", "/")

    bpvol("sql", "FROM q", "-t", f"q={year.folder}", "-o", "here/", env=hadoop.env, cwd=tmp_path)
    assert 2 * read_parts(tmp_path / "here").num_rows == year.vols.num_rows


@pytest.mark.parametrize("mode", ["client", "cluster"])
def test_yarn_gives_the_local_bits(hadoop, yarn, year, tmp_path, mode):
    settings = {
        "spark.yarn.jars": f"local:{SPARK}/jars/*",
        "spark.executor.instances": 1,
        "spark.driver.memory": "1g",
        "spark.executor.extraJavaOptions": QUICK_START,
        "spark.driver.extraJavaOptions": QUICK_START,
        "spark.yarn.am.extraJavaOptions": QUICK_START,
        "spark.yarn.maxAppAttempts": 1,
    }
    env = hadoop.env | installation(tmp_path, settings)
    hadoop.shell("-put", "-f", year.plan, "/plan.json")
    arguments = ("invert", "/quotes", "--plan", "/plan.json", "-o", f"/{mode}/")
    finished = yarn.read_text().count("finalStatus=SUCCEEDED")
    if mode == "client":
        command = Path(sys.executable).with_name("bpvol")
        assert year.summary in run(command, *arguments, "--master", "yarn", env=env).stderr
    else:
        submit = (SPARK / "bin/spark-submit", "--master", "yarn", "--deploy-mode", mode)
        run(*submit, LAUNCHER.with_name("cli") / "target/app/bpvol-cli.jar", *arguments, env=env)
    assert_bit_identical(hadoop.read(f"/{mode}", tmp_path / "copy"), year.vols)
    assert yarn.read_text().count("finalStatus=SUCCEEDED") > finished


def test_yarn_without_an_installation_says_what_to_set(tmp_path):
    env = {"HADOOP_CONF_DIR": str(tmp_path)}
    assert "SPARK_HOME" in bpvol("sql", "SELECT 1", "--master", "yarn", env=env, code=2).stderr
