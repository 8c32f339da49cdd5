"""Compile every module that has a .pxd file beside it; without a C compiler it runs interpreted.

EDUSAT_INTERPRETED=1    compiles nothing, and gives one wheel for every platform
EDUSAT_BOUNDS_CHECKS=1  makes a slower build in which an index out of range raises
EDUSAT_FULL_API=1       compiles for this version of Python only, to measure what that gains
"""

import multiprocessing
import os
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Cython's support code is compiled once, into this module, instead of into every other.
SUPPORT = "edusat._cython_support"


def is_set(name: str) -> bool:
    return os.environ.get(name) == "1"


# With the stable ABI one wheel serves Python 3.11 and all later ones, but not free-threaded ones.
is_stable = (
    sys.implementation.name == "cpython"
    and not sysconfig.get_config_var("Py_GIL_DISABLED")
    and not is_set("EDUSAT_FULL_API")
)


def extensions() -> list[Extension]:
    checked = is_set("EDUSAT_BOUNDS_CHECKS")
    # A process that is not forked would run this file again.
    forks = multiprocessing.get_start_method() == "fork"
    sources = [types.with_suffix(".py") for types in sorted(Path("edusat").rglob("*.pxd"))]
    found = cythonize(
        [
            Extension(".".join(source.with_suffix("").parts), [source.as_posix()])
            for source in sources
            if source.exists()
        ]
        + [Extension(SUPPORT, [])],
        shared_utility_qualified_name=SUPPORT,
        nthreads=(os.cpu_count() or 0) if forks else 0,
        build_dir="build/checked" if checked else "build/unchecked",
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,
            "boundscheck": checked,
            "initializedcheck": checked,
            "wraparound": False,
            "cdivision": True,
        },
    )
    for extension in found:
        extension.optional = True
        if is_stable:
            extension.py_limited_api = True
            extension.define_macros = [("Py_LIMITED_API", "0x030B0000")]
        if os.name != "nt":
            extension.extra_compile_args = ["-g0"]  # debugging information is slow to make
    return found


class AllOrNothing(build_ext):
    """Compiled modules call each other's C functions, so some without the rest would not load."""

    def run(self) -> None:
        for built in self._built():
            _remove_other_builds(built)
        super().run()

    def build_extensions(self) -> None:
        super().build_extensions()
        for built in self._built():
            _remove_other_builds(built)
        if not all(path.exists() for path in self._built()):
            for path in self._built():
                path.unlink(missing_ok=True)

    def _built(self) -> list[Path]:
        return [Path(self.get_ext_fullpath(extension.name)) for extension in self.extensions]


def _remove_other_builds(module: Path) -> None:
    """Python would load an old `state.cpython-311-….so` in place of the new `state.abi3.so`."""
    for other in module.parent.glob(f"{module.name.partition('.')[0]}.*"):
        if other != module and other.suffix == module.suffix:
            other.unlink()


if is_set("EDUSAT_INTERPRETED"):
    setup()
else:
    setup(
        ext_modules=extensions(),
        cmdclass={"build_ext": AllOrNothing},
        options={
            "build_ext": {"parallel": os.cpu_count()},
            "bdist_wheel": {"py_limited_api": "cp311"} if is_stable else {},
        },
    )
