"""Write the published methods' rational functions as straight-line Java.

Usage: python make_rationals.py [OUTPUT_DIR]

The coefficients are in coefficients.properties. The JIT keeps literals in the code, where a loop
over an array takes twice the time.
"""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
SOURCES = TOOLS.parent / "src/main/java/io/bpvol/internal/published/rationals"
HEAD = """// Written by tools/make_rationals.py from coefficients.properties. Do not edit.
package io.bpvol.internal.published.rationals;
"""
LITERALS = '@SuppressWarnings("FloatingPointLiteralPrecision")\n'
# From a variable's name and the coefficients in descending powers to statements.
Steps = Callable[[str, list[float]], Iterator[str]]


def plain(p: str, descending: list[float]) -> Iterator[str]:
    for c in descending[1:]:
        yield f"{p} = {p} * x {'-' if c < 0 else '+'} {abs(c)!r};"


def fused(p: str, descending: list[float]) -> Iterator[str]:
    for c in descending[1:]:
        yield f"{p} = Fma.of({p}, x, {c!r});"


def compensated(p: str, descending: list[float]) -> Iterator[str]:
    yield f"double {p}Low = 0;"
    for c, step in zip(descending[1:], plain(p, descending), strict=True):
        yield f"{p}Low = Fma.of({p}Low, x, Exact.hornerError({p}, x, {c!r}));"
        yield step
    yield f"{p} += {p}Low;"


def read_coefficients() -> dict[str, list[float]]:
    lines = (TOOLS / "coefficients.properties").read_text().splitlines()
    pairs = (line.split("=") for line in lines if line and not line.startswith("#"))
    return {key: [float(c) for c in reversed(value.split())] for key, value in pairs}


COEFFICIENTS = read_coefficients()
NAMES = [key.removesuffix(".numerator") for key in COEFFICIENTS if key.endswith(".numerator")]
LFK_2026 = [name for name in NAMES if name.startswith("lfk2026")]


def signature(name: str) -> str:
    first, *rest = name.split("_")
    return f"double {first}{''.join(word.capitalize() for word in rest)}(double x)"


def method(name: str, steps: Steps, modifiers: str) -> str:
    lines = []
    for p, part in (("p", "numerator"), ("q", "denominator")):
        descending = COEFFICIENTS[f"{name}.{part}"]
        lines += [f"double {p} = {descending[0]!r};", *steps(p, descending)]
    body = "".join(f"    {line}\n" for line in [*lines, "return p / q;"])
    return f"  {modifiers} {signature(name)} {{\n{body}  }}\n"


def variant(name: str, steps: Steps, imports: list[str], summary: str) -> str:
    head = "".join(f"import io.bpvol.internal.arithmetic.{each};\n" for each in imports)
    methods = "\n".join(method(each, steps, "@Override\n  public") for each in LFK_2026)
    return (
        f"{head}{chr(10) if head else ''}/** {summary} */\n{LITERALS}"
        f"public final class {name} implements Lfk2026Rationals {{\n{methods}}}\n"
    )


def classes() -> dict[str, str]:
    declared = "\n".join(f"  {signature(name)};\n" for name in LFK_2026)
    others = "\n".join(method(n, plain, "public static") for n in NAMES if n not in LFK_2026)
    carrying = "Horner steps that carry their errors along (Graillat, Langlois and Louvet, 2005)."
    return {
        "Lfk2026Rationals": "/** The rational functions of LFK-2026 and its variants. */\n"
        f"public interface Lfk2026Rationals {{\n{declared}}}\n",
        "PlainHorner": variant("PlainHorner", plain, [], "Horner steps as the paper has them."),
        "FusedHorner": variant("FusedHorner", fused, ["Fma"], "Horner steps that round once."),
        "CompensatedHorner": variant("CompensatedHorner", compensated, ["Exact", "Fma"], carrying),
        "Baselines": f"/** The rational functions of the earlier methods. */\n{LITERALS}"
        f"public final class Baselines {{\n  private Baselines() {{}}\n\n{others}}}\n",
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else SOURCES
    for class_name, source in classes().items():
        (folder / f"{class_name}.java").write_text(f"{HEAD}\n{source}")
