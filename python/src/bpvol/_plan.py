"""A plan, as Python holds it."""

import os
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, repr=False)
class Plan:
    """Every decision on how an input is read, with its origin and evidence. It prints as a table.

    `bpvol.inspect` makes one, and `bpvol.invert` takes it as `plan`.
    """

    _json: str
    _table: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the plan as JSON, in place of any file of that name."""
        Path(path).write_text(self._json, encoding="utf-8")

    def __repr__(self) -> str:
        return self._table
