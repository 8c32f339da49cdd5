# The numbers of layout.py, which compiled code reads under the same names at no cost.

cdef enum:
    TRUE = 1
    UNASSIGNED = 0
    FALSE = -1
    FLAGS = 0
    GLUE = 1
    USE = 2
    RESUME = 3
    SIZE = 4
    LITERALS = 5
    NO_CLAUSE = -1
    LEARNED = 1
    GARBAGE = 2
    VIVIFIED = 4
    SUBSUMPTION_TRIED = 8
    START = 0
    END = 1
    LIMIT = 2
    SPAN = 3
    UNSEEN = 0
    SEEN = 1
    IMPLIED = 2
    NEEDED = 3
