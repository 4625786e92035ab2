"""Sparse tournaments, whose backward arcs can be made a matching, in polynomial time (Section 5 of the paper)."""
