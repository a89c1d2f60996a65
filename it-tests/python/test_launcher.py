"""The ./bpvol script and the installed command, as processes."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pyspark
import pytest

ROOT = Path(__file__).parents[2]
LAUNCHER = ROOT / "bpvol"
EXAMPLE = ROOT / "examples/swaptions.csv"
# These commands end before the optimising compiler repays its work.
QUICK_START = "-XX:TieredStopAtLevel=1"
LONG_QUERY = "SELECT id, bp_vol(id, 0, 0, 1) FROM range(1000000000)"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=900, **options)


@pytest.fixture(scope="module", autouse=True)
def built():
    assert "invert" in run(LAUNCHER, "--help").stdout


@pytest.fixture(autouse=True)
def quick_start(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", QUICK_START)


@pytest.mark.parametrize("installed", [False, True], ids=["launcher", "wheel"])
def test_runs_anywhere_in_any_locale_and_leaves_nothing(tmp_path, installed):
    folder, scratch = tmp_path / "a folder", tmp_path / "scratch"
    folder.mkdir()
    scratch.mkdir()
    (folder / "link").symlink_to(os.path.relpath(LAUNCHER, folder))
    shutil.copy(EXAMPLE, folder / "é.csv")
    options = f"-Djava.io.tmpdir={scratch} -Duser.language=tr -Duser.timezone=Asia/Tokyo"
    command = [sys.executable, Path(sys.executable).with_name("bpvol")] if installed else ["./link"]
    result = run(
        *(*command, "invert", "é.csv", "--discount", "annuity", "--strict", "-o", "out.csv"),
        cwd=folder,
        env=os.environ | {"LC_ALL": "C", "JAVA_OPTS": f"{QUICK_START} {options}"},
    )
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.splitlines()[1].startswith("84 rows: 80 ok")
    assert len(result.stderr.splitlines()) == 4, result.stderr
    assert len((folder / "out.csv").read_text().splitlines()) == 85
    assert sorted(os.listdir(folder)) == ["link", "out.csv", "é.csv"]
    assert os.listdir(scratch) == []


def test_reads_the_nanosecond_timestamps_that_pandas_writes(command, tmp_path):
    times = pd.to_datetime(["2020-01-01 00:00", "2020-07-01 12:00"]).astype("datetime64[ns]")
    quote = {"price": 0.0021, "fwd": 0.031, "strike": 0.035, "date": times[:1], "expiry": times[1:]}
    pd.DataFrame(quote).to_parquet(tmp_path / "q.parquet")
    command("invert", tmp_path / "q.parquet", "-o", tmp_path / "vols.csv")
    row = (tmp_path / "vols.csv").read_text().splitlines()[1]
    assert "2020-07-01 12:00:00" in row
    assert ",133.535393011343" in row


def test_tells_its_version():
    assert re.fullmatch(r"bpvol \d+\.\d+\.\d+\n", run(LAUNCHER, "--version").stdout)


@pytest.mark.parametrize("home", ["", Path(pyspark.__file__).parent], ids=["own", "SPARK_HOME"])
def test_settings_and_jars_reach_spark(tmp_path, monkeypatch, home):
    monkeypatch.setenv("SPARK_HOME", str(home))
    (tmp_path / "Desk.java").write_text(
        'public class Desk { public static String name() { return "rates"; } }'
    )
    run("javac", "Desk.java", cwd=tmp_path, check=True)
    run("jar", "cf", "desk.jar", "Desk.class", cwd=tmp_path, check=True)
    query = "SELECT reflect('Desk', 'name') a, current_timezone() b, price FROM q"
    flags = ("--jars", "*.jar", "--conf", "spark.sql.session.timeZone=Asia/Tokyo", "-t", "q=-")
    result = run(LAUNCHER, "sql", query, *flags, "-o", "-", cwd=tmp_path, input="price,t\n1,2")
    assert result.stdout == "a,b,price\nrates,Asia/Tokyo,1\n", result.stderr
    assert re.fullmatch(r"(WARNING: Using incubator.*\n)?", result.stderr)


def test_a_spark_home_that_cannot_run_it_is_named_and_not_used(tmp_path):
    environment = os.environ | {"SPARK_HOME": str(tmp_path)}
    result = run(LAUNCHER, "sql", "SELECT 1 a", "-o", "-", env=environment)
    assert result.stdout == "a\n1\n"
    assert f"{tmp_path}, which holds no Spark 4" in result.stderr


def test_a_spark_home_that_is_a_connect_client_gets_a_message():
    remote = {"SPARK_HOME": str(Path(pyspark.__file__).parent), "SPARK_REMOTE": "local"}
    result = run(LAUNCHER, "sql", "SELECT 1 a", env=os.environ | remote)
    assert result.returncode == 2
    assert "Unset SPARK_REMOTE" in result.stderr
    assert "\tat " not in result.stderr


def test_head_ends_it_quietly():
    pipeline = 'set -o pipefail; "$0" sql "SELECT * FROM range(1000000)" -o - | head -2'
    result = run("bash", "-c", pipeline, LAUNCHER)
    assert (result.returncode, result.stdout, result.stderr) == (0, "id\n0\n", "")


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL], ids=lambda how: how.name)
def test_a_kill_harms_no_file(tmp_path, how):
    folder, scratch = tmp_path / "out", tmp_path / "scratch"
    folder.mkdir()
    scratch.mkdir()
    out = folder / "vols.csv"
    out.write_text("precious")
    environment = os.environ | {"JAVA_OPTS": f"{QUICK_START} -Djava.io.tmpdir={scratch}"}
    command = [LAUNCHER, "sql", LONG_QUERY, "-o", out, "--overwrite"]
    with subprocess.Popen(command, env=environment) as job:
        while job.poll() is None and not any(folder.glob(".bpvol-*/part*")):
            time.sleep(0.1)
        job.send_signal(how)
    assert job.returncode in (-how, 128 + how)
    assert out.read_text() == "precious"
    if how == signal.SIGKILL:
        run(LAUNCHER, "sql", "SELECT 1", "-o", out, "--overwrite", env=environment, check=True)
    assert os.listdir(folder) == ["vols.csv"]
    assert not any(scratch.glob(".bpvol-*"))


def test_a_kill_while_a_folder_is_written_leaves_the_earlier_one(tmp_path):
    out = tmp_path / "vols"
    out.mkdir()
    (out / "part-0.csv").write_text("precious")
    (out / "_BPVOL").write_text("part-0.csv\n")
    command = [LAUNCHER, "sql", LONG_QUERY, "-o", f"{out}/", "--overwrite"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as job:
        while job.poll() is None and not any(tmp_path.glob(".bpvol-*/**/part*")):
            time.sleep(0.1)
        job.terminate()
        assert job.communicate()[1] == "bpvol: Stopped by a signal. Nothing was written.\n"
    assert job.returncode == 128 + signal.SIGTERM
    assert os.listdir(tmp_path) == ["vols"]
    assert sorted(os.listdir(out)) == ["_BPVOL", "part-0.csv"]
    assert (out / "part-0.csv").read_text() == "precious"


def test_a_command_in_another_container_leaves_a_live_draft_alone(tmp_path):
    container = ["unshare", "--pid", "--fork", "--mount-proc"]
    if not shutil.which("unshare") or run(*container, "true").returncode:
        pytest.skip("This user cannot make a process namespace.")
    with subprocess.Popen([LAUNCHER, "sql", LONG_QUERY, "-o", f"{tmp_path}/long/"]) as job:
        try:
            while job.poll() is None and not any(tmp_path.glob(".bpvol-*/**/part*")):
                time.sleep(0.1)
            (draft,) = tmp_path.glob(".bpvol-*")
            job.send_signal(signal.SIGSTOP)
            run(*container, LAUNCHER, "sql", "SELECT 1", "-o", f"{tmp_path}/short/", check=True)
            assert any(draft.glob("**/part*"))
        finally:
            job.send_signal(signal.SIGCONT)
            job.terminate()


@pytest.mark.parametrize(("missing", "name"), [("java", "Java"), ("mvn", "Maven")])
def test_names_a_missing_tool(tmp_path, missing, name):
    for tool in {"bash", "java", "mvn", "mkdir"} - {missing}:
        (tmp_path / tool).symlink_to(shutil.which(tool))
    result = run(shutil.copy(LAUNCHER, tmp_path), "--help", env={"PATH": str(tmp_path)})
    assert result.returncode == 2
    assert f"{name} was not found" in result.stderr
