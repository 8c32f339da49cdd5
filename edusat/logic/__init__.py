"""Formulas and clause sets: how they are read, written and converted."""
