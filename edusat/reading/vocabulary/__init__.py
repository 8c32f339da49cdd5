"""The words that the readers know, by the part that they play and by language."""
