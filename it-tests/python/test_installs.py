"""Each way to install bpvol, tried from outside the checkout, on a clone of its last commit."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pyspark
import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SPARK = Path(pyspark.__file__).parent
EXAMPLE = ROOT / "examples/swaptions.csv"
SELECT = "SELECT bp_vol(0.0021 * id, 0.031, 0.035, 0.5) FROM range(1, 2)"
BP_VOL = "133.535393011343"
EXTENSION = ("--conf", "spark.sql.extensions=io.bpvol.spark.BpVolExtensions")
ENVIRONMENT = os.environ | {"SPARK_LOCAL_IP": "127.0.0.1"}
SPARK_ENVIRONMENT = ENVIRONMENT | {"SPARK_HOME": str(SPARK), "PYSPARK_PYTHON": sys.executable}


def run(*command, cwd, env=ENVIRONMENT):
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=900)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return str(probe.getsockname()[1])


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """Built with `mvn install`, which leaves the jars in the user's local Maven repository."""
    folder = tmp_path_factory.mktemp("clone")
    run("git", "clone", "-q", ROOT, folder, cwd=folder)
    run("mvn", "-B", "-q", "-Pspark-3.5,release", "-Dmaven.test.skip", "install", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def jar(clone):
    return next(clone.glob("spark-udf/target/bpvol-spark-4_2.13-*[0-9].jar"))


@pytest.fixture(scope="module")
def both_jars(clone, jar):
    return f"{jar},{next(clone.glob('spark-files/target/bpvol-files-4_2.13-*[0-9].jar'))}"


@pytest.fixture(scope="module")
def master(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    port = free_port()
    url = f"spark://127.0.0.1:{port}"
    daemons = {
        "master.Master": (["--port", port], "ALIVE"),
        "worker.Worker": (["--cores", "1", "--memory", "2g", "-d", folder, url], "registered with"),
    }
    with ExitStack() as stack:
        for name, (arguments, ready) in daemons.items():
            command = [SPARK / "bin/spark-class", f"org.apache.spark.deploy.{name}"]
            command += ["--host", "127.0.0.1", "--webui-port", free_port(), *arguments]
            log = stack.enter_context(open(folder / name, "w"))
            daemon = subprocess.Popen(command, env=SPARK_ENVIRONMENT, stdout=log, stderr=log)
            stack.enter_context(daemon)
            stack.callback(daemon.terminate)
            deadline = time.monotonic() + 90
            while ready not in (folder / name).read_text():
                assert time.monotonic() < deadline, (folder / name).read_text()
                time.sleep(0.2)
        yield url


@pytest.mark.parametrize(
    "route", ["wheel", "git", "git#subdirectory=python", "wheel on PySpark 3.5"]
)
def test_pip_install(route, clone, tmp_path):
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    if route.startswith("git"):
        packages = [route.replace("git", f"git+{clone.as_uri()}")]
    else:
        build = (sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path)
        run(*build, cwd=clone / "python", env=ENVIRONMENT | {"BPVOL_JARS_ARE_BUILT": "1"})
        packages = [*tmp_path.glob("*.whl"), *(["pyspark==3.5.*"] if "3.5" in route else [])]
    run("env/bin/pip", "install", "-q", *packages, cwd=tmp_path)
    script = f"import bpvol; print(bpvol.session().sql('{SELECT}').head()[0])"
    assert BP_VOL in run("env/bin/python", "-c", script, cwd=tmp_path)
    script = "import bpvol; print(bpvol.bp_vol([0.0021], 0.031, 0.035, 0.5).item())"
    assert BP_VOL in run("env/bin/python", "-c", script, cwd=tmp_path)
    if "3.5" not in route:
        run("env/bin/bpvol", "report", EXAMPLE, "-o", "page.html", cwd=tmp_path)
        assert "echarts" in (tmp_path / "page.html").read_text()
        assert run("env/bin/bpvol", "invert", EXAMPLE, "-o", "-", cwd=tmp_path).count(",ok") == 80
        script = f"import bpvol; print(bpvol.invert('{EXAMPLE}').count())"
        assert run("env/bin/python", "-c", script, cwd=tmp_path) == "84\n"


def test_spark_sql_on_a_cluster(master, jar, tmp_path):
    command = (SPARK / "bin/spark-sql", "--master", master, "--jars", jar, *EXTENSION)
    assert BP_VOL in run(*command, "-e", SELECT, cwd=tmp_path, env=SPARK_ENVIRONMENT)


def test_the_data_source_on_a_cluster(master, both_jars, tmp_path):
    view = f"CREATE TEMPORARY VIEW q USING bpvol OPTIONS (path '{EXAMPLE}', discount 'annuity')"
    command = (SPARK / "bin/spark-sql", "--master", master, "--jars", both_jars, "-e")
    query = f"{view}; SELECT bp_vol FROM q LIMIT 1"
    assert "39.7306" in run(*command, query, cwd=tmp_path, env=SPARK_ENVIRONMENT)


def test_spark_submit_on_a_cluster(master, jar, tmp_path):
    (tmp_path / "job.py").write_text(
        "from pyspark.sql import SparkSession\n"
        f"print(SparkSession.builder.getOrCreate().sql('{SELECT}').head()[0])"
    )
    command = (SPARK / "bin/spark-submit", "--master", master, "--jars", jar, *EXTENSION, "job.py")
    assert BP_VOL in run(*command, cwd=tmp_path, env=SPARK_ENVIRONMENT)


def test_invert_on_a_cluster(master, tmp_path):
    invert = (ROOT / "bpvol", "invert", EXAMPLE, "--discount", "annuity", "-o")
    embedded = run(*invert, "-", cwd=tmp_path)
    assert run(*invert, "-", "--master", master, cwd=tmp_path) == embedded
    for out in ("out.parquet", "folder/"):
        run(*invert, out, "--master", master, cwd=tmp_path)
        back = run(ROOT / "bpvol", "sql", "-t", f"q={out}", "FROM q", "-o", "-", cwd=tmp_path)
        assert back == embedded


def test_a_maven_project_in_java_and_scala(both_jars, tmp_path):
    project = shutil.copytree(ROOT / "examples/etl", tmp_path / "etl")
    run("mvn", "-B", "-q", "package", cwd=project)
    for job, tables in (("JavaEtl", 2), ("ScalaEtl", 3)):
        command = (SPARK / "bin/spark-submit", "--jars", both_jars, "--class", f"example.{job}")
        arguments = ("target/etl.jar", EXAMPLE, tmp_path / job)
        counts = run(*command, *arguments, cwd=project, env=SPARK_ENVIRONMENT)
        assert len(re.findall(r"ok\| +80\|", counts)) == tables


def test_solver_core_alone(clone, tmp_path):
    core = next(clone.glob("solver-core/target/solver-core-*[0-9].jar"))
    assert BP_VOL in run("java", "-cp", core, ROOT / "examples/CoreAlone.java", cwd=tmp_path)


def test_jars_come_with_sources_and_javadoc_and_build_reproducibly(clone, tmp_path):
    run("git", "clone", "-q", ROOT, tmp_path, cwd=tmp_path)
    modules = ("-Pspark-3.5,release", "-pl", "spark-files,spark-files/spark-3.5", "-am")
    run("mvn", "-B", "-q", *modules, "-Dmaven.test.skip", "package", cwd=tmp_path)
    jars = [jar for jar in tmp_path.glob("s*/**/target/*.jar") if "original" not in jar.name]
    assert len(jars) == 15  # Five modules, each with its sources and Javadoc.
    for jar in jars:
        assert jar.read_bytes() == (clone / jar.relative_to(tmp_path)).read_bytes(), jar.name
