"""The reduction from 3-SAT(3) to triangle packing, and both of its certificate maps (Section 3 of the paper)."""
