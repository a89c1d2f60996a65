"""Starts Java inside this process, at the first call that needs it."""

import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from bpvol._jars import jar_path
from bpvol._java import ADVICE, java_home

# Python keeps its own signals, and the solver makes next to no garbage.
_OPTIONS = ("-Xrs", "-XX:+UseSerialGC", "-Xms16m", "-XX:-UsePerfData")
_VECTORS = "jdk.incubator.vector"
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_LOCK = threading.Lock()
_owner: int | None = None


def java_class(name: str, package: str = "io.bpvol") -> Any:
    start_java()
    return _class(package, name)


def start_java() -> None:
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


@cache
def _class(package: str, name: str) -> Any:
    import jpype

    return jpype.JClass(f"{package}.{name}")


def _start() -> None:
    import jpype

    if hasattr(os, "register_at_fork"):
        # At its exit a child would wait for Java's threads, which a fork does not copy.
        config = import_module("jpype.config")
        os.register_at_fork(after_in_child=lambda: setattr(config, "onexit", False))
    jar = jar_path("4.0")  # It holds the core, whose classes need none of Spark's.
    if jpype.isJVMStarted():
        if jpype.getJVMVersion() < (17,):
            raise RuntimeError(f"The Java that runs in this process is too old. {ADVICE}")
        jpype.addClassPath(jar)
        return
    try:
        library = _library() or jpype.getDefaultJVMPath()
        with _without_incubator_warning():
            jpype.startJVM(
                *_OPTIONS,
                *([f"--add-modules={_VECTORS}"] if _has_vectors(library) else []),
                jvmpath=library,
                classpath=[jar, jpype.getClassPath()],
                ignoreUnrecognized=True,
                interrupt=False,
            )
    except (OSError, ValueError) as error:
        raise RuntimeError(f"Java was not found. {ADVICE}") from error
    if threading.current_thread() is not threading.main_thread():
        # It comes back as a daemon. Else the process would wait for it at its exit, for ever.
        jpype.JClass("java.lang.Thread").detach()
    if jpype.getJVMVersion() < (17,):
        raise RuntimeError(f"The Java at {library} is too old. {ADVICE}")


def _has_vectors(library: str) -> bool:
    """Whether this Java has the module, since it would not start if asked for one that it lacks."""
    releases = (folder / "release" for folder in Path(library).parents[:3])
    return any(file.is_file() and _VECTORS.encode() in file.read_bytes() for file in releases)


@contextmanager
def _without_incubator_warning() -> Iterator[None]:
    """Holds back what Java prints as it starts, since no option turns that warning off."""
    try:
        original = os.dup(2)
    except OSError:  # The process has no standard error.
        yield
        return
    with tempfile.TemporaryFile() as held:
        os.dup2(held.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(original, 2)
            os.close(original)
            held.seek(0)
            os.write(2, b"".join(line for line in held if b"Using incubator modules" not in line))


def _library() -> str | None:
    """Of the Java that the shell would run. JPype alone may take an older one beside it."""
    home = java_home()
    files = (home / name for name in _LIBRARIES) if home else ()
    return next((str(file) for file in files if file.is_file()), None)
