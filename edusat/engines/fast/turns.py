"""Making a technique wait while it is of no use."""


class Turns:
    """After n turns in a row without success, the technique misses the next n."""

    def __init__(self) -> None:
        self.failures = 0
        self.to_miss = 0

    def take(self) -> bool:
        """Whether the technique may have this turn."""
        self.to_miss -= 1
        return self.to_miss < 0

    def note(self, success: bool) -> None:
        self.failures = self.to_miss = 0 if success else self.failures + 1
