"""A writer for each output format. None of them knows about engines."""
