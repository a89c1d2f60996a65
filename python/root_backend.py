"""Lets pip install bpvol from the repository's root, by building the package in this folder."""

import os
from pathlib import Path

from hatchling.build import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
)

__all__ = ["build_editable", "build_sdist", "build_wheel", "get_requires_for_build_editable"]

# Hatchling reads the project in the working directory, and pip runs each hook in its own process.
os.chdir(Path(__file__).parent)
