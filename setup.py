"""Compile every module that has a .pxd file beside it; without a C compiler it runs interpreted."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# EDUSAT_BOUNDS_CHECKS=1 makes a slower build in which an index out of range raises.
checked = os.environ.get("EDUSAT_BOUNDS_CHECKS") == "1"

sources = [types.with_suffix(".py") for types in sorted(Path("edusat").rglob("*.pxd"))]
extensions = cythonize(
    [
        Extension(".".join(source.with_suffix("").parts), [source.as_posix()])
        for source in sources
        if source.exists()
    ],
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
for extension in extensions:
    extension.optional = True

setup(ext_modules=extensions)
