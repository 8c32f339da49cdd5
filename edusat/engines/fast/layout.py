"""How literals, values and clauses are written as integers.

Variables count from 1. The literals of variable v are 2v and, negated, 2v + 1. So `literal ^ 1`
is the opposite literal, `literal >> 1` is the variable, and 0 is free to mean "no literal".

constants.pxd repeats these numbers for the compiler, and a test holds the two files together.
"""

TRUE = 1
UNASSIGNED = 0
FALSE = -1

# All clauses lie one after another in one array, the arena. A clause is named by the index at
# which it starts, and its fields are at these distances from there.
FLAGS = 0
GLUE = 1  # of a learned clause: the fewest decision levels that it has been seen to span
USE = 2  # of a learned clause: how much it has lately taken part in conflicts
RESUME = 3  # the position at which the last search for a literal to watch ended
SIZE = 4
LITERALS = 5

NO_CLAUSE = -1

# The bits of FLAGS.
LEARNED = 1
GARBAGE = 2
VIVIFIED = 4
SUBSUMPTION_TRIED = 8

# The fields of a list's entry in Lists.spans.
START = 0
END = 1
LIMIT = 2
SPAN = 3

# What conflict analysis knows about a variable.
UNSEEN = 0
SEEN = 1
IMPLIED = 2
NEEDED = 3
