"""The `fast` engine: a modern CDCL solver. docs/fast-engine.md is a guide to these files.

Every module is plain Python. The .pxd file beside one gives the C types with which Cython
compiles it; compiled or not, it takes the same steps.
"""

from edusat.engines.fast.options import INTERVALS, SWITCHES, Options
from edusat.engines.fast.solver import COMPILED, Solver

__all__ = ["COMPILED", "INTERVALS", "SWITCHES", "Options", "Solver"]
