"""Four whole SAT solvers to read and copy. Each file stands alone.

Read davis_putnam.py, dpll.py and cdcl.py in that order, and walksat.py at any time.
In this package each of the four names is the function, and not the file that holds it.
"""

from edusat.textbook.cdcl import cdcl
from edusat.textbook.davis_putnam import davis_putnam
from edusat.textbook.dpll import dpll
from edusat.textbook.walksat import walksat

__all__ = ["cdcl", "davis_putnam", "dpll", "walksat"]
