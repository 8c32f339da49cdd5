"""From the answers of a class to its marks."""
