"""Exercises on seeded instances, answered in the picture and marked by the checkers."""
