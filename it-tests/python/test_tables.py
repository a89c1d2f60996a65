import subprocess
import sys
from pathlib import Path

CORE = Path(__file__).parents[2] / "solver-core"


def contents(folder):
    return {table.name: table.read_bytes() for table in folder.iterdir()}


def test_the_committed_tables_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_tables.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 5
    assert contents(tmp_path) == contents(CORE / "src/main/resources/io/bpvol/internal/tables")


def test_the_committed_rationals_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_rationals.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 5
    assert contents(tmp_path) == contents(
        CORE / "src/main/java/io/bpvol/internal/published/rationals"
    )
