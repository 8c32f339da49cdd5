# The numbers of layout.py, which compiled code reads under the same names at no cost.

cdef enum:
    TRUE = 1
    UNASSIGNED = 0
    FALSE = -1
    FLAGS = 0
    GLUE = 1
    SIGNATURE = 1
    USE = 2
    RESUME = 3
    SIZE = 4
    LITERALS = 5
    NO_CLAUSE = -1
    ALWAYS = 0
    LASTING_GLUE = 2
    ONE_USE = 16
    LEARNED = 1
    GARBAGE = 2
    VIVIFIED = 4
    GATE = 8
    COPIED = 16
    BLOCKER = 0x3FFFFFFF
    BINARY = 0x40000000
    START = 0
    END = 1
    LIMIT = 2
    SPAN = 3
    KIND = 0
    OUTPUT = 1
    ARITY = 2
    INPUTS = 3
    CONJUNCTION = 0
    CHOICE = 1
    UNKNOWN = 0
    IMPLIED = 1
    NEEDED = 2
