"""The functions in plain SQL, against the reference tables and the jar's functions."""

import itertools
import re
from math import inf, nan
from pathlib import Path

import numpy as np
import pytest

import bpvol

REFERENCE = Path(__file__).parents[2] / "solver-core/src/test/resources/reference"
QUOTE = "price, fwd, strike, t, option_type, discount"
# These regions lie beyond the paper's fit, where the time value is under 1e-300 of the distance.
LOOSER = {"subnormal": 1e-13, "underflowing_ratio": 1e-9, "overflowing_distance": 1e-7}
EDGES = {
    "price": [None, nan, inf, -1.0, -0.0, 5e-324, 0.1, 0.2, 0.2 + 1e-15, 1e308],
    "fwd": [None, -inf, 0.0, 0.3, 1e308],
    "strike": [nan, 0.1, 0.3, -1e308],
    "t": [None, inf, -1.0, 0.0, 1e-320, 1.0, 1e300],
    "option_type": [None, "call", "put", "straddle", "x"],
    "discount": [None, nan, inf, -1.0, 0.0, 1e-320, 1.0],
}


@pytest.fixture(scope="module")
def plain(spark):
    """A session that has the plain functions under other names, beside the jar's."""
    session = spark.newSession()
    session.conf.set("spark.sql.ansi.enabled", "true")
    renamed = re.sub(r"FUNCTION (bp_vol|normal_vol)", r"FUNCTION plain_\1", bpvol.portable_sql())
    for statement in renamed.replace("REPLACE", "REPLACE TEMPORARY").split(";")[:-1]:
        session.sql(statement)
    tables = [str(REFERENCE / f"implied_vol{end}.csv") for end in ("", "_extremes")]
    session.read.csv(tables, header=True, inferSchema=True).createTempView("reference")
    return session


def test_the_vols_are_the_reference_tables(plain):
    rows = plain.sql(
        """SELECT region, max(nvl(abs(vol / double(normal_vol) - 1), 1))
           FROM (SELECT *, plain_normal_vol(price, fwd, strike, t, option_type) vol FROM reference)
           WHERE region != 'tiny' GROUP BY region"""
    ).collect()
    assert len(rows) == 15
    assert [row for row in rows if not row[1] <= LOOSER.get(row[0], 4e-15)] == []


def test_bad_and_edge_rows_have_the_jars_statuses_and_raise_nothing(plain):
    schema = (
        "price double, fwd double, strike double, t double, option_type string, discount double"
    )
    edges = plain.createDataFrame(list(itertools.product(*EDGES.values())), schema)
    rows = plain.sql(
        f"""SELECT bp_vol_status({QUOTE}) status, plain_bp_vol_status({QUOTE}) plain_status,
                   normal_vol({QUOTE}) vol, plain_normal_vol({QUOTE}) plain_vol, *
            FROM {{edges}}""",
        edges=edges,
    ).collect()
    assert len({row.status for row in rows}) == 8
    # Near the largest double, the plain SQL gives up a little sooner.
    rows = [
        row for row in rows if not (row.plain_status == "not_finite" and (row.vol or 0) > 1e307)
    ]
    assert [row for row in rows if row.status != row.plain_status] == []
    for row in rows:
        if row.status == "ok" and row.price > 1e-300:
            assert row.plain_vol == pytest.approx(row.vol, rel=1e-7, abs=0), row
        elif row.status == "ok":
            assert 0 <= row.plain_vol < inf, row
        else:
            assert row.plain_vol == row.vol, row


def test_the_option_types_are_spelled_as_for_the_jar(plain):
    words = "call C Payer pay cap caplet 1 +1 PUT p receiver rec floor floorlet -1 Straddle 0 cal"
    rows = plain.sql(
        """SELECT bp_vol(3, 1, 2, 1, word), plain_bp_vol(3, 1, 2, 1, word),
                  bp_vol(3, 1, 2, 1, -1, 0.9), plain_bp_vol(3, 1, 2, 1, -1.0, discount => 0.9)
           FROM explode(:words) w(word)""",
        {"words": [*words.split(), " put\t", ""]},
    ).collect()
    vols = np.array(rows, float)
    np.testing.assert_allclose(vols[:, 1::2], vols[:, ::2], rtol=4e-15)


def test_a_filter_on_the_vol_does_not_exhaust_the_planner(plain):
    count = "SELECT count(*) FROM reference WHERE {}bp_vol(price, fwd, strike, t, option_type) > 50"
    assert plain.sql(count.format("plain_")).head()[0] == plain.sql(count.format("")).head()[0] > 0
