"""The procedures that decide whether a clause set is consistent."""
