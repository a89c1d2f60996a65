"""Finds the Java that the shell would run, and says what to install if it will not do."""

import os
import re
import shutil
from pathlib import Path

ADVICE = (
    "Install Java 17 or later (such as Temurin or OpenJDK), and put it on PATH or set JAVA_HOME."
)


def java_home() -> Path | None:
    """Returns None if neither JAVA_HOME nor PATH has a Java. Raises RuntimeError for a bad one."""
    given, java = os.environ.get("JAVA_HOME"), shutil.which("java")
    home = Path(given) if given else Path(java).resolve().parents[1] if java else None
    if home is None:
        return None
    release = home / "release"
    text = release.read_text(errors="replace") if release.is_file() else ""
    version = re.search(r'JAVA_VERSION="(\d+)', text)
    if version and int(version[1]) < 17:
        raise RuntimeError(f"The Java in {home} is too old. {ADVICE}")
    if given and shutil.which("java", path=home / "bin") is None:
        raise RuntimeError(f"Java was not found in JAVA_HOME, {home}. {ADVICE}")
    return home


def require_java() -> None:
    if java_home() is None:
        raise RuntimeError(f"Java was not found. {ADVICE}")
