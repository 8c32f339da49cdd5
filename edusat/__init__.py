"""A propositional-logic solver for teaching."""

__version__ = "0.1.0"
