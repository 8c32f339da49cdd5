"""A run told step by step: a sentence, a table row, a tree node and a state for each."""
