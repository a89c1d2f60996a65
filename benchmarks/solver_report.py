"""Turn JMH's results into Markdown tables, and plot each solver's error against its time.

Usage: python solver_report.py JMH.json ACCURACY.md PLOT.png
"""

import json
import statistics
import sys
from pathlib import Path

import matplotlib.pyplot as plt

QUOTES = ("shuffled", "paper", "intrinsic", "mixed", "straddles", "tail")
# By benchmark, then by its parameter: the median of ns, and bytes allocated, for one operation.
Results = dict[str, dict[str, tuple[float, float]]]


def read_results(path: Path) -> Results:
    results: Results = {}
    for run in json.loads(path.read_text()):
        name, parameters = run["benchmark"].rsplit(".", 1)[1], run.get("params", {})
        case = parameters.get("quotes") or parameters.get("rows") or "shuffled"
        if name == "sabrFit":
            case = "smiles a second"
        for suffix in ("Mixed", "Straddles", "Paper"):
            if name.endswith(suffix):
                name, case = name.removesuffix(suffix), suffix.lower()
        time, allocated = (
            statistics.median(value for fork in metric["rawData"] for value in fork)
            for metric in (run["primaryMetric"], run["secondaryMetrics"]["gc.alloc.rate.norm"])
        )
        results.setdefault(parameters.get("solver", name), {})[case] = time, allocated
    return results


def print_solvers(results: Results) -> None:
    print(f"| ns a row | {' | '.join(QUOTES)} | bytes a row |\n|{'---|' * (len(QUOTES) + 2)}")
    for name, cases in results.items():
        if "shuffled" in cases:
            cells = [f"{cases[kind][0]:.1f}" if kind in cases else "" for kind in QUOTES]
            for i, kind in enumerate(QUOTES[:2]):
                if kind in cases:
                    cells[i] += f" ({results['paper'][kind][0] / cases[kind][0]:.3g}x)"
            print(f"| {name} | {' | '.join(cells)} | {cases['shuffled'][1]:.2f} |")


def print_timing_table(results: Results) -> None:
    print("\n| method | times LFK-4 | in the paper |\n|---|---|---|")
    for name, published in {"lfk2026": 0.79, "lfk2026c": 0.72, "jaeckel": 2.46}.items():
        ratio = results[name]["paper"][0] / results["lfk4"]["paper"][0]
        print(f"| {name} | {ratio:.2f} | {published} |")


def print_scaling(results: Results) -> None:
    print("\n| rows | batch, ns a row | sum of the columns, ns a row | bytes a call |")
    print("|---|---|---|---|")
    for rows, (time, allocated) in results["batch"].items():
        count, floor = int(rows), results["sumOfColumns"][rows][0]
        print(f"| {count:,} | {time / count:.1f} | {floor / count:.1f} | {allocated:,.0f} |")


def plot(results: Results, accuracy: Path, target: Path) -> None:
    rows = [line.strip("| ").split(" | ") for line in accuracy.read_text().splitlines()]
    worst = {row[0]: float(row[1].split()[0]) for row in rows if row[0] in results}
    worst |= {"vectorBatch": worst["fast"], "plainBatch": worst["fast"]}
    figure, axes = plt.subplots(figsize=(9, 5), layout="constrained")
    for name, error in sorted(worst.items(), key=lambda solver: results[solver[0]]["shuffled"]):
        time = results[name]["shuffled"][0]
        is_ours = name in ("fast", "precise") or "Batch" in name
        marker = "D" if is_ours else "+" if name.startswith("lfk2026") else "o"
        axes.loglog(time, error, marker, label=name)
    figure.legend(loc="outside right center", title="fastest first", fontsize="small")
    axes.set(xlabel="ns a row", ylabel="worst error, ulp", ylim=(0.1, None))
    axes.set_title("Error against time on shuffled rate quotes (lower left is better)")
    axes.grid(alpha=0.3)
    figure.savefig(target, dpi=90)


if __name__ == "__main__":
    measured = read_results(Path(sys.argv[1]))
    print_solvers(measured)
    if "paper" in measured.get("lfk4", {}):
        print_timing_table(measured)
    if "batch" in measured:
        print_scaling(measured)
    for case, (rate, _) in measured.get("sabrFit", {}).items():
        print(f"\nsabr_fit: {rate:,.0f} {case}")
    if "strata" in measured:
        plot(measured, Path(sys.argv[2]), Path(sys.argv[3]))
