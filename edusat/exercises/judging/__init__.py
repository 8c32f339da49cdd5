"""Whether an answer is right, by its meaning, and why not."""
