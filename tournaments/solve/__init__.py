"""Exact ν₃, ν and τ: cheap bounds first, and an exact search only where they fail to meet."""
