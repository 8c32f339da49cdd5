"""Reading what students write. What could mean two things is refused, never guessed."""
