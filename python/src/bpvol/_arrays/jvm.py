"""Starts Java inside this process, at the first call that needs it."""

import os
import re
import shutil
import threading
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from bpvol._jars import jar_path

_CURE = (
    "Install Java 17 or later (such as Temurin or OpenJDK), and put it on PATH or set JAVA_HOME."
)
# Python keeps its own signals, and the solver makes no garbage.
_OPTIONS = ("-Xrs", "-XX:+UseSerialGC", "-Xms16m", "-XX:-UsePerfData")
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_LOCK = threading.Lock()
_owner: int | None = None


def java_class(name: str, package: str = "io.bpvol") -> Any:
    global _owner
    if _owner is None:
        with _LOCK:
            if _owner is None:
                _start()
                _owner = os.getpid()
    if _owner != os.getpid():
        raise RuntimeError(
            "Java does not survive a fork, and bpvol had started it in the parent process. "
            'Use threads, or multiprocessing.get_context("spawn").'
        )
    return _class(package, name)


@cache
def _class(package: str, name: str) -> Any:
    import jpype

    return jpype.JClass(f"{package}.{name}")


def _start() -> None:
    import jpype

    jar = jar_path("4.0")  # It holds the core, whose classes need none of Spark's.
    if jpype.isJVMStarted():
        if jpype.getJVMVersion() < (17,):
            raise RuntimeError(f"The Java that runs in this process is too old. {_CURE}")
        jpype.addClassPath(jar)
        return
    try:
        library = _library(os.environ) or jpype.getDefaultJVMPath()
        jpype.startJVM(
            *_OPTIONS,
            jvmpath=library,
            classpath=[jar, jpype.getClassPath()],
            ignoreUnrecognized=True,
            interrupt=False,
        )
    except (OSError, ValueError) as error:
        raise RuntimeError(f"Java was not found. {_CURE}") from error
    if threading.current_thread() is not threading.main_thread():
        # It comes back as a daemon. Else the process would wait for it at its exit, for ever.
        jpype.JClass("java.lang.Thread").detach()
    if jpype.getJVMVersion() < (17,):
        raise RuntimeError(f"The Java at {library} is too old. {_CURE}")


def _library(environment: Mapping[str, str]) -> str | None:
    """Of the Java that the shell would run. JPype alone may take an older one beside it."""
    given, java = environment.get("JAVA_HOME"), shutil.which("java")
    home = Path(given) if given else Path(java).resolve().parents[1] if java else None
    if home is None:
        return None
    release = home / "release"
    text = release.read_text(errors="replace") if release.is_file() else ""
    version = re.search(r'JAVA_VERSION="(\d+)', text)
    if version and int(version[1]) < 17:
        raise RuntimeError(f"The Java in {home} is too old. {_CURE}")
    if given and not (home / "bin").is_dir():
        raise RuntimeError(f"Java was not found in JAVA_HOME, {home}. {_CURE}")
    return next((str(home / name) for name in _LIBRARIES if (home / name).is_file()), None)
