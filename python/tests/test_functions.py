import inspect
import re
from datetime import date
from pathlib import Path

import pytest
from pyspark.sql import functions as sf

import bpvol
from bpvol import functions as bf

ROOT = Path(__file__).parents[2]


def test_the_functions_have_the_sql_names_arguments_and_defaults():
    def as_sql(name):
        parameters = inspect.signature(getattr(bf, name)).parameters.values()
        written = (
            p.name if p.default is p.empty else f"{p.name} = {p.default!r}" for p in parameters
        )
        return f"{name}({', '.join(written)})".replace("None", "NULL")

    signatures = (ROOT / "api/sql-functions.txt").read_text().splitlines()
    assert sorted(map(as_sql, bf.__all__)) == sorted(line.split(" ->")[0] for line in signatures)


def test_arguments_may_be_columns_names_or_constants(spark):
    quotes = spark.sql("SELECT 2.5D premium, -40 k, 'receiver' side, DATE '2020-06-10' day")
    row = quotes.select(
        bf.normal_vol("premium", -37.5, sf.col("k"), 0.05, "side", solver="precise"),
        bf.normal_vol("premium", -37.5, "k", 0.05, "put", solver="precise"),
        bf.year_fraction("day", "2Y"),
        bf.year_fraction(date(2020, 1, 1), "2020-06-29", "ACT/360"),
    ).head()
    assert tuple(row) == (40.504103879923306, 40.504103879923306, 2.0, 0.5)


def test_the_session_has_the_columnar_operator(spark, tmp_path):
    spark.range(1, 9).write.parquet(str(tmp_path / "prices"))
    vols = spark.read.parquet(str(tmp_path / "prices")).select(bf.bp_vol("id", 0, 0, 1))
    assert len(vols.collect()) == 8
    assert "BpVolColumnar" in vols._jdf.queryExecution().executedPlan().toString()


def test_each_spark_gets_its_jar():
    assert "bpvol-spark-3.5_2.12" in bpvol.jar_path("3.5.10")
    assert "bpvol-spark-4_2.13" in bpvol.jar_path("4.0.0")
    with pytest.raises(RuntimeError, match=r"not 3\.4\.1"):
        bpvol.jar_path("3.4.1")


def test_the_examples_in_the_docs_print_what_they_say(spark, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    examples = re.findall(r"```python\n(.*?)```", pages, re.DOTALL)
    assert examples
    for example in examples:
        exec(example, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"# prints (.*)", example)
