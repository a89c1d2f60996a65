import subprocess
import sys
from pathlib import Path

import numpy as np

CORE = Path(__file__).parents[2] / "solver-core"


def contents(folder, names="*.*"):
    return {table.name: table.read_bytes() for table in folder.glob(names)}


def test_the_committed_tables_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_tables.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 5
    assert contents(tmp_path) == contents(
        CORE / "src/main/resources/io/bpvol/internal/tables", "*.bin"
    )


def test_the_committed_rationals_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_rationals.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 5
    assert contents(tmp_path) == contents(
        CORE / "src/main/java/io/bpvol/internal/published/rationals"
    )


def test_the_committed_sql_is_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_sql.py", tmp_path], check=True)
    assert contents(tmp_path) == contents(CORE.parent / "sql")


def test_the_committed_american_tables_are_the_generators_output(tmp_path, monkeypatch):
    """By their values at each patch's far corner: numpy's last bits vary with the processor."""
    monkeypatch.syspath_prepend(CORE / "tools")
    import make_american as tool

    def corners(folder, name, axis):
        powers = np.fromfile(folder / f"{name}.bin", ">f8")
        level, other = (a.halves[:, None] ** np.arange(8) for a in (tool.LEVEL, axis or tool.LEVEL))
        if axis is None:
            return (powers.reshape(-1, 8) * level).sum(1)
        return np.einsum("abij,aj,bi->ab", powers.reshape(len(level), -1, 8, 8), level, other)

    tool.write_tables(tmp_path)
    axes = {"edge": None, "inside": tool.INSIDE, "outside": tool.OUTSIDE, "inverse": tool.INVERSE}
    for name, axis in axes.items():
        written, committed = (corners(folder, name, axis) for folder in (tmp_path, tool.RESOURCES))
        np.testing.assert_allclose(written, committed, rtol=1e-9)


def test_the_committed_calendars_are_the_generators_output(tmp_path):
    subprocess.run([sys.executable, CORE / "tools/make_calendars.py", tmp_path], check=True)
    assert len(contents(tmp_path)) == 12
    assert contents(tmp_path) == contents(
        CORE / "src/main/resources/io/bpvol/internal/tables/calendars"
    )
