"""The experiment on hard random problems. docs/phase.md is the guide."""
