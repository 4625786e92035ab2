"""Are there k arc-disjoint triangles? The linear kernel and colour coding (Section 4 of the paper)."""
