import subprocess

import pytest
from command_loop import APP, ROOT, command_loop


@pytest.fixture(scope="session")
def command():
    """Runs commands on the launcher's jars, in one JVM, from the root of the checkout."""
    subprocess.run([ROOT / "bpvol", "--version"], check=True, capture_output=True)
    spark = (APP / "spark-classpath").read_text()
    with command_loop([spark], [f"-XX:SharedArchiveFile={APP}/classes.jsa"], ROOT) as run:
        yield run
