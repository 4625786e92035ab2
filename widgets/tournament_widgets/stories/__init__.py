"""Pure functions from the record of an algorithm to frames."""
