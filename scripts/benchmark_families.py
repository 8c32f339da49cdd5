"""Fresh instances and shuffled copies, to check that speed is not tied to particular files."""

from collections.abc import Callable, Sequence
from itertools import combinations, product
from random import Random

Clauses = list[list[int]]


def shuffled(clauses: Clauses, random: Random) -> Clauses:
    """The same formula with its variables renamed and negated at random, in a random order."""
    count = max(abs(literal) for clause in clauses for literal in clause)
    names = [0] + [random.choice((-1, 1)) * v for v in random.sample(range(1, count + 1), count)]
    renamed = [[names[x] if x > 0 else -names[-x] for x in clause] for clause in clauses]
    for clause in renamed:
        random.shuffle(clause)
    random.shuffle(renamed)
    return renamed


def random_clauses(random: Random, variables: int, clauses: int, size: int) -> Clauses:
    return [
        [random.choice((-1, 1)) * v for v in random.sample(range(1, variables + 1), size)]
        for _ in range(clauses)
    ]


def colouring(random: Random, vertices: int, edges: int, colours: int) -> Clauses:
    clauses = [[v * colours + c + 1 for c in range(colours)] for v in range(vertices)]
    for u, v in random.sample(list(combinations(range(vertices), 2)), edges):
        clauses += [[-(u * colours + c + 1), -(v * colours + c + 1)] for c in range(colours)]
    return clauses


def latin_square(random: Random, order: int, holes: int) -> Clauses:
    """Complete a Latin square from which cells were erased."""
    rows, columns = (random.sample(range(order), order) for _ in range(2))
    clauses = []
    for a, b in product(range(order), repeat=2):
        for strides in ((order**2, order, 1), (order**2, 1, order), (1, order, order**2)):
            line = [1 + a * strides[0] + b * strides[1] + c * strides[2] for c in range(order)]
            clauses += [line, *([-x, -y] for x, y in combinations(line, 2))]
    for row, column in random.sample(list(product(range(order), repeat=2)), order**2 - holes):
        clauses.append(
            [1 + row * order**2 + column * order + (rows[row] + columns[column]) % order]
        )
    return clauses


class Circuit:
    """Tseitin's encoding of gates. Variable 1 is false."""

    def __init__(self) -> None:
        self.clauses: Clauses = [[-1]]
        self.count = 1

    def inputs(self, count: int) -> list[int]:
        self.count += count
        return list(range(self.count - count + 1, self.count + 1))

    def both(self, a: int, b: int) -> int:
        (x,) = self.inputs(1)
        self.clauses += [[-x, a], [-x, b], [x, -a, -b]]
        return x

    def differ(self, a: int, b: int) -> int:
        (x,) = self.inputs(1)
        self.clauses += [[-x, a, b], [-x, -a, -b], [x, -a, b], [x, a, -b]]
        return x

    def add(self, left: Sequence[int], right: Sequence[int]) -> list[int]:
        carry, total = 1, []
        for a, b in zip(left, right, strict=True):
            half = self.differ(a, b)
            total.append(self.differ(half, carry))
            carry = -self.both(-self.both(a, b), -self.both(half, carry))
        return [*total, carry]

    def multiply(self, left: Sequence[int], right: Sequence[int]) -> list[int]:
        total = [1] * len(left)
        for shift, b in enumerate(right):
            total[shift:] = self.add(total[shift:], [self.both(a, b) for a in left])
        return total


def factoring(random: Random, bits: int) -> Clauses:
    """Write a random odd number as a product of two of the given length."""
    circuit = Circuit()
    number = random.getrandbits(2 * bits - 2) | 1 << (2 * bits - 2) | 1
    outputs = circuit.multiply(circuit.inputs(bits), circuit.inputs(bits))
    return circuit.clauses + [[x if number >> i & 1 else -x] for i, x in enumerate(outputs)]


def sum_orders(random: Random, bits: int, terms: int) -> Clauses:
    """Find numbers whose sum depends on the order in which they are added."""
    circuit = Circuit()
    numbers = [circuit.inputs(bits) for _ in range(terms)]
    totals = []
    for _ in range(2):
        total = numbers[0]
        for number in numbers[1:]:
            total = circuit.add(total, number)[:bits]
        totals.append(total)
        numbers = [numbers[-1], *random.sample(numbers[:-1], terms - 1)]
    differences = [circuit.differ(a, b) for a, b in zip(*totals, strict=True)]
    return [*circuit.clauses, differences]


def parity_orders(random: Random, bits: int) -> Clauses:
    """Find bits whose parity depends on the order in which they are read."""
    circuit = Circuit()
    inputs = circuit.inputs(bits)
    parities = []
    for _ in range(2):
        parity = 1
        for bit in random.sample(inputs, bits):
            parity = circuit.differ(parity, bit)
        parities.append(parity)
    difference = circuit.differ(*parities)
    return [*circuit.clauses, [difference]]


FAMILIES: dict[str, Callable[[Random], Clauses]] = {
    "random-3": lambda random: random_clauses(random, 200, 852, 3),
    "random-4": lambda random: random_clauses(random, 70, 695, 4),
    "colouring": lambda random: colouring(random, 115, 487, 4),
    "latin-square": lambda random: latin_square(random, 32, 430),
    "factoring": lambda random: factoring(random, 15),
    "sum-orders": lambda random: sum_orders(random, 12, 4),
    "parity-orders": lambda random: parity_orders(random, 26),
}
