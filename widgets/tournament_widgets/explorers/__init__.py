"""The ipywidgets that join inputs, a story and the player."""
