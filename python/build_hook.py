"""Builds the library for a wheel with Autotools, in build-python/ or in MINLOB_BUILD."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Programs and their Debian packages. configure names the missing libraries.
BUILD_TOOLS = {"make": "make", "pkg-config": "pkgconf", "cc": "gcc", "c++": "g++"}
AUTOTOOLS = {"autoreconf": "autoconf", "automake": "automake", "libtoolize": "libtool"}


def require(tools: dict[str, str]) -> None:
    missing = [package for program, package in tools.items() if not shutil.which(program)]
    if missing:
        raise SystemExit(
            f"minlob needs {', '.join(missing)}.\n"
            f"On Debian: sudo apt-get install {' '.join(missing)}"
        )


def run(folder: Path, *command: str) -> None:
    """Ends without a traceback, so that the last lines are those of the command."""
    status = subprocess.run(command, cwd=folder).returncode
    if status != 0:
        raise SystemExit(status)


class AutotoolsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        build = root / os.environ.get("MINLOB_BUILD", "build-python")
        is_generated = (root / "configure").exists()
        require(BUILD_TOOLS if is_generated else BUILD_TOOLS | AUTOTOOLS)
        if not is_generated:
            run(root, "autoreconf", "-i")
        if not (build / "Makefile").exists():
            build.mkdir(exist_ok=True)
            run(build, os.path.relpath(root / "configure", build), "--quiet")
        run(build, "make", "-s", f"-j{os.cpu_count() or 1}", "python-package")
        if version != "editable":
            library = build / "python/minlob/libminlob.so"
            build_data["force_include"][str(library.resolve())] = "minlob/libminlob.so"
        # Through ctypes, one wheel serves every version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
