import subprocess
import sys
from pathlib import Path

CORE = Path(__file__).parents[2] / "solver-core"


def contents(folder):
    return {table.name: table.read_bytes() for table in folder.glob("*.bin")}


def test_the_committed_tables_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_tables.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 4
    assert contents(tmp_path) == contents(CORE / "src/main/resources/io/bpvol/internal/tables")
