"""The settings of a session that bpvol starts."""

import os
import shlex
from pathlib import Path

import psutil
import pytest

import bpvol
from bpvol._startup import startup_settings

JARS = ["theirs.jar", *(Path(jar).as_uri() for jar in bpvol.jar_paths())]
ADDRESSES = ["spark.driver.host", "spark.driver.bindAddress", "spark.connect.grpc.binding.address"]


@pytest.fixture(autouse=True)
def no_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    for name in ("SPARK_LOCAL_IP", "PYSPARK_SUBMIT_ARGS"):
        monkeypatch.delenv(name, raising=False)


def assert_the_users_settings_are_kept(settings):
    assert settings["spark.jars"].split(",") == JARS
    assert settings["spark.sql.extensions"] == "their.Extension,io.bpvol.spark.BpVolExtensions"
    assert "spark.master" not in settings


def test_the_defaults_file_keeps_its_jars_extensions_and_master(tmp_path):
    (tmp_path / "spark-defaults.conf").write_text(
        "# ours\nspark.jars theirs.jar\nspark.sql.extensions = their.Extension\nspark.master:yarn\n"
    )
    with startup_settings({}) as settings:
        assert_the_users_settings_are_kept(settings)


@pytest.mark.parametrize(
    "jars", ["--jars=theirs.jar", "--jars theirs.jar", "-c spark.jars=theirs.jar"]
)
def test_the_submit_arguments_keep_their_settings_and_get_bpvols_jars(monkeypatch, jars):
    flags = f"{jars} --conf spark.sql.extensions=their.Extension --master yarn pyspark-shell"
    monkeypatch.setenv("PYSPARK_SUBMIT_ARGS", flags)
    with startup_settings({}) as settings:
        assert_the_users_settings_are_kept(settings)
        assert shlex.split(os.environ["PYSPARK_SUBMIT_ARGS"])[1].endswith(",".join(JARS))
    assert os.environ["PYSPARK_SUBMIT_ARGS"] == flags


@pytest.mark.parametrize(
    ("given", "address"),
    [
        ({}, "127.0.0.1"),
        ({"spark.master": "local[1]"}, "127.0.0.1"),
        ({"spark.remote": "local[1]"}, "127.0.0.1"),
        ({"spark.master": "yarn"}, None),
    ],
)
def test_only_a_local_session_is_bound_to_loopback(given, address):
    with startup_settings(given) as settings:
        assert {os.environ.get("SPARK_LOCAL_IP"), *map(settings.get, ADDRESSES)} == {address}


def test_the_default_session_listens_on_loopback_alone(spark):
    sockets = psutil.Process(spark.sparkContext._gateway.proc.pid).net_connections()
    listening = {each.laddr.ip for each in sockets if each.status == "LISTEN"}
    assert {address.removeprefix("::ffff:") for address in listening} == {"127.0.0.1"}
