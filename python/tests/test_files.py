import datetime
import io
import logging
import math
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pytest

import bpvol

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples/swaptions.csv"
MARKET = ROOT.parent / "shared/market"
BP_VOL = pytest.approx(133.535393011343, abs=1e-11)


def test_the_mapping_is_logged_and_the_notes_are_warnings(spark, caplog):
    with caplog.at_level(logging.INFO, "bpvol"), pytest.warns(UserWarning) as caught:
        vols = bpvol.invert(EXAMPLE)
    assert "price = premium" in caplog.text
    assert any("they include 'annuity'" in str(each.message) for each in caught)
    assert {each.filename for each in caught if each.category is UserWarning} == {__file__}
    assert vols.columns[-4:] == ["premium", "normal_vol", "bp_vol", "bp_vol_status"]


def test_read_gives_the_typed_table(spark, tmp_path):
    (tmp_path / "q.csv").write_text("1,5;01/02/2024\n")
    rows = bpvol.read(tmp_path / "q.csv", no_header=True, separator=";", date_format="dd/MM/yyyy")
    assert tuple(rows.head()) == (1.5, datetime.date(2024, 2, 1))


def test_a_dataframe_keeps_its_columns_and_its_cache(spark):
    quotes = spark.sql(
        "SELECT '0.21%' AS Premium, 0.035 `strike.px`, 1 x, 2 x, array(id) a, 'C' cp FROM range(1)"
    )
    cached = quotes.toDF(*"abcdef").cache()
    vols = bpvol.invert(quotes, fwd=0.031, t=0.5)
    assert vols.columns[:6] == ["Premium", "strike.px", "x", "x_2", "a", "cp"]
    assert vols.head().bp_vol == BP_VOL
    assert bpvol.invert(cached, price="a", strike="b", fwd=0.031, t=0.5).head().bp_vol == BP_VOL
    assert cached.storageLevel.useMemory
    assert spark.catalog.listTables(pattern="bpvol*") == []
    cached.unpersist()


def test_what_stops_the_command_raises(spark):
    with pytest.raises(ValueError, match=r"^No such file"):
        bpvol.invert("absent.csv")
    with pytest.raises(ValueError, match=r"no option 'prize'.*price"):
        bpvol.invert(EXAMPLE, prize="premium")
    with pytest.raises(TypeError, match=r"not a Series.*bp_vol"):
        bpvol.invert(pd.Series([1.0]))


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("line", (ROOT / "it-tests/market-options.txt").read_text().splitlines())
def test_real_files_give_the_bits_of_the_command(spark, line):
    name, *options = line.split(" | ")
    if not (MARKET / name).exists():
        pytest.skip(f"no {MARKET / name}")
    command = [ROOT / "bpvol", "invert", MARKET / name, "-o", "-", *(f"--{o}" for o in options)]
    out = subprocess.run(command, stdout=subprocess.PIPE, stderr=sys.stderr, check=True).stdout
    expected = pd.read_csv(io.BytesIO(out), float_precision="round_trip").iloc[:, -3:]
    vols = bpvol.invert(MARKET / name, **dict(option.split("=", 1) for option in options))
    found = vols.select(*expected.columns).toPandas()
    pd.testing.assert_frame_equal(found, expected, check_exact=True)


@pytest.mark.parametrize("opener", [pa.ipc.new_file, pa.ipc.new_stream])
def test_an_arrow_dictionary_may_grow_from_batch_to_batch(spark, tmp_path, opener):
    batches = [
        pa.record_batch({"side": pa.DictionaryArray.from_arrays([len(words) - 1], words)})
        for words in (["call"], ["call", "put"])
    ]
    path, growing = tmp_path / "q.arrow", pa.ipc.IpcWriteOptions(emit_dictionary_deltas=True)
    with opener(path, batches[0].schema, options=growing) as writer:
        for batch in batches:
            writer.write_batch(batch)
    assert [row.side for row in bpvol.read(path, spark).collect()] == ["call", "put"]
    if opener is pa.ipc.new_stream:
        path.write_bytes(2 * path.read_bytes())
        with pytest.raises(ValueError, match="more follows"):
            bpvol.read(path, spark)


def test_json_keys_keep_their_order_after_a_nan(spark, tmp_path):
    (tmp_path / "q.jsonl").write_text('{"z": NaN, "y": 1, "x": 2}\n' * 2)
    assert bpvol.read(tmp_path / "q.jsonl", spark).columns == ["z", "y", "x"]


def test_an_arrow_file_with_categories_and_nanoseconds(spark, tmp_path):
    day = pd.Timestamp("2025-01-01 12:00:00.000000001", tz="Asia/Tokyo")
    quotes = {
        "price": [1.0, None],
        "f": 5,
        "k": 5,
        "date": day,
        "expiry": day + pd.Timedelta("365D"),
    }
    frame = pd.DataFrame(quotes | {"side": pd.Categorical(["put", "call"])})
    frame.to_feather(tmp_path / "q.feather", compression="zstd")
    rows = bpvol.invert(tmp_path / "q.feather", spark, unit="price").collect()
    assert [(row.side, row.bp_vol_status) for row in rows] == [("put", "ok"), ("call", "missing")]
    assert rows[0].normal_vol == pytest.approx(math.sqrt(2 * math.pi), rel=1e-15)


def test_every_row_of_an_arrow_file_is_read(spark, tmp_path):
    frame = pd.DataFrame(
        {"ticker": ["A", None, "SUM"], "volume": [1, None, 1], "note": ["x", None, None]}
    )
    frame.to_feather(tmp_path / "q.feather")
    assert [row.ticker for row in bpvol.read(tmp_path / "q.feather", spark).collect()] == [
        "A",
        None,
        "SUM",
    ]
