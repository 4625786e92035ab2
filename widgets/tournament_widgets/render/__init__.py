"""Frames to browser data, matplotlib, TikZ and files."""
