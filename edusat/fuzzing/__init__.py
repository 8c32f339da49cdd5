"""Differential fuzzing of edusat and of other solvers. docs/fuzzing.md is the guide."""
