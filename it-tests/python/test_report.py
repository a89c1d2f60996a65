"""The page of `bpvol report`, in headless Chromium."""

import csv
import shutil
from contextlib import contextmanager
from pathlib import Path
from statistics import NormalDist

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
MARKUP = ["</script><script>window.ran=1</script>", "<img src=x onerror=window.ran=1>", "{{data}}"]
COLOURS = """canvas => new Set(new Uint32Array(
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size"""

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def report(browser, command, tmp_path):
    """Opens a report's page, which must ask for nothing but itself and log no error."""
    file = tmp_path / "report.html"
    page = browser.new_page(offline=True)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error.message))
    page.on("console", lambda line: line.type == "error" and errors.append(line.text))

    @contextmanager
    def opened(*arguments):
        command("report", *arguments, "-o", file)
        page.goto(file.as_uri())
        yield page
        assert (requests, errors) == ([file.as_uri()], [])

    yield opened
    page.close()


def picture(page, chart):
    canvas = page.locator(f"#{chart} canvas").first
    assert canvas.is_visible()
    assert canvas.evaluate(COLOURS) > 100
    return canvas.evaluate("canvas => canvas.toDataURL()")


def hover(page, chart):
    """Shows a point's tooltip."""
    action = "{type: 'showTip', seriesIndex: 0, dataIndex: 0}"
    page.evaluate(f"charts.{chart}.dispatchAction({action})")


def test_a_cube_has_three_charts_that_follow_the_choice(report):
    flags = ["--curve", "examples/curve.csv", "--convention", "USD-SOFR", "--notional", "notional"]
    with report("examples/swaption-book.csv", *flags) as page:
        assert page.inner_text("#statuses") == "275 ok"
        assert "price = premium" in page.inner_text("#mapping")
        assert page.inner_text("#faults-title").startswith("0 arbitrage flags")
        before = [picture(page, chart) for chart in ("smile", "term", "heat")]
        page.select_option("#expiry", "1Y")
        page.select_option("#tenor", "10Y")
        after = [picture(page, chart) for chart in ("smile", "term", "heat")]
        assert not set(before) & set(after)
        # The file's one misprint.
        assert page.locator("#faults td:nth-child(2)").all_inner_texts() == ["butterfly"]
        outliers = "charts.smile.getOption().series.find(series => series.name == 'outliers').data"
        assert [point["value"][0] for point in page.evaluate(outliers)] == [0.0458]
        spot = page.evaluate("charts.heat.convertToPixel('grid', ['2Y', '5Y'])")
        page.click("#heat", position={"x": spot[0], "y": spot[1]})
        assert page.inner_text("#smile-title").endswith("5Y into 2Y")


def test_a_history_has_a_choice_of_day_and_contract_and_its_markup_stays_text(report, tmp_path):
    names = dict(zip(["JUN25", "AUG25", "DEC25"], MARKUP, strict=True))
    source = tmp_path / "<b onclick=x>.csv"
    with open(ROOT / "examples/futures-history.csv") as rows, open(source, "w") as out:
        csv.writer(out).writerows([names.get(c, c) for c in row] for row in csv.reader(rows))
    with report(source, "--unit", "price", "--rate", "0.045") as page:
        assert page.inner_text("h1") == str(source)
        assert sorted(page.locator("#contract option").all_inner_texts()) == sorted(MARKUP)
        assert page.locator("#day option").count() == 15
        assert page.is_hidden("#heat")
        pictures = {picture(page, "smile")}
        page.select_option("#day", "2025-04-17")
        for name in MARKUP:
            page.select_option("#contract", name)
            assert name in page.inner_text("#smile-title")
            pictures.add(picture(page, "smile"))
            hover(page, "term")
        assert len(pictures) == 4
        assert page.evaluate("window.ran") is None
        assert page.locator("img, b").count() == 0


def test_bids_and_asks_are_drawn(report):
    with report("examples/chain.csv", "--unit", "price") as page:
        drawn = page.evaluate("charts.smile.getOption().series.map(series => series.name)")
        assert {"calls", "puts", "bid to ask", "fit without arbitrage", "SABR"} <= set(drawn)


def test_the_page_opens_on_the_surface_with_its_changes_and_history(report, command, tmp_path):
    flags = ["examples/futures-history.csv", "--unit", "price", "--rate", "0.045", "--deltas", "25"]
    command("surface", *flags, "-o", tmp_path / "surface.csv")
    table = (tmp_path / "surface.csv").read_text()
    rows = [row for row in csv.DictReader(table.splitlines()) if row["maturity"] == "3M"]
    with report(*flags) as page:
        assert page.locator("main section").first.get_attribute("id") == "surface-section"
        for index in (-1, 3):
            page.select_option("#day", rows[index]["as_of"])
            cells = page.locator("#surface tr", has_text="3M").locator("td").all_inner_texts()
            today, before = (
                [float(row[name]) for name in ("atm", "rr25", "bf25")]
                for row in (rows[index], rows[index - 1])
            )
            changes = [a - b for a, b in zip(today, before, strict=True)]
            assert cells[0] == "3M"
            assert [float(cell) for cell in cells[1::2]] == pytest.approx(today, abs=0.0051)
            assert [float(cell) for cell in cells[2::2]] == pytest.approx(changes, abs=0.0051)

        page.select_option("#measure", "rr25")
        picture(page, "history")
        drawn = page.evaluate("charts.history.getOption().series.find(s => s.name == '3M').data")
        assert [vol for _, vol in drawn] == pytest.approx([float(r["rr25"]) for r in rows], 1e-5)
        decisions = page.locator("#decisions tr").all_inner_texts()
        assert any(row.startswith("fwd\tparity") and "calls and puts" in row for row in decisions)


def test_a_smile_marks_its_bad_quotes_and_has_three_axes(report, tmp_path):
    lines = ["fwd,t,strike,price"]
    for strike in range(40, 161, 4):
        d, misprint = (100 - strike) / 20, 3 * (strike == 112)
        price = 20 * (d * NormalDist().cdf(d) + NormalDist().pdf(d)) + misprint
        lines.append(f"100,1,{strike},{price:.2f}")
    (tmp_path / "flat.csv").write_text("\n".join(lines))
    with report(tmp_path / "flat.csv", "--unit", "price") as page:

        def drawn(name):
            series = f"charts.smile.getOption().series.find(series => series.name == '{name}')"
            return page.evaluate(f"{series}.data.map(point => point.value ?? point)")

        assert [strike for strike, _ in drawn("thin")] == [40, 160]
        near = [vol for strike, vol in drawn("fit without arbitrage") if 80 < strike < 130]
        assert (min(near), max(near)) == pytest.approx((20, 20), rel=0.0025)
        [[strike, vol]] = drawn("outliers")
        assert strike == 112
        page.select_option("#against", "moneyness")
        assert drawn("outliers") == [[12, vol]]
        page.select_option("#against", "delta")
        assert drawn("outliers")[0][0] == pytest.approx(100 * NormalDist().cdf(12 / vol), abs=1e-4)


def test_a_cube_of_vols_has_a_page_with_the_share_that_its_fit_reprices(report):
    flags = ["--matrix", "--vol", "vol", "--strike", "ATM+offset", "--unit", "bp"]
    with report("examples/swaption-vols.csv", *flags, "--offsets=50") as page:
        picture(page, "smile")
        picture(page, "heat")
        assert "reprices 7 of its 7 quotes (100%)" in page.inner_text("#smile-facts")
        assert "rr50bp" in page.inner_text("#surface thead")
