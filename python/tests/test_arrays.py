import doctest
import inspect
import os
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pyspark.sql.functions import col

import bpvol
from bpvol import functions as bf

# option_contract takes a symbol, and not the numbers of a quote.
SHARED = [name for name in bf.__all__ if name in bpvol.__all__ and name != "option_contract"]
# From mpmath.
QUOTE, BP_VOL = (0.0021, 0.031, 0.035, 0.5), pytest.approx(133.5353930113, abs=1e-10)


def awkward_quotes(rows):
    random = np.random.default_rng(7)
    columns = {
        "price": random.uniform(0, 0.02, rows),
        "vol": random.uniform(0, 0.02, rows),
        "fwd": random.uniform(-0.01, 0.05, rows),
        "strike": random.uniform(-0.01, 0.05, rows),
        "t": random.uniform(-0.1, 5, rows),
        "discount": random.uniform(-0.02, 1.2, rows),
        "shift": random.uniform(0, 0.02, rows),
    }
    for name, values in columns.items():
        columns[name] = values.astype(object)
        columns[name][random.integers(rows, size=16)] = [None, np.nan, np.inf, 0.0] * 4
    words = ["call", "P", " payer", "rec", "straddle", "-1", "1", "x", None]
    columns["option_type"] = random.choice(words, rows)
    columns["exercise"] = random.choice(["a", "American", "e", "european", "e", "b", None], rows)
    return columns


def test_every_function_has_sqls_arguments_and_bits(spark):
    quotes = awkward_quotes(2000)
    schema = ", ".join(
        f"{n} {'string' if n in ('option_type', 'exercise') else 'double'}" for n in quotes
    )
    table = spark.createDataFrame(list(zip(*quotes.values(), strict=True)), schema)
    assert len(SHARED) == 8
    for name in SHARED:
        ours, theirs = getattr(bpvol, name), getattr(bf, name)
        parameters = inspect.signature(theirs).parameters
        assert [(p.name, p.default) for p in inspect.signature(ours).parameters.values()] == [
            (p.name, p.default) for p in parameters.values()
        ]
        used = [each for each in parameters if each != "solver"]
        solver = {"solver": "precise"} if name == "normal_vol" else {}
        for row in range(60):
            one = {each: quotes[each][row] for each in used} | {"option_type": "p", "exercise": "a"}
            one = {each: one[each] for each in used}
            np.testing.assert_array_equal(
                np.ravel(ours(**one)), np.ravel(ours(**{n: [v] for n, v in one.items()}))
            )
        result = ours(**{each: quotes[each] for each in used}, **solver)
        sql = [
            row[0] for row in table.select(theirs(**{e: col(e) for e in used}, **solver)).collect()
        ]
        if name == "bp_vol_status":
            assert result.tolist() == sql
            assert len(set(sql)) >= 8
            continue
        if name == "bachelier_greeks":
            result, sql = np.transpose(result), [row or [None] * 6 for row in sql]
        np.testing.assert_array_equal(result, np.array(sql, float), err_msg=name)
        assert np.isfinite(result).mean() > 0.2
    for count in (4, 6):
        used = ["price", "fwd", "strike", "t", "option_type", "discount"][:count]
        sql = [row[0] for row in table.select(bf.bp_vol(*map(col, used))).collect()]
        np.testing.assert_array_equal(bpvol.bp_vol(*map(quotes.get, used)), np.array(sql, float))


def test_numbers_give_a_number():
    assert type(bpvol.bp_vol(*QUOTE)) is float
    assert bpvol.bp_vol(Decimal("0.0021"), "0.031", np.array(0.035), np.float32(0.5)) == BP_VOL
    assert bpvol.bp_vol_status(1400, 4100, 2600, 0.5) == "below_intrinsic"
    assert bpvol.bp_vol_status(None, 1, 1, 1) == "missing"
    greeks = bpvol.bachelier_greeks(0.01, 0.03, 0.03, 1, -1)
    assert greeks.delta == greeks["delta"] == greeks[0] == -0.5


def test_arrays_broadcast_in_any_layout():
    strikes = np.array([[0.035, 0.0, 0.04]] * 2, ">f8", order="F")[:, ::2]
    strikes.flags.writeable = False
    vols = bpvol.bp_vol([[0.0021], [-1]], 0.031, strikes, 0.5, np.array([b"c", b"call"]))
    assert vols.shape == (2, 2)
    assert vols[0].tolist() == [BP_VOL, bpvol.bp_vol(0.0021, 0.031, 0.04, 0.5)]
    assert np.isnan(vols[1]).all()
    assert bpvol.bp_vol(np.empty((0, 3)), 0, 0, 1).shape == (0, 3)
    masked = np.ma.array([0.0021, 0.0021], mask=[False, True])
    assert bpvol.bp_vol_status(masked, *QUOTE[1:]).tolist() == ["ok", "missing"]
    assert np.isnan(bpvol.bp_vol(masked, *QUOTE[1:])[1])
    assert bpvol.bp_vol_status(1, 0, 0, 1, [1, -1, 0]).tolist()[1:] == ["ok", "unknown_option_type"]


def test_more_rows_than_one_java_call_takes_from_several_threads():
    prices = np.full(2**22 + 1, 0.002)
    prices[-1] = 0.0021
    with ThreadPoolExecutor(2) as pool:
        for vols in pool.map(lambda _: bpvol.bp_vol(prices, *QUOTE[1:]), range(2)):
            assert vols[-1] == BP_VOL
            assert (vols[:-1] == bpvol.bp_vol(0.002, *QUOTE[1:])).all()


def test_java_keeps_no_array_alive():
    prices = np.ones(1000)
    references = [weakref.ref(prices), weakref.ref(bpvol.bp_vol(prices, 0, 0, 1).base)]
    del prices
    assert [each() for each in references] == [None, None]


def test_pandas_keeps_its_index():
    frame = pd.DataFrame(
        {"price": pd.array([0.0021, None], "Float64"), "side": pd.Categorical(["payer", "put"])},
        index=["b", "a"],
    )
    arguments = (frame.price, *QUOTE[1:], frame.side)
    assert bpvol.bp_vol(*arguments)["b"] == BP_VOL
    assert bpvol.bp_vol_status(*arguments).to_dict() == {"b": "ok", "a": "missing"}
    assert bpvol.bachelier_greeks(*arguments).vega.isna().to_dict() == {"b": False, "a": True}
    matrix = pd.DataFrame([[0.0021, 0.001]], index=["6M"], columns=[0.035, 0.04])
    assert bpvol.bp_vol(matrix, 0.031, matrix.columns, 0.5).loc["6M", 0.035] == BP_VOL
    with pytest.raises(ValueError, match="different labels"):
        bpvol.bp_vol(frame.price, *QUOTE[1:], frame.side.sort_index())


def test_polars_gives_series():
    frame = pl.DataFrame({"price": [0.0021, None, 0.0021], "side": ["c", "c", None]})
    arguments = (frame["price"], *QUOTE[1:], frame["side"])
    added = frame.with_columns(bpvol.bp_vol(*arguments), bpvol.bp_vol_status(*arguments))
    assert added["bp_vol"][0] == BP_VOL
    assert added["bp_vol"].is_null().to_list() == [False, True, True]
    assert added["bp_vol"].mean() == BP_VOL
    assert added["bp_vol_status"].to_list() == ["ok", "missing", "missing"]
    assert bpvol.bachelier_greeks(*arguments).null_count().row(0) == (2,) * 6


WORDS = ["put", None, "call", "Straddle", "neither", "P", "c", "payer", "receiver"] * 20
CONTAINERS = {
    "shared objects": pd.Series(WORDS),
    "distinct objects": pd.Series([word and f"{word} " for word in WORDS]).str.strip(" "),
    "category": pd.Series(WORDS, dtype="category"),
    "string": pd.Series(WORDS, dtype="string"),
    "string[pyarrow]": pd.Series(WORDS, dtype="string[pyarrow]"),
    "Arrow": pa.array(WORDS),
    "Arrow dictionaries": pa.chunked_array(
        pa.array(part).dictionary_encode() for part in (WORDS[:2], WORDS[2:])
    ),
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_column_of_types_gives_what_each_word_gives_alone(container):
    quote = (0.01, *QUOTE[1:])
    for function in (bpvol.bp_vol, bpvol.bp_vol_status):
        expected = [function(*quote, [word])[0] for word in WORDS]
        np.testing.assert_equal(list(function(*quote, CONTAINERS[container])), expected)
    assert expected[:5] == ["ok", "missing", "ok", "ok", "unknown_option_type"]


def test_a_null_among_arrows_numbers_is_missing():
    prices = pa.chunked_array([pa.array([0.0021, None]).dictionary_encode()])
    assert list(bpvol.bp_vol_status(prices, *QUOTE[1:])) == ["ok", "missing"]


def test_help_is_short_and_its_examples_hold():
    assert len(str(inspect.signature(bpvol.bp_vol))) < 300
    for function in (bpvol.bp_vol, bpvol.normal_vol):
        (examples,) = doctest.DocTestFinder().find(function, globs={"bpvol": bpvol})
        assert tuple(doctest.DocTestRunner().run(examples)) == (0, 1)


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"price": "premium"}, ValueError, "bpvol.functions.bp_vol"),
        ({"option_type": "cal"}, ValueError, "one of call, c, payer"),
        ({"option_type": [True]}, TypeError, "must hold words"),
        ({"exercise": "bermudan"}, ValueError, "one of american"),
        ({"solver": "american"}, ValueError, "Use one of: fast.*exercise='american'"),
        ({"t": pd.Series([pd.Timedelta(days=30)])}, TypeError, "Give years"),
        ({"t": pd.Timedelta(days=30)}, TypeError, "Give years"),
        ({"t": pl.col("t")}, TypeError, "Polars Series"),
        ({"fwd": [1, 2], "strike": [1, 2, 3]}, ValueError, r"fwd \(2,\), strike \(3,\)"),
    ],
)
def test_a_wrong_argument_is_named(change, error, message):
    with pytest.raises(error, match=message):
        bpvol.bp_vol(**{"price": 1, "fwd": 0, "strike": 0, "t": 1} | change)


def test_each_kind_of_function_names_the_other(spark):
    with pytest.raises(TypeError, match=r"bpvol\.functions\.normal_vol"):
        bpvol.normal_vol(col("price"), 0, 0, 1)
    for values in ([1.0], np.ones(2), pd.Series([1.0]), pl.Series([1.0])):
        with pytest.raises(TypeError, match=r"use bpvol\.normal_vol"):
            bf.normal_vol(values, 0, 0, 1)


def fresh(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", "import bpvol, os, sys\n" + code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=60,
    )


@pytest.mark.parametrize("call", ["fit_cube(25, 70, 70, 1)", "fit_smile(3, 70, 'C', 1, 70)"])
def test_a_fit_may_be_the_first_call(call):
    run = fresh(f"bpvol.{call}")
    assert run.returncode == 0, run.stderr


def test_java_starts_late_and_silently_in_any_thread_and_refuses_a_fork():
    run = fresh("""
assert not {"jpype", "pyspark", "numpy"} & set(sys.modules)
import threading
thread = threading.Thread(target=bpvol.bp_vol, args=(1, 0, 0, 1))
thread.start()
thread.join()
assert "pyspark" not in sys.modules
if os.fork() == 0:
    try:
        bpvol.bp_vol(1, 0, 0, 1)
    except RuntimeError as error:
        print(error, flush=True)
    sys.exit(0)
os.wait()
try:
    bpvol.functions.bp_vol(1, 0, 0, 1)
except RuntimeError as error:
    print(error)
""")
    assert (run.returncode, run.stderr) == (0, "")
    assert '"spawn"' in run.stdout
    assert "use bpvol.bp_vol" in run.stdout


def test_a_jvm_of_the_users_own_is_used():
    run = fresh(f"import jpype; jpype.startJVM(); print(bpvol.bp_vol(*{QUOTE}))")
    assert float(run.stdout) == BP_VOL


@pytest.mark.parametrize("call", ["bpvol.bp_vol(1, 0, 0, 1)", "bpvol.invert('quotes.csv')"])
def test_a_missing_or_old_java_says_what_to_install(tmp_path, call):
    run = fresh(call, JAVA_HOME=str(tmp_path))
    assert "not found in JAVA_HOME" in run.stderr
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"')
    run = fresh(call, JAVA_HOME=str(tmp_path))
    assert "too old. Install Java 17" in run.stderr
