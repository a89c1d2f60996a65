import os

import pytest

import bpvol

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


@pytest.fixture(scope="session")
def spark():
    session = bpvol.session({"spark.sql.shuffle.partitions": "4"})
    yield session
    session.stop()
