"""The host that shows any chapter with ipywidgets, and runs its searches in threads."""
