import pytest

import bpvol


@pytest.fixture(scope="session")
def spark():
    session = bpvol.session({"spark.sql.shuffle.partitions": "4"})
    yield session
    session.stop()
