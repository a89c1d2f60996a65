"""Sessions that need a process of their own."""

import os
import socket
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pyspark
import pytest

import bpvol

SPARK_HOME = Path(pyspark.__file__).parent
QUERY = """
from bpvol import functions as bf
vols = spark.range(2, 3).select(bf.normal_vol("id", 100, 101, 1, solver="precise").alias("v"))
print(vols.head().v, vols.agg(bf.sabr_fit("v", 0, 0, 1)).head()[0])
open("q.csv", "w").write("price,fwd,strike,t\\n2,100,101,1")
for source in ("q.csv", bpvol.read("q.csv", spark)):
    print(bpvol.invert(source, spark, solver="precise", unit="price").head().normal_vol)
for source in ("q.csv", bpvol.read("q.csv", spark)):
    table = bpvol.surface(source, spark, maturities="1Y", deltas=25, unit="price", strike=100)
    print(round(table.head().atm, 6), table.columns[-1])
try:
    bpvol.invert("absent.csv", spark)
except ValueError as error:
    print(error)
spark.range(3000).selectExpr("string(id / 2) AS price").write.json("long")
print(bpvol.invert("long", spark, fwd=1, strike=1, t=1, unit="price", strict=True).count())
"""
ANSWER = """6.185917500089393 None
6.185917500089393
6.185917500089393
5.013257 bf25
5.013257 bf25
No such file, or no data file there: absent.csv
3000"""
NO_VIEWS = """
quotes = bpvol.read("q.csv", spark)
one, other = (bpvol.invert(quotes, unit="price", solver="precise") for _ in range(2))
both = one.join(other, one["strike"] == other["strike"]).select(other["normal_vol"])
assert one.select("*").columns[-1] == "bp_vol_status"
from pyspark.pipelines.block_session_mutations import block_session_mutations
plan = bpvol.inspect(quotes, unit="price")
with block_session_mutations():
    in_pipeline = bpvol.invert(quotes, plan=plan, solver="precise")
assert in_pipeline.head().normal_vol == one.head().normal_vol
print([row[0] for row in both.collect()], spark.catalog.listTables())
"""
NEEDS_THE_JAR = """
import sys
for call in (bpvol.register, lambda spark: bpvol.read("q", spark)):
    try:
        call(spark)
    except RuntimeError as error:
        print(error, file=sys.stderr)
"""
PORTABLE = """
in_desk = bpvol.portable_sql().replace("bpvol_", "desk.bpvol_")
for statement in f"CREATE SCHEMA desk; USE desk; {in_desk} USE default".split(";"):
    spark.sql(statement)
print(round(spark.sql("SELECT desk.bp_vol(2, 100, 101, 1) / 1e4").head()[0], 13))
bpvol.register(spark, portable=True)
query = "SELECT round(normal_vol(id, 100, 101, 1), 13), bp_vol_status(id, 0, 0, 0) FROM range(2, 3)"
print(*spark.sql(query).head())
"""
LISTENING = """
import psutil, pyspark
sockets = psutil.Process(pyspark.SparkContext._gateway.proc.pid).net_connections()
print(*{s.laddr.ip.removeprefix("::ffff:") for s in sockets if s.status == "LISTEN"})
"""
JARS = ",".join(bpvol.jar_paths())


@pytest.fixture(autouse=True)
def on_loopback(monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")


def python(script, folder, environment=None):
    start = "import bpvol\nfrom pyspark.sql import SparkSession\n"
    command = [sys.executable, "-c", start + script]
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300
    )


@contextmanager
def connect_server(folder, *options):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = ["ui.enabled=false", "connect.grpc.binding.address=127.0.0.1"]
    settings.append(f"connect.grpc.binding.port={port}")
    command = [SPARK_HOME / "bin/spark-submit", "--master", "local[1]", *options]
    command += [word for setting in settings for word in ("--conf", f"spark.{setting}")]
    command += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
    environment = os.environ | {"SPARK_HOME": str(SPARK_HOME)}
    with (
        open(folder / "server.log", "w") as log,
        subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as server,
    ):
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0 or server.poll() is not None:
                        break
                time.sleep(0.2)
            assert server.poll() is None, (folder / "server.log").read_text()
            yield f"sc://127.0.0.1:{port}"
        finally:
            server.terminate()


def test_register_loads_the_jar_into_a_running_session(tmp_path):
    start = "spark = SparkSession.builder.config('spark.ui.enabled', 'false').getOrCreate()\n"
    start += "spark.conf.set('spark.sql.codegen.fallback', 'false')\nspark.range(1).count()\n"
    start += "spark.udf.register('bp_vol_status', lambda: 1)\n"
    run = python(f"{start}bpvol.register(spark)\n{QUERY}", tmp_path)
    assert run.stdout.strip() == ANSWER, run.stderr
    assert run.stderr.count("replaced this session's own function bp_vol_status") == 1


def test_the_functions_work_over_spark_connect(tmp_path):
    extension = "spark.sql.extensions=io.bpvol.spark.BpVolExtensions"
    with connect_server(tmp_path, "--jars", JARS, "--conf", extension) as url:
        start = f"spark = bpvol.session({{'spark.remote': '{url}'}})\n"
        run = python(f"{start}assert bpvol.session() is spark\n{QUERY}{NO_VIEWS}", tmp_path)
    assert run.stdout.strip() == f"{ANSWER}\n[6.185917500089393] []", run.stderr


def test_a_connect_server_without_the_jar_gets_advice_and_runs_the_plain_sql(tmp_path):
    with connect_server(tmp_path) as url:
        start = f"url = '{url}'\nspark = SparkSession.builder.remote(url).getOrCreate()\n"
        without_java = {"PATH": str(tmp_path), "JAVA_HOME": str(tmp_path)}
        run = python(start + NEEDS_THE_JAR + PORTABLE, tmp_path, without_java)
    assert run.stdout.split() == ["6.1859175000894", "6.1859175000894", "expired"], run.stderr
    assert run.stderr.count(f"--jars {JARS}") == 2
    assert run.stderr.count("--conf spark.sql.extensions=io.bpvol.spark.BpVolExtensions") == 2


def test_a_session_keeps_what_spark_was_given_and_listens_on_loopback_alone(tmp_path, monkeypatch):
    jar = tmp_path / "theirs.jar"
    zipfile.ZipFile(jar, "w").close()
    (tmp_path / "spark-defaults.conf").write_text("spark.sql.extensions their.Extension")
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    monkeypatch.setenv("PYSPARK_SUBMIT_ARGS", f"--jars={jar} --master local[1] pyspark-shell")
    monkeypatch.delenv("SPARK_LOCAL_IP")
    script = """
spark = bpvol.session()
print(spark.conf.get("spark.master"), spark.conf.get("spark.sql.extensions"))
import sys
print(spark.sparkContext.parallelize([0]).map(lambda _: sys.prefix).first() == sys.prefix)
print("theirs.jar" in spark.conf.get("spark.jars"))
print("row by row" in spark.sql("EXPLAIN SELECT bp_vol(id, 0, 0, 1) FROM range(1)").head()[0])
"""
    run = python(script + LISTENING, tmp_path)
    extensions = "their.Extension,io.bpvol.spark.BpVolExtensions"
    expected = ["local[1]", extensions, "True", "True", "True", "127.0.0.1"]
    assert run.stdout.split() == expected, run.stderr


def test_a_local_connect_session_listens_on_loopback_alone(tmp_path, monkeypatch):
    monkeypatch.delenv("SPARK_LOCAL_IP")
    start = "bpvol.session({'spark.remote': 'local[1]'}).range(1).count()"
    run = python(start + LISTENING, tmp_path)
    assert run.stdout.split() == ["127.0.0.1"], run.stderr
