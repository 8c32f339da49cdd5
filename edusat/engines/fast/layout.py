"""How literals, values and clauses are written as integers.

Variables count from 1. The literals of variable v are 2v and, negated, 2v + 1. So `literal ^ 1`
is the opposite literal, `literal >> 1` is the variable, and 0 is free to mean "no literal".

constants.pxd repeats these numbers for the compiler, and a test holds the two files together.
"""

Literal = int
ClauseRef = int  # the index in the arena at which a clause starts

TRUE = 1
UNASSIGNED = 0
FALSE = -1

# All clauses lie one after another in one array, the arena. A clause is named by the index at
# which it starts, and its fields are at these distances from there.
FLAGS = 0
GLUE = 1  # of a learned clause: the fewest decision levels that it has been seen to span
SIGNATURE = 1  # of any other, in elimination: a bit for each variable, to rule out subsets fast
USE = 2  # of a learned clause: how much it has lately taken part in conflicts
RESUME = 3  # the position at which the last search for a literal to watch ended
SIZE = 4
LITERALS = 5

NO_CLAUSE = -1
ALWAYS = 0  # in a neighbourhood, the literal that is true in every model

LASTING_GLUE = 2  # a clause of this glue or less is never deleted by a reduction
ONE_USE = 16  # each reduction halves USE, so a single use is forgotten after five

# The bits of FLAGS.
LEARNED = 1
GARBAGE = 2
VIVIFIED = 4
GATE = 8  # part of the definition of the variable that is being eliminated
COPIED = 16  # already in the neighbourhood that is being gathered

# A watch is `clause << 32`, with a literal and a flag in these bits.
BLOCKER = 0x3FFFFFFF
BINARY = 0x40000000

# The fields of a list's entry in Lists.spans.
START = 0
END = 1
LIMIT = 2
SPAN = 3

# The fields of a gate in Circuit.gates, and its kinds.
KIND = 0
OUTPUT = 1
ARITY = 2
INPUTS = 3
CONJUNCTION = 0
CHOICE = 1

# What minimization knows about a variable.
UNKNOWN = 0
IMPLIED = 1
NEEDED = 2
