"""Independent checks of what the engines answer."""
