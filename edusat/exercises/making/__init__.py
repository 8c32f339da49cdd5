"""Making exercises, and variants of them."""
